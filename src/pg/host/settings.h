/*
 * settings.h
 *	  The extension's settings.
 */
#ifndef GRSP_SETTINGS_H
#define GRSP_SETTINGS_H

extern int grsp_algorithm; /* a Method */
extern bool grsp_enable_index;
extern int grsp_max_memory; /* in kB */

/* The value of grsp.algorithm that stands for a Method. */
extern const char *algorithm_name(int method);

extern void define_settings(void);

/* Finishes what define_settings could not, if that ran in no transaction. */
extern void resolve_settings(void);

#endif /* GRSP_SETTINGS_H */
