/*
 * columns.h
 *	  Which columns play which roles in an edge, and how they are read.
 */
#ifndef GRSP_COLUMNS_H
#define GRSP_COLUMNS_H

#include <limits.h>

#include "access/tupdesc.h"

#include "pg/host/value.h"

/* columns.c */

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

/*
 * column_names.c: what the name of a column says about its role.
 *
 * A "standard" name, such as source or cost, always gives its column the role.
 * A "fallback" name, such as parent or lag, may well mean something else, so it
 * only fills a role that would otherwise stay empty.  docs/edges.md lists both.
 */

/* A form of a column's name.  Dividing it into words can double its length. */
typedef struct Spelling
{
	char data[2 * NAMEDATALEN];
} Spelling;

/* The names of all columns.  A dropped column's name is empty. */
typedef struct ColumnNames
{
	TupleDesc desc;
	int count;
	bool loose;			  /* see read_names */
	Spelling *lowercase;  /* for each column, its name in lower case */
	Spelling *normalized; /* lower-case words, joined by underscores */
} ColumnNames;

/*
 * Returns the names of the columns.  In a "loose" reading, camel case also
 * divides words, and init and term are a fallback pair.  That is a last resort,
 * since it could choose other columns than the strict reading does.
 */
extern ColumnNames read_names(TupleDesc desc, bool loose);

static inline const char *
normalized_name(const ColumnNames *names, int column)
{
	return NameStr(names->normalized[column]);
}

/* The two names of ROLE_REVERSE.  Only the second allows negative weights. */
#define REVERSE_NAME "reverse_cost"
#define SIGNED_REVERSE_NAME "signed_reverse_cost"

/* These lists are in order of preference, and end with NULL. */
extern const char *const weight_names[];
extern const char *const edge_id_names[];

/* Each list begins with this many standard names; the rest are fallbacks. */
#define STANDARD_WEIGHT_NAMES 5
#define STANDARD_EDGE_ID_NAMES 2

/* Returns the position of a name in a list, or INT_MAX if it is absent. */
extern int rank_in(const char *const *list, const char *name);

static inline bool
is_in(const char *const *list, const char *name)
{
	return rank_in(list, name) != INT_MAX;
}

/* Does the column have a standard or fallback name of a weight? */
static inline bool
is_named_weight(const ColumnNames *names, int column)
{
	return is_in(weight_names, normalized_name(names, column));
}

/* Is the column named "weight" or "cost", which can mean nothing else? */
static inline bool
is_certain_weight(const ColumnNames *names, int column)
{
	const char *name = normalized_name(names, column);

	return strcmp(name, "weight") == 0 || strcmp(name, "cost") == 0;
}

/*
 * These count the pairs of columns that are named like a source and a target,
 * and store one such pair in *columns.  Fallback names count only if the
 * columns' types can be ids.
 */
extern int count_standard_pairs(const ColumnNames *names, Columns *columns);
extern int count_fallback_pairs(const ColumnNames *names, Columns *columns);

/* Does the name begin or end with a word for that endpoint? */
extern bool suggests_endpoint(const char *name, Role role);

/* Does the name end with a word such as "id" or "key"? */
extern bool suggests_id(const char *name);

/* Could the name mean the reverse of the weight column named "weight"? */
extern bool suggests_reverse(const char *name, const char *weight);

/* Do the types of these two columns allow them to be the endpoints? */
extern bool can_be_endpoints(TupleDesc desc, int source, int target);

/*
 * An index's key gives its columns their roles by position.  If a column's name
 * suggests another role, returns a sentence that says so; else NULL.  "key" has
 * attribute numbers of the table, and 0 for an expression.
 */
extern const char *key_against_names(TupleDesc table, const AttrNumber *key,
									 int count);

/* Of columns 0 to 2, makes the two other than "third" the source and target. */
static inline Columns
endpoints_around(int third)
{
	return (Columns){.of = {third == 0 ? 1 : 0, third == 2 ? 1 : 2, NO_COLUMN,
							NO_COLUMN, NO_COLUMN}};
}

/* column_warnings.c: warnings about columns that could be meant another way. */

/* Lists the columns and their roles, as in: "a" as the source, ... */
extern char *describe_roles(TupleDesc desc, Columns columns);

/* Warns of doubtful roles, for endpoints that were found by position. */
extern void warn_about_positions(const ColumnNames *names, Columns chosen);

/* Warns of doubtful weights, for endpoints that were found by name. */
extern void warn_about_weights(const ColumnNames *names, Columns chosen);

/*
 * layout.c: where each role is in the rows of an edge query, and how it is
 * read.
 */

/* Where the rows have one role, and how its values are read. */
typedef struct Field
{
	int column; /* index into Layout.desc, or NO_COLUMN */
	ValueType type;
} Field;

typedef struct Layout
{
	TupleDesc desc; /* of the rows that are read, which may omit columns */
	Field fields[ROLE_COUNT];
	int width;				/* how many leading columns must be deformed */
	bool reverse_is_signed; /* as in Columns */
	IdType ids;
} Layout;

/*
 * Fills in a layout.  Raises an error if the given columns of "desc" cannot be
 * read, or the ids cannot be given as caller_type (see value.h).
 */
extern void layout_resolve(Layout *layout, TupleDesc desc, Columns columns,
						   Oid caller_type);

/* Returns a value of a role's column, as a message shows it. */
extern const char *datum_for_message(const Layout *layout, Role role,
									 Datum value, bool isnull);

/* An errhint for endpoints whose type or value cannot be an id. */
extern int errhint_text_ids(void);

/* Is the weight or the reverse weight of this base type? */
static inline bool
has_weight_of_type(const Layout *layout, Oid type)
{
	return layout->fields[ROLE_WEIGHT].type.type == type ||
		   layout->fields[ROLE_REVERSE].type.type == type;
}

/* Returns the role of a column of layout->desc, or NO_ROLE. */
static inline int
layout_role(const Layout *layout, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (layout->fields[role].column == column)
			return role;
	return NO_ROLE;
}

/* Returns the name of a role's column. */
static inline const char *
layout_name(const Layout *layout, Role role)
{
	return column_name(layout->desc, layout->fields[role].column);
}

#endif /* GRSP_COLUMNS_H */
