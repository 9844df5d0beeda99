-- Work that would go on for hours stops at statement_timeout.
\pset format unaligned
\pset tuples_only on
\set VERBOSITY terse
\set k 200000

-- Quadratic for the topological scan and both two-ended methods.
CREATE TEMP TABLE path_hub (u, v, w) AS
VALUES (1, 2, -3 * :k), (1, :k + 1, -1)
UNION ALL SELECT i, i + 1, 1 FROM generate_series(2, :k - 1) i
UNION ALL SELECT i, :k + 1, 2 * (:k - i) FROM generate_series(2, :k) i
UNION ALL SELECT :k + 1, :k + 1 + i, -1 FROM generate_series(1, :k) i;

\set briefly 'BEGIN; SET LOCAL statement_timeout = 500;'
SET grsp.algorithm = topological_scan;
:briefly SELECT count(*) FROM grsp_paths('path_hub', 1); ROLLBACK;
:briefly SELECT count(*) FROM grsp_route('path_hub', 1, 2); ROLLBACK;
:briefly SELECT count(*) FROM grsp_negative_cycle('path_hub', 1); ROLLBACK;
:briefly SELECT count(*) FROM grsp_explain('path_hub', 1); ROLLBACK;
:briefly SELECT count(*) FROM grsp_paths(ARRAY(SELECT path_hub FROM path_hub), 1); ROLLBACK;
SET grsp.algorithm = two_queue;
:briefly SELECT count(*) FROM grsp_paths('path_hub', 1); ROLLBACK;
SET grsp.algorithm = pape;
:briefly SELECT count(*) FROM grsp_paths('path_hub', 1); ROLLBACK;

-- For the rest, many sources that give no row at all.
\set ring 'SELECT i, i % 100000 + 1 FROM generate_series(0, 100000) i'
SET grsp.algorithm = bellman_ford;
:briefly SELECT count(*) FROM grsp_distances(:'ring', ARRAY(SELECT generate_series(1, 100000)), ARRAY[0]); ROLLBACK;
SET grsp.algorithm = dijkstra;
:briefly SELECT count(*) FROM grsp_distances(:'ring', ARRAY(SELECT generate_series(1, 100000)), ARRAY[0]); ROLLBACK;
RESET grsp.algorithm;
-- A weight whose sums could overflow keeps auto to a solve per source.
\set ring 'SELECT i, i % 100000 + 1, 1 FROM generate_series(0, 100000) i UNION ALL VALUES (-1, -1, 1e300::float8)'
:briefly SELECT count(*) FROM grsp_distances(:'ring', ARRAY(SELECT generate_series(1, 100000)), ARRAY[0]); ROLLBACK;

-- A load that never ends, and never grows.
:briefly SELECT count(*) FROM grsp_paths($$SELECT 1, generate_series(1, 1e15::bigint), 'Infinity'::float8$$, 1); ROLLBACK;

SELECT tree('edges', 1);
