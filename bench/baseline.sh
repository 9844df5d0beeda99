# shellcheck shell=bash
# The baseline: a second server, with another revision of grsp and the same tables.
# The first server keeps all the results, and times both through timed_on().

servers=(bench)

# start_baseline REVISION SETTING ...
start_baseline() {
	local checkout=$work/baseline/checkout

	mkdir -p "$checkout"
	git -C "$top" archive "$1" | tar -x -C "$checkout"
	(
		work=$work/baseline top=$checkout build_extension
		start_server baseline "${@:2}"
	)
	servers+=(baseline)
}

# on SERVER COMMAND ...
on() { PGHOST=$(server_home "$1") "${@:2}"; }

# everywhere COMMAND ...: runs it on each server at the same time, so it is for
# work that is not timed.  It gets no input.
everywhere() {
	local server pid pids=()

	for server in "${servers[@]}"; do
		on "$server" "$@" &
		pids+=($!)
	done
	for pid in "${pids[@]}"; do
		wait "$pid"
	done
}

# in_turn ROUND: the servers, in an order that alternates.
in_turn() {
	if (($1 % 2 == 0)); then echo "${servers[@]}"; else echo "${servers[@]:1}" bench; fi
}
