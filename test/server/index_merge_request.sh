# shellcheck shell=bash
# Calls that lose time to the index's state ask autovacuum for a merge, by adding
# to the table's count of changes.  They do so only if the merge would help.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server request autovacuum=on autovacuum_naptime=1h wal_consistency_checking="''"
sql <<-'SQL'
	CALL make_graph('roads', 'named', 60, 6);
	CALL make_graph('city', 'whole', 50);
	ANALYZE roads, city;

	-- The reasons that EXPLAIN gives for the slowness of some routes, or "none".
	CREATE FUNCTION slow_reasons(name text, filter text DEFAULT 'true') RETURNS text
	RETURN (SELECT coalesce(string_agg(DISTINCT reason #>> '{}', '; '), 'none')
		FROM routes(name, 40) q,
			replace(q, quote_literal(name), quote_literal(format('SELECT * FROM %I WHERE %s', name, filter))) filtered,
			jsonb_path_query(plan_of(filtered), 'strict $.**."Slow Index Reason"') reason);

	-- Raises a node by 500, which leaves the length of every cycle as it was.
	CREATE PROCEDURE raise_node(name text, node int) LANGUAGE plpgsql AS $$
	BEGIN
		EXECUTE format('UPDATE %I SET effort = effort + CASE a WHEN $1 THEN -500 ELSE 500 END WHERE $1 IN (a, b)', name)
		USING node;
	END $$;
SQL
far_roads='INSERT INTO roads SELECT -i, i * 7919 % 3600, i * 104729 % 3600, 10 FROM generate_series(1, 200) i'
statistic() { echo "SELECT $2 FROM pg_stat_user_tables WHERE relname = '$1'"; }

# expect_request t|f REASON TABLE [FILTER [STATEMENT ...]]: after the statements,
# routes are slow for a reason that matches, and do or do not ask for a merge.
expect_request() {
	local reasons

	# A backend reports its counts before it leaves pg_stat_activity.
	await "SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'client backend' AND state = 'idle'"
	sql -c "SELECT FROM pg_stat_reset_single_table_counters('$3'::regclass)" >/dev/null
	await "$(statistic "$3" 'seq_scan = 0')"
	reasons=$(printf '%s;\n' "${@:5}" "SELECT slow_reasons('$3', '${4:-true}') FROM $3 LIMIT 1" | sql)
	[[ $reasons == *"$2"* ]] || die "expected the reason \"$2\", not: $reasons"
	await "$(statistic "$3" 'seq_scan > 0')"
	expect "$1" "$(statistic "$3" 'n_mod_since_analyze > 0')"
}

# expect_cured TABLE: by the merge of an ANALYZE.
expect_cured() {
	sql -c "ANALYZE $1"
	expect 't|' "SELECT index IS NOT NULL, reason FROM grsp_index('$1')"
	expect_request f none "$1"
}

say 'A write that does no harm'
sql -c 'UPDATE roads SET effort = effort + 1 WHERE a = 100'
expect_request f none roads

say 'A new height, whose rows form a cycle with their old versions'
for table in roads city; do
	sql -c "CALL raise_node('$table', 1230)"
	expect t "SELECT index IS NOT NULL AND reason ~ 'old versions' FROM grsp_index('$table')"
	expect_request t 'old versions' $table
	expect_cured $table
done

say 'One more decimal place'
sql -c 'UPDATE roads SET effort = 50.5 WHERE id = 400'
expect t "SELECT reason ~ 'decimal places' FROM grsp_index('roads')"
expect_request t 'decimal places' roads
expect_cured roads

say 'Lighter edges that break the landmarks'
sql -c 'UPDATE city SET effort = 1 WHERE id % 10 = 0'
expect_request t landmarks city
expect_cured city

say 'Far roads that were rolled back'
rows=$(sql -c "SELECT edges FROM grsp_index('roads')")
sql -c BEGIN -c "$far_roads" -c ROLLBACK
expect_request t hierarchy roads
expect_cured roads
expect t "SELECT edges <= $rows FROM grsp_index('roads')"

say 'No merge is asked for that would not come, or would not help'
sql -c "CALL raise_node('roads', 1830)"
expect_request f 'old versions' roads 'id % 3 > 0'
for option in autovacuum_enabled vacuum_index_cleanup; do
	sql -c "ALTER TABLE roads SET ($option = off)"
	expect_request f 'old versions' roads
	sql -c "ALTER TABLE roads RESET ($option)"
done
expect_request t 'old versions' roads 'id % 500 > 0'
expect_cured roads

say 'A merge that ran out of memory is not asked for again, until one succeeds'
sql -c "CALL raise_node('roads', 930)" -c "SET grsp.max_memory = '64kB'; SET client_min_messages = notice" \
	-c 'ANALYZE roads' 2>&1 | grep -F 'was not merged'
expect_request f 'old versions' roads
expect_cured roads

say 'A cycle that a filter hides, on an idle table and on a busy one'
sql -c 'INSERT INTO roads VALUES (-1001, 5000, 5001, -9), (-1002, 5001, 5000, 1)' -c 'ANALYZE roads'
hidden=$(sql -c "SELECT id FROM generate_series(-1002, -1001) id
	WHERE slow_reasons('roads', 'id <> ' || id) <> 'none'")
expect_request f 'does not see' roads "id <> $hidden"
sql -c 'UPDATE roads SET effort = effort + 1 WHERE a = 200'
expect_request f 'does not see' roads "id <> $hidden"
expect_request f 'have a negative cycle' roads
sql -c 'DELETE FROM roads WHERE id < 0' -c 'VACUUM (INDEX_CLEANUP ON) roads'

say 'An old snapshot, on a busy table'
: >"$work/snapshot"
# shellcheck disable=SC2094
{
	echo 'BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT pg_export_snapshot();'
	retry test -s "$work/snapshot"
	sql -c "CALL raise_node('roads', 2430)" -c 'ANALYZE roads' -c 'UPDATE roads SET effort = effort + 1 WHERE a = 300' >&2
	expect_request f 'old versions' roads true 'BEGIN ISOLATION LEVEL REPEATABLE READ' \
		"SET TRANSACTION SNAPSHOT '$(<"$work/snapshot")'" >&2
} | sql >"$work/snapshot"

say 'Autovacuum merges after six changed rows, and then leaves the table alone'
sql -c "CALL raise_node('roads', 630)" -c 'ALTER SYSTEM SET autovacuum_naptime = 1' -c 'SELECT FROM pg_reload_conf()' >/dev/null
retry holds "SELECT slow_reasons('roads') = 'none'"
await "$(statistic roads 'autoanalyze_count > 0')"
expect_hierarchy roads
expect_request f none roads
expect_no_crash request
