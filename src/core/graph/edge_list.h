/*
 * edge_list.h
 *	  Collecting a stream of edges, of unknown length, for graph_build.
 *
 * For each edge, convert its weight with edges_decimal or edges_real, and pass
 * the result to edges_add before converting the next.  Converting a weight can
 * change how all weights are stored, which would invalidate an earlier result.
 */
#ifndef GRSP_EDGE_LIST_H
#define GRSP_EDGE_LIST_H

#include "core/graph/graph.h"

typedef enum Direction
{
	DIRECTION_OUT, /* an edge leads from its source to its target */
	DIRECTION_IN,  /* from its target to its source */
	DIRECTION_BOTH /* both ways, as two arcs */
} Direction;

/* The ends are offsets while EdgeList.offsets is set, and otherwise nodes. */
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
	bool tagged;	/* each edge has an EdgeTag */
	uint32_t count; /* number of edges */
	uint32_t limit; /* the most edges allowed */
	EdgeChunk *first;
	EdgeChunk *last;

	bool floating; /* these three are as in Graph */
	int places;
	double noise;

	/*
	 * While "offsets" is set, edges hold their integer ids minus "origin".  It
	 * stays set as long as those differences fit in a NodeNum, since ids that
	 * turn out to be dense then need no hashing.
	 */
	bool offsets;
	uint64_t origin;
	NodeNum lowest;	   /* the least offset so far */
	NodeNum highest;   /* the greatest */
	bool sorted;	   /* the edges so far are in order of tail */
	NodeNum last_tail; /* the offset of the newest edge's tail */

	/* Otherwise ids are hashed into "ids", a batch at a time. */
	IdMap ids;
	int waiting;					  /* number of ids in "batch" */
	Id batch[IDS_BATCH];			  /* tails and heads of the newest edges */
	size_t batch_used;				  /* bytes used in "batch_bytes" */
	char batch_bytes[IDS_BATCH * 64]; /* copies of the batch's strings */
} EdgeList;

/* "noise" applies if the weights turn out to be floating point. */
extern EdgeList *edges_create(Host *host, Direction direction, bool string_ids,
							  bool tagged, double noise);

/*
 * Several edges, as parallel arrays.  The weights must already be converted to
 * the list's "floating" and "places".
 */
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
 * Finishes list->ids.  Afterwards, an edge's tail or head minus list->lowest is
 * its node number.
 */
extern void edges_number_nodes(EdgeList *list);

/* Turns the list into a graph, and frees it. */
extern Graph *graph_build(EdgeList *list);

/* The slow paths of the inline functions below. */
extern Weight edges_convert_decimal(EdgeList *list, Wide units, int places);
extern void edges_make_floating(EdgeList *list);
extern bool edges_add_chunk(EdgeList *list, Id first_id);
extern void edges_hash_ends(EdgeList *list, Id tail, Id head);

/* Converts units * 10^-places to a Weight.  places <= DECIMAL_PLACES. */
static ALWAYS_INLINE Weight
edges_decimal(EdgeList *list, Wide units, int places)
{
	if (!list->floating && places == list->places && units == (int64_t) units)
		return (Weight){.units = (int64_t) units};
	return edges_convert_decimal(list, units, places);
}

/* Converts a finite floating-point value to a Weight. */
static inline Weight
edges_real(EdgeList *list, double value)
{
	if (RARELY(!list->floating))
		edges_make_floating(list);
	return (Weight){.real = value};
}

/* Adds an edge.  False if the graph would have more than MAX_ARCS arcs. */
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
