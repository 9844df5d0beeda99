/*
 * cache.c
 *	  Keeping a graph from one call to the next within a statement.
 *
 * A cache belongs to one call in one executing plan, and ends with it.  All of
 * that execution reads in one snapshot, so no write can make the graph stale.
 * What can change between calls is the session, by set_config or between two
 * fetches from a cursor.
 *
 * There is no cache across statements.  Neither snapshots nor triggers show
 * every change: think of savepoints, TRUNCATE, and writes to a partition.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "parser/parse_expr.h"
#include "parser/parser.h"
#include "utils/guc.h"
#include "utils/rls.h"

#include "functions/cache.h"

/* Every setting that is not at its default, as parallel workers get them. */
static char *
serialize_settings(Size *size)
{
	char *settings;

	*size = EstimateGUCStateSpace();
	settings = palloc0(*size);
	SerializeGUCState(*size, settings);
	return settings;
}

static bool
same_settings(const CacheKey *key)
{
	Size size;
	char *settings = serialize_settings(&size);
	bool same = size == key->settings_size &&
				memcmp(settings, key->settings, size) == 0;

	pfree(settings);
	return same;
}

static bool
is_current(const GraphCache *cache, const LoadRequest *request)
{
	const CacheKey *key = &cache->key;

	return cache->solver != NULL &&
		   cache->loaded.volatility != PROVOLATILE_VOLATILE &&
		   key->direction == request->direction && key->user == GetUserId() &&
		   key->row_security == row_security &&
		   key->standard_strings == standard_conforming_strings &&
		   key->null_equals == Transform_null_equals &&
		   strcmp(key->edges, request->edges) == 0 &&
		   strcmp(key->search_path, namespace_search_path) == 0 &&
		   (key->settings == NULL || same_settings(key));
}

void
cache_load(GraphCache *cache, const LoadRequest *request)
{
	CacheKey *key = &cache->key;
	MemoryContext old;

	if (is_current(cache, request))
		return;

	cache->solver = NULL;
	arena_reset(&cache->arena);
	cache->loaded = load_graph(request, &cache->arena);

	old = MemoryContextSwitchTo(cache->arena.context);
	*key = (CacheKey){.edges = pstrdup(request->edges),
					  .direction = request->direction,
					  .user = GetUserId(),
					  .search_path = pstrdup(namespace_search_path),
					  .row_security = row_security,
					  .standard_strings = standard_conforming_strings,
					  .null_equals = Transform_null_equals};
	if (cache->loaded.volatility == PROVOLATILE_STABLE)
		key->settings = serialize_settings(&key->settings_size);
	MemoryContextSwitchTo(old);

	cache->solver = solver_create(cache->loaded.graph);
}
