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

/* The labels that radius_tree may create before the solver would be faster. */
#define MAX_LABELS(nodes) ((nodes) / 16 + 64)

/* Returns the step that a tree arc stands for, without its distance. */
static Step
tree_step(const Subgraph *subgraph, TreeArc arc)
{
	if (arc.parent == NO_NODE)
		return (Step){.parent = NO_NODE, .node = arc.root};
	return step_along(subgraph->graph, subgraph->nodes[arc.parent],
					  &subgraph->graph->arcs[arc.arc]);
}

/*
 * Returns the total of the path that ends with "arc".  "totals" has that of the
 * parent, at its local node.
 */
static Total
total_after(const Graph *graph, const Total *totals, TreeArc arc)
{
	Total total = {0};

	if (arc.parent != NO_NODE)
	{
		total = totals[arc.parent];
		total_add(&total, graph, graph->arcs[arc.arc].weight);
	}
	return total;
}

/* The state of radius_tree.  A label is a candidate tree arc into some node. */
typedef struct RadiusSearch
{
	Subgraph settled;
	VECTOR(Total) totals; /* per settled node */
	double max_distance;
	PriorityQueue queue; /* of indexes into "labels", keyed by distance */
	VECTOR(TreeArc) labels;
} RadiusSearch;

/* Queues a label, unless its distance exceeds the limit. */
static void
push_label(RadiusSearch *search, TreeArc arc)
{
	const Graph *graph = search->settled.graph;
	Total total = total_after(graph, search->totals.items, arc);
	Sum distance = graph->floating ? (Sum){.real = total.sum}
								   : (Sum){.units = total.units};
	size_t index = search->labels.count;

	if (total_exceeds(total, search->max_distance, graph))
		return;
	*vector_push(search->settled.host, &search->labels) = arc;
	pqueue_push(
		&search->queue,
		(QueueItem){.key = distance, .tie_break = index, .index = index});
}

bool
radius_tree(const Graph *graph, Host *host, const Problem *problem,
			double max_distance, Tree *tree)
{
	RadiusSearch search = {.max_distance = max_distance,
						   .queue = pqueue_empty(host, graph->floating)};
	VECTOR(TreeArc) tree_arcs = {0};

	/*
	 * An overflow is an error even beyond max_distance, where this search would
	 * miss it.  So the weights must be too small for one.
	 */
	if (graph->negative || max_distance == INFINITY ||
		(problem->method != METHOD_AUTO &&
		 problem->method != METHOD_DIJKSTRA) ||
		!isfinite(graph->largest * graph->nodes))
		return false;

	subgraph_init(&search.settled, graph, host, 1);
	for (uint32_t i = 0; i < problem->sources.count; i++)
	{
		host_poll(host);
		push_label(&search, (TreeArc){.parent = NO_NODE,
									  .root = problem->sources.nodes[i]});
	}

	while (search.queue.count > 0 &&
		   search.labels.count <= MAX_LABELS(graph->nodes))
	{
		TreeArc label = search.labels.items[pqueue_pop(&search.queue).index];
		NodeNum node =
			label.parent == NO_NODE ? label.root : graph->arcs[label.arc].head;
		uint32_t local = subgraph_add(&search.settled, node);
		Total total;

		if (local < tree_arcs.count)
			continue;
		total = total_after(graph, search.totals.items, label);
		*vector_push(host, &search.totals) = total;
		*vector_push(host, &tree_arcs) = label;
		for_each_arc(arc, graph, node)
		{
			host_poll(host);
			if (subgraph_find(&search.settled, arc->head) == NO_NODE)
				push_label(&search,
						   (TreeArc){local, (uint32_t) (arc - graph->arcs),
									 label.depth + 1, label.root});
		}
	}
	Assert(tree_arcs.count == search.settled.count);
	*tree = (Tree){search.settled, tree_arcs.items};
	return search.queue.count == 0;
}

/* Lists the nodes within max_distance.  This overwrites tree->tree_arcs. */
static BoundedTree
filter_tree(const Tree *tree, double max_distance)
{
	const Graph *graph = tree->subgraph.graph;
	Host *host = tree->subgraph.host;
	uint32_t nodes = tree->subgraph.count;
	Sum *distances = tree_distances(tree);
	bool rounded = graph->floating && isfinite(max_distance);
	Total *totals = rounded ? host_alloc(host, nodes, sizeof(Total)) : NULL;
	BoundedTree result = {0, host_alloc(host, nodes, sizeof(Step)),
						  tree->tree_arcs};

	for (uint32_t local = 0; local < nodes; local++)
	{
		TreeArc arc = tree->tree_arcs[local];
		double distance = sum_value(distances[local], graph);

		host_poll(host);
		if (rounded)
			totals[local] = total_after(graph, totals, arc);
		if (rounded ? total_exceeds(totals[local], max_distance, graph)
					: distance > max_distance)
			continue;
		result.steps[result.count] = tree_step(&tree->subgraph, arc);
		result.steps[result.count].distance = distance;
		result.tree_arcs[result.count++] = arc;
	}
	return result;
}

Outcome
bounded_tree_solve(Solver *solver, const Graph *graph, Host *host,
				   const Problem *problem, double max_distance,
				   BoundedTree *result)
{
	Tree tree;

	if (!radius_tree(graph, host, problem, max_distance, &tree))
	{
		Outcome outcome = solver_solve(solver, problem);

		if (outcome != SOLVED)
			return outcome;
		tree = tree_read(solver, graph, host, problem->sources);
	}
	*result = filter_tree(&tree, max_distance);
	return SOLVED;
}
