# shellcheck shell=bash
# A database made with any release, with views on all its functions and with its
# indexes and constraints, works with this library before the update and after
# it, and also through a dump at either time.  It then has exactly the objects
# of a fresh install.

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

as_id() { echo "lpad($1::text, 32, '0')::$type"; }
in_app() { PGOPTIONS='-c search_path=app,graphs' "$@"; }

# Each of these makes, for one type of id, objects that use all that a release
# added.  The view answers_RELEASE_TYPE must then have the row right[RELEASE].
declare -A right

# From 1 the distances are 0, 2, 5 and 3; from 1 and 3 they are 0, -3, 0 and -2.
right[0.1.0]='(10,-5,"{NULL,12,13,14}",1,4,-1,-1)'
use_0.1.0() {
	local edges="'app.edges_$type'" looped="'app.looped_$type'"
	sql <<-SQL
		CREATE TABLE edges_$type AS SELECT id, $(as_id source) AS source, $(as_id target) AS target, weight FROM edges;
		CREATE VIEW looped_$type AS TABLE edges_$type UNION ALL VALUES (15, $(as_id 4), $(as_id 1), -4);
		CREATE VIEW "answers_0.1.0_$type" AS SELECT
		    (SELECT sum(distance) FROM grsp_paths(edges => $edges, source => $(as_id 1))) AS one,
		    (SELECT sum(distance) FROM grsp_paths($edges, sources => ARRAY[$(as_id 1), $(as_id 3)])) AS several,
		    (SELECT array_agg(edge ORDER BY step) FROM grsp_route($edges, $(as_id 1), $(as_id 4))) AS route,
		    (SELECT sum(distance) FROM grsp_distances($edges, ARRAY[$(as_id 1), $(as_id 3)], ARRAY[$(as_id 4)])) AS matrix,
		    (SELECT reached FROM grsp_explain($edges, $(as_id 1))) AS reached,
		    (SELECT sum(weight) FROM grsp_negative_cycle($looped, $(as_id 1))) AS cycle,
		    (SELECT sum(weight) FROM grsp_negative_cycle($looped)) AS any_cycle;
	SQL
}

# The two routes from 1 to 4 have the lengths 3 and 5.
right[0.2.0]='(5,-5,"{3,5}",-1,3,t)'
use_0.2.0() {
	local edges="'app.edges_$type'" looped="'app.looped_$type'" index=
	[[ $type != text ]] || index="'graph_$type'"
	sql <<-SQL
		CREATE INDEX graph_$type ON edges_$type USING grsp (source, target, weight);
		CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON edges_$type
		    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles($index);
		CREATE VIEW "answers_0.2.0_$type" AS SELECT
		    (SELECT sum(distance) FROM grsp_tree($edges, source => $(as_id 1), max_distance => 3)) AS tree,
		    (SELECT sum(distance) FROM grsp_tree($edges, sources => ARRAY[$(as_id 1), $(as_id 3)])) AS forest,
		    (SELECT array_agg(distance ORDER BY route) FROM grsp_routes($edges, $(as_id 1), $(as_id 4), k => 2)
		     WHERE node = $(as_id 4)) AS routes,
		    (SELECT min(total) FROM grsp_negative_cycles($looped, max_edges => 4, through => $(as_id 1))) AS cycles,
		    (SELECT distance FROM grsp_distances('app.edges', '{1}', '{4}')) AS untyped,
		    (SELECT index = 'app.graph_$type'::regclass FROM grsp_index($edges)) AS indexed;
	SQL
}

# A charge of 4.5 reaches node 2 with 0.5, and no farther.  The one route of two edges has the length 5.
right[0.3.0]='(5,5,-3)'
use_0.3.0() {
	local edges="'app.edges_$type'"
	sql <<-SQL
		CREATE TABLE links_$type AS TABLE edges_$type;
		CREATE VIEW plan_$type WITH (security_barrier) AS SELECT * FROM links_$type WHERE id > 0;
		CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON links_$type
		    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan_$type');
		CREATE VIEW lags_$type AS SELECT source, target, 9 AS cost, -3 AS signed_reverse_cost FROM edges_$type WHERE id = 11;
		CREATE VIEW "answers_0.3.0_$type" AS SELECT
		    (SELECT sum(charge) FROM grsp_range($edges, $(as_id 1), charge => 4.5, capacity => 9)) AS range,
		    (SELECT max(distance) FROM grsp_bounded_routes($edges, $(as_id 1), $(as_id 4), max_edges => 2)) AS bounded,
		    (SELECT min(distance) FROM grsp_paths('app.lags_$type', $(as_id 2))) AS lag;
	SQL
}

