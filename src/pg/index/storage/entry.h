/*
 * entry.h
 *	  An entry: one edge of a row, with its exact weight; or a record of a row
 *	  that cannot be stored as an edge.
 */
#ifndef GRSP_ENTRY_H
#define GRSP_ENTRY_H

#include "core/graph/edge_list.h"
#include "pg/index/storage/format.h"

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

#endif /* GRSP_ENTRY_H */
