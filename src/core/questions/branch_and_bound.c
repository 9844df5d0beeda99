/*
 * branch_and_bound.c
 *	  The lightest simple paths or cycles of at most max_edges edges.
 *
 * This is a depth-first branch-and-bound search.  A path is pruned if its bound
 * from hop_bounds.c shows that it cannot end lighter than the k-th best so far,
 * or, for a cycle, below zero.  Where a bound is weak because its walk repeats
 * a node, that node is made critical, which forbids the repetition.  The
 * problem is NP-hard, and the work is exponential at worst.
 *
 * Floating-point weights are searched with their weight_tolerance added.  This
 * prunes paths that only rounding puts below zero, or below the k-th best.
 */
#include "core/questions/top_k.h"

/* A node on the depth-first search's path. */
typedef struct PathFrame
{
	uint32_t node;		   /* a local node */
	Sum length;			   /* the path's weight up to this node */
	const LocalArc *taken; /* the arc to the next frame; NULL at first */
	const LocalArc *best;  /* the arc that next_arc took first, or NULL */
	const LocalArc *next;  /* the arcs from here to "end" are yet to try */
	const LocalArc *end;
} PathFrame;

/* Offers search->found the path that the first "count" frames complete. */
static void
offer_path(PathSearch *search, uint32_t count)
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
		if (ids_before(&graph->ids, nodes[stack[i].node],
					   nodes[stack[first].node]))
			first = i;
	}
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(search->host);
		search->arcs[i < first ? i + count - first : i - first] =
			stack[i].taken->arc;
	}

	path = (ArcPath){nodes[stack[first].node], count, search->arcs};
	total = arc_path_total(graph, search->host, path);
	search->overflowed |= isinf(total.sum) != 0;
	if (search->cycles && !total_is_negative(&total, graph))
		return;

	/* Rank by the same total that walk_arc_path will report. */
	if (search->cycles && graph->floating)
		total.sum = total_value(&total, graph);
	search->wasted_work = 0;
	top_k_offer(search->found, path,
				graph->floating ? (Sum){.real = total.sum}
								: (Sum){.units = total.units});
	if (top_k_is_full(search->found))
		search->threshold = top_k_worst(search->found);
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
push_frame(PathSearch *search, uint32_t depth, uint32_t node, Sum length)
{
	const LocalGraph *out = &search->out;
	PathFrame *frame = &search->stack[depth];

	*frame = (PathFrame){.node = node,
						 .length = length,
						 .next = out->arcs + out->first[node],
						 .end = out->arcs + out->first[node + 1]};
	search->on_path[node] = true;
	search->visited |= search->bounds.critical_bit[node];

	/* The last edge must lead to the target. */
	if (depth + 1 == search->max_edges)
	{
		uint32_t target = search->bounds.target;

		frame->next = first_arc_to(frame->next, frame->end, target);
		frame->end = first_arc_to(frame->next, frame->end, target + 1);
	}
	search->wasted_work += 1 + (frame->end - frame->next);
}

/*
 * Sets *bound to a lower bound on the weight of the paths that continue from
 * the frame by this arc.  Returns false if they can all be pruned.
 */
static ALWAYS_INLINE bool
bound_arc(const PathSearch *search, const PathFrame *frame, const LocalArc *arc,
		  uint32_t edges_left, bool floating, Sum *bound)
{
	*bound = sum_extend(frame->length, arc->weight, floating);
	host_poll(search->host);
	if (arc->node != search->bounds.target)
	{
		const HopLabel *label = hop_bounds_get(&search->bounds, arc->node,
											   edges_left, search->visited);

		if (label == NULL || search->on_path[arc->node])
			return false;
		*bound = sum_add(*bound, label->weight, floating);
	}
	return sum_less(*bound, search->threshold, floating);
}

/*
 * Consumes and returns the frame's next arc that is not pruned, or NULL.
 *
 * A search for routes begins with no threshold, and might improve on a poor
 * route in exponentially many small steps.  So it first takes the arc with the
 * least bound.
 */
static ALWAYS_INLINE const LocalArc *
next_arc(PathSearch *search, PathFrame *frame, uint32_t edges_left,
		 bool floating)
{
	Sum bound;

	if (!search->cycles && frame->taken == NULL)
	{
		Sum least = search->threshold;

		for (const LocalArc *arc = frame->next; arc < frame->end; arc++)
			if (bound_arc(search, frame, arc, edges_left, floating, &bound) &&
				sum_less(bound, least, floating))
			{
				least = bound;
				frame->best = arc;
			}
		return frame->best;
	}
	for (const LocalArc *arc = frame->next; arc < frame->end; arc++)
		if (bound_arc(search, frame, arc, edges_left, floating, &bound) &&
			arc != frame->best)
		{
			frame->next = arc + 1;
			return arc;
		}
	return NULL;
}

/*
 * Follows the label's walk, and returns its first node that is on the search's
 * path or earlier on the walk.  Returns NO_NODE if there is none.
 */
static uint32_t
find_repeated_node(PathSearch *search, const HopLabel *label)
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
tighten_bounds(PathSearch *search, uint32_t node, uint32_t edges_left)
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
 * Does the node have an arc to a node that search_cycles has not removed?  If
 * not, it is on no cycle and needs no bounds.  On a long ring, computing them
 * for every node would take quadratic time.
 */
static bool
has_remaining_arc(const PathSearch *search, uint32_t node)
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
search_from(PathSearch *search, uint32_t start)
{
	bool floating = search->graph->floating;
	uint32_t depth = 0;

	search->wasted_work = 0;
	push_frame(search, depth++, start, (Sum){0});
	while (depth > 0 && !search->overflowed)
	{
		PathFrame *frame = &search->stack[depth - 1];
		uint32_t edges_left = search->max_edges - depth;
		const LocalArc *arc = floating
								  ? next_arc(search, frame, edges_left, true)
								  : next_arc(search, frame, edges_left, false);

		host_poll(search->host);
		frame->taken = arc;
		if (arc == NULL)
		{
			search->on_path[frame->node] = false;
			search->visited &= ~search->bounds.critical_bit[frame->node];
			depth--;
		}
		else if (arc->node == search->bounds.target)
			offer_path(search, depth);
		else
		{
			tighten_bounds(search, arc->node, edges_left);
			push_frame(search, depth++, arc->node,
					   sum_extend(frame->length, arc->weight, floating));
		}
	}
}

void
path_search_prepare(PathSearch *search)
{
	const Graph *graph = search->graph;
	Host *host = search->host;
	uint32_t nodes = search->subgraph.count;

	/* Routes need no tolerance if their sums are integers below 2^53. */
	bool add_tolerance =
		graph->floating &&
		!(!search->cycles && graph->whole &&
		  graph->largest * fmin(nodes, search->max_edges) < 0x1p53);

	for (uint32_t i = 0; add_tolerance && i < search->in.first[nodes]; i++)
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

void
search_cycles(PathSearch *search, uint32_t start)
{
	Assert(search->cycles);
	hop_bounds_set_target(
		&search->bounds, start,
		has_remaining_arc(search, start) ? search->max_edges - 1 : 0);
	search_from(search, start);
}

void
search_routes(PathSearch *search, uint32_t source, uint32_t target)
{
	Assert(!search->cycles && source != target);
	search->threshold = infinite_sum(1, search->graph->floating);

	/* Making the source a target first removes it from all later walks. */
	hop_bounds_set_target(&search->bounds, source, 0);
	search->bounds.edges_before =
		breadth_first_depths(&search->out, source, search->host);
	hop_bounds_set_target(&search->bounds, target, search->max_edges);
	search_from(search, source);
}
