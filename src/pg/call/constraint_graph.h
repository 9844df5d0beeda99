/*
 * constraint_graph.h
 *	  Which graph a constraint trigger guards.
 */
#ifndef GRSP_CONSTRAINT_GRAPH_H
#define GRSP_CONSTRAINT_GRAPH_H

#include "utils/rel.h"
#include "utils/reltrigger.h"

/*
 * The index that defines it, locked.  Raises an error if there is no one such.
 */
extern Oid find_guarded_index(Relation table, const Trigger *trigger);

#endif /* GRSP_CONSTRAINT_GRAPH_H */
