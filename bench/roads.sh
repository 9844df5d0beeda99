# shellcheck shell=bash
# Real roads: the networks of networks.sql, mostly with the index.  roads.sql is the report.

load_new_york() {
	sql -c 'CREATE TABLE ny_file (id serial, source int, target int, cost int)'
	gzip -dcf <"$new_york_file" | sql -c 'COPY ny_file (source, target, cost) FROM STDIN CSV HEADER'
	sql -c 'VACUUM ANALYZE ny_file' -f "$top/bench/networks.sql"
}

# ask_route LABEL GRAPH KIND [CONDITION]
ask_route() { ask "$1" "$2" "$3" "$(route_query "${4:+SELECT * FROM }$2${4:+ WHERE $4}")"; }

ask_near_routes() {
	ask_route 'roads: near route' ny_neg near
	ask_route 'roads: near route, filter' ny_neg near 'lot >= 1'
	everywhere sql -c 'CREATE TABLE closed AS SELECT id FROM ny_neg ORDER BY make.draw(id, 41, 1 << 30), id LIMIT 100' \
		-c 'ANALYZE closed'
	ask_route 'roads: near route, 100 closed' ny_neg near 'id NOT IN (TABLE closed)'

	everywhere sql -c 'CREATE ROLE driver; GRANT USAGE ON SCHEMA indexed TO driver; GRANT SELECT ON ny_neg TO driver' \
		-c 'CREATE POLICY open ON ny_neg USING (lot >= 1); ALTER TABLE ny_neg ENABLE ROW LEVEL SECURITY'
	settings='SET ROLE driver' ask_route 'roads: near route, row security' ny_neg near
	everywhere sql -c 'ALTER TABLE ny_neg DISABLE ROW LEVEL SECURITY; DROP OWNED BY driver; DROP ROLE driver'
}

# matrix_ends GRAPH SIZE: a size is N for a square, or SOURCESxTARGETS.
matrix_ends() { echo "$(random_nodes "$1" 10 "${2%x*}"), $(random_nodes "$1" 11 "${2#*x}")"; }

# ask_matrix GRAPH SIZE [REMARK [CONDITION]]
ask_matrix() {
	ask "roads: ${2%x*} by ${2#*x}${3:+, $3}" "$1" far \
		"SELECT sum(distance) FROM grsp_distances('${4:+SELECT * FROM }$1${4:+ WHERE $4}', $(matrix_ends "$1" "$2"))" "$rounds"
}

# The sizes of matrix among which the slowest is sought.
matrix_sizes=(5 7 10 25 100)

ask_matrix_unindexed() { settings='SET grsp.enable_index = off' check_every=0 ask_matrix "$@" 'no index'; }

# ask_matrix_of_pgrouting GRAPH SIZE
ask_matrix_of_pgrouting() {
	PGOPTIONS='' use_pgrouting || return 0
	sql -c "CALL record_run('bench', 'roads: $2 by $2', '$1', 'pgr_dijkstraCost', \$q\$SELECT sum(agg_cost)
		FROM pgr_dijkstraCost('SELECT id, source, target, cost FROM $1', $(matrix_ends "$1" "$2"))\$q\$, pair => 1)"
}

# ask_nearest K TARGETS [REMARK]
ask_nearest() {
	ask "roads: the nearest $1 of $2${3:+, $3}" ny_neg far \
		"SELECT sum(distance) FROM grsp_nearest('ny_neg', ARRAY[%s], $(random_nodes ny_neg 12 "$2"), $1)"
}

# One in 300 of the turns that are not U-turns is banned.
ask_turn_routes() {
	local query="SELECT sum(weight) FROM grsp_turn_route('ny_neg', 'ny_turns', %s, %s)"

	everywhere sql -c 'CREATE TABLE ny_turns AS SELECT ARRAY[a.id, b.id] AS path
		FROM ny_neg a JOIN ny_neg b ON b.source = a.target AND b.target <> a.source
		WHERE make.draw(a.id * 1000003::bigint + b.id, 5, 300) = 0' -c 'VACUUM ANALYZE ny_turns'
	ask 'roads: near route, turns' ny_neg near "$query"
	ask 'roads: far route, turns' ny_neg far "$query"
	settings='SET grsp.enable_index = off' check_every=0 ask 'roads: far route, turns, no index' ny_neg far "$query" 31
}

# ask_after CHANGE STATEMENT: routes after the statement, with no VACUUM.  Each
# change meets a fresh index.
ask_after() {
	local size

	everywhere sql -c "$2"
	ask_route "roads: far route, $1" ny_neg far
	ask_route "roads: near route, $1" ny_neg near
	case $1 in
	'100 lowered') ask_matrix ny_neg 100 "$1" ;;
	'0.1% raised')
		for size in "${matrix_sizes[@]}"; do ask_matrix ny_neg "$size" "$1"; done
		! has_function grsp_nearest || ask_nearest 5 2000 "$1"
		;;
	esac
	everywhere sql -c 'TRUNCATE ny_neg; DROP INDEX ny_neg_grsp' -c 'INSERT INTO ny_neg TABLE public.ny_neg' \
		-c 'VACUUM (FREEZE, ANALYZE) ny_neg' -c 'CREATE INDEX ny_neg_grsp ON ny_neg USING grsp (source, target, cost)' -c CHECKPOINT
	warm ny_neg ny_neg_grsp
}

