/*
 * spur_path.c
 *	  The search for a spur path in Yen's algorithm.
 *
 * This is A* (Hart, Nilsson and Raphael, 1968) on reduced costs.  Ties go to
 * the node with the fewest edges left, so the search runs straight to the
 * source once nothing blocks it, however many paths tie.
 *
 * Under a limit on edges a node may be scanned once for each number of edges.
 * A label is dropped if it is dominated: if a scanned label of its node has no
 * more cost and no more edges.  That also keeps every path simple.
 */
#include "core/questions/spur_path.h"

/* The labels that every search may create, on top of Deviation.work_budget. */
#define MIN_WORK_BUDGET 256

/*
 * A path from the target back to a node.  The label at index 0 is the root
 * path.
 */
typedef struct SpurLabel
{
	uint32_t node;
	uint32_t edges;		 /* the path's edges; zero unless they are limited */
	Sum cost;			 /* the path's reduced cost */
	const LocalArc *arc; /* the arc that extended the parent */
	size_t parent;		 /* index of the label that this one extends */
	size_t older;		 /* the node's previous scanned label, or NO_LABEL */
} SpurLabel;

/* A label with its A* estimate. */
typedef struct EvaluatedLabel
{
	SpurLabel label;
	HeuristicValue rest; /* for the rest of the path, to the source */
	Sum bound;			 /* label.cost + rest.cost: the key in the queue */
} EvaluatedLabel;

struct SpurSearch
{
	Host *host;
	bool floating;
	Heuristic *heuristic;

	/*
	 * The number of labels so far whose estimate assumed more edges than the
	 * limit allows.  Those are the labels that a tightened heuristic might
	 * save.
	 */
	uint64_t over_limit;

	const YenPath *path; /* the path that "positions" describes, or NULL */

	/*
	 * Per local node: its number of edges from the target along "path", or
	 * UINT32_MAX if it is not on that path.
	 */
	uint32_t *positions;

	bool *banned; /* per in-arc: the current deviation bans it */

	PriorityQueue queue; /* of indexes into "labels", keyed by bound */
	VECTOR(SpurLabel) labels;
	size_t *newest; /* each local node's last scanned label, or NO_LABEL */
};

SpurSearch *
spur_search_create(Heuristic *heuristic)
{
	Host *host = heuristic->host;
	uint32_t nodes = heuristic->in.nodes;
	SpurSearch *search = host_alloc(host, 1, sizeof(SpurSearch));

	*search = (SpurSearch){.host = host,
						   .floating = heuristic->floating,
						   .heuristic = heuristic,
						   .queue = pqueue_empty(host, heuristic->floating)};
	search->positions = array_filled(host, nodes, sizeof(uint32_t), 0xFF);
	search->positions[heuristic->target] = 0;
	search->banned =
		array_filled(host, heuristic->in.first[nodes], sizeof(bool), 0);
	search->newest = array_filled(host, nodes, sizeof(size_t), 0xFF);
	return search;
}

/* Records the path's nodes in search->positions, or erases them. */
static void
set_positions(SpurSearch *search, const YenPath *path, bool set)
{
	for (uint32_t i = 0; path != NULL && i < path->count; i++)
	{
		host_poll(search->host);
		search->positions[path->arcs[i]->node] = set ? i + 1 : UINT32_MAX;
	}
}

/* Sets or clears search->banned for the deviation's banned arcs. */
static void
set_bans(SpurSearch *search, const Deviation *deviation, bool set)
{
	uint32_t next = deviation->root_edges;

	for (const YenPath *path = deviation->path; path != NULL;
		 path = path->parent)
	{
		host_poll(search->host);
		search->banned[path->arcs[next] - search->heuristic->in.arcs] = set;
		if (path->root_edges != next)
			break;
	}
}

/*
 * Sets the deviation's bans, which the caller must clear, and makes the label
 * of its root path.  Returns false if the source is too many edges away.
 */
static bool
begin_deviation(SpurSearch *search, const Deviation *deviation,
				EvaluatedLabel *root)
{
	if (search->path != deviation->path)
	{
		set_positions(search, search->path, false);
		set_positions(search, deviation->path, true);
		search->path = deviation->path;
	}
	Assert(search->positions[deviation->spur_node] == deviation->root_edges);
	set_bans(search, deviation, true);

	root->label = (SpurLabel){
		.node = deviation->spur_node,
		.edges = search->heuristic->limited ? deviation->root_edges : 0,
		.cost = deviation->root_cost};
	if (!heuristic_evaluate(search->heuristic, root->label.node,
							root->label.edges, &root->rest))
		return false;
	root->bound = sum_add(root->label.cost, root->rest.cost, search->floating);
	return true;
}

static inline bool
is_dominated(const SpurSearch *search, const SpurLabel *label)
{
	const SpurLabel *labels = search->labels.items;

	for (size_t i = search->newest[label->node]; i != NO_LABEL;
		 i = labels[i].older)
		if (labels[i].edges <= label->edges &&
			!sum_less(label->cost, labels[i].cost, search->floating))
			return true;
	return false;
}

/*
 * Extends a label by an arc.  Returns false if the arc is banned, returns to
 * the root path, or leaves too few edges; or if the new label is dominated.
 *
 * The new bound is the old one plus a difference, and is not summed afresh.
 * That difference is exactly zero along the heuristic's own path, so rounding
 * does not separate paths that tie.
 */
