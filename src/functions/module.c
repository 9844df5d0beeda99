/*
 * module.c
 *	  Loading the library.
 */
#include "postgres.h"

#include "functions/module.h"
#include "host/settings.h"

EXPORTED(PG_MODULE_MAGIC);
EXPORTED(void _PG_init(void));

void
_PG_init(void)
{
	define_settings();
}
