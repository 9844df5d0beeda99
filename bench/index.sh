# shellcheck shell=bash
# The index: questions, writes, and clients.  pairs.sql times the questions, and
# index.sql is the report.  Each graph is a copy, so that no other section meets
# an index.

pairs_per_kind=101

route_query() { echo "SELECT sum(weight) FROM grsp_route('$1', %s, %s)"; }

begin_indexed() {
	[[ -n $(sql -c "SELECT to_regclass('pairs')") ]] || sql -f "$top/bench/pairs.sql"
	sql -c 'CREATE SCHEMA indexed'
	export PGOPTIONS='-c search_path=indexed,public'
}

end_indexed() {
	sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA indexed CASCADE'
	unset PGOPTIONS
}

# indexed_copy GRAPH [EXPRESSION]: makes the table GRAPH in the schema "indexed".
indexed_copy() {
	make_table "indexed.$1" "${2:-make.$1($scale)}"
	sql -c "CREATE INDEX $1_grsp ON $1 USING grsp (source, target, cost)" \
		-c "INSERT INTO sizes SELECT '$1', pg_relation_size('$1'), pg_relation_size('$1_grsp') EXCEPT TABLE sizes" \
		-c "CALL add_pairs('$1', $pairs_per_kind)" -c CHECKPOINT
	warm "$1"
	warm "$1_grsp"
}

# ask LABEL GRAPH KIND QUERY [COUNT]
ask() {
	say "  index: $1, $2"
	sql -c 'SET client_min_messages = warning' \
		-c "CALL time_pairs('$1', '$2', '$3', \$q\$$4\$q\$, \$q\$$(scan_query "$2")\$q\$, ${5:-$pairs_per_kind})"
}

# record_run LABEL GRAPH CONTENDER QUERY: one run, in a connection of its own.
record_run() {
	sql -c "INSERT INTO runs (section, graph, contender, ms) SELECT '$1', '$2', '$3', ms FROM timed(\$q\$$4\$q\$)"
}

ask_first_calls() {
	local source target
	while IFS='|' read -r source target; do
		record_run 'near route, first call' "$1" grsp "SELECT sum(weight) FROM grsp_route('$1', $source, $target)"
		record_run 'near route, first call' "$1" scan "$(scan_query "$1")"
	done < <(sql -c "SELECT source, target FROM pairs WHERE graph = '$1' AND kind = 'near' AND n <= $rounds")
}

# Changes one weight in a hundred, up or down, but makes no negative cycle.
change_weights() {
	sql -c "UPDATE $1 SET cost = cost + make.draw(id, 34, 10000) - make.draw(id, 1, 10000) WHERE make.draw(id, 35, 100) = 0"
}

ask_peers() {
	local peer edges="'SELECT id, source, target, cost FROM $1'"
	for peer in pgr_dijkstra pgr_bdDijkstra; do
		sql -c "INSERT INTO runs (section, graph, contender, ms)
			SELECT 'far route', graph, '$peer', ms
			FROM pairs, timed(format(\$q\$SELECT sum(cost) FROM $peer($edges, %s, %s)\$q\$, source, target))
			WHERE graph = '$1' AND kind = 'far' AND n <= $rounds"
	done
}

# Building an index, and inserting a tenth as many rows again, beside a B-tree.
race_writes() {
	local round method timing='SELECT clock_timestamp() AS start \gset'

	say "  index: writes, $1"
	sql -c "CREATE TABLE written AS TABLE $1" -c 'VACUUM (FREEZE, ANALYZE) written'
	for ((round = 0; round < 3; round++)); do
		for method in btree grsp; do
			sql <<-SQL
				BEGIN;
				$timing
				CREATE INDEX ON written USING $method (source, target, cost);
				CALL note_time('build', '$1', '$method', :'start');
				COMMIT;
				CHECKPOINT;
				$timing
				INSERT INTO written SELECT * FROM $1 WHERE id % 10 = 0;
				CALL note_time('insert', '$1', '$method', :'start');
				DROP INDEX written_source_target_cost_idx;
				DELETE FROM written WHERE ctid >= format('(%s,1)', pg_relation_size('$1') / 8192)::tid;
				VACUUM written;
			SQL
		done
	done
	sql -c 'DROP TABLE written'
}

race_constraint() {
	local lower="UPDATE $1 SET cost = cost - make.draw(id, 36, (cost - make.climb(source, target))::bigint)"

	sql -c "CREATE INDEX $1_source ON $1 (source)" -c "CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON $1
		FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles()"
	ask 'guarded update' "$1" near "$lower WHERE source = %1\$s AND target = %1\$s + 1 RETURNING 0"
	sql -c "CALL time_trigger('guarded bulk update', '$1', \$q\$$lower WHERE id % 2 = 0\$q\$)" \
		-c "VACUUM $1" -c "DROP TRIGGER feasible ON $1"
}

