/*
 * store.h
 *	  An index in memory: a table of rows, a base made of the first of them, and
 *	  an overlay with the rest.
 */
#ifndef GRSP_STORE_H
#define GRSP_STORE_H

#include "example.h"
#include "core/stored/stored_hierarchy.h"

typedef struct Row
{
	NodeNum tail;
	NodeNum head;
	Weight weight;
	bool visible;
	bool in_base;
	bool killed; /* in the base, and never visible again */
} Row;

typedef struct Store
{
	Base base;
	Host *host;
	const Example *form; /* says what kind the weights are */
	VECTOR(Row) rows;
	Overlay overlay;

	bool wants_hierarchy; /* to be set before store_build */
	bool built;
	NodeRecord *records;
	StoredArc *stored_arcs[SIDES];
	Component *components;
	LandmarkDistances *distances;
	StoredHierarchy hierarchy;
} Store;

/* Of the example, only the kind of its weights is used. */
extern void store_init(Store *store, Host *host, const Example *form);

/* Adds a visible row, which after store_build goes to the overlay. */
extern void store_add(Store *store, NodeNum tail, NodeNum head, int64_t units);

/* Makes the base as an index does.  Invisible rows count as dead. */
extern void store_build(Store *store);

/* The index in store->rows. */
extern uint32_t store_row_number(const Store *store, RowId row);

/* Opens a view, which ends the previous one. */
extern void store_open(Store *store, View *view);

#endif /* GRSP_STORE_H */
