/*
 * walk.c
 *	  Reading routes and cycles.
 *
 * The solver does not record which of several parallel arcs it used.  It is
 * always a lightest one, and looking that up here keeps the cost out of the
 * scans.
 */
#include "core/solver/solver.h"

#include "core/methods/state.h"

Step
step_along(const Graph *graph, NodeNum tail, const Arc *arc)
{
	Step step = {.parent = tail, .node = arc->head};

	step.weight = graph->floating
					  ? arc->weight.real
					  : decimal_to_double(arc->weight.units, graph->places);
	if (graph->tags != NULL)
		step.tag = graph->tags[arc - graph->arcs];
	return step;
}

Total
arc_path_total(const Graph *graph, Host *host, ArcPath path)
{
	Total total = {0};

	for (uint32_t i = 0; i < path.count; i++)
	{
		host_poll(host);
		total_add(&total, graph, graph->arcs[path.arcs[i]].weight);
	}
	return total;
}

Walk
walk_arc_path(const Graph *graph, Host *host, ArcPath path, Step *steps)
{
	bool is_cycle = path.count > 0 &&
					graph->arcs[path.arcs[path.count - 1]].head == path.start;
	NodeNum node = path.start;
	Total total = {0};

	for (uint32_t i = 0; i < path.count; i++)
	{
		const Arc *arc = &graph->arcs[path.arcs[i]];

		host_poll(host);
		steps[i] = step_along(graph, node, arc);
		total_add(&total, graph, arc->weight);
		steps[i].distance = graph->floating && !is_cycle
								? total.sum
								: total_value(&total, graph);
		node = arc->head;
	}
	return (Walk){steps, path.count};
}

/* Returns the walk of "count" arcs that the parents trace back from "last". */
static Walk
trace(const Solver *solver, Host *host, NodeNum last, uint32_t count)
{
	const Graph *graph = &solver->graph;
	ArcPath path = {last, count, host_alloc(host, count, sizeof(uint32_t))};
	Walk walk;

	while (count > 0)
	{
		NodeNum node = path.start;

		host_poll(host);
		path.start = solver->parents[node];
		path.arcs[--count] =
			graph_lightest_arc(graph, path.start, node) - graph->arcs;
	}
	walk = walk_arc_path(graph, host, path,
						 host_alloc(host, path.count, sizeof(Step)));
	host_free(host, path.arcs);
	return walk;
}

Walk
walk_route(const Solver *solver, Host *host, NodeNum target)
{
	uint32_t count = 0;
	Walk walk;

	for (NodeNum node = target; solver->parents[node] != NO_NODE;
		 node = solver->parents[node])
	{
		host_poll(host);
		count++;
	}
	walk = trace(solver, host, target, count);

	/* Use the solver's own distances, so that the two agree to the last bit. */
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		walk.steps[i].distance = solver_distance(solver, walk.steps[i].node);
	}
	return walk;
}

Walk
walk_cycle(const Solver *solver, Host *host)
{
	NodeNum node = solver->on_cycle;
	NodeNum lowest = node;
	uint32_t count = 0;

	do
	{
		host_poll(host);
		node = solver->parents[node];
		lowest = ids_before(&solver->graph.ids, node, lowest) ? node : lowest;
		count++;
	} while (node != solver->on_cycle);
	return trace(solver, host, lowest, count);
}
