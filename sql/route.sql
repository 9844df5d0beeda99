-- grsp_route.
SELECT * FROM grsp_route('edges', 1, 4);
SELECT * FROM grsp_route('edges', '4', '1', 'in');
SELECT * FROM grsp_route('SELECT id, source, target, abs(weight) AS weight FROM edges', 4, 3, 'both');
\pset format unaligned
\pset tuples_only on

-- To itself; and no rows where there is no path.
SELECT * FROM grsp_route('edges', 2, 2);
SELECT * FROM grsp_route('edges', 99, 99);
SELECT (SELECT count(*) FROM grsp_route('edges', s, t))
FROM (VALUES (4, 1), (1, 99), (99, 1), (1, NULL), (NULL, 1)) v (s, t);

-- The direct edge is not the answer: -98.
SELECT * FROM grsp_route('VALUES (1, 2, 1), (1, 3, 100), (3, 4, 2), (4, 2, -200)', 1, 2);

-- A negative cycle matters only on the way: 2 <-> 3 leads to 4, and 5 <-> 6 to 7.
CREATE TEMP TABLE looped (source, target, weight) AS
VALUES (1, 2, 1), (2, 3, 1), (3, 2, -2), (3, 4, 1), (1, 5, 1), (5, 6, 1), (6, 5, -9), (6, 7, 1), (1, 8, 3), (8, 2, 1);
SELECT * FROM grsp_route('looped', 1, 8);
SELECT * FROM grsp_route('looped', 1, 4);
SELECT * FROM grsp_route('looped', 1, 7);
SELECT sqlstate_of($$SELECT grsp_route('looped', 2, 2)$$), sqlstate_of($$SELECT grsp_route('looped', 1, 1)$$),
       sqlstate_of($$SELECT grsp_route('looped', 1, 8, 'up')$$);
