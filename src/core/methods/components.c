/*
 * components.c
 *	  A topological order of the strongly connected components.
 *
 * Tarjan's algorithm, without recursion, and with one number per node as
 * Pearce suggests: a node's mark is its place among the unfinished nodes,
 * lowered to that of any such node it is found to reach.  A node whose mark was
 * never lowered leads a component.
 */
#include "core/methods/state.h"

#define FINISHED UINT32_MAX /* a mark that lowers no other */

/* A small component has at most so many nodes, and one in so many of all. */
#define MAX_SMALL_COMPONENT 64
#define SMALL_COMPONENT_SHARE 1024

typedef struct Search
{
	Solver *solver;
	uint32_t discovered;
	uint32_t depth; /* of solver->frames */
	uint32_t loose; /* nodes in solver->spare, whose leader is unfinished */
	bool only_if_small;

	/* The marks that the latest cycles have tied into one component. */
	uint32_t lowest_tied;
	uint32_t highest_tied;
} Search;

static inline uint32_t
next_mark(const Search *search)
{
	return search->depth + search->loose + 1;
}

/*
 * Notes a cycle through the nodes of these marks, and tells whether the search
 * is to give up for the size of their component.
 */
static inline bool
ties_too_many(Search *search, uint32_t lowest, uint32_t highest)
{
	uint32_t size;

	if (lowest > search->highest_tied || lowest < search->lowest_tied)
		search->lowest_tied = lowest;
	search->highest_tied = highest;
	size = highest - search->lowest_tied + 1;
	return search->only_if_small &&
		   (size > MAX_SMALL_COMPONENT ||
			size > search->solver->graph.nodes / SMALL_COMPONENT_SHARE);
}

static inline void
discover(Search *search, NodeNum node)
{
	Solver *solver = search->solver;

	solver->marks[node] = next_mark(search);
	search->discovered++;
	solver->flags[node] = REACHED | HELD | LEADER;
	solver->parents[node] = NO_NODE;
	solver->frames[search->depth++] = (Frame){node, solver->graph.first[node]};
	count_scan(solver, graph_degree(&solver->graph, node));
}

static inline void
emit(Solver *solver, NodeNum node)
{
	solver->marks[node] = FINISHED;
	solver->reached.nodes[solver->reached.count++] = node;
}

static inline void
finish(Search *search, NodeNum node)
{
	Solver *solver = search->solver;

	search->depth--;
	if (!(solver->flags[node] & LEADER))
	{
		solver->spare[search->loose++] = node;
		return;
	}
	if (search->highest_tied >= solver->marks[node])
		search->highest_tied = solver->marks[node] - 1;
	while (search->loose > 0 &&
		   solver->marks[solver->spare[search->loose - 1]] >=
			   solver->marks[node])
	{
		host_poll(solver->host);
		emit(solver, solver->spare[--search->loose]);
		solver->flags[node] |= CYCLIC;
	}
	emit(solver, node);
}

/*
 * The search may run down one path through the whole graph before it tries a
 * second arc, and so find a cycle late.  Looking at all the arcs of its first
 * nodes finds one early, at little cost to a graph that has none.
 */
static bool
closes_cycle_early(Search *search, NodeNum node)
{
	const Solver *solver = search->solver;

	if (search->discovered > solver->graph.nodes / 64)
		return false;
	for_each_arc(arc, &solver->graph, node)
	{
		uint32_t mark = solver->marks[arc->head];

		host_poll(solver->host);
		if (mark != 0 && mark != FINISHED && arc->head != node &&
			ties_too_many(search, mark, next_mark(search)))
			return true;
	}
	return false;
}

/* False if it stopped at a component that is not small. */
static bool
search_from(Search *search, NodeNum source)
{
	Solver *solver = search->solver;
	const Arc *arcs = solver->graph.arcs;
	uint32_t *marks = solver->marks;

	discover(search, source);
	while (search->depth > 0)
	{
		Frame *frame = &solver->frames[search->depth - 1];
		NodeNum node = frame->node;
		uint32_t end = solver->graph.first[node + 1];
		uint32_t i;

		/* The arc to a child is seen again when the child has finished. */
		host_poll(solver->host);
		for (i = frame->next_arc; i < end && marks[arcs[i].head] != 0; i++)
		{
			NodeNum head = arcs[i].head;

			host_poll(solver->host);
			if (marks[head] == FINISHED)
				continue;
			if (head == node)
				solver->flags[node] |= CYCLIC;
			else if (marks[head] < marks[node])
			{
				if (ties_too_many(search, marks[head], next_mark(search) - 1))
					return false;
				marks[node] = marks[head];
				solver->flags[node] &= ~LEADER;
			}
		}
		frame->next_arc = i;
		if (i == end)
			finish(search, node);
		else if (search->only_if_small &&
				 closes_cycle_early(search, arcs[i].head))
			return false;
		else
			discover(search, arcs[i].head);
	}
	return true;
}

/*
 * Fills solver->reached, which must be empty, with all that the sources reach:
 * component by component, each after its predecessors.  Every node is HELD.
 *
 * If only_if_small, returns false, with nothing reached, at the first sign of a
 * component that is not small.  Most graphs that have one show it within a few
 * steps.
 */
bool
order_components(Solver *solver, NodeList sources, bool only_if_small)
{
	Search search = {.solver = solver, .only_if_small = only_if_small};
	NodeList *order = &solver->reached;
	bool complete = true;

	need_frames(solver);
	need_marks(solver);
	for (uint32_t i = 0; i < sources.count && complete; i++)
	{
		host_poll(solver->host);
		if (solver->marks[sources.nodes[i]] == 0)
			complete = search_from(&search, sources.nodes[i]);
	}
	while (search.depth > 0)
	{
		host_poll(solver->host);
		emit(solver, solver->frames[--search.depth].node);
	}
	while (search.loose > 0)
	{
		host_poll(solver->host);
		emit(solver, solver->spare[--search.loose]);
	}
	clear_marks(solver, *order);
	if (!complete)
	{
		forget_labels(solver);
		return false;
	}

	/* Components finish after their successors. */
	for (uint32_t i = 0; i < order->count / 2; i++)
	{
		NodeNum node = order->nodes[i];

		host_poll(solver->host);
		order->nodes[i] = order->nodes[order->count - 1 - i];
		order->nodes[order->count - 1 - i] = node;
	}
	return true;
}
