-- Grids through random histories.  They are large enough for landmarks, and for
-- searches to run out of work.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/history.sql

SELECT history(seed, 50, 8, id_type, node, argument_type, weight_type, amount, relief, two_way, side)
FROM (VALUES
    (22, 'bigint', 'n * 1000003::bigint', 'bigint', 'float8', 'k / 10.0', 40, false, 56),
    (23, 'text', $$'n' || n$$, 'text', 'numeric', 'k / 4.0', 1, false, 48),
    (24, 'int', 'n', 'bigint', 'real', 'k / 4.0', 1, true, 40),
    (21, 'int', 'n', 'bigint', 'int', 'k', 40, false, 64)
) kinds (seed, id_type, node, argument_type, weight_type, amount, relief, two_way, side) \gexec

-- Wherever a cancellation falls, in a write, a call, a merge or a build, it leaves nothing half done.
SELECT 'BEGIN', format('SET LOCAL statement_timeout = %s', 40 + 7 * i),
       format('DO $$ BEGIN LOOP CALL change(); %s; END LOOP; END $$',
              (ARRAY[$$PERFORM value_of(format('SELECT count(*) FROM grsp_route(''g'', %s, %s)', roll(999), 3000 + roll(999)))
                       FROM generate_series(1, 30)$$, 'ANALYZE g (id)', 'REINDEX INDEX g_graph'])[1 + i % 3]),
       'ROLLBACK', format($q$DO $$ BEGIN PERFORM setval('dice', %s); PERFORM examine(8); END $$ $q$, 1000 * i)
FROM generate_series(1, 9) i \gexec

DROP SCHEMA indexed CASCADE;
