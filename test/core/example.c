/*
 * example.c
 *	  Small problems, decoded from any string of bytes.
 *
 * A weight is a cost plus a difference of node potentials.  Potentials cancel
 * around a cycle and half the costs are zero, so zero-weight cycles are common.
 * Negative cycles come from the rare negative costs.
 */
#include "example.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "test_host.h"

/* The bytes are a header, and then a tail, head and cost for each edge. */
#define HEADER_BYTES 16
#define NEGATIVE_COST 0xFF /* the cost byte that makes a cost negative */

void
example_decode(Example *example, const uint8_t *bytes, size_t size)
{
	uint8_t header[HEADER_BYTES] = {0};
	int64_t potentials[MAX_NODES];
	uint64_t state;

	memcpy(header, bytes, size < HEADER_BYTES ? size : HEADER_BYTES);
	example->weights = header[0] % WEIGHT_KINDS;
	example->ids = header[1] % ID_KINDS;
	example->direction = header[2] % 8 < 3 ? header[2] % 8 : DIRECTION_OUT;
	example->method =
		header[3] % 8 < METHOD_COUNT ? header[3] % 8 : METHOD_AUTO;
	example->nodes = 1 + header[4] % MAX_NODES;
	example->nsources = 1 + header[5] % MAX_SOURCES;
	for (int i = 0; i < MAX_SOURCES; i++)
		example->sources[i] = header[8 + i] % example->nodes;
	for (int i = 0; i < 2; i++)
		example->targets[i] = header[14 + i] % example->nodes;

	state = header[6];
	for (int i = 0; i < example->nodes; i++)
	{
		potentials[i] =
			header[7] % 4 == 0 ? 0 : (int64_t) random_below(&state, 200);
		if (example->weights == WEIGHTS_HUGE)
			potentials[i] *= INT64_MAX / 201;
	}

	example->nedges = 0;
	for (size_t at = HEADER_BYTES;
		 at + 3 <= size && example->nedges < MAX_EDGES; at += 3)
	{
		ExampleEdge *edge = &example->edges[example->nedges++];
		int cost = bytes[at + 2];

		edge->tail = bytes[at] % example->nodes;
		edge->head = bytes[at + 1] % example->nodes;
		cost = cost == NEGATIVE_COST ? -1 - header[7] / 4 : cost % 2 * cost;
		edge->units = cost + potentials[edge->head] - potentials[edge->tail];
	}
}

void
example_random(Example *example, uint64_t seed, int max_edges)
{
	uint8_t bytes[MAX_EXAMPLE_BYTES];
	uint64_t state = seed;
	int edges =
		(int) random_below(&state, 1 + random_below(&state, max_edges + 1));
	int nodes = 1 + (int) random_below(&state, edges < MAX_NODES ? edges + 1
																 : MAX_NODES);
	int shape = (int) random_below(&state, 4);
	bool planted = random_below(&state, 3) == 0;
	uint8_t *edge = bytes + HEADER_BYTES;

	for (int i = 0; i < HEADER_BYTES; i++)
		bytes[i] = (uint8_t) random_below(&state, 256);
	bytes[4] = (uint8_t) (nodes - 1);
	bytes[8] = shape > 0 ? 0 : bytes[8];

	for (int i = 0; i < edges; i++, edge += 3)
	{
		int tail = (int) random_below(&state, nodes);
		int head = (int) random_below(&state, nodes);
		int span = abs(head - tail);

		edge[2] = (uint8_t) random_below(&state, NEGATIVE_COST);
		if (shape == 1) /* a band, of many small components */
			head = (tail + nodes + (int) random_below(&state, 5) - 1) % nodes;
		else if (shape > 1 && (shape == 2 || i % 64 > 0))
		{
			/*
			 * Acyclic or nearly so; an edge costs more the more nodes it skips.
			 */
			tail = i < nodes ? i : tail < head ? tail : head;
			head = i < nodes ? (i + 1) % nodes : tail + span;
			edge[2] = i < nodes ? 0 : (uint8_t) (2 * span - 1) % NEGATIVE_COST;
		}
		edge[0] = (uint8_t) tail;
		edge[1] = (uint8_t) head;
		if (planted && random_below(&state, 1 + edges / 3) == 0)
			edge[2] = NEGATIVE_COST;
	}
	example_decode(example, bytes, edge - bytes);
}

