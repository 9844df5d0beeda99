# shellcheck shell=bash
# The constraint, group by group.  groups.sql is the report.

# make_projects NAME COUNT: so many projects, each with 40 links among 20 tasks.
# No two projects share a task, so that all the edges also make one graph.  The
# view NAME_plan joins the links to their project.
make_projects() {
	local trigger='CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE'

	make_table "$1" "(SELECT i AS id, 0 AS slack FROM make.upto($2)) p"
	make_table "$1_links" "(
		SELECT i AS id, i / 40 AS project, i / 40 * 20 + a AS source, i / 40 * 20 + b AS target,
		       10 * (a - b) + make.draw(i, 50, 10) AS cost
		FROM make.upto(40 * $2), LATERAL (SELECT i % 20, make.draw(i, 51, 20)) l (a, b)) l"
	sql -c "ALTER TABLE $1 ADD PRIMARY KEY (id); CREATE INDEX ON $1_links (project)" \
		-c "CREATE VIEW $1_plan AS SELECT project, source, target, cost + slack AS cost
			FROM $1_links JOIN $1 ON $1.id = project" \
		-c "$trigger ON $1_links FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('$1_links', 'project')" \
		-c "$trigger ON $1 FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('$1_plan', 'project', 'id')"
}

# race_projects EDGES TABLE ONE EVERY: the last two are SET clauses that write to
# one project, and to every project.
race_projects() {
	local update="WITH changed AS (UPDATE $2 SET %s) SELECT 0"
	local -a contenders=(scan "$(scan_query "$1")" 'one project' "${update/\%s/$3}")

	[[ $1 == *_x10_* ]] || contenders+=('every project' "${update/\%s/$4}"
		'one graph' "SELECT count(*) FROM grsp_negative_cycle('$1')")
	race "guarded groups" "$2" "${contenders[@]}"
}

section_groups() {
	local name count

	for name in projects projects_x10; do
		count="(30000 * $scale)::int"
		[[ $name == projects ]] || count="10 * $count"
		make_projects "$name" "$count"
		warm "${name}_links"
		race_projects "${name}_links" "${name}_links" 'cost = cost + 1 WHERE project = 7 AND id % 40 = 0' \
			'cost = cost + 1 WHERE id % 40 = 0'
		race_projects "${name}_plan" "$name" 'slack = slack + 1 WHERE id = 7' 'slack = slack + 1'
		everywhere sql -c "DROP VIEW IF EXISTS ${name}_plan" -c "DROP TABLE $name, ${name}_links"
	done
}
