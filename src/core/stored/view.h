/*
 * view.h
 *	  A base and its overlay, read as one graph.
 *
 * A search on a view beats reading the table only while it touches little, so
 * the view counts work, in the units of cost_model.h.  An overlay has only one
 * view at a time.
 */
#ifndef GRSP_VIEW_H
#define GRSP_VIEW_H

#include "core/graph/array.h"
#include "core/graph/edge_list.h"
#include "core/graph/node_map.h"
#include "core/graph/priority_queue.h"
#include "core/stored/base.h"
#include "core/stored/cost_model.h"

/*
 * overlay.c: the overlay: the edges added to a base since it was stored, and
 * the changes to the potentials and the hierarchy that they cause.
 *
 * Like the base, an overlay includes every edge, visible or not, so it can
 * serve one view after another.  Adding an edge does no search.  The repairs
 * are made later, by the first view that needs them.
 */

#define NO_OVERLAY_ARC UINT32_MAX
#define ALL_SLOTS ((1U << LANDMARK_SLOTS) - 1)

/* Values of OverlayArc.feasible_in.  Any other is the serial of one View. */
#define NO_VIEW 0
#define ALL_VIEWS UINT64_MAX

/* An addition: an edge that was added to the base. */
typedef struct OverlayArc
{
	NodeNum from[SIDES];  /* its tail, and its head */
	uint32_t next[SIDES]; /* the same node's previous addition */
	Weight weight;
	uint64_t feasible_in; /* the views whose potential is feasible for it */
	RowId row;
	uint32_t failed_budget; /* of a shared repair that gave up, or 0 */
} OverlayArc;

/* How a node differs from its record in the base. */
typedef struct OverlayNode
{
	uint32_t newest[SIDES]; /* head of its list of additions */
	double potential;		/* INFINITY if unchanged */
	Component component;	/* of a node that is not in the base */
} OverlayNode;

/*
 * A node's stand-in in the hierarchy, which has only the base's nodes.  The
 * node's distance to any target is taken to be that of "node" plus "offset",
 * and its distance from any source that of "node" minus "offset".  A node of
 * the base is its own anchor.
 */
typedef struct Anchor
{
	NodeNum node;
	double offset;
} Anchor;

/* A copy of a rank's upward arcs, some of which have been lowered. */
typedef struct ChangedRank
{
	RankRecord record; /* as it was read when the copy was made */
	UpwardArc *arcs;
	bool *dirty; /* per arc: lowered since its triangles were relaxed */
	bool queued; /* in HierarchyOverlay.dirty_ranks */
} ChangedRank;

/* How the hierarchy differs from the base's; see hierarchy_repair.c. */
typedef struct HierarchyOverlay
{
	bool valid; /* false once it has been given up, until the next base */

	/* Each of the first "seen" additions is in the metric, or is waiting. */
	uint32_t seen;
	VECTOR(uint32_t) waiting;

	NodeMap anchors; /* of Anchor, for the new nodes */
	NodeMap changed; /* of ChangedRank, by rank */
	PriorityQueue dirty_ranks;

	/*
	 * An arc is virtual if its weight may be below that of every real path.
	 * potential_version is the overlay's when the first such arc was made.
	 */
	bool has_virtual_arcs;
	uint64_t potential_version;

	int64_t new_road_overdraft; /* work in excess of WORK_PER_NEW_ROAD each */
} HierarchyOverlay;

typedef struct Overlay
{
	Host *host;
	uint32_t nodes; /* including those of the base */
	VECTOR(OverlayArc) additions;
	NodeMap changed_nodes; /* of OverlayNode */
	uint64_t serial;	   /* of the current View */

	/* As in BaseProperties, but including the additions. */
	bool whole;
	bool negative;
	double lowest_potential;

	bool ranks_valid; /* no addition leads to a lower Component.rank */
	bool weak_components_valid; /* no addition joins two weak components */

	/*
	 * See potential_repair.c.  Each of the first "processed" additions is
	 * either feasible in all views, or has its index in "deferred".
	 */
	uint32_t processed;
	VECTOR(uint32_t) deferred;
	uint64_t potential_version; /* counts the changes to shared potentials */

	HierarchyOverlay hierarchy;
	uint32_t valid_slots; /* a bit for each; see landmarks.c */
} Overlay;

