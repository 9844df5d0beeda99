-- Rows that hold a way back: reverse_cost and signed_reverse_cost.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on

-- Task 2 starts 3 to 5 after task 1, and task 3 starts 1 to 4 after task 2.
CREATE TEMP TABLE lags (id, source, target, weight, signed_reverse_cost) AS VALUES (1, 1, 2, -3, 5), (2, 3, 2, 4, -1);
-- 1:0 2:-3<1 3:-4<2, then 1:0 2:5<1 3:9<2, then a negative cycle.
SELECT tree('lags', 1), tree('TABLE lags', 1, 'in'), tree('lags', 1, 'both');
-- The two ways of one row can be a negative cycle.
SELECT tree('SELECT 1 u, 2 v, -3 w, 2 "Signed Reverse Cost"', 1);
SELECT tree('SELECT *, 1 reverse_cost FROM lags', 1);
