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

-- Under 'both', a row is one edge: edges 1 and 2 at 2, then edge 3 at 5.
CREATE TEMP TABLE streets (id, source, target, cost, reverse_cost) AS VALUES (1, 1, 2, 1, 1), (2, 2, 3, 1, 1), (3, 1, 3, 5, 5);
SELECT array_agg(edge ORDER BY step), max(distance) FROM grsp_routes('streets', 1, 3, 3, 'both')
WHERE step > 0 GROUP BY route ORDER BY route;
-- A line of twelve streets has one route, of 6 * 1 + 6 * 2.
SELECT max(route), max(distance)
FROM grsp_routes('SELECT i u, i + 1 v, 2 w, 1 + i % 2 * 2 signed_reverse_cost FROM generate_series(1, 12) i', 1, 13, 9, 'both');
-- It has the lesser weight, whatever the types: 0.25, 2, 1.5, 3, no edge.
SELECT tree(format('SELECT 1 u, 2 v, %s w, %s reverse_cost', a, b), 1, 'both'),
       tree(format('SELECT 1 u, 2 v, %s w, %s reverse_cost', b, a), 1, 'both')
FROM (VALUES ('1', '0.25'), ('2', '2.5::float8'), ('1.5::real', '1e30'), ('3', $$'Infinity'::float8$$),
             ($$'Infinity'::numeric$$, $$'Infinity'::real$$)) v (a, b);
-- Weights that round to one float8 are told apart, so the route by 2 is shorter.
SELECT array_agg(node ORDER BY step)
FROM grsp_route('SELECT * FROM (VALUES (1, 3, 9007199254740993, 9007199254740993), (1, 2, 9007199254740993, 9007199254740992),
                                       (2, 3, 0, 0)) e (u, v, w, reverse_cost)', 1, 3, 'both');
-- The greater weight is still checked.
SELECT tree($$SELECT 1 u, 2 v, 1 w, 'NaN'::float8 reverse_cost$$, 1, 'both');
