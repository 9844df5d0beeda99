/*
 * potentials.c
 *	  The potentials of a new base: distances from all its nodes at once.
 *
 * Nothing here has to be right for the answers to be.  The caller tests each
 * arc against the potentials, and leaves out of the base those that fail.
 */
#include "core/stored/potentials.h"

#include "core/graph/array.h"
#include "core/solver/walk.h"

/* Solves, in all; and their work, as a multiple of the graph's size. */
#define MAX_ROUNDS 16
#define MAX_WORK 256
#define GRACE_WORK 1000000

/* So many uncovered arcs are not worth another solve. */
#define FEW_ARCS 16

/* An arc of this weight improves nothing. */
#define DROPPED 0x1p60

typedef struct Attempt
{
	const Graph *costs;
	BaseProperties *props;
	Graph lifted; /* the costs with any slack, less the dropped arcs */
	Solver *solver;
	NodeList all;
	uint64_t work_left;
} Attempt;

static void
lift_costs(Attempt *attempt)
{
	const BaseProperties *props = attempt->props;

	for (uint32_t i = 0; i < attempt->costs->edges; i++)
	{
		double cost = attempt->costs->arcs[i].weight.real;
		Arc *arc = &attempt->lifted.arcs[i];

		host_poll(attempt->lifted.host);
		if (arc->weight.real == DROPPED)
			continue;
		arc->weight.real = potential_limit(props, 0, cost);
	}
	graph_survey(&attempt->lifted);
}

/* Most cycles in a base are of row versions that no one sees together. */
static bool
drop_dead_arcs(Attempt *attempt, ArcTest is_alive, void *context)
{
	bool any = false;

	for (uint32_t i = 0; i < attempt->costs->edges; i++)
	{
		host_poll(attempt->lifted.host);
		if (!is_alive(context, i))
		{
			attempt->lifted.arcs[i].weight.real = DROPPED;
			any = true;
		}
	}
	return any;
}

/* Drops the lightest arc of the cycle that the solver has found. */
static void
break_cycle(Attempt *attempt)
{
	Graph *graph = &attempt->lifted;
	Walk cycle = walk_cycle(attempt->solver, graph->host);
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
solve(Attempt *attempt, double *potentials)
{
	Problem problem = {.sources = attempt->all, .max_work = attempt->work_left};
	Outcome outcome = solver_solve(attempt->solver, &problem);
	uint64_t work = solver_effort(attempt->solver)->work;
	double lowest = 0;

	attempt->work_left -= work < attempt->work_left ? work : attempt->work_left;
	if (outcome != SOLVED)
		return outcome;

	for (NodeNum node = 0; node < attempt->all.count; node++)
	{
		host_poll(attempt->lifted.host);
		potentials[node] = fmin(solver_distance(attempt->solver, node), 0);
		lowest = fmin(lowest, potentials[node]);
	}
	attempt->props->lowest_potential = lowest;
	return lowest > -MAX_COST ? SOLVED : OUT_OF_RANGE;
}

/* The arcs that rounding has left uncovered. */
static uint32_t
count_uncovered(const Attempt *attempt, const double *potentials)
{
	const Graph *costs = attempt->costs;
	uint32_t count = 0;

	for (NodeNum node = 0; node < costs->nodes; node++)
		for_each_arc(arc, costs, node)
		{
			host_poll(costs->host);
			count += attempt->lifted.arcs[arc - costs->arcs].weight.real !=
						 DROPPED &&
					 potentials[arc->head] > potential_limit(attempt->props,
															 potentials[node],
															 arc->weight.real);
		}
	return count;
}

bool
find_potentials(const Graph *costs, BaseProperties *props, ArcTest is_alive,
				void *context, double *potentials)
{
	Host *host = costs->host;
	Attempt attempt = {.costs = costs,
					   .props = props,
					   .lifted = *costs,
					   .all = graph_all_nodes(costs, host),
					   .work_left = MAX_WORK * graph_size(costs) + GRACE_WORK};
	bool dead_are_dropped = false;
	bool lifted = false;

	attempt.lifted.arcs = host_alloc(host, costs->edges, sizeof(Arc));
	for (uint32_t i = 0; i < costs->edges; i++)
	{
		host_poll(host);
		attempt.lifted.arcs[i] = costs->arcs[i];
	}
	props->rounding_slack = 0;
	attempt.solver = solver_create(&attempt.lifted);

	for (int round = 0; round < MAX_ROUNDS && attempt.work_left > 0; round++)
	{
		Outcome outcome = solve(&attempt, potentials);

		if (outcome == NEGATIVE_CYCLE || outcome == OUT_OF_RANGE)
		{
			bool dropped = !dead_are_dropped &&
						   drop_dead_arcs(&attempt, is_alive, context);

			dead_are_dropped = true;
			if (!dropped && outcome == OUT_OF_RANGE)
				return false;
			if (!dropped)
				break_cycle(&attempt);
		}
		else if (outcome != SOLVED)
			return false;
		else if (costs->whole || props->rounding_slack > 0 ||
				 count_uncovered(&attempt, potentials) <= FEW_ARCS)
			return true;
		else
		{
			/*
			 * Slack blurs the order of paths, so it is taken only now: first
			 * for the weights' rounding, and then for that of the sums.
			 */
			if (lifted)
				props->rounding_slack =
					-4 * DBL_EPSILON * props->lowest_potential;
			lifted = true;
			lift_costs(&attempt);
			attempt.solver = solver_create(&attempt.lifted);
		}
	}
	return false;
}
