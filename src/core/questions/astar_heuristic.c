/*
 * astar_heuristic.c
 *	  What steers a search for routes, which runs backwards from the target.
 */
#include "core/questions/astar_heuristic.h"

/*
 * The fewest links from "start" to each member; INT32_MAX if there is no way.
 */
static uint32_t *
count_links(const Links *links, uint32_t start, Host *host)
{
	uint32_t *fewest = host_alloc(host, links->members, sizeof(uint32_t));
	uint32_t *queue = host_alloc(host, links->members, sizeof(uint32_t));
	uint32_t count = 0;

	for (uint32_t member = 0; member < links->members; member++)
	{
		host_poll(host);
		fewest[member] = INT32_MAX;
	}
	fewest[start] = 0;
	queue[count++] = start;
	for (uint32_t i = 0; i < count; i++)
		for_each_link(link, links, queue[i])
		{
			host_poll(host);
			if (fewest[link->member] != INT32_MAX)
				continue;
			fewest[link->member] = fewest[queue[i]] + 1;
			queue[count++] = link->member;
		}
	host_free(host, queue);
	return fewest;
}

void
guide_init(Guide *guide, const Tree *tree, uint32_t target, uint32_t max_edges)
{
	const Subgraph *part = &tree->part;
	const Graph *graph = part->graph;
	Host *host = part->host;

	*guide = (Guide){.host = host,
					 .floating = graph->floating,
					 .target = target,
					 .tree_arcs = tree->tree_arcs,
					 .limited = max_edges < part->count - 1,
					 .max_edges = max_edges};
	guide->in = subgraph_in_arcs(part, NULL);

	/* The solver's distances are rounded on the way out, so add them anew. */
	guide->distances = host_alloc(host, part->count, sizeof(Sum));
	guide->distances[SOURCE_MEMBER] = (Sum){0};
	for (uint32_t member = SOURCE_MEMBER + 1; member < part->count; member++)
	{
		const TreeArc *tree_arc = &tree->tree_arcs[member];

		host_poll(host);
		guide->distances[member] =
			sum_extend(guide->distances[tree_arc->parent],
					   graph->arcs[tree_arc->arc].weight, graph->floating);
	}

	if (guide->limited)
	{
		guide->out = links_reverse(&guide->in, host);
		guide->fewest = count_links(&guide->out, SOURCE_MEMBER, host);
	}
}

void
guide_sharpen(Guide *guide)
{
	Links *out = &guide->out;

	/* Slacks become the weights.  One that is cut short is still a bound. */
	for (uint32_t tail = 0; tail < out->members; tail++)
	{
		host_poll(guide->host);
		for (uint32_t i = out->first[tail]; i < out->first[tail + 1]; i++)
		{
			Link *link = &out->links[i];
			Sum slack = guide_slack(guide, tail, link->member, link->weight);

			host_poll(guide->host);
			if (guide->floating)
				link->weight.real = slack.real;
			else
				link->weight.units =
					slack.units < INT64_MAX ? (int64_t) slack.units : INT64_MAX;
		}
	}

	homeward_init(&guide->ways, out, guide->floating, guide->host);
	guide->ways.spent = count_links(&guide->in, guide->target, guide->host);
	homeward_move(&guide->ways, SOURCE_MEMBER, guide->max_edges);
	guide->sharp = true;
}
