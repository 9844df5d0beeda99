/*
 * key.h
 *	  The columns of an index, and the entries that a row gives.
 */
#ifndef GRSP_KEY_H
#define GRSP_KEY_H

#include "storage/itemptr.h"
#include "utils/rel.h"

#include "pg/host/value.h"
#include "pg/index/storage/entry.h"

/* In the order of the roles: source, target, weight, reverse_cost. */
#define MAX_KEY_COLUMNS 4

typedef struct Key
{
	int columns;
	ValueType types[MAX_KEY_COLUMNS];
	IdType ids;
	double noise;	  /* as in Graph */
	bool always_real; /* every weight has FORM_REAL */
	int places;		  /* that the type of the weights allows for */
	int fixed_places; /* that every weight has, even if they are zeros */

	/*
	 * Money is stored as whole units, since lc_monetary may differ between
	 * sessions.  A graph read from the index has so many places more.
	 */
	int shift;
} Key;

/* Raises an error unless the index can hold edges. */
extern void key_init(Key *key, Relation index);

/*
 * The statement for an index of the table's columns, as far as they can be
 * told.
 */
extern char *suggest_index(Relation table, const char *name);

static inline bool
key_has_strings(const Key *key)
{
	return key->ids.stored != INT8OID;
}

/*
 * Gives the visitor the row's entries: one, two with a reverse_cost, or none
 * where a load would skip it.  Allocates in the current memory context.
 */
extern void key_to_entries(const Key *key, ItemPointer tid, const Datum *values,
						   const bool *nulls, bool any_size, EntryVisitor visit,
						   void *arg);

#endif /* GRSP_KEY_H */
