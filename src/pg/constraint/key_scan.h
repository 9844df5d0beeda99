/*
 * key_scan.h
 *	  Computing a grsp index's entries from table rows, without reading the
 *	  index.
 */
#ifndef GRSP_KEY_SCAN_H
#define GRSP_KEY_SCAN_H

#include "nodes/execnodes.h"

#include "pg/constraint/as_owner.h"
#include "pg/index/read/index_read.h"

/* What it takes to evaluate an index's key and predicate on a row. */
typedef struct KeyScan
{
	Key key;
	Survey survey; /* of the key and the predicate */
	IndexInfo *info;
	EState *estate;
	ExprState *predicate; /* prepared on first use */
} KeyScan;

/* The scan lives in the current memory context, and needs no cleanup. */
extern void key_scan_init(KeyScan *scan, Relation table, Relation index);

/* Visits the row's entries, even those with ids too long for the index. */
extern void key_scan_row(KeyScan *scan, const TriggerData *data,
						 TupleTableSlot *row, EntryVisitor visit, void *arg);

/*
 * Builds the graph of the trigger's table, as it is now, in the empty arena.
 * Rows that are not valid edges are left out.
 */
extern Graph *key_scan_table(KeyScan *scan, const TriggerData *data,
							 Arena *arena);

#endif /* GRSP_KEY_SCAN_H */
