/*
 * store.c
 *	  An index in memory, which checks every read that the searches make.
 */
#include "store.h"

#include <string.h>

#include "core/stored/potentials.h"
#include "core/stored/view.h"
#include "test_host.h"

#define ITEMS_PER_BLOCK 7

static RowId
row_id(size_t number)
{
	return (RowId){(uint32_t) (number / ITEMS_PER_BLOCK),
				   (uint16_t) (1 + number % ITEMS_PER_BLOCK)};
}

uint32_t
store_row_number(const Store *store, RowId row)
{
	uint32_t number = row.block * ITEMS_PER_BLOCK + row.item - 1;

	CHECK(row.item != 0 && number < store->rows.count);
	return number;
}

static Row *
find_row(const Store *store, RowId row)
{
	return &store->rows.items[store_row_number(store, row)];
}

static void
read_nodes(Base *base, NodeNum first, uint32_t count, NodeRecord *records)
{
	CHECK((uint64_t) first + count <= base->props.nodes + 1);
	memcpy(records, ((Store *) base)->records + first,
		   count * sizeof(NodeRecord));
}

static void
read_arcs(Base *base, Side side, uint32_t first, uint32_t count,
		  StoredArc *stored_arcs)
{
	const Store *store = (Store *) base;

	CHECK((uint64_t) first + count <= base->props.edges);
	for (uint32_t i = 0; i < count; i++)
	{
		stored_arcs[i] = store->stored_arcs[side][first + i];
		if (find_row(store, stored_arcs[i].row)->killed)
			stored_arcs[i].row.item = 0;
	}
}

static void
read_landmarks(Base *base, NodeNum node, LandmarkDistances *distances)
{
	CHECK(base->props.landmark_unit > 0 && node < base->props.nodes);
	*distances = ((Store *) base)->distances[node];
}

static Component
read_component(Base *base, NodeNum node)
{
	CHECK(base->props.has_components && node < base->props.nodes);
	return ((Store *) base)->components[node];
}

static Rank
read_rank(Base *base, NodeNum node)
{
	CHECK(base->props.has_hierarchy && node < base->props.nodes);
	return ((Store *) base)->hierarchy.metric->hierarchy->ranks[node];
}

static void
read_rank_records(Base *base, Rank first, uint32_t count, RankRecord *records)
{
	CHECK((uint64_t) first + count <= base->props.nodes);
	memcpy(records, ((Store *) base)->hierarchy.records + first,
		   count * sizeof(RankRecord));
}

static void
read_upward_arcs(Base *base, const RankRecord *record, UpwardArc *arcs)
{
	const StoredHierarchy *stored = &((Store *) base)->hierarchy;

	CHECK(record->first + record->count <=
		  stored->metric->hierarchy->first[base->props.nodes]);
	for (uint32_t i = 0; i < record->count; i++)
		arcs[i] = stored_hierarchy_arc(stored, record->first + i);
}

static void
report_damage(Base *base)
{
	CHECK(!"damage");
}

static bool
is_visible(Base *base, RowId row)
{
	return find_row((Store *) base, row)->visible;
}

static bool
all_are_visible(Base *base)
{
	const Store *store = (Store *) base;

	for (size_t i = 0; i < store->rows.count; i++)
		if (!store->rows.items[i].visible)
			return false;
	return true;
}

static void
hide_invisible(Base *base, StoredArc *stored_arcs, uint32_t count)
{
	for (uint32_t i = 0; i < count; i++)
		if (stored_arcs[i].row.item != 0 &&
			!is_visible(base, stored_arcs[i].row))
			stored_arcs[i].row.item = 0;
}

void
store_init(Store *store, Host *host, const Example *form)
{
	BaseProperties props = {
		.floating = form->weights >= WEIGHTS_WHOLE,
		.noise = form->weights == WEIGHTS_SINGLE ? NOISE_SINGLE : NOISE_DOUBLE};

	*store = (Store){.base = {.props = props,
							  .read_nodes = read_nodes,
							  .read_arcs = read_arcs,
							  .read_landmarks = read_landmarks,
							  .read_component = read_component,
							  .read_rank = read_rank,
							  .read_rank_records = read_rank_records,
							  .read_upward_arcs = read_upward_arcs,
							  .report_damage = report_damage,
							  .is_visible = is_visible,
							  .all_are_visible = all_are_visible,
							  .hide_invisible = hide_invisible},
					 .host = host,
					 .form = form};
}

static void
add_to_overlay(Store *store, size_t number)
{
	const Row *row = &store->rows.items[number];

	overlay_add(&store->overlay, &store->base, row->tail,
				(StoredArc){row->head, row->weight, row_id(number)});
}

