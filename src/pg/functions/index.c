/*
 * index.c
 *	  grsp_index(edges)
 */
#include "postgres.h"

#include "access/table.h"
#include "utils/builtins.h"

#include "pg/call/call.h"
#include "pg/constraint/constraint.h"

enum
{
	COLUMN_INDEX,
	COLUMN_REASON,
	COLUMN_EDGES,
	COLUMN_PENDING
};

/* Fills the row for a usable index, or returns the reason why it is not. */
static const char *
inspect_index(Call *call, const IndexMatch *match, Row *row)
{
	OpenIndex open;
	IndexStats stats;
	bool sees_all;

	if (!open_match(match, &open))
		elog(ERROR, "could not open index %u", match->index);
	foresee_fetch(&open, &call->cache.subgraph_arena);
	stats = index_stats(&open);
	sees_all = may_read_all(open.table, open.index);
	close_match(&open, false);
	if (open.declined != NULL)
		return open.declined;

	/* The counts and the index's state depend on rows that may be hidden. */
	row->values[COLUMN_INDEX] = ObjectIdGetDatum(match->index);
	row->values[COLUMN_EDGES] = Int64GetDatum((int64) stats.edges);
	row->values[COLUMN_PENDING] = Int64GetDatum((int64) stats.pending);
	row->nulls[COLUMN_EDGES] = row->nulls[COLUMN_PENDING] = !sees_all;
	if (open.slow_reason != NULL && sees_all)
		put_text(call, row, COLUMN_REASON, open.slow_reason);
	else
		row->nulls[COLUMN_REASON] = true;
	return NULL;
}

/*
 * Returns the advice to create an index, preceded by a caution if the table has
 * a constraint trigger with no argument.  A second index would leave that
 * trigger ambiguous.
 */
static const char *
add_trigger_caution(const char *advice, Oid oid)
{
	Relation table = table_open(oid, NoLock);
	const char *trigger = find_trigger_without_argument(table);

	if (trigger != NULL)
		advice = psprintf(
			"before you add an index, give trigger %s the name of the one that it guards as its argument; %s",
			quote_identifier(trigger), advice);
	table_close(table, NoLock);
	return advice;
}

static void *
begin_index(Call *call, FunctionCallInfo fcinfo)
{
	SingleRow *result = call_alloc(call, sizeof(SingleRow));
	Row *row = &result->row;
	const char *reason;
	EdgeQuery query;
	IndexMatch match;

	SPI_connect();
	query = prepare_edges(text_to_cstring(PG_GETARG_TEXT_PP(0)), TEXTOID, true);
	reason = match_index(&query, true, &match);
	if (OidIsValid(match.index))
		reason = inspect_index(call, &match, row);
	else if (OidIsValid(match.table))
		reason = add_trigger_caution(reason, match.table);
	if (reason != NULL)
	{
		put_text(call, row, COLUMN_REASON, reason);
		row->nulls[COLUMN_INDEX] = row->nulls[COLUMN_EDGES] =
			row->nulls[COLUMN_PENDING] = true;
	}
	SPI_finish();
	return result;
}

SET_FUNCTION(grsp_index, .begin = begin_index, .next = next_single_row);
