/*
 * probe.h
 *	  Estimating how far the pending improvements will propagate.  A template:
 *	  see methods.h.
 *
 * Bellman-Ford carries an improvement over one long arc (see SHORT_ARC) per
 * pass.  The topological scan carries it over any number, at several times the
 * cost per node.  To choose between them, we follow a sample of improvements
 * without changing any label.
 */

/*
 * Supposing that the node had this label, returns the candidate that would most
 * improve a reached node.  If there is none, the result's node is NO_NODE.
 */
static Candidate
best_candidate(const Solver *solver, NodeNum node, Label label)
{
	const Label *labels = labels_of(solver);
	Candidate best = {.node = NO_NODE};
	Label gain = 0;

	if (graph_degree(&solver->graph, node) > MAX_PROBE_DEGREE)
		return best;
	for_each_arc(arc, &solver->graph, node)
	{
		Label candidate = extend(solver, label, arc->weight);

		if (labels[arc->head] != UNREACHED &&
			labels[arc->head] - candidate > gain)
		{
			gain = labels[arc->head] - candidate;
			best = (Candidate){candidate, arc->head, node};
		}
	}
	return best;
}

static bool
improvements_travel_far(const Solver *solver)
{
	const Queue *queue = &solver->queue;
	uint32_t long_arcs = 0;

	for (size_t i = 0; i < PROBES && queue->count >= PROBES; i++)
	{
		NodeNum start = *queue_at(queue, queue->count * i / PROBES);
		Candidate step =
			best_candidate(solver, start, labels_of(solver)[start]);

		host_poll(solver->host);
		for (int j = 0; j < MAX_PROBE_STEPS && step.node != NO_NODE; j++)
		{
			long_arcs += !is_short(step.parent, step.node) &&
						 !is_short(step.node, step.parent);
			step = best_candidate(solver, step.node, step.label);
		}
	}
	return long_arcs >= PROBES * FAR_STEPS;
}
