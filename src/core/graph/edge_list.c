/*
 * edge_list.c
 *	  Collecting edges, and choosing how their ids and weights are stored.
 *
 * The rows can be read only once, so the list starts with the cheapest forms:
 * ids as offsets, and weights as integers.  When a row does not fit, the edges
 * so far are converted.  That happens at most once for ids.  For weights it
 * happens once per added decimal place, and once more for floating point.  The
 * final form does not depend on the order of the rows.
 */
#include "core/graph/edge_list.h"

#include <string.h>

#include "core/graph/array.h"

/* Chunks double in size, from the first of these sizes to the second. */
#define FIRST_CHUNK_BYTES ((size_t) 1 << 10)
#define MAX_CHUNK_BYTES ((size_t) 8 << 20)

EdgeList *
edges_create(Host *host, Direction direction, bool string_ids, bool tagged,
			 double noise)
{
	EdgeList *list = host_alloc(host, 1, sizeof(EdgeList));

	memset(list, 0, offsetof(EdgeList, batch_bytes));
	list->host = host;
	list->direction = direction;
	list->tagged = tagged;
	list->limit = direction == DIRECTION_BOTH ? MAX_ARCS / 2 : MAX_ARCS;
	list->noise = noise;
	list->offsets = !string_ids;
	list->lowest = UINT32_MAX;
	list->sorted = true;
	ids_init(&list->ids, host, string_ids);
	return list;
}

/*
 * Maps the batch's ids to node numbers, and empties the batch.  The ids belong
 * to the consecutive edges that precede "end".
 */
static void
hash_batch(EdgeList *list, Edge *end)
{
	NodeNum nodes[IDS_BATCH];
	Edge *edge = end - list->waiting / 2;

	ids_add_batch(&list->ids, list->batch, list->waiting, nodes);
	for (int i = 0; i + 1 < list->waiting; i += 2, edge++)
	{
		edge->tail = nodes[i];
		edge->head = nodes[i + 1];
	}
	list->waiting = 0;
	list->batch_used = 0;
}

/* Hashes any ids in the batch, which belong to the list's last edges. */
static void
hash_waiting(EdgeList *list)
{
	if (list->last != NULL && list->waiting > 0)
		hash_batch(list, list->last->edges + list->last->count);
}

/* Adds an edge's ids to the batch.  Hashes the batch if full, or if "flush". */
static inline void
batch_ends(EdgeList *list, Edge *edge, Id tail, Id head, bool flush)
{
	Assert(list->waiting + 2 <= IDS_BATCH);
	list->batch[list->waiting++] = tail;
	list->batch[list->waiting++] = head;
	if (flush || list->waiting == IDS_BATCH)
		hash_batch(list, edge + 1);
}

/* Replaces the offsets in all edges so far by node numbers from list->ids. */
static void
hash_offsets(EdgeList *list)
{
	for_each_chunk(chunk, list)
		for (uint32_t i = 0; i < chunk->count; i++)
		{
			Edge *edge = &chunk->edges[i];

			host_poll(list->host);
			batch_ends(list, edge,
					   integer_id((int64_t) (list->origin + edge->tail)),
					   integer_id((int64_t) (list->origin + edge->head)),
					   i + 1 == chunk->count);
		}
	list->offsets = false;
}

/* Copies a string id into the batch; false if there is no room. */
static inline bool
copy_string_id(EdgeList *list, Id *id)
{
	size_t length = (size_t) id->value;

	if (id->bytes == NULL)
		return true;
	if (length > sizeof(list->batch_bytes) - list->batch_used)
		return false;
	id->bytes = memcpy(list->batch_bytes + list->batch_used, id->bytes, length);
	list->batch_used += length;
	return true;
}

/* Hashes and stores the ends of the edge that edges_add is adding. */
void
edges_hash_ends(EdgeList *list, Id tail, Id head)
{
	EdgeChunk *chunk = list->last;
	bool copied;

	if (RARELY(list->offsets))
		hash_offsets(list);

	/* An id that still points into the caller's row must be hashed now. */
	copied = copy_string_id(list, &tail) && copy_string_id(list, &head);
	batch_ends(list, &chunk->edges[chunk->count++], tail, head, !copied);
}

/*
 * Appends an empty chunk, for an edge whose tail is "first_id".  Returns false
 * if the list has reached its limit.
 */
bool
edges_add_chunk(EdgeList *list, Id first_id)
{
	size_t bytes = FIRST_CHUNK_BYTES;
	uint32_t capacity;
	EdgeChunk *chunk;

	while (bytes <= list->count * sizeof(Edge) && bytes < MAX_CHUNK_BYTES)
		bytes *= 2;
	capacity = (uint32_t) ((bytes - sizeof(EdgeChunk)) / sizeof(Edge));
	if (capacity > list->limit - list->count)
		capacity = list->limit - list->count;
	if (capacity == 0)
		return false;

	hash_waiting(list);
	chunk =
		host_alloc(list->host, 1, sizeof(EdgeChunk) + capacity * sizeof(Edge));
	chunk->next = NULL;
	chunk->count = 0;
	chunk->capacity = capacity;
	chunk->tags =
		list->tagged ? host_alloc(list->host, capacity, sizeof(EdgeTag)) : NULL;

	if (list->last != NULL)
		list->last->next = chunk;
	else
	{
		list->first = chunk;
		/* Leave as much room below the first id as above it. */
		list->origin = (uint64_t) first_id.value - UINT32_MAX / 2;
	}
	list->last = chunk;
	return true;
}

