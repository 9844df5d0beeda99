/*
 * potentials.c
 *	  The potentials of a new base: distances from all its nodes at once, as in
 *	  Johnson's algorithm (1977).
 *
 * No answer depends on this file being right.  The caller tests each arc
 * against the potentials, and leaves the infeasible ones out of the base.
 */
#include "core/stored/potentials.h"

#include "core/graph/array.h"
#include "core/solver/solver.h"

/*
 * Limits on the number of solves, and on their total work: WORK_FACTOR times
 * the size of the graph, plus MIN_WORK.
 */
#define MAX_ROUNDS 16
#define WORK_FACTOR 256
#define MIN_WORK 1000000

/* An arc is dropped by giving it this weight, which improves no label. */
#define DROPPED 0x1p60

typedef struct PotentialSolve
{
	const Graph *costs;
	BaseProperties *props;
	Graph adjusted; /* the costs plus slack, with arcs dropped */
	Solver *solver;
	NodeList all;
	uint64_t work_left;
} PotentialSolve;

static void
add_slack(PotentialSolve *state)
{
	const BaseProperties *props = state->props;

	for (uint32_t i = 0; i < state->costs->edges; i++)
	{
		double cost = state->costs->arcs[i].weight.real;
		Arc *arc = &state->adjusted.arcs[i];

		host_poll(state->adjusted.host);
		if (arc->weight.real != DROPPED)
			arc->weight.real = potential_limit(props, 0, cost);
	}
	graph_compute_stats(&state->adjusted);
}

/* Most cycles in a base are of row versions that no snapshot sees together. */
static bool
drop_dead_arcs(PotentialSolve *state, ArcTest is_alive, void *context)
{
	bool any = false;

	for (uint32_t i = 0; i < state->costs->edges; i++)
	{
		host_poll(state->adjusted.host);
		if (!is_alive(context, i))
		{
			state->adjusted.arcs[i].weight.real = DROPPED;
			any = true;
		}
	}
	return any;
}

/* Drops the lightest arc of the cycle that the solver has found. */
static void
break_cycle(PotentialSolve *state)
{
	Graph *graph = &state->adjusted;
	Walk cycle = walk_cycle(state->solver, graph->host);
	const Step *lightest = cycle.steps;
	const Arc *arc;

	for (uint32_t i = 1; i < cycle.count; i++)
		if (cycle.steps[i].weight < lightest->weight)
			lightest = &cycle.steps[i];
	arc = graph_lightest_arc(graph, lightest->parent, lightest->node);
	graph->arcs[arc - graph->arcs].weight.real = DROPPED;
	host_free(graph->host, cycle.steps);
}

static Outcome
solve(PotentialSolve *state, double *potentials)
{
	Problem problem = {.sources = state->all, .max_work = state->work_left};
	Outcome outcome = solver_solve(state->solver, &problem);
	uint64_t work = solver_effort(state->solver)->work;
	double lowest = 0;

	state->work_left -= work < state->work_left ? work : state->work_left;
	if (outcome != SOLVED)
		return outcome;

	for (NodeNum node = 0; node < state->all.count; node++)
	{
		host_poll(state->adjusted.host);
		potentials[node] = fmin(solver_distance(state->solver, node), 0);
		lowest = fmin(lowest, potentials[node]);
	}
	state->props->lowest_potential = lowest;
	return lowest > -MAX_COST ? SOLVED : OUT_OF_RANGE;
}

/* Has rounding left no arc infeasible, but for those that were dropped? */
static bool
is_feasible(const PotentialSolve *state, const double *potentials)
{
	const Graph *costs = state->costs;

	for (NodeNum node = 0; node < costs->nodes; node++)
		for_each_arc(arc, costs, node)
		{
			host_poll(costs->host);
			if (state->adjusted.arcs[arc - costs->arcs].weight.real !=
					DROPPED &&
				potentials[arc->head] > potential_limit(state->props,
														potentials[node],
														arc->weight.real))
				return false;
		}
	return true;
}

bool
find_potentials(const Graph *costs, BaseProperties *props, ArcTest is_alive,
				void *context, double *potentials)
{
	Host *host = costs->host;
	PotentialSolve state = {.costs = costs,
							.props = props,
							.adjusted = *costs,
							.all = graph_all_nodes(costs, host),
							.work_left =
								WORK_FACTOR * graph_size(costs) + MIN_WORK};
	bool dead_are_dropped = false;
	bool has_slack = false;

	state.adjusted.arcs = host_alloc(host, costs->edges, sizeof(Arc));
	for (uint32_t i = 0; i < costs->edges; i++)
	{
		host_poll(host);
		state.adjusted.arcs[i] = costs->arcs[i];
	}
	props->rounding_slack = 0;
	state.solver = solver_create(&state.adjusted);

	for (int round = 0; round < MAX_ROUNDS && state.work_left > 0; round++)
	{
		Outcome outcome = solve(&state, potentials);

		if (outcome == NEGATIVE_CYCLE || outcome == OUT_OF_RANGE)
		{
			bool dropped =
				!dead_are_dropped && drop_dead_arcs(&state, is_alive, context);

			dead_are_dropped = true;
			if (!dropped && outcome == OUT_OF_RANGE)
				return false;
			if (!dropped)
				break_cycle(&state);
		}
		else if (outcome != SOLVED)
			return false;
		else if (costs->whole || props->rounding_slack > 0 ||
				 is_feasible(&state, potentials))
			return true;
		else
		{
			/*
			 * Slack blurs the order of nearly equal paths, so it is added only
			 * when needed: first for the rounding of the weights, and then for
			 * that of the sums.
			 */
			if (has_slack)
				props->rounding_slack =
					-4 * DBL_EPSILON * props->lowest_potential;
			has_slack = true;
			add_slack(&state);
			state.solver = solver_create(&state.adjusted);
		}
	}
	return false;
}
