# shellcheck shell=bash
# The index and the constraint survive pg_dump and pg_restore, whatever the graph.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server index_dump
sql <<-SQL
	CALL make_graph('guarded', 'named', 60);
	CALL guard('guarded');
	-- A cycle that is older than the constraint, and a row that is no edge.
	CALL make_graph('cyclic', 'whole', 20);
	INSERT INTO cyclic VALUES (-1, 1, 0, -500);
	CALL guard('cyclic');
	CALL make_graph('flawed', 'whole', 20);
	INSERT INTO flawed VALUES (-1, 1, 0, NULL);
SQL
pg_dump --format=custom --file="$work/index.dump"

# restore DATABASE [OPTION ...]
restore() { pg_restore --exit-on-error --dbname="$1" "${@:2}" "$work/index.dump"; }

# expect_failure TEXT COMMAND ...
expect_failure() {
	local message
	message=$("${@:2}" 2>&1) && false
	[[ $message == *"$1"* ]] || die "expected $1, not: $message"
}

expect_restored() {
	expect_served guarded
	expect_failure 'violates constraint "feasible"' sql -c 'INSERT INTO guarded VALUES (-1, 1, 0, -500)'
	sql -c 'INSERT INTO guarded VALUES (-1, 1, 0, -1)'
	expect_failure 'negative cycle' sql -c "SELECT grsp_route('cyclic', 5, 6)"
	expect '22004|22004' "SELECT answer(q, true), answer(q, false) FROM format('SELECT grsp_route(%L, 5, 6)', 'flawed') q"
	for table in cyclic flawed; do
		sql -c "DELETE FROM $table WHERE id = -1"
		expect_served "$table"
	done
}

for database in whole cramped data_only; do
	createdb "$database"
done

say 'In parallel'
restore whole --jobs=2
PGDATABASE=whole expect_restored

say 'With too little memory for the graph'
PGOPTIONS='-c grsp.max_memory=64kB' restore cramped
PGDATABASE=cramped expect overflow "SELECT DISTINCT part FROM pages('guarded_graph') WHERE part NOT IN ('meta', 'log')"
PGDATABASE=cramped expect_restored

say 'Data only, through the index and the constraint'
export PGDATABASE=data_only
restore data_only --schema-only
restore data_only --data-only --table={variants,graphs,guarded,flawed}
expect_failure 'violates constraint "feasible"' restore data_only --data-only --table=cyclic
expect 0 'SELECT count(*) FROM cyclic'
restore data_only --data-only --table=cyclic --disable-triggers
expect_restored
expect_no_crash index_dump