/* Stores edges with their ids as offsets.  False if an offset does not fit. */
static bool
store_offsets(EdgeList *list, Edge *edges, const Id *tails, const Id *heads,
			  const Weight *weights, uint32_t count)
{
	uint64_t origin = list->origin;
	uint64_t lowest = list->lowest;
	uint64_t highest = list->highest;
	uint64_t last_tail = list->last_tail;
	uint64_t descents = 0;

	for (uint32_t i = 0; i < count; i++)
	{
		uint64_t from = (uint64_t) tails[i].value - origin;
		uint64_t to = (uint64_t) heads[i].value - origin;
		uint64_t low = from < to ? from : to;
		uint64_t high = from < to ? to : from;

		edges[i] = (Edge){(NodeNum) from, (NodeNum) to, weights[i]};
		lowest = low < lowest ? low : lowest;
		highest = high > highest ? high : highest;
		descents += from < last_tail;
		last_tail = from;
	}
	if (highest > UINT32_MAX)
		return false;
	list->lowest = (NodeNum) lowest;
	list->highest = (NodeNum) highest;
	list->sorted &= descents == 0;
	list->last_tail = (NodeNum) last_tail;
	return true;
}

static void
store_hashed(EdgeList *list, Edge *edges, const Id *tails, const Id *heads,
			 const Weight *weights, uint32_t count)
{
	if (list->offsets)
		hash_offsets(list);
	hash_waiting(list);
	for (uint32_t i = 0; i < count; i++)
	{
		edges[i].weight = weights[i];
		batch_ends(list, &edges[i], tails[i], heads[i], i + 1 == count);
	}
}

bool
edges_add_many(EdgeList *list, const EdgeColumns *edges)
{
	for (uint32_t done = 0; done < edges->count;)
	{
		const Id *tails = edges->tails + done;
		const Id *heads = edges->heads + done;
		uint32_t count = edges->count - done;
		EdgeChunk *chunk;
		Edge *stored;

		if ((list->last == NULL || list->last->count == list->last->capacity) &&
			!edges_add_chunk(list, *tails))
			return false;
		chunk = list->last;
		stored = chunk->edges + chunk->count;
		if (count > chunk->capacity - chunk->count)
			count = chunk->capacity - chunk->count;

		if (list->tagged)
			memcpy(chunk->tags + chunk->count, edges->tags + done,
				   count * sizeof(EdgeTag));
		if (!list->offsets || !store_offsets(list, stored, tails, heads,
											 edges->weights + done, count))
			store_hashed(list, stored, tails, heads, edges->weights + done,
						 count);

		chunk->count += count;
		list->count += count;
		done += count;
	}
	return true;
}

/*
 * Should the ids be mapped by subtraction?  That makes an isolated node of each
 * id in the range that no edge has, which costs the solver as much memory as
 * any other node.  So the range must be small compared with the number of
 * edges, or at least half used.
 */
static bool
range_is_dense(EdgeList *list)
{
	uint64_t span = (uint64_t) list->highest - list->lowest + 1;
	uint64_t used = 0;
	uint8_t *seen;

	if (span <= list->count / 2)
		return true;
	if (span > 2 * (uint64_t) list->count)
		return false;

	seen = array_filled(list->host, span, 1, 0);
	for_each_chunk(chunk, list)
		for (uint32_t i = 0; i < chunk->count && used < span / 2; i++)
		{
			NodeNum tail = chunk->edges[i].tail - list->lowest;
			NodeNum head = chunk->edges[i].head - list->lowest;

			host_poll(list->host);
			used += !seen[tail];
			seen[tail] = true;
			used += !seen[head];
			seen[head] = true;
		}
	host_free(list->host, seen);
	return used >= span / 2;
}

void
edges_number_nodes(EdgeList *list)
{
	if (list->offsets && list->count > 0 && range_is_dense(list))
	{
		ids_set_range(&list->ids, list->origin + list->lowest,
					  list->highest - list->lowest + 1);
		return;
	}
	if (list->offsets)
		hash_offsets(list);
	hash_waiting(list);
	list->lowest = 0;
}

void
edges_make_floating(EdgeList *list)
{
	for_each_chunk(chunk, list)
		for (uint32_t i = 0; i < chunk->count; i++)
		{
			Weight *weight = &chunk->edges[i].weight;

			host_poll(list->host);
			weight->real = decimal_to_double(weight->units, list->places);
		}
	list->floating = true;
	list->places = 0;
}

/* Rescales the stored weights to more decimal places.  False on overflow. */
static bool
add_places(EdgeList *list, int places)
{
	int64_t factor = (int64_t) power_of_ten(places - list->places);
	int64_t scaled;

	for_each_chunk(chunk, list)
		for (uint32_t i = 0; i < chunk->count; i++)
		{
			host_poll(list->host);
			if (__builtin_mul_overflow(chunk->edges[i].weight.units, factor,
									   &scaled))
				return false;
		}
	for_each_chunk(chunk, list)
		for (uint32_t i = 0; i < chunk->count; i++)
		{
			host_poll(list->host);
			chunk->edges[i].weight.units *= factor;
		}
	list->places = places;
	return true;
}

Weight
edges_convert_decimal(EdgeList *list, Wide units, int places)
{
	int64_t scaled;

	if (!list->floating && places <= EXACT_PLACES && units == (int64_t) units &&
		(places <= list->places || add_places(list, places)) &&
		!__builtin_mul_overflow((int64_t) units,
								(int64_t) power_of_ten(list->places - places),
								&scaled))
		return (Weight){.units = scaled};

	return edges_real(list, decimal_to_double(units, places));
}
