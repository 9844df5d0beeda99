/*
 * hierarchy.c
 *	  The upward arcs of an order: symbolic factorization by row subtrees (Liu,
 *	  1990), in O(arcs).
 *
 * The nodes with an arc up to v are those on the paths of the elimination tree
 * from v's lower neighbors up to v.  One pass over those paths finds the tree
 * and counts the arcs, and a second writes them.
 */
#include "core/hierarchy/hierarchy.h"

#include <string.h>

#include "core/graph/array.h"

typedef struct TreeNode
{
	NodeNum parent;
	uint32_t last_turn; /* of its latest arc's head; UINT32_MAX until its own */
	uint16_t degree;	/* the number of its upward arcs */
	uint16_t height;	/* of its subtree */
	uint32_t size;		/* of its subtree */
} TreeNode;

/*
 * Finds the elimination tree, and counts each node's upward arcs.  False if the
 * allowance runs out, or the tree is too deep.
 */
static bool
find_tree(TreeNode *tree, const Skeleton *skeleton, const NodeNum *order,
		  Allowance *allowance)
{
	uint64_t arcs = 0;

	for (uint32_t turn = 0; turn < skeleton->nodes; turn++)
	{
		NodeNum head = order[turn];
		uint64_t triangles = 0;

		host_poll(skeleton->host);
		Assert(tree[head].last_turn == UINT32_MAX);
		tree[head] = (TreeNode){NO_NODE, turn, 0, 0, 1};
		for_each_neighbor(neighbor, skeleton, head)
		{
			for (TreeNode *tail = &tree[*neighbor]; tail->last_turn < turn;
				 tail = &tree[tail->parent])
			{
				if (tail->parent == NO_NODE)
				{
					tail->parent = head;
					tree[head].size += tail->size;
					if (tree[head].height <= tail->height)
						tree[head].height = tail->height + 1;
				}
				tail->last_turn = turn;
				triangles += tail->degree++;
				arcs++;
			}
		}
		if (tree[head].height >= MAX_DEPTH || arcs > allowance->arcs ||
			!allowance_spend(allowance, triangles))
			return false;
	}
	return true;
}

/*
 * Ranks the nodes so that each subtree is a range, which keeps what a query
 * reads close together.  Once a node has its rank, its "size" becomes the end
 * of the ranks that are free for its children's subtrees.
 */
static void
rank_in_postorder(Hierarchy *hierarchy, TreeNode *tree, const NodeNum *order)
{
	uint32_t free_for_roots = hierarchy->nodes;

	for (uint32_t i = hierarchy->nodes; i-- > 0;)
	{
		NodeNum node = order[i];
		NodeNum parent = tree[node].parent;
		uint32_t *end =
			parent == NO_NODE ? &free_for_roots : &tree[parent].size;
		Rank rank = *end - 1;

		host_poll(hierarchy->host);
		*end -= tree[node].size;
		tree[node].size = rank;
		hierarchy->ranks[node] = rank;
		hierarchy->order[rank] = node;
		hierarchy->depths[rank] =
			parent == NO_NODE ? 0
							  : hierarchy->depths[hierarchy->ranks[parent]] + 1;
		if (hierarchy->height <= hierarchy->depths[rank])
			hierarchy->height = hierarchy->depths[rank] + 1;
	}
}

static void
write_arcs(Hierarchy *hierarchy, const Skeleton *skeleton, const TreeNode *tree)
{
	Host *host = hierarchy->host;
	Rank *parents = host_alloc(host, hierarchy->nodes, sizeof(Rank));
	Rank *last_heads = array_filled(host, hierarchy->nodes, sizeof(Rank), 0xFF);
	uint32_t arcs = 0;

	/* While it is filled, first[r + 1] is where r's next arc goes. */
	uint32_t *next = hierarchy->first + 1;

	hierarchy->first[0] = 0;
	for (Rank rank = 0; rank < hierarchy->nodes; rank++)
	{
		const TreeNode *node = &tree[hierarchy->order[rank]];

		host_poll(host);
		parents[rank] =
			node->parent == NO_NODE ? NO_RANK : hierarchy->ranks[node->parent];
		next[rank] = arcs;
		arcs += node->degree;
	}

	hierarchy->heads = host_alloc(host, arcs, sizeof(Rank));
	for (Rank head = 0; head < hierarchy->nodes; head++)
	{
		host_poll(host);
		last_heads[head] = head;
		for_each_neighbor(neighbor, skeleton, hierarchy->order[head])
		{
			for (Rank tail = hierarchy->ranks[*neighbor];
				 last_heads[tail] < head; tail = parents[tail])
			{
				last_heads[tail] = head;
				hierarchy->heads[next[tail]++] = head;
			}
		}
	}
	Assert(hierarchy->first[hierarchy->nodes] == arcs);
	host_free(host, parents);
	host_free(host, last_heads);
}

Hierarchy *
hierarchy_create(const Skeleton *skeleton, const NodeNum *order,
				 Allowance *allowance)
{
	Host *host = skeleton->host;
	uint32_t nodes = skeleton->nodes;
	TreeNode *tree = array_filled(host, nodes, sizeof(TreeNode), 0xFF);
	Hierarchy *hierarchy = NULL;

	if (find_tree(tree, skeleton, order, allowance))
	{
		hierarchy = host_alloc(host, 1, sizeof(Hierarchy));
		*hierarchy = (Hierarchy){.host = host, .nodes = nodes};
		hierarchy->ranks = host_alloc(host, nodes, sizeof(Rank));
		hierarchy->order = host_alloc(host, nodes, sizeof(NodeNum));
		hierarchy->depths = host_alloc(host, nodes, sizeof(uint16_t));
		hierarchy->first =
			host_alloc(host, (size_t) nodes + 1, sizeof(uint32_t));
		rank_in_postorder(hierarchy, tree, order);
		write_arcs(hierarchy, skeleton, tree);
	}
	host_free(host, tree);
	return hierarchy;
}

Hierarchy *
hierarchy_build(Host *host, const Graph *graph, FindOrder find_order)
{
	Skeleton skeleton = skeleton_create(host, graph);
	Allowance allowance = allowance_for(graph);
	Hierarchy *hierarchy = NULL;
	NodeNum *order;

	if (graph->order != NULL)
		order = memcpy(host_alloc(host, graph->nodes, sizeof(NodeNum)),
					   graph->order, graph->nodes * sizeof(NodeNum));
	else
		order = order_sparse_part(&skeleton, find_order, allowance);
	if (order != NULL)
	{
		move_dense_last(&skeleton, order);
		hierarchy = hierarchy_create(&skeleton, order, &allowance);
		host_free(host, order);
	}
	skeleton_free(&skeleton);
	return hierarchy;
}

uint32_t
hierarchy_find_arc(const Hierarchy *hierarchy, Rank low, Rank high)
{
	uint32_t arc = hierarchy->first[low];
	uint32_t count = hierarchy->first[low + 1] - arc;

	for (; count > 1; count -= count / 2)
		arc += hierarchy->heads[arc + count / 2] <= high ? count / 2 : 0;
	return count > 0 && hierarchy->heads[arc] == high ? arc : NO_UPWARD_ARC;
}
