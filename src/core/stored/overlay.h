/*
 * overlay.h
 *	  The edges added to a base since it was stored, and the repairs they need.
 *
 * Like the base, an overlay covers every edge, visible or not, so it can serve
 * one question after another.  Adding an edge does no graph work;
 *potential_repair.c and landmark_repair.c catch up when a question needs them
 *to.
 */
#ifndef GRSP_OVERLAY_H
#define GRSP_OVERLAY_H

#include "core/graph/array.h"
#include "core/stored/base.h"
#include "core/graph/node_map.h"

#define NO_OVERLAY_ARC UINT32_MAX
#define ALL_SLOTS ((1U << LANDMARK_SLOTS) - 1)

/* Values of Addition.admitted.  Any other is the serial of one Network. */
#define NOT_ADMITTED 0
#define ADMITTED_FOR_GOOD UINT64_MAX

typedef struct OverlayArc
{
	NodeNum from[SIDES];  /* its tail, and its head */
	uint32_t next[SIDES]; /* the addition before it, from the same node */
	Weight weight;
	uint64_t admitted; /* for whom the potentials cover it */
	RowId row;
	uint32_t failed_at; /* the work within which a repair did not end, or 0 */
} OverlayArc;

/* How a node differs from its record in the base. */
typedef struct OverlayNode
{
	uint32_t newest[SIDES]; /* addition from it */
	double potential;		/* or INFINITY, for that of the base */
	Component component;	/* of a node that is not in the base */
} OverlayNode;

typedef struct Overlay
{
	Host *host;
	uint32_t nodes; /* with those of the base */
	VECTOR(OverlayArc) additions;
	NodeMap patches;
	uint64_t serial; /* of the latest Network */

	/* As in Traits, but with the additions. */
	bool whole;
	bool negative;
	double lowest_potential;
	bool ranks_hold;
	bool weak_components_hold;

	/* Each of the first so many additions is admitted for good, or aside. */
	uint32_t examined;
	VECTOR(uint32_t) aside;

	/* See landmark_repair.c. */
	VECTOR(NodeNum) cheapened;
	size_t checked;		  /* so many of them, in the sound lanes */
	uint32_t valid_slots; /* a bit for each */
	int32_t discount;

	/* See landmark_distances.c. */
	VECTOR(LandmarkDistances *) landmark_blocks;
	size_t landmark_bytes;

	/* See landmark_rebuild.c. */
	Graph *rebuild_graph; /* or NULL */
	Side rebuild_side;
} Overlay;

extern void overlay_init(Overlay *overlay, Host *host,
						 const BaseProperties *props);

/* Either end may be a new node.  Those are numbered on from the base's. */
extern void overlay_add(Overlay *overlay, Base *base, NodeNum tail,
						StoredArc arc);

/* The node's patch, which is made if need be. */
extern OverlayNode *overlay_node(Overlay *overlay, NodeNum node);

extern void overlay_drop_rebuild_graph(Overlay *overlay);

/* Do the components show that there is no way? */
extern bool overlay_separates(Overlay *overlay, Base *base, NodeNum source,
							  NodeNum target);

static inline StoredArc
overlay_arc(const OverlayArc *addition, Side side)
{
	return (StoredArc){addition->from[opposite(side)], addition->weight,
					   addition->row};
}

#endif /* GRSP_OVERLAY_H */
