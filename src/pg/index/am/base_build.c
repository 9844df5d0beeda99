/*
 * base_build.c
 *	  Building a base from entries, in memory.
 *
 * A base's sections hold edges whose weights have one form, and for which its
 * potentials are feasible.  Any other entry becomes an overflow entry, which
 * readers treat as they treat the log.
 */
#include "postgres.h"

#include "commands/progress.h"
#include "pgstat.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "core/graph/array.h"
#include "core/hierarchy/order.h"
#include "core/stored/potentials.h"
#include "core/stored/stored_hierarchy.h"
#include "core/stored/view.h"
#include "pg/index/am/am.h"
#include "pg/index/storage/writer.h"

#define FORM_SHIFT 48 /* of the form in a tag, above the TID */

/* See FORM_WITNESS.  Several are kept, since any of them may be deleted. */
#define MAX_WITNESSES 16

static void
enter_phase(const BaseBuild *build, BuildPhase phase)
{
	if (build->report_progress)
		pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, phase);
}

/* Calls "step", and returns false if it exceeds grsp.max_memory. */
static bool
try_step(BaseBuild *build, void (*step)(BaseBuild *build, const void *arg),
		 const void *arg)
{
	jmp_buf *outer = build->budget.escape;
	jmp_buf escape;

	if (setjmp(escape) != 0)
	{
		build->budget.escape = outer;
		return false;
	}
	build->budget.escape = &escape;
	step(build, arg);
	build->budget.escape = outer;
	return true;
}

BaseBuild *
base_build_begin(Relation index, Relation table, const Key *key,
				 bool report_progress)
{
	BaseBuild *build = palloc(sizeof(BaseBuild));

	*build = (BaseBuild){.writer = writer_begin(index),
						 .key = key,
						 .report_progress = report_progress};
	visibility_init(&build->visibility, table, SnapshotSelf);
	arena_create(&build->arena, CurrentMemoryContext, "grsp base",
				 &build->budget);
	arena_create(&build->scratch, CurrentMemoryContext, "grsp base step",
				 &build->budget);
	return build;
}

static void
add_edge(BaseBuild *build, const void *arg)
{
	const Entry *entry = arg;
	EdgeTag tag = row_to_tag(entry->row);

	Assert(entry_is_edge(entry));
	if (build->list == NULL)
		build->list =
			edges_create(&build->arena.host, DIRECTION_OUT,
						 key_has_strings(build->key), true, build->key->noise);
	tag.value |= (int64) entry->form << FORM_SHIFT;
	build->failed = !edges_add(build->list, entry->ends[FORWARDS],
							   entry->ends[BACKWARDS], entry->weight, tag);
}

void
base_build_add(const Entry *entry, void *arg)
{
	BaseBuild *build = arg;

	if (build->failed || entry->form == FORM_WITNESS)
		return;
	if (!entry_is_edge(entry))
		write_overflow_entry(entry, build->writer);
	else if (!try_step(build, add_edge, entry))
		build->failed = true;
}

static inline uint8
form_of(const Graph *graph, uint32 arc)
{
	return (uint8) (graph->tags[arc].value >> FORM_SHIFT);
}

static bool
is_alive(void *arg, uint32 arc)
{
	BaseBuild *build = arg;

	return visibility_test(&build->visibility,
						   tag_to_row(build->graph->tags[arc]));
}

/* Returns an arc's weight in the base's form, which must be able to hold it. */
static inline Weight
weight_of(const BaseBuild *build, const Graph *graph, uint32 arc)
{
	const BaseHeader *base = &build->writer->base;
	Weight weight = graph->arcs[arc].weight;
	uint8 form = form_of(graph, arc);

	if (form != (base->props.floating ? FORM_REAL : base->places))
		(void) weight_in_base(base, weight, form, &weight);
	return weight;
}

/*
 * Chooses the form of the base's weights.  Unless the column's type decides,
 * the base is floating only if a live row forces that.  Some such rows, spread
 * over the graph, are recorded as witnesses.
 */
