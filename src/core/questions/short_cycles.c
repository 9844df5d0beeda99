/*
 * short_cycles.c
 *	  The simple negative cycles of at most max_edges edges.
 *
 * For each seed in turn, a depth-first branch-and-bound search finds the cycles
 * through the seed, which is then removed so that no cycle is found twice.  A
 * path is pruned if its hop bound shows that it cannot close a negative cycle,
 * or one lighter than the k-th so far.  Where a bound is weak because its walk
 * repeats a node, that node is made critical.  The problem is NP-hard, and the
 * work is exponential at worst.
 *
 * Floating-point weights are searched with their rounding tolerance added.
 * This prunes cycles that only rounding puts below zero, or below the k-th.
 */
#include "core/questions/short_cycles.h"

#include "core/questions/cycle_seeds.h"
#include "core/questions/hop_bounds.h"

/* A node on the depth-first search's path. */
typedef struct PathFrame
{
	uint32_t node;
	Sum length;			  /* from the seed */
	const LocalArc *next; /* the arcs that are yet to be tried */
	const LocalArc *end;
} PathFrame;

typedef struct CycleSearch
{
	const Graph *graph;
	Host *host;
	bool from_lowest; /* rotate each cycle to start at its lowest id? */
	uint32_t max_edges;
	Subgraph subgraph;
	LocalGraph in;
	LocalGraph out;
	HopBounds bounds;

	PathFrame *stack;	  /* stack[0] is the seed */
	bool *on_path;		  /* per local node */
	CriticalSet visited;  /* the critical nodes on the path */
	uint64_t wasted_work; /* since the last cycle, critical node or seed */
	uint32_t *arcs;		  /* the buffer of offer_cycle */
	Sum threshold;		  /* a cycle must weigh less: zero, or the k-th total */
	TopK *cycles;
	bool overflowed;
} CycleSearch;

/* Offers the cycle that the first "count" frames have just closed. */
static void
offer_cycle(CycleSearch *search, uint32_t count)
{
	const Graph *graph = search->graph;
	const NodeNum *nodes = search->subgraph.nodes;
	const PathFrame *stack = search->stack;
	uint32_t first = 0;
	ArcPath path;
	Total total;

	for (uint32_t i = 1; search->from_lowest && i < count; i++)
	{
		host_poll(search->host);
		if (ids_before(&search->subgraph.graph->ids, nodes[stack[i].node],
					   nodes[stack[first].node]))
			first = i;
	}
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(search->host);
		search->arcs[i < first ? i + count - first : i - first] =
			stack[i].next[-1].arc;
	}

	path = (ArcPath){nodes[stack[first].node], count, search->arcs};
	total = arc_path_total(graph, search->host, path);
	search->overflowed |= isinf(total.sum) != 0;
	if (!total_is_negative(&total, graph))
		return;
	search->wasted_work = 0;
	top_k_offer(search->cycles, path,
				graph->floating ? (Sum){.real = total_value(&total, graph)}
								: (Sum){.units = total.units});
	if (top_k_is_full(search->cycles))
		search->threshold = top_k_worst(search->cycles);
}

/* Returns the first of the sorted arcs whose head is not below "node". */
static const LocalArc *
first_arc_to(const LocalArc *arc, const LocalArc *end, uint32_t node)
{
	while (arc < end)
	{
		const LocalArc *middle = arc + (end - arc) / 2;

		if (middle->node < node)
			arc = middle + 1;
		else
			end = middle;
	}
	return arc;
}

static void
push_frame(CycleSearch *search, uint32_t depth, uint32_t node, Sum length)
{
	const LocalGraph *out = &search->out;
	PathFrame *frame = &search->stack[depth];

	*frame = (PathFrame){node, length, out->arcs + out->first[node],
						 out->arcs + out->first[node + 1]};
	search->on_path[node] = true;
	search->visited |= search->bounds.critical_bit[node];

	/* The last edge must return to the seed. */
	if (depth + 1 == search->max_edges)
	{
		uint32_t seed = search->stack[0].node;

		frame->next = first_arc_to(frame->next, frame->end, seed);
		frame->end = first_arc_to(frame->next, frame->end, seed + 1);
	}
	search->wasted_work += 1 + (frame->end - frame->next);
}

/* Consumes and returns the frame's next arc that is not pruned, or NULL. */
static ALWAYS_INLINE const LocalArc *
next_arc(CycleSearch *search, PathFrame *frame, uint32_t edges_left,
		 bool floating)
{
	uint32_t seed = search->stack[0].node;

	for (const LocalArc *arc = frame->next; arc < frame->end; arc++)
	{
		Sum bound = sum_extend(frame->length, arc->weight, floating);

		host_poll(search->host);
		if (arc->node != seed)
		{
			const HopLabel *label = hop_bounds_get(&search->bounds, arc->node,
												   edges_left, search->visited);

			if (label == NULL || search->on_path[arc->node])
				continue;
			bound = sum_add(bound, label->weight, floating);
		}
		if (sum_less(bound, search->threshold, floating))
		{
			frame->next = arc + 1;
			return arc;
		}
	}
	return NULL;
}

/* Returns the first node repeated by the path and then the walk, or NO_NODE. */
static uint32_t
find_repeated_node(CycleSearch *search, const HopLabel *label)
{
	const HopLabel *labels = search->bounds.labels.items;
	size_t first = label - labels;
	size_t last;

	for (last = first; last != NO_LABEL && !search->on_path[labels[last].node];
		 last = labels[last].rest)
	{
		host_poll(search->host);
		search->on_path[labels[last].node] = true;
	}
	for (size_t i = first; i != last; i = labels[i].rest)
	{
		host_poll(search->host);
		search->on_path[labels[i].node] = false;
	}
	return last != NO_LABEL ? labels[last].node : NO_NODE;
}

