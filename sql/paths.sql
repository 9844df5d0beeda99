-- The options of grsp_paths, and its arrays.
\pset format unaligned
\pset tuples_only on
\pset null NULL

SELECT tree('edges', 4, 'in');
SELECT tree('SELECT source, target, abs(weight) FROM edges', 4, 'BOTH');
SELECT * FROM grsp_paths('edges', 4, 'both');
SELECT * FROM grsp_paths(source => 2, on_negative_cycle => 'unbounded', edges => 'edges') ORDER BY node;

-- A source in no edge.
SELECT * FROM grsp_paths('edges', 99);
SELECT * FROM grsp_paths('edges', ' 099');

-- 2 -> 3 -> 4 -> 2 sums to -1, and leads to 5 but not to 6.
CREATE TEMP TABLE looped (source, target, weight) AS
VALUES (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 2, -3), (4, 5, 1), (1, 6, 7), (6, 5, 1);
SELECT * FROM grsp_paths('looped', 1);
SELECT * FROM grsp_paths('looped', 5, 'in');
SELECT tree('looped', 1, 'out', 'unbounded');
SELECT tree('looped', 5, 'in', 'unbounded');
SELECT tree('looped', 6);

-- The error lists twenty nodes, and shortens long ones.
SELECT * FROM grsp_paths('SELECT i, i % 20 + 1, -1 FROM generate_series(1, 20) i', 1);
SELECT * FROM grsp_paths('SELECT i, i % 21 + 1, -1 FROM generate_series(1, 21) i', 1);
SELECT * FROM grsp_paths($$SELECT x, x, -0.5 FROM repeat('é', 500) x$$, repeat('é', 500));

-- The nearest source.  One source may improve on another.
SELECT tree('edges', ARRAY[1, 2]);
SELECT tree('edges', ARRAY[2, 3]);
SELECT tree('edges', ARRAY[[2, NULL], [2, 4]]);
SELECT tree('edges', ARRAY['2', '99', '098', '98']);
SELECT tree('edges', '{}'::int[]), tree('edges', NULL::int[]), tree('edges', '{NULL}'::int[]);

-- With every node a source, x[target] - x[source] <= weight holds throughout.
WITH x AS (SELECT * FROM grsp_paths('edges', ARRAY[1, 2, 3, 4]))
SELECT count(*), bool_and(t.distance - s.distance <= weight)
FROM edges JOIN x s ON s.node = source JOIN x t ON t.node = target;

-- Wrong options are 22023.
SELECT * FROM grsp_paths('edges', 1, 'sideways');
SELECT * FROM grsp_paths('edges', 1, NULL);
SELECT * FROM grsp_paths('edges', 1, on_negative_cycle => 'ignore');
SELECT tree('edges', 1, ''), tree('edges', 1, 'out', NULL), tree('edges', NULL::int, 'up');

-- In a select list, rows come one at a time, and each keeps its value.
SELECT array_agg(p ORDER BY p) FROM (SELECT grsp_paths('edges', 1) AS p) s;
SELECT grsp_paths('edges', 1), grsp_paths('edges', 3) ORDER BY 1;
