/*
 * base_build.c
 *	  Making a base from entries, in memory.
 *
 * A base's sections hold edges of one form of weight, all covered by its
 * potentials.  Any other entry becomes a leftover, which readers treat as they
 * treat the log.
 */
#include "postgres.h"

#include "commands/progress.h"
#include "pgstat.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "core/graph/array.h"
#include "pg/host/settings.h"
#include "pg/index/am/base_build.h"
#include "pg/index/am/handler.h"
#include "pg/index/storage/stored_ids.h"
#include "core/stored/reachability.h"
#include "core/stored/landmarks.h"
#include "core/stored/potentials.h"

#define FORM_SHIFT 48 /* in a tag, above the row */

/* Rows to show a reader that it must add in floating point. */
#define WITNESSES 16

static void
enter_phase(const Draft *draft, BuildPhase phase)
{
	if (draft->reports)
		pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, phase);
}

/* False if the step runs out of memory. */
static bool
attempt(Draft *draft, void (*step)(Draft *draft, const void *arg),
		const void *arg)
{
	jmp_buf *outer = draft->budget.escape;
	jmp_buf escape;

	if (setjmp(escape) != 0)
	{
		draft->budget.escape = outer;
		return false;
	}
	draft->budget.escape = &escape;
	step(draft, arg);
	draft->budget.escape = outer;
	return true;
}

Draft *
draft_create(Relation index, Relation table, const Key *key, bool reports)
{
	Draft *draft = palloc(sizeof(Draft));

	settle_settings();
	*draft =
		(Draft){.writer = writer_begin(index), .key = key, .reports = reports};
	sight_init(&draft->sight, table, SnapshotSelf);
	arena_create(&draft->arena, CurrentMemoryContext, "grsp base",
				 &draft->budget);
	arena_create(&draft->scratch, CurrentMemoryContext, "grsp base step",
				 &draft->budget);
	return draft;
}

static void
add_edge(Draft *draft, const void *arg)
{
	const Entry *entry = arg;
	EdgeTag tag = row_to_tag(entry->row);

	if (draft->list == NULL)
		draft->list =
			edges_create(&draft->arena.host, DIRECTION_OUT,
						 key_has_strings(draft->key), true, draft->key->noise);
	tag.value |= (int64) entry->form << FORM_SHIFT;
	draft->failed = !edges_add(draft->list, entry->ends[FORWARDS],
							   entry->ends[BACKWARDS], entry->weight, tag);
}

void
draft_add(const Entry *entry, void *arg)
{
	Draft *draft = arg;

	if (draft->failed || entry->form == FORM_WITNESS)
		return;
	if (!entry_is_edge(entry))
		write_leftover(entry, draft->writer);
	else if (!attempt(draft, add_edge, entry))
		draft->failed = true;
}

static inline uint8
form_of(const Graph *graph, uint32 arc)
{
	return (uint8) (graph->tags[arc].value >> FORM_SHIFT);
}

static bool
is_alive(void *arg, uint32 arc)
{
	Draft *draft = arg;

	return sight_sees(&draft->sight, tag_to_row(draft->graph->tags[arc]));
}

/* The weight of an arc that fits the form of the base. */
static inline Weight
weight_of(const Draft *draft, const Graph *graph, uint32 arc)
{
	const BaseHeader *base = &draft->writer->base;
	Weight weight = graph->arcs[arc].weight;
	uint8 form = form_of(graph, arc);

	if (form != (base->traits.floating ? FORM_REAL : base->places))
		(void) weight_in_base(base, weight, form, &weight);
	return weight;
}

/*
 * Where the type does not decide, the base is floating if a live row forces
 * that.  Some such rows, from all over the graph, are kept as witnesses.
 */
static void
settle_form(Draft *draft)
{
	const Graph *graph = draft->graph;
	BaseHeader *base = &draft->writer->base;
	uint32 next_witness = 0;

	base->traits.floating = draft->key->always_real;
	base->places = draft->key->places;
	for (uint32 arc = 0; arc < graph->edges && !draft->key->always_real; arc++)
	{
		uint8 form = form_of(graph, arc);

		host_poll(graph->host);
		if (form != FORM_REAL)
			base->places = Max(base->places, form);
		else if (arc >= next_witness && is_alive(draft, arc))
		{
			write_leftover(&(Entry){.row = tag_to_row(graph->tags[arc]),
									.form = FORM_WITNESS},
						   draft->writer);
			base->traits.floating = true;
			next_witness = arc + 1 + graph->edges / WITNESSES;
		}
	}
}

static bool
belongs_in_base(const Draft *draft, NodeNum tail, uint32 arc)
{
	const BaseHeader *base = &draft->writer->base;
	const Graph *graph = draft->graph;
	const double *potentials = draft->potentials;
	Weight weight;

	if (!weight_in_base(base, graph->arcs[arc].weight, form_of(graph, arc),
						&weight))
		return false;
	return potentials == NULL ||
		   potentials[graph->arcs[arc].head] <=
			   potential_limit(&base->traits, potentials[tail],
							   cost_of(&base->traits, weight));
}

/* Turns the arcs that do not belong into leftovers. */
static void
weed_arcs(Draft *draft)
{
	Graph *graph = draft->graph;
	uint32 kept = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		uint32 arc = graph->first[node];

		graph->first[node] = kept;
		for (; arc < graph->first[node + 1]; arc++)
		{
			host_poll(graph->host);
			if (!belongs_in_base(draft, node, arc))
			{
				Entry entry = {
					.row = tag_to_row(graph->tags[arc]),
					.form = form_of(graph, arc),
					.weight = graph->arcs[arc].weight,
					.ends = {ids_get(&graph->ids, node),
							 ids_get(&graph->ids, graph->arcs[arc].head)}};

				write_leftover(&entry, draft->writer);
				continue;
			}
			graph->arcs[kept] = graph->arcs[arc];
			graph->tags[kept++] = graph->tags[arc];
		}
	}
	graph->edges = graph->first[graph->nodes] = kept;
}

