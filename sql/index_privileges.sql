-- With an index too, a call reads only what its caller may read.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse
BEGIN;
CREATE ROLE regress_grsp_alice;
CREATE ROLE regress_grsp_bob;
CALL diamond('g');
CREATE FUNCTION as_alice(query text) RETURNS text LANGUAGE sql SET role = regress_grsp_alice AS
'SELECT value_of(query)';
CREATE FUNCTION attempt(edges text) RETURNS TABLE (paths text, route text, report text) LANGUAGE sql AS $$
    SELECT as_alice(format('SELECT paths(%L, 1)', edges)), as_alice(format('SELECT route(%L, 1, 4)', edges)),
           as_alice(format('SELECT i FROM grsp_index(%L) i', edges))
$$;

-- No privilege, too few columns, enough for paths, and enough for a route.
SELECT * FROM attempt('g');
GRANT SELECT (source, target) ON g TO regress_grsp_alice;
SELECT * FROM attempt('g');
GRANT SELECT (weight) ON g TO regress_grsp_alice;
SELECT * FROM attempt('g');
GRANT SELECT (id) ON g TO regress_grsp_alice;
SELECT * FROM attempt('g');

-- A column counts even if it is only selected, sorted by, or in the predicate.
ALTER TABLE g ADD secret bool DEFAULT true;
CREATE INDEX g_secret ON g USING grsp (source, target, weight) WHERE secret;
SELECT * FROM attempt('TABLE g');
SELECT * FROM attempt('SELECT source, target, weight FROM g ORDER BY secret');
SELECT * FROM attempt('SELECT source, target, weight FROM g WHERE secret');
REVOKE ALL ON g FROM regress_grsp_alice;
SELECT * FROM attempt('g');

-- A view needs the caller's right to it, and its owner's right to the table.
CREATE VIEW bobs AS SELECT id, source, target, weight FROM g;
ALTER VIEW bobs OWNER TO regress_grsp_bob;
GRANT SELECT ON g TO regress_grsp_bob;
SELECT * FROM attempt('bobs');
GRANT SELECT ON bobs TO regress_grsp_alice;
SELECT * FROM attempt('bobs');
REVOKE SELECT ON g FROM regress_grsp_bob;
SELECT * FROM attempt('bobs');
GRANT SELECT ON g TO regress_grsp_bob;

-- With security_invoker, which version 14 lacks, it needs the caller's right to both.
SAVEPOINT before_invoker;
SELECT current_setting('server_version_num')::int < 150000 AS lacking \gset
SELECT :'lacking' OR sqlstate_of('ALTER VIEW bobs SET (security_invoker)') = 'no error';
SELECT :'lacking' OR paths = 'table: 42501' FROM attempt('bobs');
GRANT SELECT ON g TO regress_grsp_alice;
SELECT paths FROM attempt('bobs');
ROLLBACK TO before_invoker;

-- A function in the key or the predicate needs EXECUTE, even one that could be inlined.
GRANT SELECT ON g TO regress_grsp_alice;
CREATE FUNCTION doubled(float8) RETURNS float8 LANGUAGE sql IMMUTABLE AS 'SELECT 2 * $1';
CREATE FUNCTION allowed(int) RETURNS bool LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN $1 <> 13; END';
CREATE INDEX g_doubled ON g USING grsp (source, target, doubled(weight));
CREATE INDEX g_allowed ON g USING grsp (source, target, weight) WHERE allowed(id);
SELECT paths FROM attempt('SELECT source, target, doubled(weight) FROM g');
SELECT paths FROM attempt('SELECT source, target, weight FROM g WHERE allowed(id)');
REVOKE EXECUTE ON FUNCTION doubled, allowed FROM PUBLIC;
SELECT paths FROM attempt('SELECT source, target, doubled(weight) FROM g');
SELECT paths FROM attempt('SELECT source, target, weight FROM g WHERE allowed(id)');

-- Row security: no policy, one that hides the negative edge, and one for a view's owner.
ALTER TABLE g ENABLE ROW LEVEL SECURITY;
SELECT * FROM attempt('g');
CREATE POLICY alice ON g TO regress_grsp_alice USING (weight > 0);
SELECT * FROM attempt('g');
CREATE POLICY bob ON g TO regress_grsp_bob USING (id <> 14);
SELECT * FROM attempt('bobs');
SET LOCAL row_security = off;
SELECT * FROM attempt('g');
SET LOCAL row_security = on;

-- It does not apply with BYPASSRLS, nor to the owner unless it is forced.
ALTER ROLE regress_grsp_alice BYPASSRLS;
SELECT * FROM attempt('g');
ALTER ROLE regress_grsp_alice NOBYPASSRLS;
ALTER TABLE g OWNER TO regress_grsp_bob;
SELECT * FROM attempt('bobs');
ALTER TABLE g FORCE ROW LEVEL SECURITY;
SELECT * FROM attempt('bobs');

-- A change of role between two runs of one call is noticed.
SELECT r, (SELECT min(distance) FROM grsp_route('g', 1 + 0 * length(set_config('role', r, true)), 4) WHERE node = 4)
FROM unnest('{none, regress_grsp_alice, none}'::text[]) r;

-- An ordinary user can index a table of their own.
GRANT CREATE ON SCHEMA indexed TO regress_grsp_alice;
GRANT SELECT ON edges TO regress_grsp_alice;
SET LOCAL ROLE regress_grsp_alice;
CALL diamond('hers');
SELECT route('hers', 1, 4);
ROLLBACK;

DROP SCHEMA indexed CASCADE;
