/*
 * turn_check.c
 *	  Routes under banned and costly turns, against brute force.
 *
 * The oracle shares no idea with the search.  It corrects labels forwards from
 * the source, and a label records the node before and, for each turn, every
 * length of prefix that the walk ends with.  Sums are in quarters of a unit, so
 * that costs may have more decimal places than weights.
 */
#include "turn_check.h"

#include "core/questions/turn_route.h"
#include "oracle.h"
#include "test_host.h"

#define MAX_TURNS 6
#define MAX_LENGTH 5
#define MAX_LABELS (4 * MAX_EDGES + 64 * MAX_TURNS * MAX_LENGTH)
#define QUARTERS 4
#define BAN (-1)

/* A turn's edge ids are in the order of the walk's steps. */
typedef struct TestTurn
{
	int length;
	int64_t ids[MAX_LENGTH];
	int cost; /* in quarters, or BAN */
} TestTurn;

typedef struct TurnCase
{
	const Example *example;
	int distinct_ids; /* edges share their ids if this is small */
	int u_turn_cost;
	int count;
	TestTurn turns[MAX_TURNS];
} TurnCase;

typedef struct OracleLabel
{
	int node;
	int before;
	uint64_t prefixes; /* bit 8 * turn + i: its first i + 1 edges match */
	Wide total;
	bool pending;
} OracleLabel;

/* An edge's tag is its index.  Every eleventh edge has a NULL id. */
static EdgeTag
edge_id(void *arg, EdgeTag tag)
{
	const TurnCase *test = arg;

	return (EdgeTag){tag.value % test->distinct_ids - 3, tag.value % 11 != 10};
}

/* Moves a label along an edge, or returns false if that is banned. */
static bool
take_edge(TurnCase *test, OracleLabel *label, int edge, int head)
{
	EdgeTag id = edge_id(test, (EdgeTag){edge, true});
	bool allowed = head != label->before || test->u_turn_cost != BAN;
	uint64_t prefixes = 0;

	label->total += (Wide) QUARTERS * test->example->edges[edge].units +
					(head == label->before ? test->u_turn_cost : 0);
	for (int t = 0; t < test->count && id.present; t++)
		for (int i = 0; i < test->turns[t].length; i++)
		{
			const TestTurn *turn = &test->turns[t];

			if (turn->ids[i] != id.value ||
				(i > 0 && !(label->prefixes >> (8 * t + i - 1) & 1)))
				continue;
			prefixes |= UINT64_C(1) << (8 * t + i);
			if (i == turn->length - 1)
			{
				allowed &= turn->cost != BAN;
				label->total += turn->cost;
			}
		}
	*label = (OracleLabel){head, label->node, prefixes, label->total, true};
	return allowed;
}

/* Adds the label, or lowers the one that it equals but for its total. */
static void
keep_label(OracleLabel *labels, int *count, OracleLabel label)
{
	int i = 0;

	while (i < *count &&
		   (labels[i].node != label.node || labels[i].before != label.before ||
			labels[i].prefixes != label.prefixes))
		i++;
	CHECK(i < MAX_LABELS);
	if (i == *count)
		labels[(*count)++] = label;
	else if (label.total < labels[i].total)
		labels[i] = label;
}

/* Finds the least total of a walk, or returns false if there is none. */
static bool
least_total(TurnCase *test, const OracleAnswer *plain, int source, int target,
			Wide *least)
{
	static OracleLabel labels[MAX_LABELS];
	const Example *example = test->example;
	bool found = false;
	int count = 1;

	labels[0] = (OracleLabel){.node = source, .before = -1, .pending = true};
	for (int i = 0, idle = 0; idle < count; i = (i + 1) % count, idle++)
	{
		OracleLabel from = labels[i];

		if (!from.pending || plain->unbounded[from.node])
			continue;
		labels[i].pending = false;
		idle = -1;
		if (from.node == target && (!found || from.total < *least))
			*least = from.total;
		found |= from.node == target;
		for (int e = 0; e < example->nedges; e++)
		{
			const ExampleEdge *edge = &example->edges[e];
			int head = edge->tail == from.node ? edge->head : edge->tail;
			OracleLabel to = from;

			if (oracle_joins(example, edge, from.node, head) &&
				take_edge(test, &to, e, head))
				keep_label(labels, &count, to);
		}
	}
	return found;
}

static bool
turn_begins_at(TurnCase *test, const TestTurn *turn, Walk walk, int first)
{
	if (first < 0 || first + turn->length > (int) walk.count)
		return false;
	for (int i = 0; i < turn->length; i++)
	{
		EdgeTag id = edge_id(test, walk.steps[first + i].tag);

		if (!id.present || id.value != turn->ids[i])
			return false;
	}
	return true;
}

