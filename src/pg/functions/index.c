/*
 * index.c
 *	  grsp_index(edges), and the handler of the access method.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "pg/call/call.h"
#include "pg/call/module.h"
#include "pg/index/am/handler.h"

SQL_FUNCTION(grsp_handler);
SQL_FUNCTION(grsp_index);

enum
{
	COLUMN_INDEX,
	COLUMN_REASON,
	COLUMN_EDGES,
	COLUMN_PENDING
};

typedef struct Report
{
	Oid index;
	const char *reason; /* NULL if there is an index */
	IndexStats stats;
	bool shows_census;
	bool returned;
} Report;

static void
inspect_index(Report *report, const IndexMatch *match)
{
	OpenIndex open;

	if (!open_match(match, &open))
		elog(ERROR, "could not open index %u", match->index);
	report->index = match->index;
	report->stats = index_stats(&open);
	report->shows_census = may_read_all(open.table, open.index);
	close_match(&open, false);

	if (report->stats.flawed)
		report->reason =
			"a row is no valid edge, and a call reads the table to say which";
	else if (report->stats.oversize)
		report->reason = "a row's ids are too long for the index";
}

static void *
begin_report(Call *call, FunctionCallInfo fcinfo)
{
	Report *report = call_alloc(call, sizeof(Report));
	const char *reason;
	EdgeQuery query;
	IndexMatch match;

	SPI_connect();
	query = prepare_edges(text_to_cstring(PG_GETARG_TEXT_PP(0)), TEXTOID, true);
	match = match_index(&query, &reason);
	if (OidIsValid(match.index))
		inspect_index(report, &match);
	else
		report->reason = MemoryContextStrdup(call->arena.context, reason);
	SPI_finish();
	return report;
}

static bool
next_report(Call *call, void *state, Row *row)
{
	Report *report = state;
	bool used = report->reason == NULL;

	if (report->returned)
		return false;
	report->returned = true;

	row->values[COLUMN_INDEX] = ObjectIdGetDatum(report->index);
	row->nulls[COLUMN_INDEX] = !used;
	row->values[COLUMN_REASON] =
		used ? (Datum) 0 : CStringGetTextDatum(report->reason);
	row->nulls[COLUMN_REASON] = used;
	row->values[COLUMN_EDGES] = Int64GetDatum((int64) report->stats.edges);
	row->values[COLUMN_PENDING] = Int64GetDatum((int64) report->stats.pending);
	row->nulls[COLUMN_EDGES] = row->nulls[COLUMN_PENDING] =
		!used || !report->shows_census;
	return true;
}

Datum
grsp_index(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_report, next_report);
}

Datum
grsp_handler(PG_FUNCTION_ARGS)
{
	PG_RETURN_POINTER(make_access_method());
}