void
example_dense(Example *example, uint64_t seed)
{
	uint8_t bytes[MAX_EXAMPLE_BYTES];
	uint64_t state = seed;
	int nodes = 2 + (int) random_below(&state, 11);
	size_t size = HEADER_BYTES + 3 * (nodes + random_below(&state, 26));
	int costs = random_below(&state, 2) == 0 ? 4 : NEGATIVE_COST;
	int negatives =
		(int) random_below(&state, 2) * (1 + (int) random_below(&state, 4));

	for (size_t i = 0; i < size; i++)
		bytes[i] = (uint8_t) random_below(&state, 256);
	bytes[4] = (uint8_t) (nodes - 1);
	for (size_t i = HEADER_BYTES + 2; i < size; i += 3)
		bytes[i] = (int) random_below(&state, 12) < negatives
					   ? NEGATIVE_COST
					   : (uint8_t) random_below(&state, costs);
	example_decode(example, bytes, size);
}

Id
example_id(const Example *example, int node)
{
	static char names[MAX_NODES][MAX_NODES + 8];

	switch (example->ids)
	{
		case IDS_DENSE:
			return integer_id(node - 3);
		case IDS_WRAPPING:
			return integer_id((int64_t) ((uint64_t) INT64_MAX - 2 + node));
		case IDS_SPARSE:
			return integer_id(node < 4 ? node
									   : (node - 64) * (INT64_MAX / 70) + 9);
		default:
			/*
			 * Strings of every length from zero up, which differ only at one
			 * end.
			 */
			(void) snprintf(names[node], sizeof(names[node]),
							node % 2 ? "%*d" : "%-*d", node / 2, node);
			return string_id(names[node], node > 0 ? strlen(names[node]) : 0);
	}
}

double
example_value(const Example *example, Wide units)
{
	if (example->weights == WEIGHTS_DECIMAL)
		return (double) units / 100;
	return (double) units / (example->weights >= WEIGHTS_DOUBLE ? 10 : 1);
}

bool
example_is_near(const Example *example, double value, Wide units)
{
	double tolerance = example->weights == WEIGHTS_SINGLE	? 1e-2
					   : example->weights == WEIGHTS_DOUBLE ? 1e-9
															: 0;

	return fabs(value - example_value(example, units)) <= tolerance;
}

void
example_find_nodes(const Example *example, Graph *graph, NodeNum *node_of,
				   int *index_of)
{
	for (int i = 0; i < example->nodes; i++)
	{
		node_of[i] = graph_find(graph, example_id(example, i));
		if (node_of[i] != NO_NODE)
			index_of[node_of[i]] = i;
	}
}

static Weight
make_weight(const Example *example, EdgeList *list, int64_t units)
{
	int places = example->weights == WEIGHTS_DECIMAL ? 2 : 0;
	double value = example_value(example, units);

	if (example->weights >= WEIGHTS_WHOLE)
		return edges_real(
			list, example->weights == WEIGHTS_SINGLE ? (float) value : value);
	for (; places > 0 && units % 10 == 0; places--)
		units /= 10;
	return edges_decimal(list, units, places);
}

Graph *
example_build(const Example *example, Host *host)
{
	EdgeList *list = edges_create(
		host, example->direction, example->ids == IDS_STRING, true,
		example->weights == WEIGHTS_SINGLE ? NOISE_SINGLE : NOISE_DOUBLE);

	for (int i = 0; i < example->nedges; i++)
	{
		const ExampleEdge *edge = &example->edges[i];

		CHECK(edges_add(list, example_id(example, edge->tail),
						example_id(example, edge->head),
						make_weight(example, list, edge->units),
						(EdgeTag){i, true}));
	}
	return graph_build(list);
}
