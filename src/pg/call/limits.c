/*
 * limits.c
 *	  Reading the arguments that limit an answer.  NULL is no limit.
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/limits.h"
#include "core/questions/top_k.h"

uint32
count_argument(FunctionCallInfo fcinfo, int argno, const char *name)
{
	if (PG_ARGISNULL(argno))
		return UNLIMITED;
	if (PG_GETARG_INT32(argno) < 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must be at least 1, not %d", name,
					   PG_GETARG_INT32(argno)));
	return PG_GETARG_INT32(argno);
}

double
distance_argument(FunctionCallInfo fcinfo, int argno, const char *name)
{
	if (PG_ARGISNULL(argno))
		return INFINITY;
	if (isnan(PG_GETARG_FLOAT8(argno)))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must not be NaN", name));
	return PG_GETARG_FLOAT8(argno);
}
