/*
 * nearest.c
 *	  grsp_nearest(edges, sources, targets, k, direction, max_distance)
 *
 * A search from each source is quick if its nearest targets are near.  If they
 * are not, a matrix is quicker, since its sources share their work.  Neither
 * cost is known in advance, so the two take turns and get about equal time:
 * searches take sources from the front of the list, and the matrix from the
 *back.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "core/questions/matrix.h"
#include "core/questions/top_k.h"
#include "pg/call/function.h"
#include "pg/functions/distances.h"

enum
{
	ARG_K = ARG_TARGETS + 1,
	ARG_DIRECTION,
	ARG_MAX_DISTANCE
};

#define COLUMN_RANK (COLUMN_DISTANCE + 1)

/* A search's scan takes as long as this many of a matrix's scans or reads. */
#define MATRIX_WORK_PER_SCAN 8

/* A matrix builds a hierarchy in the time of this many solves. */
#define SOLVES_PER_HIERARCHY 8

/* The scans for which it is not worth beginning a matrix. */
#define MIN_HEAD_START 4096

/* The planner's estimate of the rows for a source, if k is unknown. */
#define DEFAULT_NEIGHBORS 10

typedef struct NearestRows
{
	MatrixEnds ends;
	Problem problem;

	Nearest nearest;
	uint64 head_start; /* zero if the matrix is to answer every source */
	uint32 searched;   /* the number of sources that searches have answered */

	Matrix matrix; /* its solver is NULL until it is needed */
	uint64 distances_read;

	NodeNum source; /* whose neighbors are being returned */
	uint32 rank;	/* of the last row */
} NearestRows;

/* A search that needs half the targets scans about half the graph. */
static bool
searches_may_stop_early(const Nearest *nearest, const Problem *problem)
{
	uint32 targets = problem->targets.count > 0 ? problem->targets.count
												: nearest->graph->nodes;

	return nearest->max_distance < INFINITY || nearest->k <= targets / 2;
}

/*
 * Returns the scans that searches may make before the matrix gets a turn.  That
 * is the least that it would cost: a solve for each source, a solve for each
 * target, or a hierarchy.
 */
static uint64
head_start(const Graph *graph, const Problem *problem)
{
	uint64 solves = Min(problem->sources.count, SOLVES_PER_HIERARCHY);

	if (problem->targets.count > 0)
		solves = Min(solves, problem->targets.count);
	return MIN_HEAD_START + solves * graph_size(graph) / MATRIX_WORK_PER_SCAN;
}

static void *
begin_nearest(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	NearestRows *rows = call_alloc(call, sizeof(NearestRows));
	Nearest *nearest = &rows->nearest;

	if (PG_ARGISNULL(ARG_K) && PG_ARGISNULL(ARG_MAX_DISTANCE))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("at least one of k and max_distance must be given"),
			errhint(
				"Pass k => 5 for the five nearest targets, or call grsp_distances() for all."));
	nearest->k = count_argument(fcinfo, ARG_K, "k");
	nearest->max_distance =
		distance_argument(fcinfo, ARG_MAX_DISTANCE, "max_distance");
	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;

	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_NEAREST,
									   .direction = direction,
									   .sources_argno = ARG_SOURCE,
									   .targets_argno = ARG_TARGETS,
									   .radius = nearest->max_distance,
									   .k = nearest->k});

	/* A graph from an index lacks the far targets, so none gets a notice. */
	rows->problem = matrix_arguments(call, fcinfo, false, &rows->ends);
	nearest->graph = call->cache.loaded.graph;
	nearest->host = &call->arena.host;
	nearest_begin(nearest, &rows->problem);
	if (searches_may_stop_early(nearest, &rows->problem) &&
		nearest_prepare_search(nearest, &rows->problem))
		rows->head_start = head_start(nearest->graph, &rows->problem);
	else
		matrix_begin(&rows->matrix, call->cache.solver, &rows->problem);
	if (nearest->solver != NULL)
		stats_add_solve(&call->stats, nearest->solver);
	return rows;
}

/* Begins a matrix of the sources that are left, the last one first. */
static void
begin_matrix(Call *call, NearestRows *rows)
{
	NodeList all = rows->problem.sources;
	Problem problem = rows->problem;
	NodeList *left = &problem.sources;

	left->count -= rows->searched;
	left->nodes = host_alloc(&call->arena.host, left->count, sizeof(NodeNum));
	for (uint32 i = 0; i < left->count; i++)
		left->nodes[i] = all.nodes[all.count - 1 - i];
	matrix_begin(&rows->matrix, call->cache.solver, &problem);
}

/* Finds the neighbors of another source, or returns false if none is left. */
static bool
solve_next_source(Call *call, NearestRows *rows)
{
	Nearest *nearest = &rows->nearest;
	Matrix *matrix = &rows->matrix;
	uint64 scans = nearest->scans;
	uint64 max_scans =
		rows->head_start +
		(matrix->scans + rows->distances_read) / MATRIX_WORK_PER_SCAN;

	if (rows->searched + matrix->solved == rows->problem.sources.count)
		return false;

	rows->rank = 0;
	rows->source = rows->problem.sources.nodes[rows->searched];
	if (rows->head_start > 0 &&
		nearest_search(nearest, rows->source, max_scans))
		rows->searched++;
	else
	{
		if (matrix->solver == NULL)
			begin_matrix(call, rows);
		rows->source = matrix->problem.sources.nodes[matrix->solved];
		call_solve_source(call, matrix);
		rows->distances_read += nearest_select(nearest, matrix);
	}
	if (nearest->scans > scans)
		stats_add_method(&call->stats, algorithm_name(METHOD_DIJKSTRA),
						 nearest->scans - scans);
	return true;
}

static bool
next_neighbor(Call *call, void *state, Row *row)
{
	NearestRows *rows = state;
	const Neighbor *neighbor;

	while (rows->rank == rows->nearest.count)
	{
		CHECK_FOR_INTERRUPTS();
		if (!solve_next_source(call, rows))
		{
			row->values[COLUMN_RANK] = Int32GetDatum(1);
			return rows->nearest.max_distance >= 0 &&
				   next_isolated_source(call, &rows->ends, row);
		}
	}
	neighbor = &rows->nearest.neighbors[rows->rank++];
	put_node(call, row, COLUMN_SOURCE, rows->source);
	put_node(call, row, COLUMN_TARGET, neighbor->node);
	row->values[COLUMN_DISTANCE] = Float8GetDatum(neighbor->distance);
	row->values[COLUMN_RANK] = Int32GetDatum((int32) rows->rank);
	return true;
}

static double
estimate_neighbors(const PlannedCall *call)
{
	double k = estimate_count(call, ARG_K, DEFAULT_NEIGHBORS);

	return estimate_length(call, ARG_SOURCE, 0) *
		   fmin(k, estimate_length(call, ARG_TARGETS, k));
}

SET_FUNCTION(grsp_nearest, .begin = begin_nearest, .next = next_neighbor,
			 .estimate_rows = estimate_neighbors, .takes_lists = true);
