-- Cycles that are no error: those of rounding, and those off the way.

-- Two pegged currencies.  Their logarithms add up to -3.9e-17.
CREATE TEMP VIEW pegged (source, target, cost) AS
VALUES (1, 2, -ln(1.00002::float8)), (2, 1, -ln(1 / 1.00002::float8));
SELECT sum(cost) < 0 AS looks_negative FROM pegged;
SELECT count(*) FROM grsp_negative_cycle('pegged');
SELECT node, distance = coalesce(cost, 0) AS exact, parent
FROM grsp_paths('pegged', 1) LEFT JOIN pegged ON (source, target) = (parent, node) ORDER BY node;

-- A real gain is still found, and so is a cycle whose weights are all tiny.
SELECT count(*) FROM grsp_negative_cycle('SELECT source, target, cost - 1e-14 AS cost FROM pegged');
SELECT count(*) FROM grsp_negative_cycle('VALUES (1, 2, 1e-20::float8), (2, 1, -2e-20)');

-- The cycle at 8 leads to 9, and to no other node.
CREATE TEMP VIEW aside (source, target, cost) AS
VALUES (1, 2, 3), (1, 8, 1), (8, 8, -1), (8, 9, 1), (3, 1, -1), (4, 3, -1), (5, 2, 7);
SELECT * FROM grsp_distances('aside', ARRAY[1], ARRAY[2]);
SELECT * FROM grsp_distances('aside', ARRAY[1, 3, 4, 5, 8], ARRAY[1, 2]) ORDER BY 1, 2;
SELECT * FROM grsp_distances('aside', ARRAY[5], ARRAY[2, 9]);

\set VERBOSITY sqlstate
SELECT * FROM grsp_distances('aside', ARRAY[1], ARRAY[2, 9]);
SELECT * FROM grsp_distances('aside', ARRAY[5, 4, 3, 1], ARRAY[2, 9]);
SELECT * FROM grsp_distances('aside', ARRAY[1]);
