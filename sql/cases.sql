-- Small graphs that other implementations have got wrong, under every method
-- that takes negative weights.  A case that gave two answers would show twice.
CREATE TEMP TABLE cases (n serial, kind text, edges text, type text, source bigint, expected text);
INSERT INTO cases (kind, edges, type, source, expected) VALUES
('negative edge', '(1,2,4),(1,3,5),(3,2,-3),(2,4,1)', 'float8', 1, '1:0 2:2<3 3:5<1 4:3<2'),
('zero cycle', '(1,2,2),(2,3,2),(3,4,-6),(4,1,2)', 'float8', 1, '1:0 2:2<1 3:4<2 4:-2<3'),
('barely negative cycle', '(1,2,2),(2,3,2),(3,4,-6.0001),(4,1,2)', 'float8', 1, '22N01'),
('unreachable cycle', '(1,2,3),(7,7,-1),(7,1,2)', 'float8', 1, '1:0 2:3<1'),
('negative self-loop', '(1,2,3),(2,2,-1)', 'float8', 1, '22N01'),
('harmless self-loops', '(1,1,0),(1,2,3),(2,2,1)', 'float8', 1, '1:0 2:3<1'),
('rounding', '(1,2,0.1),(2,3,0.7),(3,1,-0.8)', 'float8', 1,
 format('1:0 2:0.1<1 3:%s<2', 0.1::float8 + 0.7::float8)),
('rounding', '(1,2,0.1),(2,3,0.7),(3,1,-0.8)', 'real', 1,
 format('1:0 2:%s<1 3:%s<2', 0.1::real::float8, 0.1::real::float8 + 0.7::real::float8)),
('rounding', '(1,2,0.1),(2,3,0.7),(3,1,-0.8)', 'numeric', 1, '1:0 2:0.1<1 3:0.8<2'),
('loop of parents', '(1,2,0.1),(2,3,6.8),(3,2,-6.8)', 'float8', 1,
 format('1:0 2:0.1<1 3:%s<2', 0.1::float8 + 6.8::float8)),
('loop of parents, far away', '(1,2,1e9),(2,3,6.8),(3,2,-6.8)', 'float8', 1,
 format('1:0 2:1000000000<1 3:%s<2', 1e9::float8 + 6.8::float8)),
('acyclic', '(3,2,-1),(2,1,-1)', 'float8', 3, '1:-2<2 2:-1<3 3:0'),
('parallel edges', '(10,20,2),(10,20,1)', 'float8', 10, '10:0 20:1<10'),
('fractions', '(1,2,0.25),(2,3,-0.5)', 'float8', 1, '1:0 2:0.25<1 3:-0.25<2'),
('large ids', '(1,9000000000000000000,1),(9000000000000000000,-5,1)', 'float8', 1,
 '-5:2<9000000000000000000 1:0 9000000000000000000:1<1'),
('small cycle, large weights', '(1,2,1000000000000000),(2,1,-1000000000000001)', 'bigint', 1, '22N01');

SELECT DISTINCT n, kind, type,
       CASE tree WHEN expected THEN 'right' ELSE tree END AS answer
FROM cases, algorithms,
     tree(format('SELECT u, v, w::%s FROM (VALUES %s) e (u, v, w)', type, edges) ||
          left(set_config('grsp.algorithm', algorithm, true), 0), source)
WHERE algorithm <> 'dijkstra'
ORDER BY n;

-- The self-loop is the cycle.
SELECT * FROM grsp_paths('VALUES (1,2,3),(2,2,-1)', 1);

-- The total is -1.
SELECT * FROM grsp_paths('VALUES (1,2,1000000000000000),(2,1,-1000000000000001)', 1);

-- The second of the parallel edges is used.
SELECT * FROM grsp_route('SELECT * FROM (VALUES (1,10,20,2),(2,10,20,1)) e (id,u,v,w)', 10, 20);

-- Among the zero cycles of a complete graph, any cycle found uses the one
-- edge that is short by 1.
CREATE TEMP TABLE complete AS
SELECT u, v, u * u - v * v - (u = 17 AND v = 5)::int AS w
FROM generate_series(1, 30) u, generate_series(1, 30) v;
SELECT DISTINCT c.*
FROM generate_series(1, 30) s,
     LATERAL (SELECT sum(w) AS total, count(*) = count(w) AS edges_exist,
                     array_agg(node ORDER BY node) = array_agg(parent ORDER BY parent) AS closed
              FROM grsp_negative_cycle('complete', s) LEFT JOIN complete ON (u, v) = (parent, node)) c;
