/*
 * arguments.h
 *	  Reading the options and the ids that a function is given.
 */
#ifndef GRSP_ARGUMENTS_H
#define GRSP_ARGUMENTS_H

#include "pg/call/call.h"

/* The position of the source or sources, in each function that takes any. */
#define ARG_SOURCE 1

/* Reports whether the id is in some edge. */
typedef bool (*IsNode)(Id id, void *arg);

/* The distinct ids of an argument, in the order given. */
typedef struct IdSet
{
	NodeList known;		  /* the nodes of the ids that are in some edge */
	IdMap isolated;		  /* the ids that are in no edge */
	uint32 next_isolated; /* the position of next_isolated_id */
} IdSet;

/* Both nodes are NO_NODE for a route from an isolated node to itself. */
typedef struct RouteEnds
{
	Id source_id;
	NodeNum source;
	NodeNum target;
} RouteEnds;

extern Direction direction_argument(FunctionCallInfo fcinfo, int argno);
extern CyclePolicy policy_argument(FunctionCallInfo fcinfo, int argno);

/* These read a limit, and return UNLIMITED or Infinity for NULL. */
extern uint32 count_argument(FunctionCallInfo fcinfo, int argno,
							 const char *name);
extern double distance_argument(FunctionCallInfo fcinfo, int argno,
								const char *name);

/* Like count_argument, but NULL is an error. */
extern uint32 required_count_argument(FunctionCallInfo fcinfo, int argno,
									  const char *name);

/*
 * Returns the ids of an argument that is not NULL, without needing a graph.  If
 * the function takes lists, text that is an array literal and no node's id is
 * read as a list; "is_node" is called only for such text.  The list is in the
 * call's arena, but its ids may point into the current memory context.
 */
extern IdList parse_ids(Call *call, FunctionCallInfo fcinfo, int argno,
						const IdType *type, IsNode is_node, void *arg);

/*
 * Looks an argument's ids up in the loaded graph.  Isolated nodes get a notice,
 * which calls them by "role", unless that is NULL.  The set lasts until the
 * last row.
 */
extern IdSet ids_argument(Call *call, FunctionCallInfo fcinfo, int argno,
						  const char *role);

/*
 * Looks up a route's source, and its target unless that is NULL.  Returns false
 * if they differ and either is isolated, so that there can be no route.  With
 * "notify", an isolated node gets a notice.
 */
extern bool route_arguments(Call *call, FunctionCallInfo fcinfo,
							int target_argno, bool notify, RouteEnds *ends);

/* Iterates over the set's isolated nodes; returns false after the last. */
extern bool next_isolated_id(IdSet *set, Id *id);

#endif /* GRSP_ARGUMENTS_H */
