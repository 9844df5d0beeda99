/*
 * function.h
 *	  What an SQL function calls for its arguments, its graph, its errors and
 *	  its rows.
 */
#ifndef GRSP_FUNCTION_H
#define GRSP_FUNCTION_H

#include "core/questions/top_k.h"
#include "core/solver/solver.h"
#include "pg/call/call.h"

/* arguments.c: reading the options and the ids that a function is given. */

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

/*
 * fetch_graph.c: the one place where a function asks for its graph.
 *
 * A function says how much of the graph its answer needs.  It gets at least
 * that much, from the table or from an index, and need not know which.
 */

/* What a function needs of the graph. */
typedef struct GraphArguments
{
	Scope scope;
	Direction direction;
	bool with_edge_id; /* the result has a column "edge" */

	/* Positions of the SQL arguments that give the ids, or 0 for none. */
	int sources_argno;
	int targets_argno;
	double radius; /* for SCOPE_RADIUS, SCOPE_ROUTES and SCOPE_NEAREST */
	uint32 k;	   /* for SCOPE_NEAREST */
} GraphArguments;

/* Puts a graph of the "edges" argument, and its solver, in call->cache. */
extern void call_fetch_graph(Call *call, FunctionCallInfo fcinfo,
							 const GraphArguments *arguments);

/*
 * Is the call's graph the whole graph?  If not, the call may fetch again with a
 * wider scope.
 */
static inline bool
call_has_whole(const Call *call)
{
	return call->cache.loaded.graph == call->cache.whole;
}

/* The state of fetch_more_routes.  The caller sets the first two fields. */
typedef struct RouteFetch
{
	GraphArguments request; /* of SCOPE_PATHS at first */
	double margin; /* the least by which a radius exceeds the shortest path */
	double shortest;
	double bound;
	int probes; /* the number of graphs fetched after the first */
} RouteFetch;

/*
 * Given that the wanted routes are no longer than "bound", fetches a larger
 * graph unless the call's graph has them all.  Returns whether it did.  The
 * caller has fetched the first graph, and has left a shortest path to the
 * target in its solver.
 */
extern bool fetch_more_routes(Call *call, FunctionCallInfo fcinfo,
							  RouteFetch *fetch, NodeNum target, double bound);

/*
 * Makes the steps' tags hold edge ids; in a graph from an index they hold TIDs
 * until then.  Call this once for each step, before returning it.
 */
extern void resolve_edge_ids(Call *call, Step *steps, uint32 count);

/* solver_errors.c: the errors for a problem that has no answer. */

#define ERRCODE_NEGATIVE_CYCLE MAKE_SQLSTATE('2', '2', 'N', '0', '1')

/*
 * Returns a sentence that lists a cycle.  "backwards" says that the graph's
 * arcs are the user's edges reversed, as under direction 'in'.
 */
extern char *describe_cycle(const LoadedGraph *loaded, Walk cycle,
							bool backwards);

/*
 * Raises an error unless the outcome of the call's solver is SOLVED.  If it is,
 * adds the solve to the call's stats.
 */
extern void require_solved(Call *call, Outcome outcome);

/* Like require_solved, but the hint may point to grsp_bounded_routes. */
extern void require_routes_solved(Call *call, bool has_max_edges,
								  Outcome outcome);

/* step_columns.c: the columns in which routes and cycles are returned. */

/* Step i is a walk's i-th edge.  A route also has a step 0, for its source. */
#define FIRST_STEP_OF_ROUTE 0
#define FIRST_STEP_OF_CYCLE 1

/* A walk that is being returned. */
typedef struct Steps
{
	Id start; /* the node of step 0, which a cycle does not have */
	Walk walk;
	uint32 next; /* the number of the next step to return */
} Steps;

/* Routes or cycles that are being returned, best first. */
typedef struct RankedSteps
{
	TopK walks;
	uint32 rank; /* of the walk in "steps", from 1 */
	Steps steps;
} RankedSteps;

/* Fills node, distance, parent, edge and weight, from "column" on. */
extern void put_step(const Call *call, Row *row, int column, const Step *step);

/* Fills the same columns for a source, which may be an isolated node. */
extern void put_start(const Call *call, Row *row, int column, Id start);

/* Begins to return a walk.  "first" is one of the FIRST_STEP_ constants. */
extern void begin_steps(Call *call, Steps *steps, Walk walk, uint32 first);

/* The "next" callback for Steps: a step's number, then put_step's columns. */
extern bool next_step(Call *call, void *state, Row *row);

/*
 * Like next_step, for several walks that each begin at step "first".  The
 * walk's rank goes in column 0, and the step's number in "column".
 */
extern bool next_ranked_step(Call *call, RankedSteps *ranked, uint32 first,
							 Row *row, int column);

/*
 * The "next" callback for routes in RankedSteps: the route's rank, then
 * next_step's columns.
 */
extern bool next_route_step(Call *call, void *state, Row *row);

#endif /* GRSP_FUNCTION_H */
