/*
 * column_names.h
 *	  What the name of a column says about its role.
 *
 * A "standard" name always decides.  A "wider" one only fills a role that
 * would otherwise stay empty, since it may well mean something else.
 */
#ifndef GRSP_COLUMN_NAMES_H
#define GRSP_COLUMN_NAMES_H

#include <limits.h>

#include "pg/load/hint_sql.h"

/* The names of all columns.  A dropped column's is empty. */
typedef struct Names
{
	TupleDesc desc;
	int count;
	NameData *plain; /* in lower case */
	NameData *even;	 /* as words in lower case, joined by single underscores */
} Names;

extern Names read_names(TupleDesc desc);

static inline const char *
even_name(const Names *names, int column)
{
	return NameStr(names->even[column]);
}

/* Lists, best first, that end with NULL. */
extern const char *const weight_names[];
extern const char *const edge_id_names[];

/* How many names begin each list as its standard ones. */
#define STANDARD_WEIGHT_NAMES 5
#define STANDARD_EDGE_ID_NAMES 2

/* "weight" and "cost", which are never an endpoint. */
#define CERTAIN_WEIGHT_NAMES 2

/* The place of a name in a list; INT_MAX if it has none. */
extern int rank_in(const char *const *list, const char *name);

static inline bool
is_in(const char *const *list, const char *name)
{
	return rank_in(list, name) != INT_MAX;
}

/*
 * These count the ways to choose endpoints, and put one of them in *columns.
 * Wider names count only on columns whose types can be ids.
 */
extern int count_standard_pairs(const Names *names, Columns *columns);
extern int count_wider_pairs(const Names *names, Columns *columns);

/* Does the name begin or end with a word for that endpoint? */
extern bool suggests_endpoint(const char *name, Role role);

extern bool suggests_id(const char *name);

/* Might it be the way back, beside a weight of that name? */
extern bool suggests_reverse(const char *name, const char *weight);

/* Could these two columns be endpoints, for all that their types say? */
extern bool can_be_endpoints(TupleDesc desc, int source, int target);

#endif /* GRSP_COLUMN_NAMES_H */
