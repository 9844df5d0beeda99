/*
 * column_names.h
 *	  What the name of a column says about its role.
 *
 * A "standard" name, such as source or cost, always gives its column the role.
 * A "fallback" name, such as parent or lag, may well mean something else, so it
 * only fills a role that would otherwise stay empty.  docs/edges.md lists both.
 */
#ifndef GRSP_COLUMN_NAMES_H
#define GRSP_COLUMN_NAMES_H

#include <limits.h>

#include "pg/load/columns.h"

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

#endif /* GRSP_COLUMN_NAMES_H */
