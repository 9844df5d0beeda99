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
SQL
pg_dump --format=custom --file="$work/dump"

start_server restored
use_server restored
pg_restore --exit-on-error --dbname=postgres "$work/dump"
expect '4|10' 'SELECT count(*), sum(distance) FROM paths'
expect '4|10' 'SELECT count(*), sum(distance) FROM kept'
