/*
 * columns.h
 *	  Which column of the edges plays which role.
 */
#ifndef GRSP_COLUMNS_H
#define GRSP_COLUMNS_H

#include "access/tupdesc.h"

typedef enum Role
{
	ROLE_SOURCE,
	ROLE_TARGET,
	ROLE_WEIGHT,  /* this and the later roles are optional */
	ROLE_REVERSE, /* the "way back": the weight from target to source */
	ROLE_EDGE_ID
} Role;

#define ROLE_COUNT (ROLE_EDGE_ID + 1)
#define NO_ROLE (-1)
#define NO_COLUMN (-1)

/* For each role, an index into a tuple descriptor, or NO_COLUMN. */
typedef struct Columns
{
	int of[ROLE_COUNT];
} Columns;

/* The "edges" argument as the caller gave it. */
typedef struct EdgesArgument
{
	const char *table; /* quoted name; NULL if the caller gave a query */
	const char *query; /* without a semicolon; NULL for a table */
	TupleDesc desc;	   /* all columns of the table or query */
	Oid indexable;	   /* the table if it can have an index, or InvalidOid */

	/* Is a column named signed_reverse_cost?  Hints then keep that name. */
	bool reverse_is_signed;
} EdgesArgument;

/*
 * Assigns the roles, and sets argument->reverse_is_signed.  Raises an error if
 * a column is missing or ambiguous, and warns if the columns could be meant
 * another way.
 */
extern Columns find_columns(EdgesArgument *argument);

/* Finds a table's endpoints by name; false unless there is exactly one pair. */
extern bool find_endpoints(TupleDesc desc, Columns *columns);

/*
 * Finds a table's weight and reverse weight by name, and raises no error.  A
 * role that no column has is set to NO_COLUMN.
 */
extern void guess_weights(TupleDesc desc, Columns *columns);

static inline const char *
column_name(TupleDesc desc, int column)
{
	return NameStr(TupleDescAttr(desc, column)->attname);
}

static inline bool
has_role(Columns columns, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] == column)
			return true;
	return false;
}

#endif /* GRSP_COLUMNS_H */
