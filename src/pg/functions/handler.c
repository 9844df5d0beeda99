/*
 * handler.c
 *	  grsp_handler(internal), the handler of the index access method.
 */
#include "postgres.h"

#include "pg/call/call.h"
#include "pg/index/am/am.h"

SQL_FUNCTION(grsp_handler);

Datum
grsp_handler(PG_FUNCTION_ARGS)
{
	PG_RETURN_POINTER(make_access_method());
}
