-- What grsp_tree, grsp_routes and grsp_negative_cycles have in common.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- Every type of id with every type of weight gives the same answers.  The tree
-- and the routes are those of "edges"; an edge back closes cycles of -3 and -1.
CREATE FUNCTION pg_temp.answers(id text, overload text, weight text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    edges text := format('SELECT id, %s AS source, %s AS target, %s AS weight FROM ',
                         format(id, 'source'), format(id, 'target'), format(weight, 'weight'));
    answers text;
BEGIN
    EXECUTE format($q$SELECT concat_ws(' / ',
        (SELECT string_agg(concat_ws(':', right(node::text, 1), distance, edge, depth, root = %1$s), ' ')
         FROM grsp_tree($1, %1$s)),
        (SELECT count(*) FROM grsp_tree($1, ARRAY[%1$s, %2$s], 'in')),
        (SELECT string_agg(concat_ws(':', route, distance), ' ') FROM grsp_routes($1, %1$s, %2$s, 9) WHERE node = %2$s),
        (SELECT string_agg(concat_ws(':', total, edge), ' ') FROM grsp_negative_cycles($2, 4, %2$s) WHERE parent = %2$s))$q$,
        format(id, 1) || '::' || overload, format(id, 4) || '::' || overload)
    INTO answers USING edges || 'edges', edges || '(TABLE edges UNION ALL VALUES (15, 4, 1, -6)) e';
    RETURN answers;
END $$;
SELECT pg_temp.answers(id, overload, weight), count(*)
FROM (VALUES ('%s::int2', 'bigint'), ('%s::int', 'text'), ('(%s * 1000000000001)', 'bigint'), ('%s::numeric', 'bigint'),
             ('(''n'' || %s)', 'text'), ('%s::varchar', 'text'),
             ('lpad(%s::text, 32, ''0'')::uuid', 'uuid'), ('lpad(%s::text, 32, ''0'')::uuid', 'text')) i (id, overload),
     unnest('{%s::int2, %s::int, %s::bigint, "%s::numeric(9, 3)", %s::real, %s::float8}'::text[]) weight
GROUP BY 1;

-- Fifty calls of each make one scan: 1, 2, 3.
BEGIN;
CREATE TABLE e AS SELECT * FROM (VALUES (1, 2, 1), (2, 3, 1), (3, 3, -1), (4, 5, 1)) e (u, v, w);
CREATE VIEW loads AS SELECT pg_stat_get_xact_numscans('e'::regclass);
SELECT count(*) FROM generate_series(1, 50) i, grsp_tree('e', 4 + i % 2, max_distance => i);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_routes('e', 1, 1 + i % 2, i);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_negative_cycles('e', i, 2 + i % 2);
TABLE loads;
ROLLBACK;

-- 2^60 routes, and more than 10^11 cycles.
\set ladder 'SELECT i / 2, i / 2 + 1 FROM generate_series(0, 119) i'
\set clique 'SELECT a, b, -1 FROM generate_series(1, 40) a, generate_series(1, 40) b'

-- Without k they reach the memory limit, whose hint says so.  With k they need little.
SET grsp.max_memory = '1MB';
SELECT count(*) FROM grsp_routes(:'ladder', 0, 60, within => 0);
\echo :SQLSTATE
SELECT count(*) FROM grsp_routes(:'ladder', 0, 60, 1000000);
SELECT max(route) FROM grsp_routes(:'ladder', 0, 60, 100, within => 0);
SELECT count(*) FROM grsp_negative_cycles(:'clique', 8);
\echo :SQLSTATE
SELECT count(*) FROM grsp_negative_cycles(:'clique', 8, k => 1000000);
SELECT max(cycle), max(total) FROM grsp_negative_cycles(:'clique', 8, k => 100);
RESET grsp.max_memory;

-- Work that would go on for years stops at statement_timeout.
\set VERBOSITY terse
\set briefly 'BEGIN; SET LOCAL statement_timeout = 200;'
:briefly SELECT count(*) FROM grsp_routes(:'ladder', 0, 60, within => 0); ROLLBACK;
:briefly SELECT count(*) FROM grsp_negative_cycles(:'clique', 8); ROLLBACK;
-- Here every path seems promising, for 40 pairs that a cycle can cross only once.
:briefly SELECT count(*) FROM grsp_negative_cycles(
    'SELECT a, b, CASE a # b WHEN 1 THEN -100 ELSE 1 END FROM generate_series(0, 79) a, generate_series(0, 79) b', 20, k => 1); ROLLBACK;
:briefly SELECT count(*) FROM (SELECT generate_series(1, 1000000) AS i) s,
    grsp_tree('SELECT i, i + 1, -1 FROM generate_series(1, 20000) i', 1 + i % 2, max_distance => -1e9); ROLLBACK;
