/*
 * questions.c
 *	  An example's tree, range, routes and cycles, against brute force.
 *
 * An answer is right if its walks consist of the example's edges, are simple
 * and distinct, and have the least exact totals of all that enumerate.c lists.
 */
#include "questions.h"

#include <math.h>
#include <stdlib.h>

#include "enumerate.h"
#include "charges.h"
#include "nearest_check.h"
#include "oracle.h"
#include "core/questions/bounded_tree.h"
#include "core/questions/top_k.h"
#include "test_host.h"
#include "turn_check.h"

uint32_t
draw_limit(Fixture *fixture, uint32_t most)
{
	return random_below(&fixture->random_state, 3) == 0
			   ? UNLIMITED
			   : 1 + (uint32_t) random_below(&fixture->random_state, most);
}

bool
is_refused(const Fixture *fixture)
{
	return fixture->example->method == METHOD_DIJKSTRA &&
		   fixture->graph->negative;
}

/* The step must be the edge it claims to be.  Returns that edge's weight. */
static int64_t
check_step(const Fixture *fixture, const Step *step)
{
	const ExampleEdge *edge = &fixture->example->edges[step->tag.value];

	CHECK(step->tag.present &&
		  oracle_joins(fixture->example, edge, fixture->index_of[step->parent],
					   fixture->index_of[step->node]));
	CHECK(example_is_near(fixture->example, step->weight, edge->units));
	return edge->units;
}

static int
compare_hashes(const void *a, const void *b)
{
	uint64_t left = *(const uint64_t *) a;
	uint64_t right = *(const uint64_t *) b;

	return (left > right) - (left < right);
}

/* Returns a fingerprint of the walk's edges. */
static uint64_t
check_walk(const Fixture *fixture, Walk walk, NodeNum from, NodeNum to,
		   Wide total)
{
	bool visited[2 * MAX_EDGES] = {false};
	uint64_t hash = 0;
	Wide units = 0;

	visited[from] = from != to;
	for (uint32_t i = 0; i < walk.count; i++)
	{
		const Step *step = &walk.steps[i];

		CHECK(step->parent == from && !visited[step->node]);
		units += check_step(fixture, step);
		CHECK(example_is_near(fixture->example, step->distance, units));
		from = step->node;
		visited[from] = true;
		hash += step->tag.value;
		hash = random_below(&hash, UINT64_MAX);
	}
	CHECK(from == to && units == total);
	return hash;
}

/* Compares integer ids by value, and other kinds as the id map orders them. */
static bool
is_lower(const Fixture *fixture, NodeNum one, NodeNum other)
{
	if (fixture->example->ids == IDS_STRING ||
		fixture->example->ids == IDS_WRAPPING)
		return ids_before(&fixture->graph->ids, one, other);
	return example_id(fixture->example, fixture->index_of[one]).value <
		   example_id(fixture->example, fixture->index_of[other]).value;
}

/* If "from" and "to" are NO_NODE, each walk is a cycle from its lowest id. */
static void
check_top_k(const Fixture *fixture, const TopK *top, const PathTotals *listed,
			uint32_t max_edges, NodeNum from, NodeNum to)
{
	static uint64_t hashes[MAX_LISTED];
	uint32_t count = listed->count;
	double previous = -INFINITY;

	CHECK(top->count == (count < top->limit ? count : top->limit));
	for (uint32_t i = 0; i < top->count; i++)
	{
		Walk walk = top_k_walk(top, i);
		double total = walk.count > 0 ? walk.steps[walk.count - 1].distance : 0;
		NodeNum lowest = NO_NODE;

		for (uint32_t j = 0; j < walk.count; j++)
			if (j == 0 || is_lower(fixture, walk.steps[j].node, lowest))
				lowest = walk.steps[j].node;
		hashes[i] = check_walk(fixture, walk, from != NO_NODE ? from : lowest,
							   to != NO_NODE ? to : lowest, listed->totals[i]);
		CHECK(walk.count <= max_edges && total >= previous);
		previous = total;
	}

	/* Under 'both' a self-loop is two arcs, but ask_cycles skips that case. */
	qsort(hashes, top->count, sizeof(uint64_t), compare_hashes);
	for (uint32_t i = 1; i < top->count; i++)
		CHECK(hashes[i - 1] != hashes[i]);
}

