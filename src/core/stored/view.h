/*
 * view.h
 *	  A view: a base and its overlay together, as one index read sees them.
 *
 * A search on a view beats reading the table only while it touches little, so
 * the view counts work, in the units of cost_model.h.  An overlay has only one
 * view at a time.
 */
#ifndef GRSP_VIEW_H
#define GRSP_VIEW_H

#include "core/stored/cost_model.h"
#include "core/stored/overlay.h"

typedef struct View
{
	Host *host; /* for memory that lasts as long as the view */
	Base *base;
	Overlay *overlay;
	uint64_t serial; /* numbers the views of the overlay, from 1 */
	uint64_t work;
	uint64_t scans; /* of nodes, by all searches */
	bool used_hierarchy;

	/* The results of private repairs; see potential_repair.c. */
	NodeMap private_potentials;
	double lowest_potential;
	bool has_private_arcs; /* some deferred arc is visible */

	VECTOR(UpwardArc) upward_arcs; /* see hierarchy_read_arcs */
} View;

/* Where a node's arcs are, and its current potential. */
typedef struct Adjacency
{
	uint32_t first[SIDES];
	uint32_t end[SIDES];
	uint32_t newest[SIDES]; /* head of its list of additions */
	double potential;
} Adjacency;

#define ARC_BATCH 32

/* An iterator over one node's arcs: those of the base, then the additions. */
typedef struct ArcIterator
{
	View *view;
	Side side;
	bool all;	   /* include arcs for which the potential may be infeasible */
	uint32_t next; /* the base's arcs from next up to end are unread */
	uint32_t end;
	uint32_t addition; /* the next to read, or NO_OVERLAY_ARC */
	uint32_t at; /* the batch's arcs from at up to count are still to come */
	uint32_t count;
	StoredArc batch[ARC_BATCH];
} ArcIterator;

/* An edge that a search returns. */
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

/* Reads the next batch for arcs_next.  False at the end. */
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
arcs_begin(ArcIterator *iter, View *view, const Adjacency *adjacency, Side side,
		   bool all)
{
	iter->view = view;
	iter->side = side;
	iter->all = all;
	iter->next = adjacency->first[side];
	iter->end = adjacency->end[side];
	iter->addition = adjacency->newest[side];
	iter->at = iter->count = 0;
}

/* The next arc whose row has not been removed, or NULL. */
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

/* The edge that an arc of the node, on the given side, stands for. */
static inline FoundEdge
edge_of_arc(NodeNum node, Side side, StoredArc arc)
{
	FoundEdge edge = {node, arc};

	if (side == BACKWARDS)
	{
		edge.tail = arc.node;
		edge.arc.node = node;
	}
	return edge;
}

#endif /* GRSP_VIEW_H */
