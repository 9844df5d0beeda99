-- grsp_negative_cycles
\pset format unaligned
\set VERBOSITY terse

-- Negative are 3-3 (-1), 1-2-1 by edge 2 (-2) and 1-2-3-1 (-5); by edge 3, 1-2-1 is zero.
CREATE TEMP TABLE loops (id, source, target, weight) AS VALUES
    (1, 1, 2, 1), (2, 2, 1, -3), (3, 2, 1, -1), (4, 2, 3, 2), (5, 3, 1, -8), (6, 3, 3, -1), (7, 3, 4, -9);
SELECT * FROM grsp_negative_cycles('loops', 3);
SELECT * FROM grsp_negative_cycles('loops', 3, 3);
\pset tuples_only on

SELECT n, ARRAY(SELECT total FROM grsp_negative_cycles('loops', n) WHERE step = 1),
          ARRAY(SELECT total FROM grsp_negative_cycles('loops', 2147483647, k => n) WHERE step = 1)
FROM generate_series(1, 4) n;

-- A NULL searches the whole graph, and keeps the type of the ids.
SELECT DISTINCT pg_typeof(node), max(cycle) OVER () FROM grsp_negative_cycles('loops', 3, NULL::bigint);

-- No rows.
SELECT * FROM grsp_negative_cycles('loops', 3, 4);
SELECT * FROM grsp_negative_cycles('loops', 3, 9);
SELECT * FROM grsp_negative_cycles('edges', 3);
SELECT * FROM grsp_negative_cycles('SELECT * FROM loops WHERE false', 3);
SELECT * FROM grsp_negative_cycles(NULL, 3);

-- Rounding is never a cycle, and a small or hidden one is still found: 0 0 0 1 1 1.
SELECT (SELECT count(DISTINCT cycle) FROM grsp_negative_cycles(edges, 5)) FROM (VALUES
    ('VALUES (1, 2, 0.1::float8), (2, 3, 0.7), (3, 1, -0.8)'),
    ('VALUES (1, 2, 0.1::real), (2, 3, 0.2), (3, 1, -0.3)'),
    ('VALUES (1, 2, -ln(1.00002::float8)), (2, 1, -ln(1 / 1.00002::float8))'),
    ('VALUES (1, 2, 1e-30::float8), (2, 1, -2e-30)'),
    ('VALUES (1, 2, -1e30::float8), (2, 3, 1), (3, 2, -2), (3, 1, 2e30)'),
    ('VALUES (1, 2, 9000000000000000000), (2, 3, 9000000000000000000),
             (3, 4, -9000000000000000000), (4, 1, -9000000000000000001)')) e (edges);

-- Against a self-join.
CREATE TEMP TABLE market AS
SELECT a * 100 + b AS id, a AS source, b AS target, (a * a * 7 + b * b * b + a * b) % 23 - 6 AS weight
FROM generate_series(1, 20) a, generate_series(1, 20) b WHERE a <> b;
WITH brute (edges, total) AS (
    SELECT ARRAY[x.id, y.id]::bigint[], x.weight + y.weight
    FROM market x JOIN market y ON (y.source, y.target) = (x.target, x.source) WHERE x.source < y.source
    UNION ALL SELECT ARRAY[x.id, y.id, z.id], x.weight + y.weight + z.weight
    FROM market x JOIN market y ON y.source = x.target JOIN market z ON (z.source, z.target) = (y.target, x.source)
    WHERE x.source < least(y.source, z.source)),
found AS (SELECT cycle, total, array_agg(edge ORDER BY step) AS edges
          FROM grsp_negative_cycles('market', 3) GROUP BY 1, 2)
SELECT count(*) > 100, bool_and((brute.total = found.total) IS TRUE),
       count(*) = (SELECT count(*) FROM brute WHERE total < 0),
       array_agg(found.total ORDER BY cycle) = array_agg(brute.total::float8 ORDER BY brute.total)
FROM (SELECT * FROM brute WHERE total < 0) brute FULL JOIN found USING (edges);

SELECT * FROM grsp_negative_cycles('loops', 0);
\echo :SQLSTATE
SELECT * FROM grsp_negative_cycles('loops', NULL);
\echo :SQLSTATE
SELECT * FROM grsp_negative_cycles('loops', 3, k => 0);
\echo :SQLSTATE
SELECT * FROM grsp_negative_cycles('VALUES (1, 2, -1e308::float8), (2, 1, -1e308)', 2);
\echo :SQLSTATE
