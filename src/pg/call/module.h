/*
 * module.h
 *	  How the library exports a function.
 */
#ifndef GRSP_MODULE_H
#define GRSP_MODULE_H

#include "fmgr.h"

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
