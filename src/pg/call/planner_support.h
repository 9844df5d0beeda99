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

/* The graph's number of nodes; zero if that is unknown. */
extern double estimate_nodes(const PlannedCall *call);

/* The number of edges of a route; zero if that is unknown. */
extern double estimate_route_edges(const PlannedCall *call);

/* Is the argument known to be NULL? */
extern bool argument_is_null(const PlannedCall *call, int argno);

/* The length of a list of ids, which is an array or text, or "if_null". */
extern double estimate_length(const PlannedCall *call, int argno,
							  double if_null);

/* The value of an integer argument, or "if_unknown". */
extern double estimate_count(const PlannedCall *call, int argno,
							 double if_unknown);

#endif /* GRSP_PLANNER_SUPPORT_H */
