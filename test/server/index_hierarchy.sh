# shellcheck shell=bash
# The build of a hierarchy shows its phase, can be cancelled, and is left out
# where memory is short.  A matrix from it sees what VACUUM has removed.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server hierarchy wal_consistency_checking="''"

say 'A build is cancelled as soon as it shows the phase'
sql -c "CALL make_table('large', 'whole', 150, 6)"
sql <<-'SQL' &
	DO $$
	BEGIN
		WHILE to_regclass('cancelled') IS NULL LOOP
			PERFORM pg_cancel_backend(pid) FROM pg_stat_progress_create_index
			WHERE phase = 'building index: building hierarchy';
			COMMIT;
			PERFORM pg_sleep(0.001);
		END LOOP;
	END $$
SQL

# The phase may pass between two looks.
is_cancelled() {
	! sql -v VERBOSITY=verbose -c BEGIN -c "CALL make_index('large')" -c ROLLBACK 2>"$work/message"
}
retry is_cancelled
sql -c 'CREATE TABLE cancelled ()'
wait $!
grep -q 'ERROR:  57014' "$work/message" || die "$(<"$work/message")"
sql -c "CALL make_index('large')"
expect_hierarchy large

say 'Every limit on memory lets a build succeed'
sql -c "CALL make_graph('roads', 'whole', 60, 6)"
has="SELECT has_landmarks, has_hierarchy FROM meta('roads_graph')"
for ((limit = 512; ; limit += limit / 4)); do
	sql -c "SET grsp.max_memory = $limit" -c 'SET client_min_messages = error' -c 'REINDEX INDEX roads_graph'
	sql -c "SELECT FROM routes('roads', 3) q, compare('roads', q)"
	sections=$(sql -c "$has")
	[[ $sections != 'f|t' ]] || break
	too_little=$limit
	fallback=$sections
	((limit < 65536)) || die 'no limit was enough for a hierarchy'
done
expect_hierarchy roads
[[ ${fallback:-} == 't|f' ]] || die 'no landmarks took the place of the hierarchy'

say 'A merge with too little memory drops the hierarchy, and the next brings it back'
sql -c "CALL churn('roads', 1)" -c "SET grsp.max_memory = $too_little" -c 'VACUUM roads'
expect 0 "SELECT pending FROM grsp_index('roads')"
expect 't|f' "$has"
expect_served roads
sql -c "CALL churn('roads', 2)" -c 'VACUUM roads'
expect_hierarchy roads

say 'A matrix avoids a removed entry that release 0.2.0 did not count'
make_tablespace
matrix="SELECT string_agg(distance::text, '' '' ORDER BY source, target)
	FROM grsp_distances(''roads'', ''{0, 2, 3}''::bigint[], ''{1, 4}''::bigint[])"
sql -c 'DELETE FROM roads WHERE (a, b) = (0, 1)' -c "SET grsp.max_memory = '64kB'" -c 'VACUUM (INDEX_CLEANUP ON) roads'
expect 1 "SELECT number_at(get_raw_page('roads_graph', 0), 24 + 48, 8)"
sql -c "CALL replace_file('roads_graph', set_byte(set_byte(file_of('roads_graph'), 24 + 48, 0), 24 + 64, 0))"
expect 't|t' "SELECT compare('roads', '$matrix'), uses_hierarchy('$matrix')"
expect_no_crash hierarchy