# The methods on a map with a depot, whose links are near in cost or far.
compare_on_depots() {
	local links cost

	for links in 300 2000 5000; do
		for cost in near:100000 far:90000000; do
			make_table "depot_${links}_${cost%:*}" "make.ny_depot($links, ${cost#*:})"
			compare_methods "depot_${links}_${cost%:*}"
		done
	done
}

section_roads() {
	# A weight less its climb is a length.  While no length is negative, no cycle is.
	local length='(cost - make.ny_climb(source, target))' size

	make_table ny_neg
	if has_function grsp_range; then
		race 'roads: whole range' ny_neg grsp_range "SELECT count(*) FROM grsp_range('ny_neg', 1, 1e9, 1e9)" \
			grsp_tree "SELECT count(*) FROM grsp_tree('ny_neg', 1)"
	fi

	compare_on_depots

	begin_indexed
	indexed_copy ny_neg
	ask_near_routes
	ask_route 'roads: far route' ny_neg far
	ask_route 'roads: far route, filter' ny_neg far 'lot >= 1'
	ask 'roads: ten routes' ny_neg far "SELECT sum(weight) FROM grsp_routes('ny_neg', %s, %s, 10)" 31
	if has_function grsp_range; then
		ask 'roads: small range' ny_neg far "SELECT count(*) FROM grsp_range('ny_neg', %s, 20000, 24000)"
	fi
	! has_function grsp_nearest || ask_nearest 1 20
	! has_function grsp_turn_route || ask_turn_routes
	for size in "${matrix_sizes[@]}"; do
		ask_matrix ny_neg "$size"
		ask_matrix ny_neg "$size" filter 'lot >= 1'
		ask_matrix_unindexed ny_neg "$size"
	done
	for size in 1000 1500x1 1x1500; do
		ask_matrix_unindexed ny_neg "$size"
	done
	ask_after '0.1% raised' 'UPDATE ny_neg SET cost = cost + 500 WHERE make.draw(id, 43, 1000) = 0'
	ask_after '100 lowered' "UPDATE ny_neg SET cost = cost - $length / 2
		WHERE id IN (SELECT id FROM ny_neg ORDER BY make.draw(id, 42, 1 << 30), id LIMIT 100)"
	ask_after '1% changed' "UPDATE ny_neg SET cost = cost + $length * (make.draw(id, 34, 101) - 50) / 100
		WHERE make.draw(id, 35, 100) = 0"
	ask_after '1,000 new roads' 'INSERT INTO ny_neg SELECT * FROM make.ny_bypasses(1000)'

	indexed_copy ny
	ask_matrix ny 100
	ask_matrix_unindexed ny 100
	ask_matrix_of_pgrouting ny 100
	race_writes ny

	indexed_copy depot_2000_far
	ask_route 'roads: far route' depot_2000_far far

	indexed_copy ny9
	check_every=100 ask_route 'roads: far route' ny9 far
	end_indexed
}
