-- grsp_negative_cycle.
CREATE TEMP TABLE looped (edge_id, source, target, weight) AS
VALUES (1, 1, 2, 1), (2, 2, 3, 5), (3, 2, 3, 1.5), (4, 3, 4, 1), (5, 4, 2, -3), (6, 4, 5, 1);
SELECT * FROM grsp_negative_cycle('looped', 1);
SELECT *, pg_typeof(node) FROM grsp_negative_cycle('looped');
SELECT * FROM grsp_negative_cycle($$VALUES ('a', 'b', 1), ('z', 'z', -0.25)$$);

-- No rows.
SELECT count(*) FROM grsp_negative_cycle('looped', 5)
UNION ALL SELECT count(*) FROM grsp_negative_cycle('looped', 99)
UNION ALL SELECT count(*) FROM grsp_negative_cycle('looped', NULL)
UNION ALL SELECT count(*) FROM grsp_negative_cycle('edges')
UNION ALL SELECT count(*) FROM grsp_negative_cycle('SELECT * FROM edges WHERE false')
UNION ALL SELECT count(*) FROM grsp_negative_cycle(NULL)
UNION ALL SELECT count(*) FROM grsp_negative_cycle('VALUES (1, 2, 0.1::float8), (2, 3, 0.7), (3, 1, -0.8)');

-- The query in the error's hint runs, and finds the cycle.
DO $$
DECLARE
    hint text;
    nodes text;
BEGIN
    PERFORM grsp_paths($q$VALUES ('o''clock', 'b\', 1), ('b\', 'o''clock', -2)$q$, 'b\');
EXCEPTION WHEN SQLSTATE '22N01' THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    EXECUTE format('SELECT string_agg(node, '' '') FROM (%s) c', substring(hint FROM 'SELECT.*')) INTO nodes;
    RAISE NOTICE '%', nodes;
END $$;
