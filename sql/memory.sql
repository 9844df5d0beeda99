-- grsp.max_memory, and that nothing is left behind.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on

-- An endless query stops at the limit, with any kind of id.
SET grsp.max_memory = '8MB';
\set endless 'WITH RECURSIVE r (i) AS (SELECT 1::bigint UNION ALL SELECT i + 1 FROM r) '
\set VERBOSITY terse
SELECT * FROM grsp_paths(:'endless' || 'SELECT i, i + 1 FROM r', 1);
DO $$
DECLARE
    detail text;
BEGIN
    PERFORM grsp_paths('SELECT 1, generate_series(1, 1e15::bigint)', 1);
EXCEPTION WHEN configuration_limit_exceeded THEN
    -- At 28 bytes an edge, 8MB is 300,000 edges.
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
    RAISE NOTICE '%', substring(detail FROM 'stopped after (\d+) rows')::int BETWEEN 150000 AND 400000;
END $$;
SELECT tree(:'endless' || 'SELECT i, i * i FROM r', 1),
       tree(:'endless' || 'SELECT i::text, repeat(i::text, 1000) FROM r', '1'::text);

-- The limit covers the arguments too.
SELECT sqlstate_of($$SELECT grsp_distances('edges', ARRAY[1], ARRAY(SELECT generate_series(1, 1000000)))$$);

-- The hint then names the lists, whether they are read after the table or before its index.
CREATE TEMP TABLE line AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 100) i;
\set lists 'SELECT count(*) FROM grsp_distances(''line'', ARRAY(SELECT generate_series(1, 40000)), ARRAY(SELECT generate_series(1, 40000)))'
\set VERBOSITY default
SET grsp.max_memory = '1MB';
:lists;
CREATE INDEX ON line USING grsp (source, target);
:lists;
\set VERBOSITY terse
SET grsp.max_memory = '8MB';

-- memory_bytes is just what the call needs: no error, then 53400.
\set ring 'SELECT i, i % 20000 + 1 FROM generate_series(1, 20000) i'
SELECT memory_bytes / 1024 + 1 AS enough, memory_bytes / 1024 - 1 AS too_little FROM grsp_explain(:'ring', 1) \gset
SET grsp.max_memory = :enough;
SELECT sqlstate_of(format('SELECT grsp_explain(%L, 1)', :'ring'));
SET grsp.max_memory = :too_little;
SELECT sqlstate_of(format('SELECT grsp_explain(%L, 1)', :'ring'));
SET grsp.max_memory = '256kB';

CREATE FUNCTION pg_temp.used() RETURNS numeric LANGUAGE sql AS
    'SELECT sum(used_bytes) FROM pg_backend_memory_contexts';

-- Calls that succeed, fail in each phase, or are cut short.
CREATE PROCEDURE pg_temp.churn(rounds int) LANGUAGE plpgsql AS $$
DECLARE
    c refcursor := 'c';
    r record;
BEGIN
    FOR i IN 1..rounds LOOP
        PERFORM grsp_paths('edges', '1'), grsp_route('edges', 1, 4), grsp_explain('edges', 1);
        PERFORM grsp_distances('edges', ARRAY[1, 2]) LIMIT 1;
        OPEN c FOR SELECT grsp_paths('edges', 1);
        FETCH c INTO r;
        CLOSE c;
        BEGIN
            PERFORM grsp_paths(('{nowhere, SELECT 1, "VALUES (1, NULL::int)", "VALUES (1, 1, -1)"}'::text[])[1 + i % 4], 1);
        EXCEPTION WHEN OTHERS THEN
        END;
    END LOOP;
END $$;

-- A leak of 8 bytes a call would show.  Each round makes six.
BEGIN;
CALL pg_temp.churn(100);
SELECT pg_temp.used() AS before \gset
CALL pg_temp.churn(10000);
SELECT pg_temp.used() AS after \gset
SELECT :after - :before < 40000;
SELECT count(*) FROM pg_backend_memory_contexts WHERE name LIKE 'grsp%';
COMMIT;

-- Nor does memory grow within one statement, loading anew or not.
SELECT max(used) - min(used) < 40000 FROM (
    SELECT CASE WHEN i % 1000 = 0 THEN pg_temp.used() END AS used
    FROM (SELECT generate_series(1, 10000) AS i) s,
         grsp_route('edges' || repeat(' ', i / 2 % 2), '1', (1 + 0 * i)::text)) s;

-- Nor with the rows of a load, whose values must each be detoasted.
CREATE TEMP TABLE toasted AS SELECT repeat('u', 10000) AS u, repeat('v', 10000) AS v FROM generate_series(1, 2000);
SELECT max(weight) - min(weight) < 100000 FROM (
    SELECT weight FROM unnest('{1, 2000}'::int[]) n, grsp_route(
        format($$SELECT u, v, CASE row_number() OVER () WHEN %s THEN pg_temp.used() ELSE 'Infinity' END FROM toasted$$, n),
        repeat('u', 10000), repeat('v', 10000))) s;

-- Nor with a condition that leaves a memory context behind, as array_append does: in the edges, and on the result.
CREATE TEMP TABLE tagged AS SELECT i AS source, i + 1 AS target, ARRAY[1, 2] AS tags FROM generate_series(1, 2000) i;
CREATE FUNCTION pg_temp.few_arrays() RETURNS bool LANGUAGE sql AS
    $$ SELECT count(*) < 10 FROM pg_backend_memory_contexts WHERE name = 'expanded array' $$;
SELECT count(*) FROM grsp_paths('SELECT source, target FROM tagged
    WHERE CASE WHEN source < 2000 THEN cardinality(array_append(tags, 1)) = 3 ELSE pg_temp.few_arrays() END', 1);
SELECT count(*) FROM grsp_paths('SELECT source, target FROM tagged', 1)
WHERE CASE WHEN node < 2001 THEN cardinality(array_append('{1}', node)) = 2 ELSE pg_temp.few_arrays() END;
