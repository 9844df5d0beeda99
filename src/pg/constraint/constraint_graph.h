/*
 * constraint_graph.h
 *	  Finding the view, table or index that defines a constraint trigger's
 *	  graph.
 */
#ifndef GRSP_CONSTRAINT_GRAPH_H
#define GRSP_CONSTRAINT_GRAPH_H

#include "utils/rel.h"
#include "utils/reltrigger.h"

/* The positions of the trigger's arguments that follow the relation's name. */
#define VIEW_COLUMN_ARGUMENT 1
#define TABLE_COLUMN_ARGUMENT 2

/*
 * Locks and returns the view or table that the trigger names.  Returns
 * InvalidOid if the trigger has no argument, or names an index.
 */
extern Oid find_constraint_relation(Relation table, const Trigger *trigger);

/*
 * Locks and returns the index of a trigger that names no view or table.  The
 * candidates are the table's valid grsp indexes, or the one that the trigger
 * names.  It is an error if there is none, or if they differ in their edges.
 */
extern Oid find_constraint_index(Relation table, const Trigger *trigger);

/* Is the index's fourth column the table's column "signed_reverse_cost"? */
extern bool has_signed_reverse(Relation index);

/*
 * Returns the name of a grsp_forbid_negative_cycles trigger of the table that
 * has no argument, or NULL.  Such a trigger fails once the table has a second
 * grsp index with other edges.
 */
extern const char *find_trigger_without_argument(Relation table);

#endif /* GRSP_CONSTRAINT_GRAPH_H */
