-- A call in FROM is a custom scan, and does what a function scan would do.
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.scans(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (VERBOSE, FORMAT JSON) ' || query INTO plan;
    RETURN (SELECT string_agg(DISTINCT coalesce(n ->> 'Custom Plan Provider', 'function scan'), ', ')
            FROM jsonb_path_query(plan, 'strict $.** ? (@."Function Call" like_regex "grsp_")') n);
END $$;

-- The connection's first call has the scan.  So does every function with planner support.
SELECT pg_temp.scans($$SELECT * FROM grsp_paths('edges', 1)$$);
SELECT count(*) > 30, bool_and(pg_temp.scans(format('SELECT * FROM %s(%s)', proname,
           (SELECT string_agg('NULL::' || t::regtype, ', ') FROM unnest(proargtypes::oid[]) t))) = proname)
FROM pg_proc WHERE prosupport = 'grsp_support'::regproc;

-- From 1 the distances of 1, 2, 3 and 4 are 0, 2, 5 and 3.  From 2, 3 and 4 they add up to 1, -5 and 0.
BEGIN;
SET LOCAL track_functions = 'all';
CREATE VIEW from_one AS SELECT * FROM grsp_paths('edges', 1);
CREATE SEQUENCE ticks;
CREATE TABLE few AS SELECT generate_series(1, 4) AS i;
ANALYZE few;
CREATE TABLE queries (name, query) AS VALUES
    ('no column', $$SELECT count(*) FROM grsp_paths('edges', 1)$$),
    ('filter', $$SELECT parent, node * 10 FROM grsp_paths('edges', 1) WHERE distance > 2$$),
    ('false', $$SELECT count(*) FROM grsp_paths('edges', 1) WHERE now() IS NULL$$),
    ('text', $$SELECT * FROM grsp_paths('edges', '3') WHERE node <> '2'$$),
    ('view', $$SELECT max(distance) FROM from_one$$),
    ('whole row', $$SELECT to_json(p), a FROM grsp_paths('edges', 1) p (a, b) WHERE p IS NOT NULL AND a = 4$$),
    ('ordinality', $$SELECT to_json(p), n FROM grsp_paths('edges', 2) WITH ORDINALITY p (a, b, c, n) ORDER BY n$$),
    ('ordinality anew', $$SELECT max(ordinality) FROM few, grsp_paths('edges', i) WITH ORDINALITY GROUP BY i$$),
    ('rows from one', $$SELECT sum(distance) FROM ROWS FROM (grsp_paths('edges', 1))$$),
    ('rows from two', $$SELECT count(*), count(node) FROM ROWS FROM (grsp_paths('edges', 1), generate_series(1, 6))$$),
    ('select-list set', $$SELECT node, generate_series(1, parent) FROM grsp_paths('edges', 2)$$),
    ('lateral', $$SELECT i, sum(distance) FROM few, grsp_paths('edges', i) GROUP BY i$$),
    ('lateral limit', $$SELECT count(*) FROM few, LATERAL (SELECT * FROM grsp_paths('edges', i) LIMIT 2) p$$),
    ('lateral subplan', $$SELECT sum(distance) FROM few, grsp_paths('edges', (SELECT max(j) FROM few f (j) WHERE j <= i))$$),
    ('lateral in subplan', $$SELECT sum(distance) FROM few, grsp_paths('edges', 1 + (i IN (SELECT j + i - i FROM few f (j) WHERE j > 1))::int)$$),
    ('placeholder', $$SELECT i, x FROM few LEFT JOIN LATERAL (SELECT coalesce(parent, i) AS x, node FROM grsp_paths('edges', i)) p ON node = 2$$),
    ('full join', $$SELECT count(p), count(q) FROM grsp_paths('edges', 2) p FULL JOIN grsp_paths('edges', 3) q USING (node)$$),
    ('union all', $$SELECT count(u), sum(distance) FROM (TABLE from_one UNION ALL SELECT * FROM grsp_paths('edges', 3)) u$$),
    ('nested loop', $$SELECT count(*) FROM few LEFT JOIN grsp_paths('edges', 1) ON distance > i$$),
    ('correlated filter', $$SELECT i, (SELECT distance FROM grsp_paths('edges', 1) WHERE node = i) FROM few$$),
    ('correlated exists', $$SELECT i FROM few WHERE (SELECT true FROM grsp_paths('edges', 1) WHERE distance > i LIMIT 1)$$),
    ('correlated join', $$SELECT (SELECT count(*) FROM grsp_paths('edges', 1), few f (j) WHERE j <= i AND node > j) FROM few$$),
    ('two loops', $$SELECT (SELECT sum((SELECT distance FROM grsp_paths('edges', i) WHERE node = j)) FROM few f (j)) FROM few$$),
    ('lateral filter', $$SELECT count(*) FROM few, LATERAL (SELECT FROM grsp_paths('edges', 1) WHERE node <= i OFFSET 0) p$$),
    ('recursion', $$WITH RECURSIVE r (n) AS (VALUES (4::bigint) UNION SELECT parent FROM r JOIN from_one ON node = n) SELECT count(n) FROM r$$),
    ('volatile argument', $$SELECT (SELECT distance FROM grsp_paths('edges', nextval('ticks')) WHERE node = i) FROM few$$),
    ('volatile edges', $$SELECT (SELECT max(distance) FROM grsp_paths('SELECT 1, 2, nextval(''ticks'')', 1) WHERE i > node - 9) FROM few$$),
    ('null', $$SELECT count(*) FROM few, grsp_paths(CASE WHEN i > 2 THEN 'edges' END, nullif(i, 4))$$);

CREATE FUNCTION calls() RETURNS numeric LANGUAGE sql AS $$
    SELECT coalesce(sum(calls), 0) FROM pg_stat_xact_user_functions WHERE funcname = 'grsp_paths' $$;
CREATE FUNCTION run(query text, OUT scans text, OUT answer text, OUT calls int) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM setval('ticks', 1, false);
    scans := pg_temp.scans(query);
    calls := calls();
    EXECUTE format('SELECT string_agg(q::text, '' '' ORDER BY q::text) FROM (%s) q', query) INTO answer;
    calls := calls() - calls;
END $$;
SET LOCAL enable_material = off;
SET LOCAL enable_memoize = off;
CREATE TABLE custom AS SELECT name, r.* FROM queries, run(query) r;
TABLE custom;

-- With a SET clause the function scan remains.  It has the same answers, from as many calls.
ALTER FUNCTION grsp_paths(text, bigint, text, text) SET grsp.algorithm = auto;
ALTER FUNCTION grsp_paths(text, text, text, text) SET grsp.algorithm = auto;
CREATE TABLE plain AS SELECT name, r.* FROM queries, run(query) r;
SELECT DISTINCT scans FROM plain;
SELECT * FROM plain p JOIN custom c USING (name) WHERE p.answer IS DISTINCT FROM c.answer OR c.calls > p.calls;
ROLLBACK;

-- A generic plan gives 10, then -5.  It follows ALTER FUNCTION: 22023, since a weight is negative.
BEGIN;
SET LOCAL plan_cache_mode = force_generic_plan;
PREPARE total (text, int) AS SELECT sum(distance) FROM grsp_paths($1, $2);
SELECT pg_temp.scans($$EXECUTE total('edges', 1)$$);
EXECUTE total('edges', 1);
EXECUTE total('edges', 3);
ALTER FUNCTION grsp_paths(text, bigint, text, text) SET grsp.algorithm = dijkstra;
SELECT sqlstate_of($$EXECUTE total('edges', 1)$$);
ROLLBACK;

-- STRICT leaves no rows for NULL targets: 4, then 0.
BEGIN;
SELECT count(*) FROM grsp_distances('edges', ARRAY[1]);
ALTER FUNCTION grsp_distances(text, bigint[], bigint[], text) STRICT;
SELECT count(*) FROM grsp_distances('edges', ARRAY[1]);
ROLLBACK;

-- EXECUTE is checked at each run of a saved plan, even if no row is fetched: 10, 42501 twice.
BEGIN;
CREATE ROLE regress_grsp_scanner;
GRANT SELECT ON edges TO regress_grsp_scanner;
REVOKE EXECUTE ON FUNCTION grsp_paths(text, bigint, text, text) FROM PUBLIC;
SET LOCAL plan_cache_mode = force_generic_plan;
EXECUTE total('edges', 1);
SET LOCAL ROLE regress_grsp_scanner;
SELECT sqlstate_of($$EXECUTE total('edges', 1)$$), sqlstate_of($$SELECT * FROM grsp_paths('edges', 1) LIMIT 0$$);

-- SECURITY DEFINER reads as the owner: 42501, then 10.
RESET ROLE;
REVOKE SELECT ON edges FROM regress_grsp_scanner;
GRANT EXECUTE ON FUNCTION grsp_paths(text, bigint, text, text) TO PUBLIC;
SET LOCAL ROLE regress_grsp_scanner;
SELECT sqlstate_of($$EXECUTE total('edges', 1)$$);
RESET ROLE;
ALTER FUNCTION grsp_paths(text, bigint, text, text) SECURITY DEFINER;
SET LOCAL ROLE regress_grsp_scanner;
EXECUTE total('edges', 1);
ROLLBACK;

-- A cursor goes backwards, even without SCROLL, in a store that has spilled.  Step i is node i + 1.
BEGIN;
SET LOCAL work_mem = '64kB';
DECLARE c CURSOR FOR SELECT step, node FROM grsp_route('SELECT i, i + 1 FROM generate_series(1, 5000) i', '1', '5001');
FETCH BACKWARD 1 c;
FETCH 3 c;
FETCH BACKWARD 1 c;
FETCH 2 c;
FETCH BACKWARD ALL c;
FETCH ABSOLUTE 4000 c;
FETCH PRIOR c;
FETCH RELATIVE 5 c;
FETCH LAST c;
FETCH NEXT c;
FETCH BACKWARD 2 c;
FETCH FIRST c;

-- Held cursors go on after the commit.  The route is 1, 3, 2, 4.
DECLARE scrolls SCROLL CURSOR WITH HOLD FOR SELECT node FROM grsp_route('edges', 1, 4);
DECLARE onward NO SCROLL CURSOR WITH HOLD FOR SELECT node FROM grsp_route('edges', 1, 4);
FETCH 2 scrolls;
FETCH 2 onward;
COMMIT;
FETCH BACKWARD 1 scrolls;
FETCH ALL scrolls;
FETCH ALL onward;
CLOSE ALL;

-- A function that is declared PARALLEL SAFE can be scanned in a worker.
BEGIN;
ALTER FUNCTION grsp_paths(text, bigint, text, text) PARALLEL SAFE;
SET LOCAL max_parallel_workers_per_gather = 2;
SELECT count(set_config(name, 'on', true)) FROM pg_settings WHERE name IN ('force_parallel_mode', 'debug_parallel_query');
EXPLAIN (COSTS OFF) SELECT sum(distance) FROM grsp_paths('edges', 1);
SELECT sum(distance) FROM grsp_paths('edges', 1);
ROLLBACK;