static inline bool
extend_label(const SpurSearch *search, const Deviation *deviation,
			 const EvaluatedLabel *from, const LocalArc *arc,
			 EvaluatedLabel *to)
{
	const Heuristic *heuristic = search->heuristic;
	bool floating = search->floating;
	uint32_t edges = from->label.edges + heuristic->limited;
	Sum cost;

	host_poll(search->host);
	if (search->positions[arc->node] <= deviation->root_edges ||
		search->banned[arc - heuristic->in.arcs] ||
		!heuristic_evaluate(heuristic, arc->node, edges, &to->rest))
		return false;

	cost = heuristic_reduced_cost(heuristic, arc->node, from->label.node,
								  arc->weight);
	to->label = (SpurLabel){.node = arc->node,
							.edges = edges,
							.cost = sum_add(from->label.cost, cost, floating),
							.arc = arc};
	cost = sum_add(to->rest.cost, cost, floating);
	to->bound = sum_add(from->bound,
						sum_excess(cost, from->rest.cost, floating), floating);
	return !is_dominated(search, &to->label);
}

bool
spur_lower_bound(SpurSearch *search, const Deviation *deviation, Sum *bound)
{
	EvaluatedLabel root;
	EvaluatedLabel next;
	bool found = false;

	if (begin_deviation(search, deviation, &root))
		for_each_local_arc(arc, &search->heuristic->in, root.label.node)
		{
			if (!extend_label(search, deviation, &root, arc, &next))
				continue;
			if (!found || sum_less(next.bound, *bound, search->floating))
				*bound = next.bound;
			found = true;
		}
	set_bans(search, deviation, false);
	return found;
}

static inline void
push_label(SpurSearch *search, EvaluatedLabel *next, size_t parent)
{
	next->label.parent = parent;
	*vector_push(search->host, &search->labels) = next->label;
	pqueue_push(&search->queue, (QueueItem){.key = next->bound,
											.tie_break = next->rest.edges,
											.index = search->labels.count - 1});
	search->over_limit +=
		next->label.edges + next->rest.edges > search->heuristic->max_edges;
}

static void
scan_label(SpurSearch *search, const Deviation *deviation, QueueItem item)
{
	SpurLabel *label = &search->labels.items[item.index];
	EvaluatedLabel from = {.label = *label, .bound = item.key};
	EvaluatedLabel next;

	label->older = search->newest[label->node];
	search->newest[label->node] = item.index;
	heuristic_evaluate(search->heuristic, label->node, label->edges,
					   &from.rest);
	for_each_local_arc(arc, &search->heuristic->in, from.label.node)
	{
		if (extend_label(search, deviation, &from, arc, &next))
			push_label(search, &next, item.index);
	}
}

/* Joins the root path to the spur path that ends with the label "last". */
static const YenPath *
make_path(const SpurSearch *search, const Deviation *deviation, size_t last)
{
	const SpurLabel *labels = search->labels.items;
	uint32_t count = deviation->root_edges;
	YenPath *path;

	for (size_t i = last; i > 0; i = labels[i].parent)
	{
		host_poll(search->host);
		count++;
	}
	path = host_alloc(search->host, 1,
					  sizeof(YenPath) + count * sizeof(LocalArc *));
	*path = (YenPath){deviation->path, deviation->root_edges, count};
	while (count-- > 0)
	{
		host_poll(search->host);
		path->arcs[count] =
			last > 0 ? labels[last].arc : deviation->path->arcs[count];
		last = labels[last].parent;
	}
	return path;
}

/* Has the weak heuristic wasted enough work to pay for tightening it? */
static bool
should_tighten(const SpurSearch *search)
{
	const Heuristic *heuristic = search->heuristic;

	return heuristic->limited && !heuristic->tightened &&
		   search->over_limit > heuristic->in.nodes;
}

/*
 * Runs the search, and returns as spur_find_path does.
 *
 * The search is "overtaken" once its bound exceeds that of a queued deviation.
 * It then continues only within its work budget, since it might scan the whole
 * graph for a path that is never needed.  The budget doubles each time that the
 * deviation is put back, which bounds the repeated work.
 */
static const YenPath *
run_astar(SpurSearch *search, Deviation *deviation, PriorityQueue *deviations)
{
	while (search->queue.count > 0)
	{
		QueueItem next = pqueue_pop(&search->queue);
		const SpurLabel *label = &search->labels.items[next.index];
		bool arrived = label->node == LOCAL_SOURCE;
		bool overtaken =
			deviations->count > 0 &&
			sum_less(deviations->items[0].key, next.key, search->floating);

		if (is_dominated(search, label))
			continue;
		if (arrived && !overtaken)
			return make_path(search, deviation, next.index);
		if (arrived || should_tighten(search) ||
			(overtaken &&
			 search->labels.count > MIN_WORK_BUDGET + deviation->work_budget))
		{
			deviation->work_budget = 2 * search->labels.count;
			pqueue_push(deviations,
						(QueueItem){.key = next.key, .pointer = deviation});
			return NULL;
		}
		scan_label(search, deviation, next);
	}
	return NULL;
}

const YenPath *
spur_find_path(SpurSearch *search, Deviation *deviation,
			   PriorityQueue *deviations)
{
	EvaluatedLabel root;
	const YenPath *path;

	if (should_tighten(search))
		heuristic_tighten(search->heuristic);
	if (begin_deviation(search, deviation, &root))
		push_label(search, &root, 0);
	path = run_astar(search, deviation, deviations);
	set_bans(search, deviation, false);

	search->queue.count = 0;
	while (search->labels.count > 0)
	{
		host_poll(search->host);
		search->newest[search->labels.items[--search->labels.count].node] =
			NO_LABEL;
	}
	return path;
}
