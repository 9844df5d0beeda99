# shellcheck shell=bash
# Autovacuum alone merges the log and keeps the index small, and a build shows
# its phases.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server upkeep autovacuum=on autovacuum_naptime=1 wal_consistency_checking="''"

await_merge() {
	await "SELECT pending = 0 FROM grsp_index('edges')"
	expect_served edges
}

say 'An index that was made on an empty table'
sql -c "CALL make_table('edges', 'whole', 50)" -c 'TRUNCATE edges' -c "CALL make_index('edges')" -c "CALL churn('edges', 1)"
await_merge
expect t "SELECT has_landmarks FROM meta('edges_graph')"

# A merge needs room for two bases, and for a log with a quarter of the rows.
say 'Steady churn'
for round in 0 1 2 3; do
	sql -c "UPDATE edges SET effort = effort + 1 WHERE id % 4 = $round"
	await_merge
done
size=$(sql -c "SELECT pg_relation_size('edges_graph')" -c 'REINDEX INDEX edges_graph')
note "after churn the index is $(sql -c "SELECT round($size.0 / pg_relation_size('edges_graph'), 2)") times the size of a new one"
expect t "SELECT $size < 2.6 * pg_relation_size('edges_graph')"
expect '0|0' "SELECT vacuum_count, analyze_count FROM pg_stat_user_tables WHERE relname = 'edges'"

# A phase may pass between two looks, so the index is built until all were seen.
say 'The phases of a build'
sql -c 'CREATE TABLE large AS SELECT a AS source, b AS target, effort + height(a) - height(b) AS weight FROM grid(250, 0, 250000)' \
	-c 'CREATE INDEX ON large USING grsp (source, target, weight)' -c 'CREATE TABLE phases (phase text PRIMARY KEY)'
sql <<-'SQL' &
	DO $$
	BEGIN
		WHILE (SELECT count(*) FROM phases) < 5 LOOP
			INSERT INTO phases SELECT substr(phase, 17) FROM pg_stat_progress_create_index
			WHERE phase LIKE 'building index: %' AND phase NOT LIKE '%initializing' ON CONFLICT DO NOTHING;
			COMMIT;
			PERFORM pg_sleep(0.001);
		END LOOP;
	END $$
SQL
build_again() { sql -c 'REINDEX TABLE large' && holds 'SELECT count(*) = 5 FROM phases'; }
retry build_again
wait $!
expect 'choosing landmarks, finding potentials, scanning table, sorting edges, writing edges' \
	"SELECT string_agg(phase, ', ' ORDER BY phase) FROM phases"
expect_no_crash upkeep
