-- A call reads only what its caller may read.
\pset format unaligned
\pset tuples_only on
BEGIN;
CREATE ROLE regress_grsp_alice;
CREATE ROLE regress_grsp_bob;
CREATE TABLE guarded AS SELECT *, 0 AS secret FROM edges;

-- No privilege, too few columns, enough for paths, and enough for a route.
CREATE VIEW attempt AS SELECT tree('guarded', 1), sqlstate_of($$SELECT grsp_route('guarded', 1, 4)$$);
GRANT SELECT ON attempt TO PUBLIC;
SET ROLE regress_grsp_alice; TABLE attempt; RESET ROLE;
GRANT SELECT (source, target) ON guarded TO regress_grsp_alice;
SET ROLE regress_grsp_alice; TABLE attempt; RESET ROLE;
GRANT SELECT (weight) ON guarded TO regress_grsp_alice;
SET ROLE regress_grsp_alice; TABLE attempt; RESET ROLE;
GRANT SELECT (id) ON guarded TO regress_grsp_alice;
SET ROLE regress_grsp_alice; TABLE attempt; SELECT tree('TABLE guarded', 1); RESET ROLE;

-- A missing privilege comes before missing columns: 42501.
CREATE TABLE no_graph (a int);
SET ROLE regress_grsp_alice; SELECT tree('no_graph', 1); RESET ROLE;

-- Row security hides the negative edge from Alice alone.
GRANT SELECT ON guarded TO regress_grsp_alice, regress_grsp_bob;
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY alice ON guarded TO regress_grsp_alice USING (weight > 0);
CREATE POLICY bob ON guarded TO regress_grsp_bob USING (true);
SET ROLE regress_grsp_alice; SELECT tree('guarded', 1);
SET LOCAL row_security = off; SELECT tree('guarded', 1); SET LOCAL row_security = on;
RESET ROLE;

-- A graph loaded for Bob is not reused for Alice: 3, then 5.
SELECT distance FROM unnest('{regress_grsp_bob, regress_grsp_alice}'::text[]) r,
     grsp_paths('guarded', least(1, length(set_config('role', r, true)))) WHERE node = 4;
RESET ROLE;

-- A view lends its owner's rights to no call inside it: 42501.
CREATE VIEW lent AS SELECT * FROM grsp_paths('edges', 1);
GRANT SELECT ON lent TO regress_grsp_alice;
SET ROLE regress_grsp_alice;
SELECT sqlstate_of('TABLE lent');

-- Only a superuser may move the memory limit.
SELECT sqlstate_of($$SET grsp.max_memory = '8GB'$$), sqlstate_of('SET LOCAL grsp.algorithm = pape');
RESET ROLE;

-- Nothing in the search_path changes what a qualified name means.
CREATE SCHEMA trap;
CREATE VIEW trap.edges AS SELECT 1 AS u, 666 AS v;
CREATE DOMAIN trap.int8 AS text;
CREATE FUNCTION trap.weight(public.edges) RETURNS int LANGUAGE sql RETURN 666;
CREATE TEMP VIEW public AS SELECT 666 AS edges;
SET LOCAL search_path = trap, pg_temp, pg_catalog;
SELECT * FROM public.grsp_paths('public.edges', 1) ORDER BY node;
ROLLBACK;

-- It is trusted, and works in a schema of its own.
BEGIN;
SET LOCAL client_min_messages = warning;
DROP EXTENSION grsp CASCADE;
CREATE ROLE regress_grsp_owner;
GRANT CREATE ON DATABASE :"DBNAME" TO regress_grsp_owner;
GRANT SELECT ON edges TO regress_grsp_owner;
SET LOCAL ROLE regress_grsp_owner;
CREATE SCHEMA "My Graphs";
CREATE EXTENSION grsp SCHEMA "My Graphs";
SELECT sum(distance) FROM "My Graphs".grsp_paths('edges', 1);
RESET ROLE;
CREATE SCHEMA moved;
ALTER EXTENSION grsp SET SCHEMA moved;
SELECT sum(distance) FROM moved.grsp_paths('edges', 1);
ROLLBACK;
