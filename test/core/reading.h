/*
 * reading.h
 *	  One reader's questions to a store, each checked against brute force on the
 *	  rows that the reader sees.
 */
#ifndef GRSP_READING_H
#define GRSP_READING_H

#include "core/stored/search.h"
#include "store.h"

/* More work than any question on an example needs. */
#define PLENTY 200000

/* What the checks have met with, so that a test can tell they were not idle. */
typedef enum Event
{
	SAW_NO_POTENTIALS,
	SAW_LEFTOVER,
	SAW_KILL,
	SAW_NEW_NODE,
	SAW_COVERED,
	SAW_COVERED_ALONE, /* by a repair for one question */
	SAW_COVERED_DEEP,  /* with potentials far beyond the usual weights */
	SAW_CYCLE,
	SAW_UNKNOWN,
	SAW_SECOND_TRY,
	SAW_ROUTE_OUT, /* these three in the order of Direction */
	SAW_ROUTE_IN,
	SAW_ROUTE_BOTH,
	SAW_ROUTE_ALL_LANES,
	SAW_ROUTE_SOME_LANES,
	SAW_ROUTE_GIVEN_UP,
	SAW_NO_ROUTE,
	SAW_SEPARATED,
	SAW_MARKS_REPAIRED,
	SAW_MARKS_LOST,
	SAW_MARKS_RENEWED,
	SAW_DISCOUNT,
	SAW_AROUND_PART,
	SAW_AROUND_ALL,
	SAW_AROUND_GIVEN_UP,
	SAW_BLAMED,
	SAW_SPARED, /* though there is a negative cycle elsewhere */
	EVENTS
} Event;

typedef struct Reading
{
	Store *store;
	const Example *table; /* an edge for each row */
	Example seen;		  /* those that are visible */
	View view;
	StoredSearch search;
	int *events;
} Reading;

extern void reading_begin(Reading *reading, Store *store, const Example *table,
						  int *events);

/* True if the visible edges are covered. */
extern bool check_cover(Reading *reading, uint64_t total, uint64_t each);

/* These two need them covered, unless the radius is NULL. */
extern void check_route(Reading *reading, int source, int target,
						Direction direction, uint64_t work_budget);
extern void check_around(Reading *reading, NodeList sources,
						 Direction direction, const int64_t *radius,
						 uint64_t work_budget);

extern void check_copy(Reading *reading, Direction direction, bool tagged);
extern void check_separation(Reading *reading, int source);

/* Of every edge and some that are none, in an example of few nodes. */
extern void check_blame(const Example *example, Host *host, int *events);

#endif /* GRSP_READING_H */
