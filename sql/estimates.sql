-- Row estimates follow the table's statistics.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.estimate(call text) RETURNS int LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) SELECT * FROM ' || call INTO plan;
    RETURN plan -> 0 -> 'Plan' ->> 'Plan Rows';
END $$;

-- 400 nodes in 8,000 edges.  Since version 16, CREATE TABLE AS would leave empty pages at the end.
CREATE TEMP TABLE e (source int, target int);
INSERT INTO e SELECT i % 400, i % 7 FROM generate_series(1, 8000) i;
CREATE TEMP TABLE parted (LIKE e) PARTITION BY LIST (target);
CREATE TEMP TABLE part PARTITION OF parted DEFAULT;
INSERT INTO parted TABLE e;
CREATE TEMP VIEW a_view AS TABLE e;
SELECT pg_temp.estimate($$grsp_paths('e', 1)$$) BETWEEN 1500 AND 5000 AS from_its_size;
ANALYZE e, parted;

SELECT pg_temp.estimate(call), call FROM unnest(ARRAY[
    $$grsp_paths('e', 1)$$, $$grsp_paths(source => '1', edges => 'pg_temp.e')$$, $$grsp_paths('parted', ARRAY[1])$$,
    $$grsp_route('e', 1, 2)$$, $$grsp_distances('e', ARRAY[1, 2, 3])$$,
    $$grsp_distances('e', ARRAY[1, 2, 3], ARRAY[4, 5])$$, $$grsp_distances('TABLE e', ARRAY[1, 2], ARRAY[4, 5])$$,
    $$grsp_explain('e', 1)$$, $$grsp_negative_cycle('e')$$,
    $$grsp_paths('TABLE e', 1)$$, $$grsp_paths('a_view', 1)$$, $$grsp_paths('nowhere', 1)$$,
    $$grsp_paths(NULL, 1)$$, $$grsp_paths('pg_class_oid_index', 1)$$, $$grsp_paths(random()::text, 1)$$]) call;

-- 400; 3 and 10 routes of 20 steps; 7 cycles of 3 edges, and 10 of 5.
SELECT pg_temp.estimate(call), call FROM unnest(ARRAY[
    $$grsp_tree('e', 1)$$, $$grsp_routes('e', 1, 2, 3)$$, $$grsp_routes('e', 1, 2, within => 0)$$,
    $$grsp_negative_cycles('e', 3, 1, 7)$$, $$grsp_negative_cycles('e', 100)$$]) call;

-- A range has all 400 nodes, or with a target one route of 20 steps.
SELECT pg_temp.estimate($$grsp_range('e', 1, 5)$$), pg_temp.estimate($$grsp_range('e', 1, 5, target => 2)$$);

-- Of 5,000 nodes, a tree has all, but a limit is taken to reach 1000.
CREATE TEMP TABLE chain AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 5000) i;
ANALYZE chain;
SELECT pg_temp.estimate(call), call FROM unnest(ARRAY[
    $$grsp_tree('chain', 1)$$, $$grsp_tree('chain', 1, max_distance => 9)$$,
    $$grsp_tree('chain', 1, max_distance => random())$$, $$grsp_range('chain', 1, 9)$$]) call;

-- An array has a node for each row, or 10.
SELECT pg_temp.estimate('grsp_paths(ARRAY[(1, 2), (2, 3), (3, 1)], 1)'), pg_temp.estimate('grsp_paths(ARRAY(SELECT e FROM e), 1)');

-- Lists given as text: 3 * 2, 1 * 400, and 10 * 1.
SELECT pg_temp.estimate($$grsp_distances('e', '{1,2,3}', '{4,5}')$$), pg_temp.estimate($$grsp_distances('e', '1')$$),
       pg_temp.estimate($$grsp_distances('e', random()::text, '4')$$);

-- The rows of children count: a quarter of 8,000, then the 400 that ANALYZE finds.
CREATE TEMP TABLE elder (source int, target int);
CREATE TEMP TABLE heir () INHERITS (elder);
INSERT INTO heir TABLE e;
ANALYZE heir;
SELECT pg_temp.estimate($$grsp_paths('elder', 1)$$);
ANALYZE elder;
SELECT pg_temp.estimate($$grsp_paths('elder', 1)$$), pg_temp.estimate($$grsp_paths('e'::regclass::text, 1)$$);

-- The load costs its pages and 0.02 a row: 36 + 160, or nothing if it is unknown.
CREATE FUNCTION pg_temp.cost(query text, kind text DEFAULT 'Startup Cost') RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) SELECT * FROM ' || query INTO plan;
    RETURN round((plan -> 0 -> 'Plan' ->> kind)::numeric);
END $$;
SELECT pg_temp.cost(call), call FROM unnest(ARRAY[
    $$grsp_paths('e', 1)$$, $$grsp_route('parted', 1, 2)$$, $$grsp_negative_cycle('elder')$$,
    $$grsp_paths('TABLE e', 1)$$]) call;
-- A hundred calls pay it once.
SELECT pg_temp.cost($$generate_series(1, 100) i, grsp_explain('e', i)$$, 'Total Cost') BETWEEN 196 AND 2 * 196;

-- One who may not see the statistics gets a quarter of the row count.
BEGIN;
CREATE ROLE regress_grsp_planner;
SET LOCAL ROLE regress_grsp_planner;
SELECT pg_temp.estimate($$grsp_paths('e', 1)$$);
ROLLBACK;

-- A name that cannot be looked up is an error only when the call is made.
BEGIN;
CREATE ROLE regress_grsp_planner;
CREATE SCHEMA closed CREATE TABLE x (source int, target int);
SET LOCAL ROLE regress_grsp_planner;
SELECT name, sqlstate_of(format('SELECT (SELECT count(*) FROM grsp_paths(%L, 1)) WHERE random() < 0', name)),
       sqlstate_of(format('SELECT count(*) FROM grsp_paths(%L, 1)', name))
FROM unnest('{otherdb.public.x, a.b.c.d, closed.x, nowhere.x, "\"\""}'::text[]) name;
RESET ROLE;
SELECT pg_temp.estimate(format('grsp_paths(%L, 1)', current_database() || '.pg_temp.e'));
ROLLBACK;