/*
 * Called before the path is extended to "node".  If the search has wasted more
 * work than the bounds cost to compute, and the node's bound comes from a walk
 * that repeats some node, makes the repeated node critical.
 */
static void
tighten_bounds(CycleSearch *search, uint32_t node, uint32_t edges_left)
{
	HopBounds *bounds = &search->bounds;
	uint32_t repeated;

	if (search->wasted_work <= bounds->work ||
		bounds->ncritical == MAX_CRITICAL)
		return;
	repeated = find_repeated_node(
		search, hop_bounds_get(bounds, node, edges_left, search->visited));
	if (repeated == NO_NODE)
		return;
	hop_bounds_add_critical(bounds, repeated);
	if (search->on_path[repeated])
		search->visited |= bounds->critical_bit[repeated];
	search->wasted_work = 0;
}

/*
 * Does any arc lead from the node to one that has not been a seed?  If not, we
 * skip its bounds, which on a long ring would take quadratic time in all.
 */
static bool
has_remaining_arc(const CycleSearch *search, uint32_t node)
{
	for_each_local_arc(arc, &search->out, node)
	{
		host_poll(search->host);
		if (!hop_bounds_was_target(&search->bounds, arc->node))
			return true;
	}
	return false;
}

static void
search_from(CycleSearch *search, uint32_t seed)
{
	bool floating = search->graph->floating;
	uint32_t depth = 0;

	hop_bounds_set_target(
		&search->bounds, seed,
		has_remaining_arc(search, seed) ? search->max_edges - 1 : 0);
	search->wasted_work = 0;
	push_frame(search, depth++, seed, (Sum){0});
	while (depth > 0 && !search->overflowed)
	{
		PathFrame *frame = &search->stack[depth - 1];
		uint32_t edges_left = search->max_edges - depth;
		const LocalArc *arc = floating
								  ? next_arc(search, frame, edges_left, true)
								  : next_arc(search, frame, edges_left, false);

		host_poll(search->host);
		if (arc == NULL)
		{
			search->on_path[frame->node] = false;
			search->visited &= ~search->bounds.critical_bit[frame->node];
			depth--;
		}
		else if (arc->node == seed)
			offer_cycle(search, depth);
		else
		{
			tighten_bounds(search, arc->node, edges_left);
			push_frame(search, depth++, arc->node,
					   sum_extend(frame->length, arc->weight, floating));
		}
	}
}

/* Makes a subgraph of all nodes, and of the arcs within strong components. */
static void
use_whole_graph(CycleSearch *search, Solver *solver)
{
	const Graph *graph = search->graph;
	uint32_t *components =
		host_alloc(search->host, graph->nodes, sizeof(uint32_t));

	solver_components(solver, components);
	subgraph_init(&search->subgraph, graph, search->host, graph->nodes);
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(search->host);
		subgraph_add(&search->subgraph, node);
	}
	search->in = subgraph_in_arcs(&search->subgraph, components);
	host_free(search->host, components);
}

/* Makes a subgraph of the nodes in reach of "through", its local node 0. */
static void
use_neighborhood(CycleSearch *search, NodeNum through)
{
	Subgraph *subgraph = &search->subgraph;
	uint32_t local = 0;

	subgraph_init(subgraph, search->graph, search->host, 1);
	subgraph_add(subgraph, through);
	for (uint32_t edges = 1;
		 edges < search->max_edges && local < subgraph->count; edges++)
		for (uint32_t end = subgraph->count; local < end; local++)
			for_each_arc(arc, search->graph, subgraph->nodes[local])
			{
				host_poll(search->host);
				subgraph_add(subgraph, arc->head);
			}
	search->in = subgraph_in_arcs(subgraph, NULL);
}

static void
prepare_search(CycleSearch *search)
{
	const Graph *graph = search->graph;
	Host *host = search->host;
	uint32_t nodes = search->subgraph.count;

	for (uint32_t i = 0; graph->floating && i < search->in.first[nodes]; i++)
	{
		double *weight = &search->in.arcs[i].weight.real;

		host_poll(host);
		*weight += weight_tolerance(*weight, graph->noise);
	}
	search->out = local_graph_transpose(&search->in, host);
	hop_bounds_init(&search->bounds, &search->in, graph->floating, host);

	if (search->max_edges > nodes)
		search->max_edges = nodes;
	search->stack = host_alloc(host, search->max_edges, sizeof(PathFrame));
	search->arcs = host_alloc(host, search->max_edges, sizeof(uint32_t));
	search->on_path = array_filled(host, nodes, sizeof(bool), 0);
}

Outcome
short_cycles_solve(Solver *solver, const Graph *graph, Host *host,
				   const CyclesQuery *query, TopK *cycles)
{
	CycleSearch search = {.graph = graph,
						  .host = host,
						  .from_lowest = query->through == NO_NODE,
						  .max_edges = query->max_edges,
						  .cycles = cycles};

	top_k_init(cycles, graph, host, query->k);
	if (graph->negative && query->through != NO_NODE)
	{
		use_neighborhood(&search, query->through);
		prepare_search(&search);
		search_from(&search, 0);
	}
	else if (graph->negative)
	{
		NodeList seeds;

		use_whole_graph(&search, solver);
		prepare_search(&search);
		seeds = find_cycle_seeds(&search.out, graph->floating, host);
		for (uint32_t i = 0; i < seeds.count && !search.overflowed; i++)
			search_from(&search, seeds.nodes[i]);
	}
	top_k_sort(cycles);
	return search.overflowed ? OUT_OF_RANGE : SOLVED;
}
