/*
 * planner_support.h
 *	  What a function needs to estimate its rows.
 *
 * An argument is given by its position.  The planner has already filled in
 * the default arguments.
 */
#ifndef GRSP_PLANNER_SUPPORT_H
#define GRSP_PLANNER_SUPPORT_H

/* The number of routes or cycles assumed if k is unknown. */
#define DEFAULT_WALKS 10

/* A call in a statement that is being planned. */
typedef struct PlannedCall PlannedCall;

/* Returns the graph's number of nodes, or 0 if that is unknown. */
extern double estimate_nodes(const PlannedCall *call);

/* The same, for the nodes within some limited distance of a source. */
extern double estimate_nodes_in_reach(const PlannedCall *call);

/* Returns the number of edges in a typical route, or 0 if that is unknown. */
extern double estimate_route_edges(const PlannedCall *call);

/* Locks the table that an argument names, as the estimates lock the edges. */
extern void lock_table_argument(const PlannedCall *call, int argno);

/* Is the argument known to be NULL? */
extern bool argument_is_null(const PlannedCall *call, int argno);

/* Returns the number of ids in an array or text argument, or "if_null". */
extern double estimate_length(const PlannedCall *call, int argno,
							  double if_null);

/* Returns an integer argument, or "if_unknown" if it is unknown or NULL. */
extern double estimate_count(const PlannedCall *call, int argno,
							 double if_unknown);

#endif /* GRSP_PLANNER_SUPPORT_H */
