/*
 * components.c
 *	  A topological order of the strong components, in O(n + m).
 *
 * This is Tarjan's algorithm (1972) without recursion, and with Pearce's single
 * number per node: a node's mark is its position among the unfinished nodes,
 * lowered to the mark of any unfinished node that it reaches.  A node whose
 * mark is never lowered is the root of a component.
 */
#include "core/solver/driver.h"

#define FINISHED UINT32_MAX /* the mark of a node in a completed component */

typedef struct ComponentSearch
{
	Solver *solver;
	uint32_t discovered; /* number of nodes visited so far */
	uint32_t depth;		 /* number of frames in solver->frames */

	/*
	 * The number of nodes in solver->scratch.  It holds the nodes that have
	 * left the search path, but whose component is not complete.
	 */
	uint32_t stacked;

	bool only_if_small;

	/*
	 * The nodes with marks in this range are known to be in one component, that
	 * of the latest cycle.  This gives a lower bound on the component's size.
	 */
	uint32_t cycle_lowest;
	uint32_t cycle_highest;
} ComponentSearch;

static inline uint32_t
next_mark(const ComponentSearch *search)
{
	return search->depth + search->stacked + 1;
}

/*
 * Records a cycle through the nodes with marks lowest to highest.  Returns true
 * if the search must give up because their component is not small.
 */
static inline bool
note_cycle(ComponentSearch *search, uint32_t lowest, uint32_t highest)
{
	uint32_t size;

	if (lowest > search->cycle_highest || lowest < search->cycle_lowest)
		search->cycle_lowest = lowest;
	search->cycle_highest = highest;
	size = highest - search->cycle_lowest + 1;
	return search->only_if_small &&
		   (size > MAX_SMALL_COMPONENT ||
			size > search->solver->graph.nodes / SMALL_COMPONENT_DIVISOR);
}

static inline void
discover(ComponentSearch *search, NodeNum node)
{
	Solver *solver = search->solver;

	solver->marks[node] = next_mark(search);
	search->discovered++;
	solver->flags[node] = REACHED | INACTIVE | COMPONENT_ROOT;
	solver->parents[node] = NO_NODE;
	solver->frames[search->depth++] =
		(DfsFrame){node, solver->graph.first[node]};
	count_scan(solver, graph_degree(&solver->graph, node));
}

/* Appends the node to the output, solver->reached. */
static inline void
emit(Solver *solver, NodeNum node)
{
	solver->marks[node] = FINISHED;
	solver->reached.nodes[solver->reached.count++] = node;
}

/* Leaves a fully searched node.  If it is a root, emits its component. */
static inline void
finish(ComponentSearch *search, NodeNum node)
{
	Solver *solver = search->solver;

	search->depth--;
	if (!(solver->flags[node] & COMPONENT_ROOT))
	{
		solver->scratch[search->stacked++] = node;
		return;
	}
	if (search->cycle_highest >= solver->marks[node])
		search->cycle_highest = solver->marks[node] - 1;
	while (search->stacked > 0 &&
		   solver->marks[solver->scratch[search->stacked - 1]] >=
			   solver->marks[node])
	{
		host_poll(solver->host);
		emit(solver, solver->scratch[--search->stacked]);
		solver->flags[node] |= CYCLIC;
	}
	emit(solver, node);
}

/*
 * Does an arc of this undiscovered node close a cycle in a component that is
 * not small?  The search may follow one path through the whole graph before it
 * tries a second arc, and so find a cycle late.  Checking every arc of the
 * first nodes finds one early, at little cost to an acyclic graph.
 */
static bool
closes_cycle_early(ComponentSearch *search, NodeNum node)
{
	const Solver *solver = search->solver;

	if (search->discovered > solver->graph.nodes / EARLY_CYCLE_DIVISOR)
		return false;
	for_each_arc(arc, &solver->graph, node)
	{
		uint32_t mark = solver->marks[arc->head];

		host_poll(solver->host);
		if (mark != 0 && mark != FINISHED && arc->head != node &&
			note_cycle(search, mark, next_mark(search)))
			return true;
	}
	return false;
}

/*
 * Searches depth first.  False if it gave up at a component that is not small.
 */
static bool
search_from(ComponentSearch *search, NodeNum source)
{
	Solver *solver = search->solver;
	const Arc *arcs = solver->graph.arcs;
	uint32_t *marks = solver->marks;

	discover(search, source);
	while (search->depth > 0)
	{
		DfsFrame *frame = &solver->frames[search->depth - 1];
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
				if (note_cycle(search, marks[head], next_mark(search) - 1))
					return false;
				marks[node] = marks[head];
				solver->flags[node] &= ~COMPONENT_ROOT;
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

bool
order_components(Solver *solver, NodeList sources, bool only_if_small)
{
	ComponentSearch search = {.solver = solver, .only_if_small = only_if_small};
	NodeList *order = &solver->reached;
	bool complete = true;

	forget_labels(solver);
	ensure_frames(solver);
	ensure_marks(solver);
	for (uint32_t i = 0; i < sources.count && complete; i++)
	{
		host_poll(solver->host);
		if (solver->marks[sources.nodes[i]] == 0)
			complete = search_from(&search, sources.nodes[i]);
	}

	/* If the search gave up, list its open nodes too, to clear their state. */
	while (search.depth > 0)
	{
		host_poll(solver->host);
		emit(solver, solver->frames[--search.depth].node);
	}
	while (search.stacked > 0)
	{
		host_poll(solver->host);
		emit(solver, solver->scratch[--search.stacked]);
	}
	clear_marks(solver, *order);
	if (!complete)
	{
		forget_labels(solver);
		return false;
	}

	/* Components were listed after their successors, so reverse the list. */
	for (uint32_t i = 0; i < order->count / 2; i++)
	{
		NodeNum node = order->nodes[i];

		host_poll(solver->host);
		order->nodes[i] = order->nodes[order->count - 1 - i];
		order->nodes[order->count - 1 - i] = node;
	}
	return true;
}
