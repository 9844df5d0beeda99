/*
 * invariants.c
 *	  The checks use arithmetic of their own, not potential_limit or to_units.
 */
#include "invariants.h"

#include "core/stored/landmark_repair.h"
#include "core/stored/landmark_distances.h"
#include "test_host.h"

/* Checks that the row is covered, and returns its reduced cost. */
static double
reduced_cost(Network *network, const Row *row)
{
	const Traits *traits = &network->base->traits;
	double cost = cost_of(traits, row->weight);
	double tail = network_place(network, row->tail).potential;
	double head = network_place(network, row->head).potential;
	double lowest =
		fmin(network->lowest_potential, network->overlay->lowest_potential);
	double share = traits->noise == NOISE_SINGLE ? 1e-6 : 1e-9;
	double reduced = cost + (tail - head);

	CHECK(fmin(tail, head) >= lowest && fmax(tail, head) <= 0);
	CHECK(reduced >= (traits->floating ? -share * fabs(cost) : 0));
	return fmax(reduced, 0);
}

static void
check_row(Network *network, const Row *row)
{
	double reduced = reduced_cost(network, row);
	uint32_t lanes = bounds_lanes(network);
	Marks tail;
	Marks head;

	if (lanes == 0)
		return;
	marks_read(network, row->tail, &tail);
	marks_read(network, row->head, &head);
	for (int lane = 0; lane < LANES; lane++)
		if (lanes >> lane & 1)
		{
			int32_t gap = head.lane[lane] - tail.lane[lane];

			CHECK(
				gap <= 0 ||
				gap * (1 - (double) network->overlay->discount / WHOLE_BOUND) *
						network->base->traits.unit <=
					reduced);
			CHECK(head.lane[lane] != FAR || tail.lane[lane] == FAR);
			CHECK(tail.lane[lane] != -FAR || head.lane[lane] == -FAR);
		}
}

void
check_overlay(Store *store)
{
	const Overlay *overlay = &store->overlay;
	const Row *rows = store->rows.items;
	Network network;

	if (!store->base.traits.has_potentials)
		return;
	store_open(store, &network);
	for (size_t i = 0; i < store->rows.count; i++)
		if (rows[i].in_base && !rows[i].killed)
			check_row(&network, &rows[i]);

	for (size_t i = 0; i < overlay->additions.count; i++)
		if (overlay->additions.items[i].admitted == ADMITTED_FOR_GOOD)
			check_row(&network, &rows[store_row_number(
									store, overlay->additions.items[i].row)]);
		else if (i < overlay->examined)
		{
			size_t aside = 0;

			for (; aside < overlay->aside.count; aside++)
				if (overlay->aside.items[aside] == i)
					break;
			CHECK(aside < overlay->aside.count);
		}
}

void
check_visible_are_covered(const Store *store, Network *network)
{
	for (size_t i = 0; i < store->rows.count; i++)
		if (store->rows.items[i].visible)
			(void) reduced_cost(network, &store->rows.items[i]);
}
