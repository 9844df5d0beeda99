/*
 * key_scan.h
 *	  The edges that a table's rows have by an index's definition, without
 *	  reading the index.
 */
#ifndef GRSP_KEY_SCAN_H
#define GRSP_KEY_SCAN_H

#include "nodes/execnodes.h"

#include "pg/index/read/index_read.h"

typedef struct KeyScan
{
	Key key;
	IndexInfo *info;
	EState *estate;
	ExprState *predicate;
} KeyScan;

/* It lives in the current memory context, and holds nothing else. */
extern void key_scan_init(KeyScan *reader, Relation index);

/* Visits the row's entries, however long their ids. */
extern void key_scan_row(KeyScan *reader, TupleTableSlot *row,
						 EntryVisitor visit, void *arg);

/* The edges of all the visible rows.  Those that are no edges are left out. */
extern Graph *key_scan_table(KeyScan *reader, const OpenIndex *open,
							 Arena *arena);

#endif /* GRSP_KEY_SCAN_H */
