/*
 * matrix_hierarchy.c
 *	  When a matrix builds a hierarchy, and how.
 *
 * The choice is a ski rental problem: pay the solver for each source, or pay
 * once for a build.  The first sources go to the solver, whose work tells what
 * the others would cost.  Amounts of work are in the solver's units, of about
 * ten nanoseconds.
 */
#include "core/hierarchy/order.h"
#include "core/methods/state.h"
#include "core/questions/matrix.h"

/*
 * The work of a build, per node and arc of a road network; and the part of it
 * that finds the order, which a graph from an index may already have.
 */
#define BUILD_WORK 24
#define ORDER_WORK 13

/*
 * A build may fail, so the expected saving must cover the build, plus
 * RISK_FACTOR times the work of finding an order (none if an index gave one),
 * plus MIN_SAVING, which is about five calls of graph_suits_hierarchy.
 */
#define RISK_FACTOR 2
#define MIN_SAVING ((double) (1 << 22))

/*
 * A caller may stop reading rows early, so a build waits until the solver has
 * done 1 / WAIT_DIVISOR of a build's work.
 */
#define WAIT_DIVISOR 8

/* From this many sources on, quicker queries repay the slower order. */
#define MIN_SOURCES_TO_DISSECT 4096

/* What the solver may yet allocate, if the host rounds blocks up fourfold. */
#define SOLVER_RESERVE_PER_NODE 160

static double
mean_work(const Matrix *matrix)
{
	return (double) matrix->solver_work / matrix->solved;
}

static uint32_t
sources_left(const Matrix *matrix)
{
	return matrix->problem.sources.count - matrix->solved;
}

/*
 * The solver's work that a hierarchy would save on the sources that are left.
 * With no targets, a hierarchy still has to visit every node for each source.
 */
static double
expected_saving(const Matrix *matrix)
{
	uint32_t looks =
		matrix->problem.targets.count == 0 ? matrix->solver->graph.nodes : 0;

	return (mean_work(matrix) - looks) * sources_left(matrix);
}

bool
matrix_wants_hierarchy(const Matrix *matrix)
{
	const Graph *graph = &matrix->solver->graph;
	double size = (double) graph_size(graph);
	double order = graph->order == NULL ? size * ORDER_WORK : 0;
	double build = size * (BUILD_WORK - ORDER_WORK) + order;

	return matrix->problem.method == METHOD_AUTO && !matrix->tried_hierarchy &&
		   (double) matrix->solver_work * WAIT_DIVISOR > build &&
		   expected_saving(matrix) >= build + RISK_FACTOR * order + MIN_SAVING;
}

ManyToMany *
matrix_build_hierarchy(Matrix *matrix, Host *host)
{
	const Graph *graph = &matrix->solver->graph;
	NodeList targets = matrix->problem.targets;
	Hierarchy *hierarchy;
	Metric *metric;
	ManyToMany *query;

	Assert(matrix->solved > 0);
	matrix->tried_hierarchy = true;
	if (graph->order == NULL && !graph_suits_hierarchy(host, graph))
		return NULL;
	hierarchy = hierarchy_build(host, graph,
								sources_left(matrix) >= MIN_SOURCES_TO_DISSECT
									? order_by_dissection
									: order_by_minimum_degree);
	if (hierarchy == NULL)
		return NULL;
	metric = metric_customize(hierarchy, graph, false);
	if (metric == NULL)
		return NULL;
	if (targets.count == 0)
		targets = graph_all_nodes(graph, host);
	query = many_to_many_create(metric, targets);

	/* If sources reach few nodes, the solver beats a sweep of the hierarchy. */
	if ((double) query->selected_arcs / SOURCE_LANES > mean_work(matrix))
		return NULL;
	return query;
}

size_t
matrix_solver_reserve(const ManyToMany *query)
{
	const Metric *metric = query->metric;

	if (metric->always_reliable)
		return 0;
	return (size_t) metric->hierarchy->nodes * SOLVER_RESERVE_PER_NODE;
}