static void
ask_routes(Fixture *fixture, int source, int target)
{
	static PathTotals listed;
	const Example *example = fixture->example;
	int within = (int) random_below(&fixture->random_state, 3) *
					 (int) random_below(&fixture->random_state, 200) -
				 1;
	RoutesQuery query = {.method = example->method,
						 .source = fixture->node_of[source],
						 .target = fixture->node_of[target]};
	TopK routes;
	OracleAnswer truth;
	Outcome outcome;

	within = random_below(&fixture->random_state, 4) == 0 ? 0 : within;
	query.within = within < 0 ? INFINITY : example_value(example, within);
	query.k = draw_limit(fixture, 12);
	query.max_edges = draw_limit(fixture, example->nodes);
	if (query.source == NO_NODE || query.target == NO_NODE ||
		!enumerate_routes(&listed, example, source, target, query.max_edges))
		return;
	while (within >= 0 && listed.count > 0 &&
		   listed.totals[listed.count - 1] - listed.totals[0] > within)
		listed.count--;

	oracle_solve(&truth, example, &source, 1);
	outcome = yen_solve(fixture->solver, fixture->graph, fixture->host, &query,
						&routes);
	CHECK(outcome == (is_refused(fixture)		? NEGATIVE_WEIGHT
					  : truth.unbounded[target] ? NEGATIVE_CYCLE
												: SOLVED));
	if (outcome == NEGATIVE_CYCLE)
	{
		Walk cycle = walk_cycle(fixture->solver, fixture->host);

		oracle_solve(&truth, example, &fixture->index_of[cycle.steps[0].node],
					 1);
		CHECK(truth.unbounded[target]);
		fixture->tally->refusals++;
	}
	if (outcome != SOLVED)
		return;
	check_top_k(fixture, &routes, &listed, query.max_edges, query.source,
				query.target);
	fixture->tally->routes += routes.count;
	fixture->tally->bypassing += truth.any_unbounded ? routes.count : 0;
}

static void
ask_bounded_routes(Fixture *fixture, int source, int target)
{
	static PathTotals listed;
	RoutesQuery query = {.source = fixture->node_of[source],
						 .target = fixture->node_of[target],
						 .within = INFINITY};
	TopK routes;
	OracleAnswer truth;
	bool branched;

	query.k = draw_limit(fixture, 6);
	query.max_edges = draw_limit(fixture, 7);
	if (query.source == NO_NODE || query.target == NO_NODE ||
		!enumerate_routes(&listed, fixture->example, source, target,
						  query.max_edges))
		return;

	CHECK(bounded_routes_solve(fixture->solver, fixture->graph, fixture->host,
							   &query, &routes, &branched) == SOLVED);
	check_top_k(fixture, &routes, &listed, query.max_edges, query.source,
				query.target);
	oracle_solve(&truth, fixture->example, &source, 1);
	CHECK(branched == truth.unbounded[target]);
	fixture->tally->despite_cycles += branched ? routes.count : 0;
}

static void
ask_cycles(Fixture *fixture, int through)
{
	static PathTotals listed;
	CyclesQuery query = {.through =
							 through < 0 ? NO_NODE : fixture->node_of[through]};
	TopK cycles;

	query.k = draw_limit(fixture, 6);
	query.max_edges = draw_limit(fixture, 7);
	if ((through >= 0 && query.through == NO_NODE) ||
		fixture->example->direction == DIRECTION_BOTH ||
		!enumerate_cycles(&listed, fixture->example, through, query.max_edges))
		return;

	CHECK(short_cycles_solve(fixture->solver, fixture->graph, fixture->host,
							 &query, &cycles) == SOLVED);
	check_top_k(fixture, &cycles, &listed, query.max_edges, query.through,
				query.through);
	fixture->tally->cycles += cycles.count;
}

