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
step_to(const Subgraph *part, NodeNum node, TreeArc tree_arc)
{
	if (tree_arc.parent == NO_NODE)
		return (Step){.parent = NO_NODE, .node = node};
	return step_along(part->graph, part->nodes[tree_arc.parent],
					  &part->graph->arcs[tree_arc.arc]);
}

/* Dijkstra's method up to a distance.  Its members are the settled nodes. */
typedef struct Near
{
	Subgraph part;
	double max_distance;
	PriorityQueue queue; /* of offers */
	TreeArc *offers;
	size_t count;
	size_t capacity;
} Near;

static void
offer(Near *near, TreeArc tree_arc, Sum distance)
{
	if (sum_value(distance, near->part.graph) > near->max_distance)
		return;
	near->offers = room_for_one(near->part.host, near->offers, near->count,
								&near->capacity, sizeof(TreeArc));
	near->offers[near->count] = tree_arc;
	pqueue_push(&near->queue, (QueueItem){.key = distance,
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
		   double max_distance, BoundedTree *result)
{
	uint64_t max_offers = graph->nodes / NEAR_SHARE + NEAR_MINIMUM;
	Near near = {.max_distance = max_distance,
				 .queue = pqueue_empty(host, graph->floating)};
	size_t steps_capacity = 0;
	size_t branches_capacity = 0;

	*result = (BoundedTree){0};
	subgraph_init(&near.part, graph, host, 1);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		host_poll(host);
		offer(&near, (TreeArc){.parent = NO_NODE, .root = sources.nodes[i]},
			  (Sum){0});
	}

	while (near.queue.count > 0 && near.count <= max_offers)
	{
		QueueItem next = pqueue_pop(&near.queue);
		TreeArc tree_arc = near.offers[next.index];
		Step step = step_to(&near.part, tree_arc.root, tree_arc);
		uint32_t member = subgraph_add(&near.part, step.node);

		if (member < result->count)
			continue;
		step.distance = sum_value(next.key, graph);
		result->steps = room_for_one(host, result->steps, member,
									 &steps_capacity, sizeof(Step));
		result->tree_arcs = room_for_one(host, result->tree_arcs, member,
										 &branches_capacity, sizeof(TreeArc));
		result->steps[member] = step;
		result->tree_arcs[result->count++] = tree_arc;

		for_each_arc(arc, graph, step.node)
		{
			host_poll(host);
			if (subgraph_find(&near.part, arc->head) == NO_NODE)
				offer(&near,
					  (TreeArc){member, (uint32_t) (arc - graph->arcs),
								tree_arc.depth + 1, tree_arc.root},
					  sum_extend(next.key, arc->weight, graph->floating));
		}
	}
	return near.queue.count == 0;
}

Outcome
bounded_tree_solve(Solver *solver, const Graph *graph, Host *host,
				   const Problem *problem, double max_distance,
				   BoundedTree *result)
{
	Outcome outcome;
	Tree tree;

	/* An overflow is an error at any distance, and only the solver sees all. */
	if (!graph->negative && max_distance < INFINITY &&
		(problem->method == METHOD_AUTO ||
		 problem->method == METHOD_DIJKSTRA) &&
		isfinite(graph->largest * graph->nodes) &&
		solve_near(graph, host, problem->sources, max_distance, result))
		return SOLVED;

	outcome = solver_solve(solver, problem);
	if (outcome != SOLVED)
		return outcome;
	tree = tree_read(solver, graph, host, problem->sources);
	*result = (BoundedTree){0, host_alloc(host, tree.part.count, sizeof(Step)),
							tree.tree_arcs};

	for (uint32_t member = 0; member < tree.part.count; member++)
	{
		NodeNum node = tree.part.nodes[member];
		double distance = solver_distance(solver, node);

		host_poll(host);
		if (distance > max_distance)
			continue;
		result->steps[result->count] =
			step_to(&tree.part, node, tree.tree_arcs[member]);
		result->steps[result->count].distance = distance;
		result->tree_arcs[result->count++] = tree.tree_arcs[member];
	}
	return SOLVED;
}
