/*
 * base.h
 *	  A stored graph, as the searches see it: the edges of one node at a time.
 *
 * A base never changes, except that an edge's row may be taken away.  It holds
 * edges that the reader cannot see, so whatever is worked out from it must
 * hold for every subset of its edges.
 *
 * The records here are those of the index's pages: they are part of its format.
 */
#ifndef GRSP_BASE_H
#define GRSP_BASE_H

#include "core/graph/graph.h"

/* The way in which edges are followed. */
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

/* Where an edge came from.  Item 0 is no row at all. */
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
	uint32_t first[SIDES]; /* its hops end where the next node's begin */
	double potential;	   /* see potentials.h */
} NodeRecord;

/* No edge leads to a lower rank, or to another island. */
typedef struct Component
{
	uint32_t rank;
	uint32_t weak_component;
} Component;

/*
 * A node's distances from each landmark and then, negated, to each.  They are
 * sums of reduced costs, each rounded down to whole units, so that in every
 * lane mark(head) <= mark(tail) + cost.  NO_PATH stands for no way at all.
 */
#define LANDMARKS 8
#define LANDMARK_SLOTS (SIDES * LANDMARKS)
#define NO_PATH ((int32_t) 1 << 30)

typedef struct LandmarkDistances
{
	int32_t slot[LANDMARK_SLOTS];
} LandmarkDistances;

/* What is known of a base as a whole. */
typedef struct BaseProperties
{
	uint32_t nodes;
	uint32_t edges;
	double noise;			 /* as in Graph, like "floating" and "whole" */
	double rounding_slack;	 /* see potential_limit */
	double lowest_potential; /* none is above zero */
	double landmark_unit;	 /* of Marks; zero if there are none */
	NodeNum landmarks[LANDMARKS];
	bool floating;
	bool whole;
	bool negative;
	bool has_potentials;
	bool has_components; /* false, too, if there is only one */
} BaseProperties;

/*
 * A reader embeds this as its first field.  Its functions, like the host's,
 * may jump out of the core.  They vouch that a hop's node exists and that its
 * weight is finite, and they refuse to read beyond the end.
 */
typedef struct Base Base;

struct Base
{
	BaseProperties props;
	uint64_t extra_work; /* that is_visible has done; see view.h */

	/* There is one record more than there are nodes. */
	void (*read_nodes)(Base *base, NodeNum first, uint32_t count,
					   NodeRecord *records);
	void (*read_arcs)(Base *base, Side side, uint32_t first, uint32_t count,
					  StoredArc *arcs);
	void (*read_landmarks)(Base *base, NodeNum first, uint32_t count,
						   LandmarkDistances *marks);
	Component (*read_component)(Base *base, NodeNum node);

	bool (*is_visible)(Base *base, RowId row);

	/* The same in bulk: takes their rows from the hops that are not. */
	void (*hide_invisible)(Base *base, StoredArc *arcs, uint32_t count);
};

/* The searches add doubles, which is exact for whole numbers below this. */
#define MAX_COST 0x1p50

/* No path of costs below this can overflow. */
#define MAX_SAFE_COST 0x1p960

/* A weight as a double, but still in the units of the graph. */
static inline double
cost_of(const BaseProperties *props, Weight weight)
{
	return props->floating ? weight.real : (double) weight.units;
}

/* How a row travels through a Graph. */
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
