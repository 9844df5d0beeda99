/*
 * history.c
 *	  The example's edges are divided between the base and later writes.
 *
 * A large example may get a grid of streets first, so that the base has
 * landmarks.  Its own edges are then shortcuts that invalidate their distances.
 */
#include "history.h"

#include "invariants.h"
#include "test_host.h"

#define MIN_GRID_NODES 80
#define OFF_GRID_NODES 8
#define MATRIX_SIDE 4

/* A street outweighs any negative path of an example, so it closes no cycle. */
#define STREET_UNITS 200

typedef struct History
{
	const Example *example;
	int taken; /* of its edges */
	uint64_t state;
	bool huge_weights;
	bool positive; /* no negative weights, for DIRECTION_BOTH */
	Example table;
	Store store;
	StoreReader reader;
	int *events;
} History;

static int
roll(History *history, int bound)
{
	return (int) random_below(&history->state, bound);
}

static int
any_node(History *history)
{
	return roll(history, (int) history->store.overlay.nodes);
}

static uint64_t
any_budget(History *history, int small)
{
	return roll(history, 4) == 0 ? (uint64_t) roll(history, small) : AMPLE_WORK;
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
	int nodes = history->table.nodes - OFF_GRID_NODES;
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
random_edge(History *history)
{
	static const int64_t huge[] = {-1000000000000000000, -70000000000001,
								   -30000000001, 9007199254740993,
								   4000000000000000001};
	ExampleEdge edge;

	edge.tail = roll(history, history->table.nodes);
	edge.head =
		roll(history, 8) == 0 ? edge.tail : roll(history, history->table.nodes);
	edge.units = history->huge_weights
					 ? huge[roll(history, 5)]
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
		insert(history, random_edge(history));
		return;
	}

	old = roll(history, history->table.nedges);
	row = &store->rows.items[old];
	edge = history->table.edges[old];
	if (choice == 4)
	{
		/* Reverse an edge, to close a cycle of weight -1, 0 or 1. */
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

	if (example->nodes >= MIN_GRID_NODES && roll(history, 4) > 0)
	{
		lay_streets(history);
		count %= 4;
	}
	while (history->taken < count)
		insert(history, example->edges[history->taken++]);
	for (int i = roll(history, 4); i > 0; i--)
		write_row(history);

	history->store.wants_hierarchy = roll(history, 2) == 0;
	store_build(&history->store);
	history->events[SAW_NO_POTENTIALS] +=
		!history->store.base.props.has_potentials;
	history->events[SAW_OVERFLOW_ENTRY] +=
		history->store.overlay.additions.count > 0;
}

/* Hides rows at random, with one chance in the base and another in the log. */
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
ask_bounded_dijkstra(History *history, Direction direction, bool bounded)
{
	NodeNum nodes[MAX_SOURCES];
	NodeList sources = {nodes, 1 + roll(history, 3)};
	int64_t radius = roll(history, 2) == 0
						 ? roll(history, 8 * STREET_UNITS)
						 : roll(history, STREET_UNITS) - STREET_UNITS / 2;

	for (uint32_t i = 0; i < sources.count; i++)
		nodes[i] = any_node(history);
	check_bounded_dijkstra(&history->reader, sources, direction,
						   bounded ? &radius : NULL, any_budget(history, 400));

	/* The other sources are the targets, or with none, every node is. */
	if (bounded)
		check_nearest_dijkstra(&history->reader, (int) nodes[0],
							   (NodeList){nodes + 1, sources.count - 1},
							   1 + nodes[0] % 3, direction,
							   radius * (1 + nodes[0] % 2 * 1000));
}

static void
ask_matrix(History *history)
{
	NodeNum nodes[2 * MATRIX_SIDE];
	NodeList sources = {nodes, 1 + roll(history, MATRIX_SIDE)};
	NodeList targets = {nodes + MATRIX_SIDE, 1 + roll(history, MATRIX_SIDE)};
	Direction direction = roll(history, 2);

	for (int i = 0; i < 2 * MATRIX_SIDE; i++)
		nodes[i] = any_node(history);
	check_matrix(&history->reader, sources, targets, direction,
				 any_budget(history, 2000));
}

static void
read_table(History *history)
{
	StoreReader *reader = &history->reader;
	int directions = history->store.overlay.negative ? 2 : 3;
	uint64_t total = any_budget(history, 200);
	uint64_t each = any_budget(history, 200);
	bool feasible;

	take_snapshot(history);
	reader_begin(reader, &history->store, &history->table, history->events);
	feasible = check_potential_repair(reader, total, each);
	if (history->store.overlay.nodes == 0)
		return;

	if (feasible && history->store.overlay.hierarchy.valid)
	{
		reader->use_hierarchy =
			hierarchy_repair(&reader->view, any_budget(history, 100));
		history->events[SAW_HIERARCHY_GIVEN_UP] +=
			!history->store.overlay.hierarchy.valid;
	}
	for (int i = 0; feasible && i < 4; i++)
	{
		int source = any_node(history);
		int target = any_node(history);
		Direction direction = roll(history, directions);

		check_route(reader, source, target, direction,
					any_budget(history, 400));
		if (i == 0 && reader->use_hierarchy && direction != DIRECTION_BOTH)
			check_routes_within(reader, source, target, direction,
								roll(history, STREET_UNITS));
	}
	if (reader->use_hierarchy)
		ask_matrix(history);
	if (feasible)
		ask_bounded_dijkstra(history, roll(history, directions), true);

	switch (roll(history, 4))
	{
		case 0:
			ask_bounded_dijkstra(history, roll(history, 3), false);
			break;
		case 1:
			check_copy(reader, roll(history, 3), total < AMPLE_WORK);
			break;
		case 2:
			check_separation(reader, any_node(history));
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
	history.huge_weights = roll(&history, 4) == 0;
	history.positive = example->direction == DIRECTION_BOTH;
	history.table = *example;
	history.table.nedges = 0;
	history.table.direction = DIRECTION_OUT;
	store_init(&history.store, host, example);

	build(&history);
	for (int round = 0; round < rounds; round++)
	{
		read_table(&history);
		check_overlay(&history.store);
		for (int i = roll(&history, 4); i > 0; i--)
			write_row(&history);
	}
}
