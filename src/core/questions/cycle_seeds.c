/*
 * cycle_seeds.c
 *	  Seeds: a small set of local nodes that includes a node of every negative
 *	  cycle.  A search for cycles need start only from these.
 *
 * Whatever the labels, some arc of a negative cycle can improve its head.  In
 * the Bellman-Ford algorithm only the arcs of a queued node can, so the queue
 * is always a set of seeds.  We run passes from all nodes at once, for O(n + m)
 * work, and keep the shortest queue that any pass leaves.
 */
#include "core/questions/top_k.h"

#include "core/graph/array.h"
#include "core/graph/sum.h"

/* The passes stop at either of these limits. */
#define MAX_IDLE_PASSES 4 /* passes in a row that leave no shorter queue */
#define MAX_WORK 16		  /* as a multiple of the first pass's work */

/*
 * Lowers the label to tail + weight if that is less, and returns whether it
 * did.  A floating-point sum is rounded down, using Knuth's two-sum, so that a
 * large label cannot hide a cycle of small weight.  For the same reason, a sum
 * that overflows downwards always counts as less.
 */
static inline bool
relax(Sum *label, Sum tail, Weight weight, bool floating)
{
	Sum sum = sum_extend(tail, weight, floating);

	if (sum_less(*label, sum, floating))
		return false;
	if (floating)
	{
		double added = sum.real - tail.real;

		if ((tail.real - (sum.real - added)) + (weight.real - added) < 0)
			sum.real = nextafter(sum.real, -INFINITY);
	}
	if (!sum_less(sum, *label, floating) && !(floating && isinf(sum.real)))
		return false;
	*label = sum;
	return true;
}

NodeList
find_cycle_seeds(const LocalGraph *out, bool floating, Host *host)
{
	uint32_t nodes = out->nodes;
	int64_t budget = MAX_WORK * ((int64_t) nodes + out->first[nodes]);
	Sum *labels = array_filled(host, nodes, sizeof(Sum), 0);
	bool *queued = array_filled(host, nodes, sizeof(bool), true);
	NodeList queue = {host_alloc(host, nodes, sizeof(NodeNum)), nodes};
	NodeList pass = {host_alloc(host, nodes, sizeof(NodeNum)), 0};
	NodeList best = {host_alloc(host, nodes, sizeof(NodeNum)), UINT32_MAX};
	int idle = 0;

	for (uint32_t node = 0; node < nodes; node++)
	{
		host_poll(host);
		queue.nodes[node] = node;
	}
	while (best.count > 0 && idle++ < MAX_IDLE_PASSES && budget >= 0)
	{
		NodeNum *spare = pass.nodes;

		pass = queue;
		queue = (NodeList){spare, 0};
		for (uint32_t i = 0; i < pass.count; i++)
		{
			uint32_t tail = pass.nodes[i];

			host_poll(host);
			queued[tail] = false;
			budget -= 1 + out->first[tail + 1] - out->first[tail];
			for_each_local_arc(arc, out, tail)
			{
				host_poll(host);
				if (relax(&labels[arc->node], labels[tail], arc->weight,
						  floating) &&
					!queued[arc->node])
				{
					queued[arc->node] = true;
					queue.nodes[queue.count++] = arc->node;
				}
			}
		}
		if (queue.count >= best.count)
			continue;
		for (best.count = 0; best.count < queue.count; best.count++)
		{
			host_poll(host);
			best.nodes[best.count] = queue.nodes[best.count];
		}
		idle = 0;
	}

	host_free(host, labels);
	host_free(host, queued);
	host_free(host, queue.nodes);
	host_free(host, pass.nodes);
	return best;
}
