# shellcheck shell=bash
# The index on ny_neg under writes, and in calls that it could make slower.
# writes.sql is the report.

fresh_ny_neg() {
	sql -c 'SET client_min_messages = warning' -c 'DROP TABLE IF EXISTS indexed.ny_neg' \
		-c "CREATE TABLE indexed.ny_neg AS SELECT id, source, target, cost::${1:-int} FROM public.ny_neg" \
		-c 'ALTER TABLE ny_neg ADD PRIMARY KEY (id)' -c 'VACUUM (FREEZE, ANALYZE) ny_neg' \
		-c 'CREATE INDEX ny_neg_grsp ON ny_neg USING grsp (source, target, cost)' -c CHECKPOINT
}

# far_routes SECONDS CLIENTS [SETTING]: prints the routes a second.
far_routes() {
	printf '%s\n' '\set s random(1, 264346)' '\set t random(1, 264346)' \
		"SELECT sum(weight) FROM grsp_route('ny_neg', :s::bigint, :t::bigint)" >"$work/far.sql"
	PGOPTIONS="$PGOPTIONS ${3:+-c $3}" pgbench --no-vacuum --time="$1" --client="$2" \
		--file="$work/far.sql" >"$work/routes"
	pgbench_rate "$work/routes"
}

set_autovacuum() {
	sql -c "ALTER SYSTEM SET autovacuum = $1" -c 'ALTER SYSTEM SET autovacuum_naptime = 5' \
		-c 'SELECT FROM pg_reload_conf()' >/dev/null
}

# time_recovery CHANGE TYPE STATEMENTS: one client asks for far routes after the
# statements, until autovacuum has merged or a minute has passed.
time_recovery() {
	local start slow

	say "  writes: $1"
	fresh_ny_neg "$2"
	set_autovacuum on
	# The rows of the new table have made it due for ANALYZE.
	sleep 1
	sql -c 'VACUUM ANALYZE ny_neg' -c "$3"
	start=$SECONDS
	slow=$(far_routes 1 1)
	while [[ $(sql -c "SELECT pending FROM grsp_index('ny_neg')") != 0 ]] && ((SECONDS < start + 60)); do
		far_routes 1 1 >/dev/null
	done
	set_autovacuum off
	sql -c "INSERT INTO recoveries VALUES ('$1', $slow, $((SECONDS - start)), $(far_routes 1 1))"
}

# Thirty new connections begin 14,000 entries behind, and a thousand weights change a second,
# twenty in a statement.
race_busy_clients() {
	local change='SET cost = cost + (cost - make.ny_climb(source, target))' seconds=$((rounds < 7 ? 5 : 20)) index routes

	printf '%s\n' '\set id random(1, 36692)' '\set percent random(-50, 50)' \
		"UPDATE ny_neg $change * :percent / 100 WHERE id = ANY (ARRAY(SELECT generate_series(:id, 733840, 36692)))" >"$work/write.sql"
	for index in on off; do
		say "  writes: thirty clients, index $index"
		fresh_ny_neg
		sql -c "UPDATE ny_neg $change * (make.draw(id, 34, 101) - 50) / 100 WHERE make.draw(id, 35, 733846) < 14000"
		pgbench --no-vacuum --random-seed=1 --time=$seconds --rate=50 --client=4 --file="$work/write.sql" >"$work/writes" &
		routes=$(far_routes $seconds 30 "grsp.enable_index=$index")
		wait
		sql -c "INSERT INTO busy_rates VALUES ('$index', $routes, 20 * $(pgbench_rate "$work/writes"))"
	done
}

section_writes() {
	[[ -n $new_york_file ]] || die 'the section "writes" needs --new-york'
	make_table ny_neg
	begin_indexed
	sql -c 'CREATE TABLE public.recoveries (change text, slow float8, seconds int, merged float8)' \
		-c 'CREATE TABLE public.busy_rates (index bool, routes float8, writes float8)'

	indexed_copy ny_neg
	check_every=1 ask 'writes: whole tree with edge ids' ny_neg far \
		"SELECT sum(distance) + 0 * count(edge) FROM grsp_tree('ny_neg', %s)" "$rounds"
	check_every=0 ask 'writes: 300 far routes under LATERAL' ny_neg far "SELECT sum(weight) FROM generate_series(1, 300) i,
		grsp_route('ny_neg', 1 + (%s + 7919 * i) %% 264346, 1 + (%s + 104729 * i) %% 264346)" "$rounds"

	time_recovery 'one height' int 'UPDATE ny_neg SET cost = cost + CASE source WHEN 100000 THEN -5000 ELSE 5000 END
		WHERE 100000 IN (source, target)'
	time_recovery 'a decimal place' numeric 'UPDATE ny_neg SET cost = cost + 0.5 WHERE id = 1000'
	time_recovery '40 far roads, rolled back' int 'BEGIN; INSERT INTO ny_neg
		SELECT -i, s, t, 1000 + make.ny_climb(s, t) FROM generate_series(1, 40) i,
			LATERAL (SELECT 1 + make.draw(i, 45, 264346)::int, 1 + make.draw(i, 46, 264346)::int) e (s, t); ROLLBACK'
	race_busy_clients
	end_indexed
}
