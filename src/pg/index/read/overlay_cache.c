/*
 * overlay_cache.c
 *	  What a backend keeps of an index between statements.
 */
#include "postgres.h"

#include "utils/inval.h"
#include "utils/memutils.h"

#include "core/stored/cost_model.h"
#include "pg/index/read/overlay_cache.h"
#include "pg/index/storage/stored_ids.h"

static dlist_head all_kept = DLIST_STATIC_INIT(all_kept);

typedef struct CatchUp
{
	Reader *reader;
	OverlayCache *cache;
	uint64 entries;
} CatchUp;

static void
drop(OverlayCache *cache)
{
	MemoryContext context = cache->arena.context;

	dlist_delete(&cache->node);
	arena_reset(&cache->arena);
	MemoryContextDelete(context);
	pfree(cache);
}

/* InvalidOid stands for all indexes. */
static void
forget_index(Datum arg, Oid index)
{
	dlist_mutable_iter iterator;

	dlist_foreach_modify(iterator, &all_kept)
	{
		OverlayCache *cache = dlist_container(OverlayCache, node, iterator.cur);

		if (OidIsValid(index) && cache->index != index)
			continue;
		if (cache->in_use)
			cache->doomed = true;
		else
			drop(cache);
	}
}

static void
forget_all(void)
{
	forget_index(0, InvalidOid);
}

static OverlayCache *
find_kept(Oid index)
{
	dlist_iter iterator;

	dlist_foreach(iterator, &all_kept)
	{
		OverlayCache *cache = dlist_container(OverlayCache, node, iterator.cur);

		if (cache->index == index)
			return cache;
	}
	return NULL;
}

/* It belongs to the current context until nothing more can fail. */
static OverlayCache *
create_kept(Reader *reader)
{
	Arena arena;
	OverlayCache *cache;

	if (release_cached_memory == NULL)
	{
		CacheRegisterRelcacheCallback(forget_index, 0);
		release_cached_memory = forget_all;
	}

	arena_create(&arena, CurrentMemoryContext, "grsp index log", &cache_budget);
	cache = MemoryContextAlloc(CacheMemoryContext, sizeof(OverlayCache));
	MemoryContextSetParent(arena.context, CacheMemoryContext);
	*cache = (OverlayCache){.index = RelationGetRelid(reader->index),
							.identity = reader_base(reader)->identity,
							.vacuums = reader->meta.header.vacuums,
							.arena = arena,
							.cursor = chain_start(reader)};
	overlay_init(&cache->overlay, &cache->arena.host, &reader->base.props);
	ids_init(&cache->new_ids, &cache->arena.host,
			 key_has_strings(&reader->key));
	dlist_push_head(&all_kept, &cache->node);
	return cache;
}

void
overlay_cache_open(Reader *reader, OverlayCache **result)
{
	OverlayCache *cache = find_kept(RelationGetRelid(reader->index));

	/* After a VACUUM, a row of a copied entry may be another row. */
	if (cache != NULL && (cache->identity != reader_base(reader)->identity ||
						  cache->vacuums != reader->meta.header.vacuums))
	{
		drop(cache);
		cache = NULL;
	}
	if (cache == NULL)
		cache = create_kept(reader);
	cache->in_use = true;
	*result = cache;
}

void
overlay_cache_close(OverlayCache *cache, bool sound)
{
	cache->in_use = false;
	if (!sound || cache->doomed)
		drop(cache);
}

NodeNum
overlay_cache_node(Reader *reader, const OverlayCache *cache, Id id)
{
	NodeNum node = stored_node(reader, id);

	if (node != NO_NODE)
		return node;
	node = ids_find(&cache->new_ids, id);
	return node != NO_NODE ? reader->base.props.nodes + node : NO_NODE;
}

Id
overlay_cache_id(Reader *reader, const OverlayCache *cache, NodeNum node,
				 Side side)
{
	uint32 stored = reader->base.props.nodes;

	return node < stored ? stored_id(reader, node, side)
						 : ids_get(&cache->new_ids, node - stored);
}

static NodeNum
add_node(Reader *reader, OverlayCache *cache, Id id)
{
	NodeNum node = stored_node(reader, id);

	return node != NO_NODE
			   ? node
			   : reader->base.props.nodes + ids_add(&cache->new_ids, id);
}

static void
keep_entry(const Entry *entry, void *arg)
{
	CatchUp *catch_up = arg;
	Reader *reader = catch_up->reader;
	OverlayCache *cache = catch_up->cache;
	Host *host = &cache->arena.host;
	NodeNum tail;
	Weight weight;

	catch_up->entries++;
	if (entry_needs_table(entry))
		*vector_push(host, &cache->obstacles) = entry->row;
	if (entry->form == FORM_WITNESS ||
		(entry->form == FORM_REAL && reader->base.props.floating &&
		 !reader->key.always_real))
		*vector_push(host, &cache->witnesses) = entry->row;
	if (!entry_is_edge(entry))
		return;

	if (!weight_in_base(reader_base(reader), entry->weight, entry->form,
						&weight))
	{
		*vector_push(host, &cache->misfits) = entry->row;
		return;
	}
	tail = add_node(reader, cache, entry->ends[FORWARDS]);
	overlay_add(&cache->overlay, &reader->base, tail,
				(StoredArc){add_node(reader, cache, entry->ends[BACKWARDS]),
							weight, entry->row});
}

/*
 * Growing by doubling would now and then cost a call far more than its share.
 */
static void
make_room(OverlayCache *cache, uint64 entries)
{
	Overlay *overlay = &cache->overlay;
	uint64 wanted = overlay->additions.count + entries;

	if (wanted <= 2 * overlay->additions.capacity ||
		!budget_allows(&cache_budget, 4 * wanted * sizeof(OverlayArc)))
		return;
	overlay->additions.items =
		array_grow(overlay->host, overlay->additions.items,
				   overlay->additions.count, wanted, sizeof(OverlayArc));
	overlay->additions.capacity = wanted;
}

bool
overlay_cache_catch_up(Reader *reader, OverlayCache *cache, uint64 work_budget,
					   uint64 *work)
{
	CatchUp catch_up = {reader, cache, 0};
	uint64 work_per_entry = section_items(reader, SECTION_SLOTS) > 0
								? WORK_PER_ENTRY + WORK_PER_LOOKUP
								: WORK_PER_ENTRY;

	if (work_budget <
		work_per_entry * count_chain_entries(reader, &cache->cursor))
		make_room(cache, count_chain_entries(reader, &cache->cursor));

	/* Either way round, the edges must be few enough for one Graph. */
	while (count_chain_entries(reader, &cache->cursor) > 0)
	{
		if (*work >= work_budget ||
			reader->base.props.edges + cache->overlay.additions.count >
				MAX_ARCS / 2 - BLCKSZ)
			return false;
		(void) scan_chain_page(reader, &cache->cursor, keep_entry, &catch_up);
		*work = catch_up.entries * work_per_entry;
	}
	return true;
}
