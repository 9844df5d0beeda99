-- Following a hint mends the error.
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

-- The example in the hint for these edges.
CREATE FUNCTION pg_temp.example(edges text) RETURNS text LANGUAGE sql
RETURN substring(pg_temp.hint_of(format('SELECT grsp_paths(%L, 1)', edges)) FROM ', as (?:in|with) ([^.]*)');

-- Each example, put into a query, gives 1:0 2:5<1.
CREATE TEMP TABLE t (a, b, c) AS VALUES (1, 2, 5);
SELECT tree(format(mended, example, edges), '1'::text), example
FROM (VALUES
    ('t', '%s'),
    ($$SELECT 1 source, 2 target, '5' weight$$, 'SELECT source, target, %s FROM (%s) e'),
    ($$SELECT 1 source, '2' target, 5 weight$$, 'SELECT %s, target, weight FROM (%s) e'),
    ('SELECT 1 u, 2 v, unnest(ARRAY[5, NULL]) "Cost"', 'SELECT * FROM (%2$s) e %1$s'),
    ('SELECT 2 u, 1 v, NULL::int AS cost, 5 reverse_cost', 'SELECT u, v, %s w, reverse_cost FROM (%s) e'),
    ('SELECT 2 u, 1 v, -9 AS cost, 5 reverse_cost', 'SELECT u, v, %s w, reverse_cost FROM (%s) e')
) v (edges, mended), pg_temp.example(edges) example;

-- A name that needs quotes: 1:0 2:5<1.
CREATE TEMP TABLE "My Edges" ("From", "To", "Cost") AS VALUES (1, 2, 5);
CREATE TEMP VIEW "MyEdges" AS TABLE "My Edges";
CREATE TEMP VIEW "my-edges" AS TABLE "My Edges";
CREATE TEMP VIEW "my.edges" AS TABLE "My Edges";
CREATE VIEW "Show Times" AS SELECT 1 u, 2 v, 5 w;
SELECT tree(substring(pg_temp.hint_of(format('SELECT grsp_paths(%L, 1)', edges)) FROM 'pass: (.*)'), 1), edges
FROM unnest('{My Edges, MyEdges, my-edges, my.edges, Show Times, public.Show Times}'::text[]) edges;
SELECT * FROM grsp_paths('My Edges', 1);
DROP VIEW "Show Times";

-- Does the query in the hint of 22N01 return a negative cycle?  NULL if there is no error.
CREATE FUNCTION pg_temp.finds_cycle(call text) RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    query text := substring(pg_temp.hint_of('SELECT count(*) FROM ' || call) FROM 'rows: (.*)');
    negative bool;
BEGIN
    IF query IS NOT NULL THEN
        EXECUTE format('SELECT coalesce(sum(weight) < 0, false) FROM (%s) c', query) INTO negative;
    END IF;
    RETURN negative;
END $$;
-- 60 graphs of 8 nodes, with many cycles and parallel edges.
CREATE TEMP TABLE tangles AS
SELECT i % 60 AS g, abs(hashint4(i)) % 8 AS u, abs(hashint4(-i)) % 8 AS v, abs(hashint4(i + 9999)) % 9 - 4 AS w
FROM generate_series(1, 1200) i;
SELECT count(found) > 30, bool_and(found), call FROM unnest(ARRAY[
    'grsp_paths(%L, 1)', 'grsp_paths(%L, 1, ''in'')', 'grsp_route(%L, 1, 2)', 'grsp_distances(%L, ARRAY[3, 4])']) call,
    generate_series(0, 59) g, pg_temp.finds_cycle(format(call, 'SELECT u, v, w FROM tangles WHERE g = ' || g)) found
GROUP BY call ORDER BY call;

-- A long argument is not repeated.
SELECT pg_temp.hint_of(format('SELECT grsp_paths(%L, 1)', 'VALUES (1, 1, -1)' || repeat(' ', 200)));
