-- Edges as an array of rows.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- grsp_paths on one line, as tree() gives it, for an expression that makes the array.
CREATE FUNCTION pg_temp.rows_tree(edges text, source text DEFAULT '1') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format($q$SELECT string_agg(concat(node, ':', distance, '<' || parent), ' ' ORDER BY node)
                      FROM grsp_paths(%s, %s)$q$, edges, source) INTO result;
    RETURN coalesce(result, 'no rows');
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

-- From a table, a WITH query, literals and a parameter: 1:0 2:2<3 3:5<1 4:3<2.
SELECT pg_temp.rows_tree(edges) FROM unnest(ARRAY[
    'ARRAY(SELECT edges FROM edges)', '(WITH e AS MATERIALIZED (TABLE edges) SELECT array_agg(e) FROM e)',
    'ARRAY[(1, 2, 4), (1, 3, 5), (3, 2, -3), (2, 4, 1)]', 'ARRAY[[(1, 2, 4), (1, 3, 5)], [(3, 2, -3), (2, 4, 1)]]']) edges;
PREPARE by_rows AS SELECT node, edge, distance FROM grsp_route($1::edges[], 1, 4);
EXECUTE by_rows('{"(11,1,2,4)", "(12,1,3,5)", "(13,3,2,-3)", "(,2,4,1)"}');
DO $$
DECLARE
    built edges[];
BEGIN
    FOR i IN 1 .. 1000 LOOP
        built[i] := (i, i, i + 1, 2)::edges;
    END LOOP;
    RAISE NOTICE '%', (SELECT max(distance) FROM grsp_paths(built, 1));
END $$;

-- A literal, a NULL and an untyped parameter are text.
PREPARE untyped AS SELECT count(*) FROM grsp_paths($1, 1), grsp_tree(NULL, 1), grsp_negative_cycle('edges');
SELECT parameter_types FROM pg_prepared_statements WHERE name = 'untyped';

-- A NULL array has no rows.  An empty one has the source alone, in each type.  NULL elements are skipped.
SET client_min_messages = warning;
SELECT pg_temp.rows_tree(edges, source), edges FROM (VALUES
    ('NULL::edges[]', '1'), ('ARRAY[]::edges[]', '1'), ('ARRAY[]::edges[]', '''01'''), ('ARRAY[NULL::edges]', '1'),
    ('ARRAY(SELECT (1, 2) WHERE false)', '1'), ('ARRAY(SELECT (1, 2) WHERE false)', '''a'''),
    ('ARRAY(SELECT (1, 2) WHERE false)', 'repeat(''0'', 32)::uuid'),
    ('ARRAY[NULL, (1, 2, 5), NULL, (NULL::int, NULL::int, NULL::int), (2, 3, 1), NULL]', '1')) v (edges, source);

-- A named type follows a table's rules, and an anonymous one a query's: 42703, 1:0 2:7<1; then 42703 twice, and 1:0 2:1<1.
CREATE TEMP TABLE members (source, target, project) AS VALUES (1, 2, 7);
CREATE TEMP TABLE lettered (a, b) AS VALUES (1, 2);
SELECT pg_temp.rows_tree(edges) FROM unnest(ARRAY[
    'ARRAY(SELECT members FROM members)', 'ARRAY(SELECT m FROM (TABLE members) m)',
    'ARRAY(SELECT lettered FROM lettered)', 'ARRAY[(1, 2, 3, 4)]', 'ARRAY[(1, 2)]']) edges;
-- A warning is given once for all groups.
SELECT count(*) FROM (SELECT array_agg(e) FROM (SELECT i AS child, i + 1 AS parent FROM generate_series(1, 9) i) e
                      GROUP BY child) g (edges), grsp_negative_cycle(edges);

-- Mixed types that agree: with type modifiers, unknown for text, and named with anonymous.
CREATE FUNCTION pg_temp.as_record(anyelement) RETURNS record LANGUAGE plpgsql AS 'BEGIN RETURN $1; END';
CREATE TYPE pg_temp.link AS (source text, target text, weight numeric(4, 1));
SELECT pg_temp.rows_tree(edges, '''a''') FROM unnest(ARRAY[
    $$ARRAY[('a', 'b', 1.5::numeric(3, 1)), ('b'::text, 'c', 2.25), ('c', 'd'::text, 1.0), ('d', 'e', 1.0::numeric(3, 1))]$$,
    $$ARRAY(SELECT r FROM (SELECT 'a' AS source, 'b' AS target, 1.25 AS weight) r
            UNION ALL SELECT pg_temp.as_record(('b', 'c', 2)::pg_temp.link))$$]) edges;
