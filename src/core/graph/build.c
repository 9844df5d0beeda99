/*
 * build.c
 *	  Building a graph's compressed sparse rows, from a list of edges or as
 *	  the transpose of another graph.
 *
 * Either way this is a stable counting sort by tail, in O(n + m).  The arcs of
 * node v are counted in first[v + 2].  After the prefix sums, first[v + 1] is
 * where v's next arc goes; so once all arcs are placed, it is where the arcs of
 * v + 1 begin.  Edges that are already sorted by tail are only copied.
 */
#include "core/graph/edge_list.h"

#include <string.h>

#include "core/graph/array.h"

/* The prefetch distance, in edges. */
#define LOOKAHEAD ((size_t) 24)

/* Allocates the arcs, and zeroed counts for the sort. */
static void
alloc_rows(Graph *graph, size_t arcs, bool tagged)
{
	Host *host = graph->host;

	Assert(arcs <= MAX_ARCS);
	graph->arcs = host_alloc(host, arcs, sizeof(Arc));
	graph->tags = tagged ? host_alloc(host, arcs, sizeof(EdgeTag)) : NULL;
	graph->first =
		array_filled(host, (size_t) graph->nodes + 2, sizeof(uint32_t), 0);
}

/*
 * Returns the tail of the edge's arc, or of its reverse arc if "backwards".
 * "lowest" is EdgeList.lowest.
 */
static inline NodeNum
tail_of(const Edge *edge, bool backwards, NodeNum lowest)
{
	return (backwards ? edge->head : edge->tail) - lowest;
}

static ALWAYS_INLINE void
count_arcs(Graph *graph, const EdgeList *list, bool backwards)
{
	uint32_t *counts = graph->first + 2;
	NodeNum lowest = list->lowest;

	for_each_chunk(chunk, list)
	{
		const Edge *edges = chunk->edges;
		uint32_t count = chunk->count;

		host_poll(graph->host);
		for (uint32_t i = 0; i < count; i++)
			counts[tail_of(&edges[i], backwards, lowest)]++;
	}
}

static ALWAYS_INLINE void
place_arcs(Graph *graph, const EdgeList *list, bool backwards)
{
	uint32_t *next = graph->first + 1;
	Arc *arcs = graph->arcs;
	EdgeTag *tags = graph->tags;
	NodeNum lowest = list->lowest;

	for_each_chunk(chunk, list)
	{
		const Edge *edges = chunk->edges;
		uint32_t count = chunk->count;

		for (uint32_t i = 0; i < count; i++)
		{
			const Edge *edge = &edges[i];
			uint32_t place = next[tail_of(edge, backwards, lowest)]++;

			host_poll(graph->host);
			if (i + 2 * LOOKAHEAD < count)
			{
				PREFETCH(
					&next[tail_of(edge + 2 * LOOKAHEAD, backwards, lowest)]);
				PREFETCH(
					&arcs[next[tail_of(edge + LOOKAHEAD, backwards, lowest)]]);
			}
			arcs[place] =
				(Arc){tail_of(edge, !backwards, lowest), edge->weight};
			if (tags != NULL)
				tags[place] = chunk->tags[i];
		}
	}
}

static void
sort_arcs(Graph *graph, const EdgeList *list)
{
	bool forwards = list->direction != DIRECTION_IN;
	bool backwards = list->direction != DIRECTION_OUT;

	if (forwards)
		count_arcs(graph, list, false);
	if (backwards)
		count_arcs(graph, list, true);
	array_prefix_sums(graph->host, graph->first + 1, graph->nodes);
	if (forwards)
		place_arcs(graph, list, false);
	if (backwards)
		place_arcs(graph, list, true);
}

/* Does the work of sort_arcs in one pass, for edges in order of tail. */
static void
copy_arcs(Graph *graph, const EdgeList *list)
{
	uint32_t *ends = graph->first + 1;
	Arc *arcs = graph->arcs;
	NodeNum lowest = list->lowest;
	uint32_t place = 0;

	for_each_chunk(chunk, list)
	{
		const Edge *end = chunk->edges + chunk->count;

		if (list->tagged)
			memcpy(graph->tags + place, chunk->tags,
				   chunk->count * sizeof(EdgeTag));
		for (const Edge *edge = chunk->edges; edge < end; edge++)
		{
			host_poll(graph->host);
			arcs[place++] = (Arc){edge->head - lowest, edge->weight};
			ends[edge->tail - lowest] = place;
		}
	}

	/* A node with no arcs gets an empty range, after the previous node's. */
	place = 0;
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(graph->host);
		place = ends[node] > place ? ends[node] : place;
		ends[node] = place;
	}
}

static void
free_list(EdgeList *list)
{
	while (list->first != NULL)
	{
		EdgeChunk *chunk = list->first;

		host_poll(list->host);
		list->first = chunk->next;
		if (chunk->tags != NULL)
			host_free(list->host, chunk->tags);
		host_free(list->host, chunk);
	}
	host_free(list->host, list);
}

Graph *
graph_build(EdgeList *list)
{
	Host *host = list->host;
	Graph *graph = host_alloc(host, 1, sizeof(Graph));
	size_t arcs =
		(size_t) list->count * (list->direction == DIRECTION_BOTH ? 2 : 1);

	edges_number_nodes(list);
	*graph = (Graph){.host = host,
					 .ids = list->ids,
					 .nodes = list->ids.count,
					 .gaps = list->offsets,
					 .edges = list->count,
					 .floating = list->floating,
					 .places = list->places,
					 .noise = list->noise};

	alloc_rows(graph, arcs, list->tagged);
	if (list->direction == DIRECTION_OUT && list->offsets && list->sorted)
		copy_arcs(graph, list);
	else
		sort_arcs(graph, list);
	Assert(graph->first[graph->nodes] == arcs);

	free_list(list);
	graph_compute_stats(graph);
	return graph;
}

Graph *
graph_transpose(const Graph *graph)
{
	Host *host = graph->host;
	uint32_t count = graph->first[graph->nodes];
	Graph *transpose = host_alloc(host, 1, sizeof(Graph));
	uint32_t *next;

	*transpose = *graph;
	transpose->is_head = NULL;
	transpose->least_distances = NULL;
	alloc_rows(transpose, count, graph->tags != NULL);
	next = transpose->first + 1;
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		next[graph->arcs[i].head + 1]++;
	}
	array_prefix_sums(host, next, graph->nodes);
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			uint32_t place = next[arc->head]++;

			host_poll(host);
			transpose->arcs[place] = (Arc){node, arc->weight};
			if (graph->tags != NULL)
				transpose->tags[place] = graph->tags[arc - graph->arcs];
		}
	return transpose;
}
