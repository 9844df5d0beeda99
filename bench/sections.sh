# shellcheck shell=bash
# The sections of the benchmark.  Each fills the tables of harness.sql.

ordinary=(grid grid_neg rand rand_neg dag_neg grid_sparse)
picky=(long_paths long_paths_neg schedule noisy_ladder)
variants=(grid_skewed shortcuts dense dag_loops schedule_deep noisy_hub)
hard=(chain path_hub ladder_hub path_hub_cyclic)

is_positive() { [[ $(sql -c "SELECT min(cost) >= 0 FROM $1") == t ]]; }

# pgRouting's library and scripts, and PostGIS's, into the private server.
use_pgrouting() {
	local major directory

	$peers || return 1
	major=$(($(sql -c 'SHOW server_version_num') / 10000))
	[[ -z $(sql -c "SELECT 1 FROM pg_extension WHERE extname = 'pgrouting'") ]] || return 0
	install_packages "postgresql-$major-pgrouting" || true
	for directory in "pkglibdir:/usr/lib/postgresql/$major/lib:" "sharedir:/usr/share/postgresql/$major:extension"; do
		IFS=: read -r option from below <<<"$directory"
		cp -L "$from/$below"/*{pgrouting,postgis}* "$work/root$("$PG_CONFIG" "--$option")/$below" 2>/dev/null || true
	done
	sql -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION pgrouting CASCADE' 2>/dev/null ||
		{ say "  pgRouting cannot be installed, and is left out"; return 1; }
}

# The whole query, against the bare scan and against the peers in the server.
section_server() {
	local table origin edges last contenders pgrouting=true

	use_pgrouting || pgrouting=false
	for table in "${ordinary[@]}" grid_text grid_numeric "${picky[@]}" "${roads[@]}" "${new_york[@]}"; do
		make_table "$table"
		origin=$(source_of "$table")
		contenders=(grsp "$(paths_query "$table")" scan "$(scan_query "$table")")
		! $peers || contenders+=(plpgsql "SELECT plpgsql_bellman_ford('$table', $origin)")
		if $pgrouting && is_positive "$table"; then
			edges="'SELECT 1 AS id, source, target, cost FROM $table'"
			last=$(sql -c "SELECT max(node) FROM grsp_paths('$table', $origin)")
			contenders+=(
				pgr_drivingDistance "SELECT sum(agg_cost) FROM pgr_drivingDistance($edges, $origin, 1e300)"
				"grsp_route (one target)" "SELECT max(distance) FROM grsp_route('$table', $origin, $last)"
				"pgr_bellmanFord (one target)" "SELECT max(agg_cost) FROM pgr_bellmanFord($edges, $origin, $last)")
		fi
		race server "$table" "${contenders[@]}"
		explain server "$table" auto
	done
}

# The hard shapes and a negative cycle, against grid_neg's query.
section_cliffs() {
	local table seed

	make_table grid_neg
	for table in "${hard[@]}" grid_cycle; do
		make_table "$table"
		race cliffs "$table" grsp "$(paths_query "$table")" scan "$(paths_query grid_neg)"
		[[ $table != grid_cycle ]] || continue
		for seed in 1 2; do
			make_table "${table}_$seed" "make.shuffled('$table', $seed)"
			race cliffs "${table}_$seed" grsp "$(paths_query "${table}_$seed")" scan "$(paths_query grid_neg)"
			everywhere sql -c "DROP TABLE ${table}_$seed"
		done
	done
}

# The solver alone, against the libraries.
section_solver() {
	local table

	install_packages g++ liblemon-dev libboost-graph-dev libigraph-dev pkg-config ||
		say "  this needs g++ and the development files of LEMON, Boost Graph and igraph"
	quietly make -s -C "$top/bench/solver" -j 2 OUT="$work/solver"
	for table in "${ordinary[@]}" "${roads[@]}" "${hard[@]}" grid_cycle; do
		make_table "$table"
		say "  solver: $table"
		sql -c "COPY (SELECT source, target, cost FROM $table) TO STDOUT" >"$work/edges"
		# Every contender gets huge pages, as grsp does in the server.
		GLIBC_TUNABLES=glibc.malloc.hugetlb=1 "$work/solver/race" "$(source_of "$table")" "$rounds" "$limit" \
			<"$work/edges" | sed "s/^/solver,$table,/" |
			sql -c 'COPY runs (section, graph, contender, ms, answer) FROM STDIN CSV'
	done
}

# compare_methods TABLE: a method is over the limit once it has taken at least
# five times as long to solve as "auto".  Those that come near it then take turns.
compare_methods() {
	local method enough near round

	warm "$1"
	say "  paper: $1"
	explain paper "$1" auto 1
	enough=$(sql -c "SELECT least($limit, 1 + ceil(max(load_ms + 5 * solve_ms) / 1000))
		FROM efforts WHERE (section, graph) = ('paper', '$1')")
	for method in topological_scan bellman_ford pape two_queue dijkstra; do
		limit=$enough explain paper "$1" "$method" 1
	done
	near=$(sql -c "SELECT setting FROM efforts e WHERE (section, graph) = ('paper', '$1') AND solve_ms <= 2.5 *
		(SELECT solve_ms FROM efforts WHERE (section, graph, setting) = ('paper', '$1', 'auto')) ORDER BY n")
	for ((round = 1; round < rounds; round++)); do
		for method in $near; do
			explain_statement paper "$1" "$method"
		done
	done | sql
}

# Goldberg and Radzik's claim: scans and times for each method.
section_paper() {
	local table

	for table in "${ordinary[@]:0:5}" "${picky[@]}" "${variants[@]}" "${roads[@]}" "${hard[@]}"; do
		make_table "$table"
		compare_methods "$table"
		[[ $table != roads ]] || continue
		make_table "${table}_shuffled" "make.shuffled('$table', 1)"
		compare_methods "${table}_shuffled"
		everywhere sql -c "DROP TABLE ${table}_shuffled"
	done
}

# 100 sources by 100 targets, at a tenth of the size.
section_matrix() {
	local graph table sources targets contenders pgrouting=true

	use_pgrouting || pgrouting=false
	for graph in grid_neg grid; do
		table=small_$graph
		make_table "$table" "make.$graph($scale / 10.0)"
		sources=$(random_nodes "$table" 10 100)
		targets=$(random_nodes "$table" 11 100)
		# Trailing blanks make each call's "edges" differ, and so reload.
		contenders=(
			grsp_distances "SELECT sum(distance) FROM grsp_distances('$table', $sources, $targets)"
			LATERAL "SELECT sum(distance) FROM unnest($sources) s, grsp_paths('$table', s) WHERE node = ANY ($targets)"
			"100 calls" "SELECT sum(distance) FROM unnest($sources) WITH ORDINALITY s (s, i),
				grsp_paths('$table' || repeat(' ', i::int), s) WHERE node = ANY ($targets)")
		if $pgrouting && is_positive "$table"; then
			contenders+=(pgr_dijkstraCost
				"SELECT sum(agg_cost) FROM pgr_dijkstraCost('SELECT id, source, target, cost FROM $table', $sources, $targets)")
		fi
		race matrix "$table" "${contenders[@]}"
	done
}

# sweep TABLE METHOD CALL: times out at 20 points of the call, or of its first
# three seconds, and records how late each error came.
sweep() {
	local query="SELECT count(*) FROM $3" whole step

	whole=$(PGOPTIONS="-c grsp.algorithm=$2 -c statement_timeout=3s" \
		psql -XqAt -c "SELECT ms::int FROM timed(\$q\$$query\$q\$)" 2>/dev/null) || whole=3000
	for ((step = 1; step <= 20; step += whole < 3000 ? 1 : 5)); do
		printf '%s\n' "\\echo timeout $((whole * step / 21 + 1))" \
			"SET statement_timeout = $((whole * step / 21 + 1));" '\timing on' "$query;" '\timing off'
	done | PGOPTIONS="-c grsp.algorithm=$2" psql -XqAt 2>/dev/null |
		awk -v OFS=, -v table="$1" -v call="${3%%(*}" \
			'$1 == "timeout" { due = $2 } $1 == "Time:" && $2 > due { print "cancel", table, call, $2 - due }' |
		sql -c 'COPY runs (section, graph, contender, ms) FROM STDIN CSV'
}

# How long a statement_timeout takes to act, in every function and method.
section_cancel() {
	local table method call

	for table in rand grid_sparse path_hub_cyclic grid_cycle; do
		make_table "$table"
		warm "$table"
		say "  cancel: $table"
		for method in auto topological_scan bellman_ford pape two_queue dijkstra; do
			sweep "$table" "$method" "grsp_paths('$table', 1, 'out', 'unbounded')"
		done
		for call in "grsp_route('$table', 1, $(sql -c "SELECT max(target) FROM $table"))" \
			"grsp_negative_cycle('$table')" "grsp_explain('$table', 1)" \
			"grsp_distances('$table', ARRAY(SELECT source FROM $table LIMIT 20), ARRAY[1::bigint])"; do
			sweep "$table" auto "$call"
		done
	done
}

# grow GRAPH FACTOR: the graph at the usual scale and at so many times that.
grow() {
	local table
	make_table "$1"
	make_table "$1_x$2" "make.$1($scale * $2)"
	for table in "$1" "$1_x$2"; do
		limit=600 rounds=3 race scale "$table" grsp "$(paths_query "$table")" scan "$(scan_query "$table")"
		limit=600 explain scale "$table" auto
	done
	everywhere sql -c "DROP TABLE $1_x$2"
}

section_scale() {
	local graph
	for graph in "${ordinary[@]}"; do
		grow "$graph" 10
	done
}

section_huge() { grow rand_neg 50; }