static void
resolve_form(BaseBuild *build)
{
	const Graph *graph = build->graph;
	BaseHeader *base = &build->writer->base;
	uint32 next_witness = 0;

	base->props.floating = build->key->always_real;
	base->places = build->key->places;
	for (uint32 arc = 0; arc < graph->edges && !build->key->always_real; arc++)
	{
		uint8 form = form_of(graph, arc);

		host_poll(graph->host);
		if (form != FORM_REAL)
			base->places = Max(base->places, form);
		else if (arc >= next_witness && is_alive(build, arc))
		{
			write_overflow_entry(&(Entry){.row = tag_to_row(graph->tags[arc]),
										  .form = FORM_WITNESS},
								 build->writer);
			base->props.floating = true;
			next_witness = arc + 1 + graph->edges / MAX_WITNESSES;
		}
	}
}

static bool
belongs_in_base(const BaseBuild *build, NodeNum tail, uint32 arc)
{
	const BaseHeader *base = &build->writer->base;
	const Graph *graph = build->graph;
	const double *potentials = build->potentials;
	Weight weight;

	if (!weight_in_base(base, graph->arcs[arc].weight, form_of(graph, arc),
						&weight))
		return false;
	return potentials == NULL ||
		   potentials[graph->arcs[arc].head] <=
			   potential_limit(&base->props, potentials[tail],
							   cost_of(&base->props, weight));
}

/* Moves the arcs that fail belongs_in_base to the overflow pages. */
static void
move_arcs_to_overflow(BaseBuild *build)
{
	Graph *graph = build->graph;
	uint32 kept = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		uint32 arc = graph->first[node];

		graph->first[node] = kept;
		for (; arc < graph->first[node + 1]; arc++)
		{
			host_poll(graph->host);
			if (!belongs_in_base(build, node, arc))
			{
				Entry entry = {
					.row = tag_to_row(graph->tags[arc]),
					.form = form_of(graph, arc),
					.weight = graph->arcs[arc].weight,
					.ends = {ids_get(&graph->ids, node),
							 ids_get(&graph->ids, graph->arcs[arc].head)}};

				write_overflow_entry(&entry, build->writer);
				continue;
			}
			graph->arcs[kept] = graph->arcs[arc];
			graph->tags[kept++] = graph->tags[arc];
		}
	}
	graph->edges = graph->first[graph->nodes] = kept;
}

/* Copies the graph to scratch memory, with its weights as doubles. */
static Graph *
copy_costs(BaseBuild *build)
{
	const Graph *graph = build->graph;
	Host *host = &build->scratch.host;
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
			cost_of(&build->writer->base.props, weight_of(build, graph, arc));
	}
	graph_compute_stats(costs);
	return costs;
}

/* Finds feasible potentials, if the work budget and the weights allow. */
static void
add_potentials(BaseBuild *build, const void *arg)
{
	BaseProperties *props = &build->writer->base.props;
	const Graph *costs = copy_costs(build);
	BaseProperties found;
	double *potentials;

	props->whole = costs->whole;
	props->negative = costs->negative;
	if (costs->largest >= MAX_SAFE_COST)
		return;

	found = *props;
	potentials =
		array_filled(&build->arena.host, costs->nodes, sizeof(double), 0);
	if (costs->negative &&
		!find_potentials(costs, &found, is_alive, build, potentials))
		return;
	*props = found;
	props->has_potentials = true;
	build->potentials = potentials;
}

static void
write_arcs(BaseBuild *build, const Graph *graph, SectionKind kind)
{
	section_begin(build->writer, kind);
	for (uint32 arc = 0; arc < graph->edges; arc++)
	{
		StoredArc stored = {graph->arcs[arc].head, weight_of(build, graph, arc),
							tag_to_row(graph->tags[arc])};

		section_add(build->writer, &stored, sizeof(stored), 1);
	}
}

static void
write_graph(BaseBuild *build)
{
	Writer *writer = build->writer;
	Graph graph = *build->graph;
	const Graph *transposed;

	graph.host = &build->scratch.host;
	transposed = graph_transpose(&graph);

	section_begin(writer, SECTION_NODES);
	for (size_t node = 0; node <= graph.nodes; node++)
	{
		NodeRecord record = {{graph.first[node], transposed->first[node]}, 0};

		if (build->potentials != NULL && node < graph.nodes)
			record.potential = build->potentials[node];
		section_add(writer, &record, sizeof(record), 1);
	}
	write_arcs(build, &graph, SECTION_OUT_ARCS);
	write_arcs(build, transposed, SECTION_IN_ARCS);

	if (writer->base.props.floating && !build->key->always_real)
	{
		section_begin(writer, SECTION_ORIGINAL_WEIGHTS);
		for (uint32 arc = 0; arc < graph.edges; arc++)
			section_add(
				writer,
				&(OriginalWeight){graph.arcs[arc].weight, form_of(&graph, arc)},
				sizeof(OriginalWeight), 1);
	}

	arena_reset(&build->scratch);
	write_ids(writer, &graph.ids, &build->scratch.host);
	writer->base.props.nodes = graph.nodes;
	writer->base.props.edges = graph.edges;
	writer->base.entries += graph.edges;
}

