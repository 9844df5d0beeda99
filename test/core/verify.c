/*
 * verify.c
 *	  Every kind of question about an example, checked against the oracle.
 *
 * All go to one solver, so what one leaves behind shows up in the next.
 */
#include "verify.h"

#include <math.h>

#include "oracle.h"
#include "core/questions/matrix.h"
#include "core/solver/walk.h"
#include "test_host.h"

typedef struct Trial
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
	Truth truth;
} Trial;

static void
check_value(const Trial *trial, double value, Wide units)
{
	WeightKind kind = trial->example->weights;
	double slack = kind == WEIGHTS_SINGLE	? 1e-2
				   : kind == WEIGHTS_DOUBLE ? 1e-9
											: 0;

	CHECK(fabs(value - example_value(trial->example, units)) <= slack);
}

/* Each step must be the edge it claims to be.  Returns their exact total. */
static Wide
check_steps(const Trial *trial, Walk walk)
{
	bool visited[MAX_NODES] = {false};
	Wide total = 0;

	for (uint32_t i = 0; i < walk.count; i++)
	{
		const Step *step = &walk.steps[i];
		const ExampleEdge *edge = &trial->example->edges[step->tag.value];
		int node = trial->index_of[step->node];

		CHECK(step->tag.present && !visited[node]);
		CHECK(i == 0 || step->parent == walk.steps[i - 1].node);
		CHECK(oracle_joins(trial->example, edge, trial->index_of[step->parent],
						   node));
		visited[node] = true;
		total += edge->units;
		check_value(trial, step->weight, edge->units);
		check_value(trial, step->distance, total);
	}
	return total;
}

/* Returns a node of the cycle. */
static int
check_cycle(const Trial *trial)
{
	Walk cycle = walk_cycle(trial->solver, trial->graph->host);
	int first = trial->index_of[cycle.steps[0].parent];

	CHECK(check_steps(trial, cycle) < 0);
	CHECK(cycle.steps[cycle.count - 1].node == cycle.steps[0].parent);
	CHECK(trial->truth.unbounded[first]);
	return first;
}

static void
check_distance(const Trial *trial, NodeNum node)
{
	int index = trial->index_of[node];
	double distance = solver_distance(trial->solver, node);

	if (trial->truth.unbounded[index])
		CHECK(distance == -INFINITY &&
			  solver_parent(trial->solver, node) == NO_NODE);
	else if (!trial->truth.reached[index])
		CHECK(distance == INFINITY);
	else
		check_value(trial, distance, trial->truth.units[index]);
}

/* The parents must lead back to a source, by a path that is truly shortest. */
static void
check_path(const Trial *trial, NodeNum node)
{
	NodeNum root = node;
	bool is_source = false;
	Walk route;

	check_distance(trial, node);
	if (isinf(solver_distance(trial->solver, node)))
		return;

	for (int depth = 0; solver_parent(trial->solver, root) != NO_NODE; depth++)
	{
		CHECK(depth < MAX_NODES);
		root = solver_parent(trial->solver, root);
	}
	for (uint32_t i = 0; i < trial->problem.sources.count; i++)
		is_source |= trial->source_nodes[i] == root;
	CHECK(is_source && solver_distance(trial->solver, root) == 0);

	route = walk_route(trial->solver, trial->graph->host, node);
	CHECK(check_steps(trial, route) ==
		  trial->truth.units[trial->index_of[node]]);
	for (uint32_t i = 0; i < route.count && trial->graph->floating; i++)
		CHECK(route.steps[i].distance ==
			  (i > 0 ? route.steps[i - 1].distance : 0) +
				  route.steps[i].weight);
}

static void
check_tree(const Trial *trial)
{
	NodeList reached = solver_reached(trial->solver);
	bool listed[MAX_NODES] = {false};

	for (uint32_t i = 0; i < reached.count; i++)
	{
		CHECK(!listed[trial->index_of[reached.nodes[i]]]);
		listed[trial->index_of[reached.nodes[i]]] = true;
	}
	for (int i = 0; i < trial->example->nodes; i++)
	{
		CHECK(listed[i] == trial->truth.reached[i]);
		if (trial->node_of[i] != NO_NODE)
			check_path(trial, trial->node_of[i]);
	}
}

static Outcome
ask_for_tree(Trial *trial, CyclePolicy cycles)
{
	Problem problem = trial->problem;
	Outcome outcome;

	problem.cycles = cycles;
	problem.targets.count = 0;
	outcome = solver_solve(trial->solver, &problem);
	CHECK(outcome == (trial->truth.any_unbounded && cycles == CYCLES_FAIL
						  ? NEGATIVE_CYCLE
						  : SOLVED));
	if (outcome == SOLVED)
		check_tree(trial);
	else
		check_cycle(trial);
	return outcome;
}

