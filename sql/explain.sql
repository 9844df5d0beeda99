-- grsp_explain, and grsp.algorithm.
CREATE FUNCTION pg_temp.under(setting text, edges text, source int DEFAULT 1)
RETURNS TABLE (algorithm text, nodes bigint, edges bigint, reached bigint, passes bigint, scans bigint)
LANGUAGE sql AS $$
    SELECT set_config('grsp.algorithm', $1, true);
    SELECT algorithm, nodes, edges, reached, passes, scans FROM grsp_explain($2, $3)
$$;

-- On 1 -> 2 -> 3, each method scans each node once.  The topological scan also
-- searches: 1 and 2, scan both; 3 is dropped at a look.
SELECT a.algorithm AS setting, u.*
FROM algorithms a, pg_temp.under(a.algorithm, 'VALUES (1, 2, 1), (2, 3, 1), (7, 8, 1)') u;

SELECT * FROM pg_temp.under('auto', 'edges', 99);
SELECT load_ms > 0 AS load_ms, solve_ms > 0 AS solve_ms, memory_bytes / edges BETWEEN 12 AND 100 AS memory
FROM grsp_explain('SELECT i, i / 4 FROM generate_series(1, 100000) i', 1, 'in');
SELECT count(*) FROM grsp_explain('edges', NULL);
SELECT sqlstate_of($$SELECT grsp_explain('VALUES (1, 1, -1)', 1)$$);

SET grsp.algorithm = dijkstra;
SELECT * FROM grsp_paths('edges', 1);
SELECT tree('edges', 1), tree('SELECT * FROM edges WHERE weight > 0', 1);
SET grsp.algorithm = quick;
