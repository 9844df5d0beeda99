/*
 * nearest.c
 *	  The targets that are nearest to each of several sources.
 *
 * The search is A*.  Its best heuristic is a node's distance to its nearest
 * target, which one solve of the transposed graph gives for all the sources.
 * That pays only if their searches would overlap.  Otherwise the heuristic is
 * the least distance to any node: zero if no weight is negative, and else
 * computed once for the graph, so that later problems need no solve.
 *
 * A negative path may lead from one target to another, so targets need not be
 * scanned in order of distance.  A scanned target is therefore queued again,
 * under its own distance, and is accepted when that entry is popped.
 *
 * Labels are in the graph's arithmetic, but keys are doubles.  A key is lowered
 * by more than its rounding error, and a node is scanned again if it improves.
 */
#include "core/questions/matrix.h"

#include "core/graph/array.h"
#include "core/questions/bounded_tree.h"

typedef struct NearLabel
{
	Total total; /* of the shortest path so far */
	NodeNum node;
	bool pending; /* improved since its last scan */
	bool scanned;
	bool accepted;
} NearLabel;

/* The two kinds of entry in the queue, as values of QueueItem.tie_break. */
enum
{
	TO_ACCEPT,
	TO_SCAN
};

/*
 * Returns each node's distance to its nearest target, in memory from "host", or
 * NULL if the solve fails.  With no targets, every node is one.
 */
static double *
distances_to(Nearest *nearest, Method method, NodeList targets, Host *host)
{
	Graph graph = *nearest->graph;
	Problem problem = {
		.method = method, .cycles = CYCLES_UNBOUNDED, .sources = targets};
	double *distances;

	graph.host = nearest->host;
	graph.tags = NULL;
	if (targets.count == 0)
		problem.sources = graph_all_nodes(&graph, nearest->host);
	nearest->solver = solver_create(graph_transpose(&graph));
	if (solver_solve(nearest->solver, &problem) != SOLVED)
		return NULL;
	distances = host_alloc(host, graph.nodes, sizeof(double));
	for (NodeNum node = 0; node < graph.nodes; node++)
	{
		host_poll(host);
		distances[node] = solver_distance(nearest->solver, node);
	}
	return distances;
}

/* Adopts the bounds, or returns false if they fail to bound some source. */
static bool
use_bounds(Nearest *nearest, const double *bounds, NodeList sources)
{
	nearest->bounds = bounds;
	for (uint32_t i = 0; bounds != NULL && i < sources.count; i++)
	{
		host_poll(nearest->host);
		if (bounds[sources.nodes[i]] == -INFINITY)
			return false;
	}
	return bounds != NULL;
}

bool
nearest_prepare_search(Nearest *nearest, const Problem *problem)
{
	Graph *graph = nearest->graph;
	NodeList targets = problem->targets;

	/* A search scans about k / targets.count of the graph. */
	bool searches_overlap = nearest->k < targets.count &&
							(uint64_t) problem->sources.count * nearest->k >
								2 * (uint64_t) targets.count;

	/* A search would miss an overflow that is beyond its last target. */
	if (!isfinite(2 * graph->largest * graph->nodes) ||
		(graph->negative && problem->method == METHOD_DIJKSTRA))
		return false;
	if (!searches_overlap)
	{
		if (!graph->negative)
			return true;
		if (graph->least_distances == NULL)
			graph->least_distances = distances_to(nearest, problem->method,
												  (NodeList){0}, graph->host);
		if (use_bounds(nearest, graph->least_distances, problem->sources))
			return true;
	}

	/* A negative cycle that leads to no target does not spoil these bounds. */
	return targets.count > 0 &&
		   use_bounds(
			   nearest,
			   distances_to(nearest, problem->method, targets, nearest->host),
			   problem->sources);
}

void
nearest_begin(Nearest *nearest, const Problem *problem)
{
	Host *host = nearest->host;

	if (problem->targets.count > 0 && problem->targets.count < nearest->k)
		nearest->k = problem->targets.count;
	nearest->labels = node_map(host, sizeof(NearLabel));
	nearest->queue = nearest->best = pqueue_empty(host, true);
	subgraph_init(&nearest->targets, nearest->graph, host,
				  problem->targets.count);
	for (uint32_t i = 0; i < problem->targets.count; i++)
	{
		host_poll(host);
		subgraph_add(&nearest->targets, problem->targets.nodes[i]);
	}
}

/* Keeps a target for as long as it is among the k nearest. */
static void
offer(Nearest *nearest, NodeNum node, double distance)
{
	PriorityQueue *best = &nearest->best;

	if (best->count == nearest->k)
	{
		if (distance >= -best->items[0].key.real)
			return;
		pqueue_pop(best);
	}
	pqueue_push(best, (QueueItem){.key.real = -distance,
								  .tie_break = NO_NODE - node,
								  .index = node});
}

