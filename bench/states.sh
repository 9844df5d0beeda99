# shellcheck shell=bash
# The index in its poor states, against the same call without it.  Each series of
# calls has a new connection, which has yet to read the log.

calls_per_series=16

# ask_in_state STATE GRAPH
ask_in_state() {
	local round question kind

	say "  states: $1, $2"
	for ((round = 0; round < 3; round++)); do
		for question in 'near route' 'far route' 'all paths'; do
			kind=${question/all paths/far}
			sql -c "CALL time_series('$1', '$2', '$question', '${kind% *}', \$q\$$(
				if [[ $question == *route ]]; then route_query "$2"; else paths_query "$2"; fi
			)\$q\$, $calls_per_series)"
		done
	done
}

# Raises so many more of each hundred weights, by a little.
raise_weights() { sql -c "UPDATE $1 SET cost = cost + 1 WHERE make.draw(id, 35, 100) BETWEEN $2 AND $3 - 1"; }

section_states() {
	local graph

	begin_indexed
	for graph in grid_neg rand_neg grid_text; do
		indexed_copy "$graph"
		ask_in_state new "$graph"
		raise_weights "$graph" 0 1
		ask_in_state '1% updated' "$graph"
		raise_weights "$graph" 1 10
		ask_in_state '10% updated' "$graph"
		raise_weights "$graph" 10 50
		ask_in_state '50% updated' "$graph"
		sql -c "TRUNCATE $graph" -c "INSERT INTO $graph SELECT * FROM make.$graph($scale)"
		warm "$graph"
		ask_in_state 'filled later' "$graph"
		sql -c "ANALYZE $graph"
		ask_in_state 'then analyzed' "$graph"
		sql -c "DROP TABLE $graph"
	done
	end_indexed
}
