-- The query in each hint works when pasted.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
SET client_min_messages = error;

CREATE FUNCTION pg_temp.hint_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE statement;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN hint;
END $$;

-- The query that a line of a hint offers, or that of its view.  two_way_hints.sql creates such views.
CREATE FUNCTION pg_temp.edges_of(offer text) RETURNS text LANGUAGE sql
RETURN coalesce(substring(offer FROM 'CREATE VIEW \S+ AS ([^;]*);'), substring(offer FROM '^[^:]*: (.*)'));

-- The answer from each query that a hint offers.  "filling" goes in for "...".
CREATE FUNCTION pg_temp.follow(hint text, source text, filling text[] DEFAULT '{}') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    part text;
BEGIN
    FOREACH part IN ARRAY filling LOOP
        hint := regexp_replace(hint, '\.\.\.', part);
    END LOOP;
    RETURN (SELECT string_agg(tree(pg_temp.edges_of(offer), source), ' / ')
            FROM regexp_split_to_table(hint, '\n(?=For|If)') offer);
END $$;
CREATE FUNCTION pg_temp.mended(edges text, source text DEFAULT '1', filling text[] DEFAULT '{}') RETURNS text
LANGUAGE sql RETURN pg_temp.follow(pg_temp.hint_of(format('SELECT grsp_paths(%L, %L)', edges, source)), source, filling);

-- Weights: 1:0 2:1<1, then 2:1.5 five times, then 2:86400.
SELECT pg_temp.mended('SELECT 1 u, 2 v, ' || weight), weight FROM unnest(ARRAY[
    'true w', $$'1,5' w$$, $$'1.5'::char(5) w$$, $$'1.5'::jsonb w$$, $$'"1.5"'::json w$$,
    $$'1,5' AS cost, '2,5' reverse_cost$$, $$date '1970-01-02' w$$]) weight;

-- Ids: the second node at 1.
SELECT pg_temp.mended($$SELECT inet '10.0.0.1', inet '10.1.0.0/16'$$, '10.0.0.1'),
       pg_temp.mended($$SELECT cidr '10.0.0.1', inet '::1'$$, '10.0.0.1'),
       pg_temp.mended('SELECT true, false', 'true'), pg_temp.mended($$SELECT 'a'::name, 'b'::name$$, 'a'),
       pg_temp.mended($$SELECT 1, '2'$$), pg_temp.mended($$SELECT 1, repeat('2', 32)::uuid$$);
-- 2.50 and 2.5 stay one node, and weights are converted too: 1:0 2.5:1<1 3:2<2.5, twice.
SELECT pg_temp.mended('VALUES (1.0, 2.50), (2.5, 3)'),
       pg_temp.mended($$VALUES (1::float8, '2.5', true), (2.5, '3', true)$$);

-- NULLs, whatever the query's form: 1:0 2:5<1.
CREATE TEMP TABLE "My Edges" ("From", "To", "Cost") AS VALUES (1, 2, 5), (NULL, 3, 1), (2, 3, NULL);
SELECT pg_temp.mended(edges), edges FROM unnest(ARRAY[
    '"My Edges"', 'TABLE "My Edges";', '; TABLE "My Edges" -- all',
    'SELECT "From" + 0, "To" + 0, "Cost" + 0 FROM "My Edges"']) edges;
SELECT pg_temp.mended('TABLE "My Edges"' || repeat(' ', 200), '1', ARRAY['TABLE "My Edges"']);

-- What grsp cannot know: 1:0 2:5<1.
CREATE TEMP TABLE unnamed (a, b, c) AS VALUES (1, 2, 5);
SELECT pg_temp.mended('unnamed', '1', '{a, b, c}'), pg_temp.mended('SELECT 1, 2, 5, 0', '1', '{c1, c2, c3}'),
       pg_temp.mended('SELECT 1 u, 2 v, 5 a, 6 b', '1', '{a}'), pg_temp.mended('SELECT 1 u, 2 v, 5 w, 6 w', '1', '{c1, c2, c3}'),
       pg_temp.mended('SELECT 1 u, 2 v, ARRAY[5] w', '1', '{w[1]}');

