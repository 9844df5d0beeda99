# shellcheck shell=bash
# Views on grsp, in a schema of its own, survive pg_dump and pg_restore.

start_server original
use_server original
sql <<-SQL
	$example_table;
	CREATE SCHEMA graphs;
	CREATE EXTENSION grsp SCHEMA graphs;
	CREATE VIEW paths AS SELECT * FROM graphs.grsp_paths('edges', 1);
	CREATE MATERIALIZED VIEW kept AS SELECT * FROM graphs.grsp_paths('public.edges', 1);
	CREATE VIEW by_rows AS SELECT p.* FROM (SELECT array_agg(edges) FROM edges) g (edges), graphs.grsp_paths(edges, 1) p
		UNION ALL SELECT * FROM graphs.grsp_paths(ARRAY[(1, 2, 4), (2, 3, -1)], 1);
	CREATE VIEW by_literals AS SELECT * FROM graphs.grsp_paths(ARRAY[('a', 'b', 4), ('b', 'c', -1)], 'a');
	-- Only its dependency on "steep" has this refreshed after that.
	CREATE MATERIALIZED VIEW steep AS SELECT source, target, 2 * weight AS weight FROM edges;
	CREATE MATERIALIZED VIEW doubled AS SELECT * FROM graphs.grsp_paths('steep'::regclass::text, 1);
	ALTER MATERIALIZED VIEW steep RENAME TO twice;
SQL
pg_dump --format=custom --file="$work/dump"

start_server restored
use_server restored
pg_restore --exit-on-error --dbname=postgres "$work/dump"
expect '4|10' 'SELECT count(*), sum(distance) FROM paths'
expect '4|10' 'SELECT count(*), sum(distance) FROM kept'
expect '7|17' 'SELECT count(*), sum(distance) FROM by_rows'
expect '3|7' 'SELECT count(*), sum(distance) FROM by_literals'
expect '4|20' 'SELECT count(*), sum(distance) FROM doubled'

# A bare name is not found by a refresh with a restore's search_path, and the hint is.
sql -c "CREATE MATERIALIZED VIEW bare AS SELECT * FROM graphs.grsp_paths('edges', 1) WITH NO DATA"
refresh=(-c "SET search_path = ''" -c 'REFRESH MATERIALIZED VIEW public.bare')
message=$(sql "${refresh[@]}" 2>&1) && false
hinted=$(sed -n 's/^HINT: .* write: //p' <<<"$message")
sql -c 'DROP MATERIALIZED VIEW bare' \
	-c "CREATE MATERIALIZED VIEW bare AS SELECT * FROM graphs.grsp_paths($hinted, 1) WITH NO DATA" "${refresh[@]}"
expect '4|10' 'SELECT count(*), sum(distance) FROM bare'
