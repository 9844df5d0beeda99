/*
 * settings.h
 *	  The extension's settings.
 */
#ifndef GRSP_SETTINGS_H
#define GRSP_SETTINGS_H

extern int grsp_algorithm; /* a Method */
extern bool grsp_enable_index;
extern int grsp_max_memory; /* in kB */

/* Returns the value of grsp.algorithm that stands for a Method. */
extern const char *algorithm_name(int method);

extern void define_settings(void);

/*
 * Raises an error if the session may have lost the administrator's
 * grsp.max_memory.  Writes, VACUUM and index builds must not fail for that:
 * they skip this check, and run under the lowest limit.
 */
extern void require_memory_limit(void);

#endif /* GRSP_SETTINGS_H */