extern void overlay_init(Overlay *overlay, Host *host,
						 const BaseProperties *props);

/* Adds an edge.  Either end may be a new node, numbered after the base's. */
extern void overlay_add(Overlay *overlay, Base *base, NodeNum tail,
						StoredArc arc);

/* The node's entry in changed_nodes, which is created if need be. */
extern OverlayNode *overlay_node(Overlay *overlay, NodeNum node);

/* Do the components prove that there is no path? */
extern bool overlay_separates(Overlay *overlay, Base *base, NodeNum source,
							  NodeNum target);

static inline StoredArc
overlay_arc(const OverlayArc *addition, Side side)
{
	return (StoredArc){addition->from[opposite(side)], addition->weight,
					   addition->row};
}

/* view.c */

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

/*
 * potential_repair.c: making the potential feasible for the edges that were
 * added to a base.
 */

typedef enum Feasibility
{
	FEASIBLE,	/* so the visible edges have no negative cycle */
	INFEASIBLE, /* they have one, or rounding looks like one */
	FEASIBILITY_UNKNOWN
} Feasibility;

/*
 * Makes the view's potential feasible for every visible edge.  It begins no
 * repair after "total" work, and gives each repair at most "each".  Repairs
 * that hold for all views stay in the overlay.  On INFEASIBLE, "cycle" holds
 * the edges of the cycle; after rounding, maybe only of a walk towards one.
 */
extern Feasibility repair_potentials(View *view, uint64_t total, uint64_t each,
									 FoundEdges *cycle);

/*
 * Leaves the repair for the newest addition to the first view that sees it.
 * All the earlier additions must have been processed.
 */
extern void defer_potential_repair(Overlay *overlay);

/*
 * landmarks.c: landmarks, and the distances from and to them.
 *
 * By the triangle inequality, these give a lower bound on the distance between
 * any two nodes: Goldberg and Harrelson, "Computing the shortest path: A*
 * search meets graph theory" (2005).
 *
 * The distances are never changed.  A slot is valid until an addition makes one
 * of its distances too long, and is then off until the next base.
 */

static inline Side
slot_side(int slot)
{
	return slot < LANDMARKS ? FORWARDS : BACKWARDS;
}

/* The value in a slot, times this, is a distance. */
static inline int32_t
slot_sign(int slot)
{
	return side_sign(slot_side(slot));
}

/*
 * Returns the largest strong component, in "host".  The list is empty if that
 * is too small for landmarks or a hierarchy to pay.
 */
extern NodeList large_component(Host *host, const Graph *graph,
								const Component *components);

/*
 * Chooses landmarks among the nodes from large_component, and sets them and
 * their unit in *props.  Returns the landmark distances of every node, or NULL
 * if they would not help.
 *
 * The graph's weights are costs in Weight.real, and are overwritten.  The
 * potential must be feasible for all of them.
 */
extern LandmarkDistances *landmarks_choose(Graph *costs,
										   const double *potentials,
										   NodeList candidates,
										   BaseProperties *props);

/* A node that is not in the base has NO_PATH in every slot. */
extern LandmarkDistances landmarks_read(View *view, NodeNum node);

/* Turns off the slots that an addition with this reduced cost breaks. */
extern void landmarks_check(View *view, const OverlayArc *addition,
							double reduced_cost);

/* The slots that this view can rely on, a bit for each. */
static inline uint32_t
landmarks_valid_slots(const View *view)
{
	return view->has_private_arcs ? 0 : view->overlay->valid_slots;
}

/* copy.c: a whole view as a Graph, for calls that touch much of it. */

/*
 * Copies the visible edges into "host", tagged with their rows if so asked. The
 * caller must give the graph its node ids.
 */
extern Graph *copy_visible(View *view, Host *host, Direction direction,
						   bool tagged);

/*
 * The order of the base's hierarchy, for a Graph from copy_visible.  Nodes that
 * the base lacks come first.
 */
extern NodeNum *copy_order(View *view, Host *host);

#endif /* GRSP_VIEW_H */
