/*
 * probe.h
 *	  How far would the pending improvements travel?  A template: see methods.h.
 *
 * Bellman-Ford moves an improvement one long arc per pass, and the topological
 * scan any number, at several times the cost per node.  To tell which will pay,
 * follow a few improvements, changing nothing.
 */

#define PROBES 32
#define MAX_PROBE_STEPS 256
#define MAX_PROBE_DEGREE 64

/* The mean number of long arcs from which on the topological scan is better. */
#define FAR_STEPS 64

/*
 * Of the node's offers to reached nodes, the one that gains most, if any does.
 */
static Offer
best_offer(const Solver *solver, NodeNum node, Label label)
{
	const Label *labels = labels_of(solver);
	Offer best = {.node = NO_NODE};
	Label gain = 0;

	if (graph_degree(&solver->graph, node) > MAX_PROBE_DEGREE)
		return best;
	for_each_arc(arc, &solver->graph, node)
	{
		Label offer = extend(solver, label, arc->weight);

		if (labels[arc->head] != UNREACHED && labels[arc->head] - offer > gain)
		{
			gain = labels[arc->head] - offer;
			best = (Offer){offer, arc->head, node};
		}
	}
	return best;
}

static bool
improvements_run_far(const Solver *solver)
{
	const Queue *queue = &solver->queue;
	uint32_t long_arcs = 0;

	for (size_t i = 0; i < PROBES && queue->count >= PROBES; i++)
	{
		NodeNum start = *queue_at(queue, queue->count * i / PROBES);
		Offer step = best_offer(solver, start, labels_of(solver)[start]);

		host_poll(solver->host);
		for (int j = 0; j < MAX_PROBE_STEPS && step.node != NO_NODE; j++)
		{
			long_arcs += !is_short(step.parent, step.node) &&
						 !is_short(step.node, step.parent);
			step = best_offer(solver, step.node, step.label);
		}
	}
	return long_arcs >= PROBES * FAR_STEPS;
}
