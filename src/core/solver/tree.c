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
	Part *part = &tree->part;
	const Graph *graph = part->graph;
	NodeNum node = part->nodes[member];
	Branch branch = {member, 0, tree->branches[member].depth + 1,
					 tree->branches[member].root};

	for_each_arc(arc, graph, node)
	{
		uint32_t known = part->count;
		uint32_t child;

		host_poll(part->host);
		if (solver_parent(solver, arc->head) != node)
			continue;
		child = part_add(part, arc->head);
		if (child < known)
		{
			Weight rival = graph->arcs[tree->branches[child].arc].weight;

			if (graph->floating ? rival.real <= arc->weight.real
								: rival.units <= arc->weight.units)
				continue;
		}
		branch.arc = (uint32_t) (arc - graph->arcs);
		tree->branches[child] = branch;
	}
}

Tree
tree_read(Solver *solver, const Graph *graph, Host *host, NodeList sources)
{
	uint32_t reached = solver_reached(solver).count;
	Tree tree = {.branches = host_alloc(host, reached, sizeof(Branch))};
	Part *part = &tree.part;

	part_init(part, graph, host, reached);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		NodeNum node = sources.nodes[i];

		host_poll(host);
		if (solver_parent(solver, node) == NO_NODE &&
			isfinite(solver_distance(solver, node)))
			tree.branches[part_add(part, node)] =
				(Branch){.parent = NO_NODE, .root = node};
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
