/*
 * overlay.h
 *	  The overlay: the edges added to a base since it was stored, and the
 *	  changes to the potentials and the hierarchy that they cause.
 *
 * Like the base, an overlay includes every edge, visible or not, so it can
 * serve one view after another.  Adding an edge does no search.  The repairs
 * are made later, by the first view that needs them.
 */
#ifndef GRSP_OVERLAY_H
#define GRSP_OVERLAY_H

#include "core/graph/array.h"
#include "core/graph/node_map.h"
#include "core/graph/priority_queue.h"
#include "core/stored/base.h"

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
	uint32_t valid_slots; /* a bit for each; see landmarks.h */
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

#endif /* GRSP_OVERLAY_H */