/* Empties nearest->best into nearest->neighbors. */
static void
sort_neighbors(Nearest *nearest)
{
	nearest->count = (uint32_t) nearest->best.count;
	nearest->neighbors = array_grow(nearest->host, nearest->neighbors, 0,
									nearest->count, sizeof(Neighbor));
	while (nearest->best.count > 0)
	{
		QueueItem item = pqueue_pop(&nearest->best);

		nearest->neighbors[nearest->best.count] =
			(Neighbor){(NodeNum) item.index, -item.key.real};
	}
}

/* Returns the plain sum, as the solver would, and not the compensated one. */
static double
distance_of(const Graph *graph, const Total *total)
{
	return graph->floating ? total->sum : total_value(total, graph);
}

/*
 * Is the path shorter than the label's?  A scanned node could improve for ever
 * round a cycle that is negative by rounding, so it must gain more than that.
 */
static bool
improves(const Graph *graph, const Total *total, const NearLabel *label)
{
	if (!graph->floating)
		return total->units < label->total.units;
	return total->sum +
			   (label->scanned && graph->negative ? total->tolerance : 0) <
		   label->total.sum;
}

static void
relax(Nearest *nearest, NodeNum node, const Total *total)
{
	NearLabel *label = node_map_find(&nearest->labels, node);
	double bound = 0;
	double distance;

	if (label != NULL && !improves(nearest->graph, total, label))
		return;
	if (nearest->bounds != NULL)
		bound = nearest->bounds[node];
	if (bound == INFINITY)
		return;
	if (label == NULL)
	{
		label = node_map_add(&nearest->labels, node);
		*label = (NearLabel){.node = node};
	}
	label->total = *total;
	label->pending = true;
	distance = distance_of(nearest->graph, total);
	pqueue_push(
		&nearest->queue,
		(QueueItem){.key.real = distance + bound -
								NOISE_DOUBLE * (fabs(distance) + fabs(bound)),
					.tie_break = TO_SCAN,
					.pointer = label});
}

static void
scan(Nearest *nearest, NearLabel *label)
{
	const Graph *graph = nearest->graph;

	label->pending = false;
	label->scanned = true;
	nearest->scans++;
	if (nearest->targets.count == 0 ||
		subgraph_find(&nearest->targets, label->node) != NO_NODE)
		pqueue_push(&nearest->queue,
					(QueueItem){.key.real = distance_of(graph, &label->total),
								.tie_break = TO_ACCEPT,
								.pointer = label});
	for_each_arc(arc, graph, label->node)
	{
		Total total = label->total;

		host_poll(nearest->host);
		total_add(&total, graph, arc->weight);
		relax(nearest, arc->head, &total);
	}
}

/* Returns a distance beyond which total_exceeds forgives no path. */
static double
max_forgiven(const Nearest *nearest)
{
	const Graph *graph = nearest->graph;
	double limit = nearest->max_distance;
	double heaviest = graph->negative ? graph->largest : 0;

	if (!graph->floating || isinf(limit))
		return limit;
	return limit + (graph->nodes + 1.0) *
					   weight_tolerance(fabs(limit) + heaviest, graph->noise);
}

bool
nearest_search(Nearest *nearest, NodeNum source, uint64_t max_scans)
{
	const Graph *graph = nearest->graph;
	PriorityQueue *queue = &nearest->queue;
	double max_key = max_forgiven(nearest);

	node_map_clear(&nearest->labels);
	queue->count = nearest->best.count = 0;
	relax(nearest, source, &(Total){0});
	while (nearest->best.count < nearest->k && queue->count > 0 &&
		   queue->items[0].key.real <= max_key)
	{
		QueueItem item = pqueue_pop(queue);
		NearLabel *label = item.pointer;

		if (nearest->scans >= max_scans)
			return false;
		if (item.tie_break == TO_SCAN && label->pending)
			scan(nearest, label);
		else if (item.tie_break == TO_ACCEPT && !label->accepted &&
				 !total_exceeds(label->total, nearest->max_distance, graph))
		{
			label->accepted = true;
			offer(nearest, label->node, distance_of(graph, &label->total));
		}
	}
	sort_neighbors(nearest);
	return true;
}

/*
 * Is a distance of a matrix beyond max_distance?  Its path is not known, so a
 * floating-point distance gets the tolerance of one edge of that weight.
 */
static bool
is_too_far(const Nearest *nearest, double distance)
{
	Total total = {0};

	if (!nearest->graph->floating || distance <= nearest->max_distance)
		return distance > nearest->max_distance;
	total_add(&total, nearest->graph, (Weight){.real = distance});
	return total_exceeds(total, nearest->max_distance, nearest->graph);
}

uint32_t
nearest_select(Nearest *nearest, Matrix *matrix)
{
	NodeList candidates = matrix_candidates(matrix);

	nearest->best.count = 0;
	for (uint32_t i = 0; i < candidates.count; i++)
	{
		double distance = matrix_distance(matrix, candidates.nodes[i]);

		host_poll(nearest->host);
		if (distance != INFINITY && !is_too_far(nearest, distance))
			offer(nearest, candidates.nodes[i], distance);
	}
	sort_neighbors(nearest);
	return candidates.count;
}
