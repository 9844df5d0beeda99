/*
 * history.c
 *	  The example's edges are shared out between the base and later writes.
 *
 * An example of many nodes may get a grid of streets first, so that the base
 * has landmarks, and its own edges are then short cuts that spoil their marks.
 */
#include "history.h"

#include "invariants.h"
#include "core/stored/landmark_repair.h"
#include "core/stored/landmark_rebuild.h"
#include "test_host.h"

#define MIN_TOWN_NODES 80
#define OUTSKIRTS 8 /* nodes that are left off the grid */

/* Above any difference of an example's heights, so it closes no cycle. */
#define STREET_UNITS 200

typedef struct History
{
	const Example *example;
	int taken; /* of its edges */
	uint64_t state;
	bool wild;	   /* with huge weights */
	bool positive; /* with no negative ones, as DIRECTION_BOTH needs */
	Example table;
	Store store;
	Reading reading;
	int *events;
} History;

static int
roll(History *history, int bound)
{
	return (int) draw(&history->state, bound);
}

static int
any_node(History *history)
{
	return roll(history, (int) history->store.overlay.nodes);
}

static uint64_t
any_allowance(History *history, int small)
{
	return roll(history, 4) == 0 ? (uint64_t) roll(history, small) : PLENTY;
}

static void
insert(History *history, ExampleEdge edge)
{
	Store *store = &history->store;

	if (history->table.nedges == MAX_EDGES)
		return;
	if (history->positive && edge.units < 0)
		edge.units = -edge.units;
	if (store->built)
		history->events[SAW_NEW_NODE] +=
			(NodeNum) edge.head >= store->overlay.nodes;
	history->table.edges[history->table.nedges++] = edge;
	store_add(store, edge.tail, edge.head, edge.units);
}

static void
lay_streets(History *history)
{
	int nodes = history->table.nodes - OUTSKIRTS;
	int width = 2 + roll(history, 8);

	for (int i = 0; i < 4 * nodes; i++)
	{
		int ends[2] = {i / 4, i / 4 + (i & 2 ? width : 1)};

		if (ends[1] < nodes && (i & 2 || ends[1] % width != 0) &&
			roll(history, 12) > 0)
			insert(history,
				   (ExampleEdge){ends[i & 1], ends[!(i & 1)],
								 STREET_UNITS + roll(history, STREET_UNITS)});
	}
}

/* An edge between any nodes.  No two of the huge weights can cancel. */
static ExampleEdge
stray_edge(History *history)
{
	static const int64_t huge[] = {-1000000000000000000, -70000000000001,
								   -30000000001, 9007199254740993,
								   4000000000000000001};
	ExampleEdge edge;

	edge.tail = roll(history, history->table.nodes);
	edge.head =
		roll(history, 8) == 0 ? edge.tail : roll(history, history->table.nodes);
	edge.units = history->wild ? huge[roll(history, 5)]
							   : roll(history, 4 * STREET_UNITS) - STREET_UNITS;
	return edge;
}

static void
write_row(History *history)
{
	Store *store = &history->store;
	int choice = roll(history, 8);
	ExampleEdge edge;
	Row *row;
	int old;

	if (choice < 3 && history->taken < history->example->nedges)
	{
		insert(history, history->example->edges[history->taken++]);
		return;
	}
	if (choice < 4 || history->table.nedges == 0)
	{
		insert(history, stray_edge(history));
		return;
	}

	old = roll(history, history->table.nedges);
	row = &store->rows.items[old];
	edge = history->table.edges[old];
	if (choice == 4)
	{
		/* Back along an edge: a cycle of zero, or just to either side. */
		if (edge.units > -1000 && edge.units < 1000)
			insert(history, (ExampleEdge){edge.head, edge.tail,
										  roll(history, 3) - 1 - edge.units});
	}
	else if (choice == 5 && store->built && row->in_base)
	{
		row->killed = true;
		row->visible = false;
		history->events[SAW_KILL]++;
	}
	else
	{
		row->visible = false;
		edge.units -= roll(history, STREET_UNITS);
		insert(history, edge);
	}
}

static void
build(History *history)
{
	const Example *example = history->example;
	int count = roll(history, example->nedges + 1);

	if (example->nodes >= MIN_TOWN_NODES && roll(history, 4) > 0)
	{
		lay_streets(history);
		count %= 4;
	}
	while (history->taken < count)
		insert(history, example->edges[history->taken++]);
	for (int i = roll(history, 4); i > 0; i--)
		write_row(history);

	store_build(&history->store);
	history->events[SAW_NO_POTENTIALS] +=
		!history->store.base.props.has_potentials;
	history->events[SAW_LEFTOVER] += history->store.overlay.additions.count > 0;
}