-- A name that needs quotes: 1:0 2:5<1.
DELETE FROM "My Edges" WHERE "To" = 3;
CREATE TEMP VIEW "MyEdges" AS TABLE "My Edges";
CREATE TEMP VIEW "my-edges" AS TABLE "My Edges";
CREATE TEMP VIEW "my.edges" AS TABLE "My Edges";
CREATE VIEW "Show Times" AS SELECT 1 u, 2 v, 5 w;
SELECT pg_temp.mended(edges), edges
FROM unnest('{My Edges, MyEdges, my-edges, my.edges, Show Times, public.Show Times}'::text[]) edges;
SELECT * FROM grsp_paths('My Edges', 1);
DROP VIEW "Show Times";

-- A closed direction, or a gain: from 2, no way to 1, or one of -1.
CREATE TEMP TABLE ways (gid, source, target, cost, reverse_cost) AS VALUES (21, 1, 2, 3, -1), (22, 3, 2, 7, 4);
SELECT pg_temp.mended('ways', '2'),
       pg_temp.mended($$SELECT 1 u, 2 v, interval '3s' AS cost, interval '-1s' reverse_cost$$, '2'),
       pg_temp.mended('SELECT source, target, cost, nullif(reverse_cost, -1) reverse_cost FROM ways', '1');
-- Both queries keep the edge id: 21, 22.
SELECT (SELECT array_agg(edge ORDER BY step) FROM grsp_route(pg_temp.edges_of(offer), 1, 3) WHERE step > 0)
FROM string_to_table(pg_temp.hint_of($$SELECT grsp_paths('ways', 1)$$), E'\n') offer;

-- A signed way back stays signed, whatever else is wrong: 1:-1<2 2:0.
SELECT pg_temp.mended($$SELECT 1 u, 2 v, '3' w, '-1' signed_reverse_cost$$, '2'),
       pg_temp.mended($$SELECT 1 u, '2' v, 3 w, -1 signed_reverse_cost$$, '2'),
       pg_temp.mended('SELECT 1 u, 2 v, NULL::int w, -1 signed_reverse_cost', '2'),
       pg_temp.mended('SELECT unnest(ARRAY[1, NULL]) u, 2 v, 3 w, -1 signed_reverse_cost', '2'),
       pg_temp.mended('SELECT 1 u, 2 v, 3 c, -1 signed_reverse_cost', '2', '{c}'),
       pg_temp.mended('SELECT 1 a, 2 b, 3 c, -1 signed_reverse_cost', '2', '{a, b, c, signed_reverse_cost}');
-- Of two ways back, each in turn: 1 at 4, then at -1.
SELECT pg_temp.mended('SELECT 1 u, 2 v, 3 w, 4 reverse_cost, -1 signed_reverse_cost', '2');

-- A warning's hint cannot be caught, so its queries are pasted here: the other reading, then the one taken.
RESET client_min_messages;
CREATE TEMP TABLE doubtful (index, source, target, cost, reverse_cost_s) AS VALUES (70, 1, 2, 10, 20);
SELECT tree('doubtful', 2);
SELECT tree('SELECT source, target, cost AS weight, reverse_cost_s AS reverse_cost FROM doubtful', 2),
       tree('SELECT source, target, cost AS weight FROM doubtful', 2);
CREATE TEMP TABLE misnamed (source, target, weight, signed_reverse_weight) AS VALUES (1, 2, 3, -1);
SELECT tree('misnamed', 1);
SELECT tree('SELECT source, target, weight, signed_reverse_weight AS signed_reverse_cost FROM misnamed', 2);
SELECT tree('SELECT 70 AS key, 1 u, 2 v', 1);
SELECT tree('SELECT u AS source, v AS target, key AS id FROM (SELECT 70 AS key, 1 u, 2 v) AS e', 1),
       tree('SELECT u AS source, v AS target, key AS weight FROM (SELECT 70 AS key, 1 u, 2 v) AS e', 1);
