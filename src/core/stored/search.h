/*
 * search.h
 *	  What the searches on a network share: the nodes they have touched, and a
 *	  heap for each side.
 */
#ifndef GRSP_SEARCH_H
#define GRSP_SEARCH_H

#include "core/stored/view.h"

typedef struct Visit
{
	Place place;
	double guide;		 /* what the search adds to a label, to make a key */
	double label[SIDES]; /* INFINITY at first */
	struct Visit *parent[SIDES];
	Hop via[SIDES]; /* the hop from the parent */
	NodeNum node;
	uint8_t scanned[SIDES]; /* so many times */
	struct Visit *older;	/* the one made before it */
} Visit;

/* An improved node is put in again, so an entry may be out of date. */
typedef struct Waiting
{
	double key;
	Visit *visit;
} Waiting;

typedef VECTOR(Waiting) Frontier;

typedef struct Search
{
	Network *network;
	NodeTable visits;
	Visit *newest;
	Frontier frontier[SIDES];
} Search;

extern void search_init(Search *search, Network *network);

/* Forgets every node, in the time of those that were touched. */
extern void search_reset(Search *search);

/* Reads a node that search_find does not know. */
extern Visit *search_add(Search *search, NodeNum node);

extern void search_push(Search *search, Side side, double key, Visit *visit);
extern Waiting search_pop(Search *search, Side side);

/* Picks the edges between the node and the root of its tree. */
extern void search_pick_path(const Search *search, const Visit *visit,
							 Side side, Picks *picks);

static inline Visit *
search_find(const Search *search, NodeNum node)
{
	return node_table_find(&search->visits, node);
}

static inline Visit *
search_visit(Search *search, NodeNum node)
{
	Visit *visit = search_find(search, node);

	return visit != NULL ? visit : search_add(search, node);
}

#endif /* GRSP_SEARCH_H */
