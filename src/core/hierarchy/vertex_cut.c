/*
 * vertex_cut.c
 *	  A minimum vertex cut by augmenting paths (Ford and Fulkerson, 1956), in
 *	  O(cut * edges).
 *
 * Each node is split into an entrance and an exit, joined by an arc of capacity
 * one; the arcs from an exit to the neighbors' entrances have no limit.  In the
 * residual graph an entrance leads to at most one exit, and an exit is reached
 * from at most one entrance, so the search visits entrances alone.
 *
 * A phase grows a breadth-first tree from every source at once.  The trees are
 * disjoint, so each of them may augment along one path.
 */
#include "core/hierarchy/order.h"

#include "core/graph/array.h"

/* An entrance in a tree. */
typedef struct Visit
{
	NodeNum node;
	uint32_t parent; /* a position in the queue */
	NodeNum root;
} Visit;

typedef struct Flow
{
	const Skeleton *skeleton;
	bool *is_sink;
	bool *reached; /* per entrance; a source's stays true between phases */

	/*
	 * Per node: the node that sends it a unit of flow.  That is the node itself
	 * where the flow starts, and NO_NODE if it carries none.
	 */
	NodeNum *from;

	/* The trees' roots come first, and stay queued from phase to phase. */
	Visit *queue; /* with one spare entry, which "reach" may write */
	uint32_t queued;
	uint32_t roots;
} Flow;

/* The exit that an entrance leads to, unless a unit of flow starts there. */
static inline NodeNum
exit_after(const Flow *flow, NodeNum entrance)
{
	Assert(flow->from[entrance] != entrance);
	return flow->from[entrance] == NO_NODE ? entrance : flow->from[entrance];
}

/* Sends a unit of flow along the tree's path from its root to a sink. */
static void
augment(Flow *flow, Visit visit)
{
	for (; visit.node != visit.root; visit = flow->queue[visit.parent])
	{
		NodeNum sender = exit_after(flow, flow->queue[visit.parent].node);

		host_poll(flow->skeleton->host);
		flow->from[visit.node] = sender == visit.node ? NO_NODE : sender;
	}
	flow->from[visit.root] = visit.root;
}

/* Queues an entrance if it is new.  A branch here would be mispredicted. */
static inline void
reach(Flow *flow, Visit visit)
{
	flow->queue[flow->queued] = visit;
	flow->queued += !flow->reached[visit.node];
	flow->reached[visit.node] = true;
}

/* True if the flow has grown, and the allowance lasts for another phase. */
static bool
run_phase(Flow *flow, Allowance *allowance)
{
	const Skeleton *skeleton = flow->skeleton;
	uint64_t work = 0;
	bool grown = false;

	while (flow->queued > flow->roots)
	{
		host_poll(skeleton->host);
		flow->reached[flow->queue[--flow->queued].node] = false;
	}
	for (uint32_t i = 0; i < flow->queued; i++)
	{
		Visit visit = flow->queue[i];
		NodeNum exit;

		host_poll(skeleton->host);
		if (flow->from[visit.root] == visit.root)
			continue;
		exit = exit_after(flow, visit.node);
		if (flow->is_sink[exit])
		{
			augment(flow, visit);
			grown = true;
			continue;
		}

		/* If the exit carries flow, a residual arc leads to its entrance. */
		reach(flow, (Visit){exit, i, visit.root});
		for_each_neighbor(neighbor, skeleton, exit)
		{
			reach(flow, (Visit){*neighbor, i, visit.root});
		}
		work += 2 + skeleton->first[exit + 1] - skeleton->first[exit];
	}
	return allowance_spend(allowance, work) && grown;
}

/*
 * Queues the sources that have a neighbor which is no source.  A path from any
 * other source passes one of those, so it needs no tree of its own.
 */
static void
queue_roots(Flow *flow, NodeList sources)
{
	const Skeleton *skeleton = flow->skeleton;

	for (uint32_t i = 0; i < sources.count; i++)
	{
		NodeNum source = sources.nodes[i];
		bool inner = true;

		host_poll(skeleton->host);
		for_each_neighbor(neighbor, skeleton, source)
		{
			inner &= flow->reached[*neighbor];
		}
		flow->queue[flow->queued] = (Visit){source, flow->queued, source};
		flow->queued += !inner;
	}
	flow->roots = flow->queued;
}

/*
 * The cut is the nodes whose entrance the last phase reached, but not their
 * exit.  Its list reuses flow->from.
 */
static VertexCut
read_cut(Flow *flow)
{
	Host *host = flow->skeleton->host;
	VertexCut cut = {{flow->from, 0}, 0};

	/* Unmark the queued nodes whose exit was reached. */
	for (uint32_t i = 0; i < flow->queued; i++)
	{
		NodeNum node = flow->queue[i].node;

		host_poll(host);
		if (flow->from[node] != node)
			flow->reached[exit_after(flow, node)] = false;
	}
	for (uint32_t i = 0; i < flow->queued; i++)
	{
		host_poll(host);
		if (flow->reached[flow->queue[i].node])
			cut.nodes.nodes[cut.nodes.count++] = flow->queue[i].node;
	}
	return cut;
}

static bool *
flags_of(const Skeleton *skeleton, NodeList list)
{
	bool *flags =
		array_filled(skeleton->host, skeleton->nodes, sizeof(bool), 0);

	for (uint32_t i = 0; i < list.count; i++)
	{
		host_poll(skeleton->host);
		flags[list.nodes[i]] = true;
	}
	return flags;
}

VertexCut
minimum_vertex_cut(const Skeleton *skeleton, NodeList sources, NodeList sinks,
				   Allowance *allowance)
{
	Host *host = skeleton->host;
	size_t nodes = skeleton->nodes;
	Flow flow = {.skeleton = skeleton};
	VertexCut cut;

	flow.is_sink = flags_of(skeleton, sinks);
	flow.reached = flags_of(skeleton, sources);
	flow.from = array_filled(host, nodes, sizeof(NodeNum), 0xFF);
	flow.queue = host_alloc(host, nodes + 1, sizeof(Visit));
	queue_roots(&flow, sources);
	while (run_phase(&flow, allowance))
		;
	cut = read_cut(&flow);

	/* The sources that are not roots count as reached too. */
	cut.source_side =
		sources.count + (flow.queued - flow.roots) - cut.nodes.count;
	host_free(host, flow.is_sink);
	host_free(host, flow.reached);
	host_free(host, flow.queue);
	return cut;
}
