/*
 * key.h
 *	  An index's key, and the entries that it makes of a row.
 */
#ifndef GRSP_KEY_H
#define GRSP_KEY_H

#include "storage/itemptr.h"
#include "utils/rel.h"

#include "core/graph/edge_list.h"
#include "pg/host/value.h"
#include "pg/index/storage/format.h"

/*
 * entry.c: an entry: one edge of a row, with its exact weight; or a record of a
 * row that cannot be stored as an edge.
 */

typedef struct Entry
{
	RowId row;
	uint8 form; /* decimal places of the weight, or FORM_*; see format.h */
	Weight weight;
	Id ends[SIDES]; /* the tail at FORWARDS, and the head at BACKWARDS */
} Entry;

typedef void (*EntryVisitor)(const Entry *entry, void *arg);

static inline bool
entry_is_edge(const Entry *entry)
{
	return entry->form < FORM_INVALID;
}

/* Must a reader who can see the entry's row read the table instead? */
static inline bool
entry_needs_table(const Entry *entry)
{
	return entry->form == FORM_INVALID || entry->form == FORM_OVERSIZE;
}

/* Returns the number of bytes that the entry takes on a page. */
extern size_t entry_size(const Entry *entry);

/* Appends the entry to a page, which must have room. */
extern void entry_put(Page page, const Entry *entry);

/*
 * Parses the entry at "bytes", into which its string ids will point.  "id_type"
 * is the type that ids are stored as.  Returns the entry's size, or 0 if there
 * is no valid entry within "length".
 */
extern size_t entry_get(const char *bytes, size_t length, Oid id_type,
						Entry *entry);

/* Could an undamaged edge have this weight and form? */
extern bool weight_is_valid(Weight weight, unsigned form);

/* Converts a weight to the base's form.  False if it cannot be represented. */
extern bool weight_in_base(const BaseHeader *base, Weight weight, uint8 form,
						   Weight *result);

/*
 * Adds the entry's edge to the list, with its TID as the tag.  False if the
 * list is full.
 */
static inline bool
entry_to_list(const Entry *entry, EdgeList *list)
{
	Weight weight = entry->form == FORM_REAL
						? edges_real(list, entry->weight.real)
						: edges_decimal(list, entry->weight.units, entry->form);

	return edges_add(list, entry->ends[FORWARDS], entry->ends[BACKWARDS],
					 weight, row_to_tag(entry->row));
}

/* key.c */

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
