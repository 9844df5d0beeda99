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
ranking_init(Ranking *ranking, const Graph *graph, Host *host, uint32_t limit)
{
	*ranking = (Ranking){.graph = graph,
						 .host = host,
						 .limit = limit,
						 .kept = agenda_empty(host, graph->floating)};
}

void
ranking_offer(Ranking *ranking, Trail trail, Sum total)
{
	bool floating = ranking->graph->floating;
	Host *host = ranking->host;
	Kept *kept;

	if (ranking_is_full(ranking))
	{
		if (!sum_less(total, ranking_worst(ranking), floating))
			return;
		host_free(host, agenda_pop(&ranking->kept).pointer);
	}

	kept = host_alloc(host, 1, sizeof(Kept) + trail.count * sizeof(uint32_t));
	kept->start = trail.start;
	kept->count = trail.count;
	for (uint32_t i = 0; i < trail.count; i++)
	{
		host_poll(host);
		kept->arcs[i] = trail.arcs[i];
	}
	if (trail.count > ranking->longest)
		ranking->longest = trail.count;
	agenda_push(&ranking->kept, (AgendaItem){.key = sum_negate(total, floating),
											 .rank = ~ranking->offered++,
											 .pointer = kept});
}

void
ranking_close(Ranking *ranking)
{
	Agenda *kept = &ranking->kept;

	ranking->count = (uint32_t) kept->count;
	ranking->steps = host_alloc(ranking->host, ranking->longest, sizeof(Step));

	/* Heapsort: each item goes to the place that the heap has just given up. */
	while (kept->count > 0)
	{
		AgendaItem worst = agenda_pop(kept);

		kept->items[kept->count] = worst;
	}
}

Walk
ranking_walk(const Ranking *ranking, uint32_t place)
{
	Kept *kept = ranking->kept.items[place].pointer;

	return walk_trail(ranking->graph, ranking->host,
					  (Trail){kept->start, kept->count, kept->arcs},
					  ranking->steps);
}
