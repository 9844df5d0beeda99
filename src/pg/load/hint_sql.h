/*
 * hint_sql.h
 *	  The edges as the caller gave them, and queries over them for hints.
 */
#ifndef GRSP_HINT_SQL_H
#define GRSP_HINT_SQL_H

#include "access/tupdesc.h"

#define NO_COLUMN (-1)

/* A hint repeats an argument only up to this length. */
#define MAX_QUOTED_BYTES 200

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

typedef struct EdgesArgument
{
	const char *table; /* quoted; NULL if the caller gave a query */
	const char *query; /* without a semicolon; NULL for a table */
	TupleDesc desc;	   /* all its columns */
} EdgesArgument;

/* What a hint's query selects from, and how it refers to a column of that. */
extern const char *hint_from(const EdgesArgument *argument);
extern const char *hint_column(const EdgesArgument *argument, int column);

/* "SELECT ... FROM ...", with a value or NULL for each role. */
extern char *hint_select_values(const EdgesArgument *argument,
								const char *const values[ROLE_COUNT]);

/* The values that stand for these columns. */
extern void hint_values(const EdgesArgument *argument, Columns columns,
						const char *values[ROLE_COUNT]);

/* A query in which these columns have the plainest names of their roles. */
extern char *hint_select(const EdgesArgument *argument, Columns columns);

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

/* Of three columns, the two beside the given one as source and target. */
static inline Columns
endpoints_around(int third)
{
	return (Columns){{third == 0 ? 1 : 0, third == 2 ? 1 : 2, NO_COLUMN,
					  NO_COLUMN, NO_COLUMN}};
}

#endif /* GRSP_HINT_SQL_H */
