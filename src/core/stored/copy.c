/*
 * copy.c
 *	  Copying a view into a Graph.
 *
 * The base is already in order of node, so it is read from end to end, a batch
 * at a time.  The additions are sorted the same way first, and merged in.
 */
#include "core/stored/view.h"

#define COPY_BATCH 512

/* The arcs of one side, in order of node. */
typedef struct ArcStream
{
	Side side;
	uint32_t begin; /* position in the base of the batch's first arc */
	uint32_t at;	/* of the next arc to copy */
	uint32_t end;	/* just past the batch's last arc */
	StoredArc batch[COPY_BATCH];

	StoredArc *added;	 /* the additions, sorted by node */
	uint32_t *added_end; /* per node; NULL if there are no additions */
	uint32_t added_at;
} ArcStream;

typedef struct GraphCopy
{
	View *view;
	Graph *graph;
	uint32_t count; /* arcs copied so far */
	int nstreams;
	ArcStream streams[SIDES];
} GraphCopy;

/* Sorts the additions by node, with a counting sort. */
static void
sort_additions(GraphCopy *copy, ArcStream *stream)
{
	View *view = copy->view;
	const Overlay *overlay = view->overlay;
	const OverlayArc *additions = overlay->additions.items;
	uint32_t *next = array_filled(view->host, (size_t) overlay->nodes + 1,
								  sizeof(uint32_t), 0);

	for (size_t i = 0; i < overlay->additions.count; i++)
	{
		host_poll(view->host);
		next[additions[i].from[stream->side] + 1]++;
	}
	for (NodeNum node = 0; node < overlay->nodes; node++)
	{
		host_poll(view->host);
		next[node + 1] += next[node];
	}

	stream->added =
		host_alloc(view->host, overlay->additions.count, sizeof(StoredArc));
	for (size_t i = 0; i < overlay->additions.count; i++)
	{
		StoredArc stored = overlay_arc(&additions[i], stream->side);

		host_poll(view->host);
		view->base->hide_invisible(view->base, &stored, 1);
		stream->added[next[additions[i].from[stream->side]]++] = stored;
	}
	stream->added_end = next;
}

static void
refill(GraphCopy *copy, ArcStream *stream)
{
	Base *base = copy->view->base;
	uint32_t count = base->props.edges - stream->at;

	host_poll(copy->view->host);
	count = count < COPY_BATCH ? count : COPY_BATCH;
	base->read_arcs(base, stream->side, stream->at, count, stream->batch);
	base->hide_invisible(base, stream->batch, count);
	stream->begin = stream->at;
	stream->end = stream->at + count;
}

/*
 * Appends the arcs whose row.item is not 0.  To avoid a branch, the others are
 * written too, and then overwritten.
 */
static ALWAYS_INLINE void
put_arcs(GraphCopy *copy, const StoredArc *stored_arcs, uint32_t count)
{
	Arc *arcs = copy->graph->arcs;
	EdgeTag *tags = copy->graph->tags;
	uint32_t next = copy->count;

	for (const StoredArc *stored = stored_arcs; stored < stored_arcs + count;
		 stored++)
	{
		arcs[next] = (Arc){stored->node, stored->weight};
		if (tags != NULL)
			tags[next] = row_to_tag(stored->row);
		next += stored->row.item != 0;
	}
	copy->count = next;
}

/* Copies a node's arcs.  Those in the base end at position "end". */
static ALWAYS_INLINE void
copy_node(GraphCopy *copy, ArcStream *stream, NodeNum node, uint32_t end)
{
	while (stream->at < end)
	{
		uint32_t count;

		if (stream->at == stream->end)
			refill(copy, stream);
		count = (end < stream->end ? end : stream->end) - stream->at;
		put_arcs(copy, &stream->batch[stream->at - stream->begin], count);
		stream->at += count;
	}
	if (stream->added_end != NULL)
	{
		put_arcs(copy, stream->added + stream->added_at,
				 stream->added_end[node] - stream->added_at);
		stream->added_at = stream->added_end[node];
	}
}

static void
copy_nodes(GraphCopy *copy)
{
	Base *base = copy->view->base;
	Graph *graph = copy->graph;
	NodeRecord records[COPY_BATCH + 1];

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		const NodeRecord *record = &records[node % COPY_BATCH];
		bool stored = node < base->props.nodes;

		host_poll(graph->host);
		if (stored && node % COPY_BATCH == 0)
		{
			uint32_t left = base->props.nodes - node;

			base->read_nodes(base, node,
							 (left < COPY_BATCH ? left : COPY_BATCH) + 1,
							 records);
		}

		graph->first[node] = copy->count;
		for (int i = 0; i < copy->nstreams; i++)
		{
			ArcStream *stream = &copy->streams[i];

			copy_node(copy, stream, node,
					  stored ? record[1].first[stream->side] : 0);
		}
	}
	graph->first[graph->nodes] = graph->first[graph->nodes + 1] = copy->count;
}

Graph *
copy_visible(View *view, Host *host, Direction direction, bool tagged)
{
	const BaseProperties *props = &view->base->props;
	Graph *graph = host_alloc(host, 1, sizeof(Graph));
	GraphCopy copy = {.view = view, .graph = graph};
	size_t capacity;

	if (direction != DIRECTION_IN)
		copy.streams[copy.nstreams++].side = FORWARDS;
	if (direction != DIRECTION_OUT)
		copy.streams[copy.nstreams++].side = BACKWARDS;
	for (int i = 0; i < copy.nstreams && view->overlay->additions.count > 0;
		 i++)
		sort_additions(&copy, &copy.streams[i]);

	*graph = (Graph){.host = host,
					 .nodes = view->overlay->nodes,
					 .gaps = true,
					 .floating = props->floating,
					 .noise = props->noise};
	capacity = view_edges(view) * copy.nstreams + 1;
	graph->first =
		host_alloc(host, (size_t) graph->nodes + 2, sizeof(uint32_t));
	graph->arcs = host_alloc(host, capacity, sizeof(Arc));
	if (tagged)
		graph->tags = host_alloc(host, capacity, sizeof(EdgeTag));

	copy_nodes(&copy);
	Assert(copy.count < capacity);
	graph->edges = direction == DIRECTION_BOTH ? copy.count / 2 : copy.count;
	graph_compute_stats(graph);
	return graph;
}

NodeNum *
copy_order(View *view, Host *host)
{
	Base *base = view->base;
	uint32_t nodes = base->props.nodes;
	NodeNum *order = host_alloc(host, view->overlay->nodes, sizeof(NodeNum));
	bool *listed = array_filled(view->host, nodes, sizeof(bool), false);
	NodeNum *next = order;
	RankRecord records[COPY_BATCH];

	for (NodeNum node = nodes; node < view->overlay->nodes; node++)
		*next++ = node;
	for (Rank rank = 0; rank < nodes; rank++)
	{
		NodeNum node;

		host_poll(host);
		if (rank % COPY_BATCH == 0)
			base->read_rank_records(
				base, rank,
				nodes - rank < COPY_BATCH ? nodes - rank : COPY_BATCH, records);
		node = *next++ = records[rank % COPY_BATCH].node;
		if (listed[node])
			base->report_damage(base);
		listed[node] = true;
	}
	return order;
}
