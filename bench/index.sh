# shellcheck shell=bash
# The index: questions, writes, and clients.  pairs.sql times the questions, and
# index.sql is the report.  Each graph is a copy, so that no other section meets
# an index.

route_query() { echo "SELECT sum(weight) FROM grsp_route('$1', %1\$s, %2\$s)"; }

begin_indexed() {
	[[ -n $(sql -c "SELECT to_regclass('pairs')") ]] || sql -f "$top/bench/pairs.sql"
	everywhere sql -c 'CREATE SCHEMA indexed'
	export PGOPTIONS='-c search_path=indexed,public'
}

end_indexed() {
	everywhere sql -c 'SET client_min_messages = warning' -c 'DROP SCHEMA indexed CASCADE'
	unset PGOPTIONS
}

# record_run SERVER LABEL GRAPH CONTENDER QUERY [PAIR]: one run, in a connection of its own.
record_run() { sql -c "CALL record_run('$1', '$2', '$3', '$4', \$q\$$5\$q\$, ${6:-0})"; }

# indexed_copy GRAPH [EXPRESSION]: makes the table GRAPH in the schema "indexed".
indexed_copy() {
	local server made

	made=$(sql -c "SELECT 'public.$1' WHERE to_regclass('public.$1') IS NOT NULL")
	make_table "indexed.$1" "${2:-${made:-make.$1($scale)}}"
	for server in "${servers[@]}"; do
		record_run "$server" 'first build' "$1" grsp "CREATE INDEX $1_grsp ON $1 USING grsp (source, target, cost); SELECT 0"
	done
	sql -c "INSERT INTO sizes SELECT '$1', pg_relation_size('$1'), pg_relation_size('$1_grsp') EXCEPT TABLE sizes" \
		-c "CALL add_pairs('$1', $pairs_per_kind)"
	everywhere sql -c CHECKPOINT
	warm "$1" "$1_grsp"
}

# ask LABEL GRAPH KIND QUERY [COUNT]: the caller may set time_pairs' check_every and settings.
ask() {
	say "  $1, $2"
	sql -c 'SET client_min_messages = warning' \
		-c "CALL time_pairs('$1', '$2', '$3', \$q\$$4\$q\$, \$q\$$(scan_query "$2")\$q\$, ${5:-$pairs_per_kind},
			$limit, ${check_every:-30}, '${settings:-}')"
}

ask_first_calls() {
	local n source target server
	while IFS='|' read -r n source target; do
		for server in $(in_turn "$n"); do
			record_run "$server" 'near route, first call' "$1" grsp "SELECT sum(weight) FROM grsp_route('$1', $source, $target)" "$n"
		done
		record_run bench 'near route, first call' "$1" scan "$(scan_query "$1")"
	done < <(sql -c "SELECT n, source, target FROM pairs WHERE graph = '$1' AND kind = 'near' AND n <= $rounds")
}

# Changes one weight in a hundred, up or down, but makes no negative cycle.
change_weights() {
	everywhere sql -c "UPDATE $1 SET cost = cost + make.draw(id, 34, 10000) - make.draw(id, 1, 10000) WHERE make.draw(id, 35, 100) = 0"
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
	local round method server

	say "  writes, $1"
	everywhere sql -c "CREATE TABLE written AS TABLE $1" -c 'VACUUM (FREEZE, ANALYZE) written'
	for ((round = 0; round < 3 && round < rounds; round++)); do
		for method in btree grsp; do
			for server in $(in_turn "$round"); do
				[[ $server == bench || $method == grsp ]] || continue
				record_run "$server" build "$1" "$method" "CREATE INDEX ON written USING $method (source, target, cost); SELECT 0"
				on "$server" sql -c CHECKPOINT
				record_run "$server" insert "$1" "$method" "INSERT INTO written SELECT * FROM $1 WHERE id % 10 = 0; SELECT 0"
				on "$server" sql -c 'DROP INDEX written_source_target_cost_idx' \
					-c "DELETE FROM written WHERE ctid >= format('(%s,1)', pg_relation_size('$1') / 8192)::tid" -c 'VACUUM written'
			done
		done
	done
	everywhere sql -c 'DROP TABLE written'
}

race_constraint() {
	local lower="UPDATE $1 SET cost = cost - make.draw(id, 36, (cost - make.climb(source, target))::bigint)"

	everywhere sql -c "CREATE INDEX $1_source ON $1 (source)" -c "CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON $1
		FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles()"
	check_every=0 ask 'guarded update' "$1" near "$lower WHERE source = %1\$s AND target = %1\$s + 1 RETURNING 0"
	sql -c "CALL time_trigger('guarded bulk update', '$1', \$q\$$lower WHERE id % 2 = 0\$q\$)"
	[[ -z $baseline ]] || record_run baseline 'guarded bulk update' "$1" statement "$lower WHERE id % 2 = 0; SELECT NULL"
	everywhere sql -c "VACUUM $1" -c "DROP TRIGGER feasible ON $1"
}

pgbench_rate() { sed -n 's/^tps = \([0-9.]*\).*/\1/p' "$1"; }

# One client asks for routes, while another changes a hundred weights a second.
race_clients() {
	local side kind writer server
	local options=(--no-vacuum --protocol=prepared --time=$(((rounds < 7 ? 2 : 10) / ${#servers[@]})) --random-seed=1)

	side=$(sql -c "SELECT sqrt(max(source))::int FROM $1")
	printf '%s\n' "\\set s random(1, $side * ($side - 11))" "\\set t :s + 10 * $side + 10" >"$work/near.sql"
	printf '%s\n' "\\set s random(1, $side * $side)" "\\set t random(1, $side * $side)" >"$work/far.sql"
	printf '%s\n' "\\set s random(1, $side * $side)" "UPDATE $1 SET cost = 1 + floor(random() * 10000) + make.climb(source, target)
		WHERE source = :s AND target = source + 1" >"$work/write.sql"
	for kind in near far; do
		say "  index: clients, $kind"
		echo "SELECT sum(weight) FROM grsp_route('$1', :s::bigint, :t::bigint)" >>"$work/$kind.sql"
		for writer in false true; do
			for server in "${servers[@]}"; do
				echo 'tps = 0' >"$work/writes"
				if $writer; then on "$server" pgbench "${options[@]}" --rate=100 --file="$work/write.sql" >"$work/writes" & fi
				on "$server" pgbench "${options[@]}" --file="$work/$kind.sql" >"$work/routes"
				wait
				sql -c "INSERT INTO rates
					VALUES ('$server', '$kind', $writer, $(pgbench_rate "$work/routes"), $(pgbench_rate "$work/writes"))"
			done
		done
		everywhere sql -c "VACUUM $1"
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
	[[ -z $roads_file ]] || indexed_copy roads
	for graph in grid "${roads[@]}"; do
		ask 'far route' "$graph" far "$(route_query "$graph")"
		! $pgrouting || ask_peers "$graph"
	done

	for graph in grid_sparse grid_text grid_neg; do
		[[ $graph == grid_neg ]] || everywhere sql -c "UPDATE $graph SET cost = cost + 1 WHERE make.draw(id, 35, 100) = 0"
		[[ $graph != grid_neg ]] || change_weights "$graph"
		ask 'near route, 1% changed' "$graph" near "$(route_query "$graph")"
	done
	ask 'far route, 1% changed' grid_neg far "$(route_query grid_neg)"
	everywhere sql -c 'VACUUM grid_neg'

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
