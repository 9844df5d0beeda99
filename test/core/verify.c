/*
 * verify.c
 *	  Checking the solver's answers against the oracle.
 *
 * All problems go to one solver, so state left by one would show in the next.
 */
#include "verify.h"

#include <math.h>

#include "oracle.h"
#include "core/questions/matrix.h"
#include "core/solver/solver.h"
#include "test_host.h"

typedef struct Verification
{
	const Example *example;
	Graph *graph;
	Solver *solver;
	NodeNum node_of[MAX_NODES];
	int index_of[2 * MAX_EDGES];

	/* The example's sources and targets that are in some edge. */
	int sources[MAX_SOURCES];
	NodeNum source_nodes[MAX_SOURCES];
	NodeNum target_nodes[2];
	Problem problem;
	OracleAnswer truth;
} Verification;

static void
check_value(const Verification *test, double value, Wide units)
{
	CHECK(example_is_near(test->example, value, units));
}

/* Each step must be the edge it claims to be.  Returns their exact total. */
static Wide
check_steps(const Verification *test, Walk walk)
{
	bool visited[MAX_NODES] = {false};
	Wide total = 0;

	for (uint32_t i = 0; i < walk.count; i++)
	{
		const Step *step = &walk.steps[i];
		const ExampleEdge *edge = &test->example->edges[step->tag.value];
		int node = test->index_of[step->node];

		CHECK(step->tag.present && !visited[node]);
		CHECK(i == 0 || step->parent == walk.steps[i - 1].node);
		CHECK(oracle_joins(test->example, edge, test->index_of[step->parent],
						   node));
		visited[node] = true;
		total += edge->units;
		check_value(test, step->weight, edge->units);
		check_value(test, step->distance, total);
	}
	return total;
}

/* Returns a node of the cycle. */
static int
check_cycle(const Verification *test)
{
	Walk cycle = walk_cycle(test->solver, test->graph->host);
	int first = test->index_of[cycle.steps[0].parent];

	CHECK(check_steps(test, cycle) < 0);
	CHECK(cycle.steps[cycle.count - 1].node == cycle.steps[0].parent);
	CHECK(test->truth.unbounded[first]);
	return first;
}

static void
check_distance(const Verification *test, NodeNum node)
{
	int index = test->index_of[node];
	double distance = solver_distance(test->solver, node);

	if (test->truth.unbounded[index])
		CHECK(distance == -INFINITY &&
			  solver_parent(test->solver, node) == NO_NODE);
	else if (!test->truth.reached[index])
		CHECK(distance == INFINITY);
	else
		check_value(test, distance, test->truth.units[index]);
}

/* The parents must lead back to a source, by a path that is truly shortest. */
static void
check_path(const Verification *test, NodeNum node)
{
	NodeNum root = node;
	bool is_source = false;
	Walk route;

	check_distance(test, node);
	if (isinf(solver_distance(test->solver, node)))
		return;

	for (int depth = 0; solver_parent(test->solver, root) != NO_NODE; depth++)
	{
		CHECK(depth < MAX_NODES);
		root = solver_parent(test->solver, root);
	}
	for (uint32_t i = 0; i < test->problem.sources.count; i++)
		is_source |= test->source_nodes[i] == root;
	CHECK(is_source && solver_distance(test->solver, root) == 0);

	route = walk_route(test->solver, test->graph->host, node);
	CHECK(check_steps(test, route) == test->truth.units[test->index_of[node]]);
	for (uint32_t i = 0; i < route.count && test->graph->floating; i++)
		CHECK(route.steps[i].distance ==
			  (i > 0 ? route.steps[i - 1].distance : 0) +
				  route.steps[i].weight);
}

static void
check_tree(const Verification *test)
{
	NodeList reached = solver_reached(test->solver);
	bool listed[MAX_NODES] = {false};

	for (uint32_t i = 0; i < reached.count; i++)
	{
		CHECK(!listed[test->index_of[reached.nodes[i]]]);
		listed[test->index_of[reached.nodes[i]]] = true;
	}
	for (int i = 0; i < test->example->nodes; i++)
	{
		CHECK(listed[i] == test->truth.reached[i]);
		if (test->node_of[i] != NO_NODE)
			check_path(test, test->node_of[i]);
	}
}

static Outcome
ask_for_tree(Verification *test, CyclePolicy cycles)
{
	Problem problem = test->problem;
	Outcome outcome;

	problem.cycles = cycles;
	problem.targets.count = 0;
	outcome = solver_solve(test->solver, &problem);
	CHECK(outcome == (test->truth.any_unbounded && cycles == CYCLES_FAIL
						  ? NEGATIVE_CYCLE
						  : SOLVED));
	if (outcome == SOLVED)
		check_tree(test);
	else
		check_cycle(test);
	return outcome;
}

