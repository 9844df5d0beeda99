-- On a road network the index has a hierarchy, which is exact under writes and filters.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/ladder.sql
\set ECHO all

CREATE FUNCTION methods(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) ' || query INTO plan;
    RETURN CASE WHEN jsonb_path_query_first(plan, '$.**.Methods')::text ~ 'hierarchy' THEN 'hierarchy' ELSE 'other' END;
END $$;

-- How a route was found, and its length without the heights.
CREATE FUNCTION length_of(a int, b int, condition text DEFAULT 'true', direction text DEFAULT 'out')
RETURNS text LANGUAGE sql AS $$
    SELECT methods(q) || ', ' || ask(q)
    FROM format('SELECT sum(weight) + %s FROM grsp_route(%L, %s, %s, %L)',
                (height(a) - height(b)) * CASE direction WHEN 'in' THEN -1 ELSE 1 END,
                'SELECT * FROM ladder WHERE ' || condition, a, b, direction) q
$$;

-- 500 steps along a rail, and one rung.
SELECT length_of(1000, 2001), length_of(2001, 1000), length_of(1000, 2001, direction => 'in');

-- A closed edge costs two more rungs, and with the other rail closed too there is no way.
SELECT length_of(1000, 2000, '(source, target) <> (1500, 1502)');
SELECT length_of(1000, 2000, 'NOT (source / 2 = 600 AND target / 2 = 601)');

-- The search starts from the end nearer to the closed edges, and so spares the ladder's long side.
SELECT length_of(2000, 1000, 'NOT (source / 2 = 601 AND target / 2 = 600)'),
       length_of(2000, 1000, '(source, target) <> (1202, 1200)'),
       length_of(1000, 2000, '(source, target) <> (1202, 1200)', 'in');

-- A lowered weight is passed up the hierarchy, and a raised or deleted one leaves a bound.
BEGIN;
UPDATE ladder SET weight = weight - 9 WHERE target = source + 2 AND source IN (1101, 1301, 1501, 1701, 1901);
SELECT length_of(1000, 2000), length_of(2000, 1000);
UPDATE ladder SET weight = weight + 9 WHERE target = source + 2 AND source IN (1101, 1301);
SELECT length_of(1000, 2000);
DELETE FROM ladder WHERE (source, target) = (1701, 1703);
SELECT length_of(1000, 2000);
ROLLBACK;
SELECT length_of(1000, 2000);

-- New roads: one that saves 25 on four steps, and one through two new nodes that saves 30 on six.
BEGIN;
INSERT INTO ladder SELECT * FROM road(1200, 1208, 15);
SELECT length_of(1000, 2000);
INSERT INTO ladder SELECT r.* FROM (VALUES (90001, 90002), (90002, 1412), (1400, 90001)) v (a, b), road(a, b, 10) r;
SELECT length_of(1000, 2000), length_of(1000, 90002), length_of(90001, 2000);
ROLLBACK;

-- A huge weight closes a road, also once it is merged.  It is exact where it must be taken.
BEGIN;
UPDATE ladder SET weight = weight + 1e12 WHERE (source, target) = (1200, 1202);
SELECT length_of(1000, 2000);
REINDEX TABLE ladder;
SELECT length_of(1000, 2000), length_of(1000, 2000, '(source, target) <> (1201, 1203)');
ROLLBACK;

-- Of the routes along one rail and one rung, 11 tie for 10 steps.  The next take two more rungs.
SELECT methods(q), ask(q) FROM concat($$SELECT string_agg(DISTINCT length::text, ' ') || ' ' || count(*)
    FROM (SELECT sum(weight) + height(1000) - height(1021) AS length
          FROM grsp_routes('ladder', 1000, 1021, 12) GROUP BY route) r$$) q;

-- A large matrix takes the stored order, also with a node that the index lacks.
INSERT INTO ladder SELECT * FROM road(90001, 0, 10);
SELECT methods(q), ask(q) FROM concat($$SELECT count(*) FILTER (WHERE distance = 10 * (abs(source / 2 - target / 2)
        + (source # target) % 2) + height(target::int) - height(source::int))
    FROM grsp_distances('ladder', ARRAY(SELECT generate_series(0, 39999, 40)), '{0, 1777, 20000, 30001, 39998}'::int[])$$) q;

-- A negative cycle is the same error as without the index.
INSERT INTO ladder SELECT * FROM road(1502, 1500, -11);
SELECT ask($$SELECT count(*) FROM grsp_route('ladder', 1000, 2000)$$);

-- A filter that leaves the cycle out has its route.
SELECT ask($$SELECT sum(weight) + height(1000) - height(2000)
             FROM grsp_route('SELECT * FROM ladder WHERE (source, target) <> (1502, 1500)', 1000, 2000)$$);

-- Floating point.  A new road replaces one that 1e9 has closed, and beats a third by 1e-8.
CREATE TEMP TABLE fine AS
SELECT source, target, CASE WHEN target = 1006 THEN 1e9 ELSE 0.00092::float8 END AS weight
FROM ladder WHERE weight + height(source) - height(target) = 10;
CREATE INDEX ON fine USING grsp (source, target, weight);
INSERT INTO fine SELECT a, 1006, (1006 - a) / 2 * 0.00092 FROM generate_series(900, 1000, 20) a;
SELECT round(sum(weight)::numeric, 9) FROM grsp_route('fine', 0, 1006);
UPDATE fine SET weight = 0.00092001 WHERE (source, target) = (1004, 1006);
SELECT methods(q), ask(q) FROM concat($$SELECT string_agg(round(distance::numeric, 9)::text, ' ' ORDER BY a)
    FROM generate_series(960, 1000, 20) a, grsp_route('fine', a, 1006) WHERE node = 1006$$) q;

-- Rounding in the potentials does not cost the hierarchy when nodes are added.
TRUNCATE fine;
INSERT INTO fine SELECT source, target, weight / 7.7 FROM ladder WHERE weight + height(source) - height(target) = 10;
REINDEX TABLE fine;
INSERT INTO fine SELECT e.* FROM generate_series(100, 3000, 100) a,
    LATERAL (VALUES (a, 50000 + a, 0.1), (50000 + a, a, 0.3)) e;
SELECT methods(q), ask(q) FROM concat($$SELECT round((7.7 * sum(weight))::numeric, 6) + height(1000) - height(2000)
    FROM grsp_route('fine', 1000, 2000)$$) q;

DROP TABLE ladder, fine;
DROP SCHEMA indexed CASCADE;