# The releases up to the one that the database was made with.
releases=()
types=(bigint text uuid)

# Gives the number of views whose row is right.
count_right() {
	local release type terms=
	for release in "${releases[@]}"; do
		for type in "${types[@]}"; do
			terms+=" + (SELECT (a::text = '${right[$release]}')::int FROM app.\"answers_${release}_$type\" a)"
		done
	done
	echo "SELECT 0 $terms"
}

# The route from 1 to 4 is 3 long, so a way back may gain 3 but not 4.
expect_guarded() {
	local type insert
	for type in "${types[@]}"; do
		insert="INSERT INTO app.$1_$type VALUES (15, $(as_id 4), $(as_id 1)"
		sql -c "$insert, -3)" -c "DELETE FROM app.$1_$type WHERE id = 15"
		[[ $(sql --set VERBOSITY=sqlstate -c "$insert, -4)" 2>&1 || true) == 'ERROR:  22N01' ]]
		expect t "SELECT pg_stat_get_xact_numscans('app.graph_$type'::regclass) > 0
			FROM (SELECT count(*) FROM graphs.grsp_route('app.edges_$type', $(as_id 1), $(as_id 4))) route"
	done
}

expect_working() {
	expect "$1" "$version"
	expect "$views" "$(count_right)"
	in_app expect_example edges
	[[ $made_with == 0.1.0 ]] || expect_guarded edges
	[[ $made_with == 0.[12].0 ]] || expect_guarded links
}

# Without the random key that would make any two dumps differ.
dump() { pg_dump "$@" | grep -vE '^\\(un)?restrict '; }

# All of a database's definitions.  Only in this mode does pg_dump spell out an
# extension's members, whatever their kind, with their comments and privileges.
definitions() {
	dump --username=postgres --schema-only --binary-upgrade "$1" | grep -vE 'binary_upgrade_set_|relfrozenxid'
}

new_database empty
definitions empty >"$work/empty.sql"

new_database fresh
sql -c 'CREATE SCHEMA graphs' -c 'CREATE EXTENSION grsp SCHEMA graphs'
definitions fresh >"$work/fresh.sql"

# The dump has every member that is not a mere part of another.
expect "$(grep -c '^ALTER EXTENSION grsp ADD ' "$work/fresh.sql")" "SELECT count(*) FROM ($members) m
	WHERE (classid, objid) NOT IN (SELECT classid, objid FROM pg_depend WHERE deptype = 'i')"

for made_with in 0.1.0 0.2.0 0.3.0; do
	say "A database made with $made_with"
	releases+=("$made_with")
	views=$((${#releases[@]} * ${#types[@]}))

	new_database "old_$made_with"
	in_app sql -c 'CREATE SCHEMA graphs' -c 'CREATE SCHEMA app' -c "$example_table"
	sql -c "CREATE EXTENSION grsp SCHEMA graphs VERSION '$made_with'"
	for release in "${releases[@]}"; do
		for type in "${types[@]}"; do
			in_app "use_$release"
		done
	done
	expect '' "SELECT objid::regprocedure FROM ($members) m
		WHERE classid = 'pg_proc'::regclass AND NOT EXISTS (SELECT FROM pg_depend d
		    WHERE (d.refclassid, d.refobjid) = (m.classid, m.objid))"

	expect_working "$made_with"
	dump >"$work/before.sql"

	# A session that has already called the old functions goes on after the update.
	[[ $(sql -c "$(count_right)" -c 'ALTER EXTENSION grsp UPDATE' -c "$(count_right)") == "$views"$'\n'"$views" ]]
	expect_working "$current"
	dump >"$work/after.sql"

	# The user's objects are as they were.  A restore installs the current version.
	diff --unified "$work/before.sql" "$work/after.sql"
	new_database "restored_$made_with"
	sql --file="$work/before.sql" >/dev/null
	expect_working "$current"

	for database in {old,restored}_"$made_with"; do
		sql --dbname="$database" -c 'DROP SCHEMA app CASCADE' 2>/dev/null
		definitions "$database" | diff --unified --label fresh --label "$database" "$work/fresh.sql" -
	done

	# The update has left nothing outside the extension, and it can still be moved.
	export PGDATABASE=old_$made_with
	sql --username=postgres -c 'CREATE SCHEMA moved' -c 'ALTER EXTENSION grsp SET SCHEMA moved' \
		-c 'DROP SCHEMA graphs' -c 'DROP EXTENSION grsp' -c 'DROP SCHEMA moved'
	definitions "$PGDATABASE" | diff --unified "$work/empty.sql" -
done
