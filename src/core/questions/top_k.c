/*
 * top_k.c
 *	  The lightest of the routes or cycles that a search finds, in order.
 */
#include "core/questions/top_k.h"

typedef struct Kept
{
	NodeNum start;
	uint32_t count;
	uint32_t arcs[];
} Kept;

void
top_k_init(TopK *top, const Graph *graph, Host *host, uint32_t limit)
{
	*top = (TopK){.graph = graph,
				  .host = host,
				  .limit = limit,
				  .kept = pqueue_empty(host, graph->floating)};
}

void
top_k_offer(TopK *top, ArcPath trail, Sum total)
{
	bool floating = top->graph->floating;
	Host *host = top->host;
	Kept *kept;

	if (top_k_is_full(top))
	{
		if (!sum_less(total, top_k_worst(top), floating))
			return;
		host_free(host, pqueue_pop(&top->kept).pointer);
	}

	kept = host_alloc(host, 1, sizeof(Kept) + trail.count * sizeof(uint32_t));
	kept->start = trail.start;
	kept->count = trail.count;
	for (uint32_t i = 0; i < trail.count; i++)
	{
		host_poll(host);
		kept->arcs[i] = trail.arcs[i];
	}
	if (trail.count > top->longest)
		top->longest = trail.count;
	pqueue_push(&top->kept, (QueueItem){.key = sum_negate(total, floating),
										.rank = ~top->offered++,
										.pointer = kept});
}

void
top_k_sort(TopK *top)
{
	PriorityQueue *kept = &top->kept;

	top->count = (uint32_t) kept->count;
	top->steps = host_alloc(top->host, top->longest, sizeof(Step));

	/* Heapsort: each item goes to the place that the heap has just given up. */
	while (kept->count > 0)
	{
		QueueItem worst = pqueue_pop(kept);

		kept->items[kept->count] = worst;
	}
}

Walk
top_k_walk(const TopK *top, uint32_t place)
{
	Kept *kept = top->kept.items[place].pointer;

	return walk_arc_path(top->graph, top->host,
						 (ArcPath){kept->start, kept->count, kept->arcs},
						 top->steps);
}
