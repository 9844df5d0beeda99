# shellcheck shell=bash
# An index survives a crash amid writes, a VACUUM or a merge, and serves on a
# standby that has replayed it all.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server crash
sql <<-SQL
	CALL make_graph('whole', 'whole', 60);
	CALL make_graph('named', 'named', 30);
	CALL make_table('unlogged', 'whole', 30);
	ALTER TABLE unlogged SET UNLOGGED;
	CALL make_index('unlogged');
SQL
start_standby crash_standby crash --create-slot --slot=standby

# crash_when CONDITION COMMAND ...: crashes the server under the commands.
crash_when() {
	local command commands=()
	for command in "${@:2}"; do commands+=(-c "$command"); done
	sql "${commands[@]}" &
	await "$1"
	flush_wal
	crash_server crash
	wait $! && false
	await_replay crash_standby
}

expect_both_served() {
	expect_served "$1"
	on crash_standby expect_served "$1"
}

say 'Committed writes, and others that never end'
expect_served unlogged
crash_when "SELECT count(*) = 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'" \
	"CALL churn('whole', 1)" "CALL churn('named', 1)" "CALL churn('unlogged', 1)" BEGIN \
	'UPDATE whole SET effort = -1 WHERE id % 5 = 0' 'DELETE FROM named WHERE id % 2 = 0' 'SELECT pg_sleep(600)'
expect_both_served whole
expect_both_served named

say 'An unlogged index is empty, and works'
expect 'unlogged_graph|0|0' "SELECT index, edges, pending FROM grsp_index('unlogged')"
expect 0 "SELECT count(*) FROM grsp_route('unlogged', 0, 1)"
sql -c "CALL churn('unlogged', 2)"
expect_served unlogged
sql -c 'VACUUM unlogged'
expect_served unlogged

say 'Writes in full flow'
size=$(sql -c "SELECT pg_relation_size('named_graph')")
crash_when "SELECT pg_relation_size('named_graph') > $size + 100000" \
	"DO 'BEGIN FOR i IN 1..100000 LOOP CALL churn(''named'', i); COMMIT; END LOOP; END'"
expect_both_served named

# From here on VACUUM and ANALYZE sleep after each page that they dirty.
slowly='SET vacuum_cost_delay = 50; SET vacuum_cost_limit = 20; SET vacuum_cost_page_hit = 0; SET vacuum_cost_page_miss = 0'

say 'A VACUUM that has killed only some entries'
sql -c 'VACUUM whole' -c "CALL churn('whole', 2)" -c 'VACUUM (INDEX_CLEANUP OFF) whole' -c CHECKPOINT
before=$(sql -c "SELECT vacuums, pg_current_wal_insert_lsn() FROM meta('whole_graph')")
crash_when "SELECT count(*) > 3 FROM pages('whole_graph'), page_header(page) WHERE lsn > '${before#*|}'" \
	"$slowly" 'VACUUM (INDEX_CLEANUP ON) whole'
expect "${before%|*}" "SELECT vacuums FROM meta('whole_graph')"
expect_both_served whole
sql -c 'VACUUM (INDEX_CLEANUP ON) whole' -c "CALL churn('whole', 3)"
await_replay crash_standby
expect_both_served whole

say 'Merges that never end, and whose pages are used again'
sql -c 'VACUUM whole' -c 'REINDEX INDEX whole_graph' -c "CALL churn('whole', 4)"
first=$(sql -c "SELECT identity FROM meta('whole_graph')")
for _ in 1 2; do
	abandoned=$(sql -c 'SELECT FROM whole WHERE id + 1 IS NULL' -c CHECKPOINT -c "SELECT next_identity FROM meta('whole_graph')")
	crash_when "SELECT count(*) >= 10 FROM meta('whole_graph') m, pages('whole_graph') p
		WHERE p.identity = m.next_identity AND m.next_identity NOT IN (0, $abandoned)" "$slowly" 'ANALYZE whole'
	expect "$first|t" "SELECT identity, next_identity <> 0 FROM meta('whole_graph')"
	expect_both_served whole
done
sql -c 'ANALYZE whole'
expect 0 "SELECT pending FROM grsp_index('whole')"
expect 0 "SELECT count(*) FROM pages('whole_graph') WHERE part IS NULL AND identity <> $first"
await_replay crash_standby
expect_both_served whole

say 'The standby crashes, and then takes over'
sql -c "CALL churn('whole', 5)"
crash_server crash_standby
await_replay crash_standby
use_server crash_standby
expect_served whole
expect t 'SELECT pg_promote()'
for table in whole unlogged; do
	sql -c "CALL churn('$table', 6)" -c "VACUUM $table" -c "CALL churn('$table', 7)"
	expect_served "$table"
done
expect_no_crash crash crash_standby
