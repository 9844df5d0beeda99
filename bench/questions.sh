# shellcheck shell=bash
# Alternative routes, short negative cycles and a guarded plan.  questions.sql is the report.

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
	local join=()

	! $peers || join=(join "$(self_join_query "$1")")
	race cycles "$1" grsp "SELECT sum(total) FROM grsp_negative_cycles('$1', 3, NULL::bigint) WHERE step = 1" "${join[@]}"

	# The join answers another question here, and under that name is not compared.
	! $peers || join[0]=scan
	race best_cycles "$1" grsp "SELECT sum(total) FROM grsp_negative_cycles('$1', 5, NULL::bigint, 10) WHERE step = 1" "${join[@]}"
}

# The best conversion in up to four trades, against the best cycle through the same currency.
race_conversion() {
	rounds=$((3 * rounds)) race conversion "$1" grsp "SELECT sum(weight) FROM grsp_bounded_routes('$1', 1, 2, 4)" \
		scan "SELECT sum(weight) FROM grsp_negative_cycles('$1', 4, 1::bigint, 1)"
}

# A change to one of 10,000 links under the constraint on a view, against one check
# of that view.  A link in four limits the wait.  Task i can start at time 10 i.
race_guard() {
	local change='UPDATE links SET lag = 1 - lag WHERE id = 5000 RETURNING 0' table

	make_table tasks '(SELECT i AS id, 1 + make.draw(i, 45, 9) AS duration FROM make.upto(3400)) t'
	make_table links '(
		SELECT i AS id, later - gap AS earlier, later, 0 AS lag, CASE WHEN i % 4 = 0 THEN 10 * gap + make.draw(i, 46, 100) END AS most
		FROM make.upto(10000), LATERAL (SELECT 51 + i / 3, 1 + make.draw(i, 47, 50)) l (later, gap)) l'
	sql -c 'ALTER TABLE tasks ADD PRIMARY KEY (id); ALTER TABLE links ADD PRIMARY KEY (id)' -c 'CREATE VIEW plan AS
		SELECT earlier AS source, later AS target, -(duration + lag) AS cost FROM links JOIN tasks ON tasks.id = earlier
		UNION ALL SELECT later, earlier, most FROM links WHERE most IS NOT NULL'
	for table in tasks links; do
		sql -c "CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON $table
			FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan')"
	done
	if ! sql -c "$change" >/dev/null; then
		say "  the constraint does not take a view, and is left out"
		return
	fi
	rounds=$((5 * rounds)) race plan links check "SELECT count(*) FROM grsp_negative_cycle('plan')" guarded "$change"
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
		if has_function grsp_bounded_routes; then race_conversion "$table"; fi
	done
	race_guard
}
