# shellcheck shell=bash
# Edges from a query, and from an array for each group.  loads.sql is the report.

# Queries that the page loader runs, and one that it leaves to the executor.
race_queries() {
	local name
	local -A edges=(
		[where]='SELECT source, target, cost FROM grid WHERE cost < 9990'
		[expression]='SELECT source, target, 2 * cost FROM grid'
		[both]='SELECT source, target, 2 * cost FROM grid WHERE cost < 9990'
		[executor]='SELECT source, target, cost FROM grid LIMIT 1e9')

	make_table grid
	for name in where expression both executor; do
		race "query $name" grid grsp "SELECT sum(distance) FROM grsp_paths('${edges[$name]}', 1)" scan "$(scan_query grid)"
	done
}

# race_groups TABLE SOURCE: grsp_paths for each value of "grp", against building the arrays alone.
race_groups() {
	local groups="(SELECT array_agg(e) AS edges, $2 AS origin FROM $1 e GROUP BY grp) g"

	race groups "$1" rows "SELECT sum(distance) FROM $groups, grsp_paths(edges, origin)" \
		scan "SELECT sum(cardinality(edges) + origin) FROM $groups"
}

load_bounds() {
	sql -c 'CREATE TABLE bounds (grp int, earlier int, later int, low float8, high float8)' \
		-c 'COPY bounds FROM STDIN CSV HEADER' <"$temporal_file"
}

section_loads() {
	race_queries

	# 5,000 projects of 40 tasks.  Each task but the first follows two earlier ones.
	make_table project_links '(
		SELECT 1 + i / 78 AS grp, task - 1 - make.draw(i, 50, least(task - 1, 8)) AS source, task AS target,
			-1 - make.draw(i, 51, 9) AS cost
		FROM generate_series(0, 5000 * 78 - 1) i, LATERAL (SELECT 2 + i % 78 / 2) t (task)) l'
	race_groups project_links 1

	[[ -n $temporal_file ]] || return 0
	everywhere load_bounds
	make_table temporal '(
		SELECT grp, earlier AS source, later AS target, high AS cost FROM bounds
		UNION ALL SELECT grp, later, earlier, -low FROM bounds) b'
	race_groups temporal 'max(source)'
}