/* Hides each row by a chance, in 16, that is one for base and one for log. */
static void
take_snapshot(History *history)
{
	static const int chances[] = {0, 0, 1, 4, 8, 14};
	int in_base = chances[roll(history, 4)];
	int in_log = chances[roll(history, 6)];

	for (size_t i = 0; i < history->store.rows.count; i++)
	{
		Row *row = &history->store.rows.items[i];

		row->visible = !row->killed &&
					   roll(history, 16) >= (row->in_base ? in_base : in_log);
	}
}

static void
tend_marks(History *history)
{
	View *view = &history->reading.view;
	const Overlay *overlay = view->overlay;
	uint32_t before = overlay->valid_slots;
	bool spoilt = overlay->cheapened.count > overlay->checked;
	uint64_t work_budget = any_allowance(history, 8000);

	landmarks_repair(view, work_budget);
	CHECK(work_budget < PLENTY || overlay->valid_slots == before);
	if (!landmarks_can_rebuild(view))
		return;
	CHECK(landmarks_valid_slots(view) == overlay->valid_slots);
	history->events[SAW_MARKS_REPAIRED] += spoilt && overlay->valid_slots != 0;
	history->events[SAW_MARKS_LOST] += overlay->valid_slots != before;

	for (int steps = roll(history, 2) * roll(history, 5); steps > 0; steps--)
	{
		int source = any_node(history);
		int target = any_node(history);

		before = overlay->valid_slots;
		landmarks_rebuild(view, source, target,
						  (uint64_t) roll(history, 2) * roll(history, 400));
		CHECK((overlay->valid_slots & before) == before);
		history->events[SAW_MARKS_RENEWED] += overlay->valid_slots != before;
		landmarks_repair(view, any_allowance(history, 8000));
	}
	history->events[SAW_DISCOUNT] +=
		overlay->discount > 0 && overlay->valid_slots != 0;
}

static void
ask_around(History *history, Direction direction, bool bounded)
{
	NodeNum nodes[MAX_SOURCES];
	NodeList sources = {nodes, 1 + roll(history, 3)};
	int64_t radius = roll(history, 2) == 0
						 ? roll(history, 8 * STREET_UNITS)
						 : roll(history, STREET_UNITS) - STREET_UNITS / 2;

	for (uint32_t i = 0; i < sources.count; i++)
		nodes[i] = any_node(history);
	check_around(&history->reading, sources, direction,
				 bounded ? &radius : NULL, any_allowance(history, 400));
}

static void
key_scan_table(History *history)
{
	Reading *reading = &history->reading;
	int directions = history->store.overlay.negative ? 2 : 3;
	uint64_t total = any_allowance(history, 200);
	uint64_t each = any_allowance(history, 200);
	bool covered;

	take_snapshot(history);
	reading_begin(reading, &history->store, &history->table, history->events);
	covered = check_cover(reading, total, each);
	if (history->store.overlay.nodes == 0)
		return;

	if (covered && roll(history, 4) > 0)
		tend_marks(history);
	for (int i = 0; covered && i < 4; i++)
	{
		int source = any_node(history);
		int target = any_node(history);
		Direction direction = roll(history, directions);

		check_route(reading, source, target, direction,
					any_allowance(history, 400));
	}
	if (covered)
		ask_around(history, roll(history, directions), true);

	switch (roll(history, 4))
	{
		case 0:
			ask_around(history, roll(history, 3), false);
			break;
		case 1:
			check_copy(reading, roll(history, 3), total < PLENTY);
			break;
		case 2:
			check_separation(reading, any_node(history));
			break;
		default:
			break;
	}
}

void
verify_history(const Example *example, Host *host, int rounds, int *events)
{
	static History history;

	history.example = example;
	history.taken = 0;
	history.events = events;
	history.state = example->nedges;
	for (int i = 0; i < MAX_SOURCES; i++)
		history.state = history.state * MAX_NODES + example->sources[i];
	history.wild = roll(&history, 4) == 0;
	history.positive = example->direction == DIRECTION_BOTH;
	history.table = *example;
	history.table.nedges = 0;
	history.table.direction = DIRECTION_OUT;
	store_init(&history.store, host, example);

	build(&history);
	for (int round = 0; round < rounds; round++)
	{
		key_scan_table(&history);
		check_overlay(&history.store);
		for (int i = roll(&history, 4); i > 0; i--)
			write_row(&history);
	}
}
