/*
 * reading.h
 *	  One reader's searches on a store, each checked against brute force on the
 *	  rows that the reader sees.
 */
#ifndef GRSP_READING_H
#define GRSP_READING_H

#include "core/stored/search.h"
#include "store.h"

/* More work than any search on an example needs. */
#define AMPLE_WORK 200000

/* Cases that the checks count, so that a test can tell that each occurred. */
typedef enum Event
{
	SAW_NO_POTENTIALS,
	SAW_OVERFLOW_ENTRY,
	SAW_KILL,
	SAW_NEW_NODE,
	SAW_FEASIBLE,
	SAW_PRIVATE_REPAIR,
	SAW_HUGE_POTENTIALS,
	SAW_CYCLE,
	SAW_UNKNOWN,
	SAW_SECOND_TRY,
	SAW_ROUTE_OUT, /* these three in the order of Direction */
	SAW_ROUTE_IN,
	SAW_ROUTE_BOTH,
	SAW_ROUTE_ALL_SLOTS,
	SAW_ROUTE_SOME_SLOTS,
	SAW_HIERARCHY_ROUTE,
	SAW_HIERARCHY_LOWERED,
	SAW_HIERARCHY_VIRTUAL,
	SAW_HIERARCHY_ANCHOR,
	SAW_HIERARCHY_GIVEN_UP,
	SAW_ROUTES_WITHIN,
	SAW_MATRIX_OF_SHORTCUTS,
	SAW_MATRIX_MIXED,
	SAW_ROUTE_GIVEN_UP,
	SAW_NO_ROUTE,
	SAW_SEPARATED,
	SAW_RADIUS,
	SAW_NO_RADIUS,
	SAW_DIJKSTRA_GIVEN_UP,
	SAW_EDGE_IN_CYCLE,
	SAW_CYCLE_ELSEWHERE,
	EVENTS
} Event;

typedef struct StoreReader
{
	Store *store;
	const Example *table; /* an edge for each row */
	Example seen;		  /* the edges of the visible rows */
	View view;
	StoredSearch search;
	bool use_hierarchy; /* hierarchy_repair has allowed it */
	int *events;
} StoreReader;

extern void reader_begin(StoreReader *reader, Store *store,
						 const Example *table, int *events);

/* True if the potential is now feasible for the visible edges. */
extern bool check_potential_repair(StoreReader *reader, uint64_t total,
								   uint64_t each);

/*
 * check_route needs a feasible potential, and so does check_bounded_dijkstra
 * unless its radius is NULL.
 */
extern void check_route(StoreReader *reader, int source, int target,
						Direction direction, uint64_t work_budget);
extern void check_bounded_dijkstra(StoreReader *reader, NodeList sources,
								   Direction direction, const int64_t *radius,
								   uint64_t work_budget);
extern void check_nearest_dijkstra(StoreReader *reader, int source,
								   NodeList targets, uint32_t k,
								   Direction direction, int64_t radius);

extern void check_routes_within(StoreReader *reader, int source, int target,
								Direction direction, int64_t margin);

extern void check_matrix(StoreReader *reader, NodeList sources,
						 NodeList targets, Direction direction,
						 uint64_t work_budget);

extern void check_copy(StoreReader *reader, Direction direction, bool tagged);
extern void check_separation(StoreReader *reader, int source);

/*
 * Tests cycle_check_edge on each edge of a small example, and some non-edges.
 */
extern void verify_cycle_check(const Example *example, Host *host, int *events);

#endif /* GRSP_READING_H */
