-- grsp_routes
\pset format unaligned
\set VERBOSITY terse

SELECT * FROM grsp_routes('edges', 1, 4, 5);
\pset tuples_only on

-- Each route as its nodes and its length.
CREATE FUNCTION pg_temp.routes(edges text, source bigint, target bigint, k int DEFAULT NULL,
    direction text DEFAULT 'out', max_edges int DEFAULT NULL, within float8 DEFAULT NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT coalesce(string_agg(nodes || '=' || length, ' ' ORDER BY route), 'none')
    FROM (SELECT route, string_agg(node::text, '' ORDER BY step) AS nodes,
                 (array_agg(distance ORDER BY step DESC))[1] AS length
          FROM grsp_routes(edges, source, target, k, direction, max_edges, within) GROUP BY route) r
$$;

SELECT pg_temp.routes('edges', 1, 4, k => 1);
SELECT pg_temp.routes('edges', 1, 4, within => 1.9), pg_temp.routes('edges', 1, 4, within => 2);
SELECT pg_temp.routes('edges', 1, 4, within => 'Infinity');
SELECT pg_temp.routes('edges', 1, 4, max_edges => 2), pg_temp.routes('edges', 1, 4, max_edges => 1);
SELECT pg_temp.routes('edges', 4, 1, 5, 'in'), pg_temp.routes('edges', 4, 1, 5);
SELECT pg_temp.routes('SELECT source, target, abs(weight) FROM edges', 3, 4, 5, 'both');

-- "within" counts from the first route that max_edges allows.
SELECT pg_temp.routes('edges', 1, 4, max_edges => 2, within => 0);

-- From a node to itself, and nodes that are in no edge.
SELECT pg_temp.routes('VALUES (1, 2, 0), (2, 1, 0), (1, 1, 0)', 1, 1, 5);
SELECT pg_temp.routes('edges', 9, 9, 5), pg_temp.routes('edges', 9, 1, 5), pg_temp.routes('edges', 1, 9, 5);
SELECT pg_temp.routes(NULL, 1, 4, 5), pg_temp.routes('edges', NULL, 4, 5), pg_temp.routes('edges', 1, NULL, 5);

-- Parallel edges make different routes.
SELECT route, edge FROM grsp_routes(
    'SELECT * FROM (VALUES (7, 1, 2, 5), (8, 1, 2, 3), (9, 1, 2, 4)) e (id, u, v, w)', 1, 2, 5) WHERE step = 1;

-- Rounding breaks no tie, but a real difference does: 2 2 2 1 1 1 routes.
SELECT (SELECT max(route) FROM grsp_routes(
            format('VALUES (1, 2, %s), (2, 3, %s), (1, 3, %s)', a, b, c), 1, 3, within => 0))
FROM (VALUES ('0.1::float8', '0.2', '0.3'), ('0.1::real', '0.6', '0.7'), ('1000000.3::float8', '-1000000', '0.3'),
             ('0.1::float8', '0.2', '0.30000000001'), ('1e15::float8', '1', '1e15'),
             ('9000000000000000000', '1', '9000000000000000000')) w (a, b, c);

-- Sums beyond 64 bits are told apart, though they print alike: edge 3, then 2.
SELECT edge FROM grsp_routes($$SELECT * FROM (VALUES (1, 1, 2, 9000000000000000000),
    (2, 2, 3, 9000000000000000001), (3, 2, 3, 9000000000000000000)) e (id, u, v, w)$$, 1, 3, 5) WHERE step = 2;

-- A negative cycle matters only on a way from the source to the target.
\set cycles 'VALUES (1, 2, 1), (2, 3, 1), (1, 3, 5), (2, 7, 1), (7, 7, -1), (8, 8, -1), (8, 2, 1)'
SELECT pg_temp.routes(:'cycles', 1, 3, 5);
SELECT * FROM grsp_routes(:'cycles', 8, 3, 5);
\echo :SQLSTATE

-- Against a recursive query, on a graph with ties, zero cycles and negative weights.
CREATE TEMP TABLE tangle AS
SELECT i AS id, u AS source, v AS target, i * i % 3 + v * v % 7 - u * u % 7 AS weight
FROM generate_series(1, 60) i, LATERAL (SELECT i % 8, (i * i + i / 8) % 8) e (u, v);
WITH RECURSIVE path (nodes, edges, length) AS (
    SELECT ARRAY[0], '{}'::bigint[], 0
    UNION ALL SELECT nodes || target, edges || id::bigint, length + weight
    FROM path JOIN tangle ON source = nodes[cardinality(nodes)] AND target <> ALL (nodes)),
brute AS (SELECT edges, length FROM path WHERE nodes[cardinality(nodes)] = 5 AND cardinality(edges) <= 6),
found AS (SELECT route, array_agg(edge ORDER BY step) AS edges, sum(weight) AS length
          FROM grsp_routes('tangle', 0, 5, max_edges => 6) WHERE step > 0 GROUP BY route)
SELECT count(*) > 50, bool_and((brute.length = found.length) IS TRUE), count(*) = (SELECT count(*) FROM brute),
       array_agg(found.length ORDER BY route) = array_agg(brute.length::float8 ORDER BY brute.length)
FROM brute FULL JOIN found USING (edges);

-- Three of 2^1000 routes that tie.
SELECT count(DISTINCT route), max(distance)
FROM grsp_routes('SELECT i / 2, i / 2 + 1 FROM generate_series(0, 1999) i', 0, 1000, 3, within => 0);

SELECT * FROM grsp_routes('edges', 1, 4);
\echo :SQLSTATE
SELECT * FROM grsp_routes('edges', 1, 4, 0);
\echo :SQLSTATE
SELECT * FROM grsp_routes('edges', 1, 4, max_edges => -1);
\echo :SQLSTATE
SELECT * FROM grsp_routes('edges', 1, 4, within => -0.1);
\echo :SQLSTATE
SELECT * FROM grsp_routes('edges', 1, 4, within => 'NaN');
\echo :SQLSTATE

-- Only the second route overflows.
\set far 'VALUES (1, 3, 1::float8), (1, 2, 1e308), (2, 3, 1e308)'
SELECT pg_temp.routes(:'far', 1, 3, 1), pg_temp.routes(:'far', 1, 3, within => 5);
SELECT * FROM grsp_routes(:'far', 1, 3, 2);
\echo :SQLSTATE
