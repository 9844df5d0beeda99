/*
 * scan_explain.c
 *	  What EXPLAIN shows of a call in FROM.
 *
 * As elsewhere in EXPLAIN, the text format leaves out a count that is zero.
 */
#include "postgres.h"

#include "commands/explain.h"
#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/ruleutils.h"

#include "pg/call/scan.h"

static void
show_count(const char *label, uint64 count, ExplainState *es)
{
	if (count > 0 || es->format != EXPLAIN_FORMAT_TEXT)
		ExplainPropertyUInteger(label, NULL, count, es);
}

static void
show_arguments(CustomScan *plan, List *ancestors, ExplainState *es)
{
	List *context =
		set_deparse_context_plan(es->deparse_cxt, &plan->scan.plan, ancestors);

	ExplainPropertyText(
		"Function Call",
		deparse_expression(linitial(plan->custom_exprs), context, true, false),
		es);
}

static void
show_fetches(const FetchStats *stats, ExplainState *es)
{
	const char *index =
		OidIsValid(stats->index) ? get_rel_name(stats->index) : NULL;

	if (index != NULL)
		ExplainPropertyText(
			"Index Name",
			es->format == EXPLAIN_FORMAT_TEXT ? quote_identifier(index) : index,
			es);
	show_count("Index Searches", stats->searches, es);
	show_count("Index Copies", stats->copies, es);
	show_count("Table Reads", stats->table_reads, es);
	if (stats->table_reads > 0 && stats->reason[0] != '\0')
		ExplainPropertyText("Table Read Reason", stats->reason, es);
}

static void
show_methods(const CallStats *stats, ExplainState *es)
{
	List *names = NIL;

	for (int i = 0; i < stats->nmethods; i++)
		names = lappend(names, unconstify(char *, stats->methods[i]));
	if (names != NIL || es->format != EXPLAIN_FORMAT_TEXT)
		ExplainPropertyList("Methods", names, es);
}

static void
show_times(const CallStats *stats, ExplainState *es)
{
	instr_time solve_time = stats->busy_time;

	INSTR_TIME_SUBTRACT(solve_time, stats->load_time);
	ExplainPropertyFloat("Load Time", "ms",
						 INSTR_TIME_GET_MILLISEC(stats->load_time), 3, es);
	ExplainPropertyFloat("Solve Time", "ms",
						 INSTR_TIME_GET_MILLISEC(solve_time), 3, es);
}

void
explain_call(CustomScanState *node, const Call *call, List *ancestors,
			 ExplainState *es)
{
	const FetchStats *fetches;

	if (es->verbose)
		show_arguments((CustomScan *) node->ss.ps.plan, ancestors, es);
	if (!es->analyze || call == NULL)
		return;

	/* The work on an index depends on all its rows, readable or not. */
	fetches = &call->cache.stats;
	show_fetches(fetches, es);
	show_methods(&call->stats, es);
	if (!fetches->restricted)
	{
		if (fetches->slow_reason != NULL)
			ExplainPropertyText("Slow Index Reason", fetches->slow_reason, es);
		show_count("Nodes Scanned in Index", fetches->nodes_scanned, es);
		show_count("Nodes Scanned", call->stats.scans, es);
	}
	if (es->timing && call->stats.timed)
		show_times(&call->stats, es);
	if (!fetches->restricted)
		ExplainPropertyUInteger("Peak Memory Usage", "kB",
								(call_peak_memory(call) + 1023) / 1024, es);
}
