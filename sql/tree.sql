-- grsp_tree
\pset format unaligned
\set VERBOSITY terse

SELECT * FROM grsp_tree('edges', 1);
SELECT * FROM grsp_tree('edges', 4, 'in') ORDER BY node;
SELECT * FROM grsp_tree('SELECT * FROM edges WHERE weight > 0', 4, 'both');

-- The way to nodes 2 and 4 passes through node 3, which is too far.
SELECT * FROM grsp_tree('edges', 1, max_distance => 3);
SELECT node FROM grsp_tree('edges', 3, max_distance => -2);
SELECT count(*) FROM grsp_tree('edges', 1, max_distance => 'Infinity');
SELECT count(*) FROM grsp_tree('edges', 1, max_distance => '-Infinity');

-- Decimals are exact, so 0.1 + 0.2 is within 0.3.
SELECT node FROM grsp_tree('VALUES (1, 2, 0.1), (2, 3, 0.2), (3, 4, 0.000000001)', 1, max_distance => 0.3);

-- Source 3 improves on source 2, and so is its root.  Node 9 is in no edge.
SELECT * FROM grsp_tree('edges', ARRAY[1, 2, 3, 3, NULL, 9]) ORDER BY node;
SELECT node FROM grsp_tree('edges', ARRAY[3, 9], max_distance => -1);
SELECT node, root FROM grsp_tree($$VALUES ('a', 'b', 1), ('c', 'd', 2)$$, '{a,c}') ORDER BY node;

-- Of parallel edges the first of the lightest, 2, with a limit or without.
\set parallel 'SELECT * FROM (VALUES (1, 1, 2, 5), (2, 1, 2, 3), (3, 1, 2, 3), (4, 2, 2, 0)) e (id, u, v, w)'
SELECT edge FROM unnest('{NULL, 9}'::int[]) d, grsp_tree(:'parallel', 1, 'out', d) WHERE node = 2;

-- On a grid, each limit keeps just those rows of grsp_paths, with parents first.
CREATE TEMP TABLE grid AS
SELECT i * 100 + step AS id, i AS source, i + step AS target, (i * 7 + step) % 5 AS weight
FROM generate_series(0, 3599) i, unnest('{1, 60}'::int[]) step;
SELECT d, count(*) = (SELECT count(*) FROM grsp_paths('grid', 1830, 'both') WHERE distance <= d) AS all_there,
       bool_and(t.distance = p.distance) AS distances,
       bool_and(t.parent IS NULL OR (up.ordinality < t.ordinality AND up.depth + 1 = t.depth AND
                                     up.distance + g.weight = t.distance) IS TRUE) AS parents
FROM unnest('{0, 4, 20, 1000}'::int[]) d
CROSS JOIN grsp_tree('grid', 1830, 'both', d) WITH ORDINALITY t
JOIN grsp_paths('grid', 1830, 'both') p ON p.node = t.node
LEFT JOIN grsp_tree('grid', 1830, 'both', d) WITH ORDINALITY up ON up.node = t.parent
LEFT JOIN grid g ON g.id = t.edge
GROUP BY d ORDER BY d;

SELECT count(*) FROM grsp_tree(NULL, 1);
SELECT count(*) FROM grsp_tree('edges', NULL::bigint);
SELECT count(*) FROM grsp_tree('edges', '{}'::bigint[]);

-- A negative cycle is an error even beyond the limit, as it leads back within.
SELECT * FROM grsp_tree('VALUES (1, 2, 100), (2, 2, -1)', 1, max_distance => 5);
\echo :SQLSTATE
SELECT * FROM grsp_tree('edges', 1, max_distance => 'NaN');
\echo :SQLSTATE
SELECT * FROM grsp_tree('edges', 1, 'up');
\echo :SQLSTATE
SELECT * FROM grsp_tree('VALUES (1, 2, 1e308::float8), (2, 3, 1e308)', 1, max_distance => 5);
\echo :SQLSTATE
