/*
 * constraint_graph.h
 *	  Finding the index that defines a constraint trigger's graph.
 */
#ifndef GRSP_CONSTRAINT_GRAPH_H
#define GRSP_CONSTRAINT_GRAPH_H

#include "utils/rel.h"
#include "utils/reltrigger.h"

/* Locks and returns the index.  It is an error unless exactly one fits. */
extern Oid find_constraint_index(Relation table, const Trigger *trigger);

#endif /* GRSP_CONSTRAINT_GRAPH_H */
