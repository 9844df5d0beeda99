/*
 * search.c
 *	  The state of a search on a network.
 */
#include "core/stored/search.h"

#include <math.h>

void
search_init(StoredSearch *search, View *view)
{
	*search = (StoredSearch){
		.view = view, .visits = node_map(view->host, sizeof(SearchNode))};
}

void
search_reset(StoredSearch *search)
{
	node_map_clear(&search->visits);
	search->newest = NULL;
	search->frontier[FORWARDS].count = 0;
	search->frontier[BACKWARDS].count = 0;
}

SearchNode *
search_add(StoredSearch *search, NodeNum node)
{
	SearchNode *visit = node_map_add(&search->visits, node);

	host_poll(search->view->host);
	visit->place = view_adjacency(search->view, node);
	visit->guide = 0;
	for (Side side = FORWARDS; side < SIDES; side++)
	{
		visit->label[side] = INFINITY;
		visit->parent[side] = NULL;
		visit->scanned[side] = 0;
	}
	visit->node = node;
	visit->older = search->newest;
	search->newest = visit;
	return visit;
}

static inline void
sift_up(Waiting *heap, size_t place, Waiting entry)
{
	while (place > 0 && entry.key < heap[(place - 1) / 2].key)
	{
		heap[place] = heap[(place - 1) / 2];
		place = (place - 1) / 2;
	}
	heap[place] = entry;
}

void
search_push(StoredSearch *search, Side side, double key, SearchNode *visit)
{
	Frontier *frontier = &search->frontier[side];

	(void) vector_push(search->view->host, frontier);
	sift_up(frontier->items, frontier->count - 1, (Waiting){key, visit});
}

/* Sinks the hole at the root to a leaf, and refills it from the end. */
Waiting
search_pop(StoredSearch *search, Side side)
{
	Waiting *heap = search->frontier[side].items;
	Waiting least = heap[0];
	size_t count = --search->frontier[side].count;
	size_t hole = 0;

	host_poll(search->view->host);
	for (size_t child = 1; child < count; child = 2 * hole + 1)
	{
		child += heap[child + 1].key < heap[child].key && child + 1 < count;
		heap[hole] = heap[child];
		hole = child;
	}
	sift_up(heap, hole, heap[count]);
	return least;
}

void
search_collect_path(const StoredSearch *search, const SearchNode *visit,
					Side side, FoundEdges *found)
{
	Host *host = search->view->host;

	/* Counted, since rounding could close a loop of parents in a repair. */
	for (size_t left = search->visits.count;
		 left > 0 && visit->parent[side] != NULL; left--)
	{
		host_poll(host);
		*vector_push(host, found) =
			edge_of_arc(visit->parent[side]->node, side, visit->via[side]);
		visit = visit->parent[side];
	}
}
