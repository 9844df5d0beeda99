/*
 * limits.h
 *	  Reading the arguments that limit an answer.  NULL is no limit.
 */
#ifndef GRSP_LIMITS_H
#define GRSP_LIMITS_H

#include "fmgr.h"

/* At least 1; UNLIMITED for NULL. */
extern uint32 count_argument(FunctionCallInfo fcinfo, int argno,
							 const char *name);

/* Not NaN; Infinity for NULL. */
extern double distance_argument(FunctionCallInfo fcinfo, int argno,
								const char *name);

#endif /* GRSP_LIMITS_H */
