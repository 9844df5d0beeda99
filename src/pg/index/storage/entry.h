/*
 * entry.h
 *	  An entry: one edge of one row, without loss; or a row that is no edge.
 */
#ifndef GRSP_ENTRY_H
#define GRSP_ENTRY_H

#include "core/graph/edge_list.h"
#include "pg/index/storage/format.h"

typedef struct Entry
{
	RowId row;
	uint8 form;
	Weight weight;
	Id ends[SIDES];
	uint8 error; /* a Flaw, known only when it is made from the row */
} Entry;

typedef void (*EntryVisitor)(const Entry *entry, void *arg);

static inline bool
entry_is_edge(const Entry *entry)
{
	return entry->form < FORM_INVALID;
}

/* Must the table be read by whoever can see its row? */
static inline bool
entry_needs_table(const Entry *entry)
{
	return entry->form == FORM_INVALID || entry->form == FORM_OVERSIZE;
}

extern size_t entry_size(const Entry *entry);

/* Appends it to a page that has the room. */
extern void entry_put(Page page, const Entry *entry);

/*
 * Reads the entry at the start of so many bytes, which its ids then point
 * into.  Returns its size, or 0 if it is not one.
 */
extern size_t entry_get(const char *bytes, size_t length, bool strings,
						Entry *entry);

extern bool is_weight(Weight weight, unsigned form);

/* The weight in the form of a base.  False if it has none such. */
extern bool weight_in_base(const BaseHeader *base, Weight weight, uint8 form,
						   Weight *result);

/* Adds the edge as a load of the table would.  False if there are too many. */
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