/* Returns the cost of all that ends at this step, in the order of travel. */
static int
cost_at_step(const Fixture *fixture, TurnCase *test, Walk walk, int step)
{
	bool backwards = test->example->direction == DIRECTION_IN;
	int pair = backwards ? step : step - 1;
	int matches = 0;
	int cost = 0;

	if (pair >= 0 && pair + 1 < (int) walk.count &&
		walk.steps[pair].parent == walk.steps[pair + 1].node)
	{
		CHECK(test->u_turn_cost != BAN);
		cost += test->u_turn_cost;
		fixture->tally->u_turns++;
	}
	for (const TestTurn *turn = test->turns; turn < test->turns + test->count;
		 turn++)
		if (turn_begins_at(test, turn, walk,
						   backwards ? step : step + 1 - turn->length))
		{
			CHECK(turn->cost != BAN);
			cost += turn->cost;
			matches++;
		}
	fixture->tally->overlaps += matches > 1;
	return cost;
}

static void
check_walk(const Fixture *fixture, TurnCase *test, Walk walk, int source,
		   int target, Wide least)
{
	const Example *example = fixture->example;
	int node = source;
	Wide total = 0;

	for (int i = 0; i < (int) walk.count; i++)
	{
		const Step *step = &walk.steps[i];
		const ExampleEdge *edge = &example->edges[step->tag.value];
		Wide weight = (Wide) QUARTERS * edge->units +
					  cost_at_step(fixture, test, walk, i);

		CHECK(fixture->index_of[step->parent] == node &&
			  oracle_joins(example, edge, node, fixture->index_of[step->node]));
		total += weight;
		CHECK(example_is_near(example, QUARTERS * step->weight, weight));
		CHECK(example_is_near(example, QUARTERS * step->distance, total));
		node = fixture->index_of[step->node];
	}
	CHECK(node == target && total == least);
}

static double
cost_value(const Example *example, int cost)
{
	return cost == BAN ? INFINITY : example_value(example, cost) / QUARTERS;
}

static void
build_turns(Fixture *fixture, const TurnCase *test, Turns *turns)
{
	const Example *example = fixture->example;

	turns_init(turns, fixture->host, example->direction);
	for (const TestTurn *turn = test->turns; turn < test->turns + test->count;
		 turn++)
	{
		for (int i = 0; i < turn->length; i++)
			turns_add_edge(turns, turn->ids[example->direction == DIRECTION_IN
												? turn->length - 1 - i
												: i]);
		turns_add(turns, turn->length, cost_value(example, turn->cost));
	}

	/* A cost that no walk meets turns integer sums into floating point. */
	if (example->weights == WEIGHTS_INTEGER && test->count % 2 == 1)
	{
		turns_add_edge(turns, INT64_MIN);
		turns_add_edge(turns, INT64_MAX);
		turns_add(turns, 2, 1.0 / 3);
	}
	turns_finish(turns);
}

static int
draw_cost(uint64_t *state)
{
	if (random_below(state, 3) == 0)
		return BAN;
	return (int) random_below(state, 1 + random_below(state, 100));
}

/* Adds a turn that is part of the walk, but may go wrong at either end. */
static void
add_turn(TurnCase *test, uint64_t *state, Walk walk)
{
	TestTurn *turn = &test->turns[test->count++];
	int longest = walk.count < MAX_LENGTH ? (int) walk.count : MAX_LENGTH;
	int first;

	turn->length = 2 + (int) random_below(state, longest - 1);
	turn->cost = draw_cost(state);
	first = (int) random_below(state, walk.count - turn->length + 1);
	for (int i = 0; i < turn->length; i++)
		turn->ids[i] = edge_id(test, walk.steps[first + i].tag).value;
	if (random_below(state, 4) == 0)
		turn->ids[random_below(state, 2) * (turn->length - 1)]++;
}

void
ask_turn_routes(Fixture *fixture, int source, int target)
{
	const Example *example = fixture->example;
	uint64_t *state = &fixture->random_state;
	TurnCase test = {.example = example};
	Turns turns;
	TurnQuery query = {.method = example->method,
					   .source = fixture->node_of[source],
					   .target = fixture->node_of[target],
					   .turns = &turns,
					   .edge_id = edge_id,
					   .arg = &test};
	OracleAnswer plain;

	if (query.source == NO_NODE || query.target == NO_NODE)
		return;
	test.distinct_ids = random_below(state, 3) == 0 ? 3 : MAX_EDGES;
	test.u_turn_cost = draw_cost(state);
	query.u_turn_cost = cost_value(example, test.u_turn_cost);
	oracle_solve(&plain, example, &source, 1);
	for (;;)
	{
		TurnRoute route;
		Outcome outcome;
		Wide least = 0;

		build_turns(fixture, &test, &turns);
		outcome = turn_route_solve(fixture->solver, fixture->graph,
								   fixture->host, &query, &route);
		CHECK(outcome == (is_refused(fixture)		? NEGATIVE_WEIGHT
						  : plain.unbounded[target] ? NEGATIVE_CYCLE
													: SOLVED));
		if (outcome != SOLVED)
			return;
		CHECK(route.found ==
			  least_total(&test, &plain, source, target, &least));
		fixture->tally->cut_off += plain.reached[target] && !route.found;
		if (!route.found)
			return;
		check_walk(fixture, &test, route.walk, source, target, least);
		CHECK(!route.unhindered || least == QUARTERS * plain.units[target]);
		fixture->tally->detours += least > QUARTERS * plain.units[target];
		if (test.count == MAX_TURNS || route.walk.count < 2)
			return;
		add_turn(&test, state, route.walk);
	}
}
