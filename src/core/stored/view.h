/*
 * view.h
 *	  A base and its overlay together, for the length of one question.
 *
 * Searches here are worth their while only as long as they touch little, so
 * each stops at a limit on its work.  A unit of work takes about as long as
 * reading one row of a table.
 */
#ifndef GRSP_VIEW_H
#define GRSP_VIEW_H

#include "core/stored/cost_model.h"
#include "core/stored/overlay.h"

typedef struct View
{
	Host *host; /* for what the question alone needs */
	Base *base;
	Overlay *overlay;
	uint64_t serial;
	uint64_t work;

	/* Potentials that were lowered for this question alone; see
	 * potential_repair.c. */
	NodeMap lowered;
	double lowest_potential;
	bool admitted_more; /* than the overlay has for good */
} View;

/* Where a node's hops are, and its potential. */
typedef struct Adjacency
{
	uint32_t first[SIDES];
	uint32_t end[SIDES];
	uint32_t newest[SIDES]; /* addition */
	double potential;
} Adjacency;

#define ARC_BATCH 32

/* A pass over one node's hops. */
typedef struct ArcIterator
{
	View *view;
	Side side;
	bool all; /* also those that the potentials do not cover */
	uint32_t next;
	uint32_t end;
	uint32_t addition;
	uint32_t at;
	uint32_t count;
	StoredArc batch[ARC_BATCH];
} ArcIterator;

/* An edge that a search has picked out. */
typedef struct FoundEdge
{
	NodeNum tail;
	StoredArc arc;
} FoundEdge;

typedef VECTOR(FoundEdge) FoundEdges;

extern void view_init(View *view, Host *host, Base *base, Overlay *overlay);
extern Adjacency view_adjacency(View *view, NodeNum node);

/* Is the node in a visible edge? */
extern bool view_has_node(View *view, NodeNum node);

/* The slow half of arcs_next.  False at the end. */
extern bool arcs_refill(ArcIterator *iter);

static inline uint64_t
view_edges(const View *view)
{
	return view->base->props.edges + view->overlay->additions.count;
}

static inline double
arc_cost(const View *view, const StoredArc *arc)
{
	return cost_of(&view->base->props, arc->weight);
}

static inline bool
view_row_is_visible(View *view, RowId row)
{
	Base *base = view->base;
	bool visible = base->is_visible(base, row);

	view->work += base->extra_work;
	base->extra_work = 0;
	return visible;
}

static inline void
arcs_begin(ArcIterator *iter, View *view, const Adjacency *place, Side side,
		   bool all)
{
	iter->view = view;
	iter->side = side;
	iter->all = all;
	iter->next = place->first[side];
	iter->end = place->end[side];
	iter->addition = place->newest[side];
	iter->at = iter->count = 0;
}

/* The next hop that still has a row, or NULL. */
static inline const StoredArc *
arcs_next(ArcIterator *iter)
{
	while (iter->at < iter->count || arcs_refill(iter))
	{
		const StoredArc *arc = &iter->batch[iter->at++];

		if (arc->row.item != 0)
			return arc;
	}
	return NULL;
}

/* The edge that a hop from that node, on that side, stands for. */
static inline FoundEdge
edge_of_arc(NodeNum node, Side side, StoredArc arc)
{
	FoundEdge pick = {node, arc};

	if (side == BACKWARDS)
	{
		pick.tail = arc.node;
		pick.arc.node = node;
	}
	return pick;
}

#endif /* GRSP_VIEW_H */
