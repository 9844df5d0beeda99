# shellcheck shell=bash
# Writers, readers, VACUUM, REINDEX CONCURRENTLY, crashes and a standby, all at
# once.  Every answer from an index is compared with the table's, in the same
# snapshot.  The seed fixes what each session does, but not how they interleave.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server soak autovacuum=on autovacuum_naptime=2 autovacuum_vacuum_scale_factor=0.05 \
	autovacuum_analyze_scale_factor=0.05 deadlock_timeout=100ms shared_buffers=16MB max_connections=20 \
	max_wal_size=128MB hot_standby_feedback=on max_standby_streaming_delay=500ms statement_timeout=5min
sql -f "$top/test/index/soak.sql" -f - <<-SQL
	CALL make_graph('whole', 'whole', 70);
	CALL make_graph('named', 'named', 40);
	CALL make_graph('fractional', 'fractional', 50);
	CALL make_graph('uuids', 'uuids', 40);
	CALL make_graph('guarded', 'whole', 30);
	CALL guard('guarded');
	CALL make_graph('roads', 'whole', 80, 6);
	CALL make_graph('fractional_roads', 'fractional', 60, 4);
	SELECT format('CALL hide_rows_from_driver(%L)', name) FROM graphs \gexec
SQL
tables=(whole named fractional uuids guarded roads fractional_roads)
expect 'fractional named uuids whole|fractional_roads guarded roads' "
	SELECT string_agg(name, ' ' ORDER BY name) FILTER (WHERE has_landmarks),
		string_agg(name, ' ' ORDER BY name) FILTER (WHERE has_hierarchy)
	FROM graphs, meta(name || '_graph')"
start_standby soak_standby soak --create-slot --slot=standby

logs=$work/soak
mkdir "$logs"
touch "$logs/running"
trap 'rm -f "$logs/running"' EXIT

# work WRITES
work() { sql -c "CALL work($1, $((RANDOM << 15 | RANDOM)), $((2 + RANDOM % 20)))"; }

maintain() {
	local table=${tables[RANDOM % ${#tables[@]}]} dice=$((RANDOM % 10)) command=VACUUM memory=4GB

	sleep "0.$((RANDOM % 5))"
	case $dice in
	0)
		# A crash leaves invalid indexes behind.
		sql <<-SQL
			SELECT 'DROP INDEX CONCURRENTLY ' || indexrelid::regclass FROM pg_index
			WHERE indrelid = '$table'::regclass AND NOT indisvalid \gexec
			REINDEX INDEX CONCURRENTLY ${table}_graph;
			SELECT 'INFO:  reindex';
		SQL
		return
		;;
	1 | 2) command=ANALYZE ;;
	3 | 4 | 5) command='VACUUM (INDEX_CLEANUP ON)' memory=64kB ;; # kills, but cannot merge
	esac
	sql <<-SQL
		SET grsp.max_memory = '$memory';
		SELECT identity FROM meta('${table}_graph') \gset
		$command $table;
		SELECT 'INFO:  merge' FROM meta('${table}_graph') WHERE identity <> :identity;
	SQL
}

# A few hundred writes spoil so small a hierarchy, and only a merge restores it.
merge_roads() { sleep 0.5 && sql -c 'ANALYZE roads (id)' -c 'ANALYZE fractional_roads (id)'; }

# keep_doing SERVER COMMAND ...: in the background.  A crash interrupts it.
workers=0
keep_doing() {
	workers=$((workers + 1))
	(
		RANDOM=$((${seed:?} * 10 + workers))
		while [[ -e $logs/running ]]; do
			on "$@" || sleep 0.2
		done
	) >"$logs/$1.$workers.log" 2>&1 &
}

# On a standby, the server's own planner may miss an index that REINDEX has dropped.
expect_no_failure() {
	expect_no_crash soak soak_standby
	if grep -H -A 8 -E 'ERROR|WARNING' "$logs"/*.log "$PGHOST/log" |
		awk '/ERROR|WARNING/ { shown = !/conflict with recovery|terminating connection|canceling autovacuum|deadlock detected/ &&
				!/soak_standby.*could not open relation with OID/ }
			shown && !/INFO:/' | grep -m 40 .; then
		die "failed with seed $seed"
	fi
}

keep_doing soak work true
keep_doing soak work true
keep_doing soak work false
keep_doing soak maintain
keep_doing soak merge_roads
keep_doing soak_standby work false

# count EVENT [SERVER]
count() { cat "$logs/${2:-}"*.log | grep -c "INFO:  $1\$" || true; }

has_seen_all() {
	local event
	for event in comparison {index,hierarchy}' use'{,' with a filter',' under a policy'} \
		'hierarchy for grsp_'{route,routes,distances} cycle refusal merge reindex; do
		(($(count "$event") > 0)) || return 1
	done
	(($(count 'index use' soak_standby) > 0 && $(count 'hierarchy use' soak_standby) > 0 && crashes > 1))
}

# A slow machine gets up to two more minutes to see one of everything.
RANDOM=$seed
crashes=0 end=$((SECONDS + ${soak_seconds:-25}))
while ((SECONDS < end)) || { ((SECONDS < end + 120)) && ! has_seen_all; }; do
	sleep $((4 + RANDOM % (crashes < 4 ? 4 : 20)))
	expect_no_failure
	if ((crashes++ % 3 == 1)); then crash_server soak_standby; else crash_server soak; fi
done

rm "$logs/running"
for server in soak soak_standby; do
	on "$server" await "SELECT count(pg_terminate_backend(pid)) = 0 FROM pg_stat_activity WHERE query LIKE 'CALL work%'"
done
wait
expect_no_failure

# A VACUUM in the middle of a call may send that to the table.
for table in "${tables[@]}"; do
	sql -c "ALTER TABLE $table SET (autovacuum_enabled = off)"
done
await "SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'autovacuum worker'"
await_replay soak_standby
for table in "${tables[@]}"; do
	expect_served "$table"
	on soak_standby expect_served "$table"
done
expect_no_crash soak soak_standby

for what in index hierarchy; do
	note "$(count "$what use.*") uses of the $what: $(count "$what use with a filter") with a filter," \
		"$(count "$what use under a policy") under a policy, $(count "$what use.*" soak_standby) on the standby"
done
note "seed $seed: $(count comparison) comparisons, $(count cycle) cycles seen, $(count refusal) refused,"
note "$(count merge) merges, $(count reindex) reindexes, $crashes crashes"
has_seen_all || die 'something never happened'
(($(count 'hierarchy use.*') * 10 >= $(count comparison))) || die 'the hierarchy answered under a tenth of the comparisons'
