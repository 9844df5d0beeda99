# shellcheck shell=bash
# Making tables, and timing queries against each other in the server.

# make_table NAME [EXPRESSION]: by default, the graph of that name.
make_table() {
	[[ -z $(sql -c "SELECT to_regclass('$1')") ]] || return 0
	say "  making $1"
	everywhere sql -c "SET work_mem = '1GB'" -c "CREATE TABLE $1 AS SELECT * FROM ${2:-make.$1($scale)}" \
		-c "VACUUM (FREEZE, ANALYZE) $1" -c CHECKPOINT
}

# warm RELATION ...: evicts nothing that matters, since tables are timed one by one.
warm() { everywhere sql -c "SELECT pg_prewarm(name) FROM string_to_table('$*', ' ') name" >/dev/null; }

has_function() { [[ -n $(sql -c "SELECT 1 FROM pg_proc WHERE proname = '$1'") ]] || ! say "  there is no $1"; }

# random_nodes TABLE STREAM COUNT: an array of so many different nodes.
random_nodes() {
	echo "'$(sql -c "SELECT ARRAY(SELECT source FROM $1 GROUP BY 1 ORDER BY make.draw(source, $2, 1 << 30) LIMIT $3)")'::bigint[]"
}

source_of() {
	case $1 in
	grid_text) echo "'node-1'::text" ;;
	roads) sql -c 'SELECT min(source) FROM roads' ;;
	*) echo 1 ;;
	esac
}

scan_query() {
	case $1 in
	grid_text) echo "SELECT sum(octet_length(source) - octet_length(target) + cost) FROM $1" ;;
	*) echo "SELECT sum(source - target + cost) FROM $1" ;;
	esac
}

paths_query() { echo "SELECT sum(distance) FROM grsp_paths('$1', $(source_of "$1"))"; }

# Prints the query's milliseconds, or nothing if it passes the limit.  Some
# peers ignore a cancel, and then only a restart stops them.
try_query() {
	local status=0
	PGOPTIONS="-c statement_timeout=${limit}s" timeout $((limit + 2)) \
		psql -XqAt -v VERBOSITY=verbose -c "SELECT ms::int FROM timed(\$q\$$1\$q\$)" 2>"$work/error" || status=$?
	if ((status == 124)); then
		as_server pg_ctl stop --silent --mode=immediate --pgdata="$PGHOST/data"
		launch_server bench >&2
	elif ((status != 0)) && ! grep -q 57014 "$work/error"; then
		die "$(cat "$work/error")"
	fi
}

# race SECTION TABLE CONTENDER QUERY ...
#
# The contenders take turns in one session.  After a trial of each, one that
# is slow runs in only as many rounds as fit in the time limit.  Those
# whose names start with "grsp" run on the baseline too.
race() {
	local section=$1 table=$2 round name ms server
	local -a names=()
	local -A queries=() cost=()

	say "  $section: $table"
	for ((round = 3; round < $#; round += 2)); do
		name=${*:round:1}
		queries[$name]=${*:round+1:1}
		ms=$(try_query "${queries[$name]}")
		if [[ -n $ms ]]; then
			names+=("$name")
			cost[$name]=$ms
		else
			sql -c "INSERT INTO runs VALUES (DEFAULT, '$section', '$table', '$name')"
		fi
	done

	warm "$table"
	{
		for server in "${servers[@]}"; do
			[[ $server == bench || $3 == grsp* ]] || continue
			echo "SELECT timed_on('$server', \$q\$${queries[$3]}\$q\$);"
		done
		for ((round = 0; round < rounds; round++)); do
			for name in "${names[@]}"; do
				((round * cost[$name] < limit * 1000)) || continue
				for server in $(in_turn "$round"); do
					[[ $server == bench || $name == grsp* ]] || continue
					echo "CALL record_run('$server', '$section', '$table', '$name', \$q\$${queries[$name]}\$q\$);"
				done
			done
		done
	} | sql >/dev/null
}

# explain_statement SECTION TABLE SETTING
explain_statement() {
	echo "SET grsp.algorithm = $3; INSERT INTO efforts
		SELECT nextval('efforts_n_seq'), '$1', '$2', '$3', * FROM grsp_explain('$2', $(source_of "$2"));"
}

# explain SECTION TABLE SETTING [RUNS]: records a few runs of grsp_explain.
explain() {
	local statement run

	statement=$(explain_statement "$@")
	if ! for ((run = 0; run < ${4:-3}; run++)); do echo "$statement"; done |
		sql -v VERBOSITY=verbose -c "SET statement_timeout = '${limit}s'" -f - 2>"$work/error"; then
		if grep -q 57014 "$work/error"; then
			sql -c "INSERT INTO efforts VALUES (DEFAULT, '$1', '$2', '$3')"
		elif ! grep -q 'cannot take a negative weight' "$work/error"; then
			die "$(cat "$work/error")"
		fi
	fi
}
