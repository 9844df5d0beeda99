/*
 * questions.c
 *	  An example's tree, routes and cycles, checked against brute force.
 *
 * An answer is right if its walks are real, simple and distinct, and their
 * exact totals are the first of the census.
 */
#include "questions.h"

#include <math.h>
#include <stdlib.h>

#include "census.h"
#include "oracle.h"
#include "core/questions/short_cycles.h"
#include "core/questions/yen.h"
#include "core/questions/bounded_tree.h"
#include "test_host.h"

typedef struct Quiz
{
	const Example *example;
	Host *host;
	Graph *graph;
	Solver *solver;
	Tally *tally;
	uint64_t dice;
	NodeNum node_of[MAX_NODES];
	int index_of[2 * MAX_EDGES];
} Quiz;

static uint32_t
draw_limit(Quiz *quiz, uint32_t most)
{
	return draw(&quiz->dice, 3) == 0 ? UNLIMITED
									 : 1 + (uint32_t) draw(&quiz->dice, most);
}

static bool
is_refused(const Quiz *quiz)
{
	return quiz->example->method == METHOD_DIJKSTRA && quiz->graph->negative;
}

/* The step must be the edge it claims to be.  Returns that edge's weight. */
static int64_t
check_step(const Quiz *quiz, const Step *step)
{
	const ExampleEdge *edge = &quiz->example->edges[step->tag.value];

	CHECK(step->tag.present &&
		  oracle_joins(quiz->example, edge, quiz->index_of[step->parent],
					   quiz->index_of[step->node]));
	CHECK(example_is_near(quiz->example, step->weight, edge->units));
	return edge->units;
}

static int
compare_prints(const void *a, const void *b)
{
	uint64_t left = *(const uint64_t *) a;
	uint64_t right = *(const uint64_t *) b;

	return (left > right) - (left < right);
}

/* Returns a fingerprint of the walk's edges. */
static uint64_t
check_walk(const Quiz *quiz, Walk walk, NodeNum from, NodeNum to, Wide total)
{
	bool visited[2 * MAX_EDGES] = {false};
	uint64_t print = 0;
	Wide units = 0;

	visited[from] = from != to;
	for (uint32_t i = 0; i < walk.count; i++)
	{
		const Step *step = &walk.steps[i];

		CHECK(step->parent == from && !visited[step->node]);
		units += check_step(quiz, step);
		CHECK(example_is_near(quiz->example, step->distance, units));
		from = step->node;
		visited[from] = true;
		print += step->tag.value;
		print = draw(&print, UINT64_MAX);
	}
	CHECK(from == to && units == total);
	return print;
}

/*
 * Integers go by value.  Strings, and a range that wraps, go as the map says.
 */
static bool
is_lower(const Quiz *quiz, NodeNum one, NodeNum other)
{
	if (quiz->example->ids == IDS_STRING || quiz->example->ids == IDS_WRAPPING)
		return ids_before(&quiz->graph->ids, one, other);
	return example_id(quiz->example, quiz->index_of[one]).value <
		   example_id(quiz->example, quiz->index_of[other]).value;
}

/* With NO_NODE for its ends, each walk is a cycle from its lowest node. */
static void
check_ranking(const Quiz *quiz, const TopK *top, const Census *census,
			  uint32_t max_edges, NodeNum from, NodeNum to)
{
	static uint64_t prints[MAX_CENSUS];
	uint32_t count = census->count;
	double previous = -INFINITY;

	CHECK(top->count == (count < top->limit ? count : top->limit));
	for (uint32_t i = 0; i < top->count; i++)
	{
		Walk walk = top_k_walk(top, i);
		double total = walk.count > 0 ? walk.steps[walk.count - 1].distance : 0;
		NodeNum lowest = NO_NODE;

		for (uint32_t j = 0; j < walk.count; j++)
			if (j == 0 || is_lower(quiz, walk.steps[j].node, lowest))
				lowest = walk.steps[j].node;
		prints[i] = check_walk(quiz, walk, from != NO_NODE ? from : lowest,
							   to != NO_NODE ? to : lowest, census->totals[i]);
		CHECK(walk.count <= max_edges && total >= previous);
		previous = total;
	}

	/* Under 'both' a self-loop is two arcs, but then cycles are not asked. */
	qsort(prints, top->count, sizeof(uint64_t), compare_prints);
	for (uint32_t i = 1; i < top->count; i++)
		CHECK(prints[i - 1] != prints[i]);
}

static void
ask_routes(Quiz *quiz, int source, int target)
{
	static Census census;
	const Example *example = quiz->example;
	int within = (int) draw(&quiz->dice, 3) * (int) draw(&quiz->dice, 200) - 1;
	RoutesQuery question = {.method = example->method,
							.source = quiz->node_of[source],
							.target = quiz->node_of[target]};
	TopK routes;
	Truth truth;
	Outcome outcome;

	within = draw(&quiz->dice, 4) == 0 ? 0 : within;
	question.within = within < 0 ? INFINITY : example_value(example, within);
	question.k = draw_limit(quiz, 12);
	question.max_edges = draw_limit(quiz, example->nodes);
	if (question.source == NO_NODE || question.target == NO_NODE ||
		!census_of_routes(&census, example, source, target, question.max_edges))
		return;
	while (within >= 0 && census.count > 0 &&
		   census.totals[census.count - 1] - census.totals[0] > within)
		census.count--;

	oracle_solve(&truth, example, &source, 1);
	outcome =
		yen_solve(quiz->solver, quiz->graph, quiz->host, &question, &routes);
	CHECK(outcome == (is_refused(quiz)			? NEGATIVE_WEIGHT
					  : truth.unbounded[target] ? NEGATIVE_CYCLE
												: SOLVED));
	if (outcome == NEGATIVE_CYCLE)
	{
		Walk cycle = walk_cycle(quiz->solver, quiz->host);

		oracle_solve(&truth, example, &quiz->index_of[cycle.steps[0].node], 1);
		CHECK(truth.unbounded[target]);
		quiz->tally->refusals++;
	}
	if (outcome != SOLVED)
		return;
	check_ranking(quiz, &routes, &census, question.max_edges, question.source,
				  question.target);
	quiz->tally->routes += routes.count;
	quiz->tally->bypassing += truth.any_unbounded ? routes.count : 0;
}

