/*
 * arguments.h
 *	  Reading the options and the ids that a function is given.
 */
#ifndef GRSP_ARGUMENTS_H
#define GRSP_ARGUMENTS_H

#include "pg/call/call.h"

/* Is the id in some edge? */
typedef bool (*IsNode)(Id id, void *arg);

/* Distinct ids, in the order given. */
typedef struct IdSet
{
	NodeList known; /* the nodes of those that are in some edge */
	IdMap isolated; /* the rest */
} IdSet;

extern Direction direction_argument(FunctionCallInfo fcinfo, int argno);
extern CyclePolicy policy_argument(FunctionCallInfo fcinfo, int argno);

/*
 * The ids of an argument that is not NULL; this needs no graph.  Where the
 * function takes lists, text that is an array literal and no node's id is that
 * list, and only for such text is "is_node" asked.  The list is in the call's
 * arena, but its ids may point into the current memory context.
 */
extern IdList parse_ids(Call *call, FunctionCallInfo fcinfo, int argno,
						const IdType *type, IsNode is_node, void *arg);

/* Looks ids up in the loaded graph.  The set lasts until the last row. */
extern IdSet find_ids(Call *call, IdList list);

/* Gives a notice if there is a stray; "role" is "source" or "target". */
extern void notice_isolated(const Call *call, const IdSet *set,
							const char *role);

/* parse_ids and find_ids.  The graph must be loaded. */
extern IdSet ids_argument(Call *call, FunctionCallInfo fcinfo, int argno);

/* ids_argument and notice_isolated, for the second argument and for the third.
 */
extern IdSet sources_argument(Call *call, FunctionCallInfo fcinfo);
extern IdSet targets_argument(Call *call, FunctionCallInfo fcinfo);

#endif /* GRSP_ARGUMENTS_H */
