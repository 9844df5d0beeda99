/*
 * subgraph.h
 *	  Some of a graph's nodes, numbered afresh, and the arcs among them.
 *
 * A question that concerns a small part of a large graph keeps its arrays by
 * these numbers, and so costs only what it reaches.
 */
#ifndef GRSP_SUBGRAPH_H
#define GRSP_SUBGRAPH_H

#include "core/graph/graph.h"

/* The members of a part are numbered from 0, in the order they were added. */
typedef struct Subgraph
{
	const Graph *graph;
	Host *host;
	uint32_t count;
	uint32_t capacity;
	NodeNum *nodes; /* per member */

	/* The way back: a hash table at first, and an array once that pays. */
	IdMap few;
	uint32_t *members; /* per node, or NULL */
} Subgraph;

/* An arc between two members, as one of them sees it. */
typedef struct Link
{
	uint32_t member; /* the other */
	uint32_t arc;	 /* its index in the graph */
	Weight weight;
} Link;

typedef struct Links
{
	uint32_t members;
	uint32_t *first; /* as in Graph */
	Link *links;
} Links;

#define for_each_link(link, list, member)                                      \
	for (const Link *link = (list)->links + (list)->first[member],             \
					*link##_end = (list)->links + (list)->first[(member) + 1]; \
		 (link) < link##_end; (link)++)

/* "expected" is a guess at the number of members. */
extern void subgraph_init(Subgraph *part, const Graph *graph, Host *host,
						  uint32_t expected);

/* The node's number, which is the old part->count if it is new. */
extern uint32_t subgraph_add(Subgraph *part, NodeNum node);

/* The node's number, or NO_NODE. */
static inline uint32_t
subgraph_find(const Subgraph *part, NodeNum node)
{
	return part->members != NULL ? part->members[node]
								 : ids_find(&part->few, integer_id(node));
}

/*
 * The arcs that enter each member, in the order of the members they leave.  If
 * "groups" gives a number for each node, only those within a group.
 */
extern Links subgraph_in_arcs(const Subgraph *part, const uint32_t *groups);

/* The same arcs as their other ends see them, again in order of member. */
extern Links links_reverse(const Links *links, Host *host);

#endif /* GRSP_SUBGRAPH_H */