static void
ask_cycles(Quiz *quiz, int through)
{
	static Census census;
	CyclesQuery question = {.through =
								through < 0 ? NO_NODE : quiz->node_of[through]};
	TopK cycles;

	question.k = draw_limit(quiz, 6);
	question.max_edges = draw_limit(quiz, 7);
	if ((through >= 0 && question.through == NO_NODE) ||
		quiz->example->direction == DIRECTION_BOTH ||
		!census_of_cycles(&census, quiz->example, through, question.max_edges))
		return;

	CHECK(short_cycles_solve(quiz->solver, quiz->graph, quiz->host, &question,
							 &cycles) == SOLVED);
	check_ranking(quiz, &cycles, &census, question.max_edges, question.through,
				  question.through);
	quiz->tally->cycles += cycles.count;
}

/* Every node up to the limit must be there, once, and after its parent. */
static void
check_crown(const Quiz *quiz, const BoundedTree *crown, const Truth *truth,
			const bool *is_source, double limit)
{
	const TreeArc *seen[MAX_NODES] = {NULL};

	for (uint32_t i = 0; i < crown->count; i++)
	{
		const Step *step = &crown->steps[i];
		const TreeArc *tree_arc = &crown->tree_arcs[i];
		int node = quiz->index_of[step->node];
		int parent;

		CHECK(seen[node] == NULL && is_source[quiz->index_of[tree_arc->root]]);
		CHECK(
			example_is_near(quiz->example, step->distance, truth->units[node]));
		seen[node] = tree_arc;
		if (step->parent == NO_NODE)
		{
			CHECK(tree_arc->depth == 0 && tree_arc->root == step->node &&
				  step->distance == 0);
			continue;
		}
		parent = quiz->index_of[step->parent];
		CHECK(truth->units[parent] + check_step(quiz, step) ==
			  truth->units[node]);
		CHECK(seen[parent] == NULL
				  ? example_value(quiz->example, truth->units[parent]) > limit
				  : tree_arc->depth == seen[parent]->depth + 1 &&
						tree_arc->root == seen[parent]->root);
	}
	for (int node = 0; node < quiz->example->nodes; node++)
		CHECK((seen[node] != NULL) ==
			  (truth->reached[node] &&
			   example_value(quiz->example, truth->units[node]) <= limit));
}

static void
ask_tree(Quiz *quiz)
{
	const Example *example = quiz->example;
	int sources[MAX_SOURCES];
	NodeNum nodes[MAX_SOURCES];
	bool is_source[MAX_NODES] = {false};
	Problem problem = {.method = example->method, .sources = {nodes, 0}};
	int units = (int) draw(&quiz->dice, 400) - 100;
	double limit = example_value(example, units);
	Truth truth;
	BoundedTree crown;
	Outcome outcome;

	/* Where sums are rounded, keep the limit between two of them. */
	if (example->weights >= WEIGHTS_DOUBLE)
		limit += 0.05;
	if (units % 3 == 0)
		limit = INFINITY;
	for (int i = 0; i < example->nsources; i++)
	{
		int source = example->sources[i];

		if (quiz->node_of[source] == NO_NODE || is_source[source])
			continue;
		is_source[source] = true;
		sources[problem.sources.count] = source;
		nodes[problem.sources.count++] = quiz->node_of[source];
	}

	oracle_solve(&truth, example, sources, (int) problem.sources.count);
	outcome = bounded_tree_solve(quiz->solver, quiz->graph, quiz->host,
								 &problem, limit, &crown);
	CHECK(outcome == (is_refused(quiz)		? NEGATIVE_WEIGHT
					  : truth.any_unbounded ? NEGATIVE_CYCLE
											: SOLVED));
	if (outcome != SOLVED)
		return;
	check_crown(quiz, &crown, &truth, is_source, limit);
	quiz->tally->tree_arcs += crown.count;
}

void
verify_questions(const Example *example, Host *host, Tally *tally)
{
	Quiz quiz = {.example = example, .host = host, .tally = tally};

	quiz.graph = example_build(example, host);
	quiz.solver = solver_create(quiz.graph);
	example_find_nodes(example, quiz.graph, quiz.node_of, quiz.index_of);
	for (int i = 0; i < example->nedges; i++)
		quiz.dice = quiz.dice * 31 + (uint64_t) example->edges[i].units +
					example->edges[i].head;

	ask_cycles(&quiz, -1);
	for (int i = 0; i < 2; i++)
	{
		ask_tree(&quiz);
		ask_routes(&quiz, example->sources[0], example->targets[i]);
		ask_cycles(&quiz, example->targets[i]);
	}
}
