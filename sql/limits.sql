-- Every limit on a sum of weights forgives rounding, and no more than that.
\pset format unaligned
\pset tuples_only on

-- Node 3 is at 0.3 and node 4 just beyond.  The edge to node 5, if negative,
-- makes the solver compute the whole tree.  Each line is 1 2 3, and 2 routes.
SELECT type, sign,
       (SELECT string_agg(node::text, ' ' ORDER BY node) FROM grsp_tree(edges, 1, max_distance => 0.3) WHERE node < 5),
       (SELECT max(route) FROM grsp_routes(edges, 1, 6, within => 0.3))
FROM unnest('{numeric, float8, real}'::text[]) type, unnest('{1, -1}'::int[]) sign,
     format('SELECT u, v, w::%s FROM (VALUES (1, 2, 0.1), (2, 3, 0.2), (3, 4, 0.00001), (4, 5, %s),
             (1, 6, 0), (3, 6, 0), (4, 6, 0)) e (u, v, w)', type, sign) edges
ORDER BY 1, 2;

-- The error of 100,000 additions does not count either.
SELECT max(depth), max(distance) > 10000
FROM grsp_tree('SELECT i, i + 1, 0.1::float8 FROM generate_series(0, 100010) i', 0, max_distance => 10000);

-- Whole numbers are exact, so node 3 is too far.
SELECT max(node) FROM grsp_tree('VALUES (1, 2, 1e15::float8), (2, 3, 1)', 1, max_distance => 1e15);
