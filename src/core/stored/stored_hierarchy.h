/*
 * stored_hierarchy.h
 *	  A customizable contraction hierarchy that is read one rank at a time.
 *
 * core/hierarchy/hierarchy.h describes the structure, and base.h its records.
 * Its weights, the metric, come from all edges of the base and the overlay,
 * visible or not.  A distance in the metric is therefore a lower bound for any
 * view, and is the view's own distance if its path is visible.
 */
#ifndef GRSP_STORED_HIERARCHY_H
#define GRSP_STORED_HIERARCHY_H

#include "core/stored/view.h"

/* A new base's hierarchy, as it is to be stored. */
typedef struct StoredHierarchy
{
	const Metric *metric;
	RankRecord *records; /* per rank */
} StoredHierarchy;

/*
 * Orders and customizes a graph whose weights are costs, in Weight.real.  False
 * if its hierarchy would be too large or deep, or its weights too negative.
 */
extern bool stored_hierarchy_build(const Graph *costs, StoredHierarchy *result);

/* Returns the upward arc of that number. */
extern UpwardArc stored_hierarchy_arc(const StoredHierarchy *stored,
									  uint32_t arc);

/*
 * How far rounding may move an arc's weight.  Sums are rounded at the size of
 * the weights that cancel in them, which the potentials bound.
 */
static inline double
overlay_rounding(const Overlay *overlay)
{
	return overlay->whole ? 0 : 4 * DBL_EPSILON * -overlay->lowest_potential;
}

/*
 * Brings the metric up to date with the overlay, after repair_potentials.
 * Returns whether the view may use it.  Work that the budget does not cover is
 * left for the next view.
 */
extern bool hierarchy_repair(View *view, uint64_t work_budget);

/* Finds the anchor of a node; see Anchor.  False if it has none. */
extern bool hierarchy_anchor(const View *view, NodeNum node, Anchor *anchor);

/* A rank with its record, on a path up the elimination tree. */
typedef struct Ancestor
{
	Rank rank;
	RankRecord record;
} Ancestor;

extern Ancestor hierarchy_read(View *view, Rank rank);
extern Ancestor hierarchy_read_node(View *view, NodeNum node);

/* Reads the parent of an ancestor, which must not be a root. */
extern Ancestor hierarchy_read_parent(View *view, const Ancestor *ancestor);

/*
 * Returns a rank's upward arcs, with the overlay's changes.  They are valid
 * until the next call for this view.
 */
extern const UpwardArc *hierarchy_read_arcs(View *view, const Ancestor *low);

/* The index of the arc to the ancestor at that depth, or -1. */
static inline int
find_upward_arc(const UpwardArc *arcs, int count, int depth)
{
	int arc = 0;

	for (int left = count; left > 1; left -= left / 2)
		arc += arcs[arc + left / 2].depth >= depth ? left / 2 : 0;
	return count > 0 && arcs[arc].depth == depth ? arc : -1;
}

/* A search from a node up its ancestors.  The arrays are indexed by depth. */
typedef struct UpwardSearch
{
	Side side;
	int start; /* the node's depth */
	int read;  /* the least depth whose ancestor has been read */
	Ancestor *ancestors;
	double *labels;
	uint16_t *previous; /* the depth from which the label came */
} UpwardSearch;

/* Scans all the node's ancestors.  upward_search_end frees the search. */
extern UpwardSearch upward_search_all(View *view, NodeNum node, Side side);
extern void upward_search_end(View *view, UpwardSearch *search);

/* One arc of the hierarchy, in the direction in which it is travelled. */
typedef struct Shortcut
{
	Ancestor ends[SIDES]; /* its tail and its head */
	double weight;
	Rank via;		 /* as in UpwardArc */
	uint32_t number; /* unique among the hierarchy's shortcuts */
} Shortcut;

typedef VECTOR(Shortcut) Shortcuts;

/* The shortcut that gave the search its label at that depth. */
extern Shortcut upward_search_shortcut(View *view, UpwardSearch *search,
									   int depth);

/*
 * Returns the metric's distance between two nodes of the base, and fills the
 * empty "path" with its shortcuts, the target's first.  Unless "shortest", it
 * may return a longer path and its length, which is found sooner if the nodes
 * are near each other.
 */
extern double hierarchy_find_path(View *view, NodeNum source, NodeNum target,
								  bool shortest, Shortcuts *path);

typedef enum Unpacking
{
	UNPACKED,
	UNPACK_INVISIBLE, /* "path" holds what comes after the invisible edge */
	UNPACK_OUT_OF_WORK
} Unpacking;

/*
 * Takes shortcuts off the end of "path", and appends the edges that they stand
 * for, until one of those is not visible or the view's work is "max_work".
 *
 * If given, "unpacked" is a set of shortcut numbers.  Its members are skipped,
 * and those that are unpacked now join it.  A failure empties it.
 */
extern Unpacking hierarchy_unpack(View *view, Shortcuts *path,
								  NodeMap *unpacked, uint64_t max_work,
								  FoundEdges *found);

#endif /* GRSP_STORED_HIERARCHY_H */
