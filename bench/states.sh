# shellcheck shell=bash
# The index in its poor states, against the same call without it.  Each series of
# calls has a new connection, which has yet to read the log.

# ask_series STATE GRAPH QUESTION KIND QUERY COUNT
ask_series() { sql -c "CALL time_series('$1', '$2', '$3', '$4', \$q\$$5\$q\$, $6)"; }

# ask_in_state STATE GRAPH
ask_in_state() {
	local round

	say "  states: $1, $2"
	for ((round = 0; round < 3; round++)); do
		ask_series "$1" "$2" 'near route' near "$(route_query "$2")" 6
		ask_series "$1" "$2" 'far route' far "$(route_query "$2")" 16
		ask_series "$1" "$2" 'all paths' far "$(paths_query "$2")" 3
	done
}

# Raises so many more of each hundred weights, by a little.
raise_weights() { sql -c "UPDATE $1 SET cost = cost + 1 WHERE make.draw(id, 35, 100) BETWEEN $2 AND $3 - 1"; }

section_states() {
	local graph

	begin_indexed
	for graph in grid_neg rand_neg grid_text; do
		indexed_copy "$graph"
		raise_weights "$graph" 0 1
		ask_in_state '1% updated' "$graph"
		raise_weights "$graph" 1 10
		ask_in_state '10% updated' "$graph"
		raise_weights "$graph" 10 50
		ask_in_state '50% updated' "$graph"
		sql -c "TRUNCATE $graph" -c "INSERT INTO $graph SELECT * FROM make.$graph($scale)"
		warm "$graph"
		ask_in_state 'filled later' "$graph"
		everywhere sql -c "DROP TABLE $graph"
	done
	end_indexed
}
