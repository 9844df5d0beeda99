/*
 * index_check.h
 *	  The constraint on the graph that an index of the trigger's table defines.
 */
#ifndef GRSP_INDEX_CHECK_H
#define GRSP_INDEX_CHECK_H

#include "commands/trigger.h"

/* The state of one trigger, while a batch of its events is fired. */
typedef struct IndexCheck IndexCheck;

/* Finds the trigger's index.  The result lives in "context". */
extern IndexCheck *index_check_create(const TriggerData *data,
									  MemoryContext context);

/*
 * Raises an error if an edge of the inserted or updated row is in a strong
 * component that has a negative cycle.
 */
extern void index_check_row(IndexCheck *state, const TriggerData *data);

#endif /* GRSP_INDEX_CHECK_H */
