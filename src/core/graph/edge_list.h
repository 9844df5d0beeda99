/*
 * edge_list.h
 *	  Collecting a stream of edges, of unknown length, for graph_build.
 *
 * For each edge, get its weight from edges_decimal or edges_real and pass that
 * to edges_add before asking for another: a new weight can change the form in
 * which all are stored.
 */
#ifndef GRSP_EDGE_LIST_H
#define GRSP_EDGE_LIST_H

#include "core/graph/graph.h"

typedef enum Direction
{
	DIRECTION_OUT,
	DIRECTION_IN,
	DIRECTION_BOTH
} Direction;

typedef struct Edge
{
	NodeNum tail;
	NodeNum head;
	Weight weight;
} Edge;

/* Edges are kept in a list of chunks, so that growing copies nothing. */
typedef struct EdgeChunk
{
	struct EdgeChunk *next;
	uint32_t count;
	uint32_t capacity;
	EdgeTag *tags; /* one per edge, or NULL */
	Edge edges[];
} EdgeChunk;

#define for_each_chunk(chunk, list)                                            \
	for (EdgeChunk *chunk = (list)->first; (chunk) != NULL;                    \
		 (chunk) = (chunk)->next)

typedef struct EdgeList
{
	Host *host;
	Direction direction;
	bool tagged;
	uint32_t count;
	uint32_t limit; /* the most edges allowed */
	EdgeChunk *first;
	EdgeChunk *last;

	bool floating; /* these three are as in Graph */
	int places;
	double noise;

	/*
	 * Integer ids are stored as offsets from "origin" for as long as those fit
	 * in a NodeNum, in the hope that they fill their range and need no hashing.
	 */
	bool offsets;
	uint64_t origin;
	NodeNum lowest;
	NodeNum highest;
	bool sorted; /* no tail's offset is below the one before it */
	NodeNum last_tail;

	/* The ids of the newest edges wait in "batch" to be hashed together. */
	IdMap ids;
	int waiting; /* ids in the batch */
	Id batch[IDS_BATCH];
	size_t batch_used;				  /* of batch_bytes */
	char batch_bytes[IDS_BATCH * 64]; /* copies of string ids */
} EdgeList;

/* "noise" applies if the weights turn out to be floating point. */
extern EdgeList *edges_create(Host *host, Direction direction, bool string_ids,
							  bool tagged, double noise);

/* Edges as columns.  The weights must be in the list's current form. */
typedef struct EdgeColumns
{
	uint32_t count;
	const Id *tails;
	const Id *heads;
	const Weight *weights;
	const EdgeTag *tags; /* if the list is tagged */
} EdgeColumns;

/* Adds the edges in order.  False if they would exceed MAX_ARCS. */
extern bool edges_add_many(EdgeList *list, const EdgeColumns *edges);

/*
 * Completes list->ids.  An edge's tail or head, less "lowest", is then a node.
 */
extern void edges_number_nodes(EdgeList *list);

/* Turns the list into a graph, and frees it. */
extern Graph *graph_build(EdgeList *list);

/* The slow paths of the inline functions below. */
extern Weight edges_convert_decimal(EdgeList *list, Wide units, int places);
extern void edges_make_floating(EdgeList *list);
extern bool edges_add_chunk(EdgeList *list, Id first_id);
extern void edges_hash_ends(EdgeList *list, Id tail, Id head);

/* The weight units * 10^-places, where places <= DECIMAL_PLACES. */
static ALWAYS_INLINE Weight
edges_decimal(EdgeList *list, Wide units, int places)
{
	if (!list->floating && places == list->places && units == (int64_t) units)
		return (Weight){.units = (int64_t) units};
	return edges_convert_decimal(list, units, places);
}

/* The weight for a floating-point value, which must be finite. */
static inline Weight
edges_real(EdgeList *list, double value)
{
	if (RARELY(!list->floating))
		edges_make_floating(list);
	return (Weight){.real = value};
}

/* False if the graph would have more than MAX_ARCS. */
static ALWAYS_INLINE bool
edges_add(EdgeList *list, Id tail, Id head, Weight weight, EdgeTag tag)
{
	EdgeChunk *chunk = list->last;
	Edge *edge;
	uint64_t from;
	uint64_t to;

	if (RARELY(chunk == NULL || chunk->count == chunk->capacity))
	{
		if (!edges_add_chunk(list, tail))
			return false;
		chunk = list->last;
	}
	if (list->tagged)
		chunk->tags[chunk->count] = tag;
	edge = &chunk->edges[chunk->count];
	edge->weight = weight;

	from = (uint64_t) tail.value - list->origin;
	to = (uint64_t) head.value - list->origin;
	if (list->offsets && (from | to) <= UINT32_MAX)
	{
		NodeNum low = (NodeNum) (from < to ? from : to);
		NodeNum high = (NodeNum) (from < to ? to : from);

		edge->tail = (NodeNum) from;
		edge->head = (NodeNum) to;
		list->sorted &= from >= list->last_tail;
		list->last_tail = (NodeNum) from;
		list->lowest = low < list->lowest ? low : list->lowest;
		list->highest = high > list->highest ? high : list->highest;
		chunk->count++;
	}
	else
		edges_hash_ends(list, tail, head);
	list->count++;
	return true;
}

#endif /* GRSP_EDGE_LIST_H */
