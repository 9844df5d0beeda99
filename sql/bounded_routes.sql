-- grsp_bounded_routes
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
SET client_min_messages = notice;

-- Edge 15 closes two negative cycles.  The routes from 1 to 4 are 3 and 5 long, with or without it.
CALL diamond('market');
INSERT INTO market VALUES (15, 2, 1, -5);
SELECT * FROM grsp_bounded_routes('market', 1, 4, 3, NULL);
SELECT edges, max_edges, k,
       ask(format('SELECT array_agg(distance) FROM grsp_bounded_routes(%L, 1, 4, %s, %L) WHERE node = 4', edges, max_edges, k))
FROM unnest(ARRAY['market', 'SELECT * FROM market WHERE id <> 15', 'SELECT * FROM market WHERE id <> 11']) edges,
     (VALUES (1, 9), (2, 9), (3, 1), (2147483647, NULL)) l (max_edges, k)
ORDER BY 1, 2;
SELECT max(route) FROM grsp_bounded_routes('market', 1, 4, 3);
SET grsp.algorithm = dijkstra;
SELECT max(route) FROM grsp_bounded_routes('market', 1, 4, 3);
RESET grsp.algorithm;

-- Every type of id with every type of weight gives the same answer.
SELECT value_of(format($$SELECT string_agg(concat_ws(':', route, right(node::text, 1), distance, edge), ' ')
                         FROM grsp_bounded_routes(%L, %s::%s, %s::%3$s, 3, 2)$$,
                       format('SELECT id, %s AS source, %s AS target, weight::%s FROM market',
                              format(id, 'source'), format(id, 'target'), weight),
                       format(id, 1), overload, format(id, 4))), count(*)
FROM (VALUES ('%s::int2', 'bigint'), ('%s::int', 'text'), ('%s::numeric', 'bigint'), ('(''n'' || %s)', 'text'),
             ('lpad(%s::text, 32, ''0'')::uuid', 'uuid')) i (id, overload),
     unnest('{int2, int, bigint, "numeric(9, 3)", real, float8}'::text[]) weight
GROUP BY 1;

-- Whole numbers in floating point are ranked exactly: the best has 1e15 and the second 1 more.
SELECT route, distance - 1e15 FROM grsp_bounded_routes(
    'VALUES (1, 1, -1::float8), (1, 2, 1e15), (2, 3, 2), (2, 3, 1), (2, 3, 0)', 1, 3, 2, 2) WHERE node = 3;

-- A route from a node to itself has no edges.  Node 9 is in no edge.
SELECT * FROM grsp_bounded_routes('market', 1, 1, 3, NULL);
SELECT * FROM grsp_bounded_routes('market', 9, 9, 3);
SELECT * FROM grsp_bounded_routes('market', 1, 9, 3);
SELECT * FROM grsp_bounded_routes('market', 4, 1, 3);
SELECT count(*) FROM grsp_bounded_routes(NULL, 1, 4, 3);
SELECT count(*) FROM grsp_bounded_routes('market', NULL, 4, 3);
SELECT count(*) FROM grsp_bounded_routes('market', 1, NULL, 3);

-- grsp_routes points here only if it has max_edges.
SELECT hint_of($$SELECT grsp_routes('market', 1, 4, max_edges => 3)$$);
SELECT hint_of($$SELECT grsp_routes('market', 1, 4, 3)$$);

\set VERBOSITY sqlstate
SELECT * FROM grsp_bounded_routes('market', 1, 4, NULL);
SELECT * FROM grsp_bounded_routes('market', 1, 4, 0);
SELECT * FROM grsp_bounded_routes('market', 1, 4, 3, 0);
SELECT * FROM grsp_bounded_routes('VALUES (1, 1, -1), (1, 2, 1e308::float8), (2, 3, 1e308)', 1, 3, 2);

-- More than 10^10 routes outgrow the memory limit, unless there is a k.
\set clique 'SELECT a, b, -1 FROM generate_series(1, 40) a, generate_series(1, 40) b'
SET grsp.max_memory = '1MB';
SELECT count(*) FROM grsp_bounded_routes(:'clique', 1, 2, 8, NULL);
SELECT hint_of(format('SELECT grsp_bounded_routes(%L, 1, 2, 8, NULL)', :'clique'));
SELECT max(route), max(distance) FROM grsp_bounded_routes(:'clique', 1, 2, 8, 100) WHERE node = 2;
RESET grsp.max_memory;

-- Here every path seems promising, for 40 pairs that a route can cross only once.
BEGIN;
SET LOCAL statement_timeout = 200;
SELECT count(*) FROM grsp_bounded_routes(
    'SELECT a, b, CASE a # b WHEN 1 THEN -100 ELSE 1 END FROM generate_series(0, 79) a, generate_series(0, 79) b', 0, 2, 20);
ROLLBACK;