/* Every node within the limit must be listed once, and after its parent. */
static void
check_tree(const Fixture *fixture, const BoundedTree *tree,
		   const OracleAnswer *truth, const bool *is_source, double limit)
{
	const TreeArc *seen[MAX_NODES] = {NULL};

	for (uint32_t i = 0; i < tree->count; i++)
	{
		const Step *step = &tree->steps[i];
		const TreeArc *tree_arc = &tree->tree_arcs[i];
		int node = fixture->index_of[step->node];
		int parent;

		CHECK(seen[node] == NULL &&
			  is_source[fixture->index_of[tree_arc->root]]);
		CHECK(example_is_near(fixture->example, step->distance,
							  truth->units[node]));
		seen[node] = tree_arc;
		if (step->parent == NO_NODE)
		{
			CHECK(tree_arc->depth == 0 && tree_arc->root == step->node &&
				  step->distance == 0);
			continue;
		}
		parent = fixture->index_of[step->parent];
		CHECK(truth->units[parent] + check_step(fixture, step) ==
			  truth->units[node]);
		CHECK(seen[parent] == NULL
				  ? example_value(fixture->example, truth->units[parent]) >
						limit
				  : tree_arc->depth == seen[parent]->depth + 1 &&
						tree_arc->root == seen[parent]->root);
	}
	for (int node = 0; node < fixture->example->nodes; node++)
		CHECK((seen[node] != NULL) ==
			  (truth->reached[node] &&
			   example_value(fixture->example, truth->units[node]) <= limit));
}

static void
ask_tree(Fixture *fixture)
{
	const Example *example = fixture->example;
	int sources[MAX_SOURCES];
	NodeNum nodes[MAX_SOURCES];
	bool is_source[MAX_NODES] = {false};
	Problem problem = {.method = example->method, .sources = {nodes, 0}};
	int units = (int) random_below(&fixture->random_state, 400) - 100;
	double limit = example_value(example, units);
	OracleAnswer truth;
	BoundedTree tree;
	Outcome outcome;

	if (units % 3 == 0)
		limit = INFINITY;
	for (int i = 0; i < example->nsources; i++)
	{
		int source = example->sources[i];

		if (fixture->node_of[source] == NO_NODE || is_source[source])
			continue;
		is_source[source] = true;
		sources[problem.sources.count] = source;
		nodes[problem.sources.count++] = fixture->node_of[source];
	}

	oracle_solve(&truth, example, sources, (int) problem.sources.count);
	outcome = bounded_tree_solve(fixture->solver, fixture->graph, fixture->host,
								 &problem, limit, &tree);
	CHECK(outcome == (is_refused(fixture)	? NEGATIVE_WEIGHT
					  : truth.any_unbounded ? NEGATIVE_CYCLE
											: SOLVED));
	if (outcome != SOLVED)
		return;
	check_tree(fixture, &tree, &truth, is_source, limit);
	fixture->tally->tree_arcs += tree.count;
}

/* Each row must follow from its parent's, and have the most charge there is. */
static void
check_range(const Fixture *fixture, const BoundedTree *tree,
			const Charges *charges, int source)
{
	const TreeArc *seen[MAX_NODES] = {NULL};

	for (uint32_t i = 0; i < tree->count; i++)
	{
		const Step *step = &tree->steps[i];
		int node = fixture->index_of[step->node];
		int parent = i > 0 ? fixture->index_of[step->parent] : source;

		CHECK(seen[node] == NULL && charges->most[node] >= 0 &&
			  step->distance >= 0);
		CHECK(example_is_near(fixture->example, step->distance * PARTS,
							  charges->most[node]));
		if (i == 0)
			CHECK(node == source && step->parent == NO_NODE &&
				  tree->tree_arcs[i].depth == 0);
		else
			CHECK(seen[parent] != NULL &&
				  tree->tree_arcs[i].depth == seen[parent]->depth + 1 &&
				  charge_after(charges, charges->most[parent],
							   check_step(fixture, step)) ==
					  charges->most[node]);
		seen[node] = &tree->tree_arcs[i];
	}
}

/* Draws a charge, in parts of a unit.  Half the time it is whole units. */
static Wide
draw_charge(Fixture *fixture)
{
	uint64_t *state = &fixture->random_state;
	Wide parts =
		random_below(state, 1 + random_below(state, (uint64_t) 400 * PARTS));

	if (random_below(state, 2) == 0)
		parts -= parts % PARTS;
	return fixture->example->weights == WEIGHTS_HUGE &&
				   random_below(state, 4) > 0
			   ? parts << 55
			   : parts;
}