void
store_add(Store *store, NodeNum tail, NodeNum head, int64_t units)
{
	BaseProperties *props = &store->base.props;
	double value = example_value(store->form, units);
	Row row = {tail, head, {.units = units}, true, !store->built, false};
	NodeNum last = tail > head ? tail : head;

	if (props->floating)
		row.weight.real = props->noise == NOISE_SINGLE ? (float) value : value;
	*vector_push(store->host, &store->rows) = row;
	if (store->built)
		add_to_overlay(store, store->rows.count - 1);
	else if (last >= props->nodes)
		props->nodes = last + 1;
}

/* The rows of the base, with costs for weights. */
static Graph *
make_costs(const Store *store)
{
	const BaseProperties *props = &store->base.props;
	const Row *rows = store->rows.items;
	size_t count = store->rows.count;
	Graph *graph = host_alloc(store->host, 1, sizeof(Graph));

	*graph = (Graph){.host = store->host,
					 .nodes = props->nodes,
					 .floating = true,
					 .noise = props->noise};
	graph->first = array_filled(store->host, (size_t) graph->nodes + 2,
								sizeof(uint32_t), 0);
	graph->arcs = host_alloc(store->host, count, sizeof(Arc));
	graph->tags = host_alloc(store->host, count, sizeof(EdgeTag));

	for (size_t i = 0; i < count; i++)
		graph->first[rows[i].tail] += rows[i].in_base;
	for (NodeNum node = 0; node <= graph->nodes; node++)
		graph->first[node + 1] += graph->first[node];
	graph->edges = graph->first[graph->nodes];
	for (size_t i = count; i-- > 0;)
		if (rows[i].in_base)
		{
			uint32_t arc = --graph->first[rows[i].tail];

			graph->arcs[arc] =
				(Arc){rows[i].head, {.real = cost_of(props, rows[i].weight)}};
			graph->tags[arc] = row_to_tag(row_id(i));
		}
	graph_compute_stats(graph);
	return graph;
}

typedef struct ArcTestContext
{
	const Store *store;
	const Graph *costs;
} ArcTestContext;

static bool
is_alive(void *context, uint32_t arc)
{
	const ArcTestContext *arcs = context;

	return find_row(arcs->store, tag_to_row(arcs->costs->tags[arc]))->visible;
}

/* Finds the potentials, and takes the infeasible rows out of the base. */
static void
add_potentials(Store *store, double *potentials)
{
	BaseProperties *props = &store->base.props;
	const Graph *costs = make_costs(store);
	BaseProperties found;

	props->whole = costs->whole;
	props->negative = costs->negative;
	found = *props;
	if (costs->negative &&
		!find_potentials(costs, &found, is_alive,
						 &(ArcTestContext){store, costs}, potentials))
	{
		memset(potentials, 0, props->nodes * sizeof(double));
		return;
	}
	*props = found;
	props->has_potentials = true;

	for (size_t i = 0; i < store->rows.count; i++)
	{
		Row *row = &store->rows.items[i];

		row->in_base = potentials[row->head] <=
					   potential_limit(props, potentials[row->tail],
									   cost_of(props, row->weight));
	}
}

static void
add_side(Store *store, Side side, const Graph *graph)
{
	store->stored_arcs[side] =
		host_alloc(store->host, graph->edges, sizeof(StoredArc));
	for (NodeNum node = 0; node <= graph->nodes; node++)
		store->records[node].first[side] = graph->first[node];
	for (uint32_t arc = 0; arc < graph->edges; arc++)
	{
		RowId row = tag_to_row(graph->tags[arc]);

		store->stored_arcs[side][arc] = (StoredArc){
			graph->arcs[arc].head, find_row(store, row)->weight, row};
	}
}

void
store_build(Store *store)
{
	Host *host = store->host;
	BaseProperties *props = &store->base.props;
	size_t size = (size_t) props->nodes + 1;
	double *potentials = array_filled(host, size, sizeof(double), 0);
	Graph *costs;

	add_potentials(store, potentials);
	costs = make_costs(store);
	props->edges = costs->edges;
	store->records = host_alloc(host, size, sizeof(NodeRecord));
	for (size_t node = 0; node < size; node++)
		store->records[node].potential = potentials[node];
	add_side(store, FORWARDS, costs);
	add_side(store, BACKWARDS, graph_transpose(costs));

	if (props->has_potentials && props->nodes > 0)
	{
		NodeList candidates;

		costs->tags = NULL;
		store->components = host_alloc(host, size, sizeof(Component));
		props->has_components = find_components(costs, store->components) > 1;
		props->has_hierarchy = store->wants_hierarchy &&
							   stored_hierarchy_build(costs, &store->hierarchy);
		candidates = large_component(host, costs, store->components);
		if (candidates.count > 0 && !props->has_hierarchy)
			store->distances =
				landmarks_choose(costs, potentials, candidates, props);
	}

	store->built = true;
	overlay_init(&store->overlay, host, props);
	for (size_t i = 0; i < store->rows.count; i++)
		if (!store->rows.items[i].in_base)
			add_to_overlay(store, i);
}

void
store_open(Store *store, View *view)
{
	view_init(view, store->host, &store->base, &store->overlay);
}
