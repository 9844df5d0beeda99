/*
 * bounded_tree.c
 *	  The nodes of a shortest-path tree that are within a given distance.
 *
 * If no weight is negative, Dijkstra's algorithm can stop at that distance.
 * Otherwise the solver computes the whole tree, which is then filtered.
 */
#include "core/questions/bounded_tree.h"

#include "core/graph/array.h"
#include "core/graph/priority_queue.h"

/* The work budget of the bounded search, in labels. */
#define MAX_LABELS(nodes) ((nodes) / 16 + 64)

typedef struct RadiusSearch
{
	Subgraph settled;
	double max_distance;
	PriorityQueue queue; /* of indexes into "labels", keyed by distance */
	VECTOR(TreeArc) labels;
} RadiusSearch;

/* Returns the step that a tree arc stands for, without its distance. */
static Step
tree_step(const Subgraph *subgraph, TreeArc arc)
{
	if (arc.parent == NO_NODE)
		return (Step){.parent = NO_NODE, .node = arc.root};
	return step_along(subgraph->graph, subgraph->nodes[arc.parent],
					  &subgraph->graph->arcs[arc.arc]);
}

static void
push_label(RadiusSearch *search, TreeArc arc, Sum distance)
{
	size_t index = search->labels.count;

	if (sum_value(distance, search->settled.graph) > search->max_distance)
		return;
	*vector_push(search->settled.host, &search->labels) = arc;
	pqueue_push(&search->queue,
				(QueueItem){.key = distance, .rank = index, .index = index});
}

/*
 * Runs Dijkstra's algorithm up to max_distance.  Returns false if that reaches
 * so much of the graph that the solver, with its arrays, is faster.
 */
static bool
search_radius(const Graph *graph, Host *host, NodeList sources,
			  double max_distance, BoundedTree *result)
{
	RadiusSearch search = {.max_distance = max_distance,
						   .queue = pqueue_empty(host, graph->floating)};
	VECTOR(Step) steps = {0};
	VECTOR(TreeArc) tree_arcs = {0};

	subgraph_init(&search.settled, graph, host, 1);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		host_poll(host);
		push_label(&search,
				   (TreeArc){.parent = NO_NODE, .root = sources.nodes[i]},
				   (Sum){0});
	}

	while (search.queue.count > 0 &&
		   search.labels.count <= MAX_LABELS(graph->nodes))
	{
		QueueItem next = pqueue_pop(&search.queue);
		TreeArc label = search.labels.items[next.index];
		Step step = tree_step(&search.settled, label);
		uint32_t local = subgraph_add(&search.settled, step.node);

		if (local < steps.count)
			continue;
		step.distance = sum_value(next.key, graph);
		*vector_push(host, &steps) = step;
		*vector_push(host, &tree_arcs) = label;
		for_each_arc(arc, graph, step.node)
		{
			host_poll(host);
			if (subgraph_find(&search.settled, arc->head) == NO_NODE)
				push_label(&search,
						   (TreeArc){local, (uint32_t) (arc - graph->arcs),
									 label.depth + 1, label.root},
						   sum_extend(next.key, arc->weight, graph->floating));
		}
	}
	*result = (BoundedTree){search.settled.count, steps.items, tree_arcs.items};
	return search.queue.count == 0;
}

Outcome
bounded_tree_solve(Solver *solver, const Graph *graph, Host *host,
				   const Problem *problem, double max_distance,
				   BoundedTree *result)
{
	Outcome outcome;
	Tree tree;

	/* An overflow is an error at any distance, so it must be impossible. */
	if (!graph->negative && max_distance < INFINITY &&
		(problem->method == METHOD_AUTO ||
		 problem->method == METHOD_DIJKSTRA) &&
		isfinite(graph->largest * graph->nodes) &&
		search_radius(graph, host, problem->sources, max_distance, result))
		return SOLVED;

	outcome = solver_solve(solver, problem);
	if (outcome != SOLVED)
		return outcome;
	tree = tree_read(solver, graph, host, problem->sources);
	*result = (BoundedTree){
		0, host_alloc(host, tree.subgraph.count, sizeof(Step)), tree.tree_arcs};

	for (uint32_t local = 0; local < tree.subgraph.count; local++)
	{
		double distance = solver_distance(solver, tree.subgraph.nodes[local]);

		host_poll(host);
		if (distance > max_distance)
			continue;
		result->steps[result->count] =
			tree_step(&tree.subgraph, tree.tree_arcs[local]);
		result->steps[result->count].distance = distance;
		result->tree_arcs[result->count++] = tree.tree_arcs[local];
	}
	return SOLVED;
}