static void
write_components(BaseBuild *build, const void *arg)
{
	Writer *writer = build->writer;
	const Graph *costs = copy_costs(build);
	Component *components =
		host_alloc(costs->host, costs->nodes, sizeof(Component));

	if (find_components(costs, components) > 1)
	{
		section_begin(writer, SECTION_COMPONENTS);
		section_add(writer, components, sizeof(Component), costs->nodes);
		writer->base.props.has_components = true;
	}
	build->component = large_component(&build->arena.host, costs, components);
}

static void
write_landmarks(BaseBuild *build, const void *arg)
{
	Writer *writer = build->writer;
	BaseProperties *props = &writer->base.props;
	const LandmarkDistances *distances;

	enter_phase(build, PHASE_LANDMARKS);
	distances = landmarks_choose(copy_costs(build), build->potentials,
								 build->component, props);
	if (distances == NULL)
		return;
	section_begin(writer, SECTION_LANDMARKS);
	section_add(writer, distances, sizeof(LandmarkDistances), props->nodes);
}

static void
write_hierarchy(BaseBuild *build, const void *arg)
{
	Writer *writer = build->writer;
	BaseHeader *base = &writer->base;
	StoredHierarchy stored;
	const Hierarchy *hierarchy;

	if (!graph_suits_hierarchy(&build->scratch.host, build->graph))
		return;
	enter_phase(build, PHASE_HIERARCHY);
	if (!stored_hierarchy_build(copy_costs(build), &stored))
		return;
	hierarchy = stored.metric->hierarchy;

	section_begin(writer, SECTION_RANKS);
	section_add(writer, hierarchy->ranks, sizeof(Rank), base->props.nodes);
	section_begin(writer, SECTION_RANK_RECORDS);
	section_add(writer, stored.records, sizeof(RankRecord), base->props.nodes);
	section_begin(writer, SECTION_UPWARD_ARCS);
	for (uint32 i = 0; i < hierarchy->first[hierarchy->nodes]; i++)
	{
		UpwardArc arc = stored_hierarchy_arc(&stored, i);

		section_add(writer, &arc, sizeof(UpwardArc), 1);
	}
	base->props.has_hierarchy = true;
}

/* Writes the sections that only save time, as far as memory allows. */
static void
write_optional_sections(BaseBuild *build)
{
	arena_reset(&build->scratch);
	if (!try_step(build, write_components, NULL) || build->component.count == 0)
		return;
	arena_reset(&build->scratch);
	if (try_step(build, write_hierarchy, NULL) &&
		build->writer->base.props.has_hierarchy)
		return;
	arena_reset(&build->scratch);
	(void) try_step(build, write_landmarks, NULL);
}

static void
write_base(BaseBuild *build, const void *arg)
{
	BaseProperties *props = &build->writer->base.props;

	enter_phase(build, PHASE_SORTING);
	build->graph = graph_build(build->list);
	resolve_form(build);
	if (!props->floating)
		move_arcs_to_overflow(build);

	enter_phase(build, PHASE_POTENTIALS);
	props->noise = build->key->noise;
	props->negative = true; /* unless add_potentials finds otherwise */
	(void) try_step(build, add_potentials, NULL);
	arena_reset(&build->scratch);
	if (props->has_potentials && props->negative)
		move_arcs_to_overflow(build);

	enter_phase(build, PHASE_WRITING);
	write_graph(build);

	if (props->has_potentials)
		write_optional_sections(build);
}

void
base_build_free(BaseBuild *build)
{
	visibility_release(&build->visibility);
	MemoryContextDelete(build->scratch.context);
	MemoryContextDelete(build->arena.context);
}

bool
base_build_finish(BaseBuild *build)
{
	bool fits = !build->failed &&
				(build->list == NULL || try_step(build, write_base, NULL)) &&
				!writer_is_overfull(build->writer);

	base_build_free(build);
	return fits;
}
