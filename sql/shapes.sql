-- Shapes on which some method is quadratic take a few scans per node under
-- "auto", however they are numbered and ordered.
\set k 5000
CREATE TEMP TABLE shapes (shape text, u bigint, v bigint, w bigint);
INSERT INTO shapes SELECT 'chain', i, i + 1, -1 FROM generate_series(1, :k) i;
INSERT INTO shapes SELECT 'path_hub', * FROM (
    VALUES (1, 2, -3 * :k), (1, :k + 1, -1)
    UNION ALL SELECT i, i + 1, 1 FROM generate_series(2, :k - 1) i
    UNION ALL SELECT i, :k + 1, 2 * (:k - i) FROM generate_series(2, :k) i
    UNION ALL SELECT :k + 1, :k + 1 + i, -1 FROM generate_series(1, :k) i) e;
INSERT INTO shapes SELECT 'ladder_hub', *, -1 FROM (
    SELECT i, i + 1 FROM generate_series(1, 2 * :k - 1) i
    UNION ALL SELECT i, i + 2 FROM generate_series(1, 2 * :k - 3, 2) i
    UNION ALL SELECT i, 2 * :k + 1 FROM generate_series(2, 2 * :k, 2) i
    UNION ALL SELECT 2 * :k + 1, 2 * :k + 1 + i FROM generate_series(1, :k) i) e;
-- The same, strongly connected by heavy edges back to the source.
INSERT INTO shapes SELECT shape || '_cyclic', u, v, w FROM shapes
UNION ALL SELECT DISTINCT shape || '_cyclic', v, 1, 6 * :k FROM shapes;

-- The sums follow from the shapes.  In path_hub, path node i is at -3k + i - 2,
-- the hub at -2k - 2 and each leaf at one less.
CREATE TEMP TABLE sums (shape, total) AS VALUES
    ('chain', -:k * (:k + 1) / 2),
    ('path_hub', (:k - 1) * -3 * :k + (:k - 2) * (:k - 1) / 2 - (2 * :k + 2) - :k * (2 * :k + 3)),
    ('ladder_hub', -:k * (2 * :k - 1) - 2 * :k - :k * (2 * :k + 1));

SELECT name, bool_and((SELECT sum(distance) FROM grsp_paths(query, 1)) = total) AS correct,
       max(scans::float8 / reached) < CASE WHEN name = shape THEN 3 ELSE 30 END AS linear
FROM sums, unnest(ARRAY[shape, shape || '_cyclic']) name,
     unnest('{1, -1, 7919, 104729}'::int[]) stride, unnest('{"u, v", "u DESC, v DESC", "hashint8(u * v)"}'::text[]) ordering,
     format('SELECT ((u - 1) * %1$s %% 15013 + 15013) %% 15013 + 1, ((v - 1) * %1$s %% 15013 + 15013) %% 15013 + 1, w
             FROM shapes WHERE shape = %2$L ORDER BY %3$s', stride, name, ordering) query,
     grsp_explain(query, 1)
GROUP BY name, shape ORDER BY name;

-- A line with shortcuts that are tempting but dear is hard for every method but
-- Dijkstra's.  A few negative edges must not rule that out.  Node i is at i - 1,
-- less 2 for each thousand passed.
CREATE TEMP TABLE line (u, v, w) AS SELECT * FROM (
    SELECT i, i + 1, CASE i % 1000 WHEN 0 THEN -1 ELSE 1 END FROM generate_series(1, 4 * :k - 1) i
    UNION ALL SELECT i + 1, i, 1 FROM generate_series(1, 4 * :k - 1) i
    UNION ALL SELECT i, i + step, step * step
    FROM generate_series(1, 4 * :k - 2) i, generate_series(1, 3) j,
         LATERAL (SELECT 2 + (hashint4(3 * i + j) & 2147483647) % (4 * :k - i - 1)) s (step)) e (u, v, w)
ORDER BY hashint4(7 * u + v);
SELECT scans / reached < 40 AS linear FROM grsp_explain('SELECT -u, -v, w FROM line', -1);
SELECT count(*), bool_and(distance = -node - 1 - 2 * ((-node - 1) / 1000))
FROM grsp_paths('SELECT -u, -v, w FROM line', -1);

-- Five thousand separate negative cycles, and as many nodes clear of them.
SELECT distance, count(*) FROM grsp_paths(
    'SELECT e.* FROM generate_series(3, 15000, 3) i,
     LATERAL (VALUES (0, i, 1), (i, i + 1, 1), (i + 1, i + 2, 1), (i + 2, i + 1, -2)) e', 0, 'out', 'unbounded')
GROUP BY 1 ORDER BY 1;

-- A path of five million nodes, numbered downwards, needs no deep stack.
SET max_stack_depth = '200kB';
\set path 'SELECT i + 1, i, -1 FROM (SELECT generate_series(1, 4999999) i) s'
SELECT count(*), min(distance) FROM grsp_paths(:'path', 5000000);
SET grsp.algorithm = topological_scan;
SELECT reached, passes FROM grsp_explain(:'path', 5000000);
