/*
 * vertex_cut.c
 *	  A minimum vertex cut by augmenting paths (Ford and Fulkerson, 1956), in
 *	  O(cut * edges).
 *
 * Each node is split into an entrance and an exit, joined by an arc of capacity
 * one; the arcs from an exit to the neighbors' entrances have no limit.  A
 * phase grows a breadth-first tree from every source at once.  The trees are
 * disjoint, so each of them may augment along one path.
 */
#include "core/hierarchy/vertex_cut.h"

#include "core/graph/array.h"

/* An entrance or an exit. */
typedef uint32_t Half;

#define ENTRANCE(node) ((node) << 1)
#define EXIT(node) ((node) << 1 | 1)
#define NODE_OF(half) ((half) >> 1)
#define NO_HALF UINT32_MAX

/* Flags of a node */
#define SINK 0x01
#define AUGMENTED 0x02 /* on a source: its tree has had its path this phase */

typedef struct TreeEntry
{
	Half half;
	NodeNum root;
} TreeEntry;

typedef struct Flow
{
	const Skeleton *skeleton;
	uint8_t *flags;

	/*
	 * Per node: the node that sends it a unit of flow.  That is the node itself
	 * where the flow starts, and NO_NODE if it carries none.
	 */
	NodeNum *from;

	Half *parents; /* NO_HALF if not reached; a root is its own parent */
	TreeEntry *queue;
	uint32_t queued;
} Flow;

static inline void
reach(Flow *flow, Half half, TreeEntry parent)
{
	if (flow->parents[half] != NO_HALF)
		return;
	flow->parents[half] = parent.half;
	flow->queue[flow->queued++] = (TreeEntry){half, parent.root};
}

/* Follows the residual arcs out of a half, and returns the work done. */
static inline uint32_t
scan_half(Flow *flow, TreeEntry visit)
{
	const Skeleton *skeleton = flow->skeleton;
	NodeNum node = NODE_OF(visit.half);
	NodeNum from = flow->from[node];

	if (visit.half == ENTRANCE(node))
	{
		if (from != node)
			reach(flow, EXIT(from == NO_NODE ? node : from), visit);
		return 1;
	}
	if (from != NO_NODE)
		reach(flow, ENTRANCE(node), visit);
	for_each_neighbor(neighbor, skeleton, node)
	{
		reach(flow, ENTRANCE(*neighbor), visit);
	}
	return 1 + skeleton->first[node + 1] - skeleton->first[node];
}

/*
 * Sends a unit of flow along the tree's path from its root to "end", a sink's
 * exit.  Entrances and exits alternate on that path.
 */
static void
augment(Flow *flow, TreeEntry end)
{
	Half entrance = flow->parents[end.half];

	while (entrance != ENTRANCE(end.root))
	{
		Half before = flow->parents[entrance];
		NodeNum node = NODE_OF(entrance);

		host_poll(flow->skeleton->host);
		flow->from[node] = before == EXIT(node) ? NO_NODE : NODE_OF(before);
		entrance = flow->parents[before];
	}
	flow->from[end.root] = end.root;
	flow->flags[end.root] |= AUGMENTED;
}

/* True if the flow has grown, and the allowance lasts for another phase. */
static bool
run_phase(Flow *flow, NodeList sources, Allowance *allowance)
{
	Host *host = flow->skeleton->host;
	uint64_t work = 0;
	bool grown = false;

	while (flow->queued > 0)
	{
		host_poll(host);
		flow->parents[flow->queue[--flow->queued].half] = NO_HALF;
	}
	for (uint32_t i = 0; i < sources.count; i++)
	{
		NodeNum source = sources.nodes[i];

		host_poll(host);
		flow->flags[source] &= ~AUGMENTED;
		reach(flow, ENTRANCE(source), (TreeEntry){ENTRANCE(source), source});
	}
	for (uint32_t i = 0; i < flow->queued; i++)
	{
		TreeEntry visit = flow->queue[i];
		NodeNum node = NODE_OF(visit.half);

		host_poll(host);
		if (flow->flags[visit.root] & AUGMENTED)
			continue;
		if ((flow->flags[node] & SINK) && visit.half == EXIT(node))
		{
			augment(flow, visit);
			grown = true;
		}
		else
			work += scan_half(flow, visit);
	}
	return allowance_spend(allowance, work) && grown;
}

VertexCut
minimum_vertex_cut(const Skeleton *skeleton, NodeList sources, NodeList sinks,
				   Allowance *allowance)
{
	Host *host = skeleton->host;
	size_t nodes = skeleton->nodes;
	Flow flow = {.skeleton = skeleton};
	VertexCut cut = {0};

	flow.flags = array_filled(host, nodes, sizeof(uint8_t), 0);
	flow.from = array_filled(host, nodes, sizeof(NodeNum), 0xFF);
	flow.parents = array_filled(host, 2 * nodes, sizeof(Half), 0xFF);
	flow.queue = host_alloc(host, 2 * nodes, sizeof(TreeEntry));
	for (uint32_t i = 0; i < sinks.count; i++)
	{
		host_poll(host);
		flow.flags[sinks.nodes[i]] = SINK;
	}
	while (run_phase(&flow, sources, allowance))
		;

	/*
	 * The cut is the nodes whose entrance the last phase reached, but not their
	 * exit.  Its list reuses flow.from.
	 */
	cut.nodes.nodes = flow.from;
	for (NodeNum node = 0; node < nodes; node++)
	{
		host_poll(host);
		if (flow.parents[EXIT(node)] != NO_HALF)
			cut.source_side++;
		else if (flow.parents[ENTRANCE(node)] != NO_HALF)
			cut.nodes.nodes[cut.nodes.count++] = node;
	}
	host_free(host, flow.flags);
	host_free(host, flow.parents);
	host_free(host, flow.queue);
	return cut;
}
