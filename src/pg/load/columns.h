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

typedef struct Columns
{
	int of[ROLE_COUNT];		/* an index into a tuple descriptor, or NO_COLUMN */
	bool reverse_is_signed; /* ROLE_REVERSE is a signed_reverse_cost */
} Columns;

/*
 * Assigns the roles, by the rules for a table or for a query.  Raises an error
 * if a column is missing or ambiguous, and warns if the columns could be meant
 * another way.
 */
extern Columns find_columns(TupleDesc desc, bool is_table);

/* An errdetail that lists the columns. */
extern int errdetail_columns(TupleDesc desc);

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
