/*
 * tree.c
 *	  A solver's tree of shortest paths, from the roots down, with its arcs.
 */
#include "core/solver/tree.h"

#include <math.h>

/* How many members ahead to prefetch. */
#define LOOKAHEAD 8

/* Adds the member's children, each by the first of its lightest arcs. */
static void
add_children(Tree *tree, const Solver *solver, uint32_t member)
{
	Subgraph *part = &tree->part;
	const Graph *graph = part->graph;
	NodeNum node = part->nodes[member];
	TreeArc tree_arc = {member, 0, tree->tree_arcs[member].depth + 1,
						tree->tree_arcs[member].root};

	for_each_arc(arc, graph, node)
	{
		uint32_t known = part->count;
		uint32_t child;

		host_poll(part->host);
		if (solver_parent(solver, arc->head) != node)
			continue;
		child = subgraph_add(part, arc->head);
		if (child < known)
		{
			Weight rival = graph->arcs[tree->tree_arcs[child].arc].weight;

			if (graph->floating ? rival.real <= arc->weight.real
								: rival.units <= arc->weight.units)
				continue;
		}
		tree_arc.arc = (uint32_t) (arc - graph->arcs);
		tree->tree_arcs[child] = tree_arc;
	}
}

Tree
tree_read(Solver *solver, const Graph *graph, Host *host, NodeList sources)
{
	uint32_t reached = solver_reached(solver).count;
	Tree tree = {.tree_arcs = host_alloc(host, reached, sizeof(TreeArc))};
	Subgraph *part = &tree.part;

	subgraph_init(part, graph, host, reached);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		NodeNum node = sources.nodes[i];

		host_poll(host);
		if (solver_parent(solver, node) == NO_NODE &&
			isfinite(solver_distance(solver, node)))
			tree.tree_arcs[subgraph_add(part, node)] =
				(TreeArc){.parent = NO_NODE, .root = node};
	}
	for (uint32_t member = 0; member < part->count; member++)
	{
		host_poll(host);
		if (part->count - member > 2 * LOOKAHEAD)
		{
			const NodeNum *soon = &part->nodes[member + LOOKAHEAD];

			PREFETCH(&graph->first[soon[LOOKAHEAD]]);
			PREFETCH(&graph->arcs[graph->first[*soon]]);
		}
		add_children(&tree, solver, member);
	}
	return tree;
}