/* "target" may be -1, for the whole range. */
static void
ask_range(Fixture *fixture, int source, int target)
{
	const Example *example = fixture->example;
	RangeQuery query = {.method = example->method,
						.source = fixture->node_of[source],
						.target =
							target < 0 ? NO_NODE : fixture->node_of[target]};
	Wide charge = draw_charge(fixture);
	Wide room = random_below(&fixture->random_state, 3) == 0
					? 0
					: draw_charge(fixture) / 8;
	bool unlimited = random_below(&fixture->random_state, 5) == 0;
	Charges charges;
	uint32_t in_range = 0;
	OracleAnswer truth;
	Range range;
	Outcome outcome;

	if (query.source == NO_NODE || (target >= 0 && query.target == NO_NODE))
		return;

	/* A double must hold the capacity. */
	if ((charge + room) >> 53 != 0)
	{
		charge = charge >> 52 << 52;
		room = room >> 52 << 52;
	}
	charges.capacity = unlimited ? (Wide) 1 << 100 : charge + room;
	query.charge = example_value(example, charge) / PARTS;
	query.capacity =
		unlimited ? INFINITY : example_value(example, charges.capacity) / PARTS;

	oracle_solve(&truth, example, &source, 1);
	outcome = range_solve(fixture->solver, fixture->graph, fixture->host,
						  &query, &range);
	CHECK(outcome ==
		  (is_refused(fixture) ? NEGATIVE_WEIGHT
		   : (target < 0 ? truth.any_unbounded : truth.unbounded[target])
			   ? NEGATIVE_CYCLE
			   : SOLVED));
	if (outcome != SOLVED)
		return;

	fixture->tally->enumerated +=
		find_charges(&charges, example, truth.unbounded, source, charge);
	check_range(fixture, &range.tree, &charges, source);
	for (int node = 0; node < example->nodes; node++)
	{
		bool plain = charges.most[node] == charge - PARTS * truth.units[node];

		in_range += charges.most[node] >= 0;
		fixture->tally->constrained += charges.most[node] >= 0 && !plain;
		if (node == target && !range.constrained && range.tree.count > 0)
			CHECK(plain);
	}
	if (target < 0)
		CHECK(range.tree.count == in_range);
	else if (charges.most[target] < 0)
		CHECK(range.tree.count == 0);
	else
		CHECK(range.tree.count > 0 &&
			  range.tree.steps[range.tree.count - 1].node == query.target &&
			  range.tree.tree_arcs[range.tree.count - 1].depth ==
				  range.tree.count - 1);
}

static void
fixture_init(Fixture *fixture, const Example *example, Host *host, Tally *tally)
{
	*fixture = (Fixture){.example = example, .host = host, .tally = tally};
	fixture->graph = example_build(example, host);
	fixture->solver = solver_create(fixture->graph);
	example_find_nodes(example, fixture->graph, fixture->node_of,
					   fixture->index_of);
	for (int i = 0; i < example->nedges; i++)
		fixture->random_state = fixture->random_state * 31 +
								(uint64_t) example->edges[i].units +
								example->edges[i].head;
}

void
verify_questions(const Example *example, Host *host, Tally *tally)
{
	Fixture fixture;

	fixture_init(&fixture, example, host, tally);
	ask_cycles(&fixture, -1);
	for (int i = 0; i < 2; i++)
	{
		ask_tree(&fixture);
		ask_routes(&fixture, example->sources[0], example->targets[i]);
		ask_cycles(&fixture, example->targets[i]);
		ask_bounded_routes(&fixture, example->sources[0], example->targets[i]);
		ask_range(&fixture, example->sources[i], -1);
		ask_range(&fixture, example->sources[0], example->targets[i]);
	}
}

void
verify_turns_and_nearest(const Example *example, Host *host, Tally *tally)
{
	Fixture fixture;

	fixture_init(&fixture, example, host, tally);
	for (int i = 0; i < 2; i++)
		ask_turn_routes(&fixture, example->sources[0], example->targets[i]);
	for (int i = 0; i < 2; i++)
		ask_nearest(&fixture);
}
