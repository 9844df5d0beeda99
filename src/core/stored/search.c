/*
 * search.c
 *	  The nodes and queues of a search on a view.
 *
 * A key is decreased by queuing the node again.  The older entry is stale once
 * the node has been popped, and is discarded when it comes to the front.
 */
#include "core/stored/search.h"

void
search_init(StoredSearch *search, View *view)
{
	*search = (StoredSearch){.view = view,
							 .nodes = node_map(view->host, sizeof(SearchNode))};
	for (Side side = FORWARDS; side < SIDES; side++)
		search->queue[side] = pqueue_empty(view->host, true);
}

void
search_reset(StoredSearch *search, uint64_t max_work)
{
	node_map_clear(&search->nodes);
	search->max_work = max_work;
	search->newest = NULL;
	search->queue[FORWARDS].count = search->queue[BACKWARDS].count = 0;
}

SearchNode *
search_add(StoredSearch *search, NodeNum node)
{
	SearchNode *added = node_map_add(&search->nodes, node);

	host_poll(search->view->host);
	added->adjacency = view_adjacency(search->view, node);
	for (Side side = FORWARDS; side < SIDES; side++)
	{
		added->label[side] = INFINITY;
		added->parent[side] = NULL;
		added->scans[side] = 0;
		added->queued[side] = false;
	}
	added->node = node;
	added->older = search->newest;
	search->newest = added;
	return added;
}

void
search_push(StoredSearch *search, Side side, SearchNode *node, double label,
			double key)
{
	Assert(label <= node->label[side]);
	node->label[side] = label;
	node->queued[side] = true;
	pqueue_push(&search->queue[side],
				(QueueItem){.key.real = key, .pointer = node});
}

SearchNode *
search_pop(StoredSearch *search, Side side)
{
	PriorityQueue *queue = &search->queue[side];
	SearchNode *node;

	if (queue->count == 0 || search_over_budget(search))
		return NULL;
	node = pqueue_pop(queue).pointer;
	Assert(node->queued[side]);
	node->queued[side] = false;
	node->scans[side]++;
	search->view->scans++;
	while (queue->count > 0 &&
		   !((SearchNode *) queue->items[0].pointer)->queued[side])
		(void) pqueue_pop(queue);
	return node;
}

void
search_collect_path(const StoredSearch *search, const SearchNode *node,
					Side side, FoundEdges *found)
{
	Host *host = search->view->host;

	/* In a potential repair, rounding could close a loop of parents. */
	for (size_t left = search->nodes.count;
		 left > 0 && node->parent[side] != NULL; left--)
	{
		host_poll(host);
		*vector_push(host, found) =
			edge_of_arc(node->parent[side]->node, side, node->parent_arc[side]);
		node = node->parent[side];
	}
}
