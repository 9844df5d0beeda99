/*
 * matrix_precompute.c
 *	  What a matrix can do instead of a solve per source, and when it does.
 *
 * It can build a hierarchy.  Or, if it has fewer targets than sources, it can
 * fill in its columns, by a solve per target on the transposed graph.
 *
 * The choice is a ski rental problem: pay the solver for each source, or pay
 * once for all.  The solver begins, since the sources may be near their targets
 * or reach little, and gives up once its pace shows that it would cost more.
 */
#include "core/methods/checkpoint.h"
#include "core/questions/matrix.h"

/*
 * Estimates for a road network, per node and arc, in the units of Effort.work:
 * to solve for all nodes, to transpose the graph, to find an order unless an
 * index gave one, and to contract and customize.
 */
#define SOLVE_WORK 3
#define TRANSPOSE_WORK 1
#define ORDER_WORK 13
#define CONTRACT_WORK 11

/* A precomputation is not worth its setup unless it saves this much work. */
#define MIN_SAVING (1 << 18)

/*
 * The solver may always do 1 / WAIT_DIVISOR of a precomputation's work, so that
 * one costly source among many cheap ones does not decide.
 */
#define WAIT_DIVISOR 16

/* From this many sources on, quicker queries repay the slower order. */
#define MIN_SOURCES_TO_DISSECT 4096

/* What the solver may yet allocate, if the host rounds blocks up fourfold. */
#define SOLVER_RESERVE_PER_NODE 160

/* The estimated work of a precomputation, or Infinity if it is ruled out. */
static double
work_of(const Matrix *matrix, Precomputation kind)
{
	const Graph *graph = &matrix->solver->graph;
	double size = (double) graph_size(graph);
	double targets = matrix->problem.targets.count;

	if (matrix->tried[kind])
		return INFINITY;
	if (kind == PRECOMPUTE_HIERARCHY)
		return size * (CONTRACT_WORK + (graph->order == NULL ? ORDER_WORK : 0));

	/* The table must be no larger than the graph. */
	if (targets == 0 || targets * matrix_sources_left(matrix).count > size)
		return INFINITY;
	return size * (TRANSPOSE_WORK + targets * SOLVE_WORK);
}

static Precomputation
cheapest(const Matrix *matrix)
{
	return work_of(matrix, PRECOMPUTE_COLUMNS) <
				   work_of(matrix, PRECOMPUTE_HIERARCHY)
			   ? PRECOMPUTE_COLUMNS
			   : PRECOMPUTE_HIERARCHY;
}

uint64_t
matrix_work_limit(const Matrix *matrix)
{
	const Graph *graph = &matrix->solver->graph;
	double work = work_of(matrix, cheapest(matrix)) + MIN_SAVING;
	double left = matrix_sources_left(matrix).count;
	double per_source = work / left;
	double allowed;

	if (matrix->problem.method != METHOD_AUTO || matrix->precomputed != NULL ||
		per_source >= (double) graph_size(graph) * SOLVE_WORK)
		return 0;

	/* With no targets, a hierarchy still visits every node for each source. */
	if (matrix->problem.targets.count == 0)
		per_source += graph->nodes;
	allowed = fmax(work / WAIT_DIVISOR, per_source * (matrix->solved + 1));
	return (uint64_t) fmax(allowed - (double) matrix->solver_work, 1);
}

static bool
build_hierarchy(const Matrix *matrix, Host *host, Precomputed *result)
{
	const Graph *graph = &matrix->solver->graph;
	NodeList targets = matrix->problem.targets;
	bool dissect = matrix_sources_left(matrix).count >= MIN_SOURCES_TO_DISSECT;
	Hierarchy *hierarchy;
	Metric *metric;

	if (graph->order == NULL && !graph_suits_hierarchy(host, graph))
		return false;
	hierarchy = hierarchy_build(
		host, graph, dissect ? order_by_dissection : order_by_minimum_degree);
	if (hierarchy == NULL)
		return false;
	metric = metric_customize(hierarchy, graph, false);
	if (metric == NULL)
		return false;
	if (targets.count == 0)
		targets = graph_all_nodes(graph, host);
	result->query = many_to_many_create(metric, targets);
	if (metric->always_reliable)
		result->solver_reserve = 0;

	/* If sources reach few nodes, the solver beats a sweep of the hierarchy. */
	return result->query->selected_arcs / SOURCE_LANES <=
		   matrix->solver_work / (matrix->solved + 1);
}

/* The size of the most negative weight if sums are rounded, and else zero. */
static double
find_cancellation(const Solver *solver)
{
	const Graph *graph = &solver->graph;
	double lightest = 0;

	if (!graph->negative || sums_are_exact(solver))
		return 0;
	for (uint32_t arc = 0; arc < graph->first[graph->nodes]; arc++)
	{
		host_poll(solver->host);
		lightest = lesser(lightest, graph->arcs[arc].weight.real);
	}
	return -lightest;
}

/*
 * Solves the transposed matrix.  Fails if that has an error, which the solver
 * is then left to report in the caller's direction.
 */
static bool
solve_columns(const Matrix *matrix, Host *host, Precomputed *result)
{
	Graph graph = matrix->solver->graph;
	NodeList sources = matrix_sources_left(matrix);
	NodeList targets = matrix->problem.targets;
	double cancellation = find_cancellation(matrix->solver);
	Matrix transposed;

	/* A sum may overflow in one direction alone. */
	if (graph.largest >= MAX_SAFE_COST)
		return false;
	graph.host = host;
	graph.tags = NULL;
	matrix_begin(&transposed, solver_create(graph_transpose(&graph)),
				 &(Problem){.cycles = matrix->problem.cycles,
							.sources = targets,
							.targets = sources});
	for (int kind = 0; kind < PRECOMPUTATIONS; kind++)
		transposed.tried[kind] = true;
	result->table = host_alloc(host, (size_t) sources.count * targets.count,
							   sizeof(double));
	result->column_of = host_alloc(host, graph.nodes, sizeof(uint32_t));

	for (uint32_t column = 0; column < targets.count; column++)
	{
		if (matrix_solve(&transposed) != SOLVED)
			return false;
		result->column_of[targets.nodes[column]] = column;
		for (uint32_t i = 0; i < sources.count; i++)
		{
			double *row = &result->table[(size_t) i * targets.count];

			host_poll(host);
			row[column] = matrix_distance(&transposed, sources.nodes[i]);
			if (cancellation > 0 &&
				!is_reliable_distance(row[column], cancellation))
				row[0] = NAN;
		}
	}
	result->scans = transposed.scans;
	if (cancellation == 0)
		result->solver_reserve = 0;
	return true;
}

Precomputed *
matrix_precompute(Matrix *matrix, Host *host)
{
	Precomputation kind = cheapest(matrix);
	Precomputed *result;
	bool done;

	Assert(!matrix->tried[kind]);
	matrix->tried[kind] = true;
	result = host_alloc(host, 1, sizeof(Precomputed));
	*result =
		(Precomputed){.solver_reserve = (size_t) matrix->solver->graph.nodes *
										SOLVER_RESERVE_PER_NODE};
	done = kind == PRECOMPUTE_HIERARCHY ? build_hierarchy(matrix, host, result)
										: solve_columns(matrix, host, result);
	return done ? result : NULL;
}
