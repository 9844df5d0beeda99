/*
 * cycle_seeds.c
 *	  A few members, such that every negative cycle passes through one of them.
 *
 * Whatever labels the members have, some link of a negative cycle improves on
 * the label of its head.  In the method of Bellman and Ford only the links of a
 * pending member can.  So we run a few passes from all members at once, and
 * keep the shortest list of pending ones that any pass leaves.
 */
#include "core/questions/cycle_seeds.h"

#include "core/graph/array.h"
#include "core/graph/sum.h"

#define MAX_IDLE_PASSES 4 /* that leave no shorter list */
#define MAX_WORK 16		  /* times that of the first pass */

typedef struct Passes
{
	const Links *links;
	Host *host;
	bool floating;
	Sum *labels;
	bool *pending;
	uint64_t work;
} Passes;

/*
 * Lowers "label" to tail + weight, if that is less.  The sum is rounded down,
 * by Knuth's two-sum, so that a large label cannot hide a small cycle.
 */
static inline bool
improve_real(double *label, double tail, double weight)
{
	double sum = tail + weight;
	double part = sum - tail;

	if (sum > *label)
		return false;
	if ((tail - (sum - part)) + (weight - part) < 0)
		sum = nextafter(sum, -INFINITY);
	if (sum == *label && !isinf(sum))
		return false;
	*label = sum;
	return true;
}

static inline bool
improve(Sum *label, Sum tail, Weight weight, bool floating)
{
	if (floating)
		return improve_real(&label->real, tail.real, weight.real);
	if (tail.units + weight.units >= label->units)
		return false;
	label->units = tail.units + weight.units;
	return true;
}

/* Scans the members in "now", and lists in "next" those left pending. */
static void
run_pass(Passes *passes, NodeList now, NodeList *next)
{
	Sum *labels = passes->labels;

	next->count = 0;
	for (uint32_t i = 0; i < now.count; i++)
	{
		uint32_t tail = now.nodes[i];

		host_poll(passes->host);
		passes->pending[tail] = false;
		passes->work +=
			1 + passes->links->first[tail + 1] - passes->links->first[tail];
		for_each_link(link, passes->links, tail)
		{
			host_poll(passes->host);
			if (improve(&labels[link->member], labels[tail], link->weight,
						passes->floating) &&
				!passes->pending[link->member])
			{
				passes->pending[link->member] = true;
				next->nodes[next->count++] = link->member;
			}
		}
	}
}

NodeList
find_cycle_seeds(const Links *links, bool floating, Host *host)
{
	uint32_t members = links->members;
	uint64_t max_work = MAX_WORK * ((uint64_t) members + links->first[members]);
	Passes passes = {.links = links, .host = host, .floating = floating};
	NodeList now = {host_alloc(host, members, sizeof(NodeNum)), members};
	NodeList next = {host_alloc(host, members, sizeof(NodeNum)), 0};
	NodeList best = {host_alloc(host, members, sizeof(NodeNum)), UINT32_MAX};

	passes.labels = array_filled(host, members, sizeof(Sum), 0);
	passes.pending = array_filled(host, members, sizeof(bool), true);
	for (uint32_t member = 0; member < members; member++)
	{
		host_poll(host);
		now.nodes[member] = member;
	}

	for (int idle = 0;
		 best.count > 0 && idle < MAX_IDLE_PASSES && passes.work <= max_work;
		 idle++)
	{
		NodeList done = now;

		run_pass(&passes, now, &next);
		now = next;
		next = done;
		if (now.count >= best.count)
			continue;
		for (best.count = 0; best.count < now.count; best.count++)
		{
			host_poll(host);
			best.nodes[best.count] = now.nodes[best.count];
		}
		idle = -1;
	}

	host_free(host, passes.labels);
	host_free(host, passes.pending);
	host_free(host, now.nodes);
	host_free(host, next.nodes);
	return best;
}
