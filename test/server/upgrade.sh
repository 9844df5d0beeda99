# shellcheck shell=bash
# A database made with 0.1.0, with views on all its functions, works with this
# library before the update and after it, and also through a dump at either
# time.  It then has exactly the objects of a fresh install.

start_server upgrade
use_server upgrade
sql -c 'CREATE ROLE keeper LOGIN CREATEDB'

# An ordinary user does it all, with the extension in a schema of its own.
export PGUSER=keeper
new_database() {
	createdb "$1"
	export PGDATABASE=$1
}
version="SELECT extversion FROM pg_extension WHERE extname = 'grsp'"
current=$(sql -c "SELECT default_version FROM pg_available_extensions WHERE name = 'grsp'")
members="SELECT classid, objid FROM pg_depend
	WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'grsp')"

new_database old
sql <<-SQL
	CREATE SCHEMA graphs;
	CREATE EXTENSION grsp SCHEMA graphs VERSION '0.1.0';
	CREATE SCHEMA app;
	SET search_path = app, graphs;
	$example_table;
SQL

as_id() { echo "lpad($1::text, 32, '0')::$type"; }

# For each type of id, the example's edges and a view on its overloads.
for type in bigint text uuid; do
	edges="'app.edges_$type'" looped="'app.looped_$type'"
	sql <<-SQL
		SET search_path = app, graphs;
		CREATE TABLE edges_$type AS SELECT id, $(as_id source) AS source, $(as_id target) AS target, weight FROM edges;
		CREATE VIEW looped_$type AS TABLE edges_$type UNION ALL VALUES (15, $(as_id 4), $(as_id 1), -4);
		CREATE VIEW answers_$type AS SELECT
		    (SELECT sum(distance) FROM grsp_paths(edges => $edges, source => $(as_id 1))) AS one,
		    (SELECT sum(distance) FROM grsp_paths($edges, sources => ARRAY[$(as_id 1), $(as_id 3)])) AS several,
		    (SELECT array_agg(edge ORDER BY step) FROM grsp_route($edges, $(as_id 1), $(as_id 4))) AS route,
		    (SELECT sum(distance) FROM grsp_distances($edges, ARRAY[$(as_id 1), $(as_id 3)], ARRAY[$(as_id 4)])) AS matrix,
		    (SELECT reached FROM grsp_explain($edges, $(as_id 1))) AS reached,
		    (SELECT sum(weight) FROM grsp_negative_cycle($looped, $(as_id 1))) AS cycle,
		    (SELECT sum(weight) FROM grsp_negative_cycle($looped)) AS any_cycle;
	SQL
done
sql -c 'CREATE VIEW app.answers AS
	TABLE app.answers_bigint UNION ALL TABLE app.answers_text UNION ALL TABLE app.answers_uuid'
expect graphs.grsp_support "SELECT objid::regproc FROM ($members) m WHERE NOT EXISTS (SELECT FROM pg_depend d
	WHERE (d.classid, d.refclassid, d.refobjid) = ('pg_rewrite'::regclass, m.classid, m.objid))"

# From 1 the distances are 0, 2, 5 and 3; from 1 and 3 they are 0, -3, 0 and -2.
answers='SELECT count(*), a FROM app.answers a GROUP BY a'
right='3|(10,-5,"{NULL,12,13,14}",1,4,-1,-1)'

expect_working() {
	expect "$1" "$version"
	expect "$right" "$answers"
	PGOPTIONS='-c search_path=app,graphs' expect_example edges
}

# Without the random key that would make any two dumps differ.
dump() { pg_dump "$@" | grep -vE '^\\(un)?restrict '; }

# All of a database's definitions.  Only in this mode does pg_dump spell out an
# extension's members, whatever their kind, with their comments and privileges.
definitions() {
	dump --username=postgres --schema-only --binary-upgrade "$1" | grep -vE 'binary_upgrade_set_|relfrozenxid'
}

expect_working 0.1.0
dump >"$work/before.sql"

# A session that has already called 0.1.0's functions goes on after the update.
[[ $(sql -c "$answers" -c 'ALTER EXTENSION grsp UPDATE' -c "$answers") == "$right"$'\n'"$right" ]]
expect_working "$current"
dump >"$work/after.sql"

# The views are as they were.  A restore installs the current version.
diff --unified "$work/before.sql" "$work/after.sql"
for database in before after; do
	new_database "$database"
	sql --file="$work/$database.sql" >/dev/null
	expect_working "$current"
done

new_database fresh
sql -c 'CREATE SCHEMA graphs' -c 'CREATE EXTENSION grsp SCHEMA graphs'
definitions fresh >"$work/fresh.sql"

# The dump has every member that is not a mere part of another.
expect "$(grep -c '^ALTER EXTENSION grsp ADD ' "$work/fresh.sql")" "SELECT count(*) FROM ($members) m
	WHERE (classid, objid) NOT IN (SELECT classid, objid FROM pg_depend WHERE deptype = 'i')"

for database in old before after; do
	sql --dbname="$database" -c 'DROP SCHEMA app CASCADE' 2>/dev/null
	definitions "$database" | diff --unified --label fresh --label "$database" "$work/fresh.sql" -
done

# The update has left nothing outside the extension, and it can still be moved.
export PGDATABASE=old
sql --username=postgres -c 'CREATE SCHEMA moved' -c 'ALTER EXTENSION grsp SET SCHEMA moved' \
	-c 'DROP SCHEMA graphs' -c 'DROP EXTENSION grsp' -c 'DROP SCHEMA moved'
new_database empty
diff --unified <(definitions empty) <(definitions old)
