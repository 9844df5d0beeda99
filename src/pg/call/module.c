/*
 * module.c
 *	  Loading the library.
 */
#include "postgres.h"

#include "pg/call/call.h"
#include "pg/call/scan.h"
#include "pg/host/settings.h"
#include "pg/load/query.h"

EXPORTED(PG_MODULE_MAGIC);
EXPORTED(void _PG_init(void));

void
_PG_init(void)
{
	define_settings();
	install_scan();
	install_snapshot_hooks();
}
