/*
 * bounded_tree.c
 *	  The nodes of a tree of shortest paths that are within some distance.
 */
#include "core/questions/bounded_tree.h"

#include <math.h>

#include "core/graph/array.h"
#include "core/graph/priority_queue.h"

/*
 * A search near the sources may take this share of the nodes, and a few more.
 */
#define NEAR_SHARE 16
#define NEAR_MINIMUM 64

/* The step that arrives at a member, but for its distance. */
static Step
step_to(const Part *part, NodeNum node, Branch branch)
{
	if (branch.parent == NO_NODE)
		return (Step){.parent = NO_NODE, .node = node};
	return step_along(part->graph, part->nodes[branch.parent],
					  &part->graph->arcs[branch.arc]);
}

/* Dijkstra's method up to a distance.  Its members are the settled nodes. */
typedef struct Near
{
	Part part;
	double max_distance;
	Agenda agenda; /* of offers */
	Branch *offers;
	size_t count;
	size_t capacity;
} Near;

static void
offer(Near *near, Branch branch, Sum distance)
{
	if (sum_value(distance, near->part.graph) > near->max_distance)
		return;
	near->offers = room_for_one(near->part.host, near->offers, near->count,
								&near->capacity, sizeof(Branch));
	near->offers[near->count] = branch;
	agenda_push(&near->agenda, (AgendaItem){.key = distance,
											.rank = near->count,
											.index = near->count});
	near->count++;
}

/*
 * With no negative weight, nothing beyond max_distance matters.  Returns false
 * if so much lies within it that the solver's methods are the quicker.
 */
static bool
solve_near(const Graph *graph, Host *host, NodeList sources,
		   double max_distance, Crown *crown)
{
	uint64_t max_offers = graph->nodes / NEAR_SHARE + NEAR_MINIMUM;
	Near near = {.max_distance = max_distance,
				 .agenda = agenda_empty(host, graph->floating)};
	size_t steps_capacity = 0;
	size_t branches_capacity = 0;

	*crown = (Crown){0};
	part_init(&near.part, graph, host, 1);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		host_poll(host);
		offer(&near, (Branch){.parent = NO_NODE, .root = sources.nodes[i]},
			  (Sum){0});
	}

	while (near.agenda.count > 0 && near.count <= max_offers)
	{
		AgendaItem next = agenda_pop(&near.agenda);
		Branch branch = near.offers[next.index];
		Step step = step_to(&near.part, branch.root, branch);
		uint32_t member = part_add(&near.part, step.node);

		if (member < crown->count)
			continue;
		step.distance = sum_value(next.key, graph);
		crown->steps = room_for_one(host, crown->steps, member, &steps_capacity,
									sizeof(Step));
		crown->branches = room_for_one(host, crown->branches, member,
									   &branches_capacity, sizeof(Branch));
		crown->steps[member] = step;
		crown->branches[crown->count++] = branch;

		for_each_arc(arc, graph, step.node)
		{
			host_poll(host);
			if (part_find(&near.part, arc->head) == NO_NODE)
				offer(&near,
					  (Branch){member, (uint32_t) (arc - graph->arcs),
							   branch.depth + 1, branch.root},
					  sum_extend(next.key, arc->weight, graph->floating));
		}
	}
	return near.agenda.count == 0;
}

Outcome
crown_solve(Solver *solver, const Graph *graph, Host *host,
			const Problem *problem, double max_distance, Crown *crown)
{
	Outcome outcome;
	Tree tree;

	/* An overflow is an error at any distance, and only the solver sees all. */
	if (!graph->negative && max_distance < INFINITY &&
		(problem->method == METHOD_AUTO ||
		 problem->method == METHOD_DIJKSTRA) &&
		isfinite(graph->largest * graph->nodes) &&
		solve_near(graph, host, problem->sources, max_distance, crown))
		return SOLVED;

	outcome = solver_solve(solver, problem);
	if (outcome != SOLVED)
		return outcome;
	tree = tree_read(solver, graph, host, problem->sources);
	*crown = (Crown){0, host_alloc(host, tree.part.count, sizeof(Step)),
					 tree.branches};

	for (uint32_t member = 0; member < tree.part.count; member++)
	{
		NodeNum node = tree.part.nodes[member];
		double distance = solver_distance(solver, node);

		host_poll(host);
		if (distance > max_distance)
			continue;
		crown->steps[crown->count] =
			step_to(&tree.part, node, tree.branches[member]);
		crown->steps[crown->count].distance = distance;
		crown->branches[crown->count++] = tree.branches[member];
	}
	return SOLVED;
}
