-- Random histories under filters and policies: the index agrees with the table.  The column "note" changes by
-- heap-only updates, which never reach the index.  A "spoiled" row has a NULL, or is part of a negative cycle.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/history.sql
CREATE FUNCTION is_even(int) RETURNS bool LANGUAGE plpgsql STABLE COST 1 AS 'BEGIN RETURN $1 % 2 = 0; END';

SELECT history(seed, steps, 8, id_type, 'n', argument_type, weight_type, amount, relief, false, side, edges)
FROM (VALUES
    (31, 50, 'int', 'bigint', 'int', 'k', 12, NULL, 'SELECT * FROM g WHERE note % 3 <> 1'),
    (32, 50, 'text', 'text', 'float8', 'k / 10.0', 12, NULL, 'SELECT * FROM g WHERE NOT spoiled OR is_even(id + note)'),
    (33, 50, 'int', 'bigint', 'numeric', 'k + CASE k % 13 WHEN 0 THEN 1e-10 ELSE 0 END', 12, NULL,
     'SELECT * FROM g WHERE id + note NOT IN (SELECT n + height FROM heights)'),
    (34, 50, 'int', 'bigint', 'int', 'k', 12, NULL,
     'SELECT * FROM g WHERE NOT EXISTS (SELECT FROM heights WHERE n = b AND height = note)'),
    (35, 50, 'int', 'bigint', 'int', 'k', 12, NULL, 'permitted'),
    (36, 30, 'int', 'bigint', 'int', 'k', 40, 40, 'permitted'),
    (37, 30, 'int', 'bigint', 'float8', 'k / 10.0', 40, 40, 'SELECT * FROM g WHERE (id + note) % 50 <> 1')
) kinds (seed, steps, id_type, argument_type, weight_type, amount, relief, side, edges) \gexec

DROP SCHEMA indexed CASCADE;
