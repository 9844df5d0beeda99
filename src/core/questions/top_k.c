/*
 * top_k.c
 *	  The k lightest of the paths or cycles that a search finds.
 */
#include "core/questions/top_k.h"

void
top_k_init(TopK *top, const Graph *graph, Host *host, uint32_t limit)
{
	*top = (TopK){.graph = graph,
				  .host = host,
				  .limit = limit,
				  .heap = pqueue_empty(host, graph->floating)};
}

void
top_k_offer(TopK *top, ArcPath path, Sum total)
{
	bool floating = top->graph->floating;
	Host *host = top->host;
	ArcPath *copy;

	if (top_k_is_full(top))
	{
		if (!sum_less(total, top_k_worst(top), floating))
			return;
		host_free(host, pqueue_pop(&top->heap).pointer);
	}

	copy = host_alloc(host, 1, sizeof(ArcPath) + path.count * sizeof(uint32_t));
	*copy = (ArcPath){path.start, path.count, (uint32_t *) (copy + 1)};
	for (uint32_t i = 0; i < path.count; i++)
	{
		host_poll(host);
		copy->arcs[i] = path.arcs[i];
	}
	if (path.count > top->longest)
		top->longest = path.count;
	pqueue_push(&top->heap, (QueueItem){.key = sum_negate(total, floating),
										.tie_break = ~top->accepted++,
										.pointer = copy});
}

void
top_k_sort(TopK *top)
{
	PriorityQueue *heap = &top->heap;

	top->count = (uint32_t) heap->count;
	top->steps = host_alloc(top->host, top->longest, sizeof(Step));

	/* Heapsort: each item goes to the slot that the heap has just vacated. */
	while (heap->count > 0)
	{
		QueueItem worst = pqueue_pop(heap);

		heap->items[heap->count] = worst;
	}
}

Walk
top_k_walk(const TopK *top, uint32_t index)
{
	const ArcPath *path = top->heap.items[index].pointer;

	Assert(index < top->count);
	return walk_arc_path(top->graph, top->host, *path, top->steps);
}
