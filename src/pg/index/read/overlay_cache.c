/*
 * overlay_cache.c
 *	  Making, finding and dropping a backend's overlays, and filling them.
 */
#include "postgres.h"

#include "utils/inval.h"
#include "utils/memutils.h"

#include "core/stored/view.h"
#include "pg/index/read/fetch.h"
#include "pg/index/storage/writer.h"

static dlist_head all_caches = DLIST_STATIC_INIT(all_caches);

/* What overlay_cache_catch_up passes to cache_entry. */
typedef struct CatchUp
{
	Reader *reader;
	OverlayCache *cache;
	uint64 entries;
} CatchUp;

static void
drop_cache(OverlayCache *cache)
{
	MemoryContext context = cache->arena.context;

	dlist_delete(&cache->node);
	arena_reset(&cache->arena);
	MemoryContextDelete(context);
	pfree(cache);
}

/* A relcache callback.  InvalidOid stands for all indexes. */
static void
forget_index(Datum arg, Oid index)
{
	dlist_mutable_iter iterator;

	dlist_foreach_modify(iterator, &all_caches)
	{
		OverlayCache *cache = dlist_container(OverlayCache, node, iterator.cur);

		if (OidIsValid(index) && cache->index != index)
			continue;
		if (cache->in_use)
			cache->invalidated = true;
		else
			drop_cache(cache);
	}
}

static void
forget_all(void)
{
	forget_index(0, InvalidOid);
}

/*
 * Makes an empty cache.  Its arena moves under CacheMemoryContext only when
 * nothing more can fail, so that an error leaks nothing.
 */
static OverlayCache *
create_cache(Reader *reader)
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
							.budget_factor = 1,
							.cursor = chain_start(reader)};
	overlay_init(&cache->overlay, &cache->arena.host, &reader->base.props);
	ids_init(&cache->new_ids, &cache->arena.host,
			 key_has_strings(&reader->key));
	dlist_push_head(&all_caches, &cache->node);
	return cache;
}

OverlayCache *
overlay_cache_open(Reader *reader)
{
	OverlayCache *found = NULL;
	dlist_mutable_iter iterator;

	dlist_foreach_modify(iterator, &all_caches)
	{
		OverlayCache *cache = dlist_container(OverlayCache, node, iterator.cur);

		if (cache->index != RelationGetRelid(reader->index) || cache->in_use)
			continue;

		/* After a VACUUM, the TID of a copied entry may be another row's. */
		if (cache->identity != reader_base(reader)->identity ||
			cache->vacuums != reader->meta.header.vacuums)
			drop_cache(cache);
		else
			found = cache;
	}
	if (found == NULL)
		found = create_cache(reader);
	found->in_use = true;
	return found;
}

void
overlay_cache_close(OverlayCache *cache, bool intact)
{
	Assert(cache->in_use);
	cache->in_use = false;
	if (!intact || cache->invalidated)
		drop_cache(cache);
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
cache_entry(const Entry *entry, void *arg)
{
	CatchUp *catch_up = arg;
	Reader *reader = catch_up->reader;
	OverlayCache *cache = catch_up->cache;
	Host *host = &cache->arena.host;
	bool in_overflow = cache->cursor.kind == PAGE_OVERFLOW;
	NodeNum tail;
	Weight weight;

	catch_up->entries++;
	if (entry_needs_table(entry))
		*vector_push(host, entry->form == FORM_INVALID ? &cache->invalid
													   : &cache->oversize) =
			entry->row;
	if (entry->form == FORM_WITNESS ||
		(entry->form == FORM_REAL && reader->base.props.floating &&
		 !reader->key.always_real))
		*vector_push(host, &cache->witnesses) = entry->row;
	if (!entry_is_edge(entry))
		return;

	if (in_overflow)
		*vector_push(host, &cache->overflow) = entry->row;
	if (!weight_in_base(reader_base(reader), entry->weight, entry->form,
						&weight))
	{
		*vector_push(host, &cache->other_form) = entry->row;
		return;
	}
	tail = add_node(reader, cache, entry->ends[FORWARDS]);
	overlay_add(&cache->overlay, &reader->base, tail,
				(StoredArc){add_node(reader, cache, entry->ends[BACKWARDS]),
							weight, entry->row});

	/*
	 * The base's potentials are not feasible for an overflow entry, which is
	 * likely to be dead.  A repair for it would turn all the landmarks off.
	 */
	if (in_overflow && cache->overlay.valid_slots != 0)
		defer_potential_repair(&cache->overlay);
}

bool
overlay_cache_catch_up(Reader *reader, OverlayCache *cache, uint64 work_budget,
					   uint64 *work)
{
	CatchUp catch_up = {reader, cache, 0};

	/* Finding an id takes two reads, unless the ids are a range. */
	uint64 reads = section_items(reader, SECTION_SLOTS) > 0 ? 1 + 2 * SIDES : 1;

	/* The edges must fit one Graph even under DIRECTION_BOTH. */
	while (count_chain_entries(reader, &cache->cursor) > 0)
	{
		if (*work >= work_budget ||
			reader->base.props.edges + cache->overlay.additions.count >
				MAX_ARCS / 2 - BLCKSZ)
			return false;
		(void) scan_chain_page(reader, &cache->cursor, cache_entry, &catch_up);
		*work = catch_up.entries * reads * WORK_PER_READ;
	}
	return true;
}