/*
 * The cycle must lead to one of the first "targets" targets, if that is not 0.
 */
static void
check_cycle_before_target(const Verification *test, uint32_t targets)
{
	int on_cycle = check_cycle(test);
	bool leads_to_target = targets == 0;
	OracleAnswer onwards;

	oracle_solve(&onwards, test->example, &on_cycle, 1);
	for (uint32_t i = 0; i < targets; i++)
		leads_to_target |=
			onwards.reached[test->index_of[test->target_nodes[i]]];
	CHECK(leads_to_target);
}

static void
ask_for_route(Verification *test)
{
	Problem problem = test->problem;
	int target = test->index_of[test->target_nodes[0]];
	Outcome outcome;

	problem.cycles = CYCLES_FAIL_ON_TARGET;
	problem.targets.count = 1;
	outcome = solver_solve(test->solver, &problem);
	CHECK(outcome == (test->truth.unbounded[target] ? NEGATIVE_CYCLE : SOLVED));
	if (outcome == SOLVED)
		check_path(test, test->target_nodes[0]);
	else
		check_cycle_before_target(test, 1);
}

static void
ask_for_matrix(Verification *test)
{
	const Problem *problem = &test->problem;
	Matrix matrix;

	matrix_begin(&matrix, test->solver, problem);
	for (uint32_t i = 0; i < problem->sources.count; i++)
	{
		Outcome outcome = matrix_solve(&matrix);
		bool fails;

		oracle_solve(&test->truth, test->example, &test->sources[i], 1);
		fails = problem->targets.count == 0 && test->truth.any_unbounded;
		for (uint32_t j = 0; j < problem->targets.count; j++)
			fails |=
				test->truth.unbounded[test->index_of[test->target_nodes[j]]];
		CHECK(outcome == (fails ? NEGATIVE_CYCLE : SOLVED));
		if (fails)
			check_cycle_before_target(test, problem->targets.count);
		for (uint32_t j = 0; j < problem->targets.count && outcome == SOLVED;
			 j++)
			check_distance(test, test->target_nodes[j]);
	}
}

static void
map_nodes(Verification *test)
{
	const Example *example = test->example;
	bool in_edge[MAX_NODES] = {false};
	uint32_t count = 0;

	for (int i = 0; i < example->nedges; i++)
		in_edge[example->edges[i].tail] = in_edge[example->edges[i].head] =
			true;
	for (int i = 0; i < example->nodes; i++)
	{
		Id id = example_id(example, i);
		NodeNum node = test->node_of[i] = graph_find(test->graph, id);

		CHECK((node != NO_NODE) == in_edge[i]);
		if (node == NO_NODE)
			continue;
		CHECK(ids_get(&test->graph->ids, node).value == id.value);
		test->index_of[node] = i;
		count++;
	}
	CHECK(graph_count_nodes(test->graph) == count);
}

static void
pose_problem(Verification *test)
{
	const Example *example = test->example;
	NodeList sources = {test->source_nodes, 0};
	NodeList targets = {test->target_nodes, 0};

	for (int i = 0; i < example->nsources; i++)
		if (test->node_of[example->sources[i]] != NO_NODE)
		{
			test->sources[sources.count] = example->sources[i];
			sources.nodes[sources.count++] = test->node_of[example->sources[i]];
		}
	for (int i = 0; i < 2; i++)
		if (test->node_of[example->targets[i]] != NO_NODE)
			targets.nodes[targets.count++] = test->node_of[example->targets[i]];
	test->problem =
		(Problem){example->method, CYCLES_FAIL, sources, targets, 0};
	oracle_solve(&test->truth, example, test->sources, (int) sources.count);
}

Outcome
verify_example(const Example *example, Host *host)
{
	Verification test = {.example = example,
						 .graph = example_build(example, host)};
	bool negative = false;
	Outcome outcome;

	test.solver = solver_create(test.graph);
	map_nodes(&test);
	pose_problem(&test);

	for (int i = 0; i < example->nedges; i++)
		negative |= example->edges[i].units < 0;
	if (negative && example->method == METHOD_DIJKSTRA)
	{
		CHECK(solver_solve(test.solver, &test.problem) == NEGATIVE_WEIGHT);
		return NEGATIVE_WEIGHT;
	}

	outcome = ask_for_tree(&test, CYCLES_FAIL);
	if (test.problem.targets.count > 0)
		ask_for_route(&test);
	ask_for_tree(&test, CYCLES_UNBOUNDED);
	ask_for_matrix(&test);
	return outcome;
}
