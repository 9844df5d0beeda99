/*
 * hold_swap.c
 *	  hold_swap(index, path) pauses REINDEX CONCURRENTLY while that file exists.
 *
 * This session stops when the swap of the indexes has committed, but no other
 * session has been told.
 */
#include "postgres.h"

#include <unistd.h>

#include "access/xact.h"
#include "fmgr.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(hold_swap);

static Oid old_index;
static const char *path;

static void
watch_commit(XactEvent event, void *arg)
{
	if (event == XACT_EVENT_PRE_COMMIT && OidIsValid(old_index) &&
		!get_index_isvalid(old_index))
		old_index = InvalidOid;
	if (event == XACT_EVENT_COMMIT && !OidIsValid(old_index) &&
		access(path, F_OK) == 0)
	{
		ereport(INFO, errmsg("holding"));
		while (access(path, F_OK) == 0)
			pg_usleep(10000);
	}
}

Datum
hold_swap(PG_FUNCTION_ARGS)
{
	old_index = PG_GETARG_OID(0);
	path = MemoryContextStrdup(TopMemoryContext,
							   text_to_cstring(PG_GETARG_TEXT_PP(1)));
	RegisterXactCallback(watch_commit, NULL);
	PG_RETURN_VOID();
}
