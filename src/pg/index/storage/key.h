/*
 * key.h
 *	  The key columns of an index, and the entries that a row's key gives.
 */
#ifndef GRSP_KEY_H
#define GRSP_KEY_H

#include "storage/itemptr.h"
#include "utils/rel.h"

#include "pg/host/value.h"
#include "pg/index/storage/entry.h"

/* The key columns are, in order: source, target, weight and reverse_cost. */
#define MAX_KEY_COLUMNS 4

typedef struct Key
{
	int columns; /* number of key columns, from 2 to 4 */
	ValueType types[MAX_KEY_COLUMNS];
	IdType ids;		  /* the common type of source and target */
	double noise;	  /* as in Graph */
	bool always_real; /* every weight has FORM_REAL */
	int places;		  /* decimal places of an empty base's weights */
	int fixed_places; /* decimal places that are never stripped */

	/*
	 * The decimal places of money, or 0 for other types.  Money is stored as an
	 * integer of its smallest unit, since lc_monetary may differ between
	 * sessions.  A graph read from the index gets this many more decimal
	 * places.
	 */
	int shift;
} Key;

/*
 * Fills in *key if the index's columns can hold edges.  Otherwise reports why
 * not at "elevel", and returns false.
 */
extern bool key_resolve(Key *key, Relation index, int elevel);

static inline void
key_init(Key *key, Relation index)
{
	(void) key_resolve(key, index, ERROR);
}

/* An index with an unusable key stays empty, and is never read. */
static inline bool
key_is_usable(Relation index)
{
	Key key;

	return key_resolve(&key, index, DEBUG2);
}

/*
 * Returns a CREATE INDEX statement for a hint, on the columns that look like
 * the table's edges.
 */
extern char *suggest_index(Relation table);

static inline bool
key_has_strings(const Key *key)
{
	return key->ids.stored != INT8OID;
}

/*
 * Visits the row's entries: one, two with a reverse_cost, or none if a load
 * would skip the row.  Unless "any_size" is set, ids too long for a page give a
 * FORM_OVERSIZE entry.  Allocates in the current memory context.
 */
extern void key_to_entries(const Key *key, ItemPointer tid, const Datum *values,
						   const bool *nulls, bool any_size, EntryVisitor visit,
						   void *arg);

#endif /* GRSP_KEY_H */
