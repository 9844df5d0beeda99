/*
 * arguments.h
 *	  Reading the options and the ids that a function is given.
 */
#ifndef GRSP_ARGUMENTS_H
#define GRSP_ARGUMENTS_H

#include "pg/call/call.h"

/* The position of the source or sources, unless "turns" comes before it. */
#define ARG_SOURCE 1

/* Reports whether the id is in some edge. */
typedef bool (*IsNode)(Id id, void *arg);

/* The distinct ids of an argument, in the order given. */
typedef struct IdSet
{
	NodeList known;		  /* the nodes of the ids that are in some edge */
	IdMap isolated;		  /* the ids that are in no edge */
	uint32 next_isolated; /* how many next_isolated_id has returned */
} IdSet;

/*
 * The ends of a route.  "source" is NO_NODE if the source is isolated, and
 * "target" if the target is isolated or NULL.
 */
typedef struct RouteEnds
{
	Id source_id;
	NodeNum source;
	NodeNum target;
} RouteEnds;

/* These read the options direction and on_negative_cycle. */
extern Direction direction_argument(FunctionCallInfo fcinfo, int argno);
extern CyclePolicy policy_argument(FunctionCallInfo fcinfo, int argno);

/*
 * These read a limit, and return UNLIMITED or Infinity for NULL.  Errors call
 * the argument "name".
 */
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
 * Looks an argument's ids up in the loaded graph.  Unless "noun" is NULL,
 * isolated nodes get a notice such as "source 7 is in no edge".  The set is in
 * the call's arena.
 */
extern IdSet ids_argument(Call *call, FunctionCallInfo fcinfo, int argno,
						  const char *noun);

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