-- Those that do not: in a type, a name or the number of fields, or in how they are read.
CREATE TEMP TABLE family (child, parent) AS VALUES (1, 2);
SET client_min_messages = error;
SELECT * FROM grsp_paths(ARRAY[(1, 2, 4), (2, 3, -1.5)], 1);
SELECT * FROM grsp_paths(ARRAY(SELECT f FROM (TABLE family) f UNION ALL SELECT pg_temp.as_record(family) FROM family), 1);
SELECT pg_temp.rows_tree(edges) FROM unnest(ARRAY[
    'ARRAY[(1, 2), (2, 3::int8)]', 'ARRAY[(1, 2), (2, 3, 1)]',
    'ARRAY(SELECT r FROM (SELECT 1 u, 2 v) r UNION ALL SELECT r FROM (SELECT 1 v, 2 u) r)']) edges;

-- A stored row lacks a field that was added later, and keeps one that was dropped: 22004, then 1:0 2:1<1 3:2<2 4:3<3.
CREATE TYPE pg_temp.changing AS (gone text, source int, target int);
CREATE TEMP TABLE kept AS SELECT ARRAY[('x', 1, 2)::pg_temp.changing] AS edges;
ALTER TYPE pg_temp.changing DROP ATTRIBUTE gone, ADD ATTRIBUTE weight int;
SELECT pg_temp.rows_tree('(TABLE kept)');
ALTER TYPE pg_temp.changing RENAME ATTRIBUTE weight TO id;
UPDATE kept SET edges = edges || (2, 3, 8)::pg_temp.changing;
SELECT pg_temp.rows_tree('ARRAY(SELECT r FROM (SELECT 3 AS source, 4 AS target, 9 AS id) r
                                UNION ALL SELECT pg_temp.as_record(unnest(edges)) FROM kept)');
SELECT node, edge FROM kept, grsp_route(edges, 1, 3);

-- Domains over the fields, and over the row: 1:0 2:5<1.
CREATE DOMAIN pg_temp.positive AS int CHECK (VALUE > 0);
CREATE DOMAIN pg_temp.no_loop AS edges CHECK ((VALUE).source <> (VALUE).target);
SELECT pg_temp.rows_tree('ARRAY[(1::pg_temp.positive, 2::pg_temp.positive, 5::pg_temp.positive)]'),
       pg_temp.rows_tree('ARRAY[(0, 1, 2, 5)::edges::pg_temp.no_loop]'), pg_temp.rows_tree('ARRAY[]::pg_temp.no_loop[]');

-- Toasted ids, and arrays that are short, compressed or out of line: chains of 2 edges, then 1, 100 and 20,000.
CREATE TEMP TABLE wordy (source text, target text);
ALTER TABLE wordy ALTER source SET STORAGE EXTERNAL;
INSERT INTO wordy SELECT repeat(i::text, 9000), repeat((i + 1)::text, 9000) FROM generate_series(1, 2) i;
SELECT max(distance) FROM grsp_paths(ARRAY(SELECT wordy FROM wordy), repeat('1', 9000));
CREATE TEMP TABLE chains AS
SELECT n, ARRAY(SELECT (i, i, i + 1, 1)::edges FROM generate_series(1, n) i) AS edges FROM unnest('{1, 100, 20000}'::int[]) n;
SELECT max(distance) FROM chains, grsp_paths(edges, 1) GROUP BY n ORDER BY n;

-- The array's copy of 960 kB counts against the limit, and so does the graph.
SET grsp.max_memory = '900kB';
SELECT count(*) FROM chains, grsp_paths(edges, 1) WHERE n = 20000;
SET grsp.max_memory = '256kB';
SELECT pg_temp.rows_tree('ARRAY(SELECT (i, i + 1) FROM generate_series(1, 20000) i)');
-- Each graph takes the place of the last, and a copy is given back: 2000 times 101 nodes.
SELECT count(*) FROM chains, generate_series(1, 2000) i, grsp_paths(edges, 1 + 0 * i) WHERE n = 100;
RESET grsp.max_memory;

-- Errors are those of a table.
SELECT * FROM grsp_paths(ARRAY[('a', 'b', 1), ('b', NULL, 2)], 'a');
SELECT * FROM grsp_paths(ARRAY[(1, 2, 1), (2, 3, 1), (3, 1, -3)], 1, 'in');
SELECT pg_temp.rows_tree(edges), edges FROM unnest(ARRAY[
    $$ARRAY[(1, 2, 'NaN'::float8)]$$, 'ARRAY[(1, 2.5)]', $$ARRAY[('1', '2')]$$, $$ARRAY[(1, 2, '3')]$$, 'ARRAY[ROW(1)]', 'ARRAY[ROW()]',
    'ARRAY(SELECT r FROM (SELECT 1 u, 2 v, 3 w, -1 reverse_cost) r)',
    'ARRAY(SELECT r FROM (SELECT 2 u, 1 v, 3 w, -1 signed_reverse_cost) r)']) edges;

-- A trigger's transition table.
CREATE TEMP TABLE watched (LIKE edges);
CREATE FUNCTION pg_temp.report() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE INFO '%', (SELECT max(distance) FROM grsp_paths(ARRAY(SELECT added FROM added), 1));
    RETURN NULL;
