/*
 * overlay_cache.c
 *	  What a backend keeps of an index between statements.
 */
#include "postgres.h"

#include "utils/inval.h"
#include "utils/memutils.h"

#include "pg/index/read/overlay_cache.h"
#include "pg/index/storage/stored_ids.h"

/* The work of adding an entry, and of looking up its ids on the pages. */
#define WORK_PER_ENTRY 4
#define WORK_PER_LOOKUP 12

static dlist_head all_kept = DLIST_STATIC_INIT(all_kept);

typedef struct CatchUp
{
	Reader *reader;
	Kept *kept;
	uint64 entries;
} CatchUp;

static void
drop(Kept *kept)
{
	MemoryContext context = kept->arena.context;

	dlist_delete(&kept->node);
	arena_reset(&kept->arena);
	MemoryContextDelete(context);
	pfree(kept);
}

/* InvalidOid stands for all indexes. */
static void
forget_index(Datum arg, Oid index)
{
	dlist_mutable_iter iterator;

	dlist_foreach_modify(iterator, &all_kept)
	{
		Kept *kept = dlist_container(Kept, node, iterator.cur);

		if (OidIsValid(index) && kept->index != index)
			continue;
		if (kept->in_use)
			kept->doomed = true;
		else
			drop(kept);
	}
}

static void
forget_all(void)
{
	forget_index(0, InvalidOid);
}

static Kept *
find_kept(Oid index)
{
	dlist_iter iterator;

	dlist_foreach(iterator, &all_kept)
	{
		Kept *kept = dlist_container(Kept, node, iterator.cur);

		if (kept->index == index)
			return kept;
	}
	return NULL;
}

/* It belongs to the current context until nothing more can fail. */
static Kept *
create_kept(Reader *reader)
{
	Arena arena;
	Kept *kept;

	if (release_kept_memory == NULL)
	{
		CacheRegisterRelcacheCallback(forget_index, 0);
		release_kept_memory = forget_all;
	}

	arena_create(&arena, CurrentMemoryContext, "grsp index log", &kept_budget);
	kept = MemoryContextAlloc(CacheMemoryContext, sizeof(Kept));
	MemoryContextSetParent(arena.context, CacheMemoryContext);
	*kept = (Kept){.index = RelationGetRelid(reader->index),
				   .identity = reader_base(reader)->identity,
				   .vacuums = reader->meta.header.vacuums,
				   .arena = arena,
				   .cursor = first_loose_entry(reader)};
	overlay_init(&kept->overlay, &kept->arena.host, &reader->base.traits);
	ids_init(&kept->new_ids, &kept->arena.host, key_has_strings(&reader->key));
	dlist_push_head(&all_kept, &kept->node);
	return kept;
}

void
kept_open(Reader *reader, Kept **result)
{
	Kept *kept = find_kept(RelationGetRelid(reader->index));

	/* After a VACUUM, a row of a copied entry may be another row. */
	if (kept != NULL && (kept->identity != reader_base(reader)->identity ||
						 kept->vacuums != reader->meta.header.vacuums))
	{
		drop(kept);
		kept = NULL;
	}
	if (kept == NULL)
		kept = create_kept(reader);
	kept->in_use = true;
	*result = kept;
}

void
kept_close(Kept *kept, bool sound)
{
	kept->in_use = false;
	if (!sound || kept->doomed)
		drop(kept);
}

NodeNum
kept_node(Reader *reader, const Kept *kept, Id id)
{
	NodeNum node = stored_node(reader, id);

	if (node != NO_NODE)
		return node;
	node = ids_find(&kept->new_ids, id);
	return node != NO_NODE ? reader->base.traits.nodes + node : NO_NODE;
}

Id
kept_id(Reader *reader, const Kept *kept, NodeNum node, Side side)
{
	uint32 stored = reader->base.traits.nodes;

	return node < stored ? stored_id(reader, node, side)
						 : ids_get(&kept->new_ids, node - stored);
}

static NodeNum
add_node(Reader *reader, Kept *kept, Id id)
{
	NodeNum node = stored_node(reader, id);

	return node != NO_NODE
			   ? node
			   : reader->base.traits.nodes + ids_add(&kept->new_ids, id);
}

static void
keep_entry(const Entry *entry, void *arg)
{
	CatchUp *catch_up = arg;
	Reader *reader = catch_up->reader;
	Kept *kept = catch_up->kept;
	Host *host = &kept->arena.host;
	NodeNum tail;
	Weight weight;

	catch_up->entries++;
	if (entry_is_obstacle(entry))
		*vector_push(host, &kept->obstacles) = entry->row;
	if (entry->form == FORM_WITNESS ||
		(entry->form == FORM_REAL && reader->base.traits.floating &&
		 !reader->key.always_real))
		*vector_push(host, &kept->witnesses) = entry->row;
	if (!entry_is_edge(entry))
		return;

	if (!weight_in_base(reader_base(reader), entry->weight, entry->form,
						&weight))
	{
		*vector_push(host, &kept->misfits) = entry->row;
		return;
	}
	tail = add_node(reader, kept, entry->ends[FORWARDS]);
	overlay_add(&kept->overlay, &reader->base, tail,
				(Hop){add_node(reader, kept, entry->ends[BACKWARDS]), weight,
					  entry->row});
}

/*
 * Growing by doubling would now and then cost a call far more than its share.
 */
static void
make_room(Kept *kept, uint64 entries)
{
	Overlay *overlay = &kept->overlay;
	uint64 wanted = overlay->additions.count + entries;

	if (wanted <= 2 * overlay->additions.capacity ||
		!budget_allows(&kept_budget, 4 * wanted * sizeof(Addition)))
		return;
	overlay->additions.items =
		array_grow(overlay->host, overlay->additions.items,
				   overlay->additions.count, wanted, sizeof(Addition));
	overlay->additions.capacity = wanted;
}

bool
kept_catch_up(Reader *reader, Kept *kept, uint64 allowance, uint64 *work)
{
	CatchUp catch_up = {reader, kept, 0};
	uint64 work_per_entry = section_items(reader, SECTION_SLOTS) > 0
								? WORK_PER_ENTRY + WORK_PER_LOOKUP
								: WORK_PER_ENTRY;

	if (allowance < work_per_entry * count_loose_entries(reader, &kept->cursor))
		make_room(kept, count_loose_entries(reader, &kept->cursor));

	/* Either way round, the edges must be few enough for one Graph. */
	while (count_loose_entries(reader, &kept->cursor) > 0)
	{
		if (*work >= allowance ||
			reader->base.traits.edges + kept->overlay.additions.count >
				MAX_ARCS / 2 - BLCKSZ)
			return false;
		(void) scan_loose_page(reader, &kept->cursor, keep_entry, &catch_up);
		*work = catch_up.entries * work_per_entry;
	}
	return true;
}
