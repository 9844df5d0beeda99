/*
 * module.h
 *	  The extension's settings, and how it exports a function.
 */
#ifndef GRSP_MODULE_H
#define GRSP_MODULE_H

#include "fmgr.h"

extern int grsp_algorithm;	/* a Method */
extern int grsp_max_memory; /* in kB */

/* The value of grsp.algorithm that stands for a Method. */
extern const char *algorithm_name(int method);

/*
 * The library is built with hidden symbols, so that the core's short names
 * cannot collide with those of the server or of another extension.  Before
 * version 16, PostgreSQL's macros do not make their symbols visible.
 */
#define EXPORTED(declarations)                                                 \
	_Pragma("GCC visibility push(default)") declarations;                      \
	_Pragma("GCC visibility pop") extern int no_such_variable

#define SQL_FUNCTION(name) EXPORTED(PG_FUNCTION_INFO_V1(name))

#endif /* GRSP_MODULE_H */