/* The graph with costs for weights, in scratch memory. */
static Graph *
copy_costs(Draft *draft)
{
	const Graph *graph = draft->graph;
	Host *host = &draft->scratch.host;
	Graph *costs = host_alloc(host, 1, sizeof(Graph));

	*costs = *graph;
	costs->host = host;
	costs->tags = NULL;
	costs->floating = true;
	costs->arcs = host_alloc(host, graph->edges, sizeof(Arc));
	for (uint32 arc = 0; arc < graph->edges; arc++)
	{
		host_poll(host);
		costs->arcs[arc].head = graph->arcs[arc].head;
		costs->arcs[arc].weight.real =
			cost_of(&draft->writer->base.traits, weight_of(draft, graph, arc));
	}
	graph_survey(costs);
	return costs;
}

static void
add_potentials(Draft *draft, const void *arg)
{
	Traits *traits = &draft->writer->base.traits;
	const Graph *costs = copy_costs(draft);
	Traits found;
	double *potentials;

	traits->whole = costs->whole;
	traits->negative = costs->negative;
	if (costs->largest >= MAX_SAFE_COST)
		return;

	found = *traits;
	potentials =
		array_filled(&draft->arena.host, costs->nodes, sizeof(double), 0);
	if (costs->negative &&
		!find_potentials(costs, &found, is_alive, draft, potentials))
		return;
	*traits = found;
	traits->has_potentials = true;
	draft->potentials = potentials;
}

static void
write_hops(Draft *draft, const Graph *graph, SectionKind kind)
{
	section_begin(draft->writer, kind);
	for (uint32 arc = 0; arc < graph->edges; arc++)
	{
		Hop hop = {graph->arcs[arc].head, weight_of(draft, graph, arc),
				   tag_to_row(graph->tags[arc])};

		section_add(draft->writer, &hop, sizeof(hop), 1);
	}
}

static void
write_graph(Draft *draft)
{
	Writer *writer = draft->writer;
	Graph graph = *draft->graph;
	const Graph *turned;

	graph.host = &draft->scratch.host;
	turned = graph_transpose(&graph);

	section_begin(writer, SECTION_NODES);
	for (size_t node = 0; node <= graph.nodes; node++)
	{
		NodeRecord record = {{graph.first[node], turned->first[node]}, 0};

		if (draft->potentials != NULL && node < graph.nodes)
			record.potential = draft->potentials[node];
		section_add(writer, &record, sizeof(record), 1);
	}
	write_hops(draft, &graph, SECTION_HOPS);
	write_hops(draft, turned, SECTION_BACK_HOPS);

	if (writer->base.traits.floating && !draft->key->always_real)
	{
		section_begin(writer, SECTION_ORIGINALS);
		for (uint32 arc = 0; arc < graph.edges; arc++)
			section_add(
				writer,
				&(Original){graph.arcs[arc].weight, form_of(&graph, arc)},
				sizeof(Original), 1);
	}

	arena_reset(&draft->scratch);
	write_ids(writer, &graph.ids, &draft->scratch.host);
	writer->base.traits.nodes = graph.nodes;
	writer->base.traits.edges = graph.edges;
	writer->base.entries += graph.edges;
}

static void
add_bounds(Draft *draft, const void *arg)
{
	Writer *writer = draft->writer;
	Graph *costs = copy_costs(draft);
	Component *components =
		host_alloc(costs->host, costs->nodes, sizeof(Component));
	const Marks *marks;

	if (find_components(costs, components) > 1)
	{
		section_begin(writer, SECTION_COMPONENTS);
		section_add(writer, components, sizeof(Component), costs->nodes);
		writer->base.traits.has_components = true;
	}

	marks = choose_landmarks(costs, draft->potentials, components,
							 &writer->base.traits);
	if (marks != NULL)
	{
		section_begin(writer, SECTION_MARKS);
		section_add(writer, marks, sizeof(Marks), costs->nodes);
	}
}

static void
write_base(Draft *draft, const void *arg)
{
	Traits *traits = &draft->writer->base.traits;

	enter_phase(draft, PHASE_SORTING);
	draft->graph = graph_build(draft->list);
	settle_form(draft);
	if (!traits->floating)
		weed_arcs(draft);

	enter_phase(draft, PHASE_POTENTIALS);
	traits->noise = draft->key->noise;
	traits->negative = true; /* until it is known */
	(void) attempt(draft, add_potentials, NULL);
	arena_reset(&draft->scratch);
	if (traits->has_potentials && traits->negative)
		weed_arcs(draft);

	enter_phase(draft, PHASE_WRITING);
	write_graph(draft);

	enter_phase(draft, PHASE_LANDMARKS);
	if (traits->has_potentials)
		(void) attempt(draft, add_bounds, NULL);
}

void
draft_abandon(Draft *draft)
{
	sight_release(&draft->sight);
	MemoryContextDelete(draft->scratch.context);
	MemoryContextDelete(draft->arena.context);
}

bool
draft_finish(Draft *draft)
{
	bool fits = !draft->failed &&
				(draft->list == NULL || attempt(draft, write_base, NULL)) &&
				!writer_is_overfull(draft->writer);

	draft_abandon(draft);
	return fits;
}
