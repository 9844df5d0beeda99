-- grsp_distances builds a hierarchy, or solves from the targets, where that pays, and the answer stays.
\pset format unaligned
\pset tuples_only on

-- A ladder of 2,500 rungs.  A step costs 1, plus the height gained, so a
-- distance is the steps plus the difference of the heights.
CREATE FUNCTION pg_temp.height(node int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT node * 37 % 101';
CREATE TEMP TABLE ladder AS
SELECT source, target, 1 + pg_temp.height(target) - pg_temp.height(source) AS weight
FROM generate_series(0, 4999) source, LATERAL (VALUES (source # 1), (source - 2), (source + 2)) step (target)
WHERE target BETWEEN 0 AND 4999;
CREATE FUNCTION pg_temp.distance(s int, t int) RETURNS int LANGUAGE sql IMMUTABLE
AS 'SELECT abs(s / 2 - t / 2) + (s # t) % 2 + pg_temp.height(t) - pg_temp.height(s)';

-- Counts the rows, and those that are not "unit" times the ladder's distance.
-- Then says what answered the sources: the solver, a hierarchy or the transpose.
CREATE FUNCTION pg_temp.matrix(edges text, sources int, unit numeric DEFAULT 1, tolerance float8 DEFAULT 0,
                               targets int[] DEFAULT '{0, 1, 7, 500, 1000, 1777, 2500, 3001, 4000, 4998}')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    call text := format('grsp_distances(%L, ARRAY(SELECT i * 7 %% 5000 FROM generate_series(1, %s) i), %L::int[])',
                        edges, sources, targets);
    counts text;
    plan jsonb;
BEGIN
    EXECUTE $q$SELECT format('%s rows, %s wrong', count(*), count(*) FILTER (
        WHERE abs(distance - ($1 * pg_temp.distance(source::int, target::int))::float8) > $2)) FROM $q$ || call
    INTO counts USING unit, tolerance;
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) SELECT * FROM ' || call INTO plan;
    RETURN counts || ', ' || coalesce(substring(jsonb_path_query_first(plan, '$.**.Methods')::text FROM 'hierarchy|transpose'), 'solver');
END $$;

SELECT pg_temp.matrix('ladder', 1000);

-- So many sources get nested dissection, and so few are left to the solver.
SELECT pg_temp.matrix('ladder', 4500);
SELECT pg_temp.matrix('ladder', 5);

-- Few targets are solved for on the transposed graph, also in floating point.
SELECT pg_temp.matrix('ladder', 1000, targets => '{4998}');
SELECT pg_temp.matrix('SELECT source, target, weight * 0.1::float8 AS weight FROM ladder', 1000, 0.1, 1e-9, '{7, 1777, 4998}');

-- Decimals stay exact, and floating-point weights are right but for rounding.
SELECT pg_temp.matrix('SELECT source, target, weight * 0.01 AS weight FROM ladder', 1000, 0.01);
SELECT pg_temp.matrix('SELECT source, target, weight * 0.1::float8 AS weight FROM ladder', 1000, 0.1, 1e-9);

-- Exact weights whose sums a double could not hold rule out a hierarchy, and so does
-- a negative cycle.  One huge weight does not.
SELECT pg_temp.matrix('SELECT source, target, weight * 10000000000001 AS weight FROM ladder', 1000, 10000000000001);
SELECT pg_temp.matrix('TABLE ladder UNION ALL VALUES (5000, 5001, 1), (5001, 5000, -2), (5001, 0, 1)', 1000);
SELECT pg_temp.matrix('TABLE ladder UNION ALL VALUES (0, 4999, 1e18)', 1000);

-- A negative cycle is an error only if it is reached.
SELECT sqlstate_of($$
    SELECT grsp_distances('TABLE ladder UNION ALL VALUES (5000, 5001, 1), (5001, 5000, -2), (5001, 0, 1)',
                          ARRAY(SELECT generate_series(4000, 5000)), ARRAY[0, 5001])$$);

-- A method that is asked for by name is the one that runs.
SET grsp.algorithm = two_queue;
SELECT pg_temp.matrix('ladder', 500);
RESET grsp.algorithm;

-- A hierarchy that does not fit is done without, and so is a transpose.
SET grsp.max_memory = '900kB';
SELECT pg_temp.matrix('ladder', 1000);
SET grsp.max_memory = '650kB';
SELECT pg_temp.matrix('ladder', 1000);

-- Each set of one call gives its hierarchy's memory back, so the last has one.
SET grsp.max_memory = '4MB';
BEGIN;
DECLARE sets CURSOR FOR
SELECT grsp_distances('ladder', ARRAY(SELECT generate_series(i, i + 999)), ARRAY(SELECT generate_series(4990, 4999)))
FROM generate_series(1, 20) i;
MOVE 195000 IN sets;
SELECT count(*) FROM pg_backend_memory_contexts WHERE name = 'grsp precomputation';
COMMIT;
RESET grsp.max_memory;
