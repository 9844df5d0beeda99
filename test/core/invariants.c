/*
 * invariants.c
 *	  Checking a store's potentials and landmark distances.  The checks do their
 *	  own arithmetic, and share none with the code that they check.
 */
#include "invariants.h"

#include "core/stored/view.h"
#include "test_host.h"

/* Checks that the row is feasible, and returns its reduced cost. */
static double
reduced_cost(View *view, const Row *row)
{
	const BaseProperties *props = &view->base->props;
	double cost = cost_of(props, row->weight);
	double tail = view_adjacency(view, row->tail).potential;
	double head = view_adjacency(view, row->head).potential;
	double lowest =
		fmin(view->lowest_potential, view->overlay->lowest_potential);
	double share = props->noise == NOISE_SINGLE ? 1e-6 : 1e-9;
	double reduced = cost + (tail - head);

	CHECK(fmin(tail, head) >= lowest && fmax(tail, head) <= 0);
	CHECK(reduced >= (props->floating ? -share * fabs(cost) : 0));
	return fmax(reduced, 0);
}

static void
check_row(View *view, const Row *row)
{
	double reduced = reduced_cost(view, row);
	uint32_t slots = landmarks_valid_slots(view);
	LandmarkDistances tail;
	LandmarkDistances head;

	if (slots == 0)
		return;
	tail = landmarks_read(view, row->tail);
	head = landmarks_read(view, row->head);
	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		if (slots >> slot & 1)
		{
			int32_t gap = head.slot[slot] - tail.slot[slot];

			CHECK(gap * view->base->props.landmark_unit <= reduced);
			CHECK(head.slot[slot] != NO_PATH || tail.slot[slot] == NO_PATH);
			CHECK(tail.slot[slot] != -NO_PATH || head.slot[slot] == -NO_PATH);
		}
}

void
check_overlay(Store *store)
{
	const Overlay *overlay = &store->overlay;
	const Row *rows = store->rows.items;
	View view;

	if (!store->base.props.has_potentials)
		return;
	store_open(store, &view);
	for (size_t i = 0; i < store->rows.count; i++)
		if (rows[i].in_base && !rows[i].killed)
			check_row(&view, &rows[i]);

	for (size_t i = 0; i < overlay->additions.count; i++)
		if (overlay->additions.items[i].feasible_in == ALL_VIEWS)
			check_row(&view, &rows[store_row_number(
								 store, overlay->additions.items[i].row)]);
		else if (i < overlay->processed)
		{
			size_t deferred = 0;

			for (; deferred < overlay->deferred.count; deferred++)
				if (overlay->deferred.items[deferred] == i)
					break;
			CHECK(deferred < overlay->deferred.count);
		}
}

void
check_visible_are_feasible(const Store *store, View *view)
{
	for (size_t i = 0; i < store->rows.count; i++)
		if (store->rows.items[i].visible)
			(void) reduced_cost(view, &store->rows.items[i]);
}
