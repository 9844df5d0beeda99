/*
 * search.h
 *	  What the searches on a network share: the nodes they have touched, and a
 *	  heap for each side.
 */
#ifndef GRSP_SEARCH_H
#define GRSP_SEARCH_H

#include "core/stored/view.h"

typedef struct SearchNode
{
	Adjacency place;
	double guide;		 /* what the search adds to a label, to make a key */
	double label[SIDES]; /* INFINITY at first */
	struct SearchNode *parent[SIDES];
	StoredArc via[SIDES]; /* the hop from the parent */
	NodeNum node;
	uint8_t scanned[SIDES];	  /* so many times */
	struct SearchNode *older; /* the one made before it */
} SearchNode;

/* An improved node is put in again, so an entry may be out of date. */
typedef struct Waiting
{
	double key;
	SearchNode *visit;
} Waiting;

typedef VECTOR(Waiting) Frontier;

typedef struct StoredSearch
{
	View *view;
	NodeMap visits;
	SearchNode *newest;
	Frontier frontier[SIDES];
} StoredSearch;

extern void search_init(StoredSearch *search, View *view);

/* Forgets every node, in the time of those that were touched. */
extern void search_reset(StoredSearch *search);

/* Reads a node that search_find does not know. */
extern SearchNode *search_add(StoredSearch *search, NodeNum node);

extern void search_push(StoredSearch *search, Side side, double key,
						SearchNode *visit);
extern Waiting search_pop(StoredSearch *search, Side side);

/* Picks the edges between the node and the root of its tree. */
extern void search_collect_path(const StoredSearch *search,
								const SearchNode *visit, Side side,
								FoundEdges *found);

static inline SearchNode *
search_find(const StoredSearch *search, NodeNum node)
{
	return node_map_find(&search->visits, node);
}

static inline SearchNode *
search_visit(StoredSearch *search, NodeNum node)
{
	SearchNode *visit = search_find(search, node);

	return visit != NULL ? visit : search_add(search, node);
}

#endif /* GRSP_SEARCH_H */
