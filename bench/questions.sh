# shellcheck shell=bash
# Alternative routes and short negative cycles.  questions.sql is the report.

# make_market TABLE ERROR: all pairs of 200 currencies, with a fee of 0.1% and
# rates that are off by up to ERROR.  The higher that is, the more cycles gain.
make_market() {
	make_table "$1" "(
		SELECT a * 1000 + b AS id, a AS source, b AS target,
			-ln(exp((make.draw(b, 20, 10000) - make.draw(a, 20, 10000)) / 1000.0::float8) * 0.999 *
				(1 + $2 * (make.draw(a * 1000 + b, 21, 2000001) / 1e6::float8 - 1))) AS cost
		FROM generate_series(1::bigint, 200) a, generate_series(1::bigint, 200) b WHERE a <> b) market"
}

# What one writes without an extension.  A market has no self-loops.
self_join_query() {
	echo "SELECT sum(total) FROM (
		SELECT x.cost + y.cost FROM $1 x JOIN $1 y ON (y.source, y.target) = (x.target, x.source)
		WHERE x.source < y.source
		UNION ALL
		SELECT x.cost + y.cost + z.cost
		FROM $1 x JOIN $1 y ON y.source = x.target JOIN $1 z ON (z.source, z.target) = (y.target, x.source)
		WHERE x.source < x.target AND z.target < z.source) cycles (total) WHERE total < 0"
}

# Ten routes from the first node to the one farthest from it.
race_routes() {
	local origin last contenders

	origin=$(source_of "$1")
	last=$(sql -c "SELECT node FROM grsp_paths('$1', $origin) ORDER BY distance DESC, node LIMIT 1")
	contenders=(grsp "SELECT sum(distance) FROM grsp_routes('$1', $origin, $last, 10) WHERE node = $last"
		scan "$(scan_query "$1")")
	if use_pgrouting; then
		contenders+=(pgr_KSP "SELECT sum(agg_cost)
			FROM pgr_KSP('SELECT id, source, target, cost FROM $1', $origin, $last, 10) WHERE node = $last")
	fi
	race routes "$1" "${contenders[@]}"
}

race_cycles() {
	race cycles "$1" \
		grsp "SELECT sum(total) FROM grsp_negative_cycles('$1', 3, NULL::bigint) WHERE step = 1" \
		join "$(self_join_query "$1")"

	# The join answers another question here, and under that name is not compared.
	race best_cycles "$1" \
		grsp "SELECT sum(total) FROM grsp_negative_cycles('$1', 5, NULL::bigint, 10) WHERE step = 1" \
		scan "$(self_join_query "$1")"
}

section_questions() {
	local table

	make_table tiny_grid "make.grid($scale / 50.0)"
	for table in tiny_grid "${roads[@]}"; do
		race_routes "$table"
	done

	make_market market 0.0011
	make_market wild_market 0.002
	for table in market wild_market; do
		race_cycles "$table"
	done
}