SELECT tree('SELECT 2 target, 1 src, 5 w', 1);
SELECT tree('SELECT src AS source, target, w AS weight FROM (SELECT 2 target, 1 src, 5 w) AS e', 1),
       tree('SELECT target AS source, src AS target, w AS weight FROM (SELECT 2 target, 1 src, 5 w) AS e', 1);
SELECT tree('SELECT 5 distance, 1 a, 2 b', 5);
SELECT tree('SELECT a AS source, b AS target, distance AS weight FROM (SELECT 5 distance, 1 a, 2 b) AS e', 1),
       tree('SELECT distance AS source, a AS target, b AS weight FROM (SELECT 5 distance, 1 a, 2 b) AS e', 5);
SET client_min_messages = error;

-- The cycle hint returns the edges and the total of the cycle in DETAIL.  NULL if there is no error.
CREATE FUNCTION pg_temp.same_cycle(call text) RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    detail text;
    hint text;
    same bool;
BEGIN
    EXECUTE 'SELECT count(*) FROM ' || call;
    RETURN NULL;
EXCEPTION WHEN SQLSTATE '22N01' THEN
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL, hint = PG_EXCEPTION_HINT;
    EXECUTE format($q$SELECT bool_and(strpos($1, concat(' ', parent, ' -> ', node, ' ')) > 0)
                             AND count(*) = cardinality(string_to_array($1, '->')) - 1
                             AND $1 LIKE concat('%% of ', sum(weight), '.') FROM (%s) c$q$,
                   substring(hint FROM 'rows: (.*)')) INTO same USING detail;
    RETURN coalesce(same, false);
END $$;
-- 60 graphs of 8 nodes, with many cycles and parallel edges.
CREATE TEMP TABLE tangles AS
SELECT i % 60 AS g, abs(hashint4(i)) % 8 AS u, abs(hashint4(-i)) % 8 AS v, abs(hashint4(i + 9999)) % 9 - 4 AS w
FROM generate_series(1, 1200) i;
SELECT count(same) > 30, bool_and(same), call FROM unnest(ARRAY[
    'grsp_paths(%L, 1)', 'grsp_paths(%L, 1, ''in'')', 'grsp_route(%L, 1, 2)', 'grsp_distances(%L, ARRAY[3, 4])']) call,
    generate_series(0, 59) g, pg_temp.same_cycle(format(call, 'SELECT u, v, w FROM tangles WHERE g = ' || g)) same
GROUP BY call ORDER BY call;
SELECT pg_temp.same_cycle($$grsp_paths('tangles', 1)$$),
       pg_temp.same_cycle($q$grsp_paths($z$VALUES ('a''s', '$$', 1), ('$$', 'a''s', -2)$z$, '$$', 'in')$q$);
-- A cycle may take a row by its way back.
SELECT count(same) > 30, bool_and(same) FROM generate_series(0, 59) g, unnest('{out, in}'::text[]) direction,
    pg_temp.same_cycle(format('grsp_paths(%L, 1, %L)', 'SELECT u, v, w + 4 w, w signed_reverse_cost FROM tangles WHERE w > -3 AND g = ' || g, direction)) same;

-- It names the schema, if that is not in the search_path.
SET search_path = '';
SELECT pg_temp.same_cycle($$public.grsp_paths('VALUES (1, 1, -1)', 1)$$);
RESET search_path;

-- A cycle too long to spell out: 2000.
SELECT pg_temp.hint_of($$SELECT grsp_paths('SELECT i, i % 2000 + 1, -1 FROM generate_series(1, 2000) i', 1)$$) AS hint \gset
\echo :hint
SELECT format('SELECT count(*) FROM (%s) c', substring(:'hint' FROM 'rows: (.*)')) \gexec
