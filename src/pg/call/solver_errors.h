/*
 * solver_errors.h
 *	  The errors for a problem that has no answer.
 */
#ifndef GRSP_SOLVER_ERRORS_H
#define GRSP_SOLVER_ERRORS_H

#include "core/solver/walk.h"
#include "pg/call/call.h"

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

#endif /* GRSP_SOLVER_ERRORS_H */
