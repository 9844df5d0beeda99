/*
 * scan.h
 *	  Scanning a node, the step that all methods share.  A template: see
 *	  methods.h.
 */

/* Called for each node that a scan improves. */
typedef void (*ImprovedCallback)(Solver *solver, NodeNum node, void *context);

static inline Label *
labels_of(const Solver *solver)
{
	return solver->labels;
}

static ALWAYS_INLINE void
set_label(Solver *solver, NodeNum node, Label label, NodeNum parent)
{
	labels_of(solver)[node] = label;
	solver->parents[node] = parent;
	if (!(solver->flags[node] & REACHED))
	{
		solver->flags[node] |= REACHED;
		solver->reached.nodes[solver->reached.count++] = node;
	}
}

/* Counts the work of scanning the node, and flags it as scanned. */
static ALWAYS_INLINE void
begin_scan(Solver *solver, NodeNum node)
{
	uint32_t degree = graph_degree(&solver->graph, node);
	uint8_t flags = solver->flags[node];

	host_poll(solver->host);
	count_scan(solver, degree);
	solver->scanned_size += (flags & SCANNED) ? 0 : 1 + (uint64_t) degree;
	solver->flags[node] = (flags & ~(PENDING | IN_PASS)) | SCANNED;
}

/* Relaxes each arc out of the node. */
static ALWAYS_INLINE void
scan(Solver *solver, NodeNum node, ImprovedCallback improved, void *context)
{
	const Label *labels = labels_of(solver);
	Label label = labels[node];

	begin_scan(solver, node);
	for_each_arc(arc, &solver->graph, node)
	{
		Label candidate = extend(solver, label, arc->weight);
		NodeNum head = arc->head;

		host_poll(solver->host);
		if (candidate < labels[head])
		{
			set_label(solver, head, candidate, node);
			improved(solver, head, context);
		}
	}
}

/* An ImprovedCallback that queues the node, unless it is due for a scan. */
static ALWAYS_INLINE void
enqueue(Solver *solver, NodeNum node, void *queue)
{
	if (make_pending(solver, node))
		queue_push(queue, node);
}

/* An ImprovedCallback for a caller that needs no queue. */
static ALWAYS_INLINE void
ignore(Solver *solver, NodeNum node, void *context)
{
}

/*
 * A scan makes three dependent reads: the node's offset in first[], its arcs,
 * and the labels of their heads.  These are prefetched 3, 2 and 1 times
 * LOOKAHEAD scans ahead.
 */
#define LOOKAHEAD ((size_t) 4)

static ALWAYS_INLINE void
prefetch_node(const Solver *solver, NodeNum node)
{
	PREFETCH(&solver->graph.first[node]);
	PREFETCH(&labels_of(solver)[node]);
	PREFETCH(&solver->flags[node]);
}

static ALWAYS_INLINE void
prefetch_arcs(const Solver *solver, NodeNum node)
{
	const Graph *graph = &solver->graph;

	PREFETCH(&graph->arcs[graph->first[node]]);
	PREFETCH((const char *) &graph->arcs[graph->first[node + 1]] - 1);
}

/* Prefetches the labels of the heads of the node's first 16 arcs. */
static ALWAYS_INLINE void
prefetch_heads(const Solver *solver, NodeNum node)
{
	const Graph *graph = &solver->graph;
	uint32_t begin = graph->first[node];
	uint32_t end = graph->first[node + 1];

	for (uint32_t i = begin; i < end && i < begin + 16; i++)
		PREFETCH(&labels_of(solver)[graph->arcs[i].head]);
}

/* Pops the queue, and prefetches for the nodes behind the front. */
static ALWAYS_INLINE NodeNum
pop_prefetching(const Solver *solver, Queue *queue)
{
	if (queue->count > 3 * LOOKAHEAD)
	{
		prefetch_node(solver, *queue_at(queue, 3 * LOOKAHEAD));
		prefetch_arcs(solver, *queue_at(queue, 2 * LOOKAHEAD));
		prefetch_heads(solver, *queue_at(queue, LOOKAHEAD));
	}
	return queue_pop(queue);
}

/* Scans the nodes, which are in topological order, except UNBOUNDED ones. */
static void
scan_in_order(Solver *solver, NodeList list)
{
	Queue queue = {list.nodes, list.count, 0, list.count};

	while (queue.count > 0)
	{
		NodeNum node = pop_prefetching(solver, &queue);

		host_poll(solver->host);
		if (!(solver->flags[node] & UNBOUNDED))
			scan(solver, node, ignore, NULL);
	}
}
