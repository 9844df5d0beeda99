# shellcheck shell=bash
# The custom scan on a connection's first statement, in a database of each
# version, and beside another extension's hooks.

build_module other_hooks

start_server custom_scan
use_server custom_scan
sql -c "CREATE EXTENSION grsp VERSION '0.1.0'" -c "$example_table"

query="SELECT distance FROM grsp_route('edges', 1, 4) WHERE step = 3"
plan=$'Custom Scan (grsp_route)\n  Filter: (step = 3)'
for change in 'RESET ALL' "ALTER EXTENSION grsp UPDATE TO '0.2.0'" 'ALTER EXTENSION grsp UPDATE'; do
	sql -c "$change" 2>/dev/null
	expect "$plan" "EXPLAIN (COSTS OFF) $query"
	expect 3 "$query"
done

other="LOAD '$work/other_hooks.so'"
for loads in "$other" "LOAD 'grsp'; $other"; do
	output=$(sql -c "$loads" -c "EXPLAIN (COSTS OFF) $query" -c "$query" 2>&1)
	for line in 'INFO:  planned grsp_route' 'INFO:  executed grsp_route' 'Custom Scan (grsp_route)' 3; do
		grep -qxF "$line" <<<"$output" || die "expected $line after $loads, in: $output"
	done
done

# Without planner support, nothing loads the library before the first plan is made.
sql -c "UPDATE pg_proc SET prosupport = 0 WHERE proname = 'grsp_route'"
expect 3 "$query"
[[ $(sql -c "$query" -c "EXPLAIN (COSTS OFF) $query") == 3$'\n'"$plan" ]]