END $$;
CREATE TRIGGER report AFTER INSERT ON watched REFERENCING NEW TABLE AS added EXECUTE FUNCTION pg_temp.report();
INSERT INTO watched TABLE edges;
INSERT INTO watched VALUES (1, 1, 2, 20), (2, 2, 3, 22);

-- Each function agrees with its text form, in every row or else in the error, on 40 random graphs of up to
-- 600 edges.  Every fourth has negative cycles.
CREATE TEMP TABLE random_edges AS
SELECT g, i AS id, u, v, abs(hashint4(3 * i + g)) % 20 + abs(hashint4(u)) % 9 - abs(hashint4(v)) % 9 - (g % 4 = 0)::int * 8 AS w
FROM generate_series(1, 40) g, generate_series(1, 3 * g * g / 8 + 2) i,
     LATERAL (SELECT abs(hashint4(1000 * g + i)) % (2 * g + 1), abs(hashint4(-1000 * g - i)) % (2 * g + 1)) e (u, v);
CREATE FUNCTION pg_temp.outcome(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT array_agg(to_jsonb(r) - ''{load_ms, solve_ms, memory_bytes}''::text[]) FROM %s r', call) INTO result;
    RETURN result;
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;
CREATE TEMP TABLE forms AS
SELECT g, query, format('ARRAY(SELECT e FROM (%s) e)', query) AS rows, format(node, 0) AS a, format(node, 1) AS b
FROM generate_series(1, 40) g,
     coalesce((ARRAY['%s::int8', '(''n'' || %s)', 'md5(%s::text)::uuid'])[1 + g % 3]) node,
     format('SELECT id, %s AS source, %s AS target, w::%s AS weight FROM random_edges WHERE g = %s', format(node, 'u'), format(node, 'v'),
            (ARRAY['int', 'float8', 'numeric', 'int8', 'real'])[1 + g % 5], g) query;
SELECT count(*) FILTER (WHERE by_text IS DISTINCT FROM by_rows), count(*) FILTER (WHERE by_text LIKE '{%') >= 5, call
FROM forms, unnest(ARRAY[
    'grsp_paths(%s, %s)', 'grsp_paths(%s, ARRAY[%s, %s], ''both'', ''unbounded'')', 'grsp_tree(%s, %s, ''in'', 15)',
    'grsp_route(%s, %s, %s)', 'grsp_routes(%s, %s, %s, 3)', 'grsp_bounded_routes(%s, %s, %s, 4, 2)',
    'grsp_distances(%s, ARRAY[%s, %s])', 'grsp_range(%s, %s, 15, 20)', 'grsp_negative_cycle(%s)',
    'grsp_nearest(%s, ARRAY[%s, %s], NULL, max_distance => 15)',
    'grsp_negative_cycle(%s, %s)', 'grsp_negative_cycles(%s, 3, k => 4)', 'grsp_explain(%s, %s)']) call,
     pg_temp.outcome(format(call, quote_literal(query), a, b)) by_text, pg_temp.outcome(format(call, rows, a, b)) by_rows
GROUP BY call ORDER BY call COLLATE "C";

-- A graph for each group, in FROM and in a select list, equals a call for each.
CREATE TEMP VIEW groups AS SELECT g, array_agg(random_edges) AS edges FROM random_edges WHERE g % 4 > 0 GROUP BY g;
SELECT (SELECT sum(distance) FROM groups, grsp_paths(edges, 0)) = each,
       (SELECT sum((p).distance) FROM (SELECT grsp_paths(edges, 0) p FROM groups) s) = each, each > 1000
FROM (SELECT sum(distance) FROM groups, grsp_paths('SELECT u, v, w FROM random_edges WHERE g = ' || g, 0)) s (each);

-- Only workers run this plan.  Each of 300 chains has the distances 0 to 10, which add up to 55.
CREATE TABLE stored_chains AS
SELECT g, ARRAY(SELECT (i, i, i + 1, 1 + 0 * g)::edges FROM generate_series(1, 10) i) AS edges FROM generate_series(1, 300) g;
ANALYZE stored_chains;
SELECT pg_backend_pid() AS leader \gset
SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
CREATE FUNCTION pid() RETURNS int LANGUAGE plpgsql PARALLEL SAFE AS 'BEGIN RETURN pg_backend_pid(); END';
SELECT sum(distance), bool_and(pid() <> :leader) FROM stored_chains, grsp_paths(edges, 1);
SELECT sum(distance), bool_and(pid() <> :leader) FROM stored_chains, grsp_paths(ARRAY[(1, 2, g), (2, 3, -g)], 1);
-- A worker has the leader's limit.
SET grsp.max_memory = '64kB';
SELECT sqlstate_of('SELECT count(*) FROM stored_chains, grsp_paths(array_fill(edges[1], ARRAY[20000]), 1)');
DROP TABLE stored_chains;
DROP FUNCTION pid;