/* The cycle must lead to one of the first so many targets. */
static void
check_cycle_before_target(const Trial *trial, uint32_t targets)
{
	int on_cycle = check_cycle(trial);
	bool leads_to_target = targets == 0;
	Truth onwards;

	oracle_solve(&onwards, trial->example, &on_cycle, 1);
	for (uint32_t i = 0; i < targets; i++)
		leads_to_target |=
			onwards.reached[trial->index_of[trial->target_nodes[i]]];
	CHECK(leads_to_target);
}

static void
ask_for_route(Trial *trial)
{
	Problem problem = trial->problem;
	int target = trial->index_of[trial->target_nodes[0]];
	Outcome outcome;

	problem.cycles = CYCLES_FAIL_ON_TARGET;
	problem.targets.count = 1;
	outcome = solver_solve(trial->solver, &problem);
	CHECK(outcome ==
		  (trial->truth.unbounded[target] ? NEGATIVE_CYCLE : SOLVED));
	if (outcome == SOLVED)
		check_path(trial, trial->target_nodes[0]);
	else
		check_cycle_before_target(trial, 1);
}

static void
ask_for_matrix(Trial *trial)
{
	const Problem *problem = &trial->problem;
	Matrix matrix;

	if (matrix_begin(&matrix, trial->solver, problem) != SOLVED)
	{
		check_cycle_before_target(trial, problem->targets.count);
		return;
	}
	for (uint32_t i = 0; i < problem->sources.count; i++)
	{
		Outcome outcome = matrix_solve(&matrix, trial->source_nodes[i]);
		bool fails;

		oracle_solve(&trial->truth, trial->example, &trial->sources[i], 1);
		fails = problem->targets.count == 0 && trial->truth.any_unbounded;
		for (uint32_t j = 0; j < problem->targets.count; j++)
			fails |=
				trial->truth.unbounded[trial->index_of[trial->target_nodes[j]]];
		CHECK(outcome == (fails ? NEGATIVE_CYCLE : SOLVED));
		if (fails)
			check_cycle_before_target(trial, problem->targets.count);
		for (uint32_t j = 0; j < problem->targets.count && outcome == SOLVED;
			 j++)
			check_distance(trial, trial->target_nodes[j]);
	}
}

static void
map_nodes(Trial *trial)
{
	const Example *example = trial->example;
	bool in_edge[MAX_NODES] = {false};
	uint32_t count = 0;

	for (int i = 0; i < example->nedges; i++)
		in_edge[example->edges[i].tail] = in_edge[example->edges[i].head] =
			true;
	for (int i = 0; i < example->nodes; i++)
	{
		Id id = example_id(example, i);
		NodeNum node = trial->node_of[i] = graph_find(trial->graph, id);

		CHECK((node != NO_NODE) == in_edge[i]);
		if (node == NO_NODE)
			continue;
		CHECK(ids_get(&trial->graph->ids, node).value == id.value);
		trial->index_of[node] = i;
		count++;
	}
	CHECK(graph_count_nodes(trial->graph) == count);
}

static void
pose_problem(Trial *trial)
{
	const Example *example = trial->example;
	NodeList sources = {trial->source_nodes, 0};
	NodeList targets = {trial->target_nodes, 0};

	for (int i = 0; i < example->nsources; i++)
		if (trial->node_of[example->sources[i]] != NO_NODE)
		{
			trial->sources[sources.count] = example->sources[i];
			sources.nodes[sources.count++] =
				trial->node_of[example->sources[i]];
		}
	for (int i = 0; i < 2; i++)
		if (trial->node_of[example->targets[i]] != NO_NODE)
			targets.nodes[targets.count++] =
				trial->node_of[example->targets[i]];
	trial->problem =
		(Problem){example->method, CYCLES_FAIL, sources, targets, 0};
	oracle_solve(&trial->truth, example, trial->sources, (int) sources.count);
}

Outcome
verify_example(const Example *example, Host *host)
{
	Trial trial = {.example = example, .graph = example_build(example, host)};
	bool negative = false;
	Outcome outcome;

	trial.solver = solver_create(trial.graph);
	map_nodes(&trial);
	pose_problem(&trial);

	for (int i = 0; i < example->nedges; i++)
		negative |= example->edges[i].units < 0;
	if (negative && example->method == METHOD_DIJKSTRA)
	{
		CHECK(solver_solve(trial.solver, &trial.problem) == NEGATIVE_WEIGHT);
		return NEGATIVE_WEIGHT;
	}

	outcome = ask_for_tree(&trial, CYCLES_FAIL);
	if (trial.problem.targets.count > 0)
		ask_for_route(&trial);
	ask_for_tree(&trial, CYCLES_UNBOUNDED);
	ask_for_matrix(&trial);
	return outcome;
}
