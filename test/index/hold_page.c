/*
 * hold_page.c
 *	  hold_page(relation, block, path) locks a page while that file exists.
 *
 * Whoever wants the page waits, which lets a test stop a reader at an exact
 * place in its work.
 */
#include "postgres.h"

#include <unistd.h>

#include "access/relation.h"
#include "fmgr.h"
#include "storage/bufmgr.h"
#include "utils/builtins.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(hold_page);

Datum
hold_page(PG_FUNCTION_ARGS)
{
	Relation relation = relation_open(PG_GETARG_OID(0), AccessShareLock);
	Buffer buffer = ReadBuffer(relation, PG_GETARG_INT32(1));
	const char *path = text_to_cstring(PG_GETARG_TEXT_PP(2));

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	ereport(INFO, errmsg("holding"));
	while (access(path, F_OK) == 0)
		pg_usleep(10000);
	UnlockReleaseBuffer(buffer);
	relation_close(relation, AccessShareLock);
	PG_RETURN_VOID();
}