pgbench_rate() { sed -n 's/^tps = \([0-9.]*\).*/\1/p' "$1"; }

# One client asks for routes, while another changes a hundred weights a second.
race_clients() {
	local side kind writer options=(--no-vacuum --protocol=prepared --time=10 --random-seed=1)

	side=$(sql -c "SELECT sqrt(max(source))::int FROM $1")
	printf '%s\n' "\\set s random(1, $side * ($side - 11))" "\\set t :s + 10 * $side + 10" >"$work/near.sql"
	printf '%s\n' "\\set s random(1, $side * $side)" "\\set t random(1, $side * $side)" >"$work/far.sql"
	printf '%s\n' "\\set s random(1, $side * $side)" "UPDATE $1 SET cost = 1 + floor(random() * 10000) + make.climb(source, target)
		WHERE source = :s AND target = source + 1" >"$work/write.sql"
	for kind in near far; do
		say "  index: clients, $kind"
		echo "SELECT sum(weight) FROM grsp_route('$1', :s::bigint, :t::bigint)" >>"$work/$kind.sql"
		for writer in false true; do
			echo 'tps = 0' >"$work/writes"
			if $writer; then pgbench "${options[@]}" --rate=100 --file="$work/write.sql" >"$work/writes" & fi
			pgbench "${options[@]}" --file="$work/$kind.sql" >"$work/routes"
			wait
			sql -c "INSERT INTO rates VALUES ('$kind', $writer, $(pgbench_rate "$work/routes"), $(pgbench_rate "$work/writes"))"
		done
		sql -c "VACUUM $1"
	done
}

section_index() {
	local graph pgrouting=true

	use_pgrouting || pgrouting=false
	begin_indexed

	for graph in grid_sparse grid_text grid_neg; do
		indexed_copy "$graph"
		ask 'near route' "$graph" near "$(route_query "$graph")"
		ask_first_calls "$graph"
	done
	indexed_copy rand_neg
	for graph in grid_neg rand_neg; do
		ask 'far route' "$graph" far "$(route_query "$graph")"
		ask 'all paths' "$graph" far "$(paths_query "$graph")" 21
		ask 'no cycle' "$graph" far "SELECT count(*) FROM grsp_negative_cycle('$graph')" 21
		race_writes "$graph"
	done
	ask 'ten near routes' grid_neg near "SELECT sum(weight) FROM grsp_routes('grid_neg', %s, %s, 10)" 31
	ask 'matrix of 2 by 2' grid_neg far "SELECT sum(distance) FROM grsp_distances('grid_neg', ARRAY[%1\$s, %1\$s + 1], ARRAY[%2\$s, %2\$s + 1])" 31

	indexed_copy grid
	ask 'small tree' grid far "SELECT count(*) FROM grsp_tree('grid', %s, max_distance => 30000)"
	[[ -z $roads_file ]] || indexed_copy roads public.roads
	for graph in grid "${roads[@]}"; do
		ask 'far route' "$graph" far "$(route_query "$graph")"
		! $pgrouting || ask_peers "$graph"
	done

	for graph in grid_sparse grid_text grid_neg; do
		[[ $graph == grid_neg ]] || sql -c "UPDATE $graph SET cost = cost + 1 WHERE make.draw(id, 35, 100) = 0"
		[[ $graph != grid_neg ]] || change_weights "$graph"
		ask 'near route, 1% changed' "$graph" near "$(route_query "$graph")"
	done
	ask 'far route, 1% changed' grid_neg far "$(route_query grid_neg)"
	sql -c 'VACUUM grid_neg'

	race_constraint grid_neg
	race_clients grid_neg

	end_indexed
}

# A near route, on grid_neg and on ten times as much.  The second time, the
# connection has the pages mapped.
section_index_scale() {
	local graph round

	begin_indexed
	indexed_copy grid_neg_x1 "make.grid_neg($scale)"
	indexed_copy grid_neg_x10 "make.grid_neg($scale * 10)"
	say "  index_scale"
	for ((round = 0; round < rounds; round++)); do
		for graph in grid_neg_x1 grid_neg_x10; do
			sql -c "INSERT INTO runs (section, graph, contender, ms)
				SELECT 'by size', graph, visit, ms
				FROM (SELECT * FROM unnest(ARRAY['first', 'second']) visit, pairs
					WHERE graph = '$graph' AND kind = 'near' ORDER BY visit, n) p,
					timed(format(\$q\$$(route_query "$graph")\$q\$, source, target))"
		done
	done
	end_indexed
}
