/*
 * base.h
 *	  The base: a stored graph that is read one node at a time.
 *
 * A base never changes, except that an arc's row may be removed.  It includes
 * edges that the reader cannot see, so whatever is derived from it must hold
 * for every subset of its edges.
 *
 * The records here are stored in the index's pages, and are part of its format.
 */
#ifndef GRSP_BASE_H
#define GRSP_BASE_H

#include "core/hierarchy/hierarchy.h"

/* The direction in which edges are followed. */
typedef enum Side
{
	FORWARDS,
	BACKWARDS
} Side;

#define SIDES 2

static inline Side
opposite(Side side)
{
	return side == FORWARDS ? BACKWARDS : FORWARDS;
}

static inline int
side_sign(Side side)
{
	return side == FORWARDS ? 1 : -1;
}

/* The TID of an edge's row.  Item 0 means that the row has been removed. */
typedef struct __attribute__((packed, aligned(2))) RowId
{
	uint32_t block;
	uint16_t item;
} RowId;

/* An edge, seen from one of its ends. */
typedef struct __attribute__((packed, aligned(2))) StoredArc
{
	NodeNum node; /* the other end */
	Weight weight;
	RowId row;
} StoredArc;

typedef struct NodeRecord
{
	uint32_t first[SIDES]; /* its arcs end at the next node's first */
	double potential;	   /* see potentials.h */
} NodeRecord;

/*
 * A node's strong component, by its rank in topological order, and its weak
 * component.  No edge leads to a lower rank or to another weak component.
 * These ranks are unrelated to the hierarchy's.
 */
typedef struct Component
{
	uint32_t rank;
	uint32_t weak_component;
} Component;

/*
 * A node's distances from each landmark and then, negated, to each landmark.  A
 * slot is one place in this array: one landmark and one direction.  The
 * distances are sums of reduced costs, each rounded down to a whole number of
 * BaseProperties.landmark_unit, so that slot(head) <= slot(tail) + reduced cost
 * in every slot.  NO_PATH stands for an infinite distance.
 */
#define LANDMARKS 8
#define LANDMARK_SLOTS (SIDES * LANDMARKS)
#define NO_PATH ((int32_t) 1 << 30)

typedef struct LandmarkDistances
{
	int32_t slot[LANDMARK_SLOTS];
} LandmarkDistances;

/*
 * A rank of the hierarchy; see stored_hierarchy.h.  Its upward arcs all lead to
 * its ancestors in the elimination tree, so an arc names its head by depth, and
 * a search needs no hash table.  The arcs are in order of falling depth.
 */
typedef struct RankRecord
{
	uint32_t first; /* of its upward arcs */
	NodeNum node;
	Rank parent;	/* NO_RANK at a root */
	uint16_t depth; /* 0 at a root */
	uint16_t count; /* of its upward arcs */
} RankRecord;

/*
 * An upward arc of a rank.  In its arrays, FORWARDS is up the arc and BACKWARDS
 * is down it.
 */
typedef struct __attribute__((packed, aligned(2))) UpwardArc
{
	double weight[SIDES]; /* INFINITY if there is no path */
	Rank via[SIDES]; /* the path's highest inner rank; NO_RANK for an edge */
	uint16_t depth;	 /* of its head */
} UpwardArc;

/* What is known of a base as a whole. */
typedef struct BaseProperties
{
	uint32_t nodes;
	uint32_t edges;
	double noise;			 /* as in Graph */
	double rounding_slack;	 /* see potential_limit */
	double lowest_potential; /* no potential is above zero */
	double landmark_unit;	 /* of LandmarkDistances; zero if none */
	NodeNum landmarks[LANDMARKS];
	bool floating; /* these three are as in Graph */
	bool whole;
	bool negative;
	bool has_potentials;
	bool has_components; /* false if there is only one */
	bool has_hierarchy;	 /* and then no LandmarkDistances are stored */
} BaseProperties;

/*
 * A reader embeds this as its first field.  Its functions, like the host's, may
 * jump out of the core.  They guarantee that an arc's node exists and that its
 * weight is finite, and they refuse to read beyond the end.
 */
typedef struct Base Base;

struct Base
{
	BaseProperties props;
	uint64_t extra_work; /* done by is_visible, not yet charged to a view */

	/* There is one record more than there are nodes. */
	void (*read_nodes)(Base *base, NodeNum first, uint32_t count,
					   NodeRecord *records);
	void (*read_arcs)(Base *base, Side side, uint32_t first, uint32_t count,
					  StoredArc *arcs);
	void (*read_landmarks)(Base *base, NodeNum node,
						   LandmarkDistances *distances);
	Component (*read_component)(Base *base, NodeNum node);

	/*
	 * These three read the hierarchy.  They guarantee that a parent has a
	 * higher rank, that the depths of a rank's arcs are below its own and
	 * falling, and that their weights pass is_shortcut_weight.
	 */
	Rank (*read_rank)(Base *base, NodeNum node);
	void (*read_rank_records)(Base *base, Rank first, uint32_t count,
							  RankRecord *records);
	void (*read_upward_arcs)(Base *base, const RankRecord *record,
							 UpwardArc *arcs);

	/* Called when records contradict each other.  Does not return. */
	void (*report_damage)(Base *base);

	bool (*is_visible)(Base *base, RowId row);

	/*
	 * True only if every edge of the base and the overlay is visible, and none
	 * has been removed.  May be false even then.
	 */
	bool (*all_are_visible)(Base *base);

	/* Tests many arcs at once, and sets row.item to 0 in the invisible ones. */
	void (*hide_invisible)(Base *base, StoredArc *arcs, uint32_t count);
};

/*
 * A weight's cost: its value as a double, still in the units of the graph.  The
 * searches add costs, which is exact for whole numbers below MAX_COST.
 */
static inline double
cost_of(const BaseProperties *props, Weight weight)
{
	return props->floating ? weight.real : (double) weight.units;
}

/* In a Graph, an edge's row is kept in its tag. */
static inline EdgeTag
row_to_tag(RowId row)
{
	return (EdgeTag){(int64_t) row.block << 16 | row.item, true};
}

static inline RowId
tag_to_row(EdgeTag tag)
{
	return (RowId){(uint32_t) (tag.value >> 16), (uint16_t) tag.value};
}

#endif /* GRSP_BASE_H */
