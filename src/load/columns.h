/*
 * columns.h
 *	  Which column of the edges plays which role.
 */
#ifndef GRSP_COLUMNS_H
#define GRSP_COLUMNS_H

#include "access/tupdesc.h"

#define NO_COLUMN (-1)

typedef enum Role
{
	ROLE_SOURCE,
	ROLE_TARGET,
	ROLE_WEIGHT, /* this and the rest may be NO_COLUMN */
	ROLE_REVERSE,
	ROLE_EDGE_ID
} Role;

#define ROLE_COUNT (ROLE_EDGE_ID + 1)

/* Indexes into a tuple descriptor. */
typedef struct Columns
{
	int of[ROLE_COUNT];
} Columns;

/*
 * Raises an error if that would take a guess.  "table" is the quoted name of
 * the table that "desc" describes, or NULL for a query.
 */
extern Columns find_columns(TupleDesc desc, const char *table,
							bool with_edge_id);

/* Finds the endpoints alone; false unless there is exactly one known pair. */
extern bool find_endpoints(TupleDesc desc, Columns *columns);

/* What a hint's query should select from. */
static inline const char *
hint_from(const char *table)
{
	return table != NULL ? table : "(...) AS e";
}

static inline const char *
column_name(TupleDesc desc, int column)
{
	return NameStr(TupleDescAttr(desc, column)->attname);
}

#endif /* GRSP_COLUMNS_H */
