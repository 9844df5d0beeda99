# shellcheck shell=bash
# What the tests in test/server share.  Each is sourced in a subshell of
# scripts/test, and fails at its first failing command.

# shellcheck disable=SC2034
example_table='CREATE TABLE edges (id, source, target, weight) AS
	VALUES (11, 1, 2, 4::float8), (12, 1, 3, 5), (13, 3, 2, -3), (14, 2, 4, 1)'

# expect ANSWER QUERY
expect() {
	local answer
	answer=$(sql -c "$2")
	[[ $answer == "$1" ]] || die "expected $1, not $answer, from: $2"
}

# expect_example TABLE: each function gives its answer for the example's edges.
expect_example() {
	expect '{0,2,5,3}' "SELECT array_agg(distance ORDER BY node) FROM grsp_paths('$1', 1)"
	expect '{0,-3,0,-2}' "SELECT array_agg(distance ORDER BY node) FROM grsp_paths('$1', ARRAY[1, 3])"
	expect '{NULL,12,13,14}' "SELECT array_agg(edge ORDER BY step) FROM grsp_route('$1', 1, 4)"
	expect '{3,-2}' "SELECT array_agg(distance ORDER BY source) FROM grsp_distances('$1', ARRAY[1, 3], ARRAY[4])"
	expect 0 "SELECT count(*) FROM grsp_negative_cycle('$1')"
	expect -1 "SELECT sum(weight) FROM grsp_negative_cycle('TABLE $1 UNION ALL VALUES (15, 4, 1, -4)', 1)"
	expect '4|4|4' "SELECT nodes, edges, reached FROM grsp_explain('$1', 1)"
}
