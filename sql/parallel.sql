-- An edges query gets the parallel plan that it would get at top level.
\pset format unaligned
\pset tuples_only on

-- A chain of 20,001 nodes, whose last is 20,000 from the first.
CREATE TABLE links AS SELECT i AS source, i + 1 AS target, i % 10 AS kind FROM generate_series(1, 20000) i;
CREATE TABLE kinds AS SELECT i AS kind, 1 AS cost FROM generate_series(0, 9) i;
ANALYZE links, kinds;

-- Fails in parallel mode, even when no worker is free, since set_config is
-- refused there.
CREATE FUNCTION needs_serial(int) RETURNS boolean LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    IF $1 = 1 THEN
        PERFORM set_config('work_mem', current_setting('work_mem'), true);
    END IF;
    RETURN true;
END $$;

SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;

\set joined 'SELECT source, target, cost FROM links JOIN kinds USING (kind)'
\set filtered 'SELECT source, target FROM links WHERE kind >= 0'
SELECT count(*), max(distance) FROM grsp_paths(:'joined', 1);
SELECT count(*), max(distance) FROM grsp_paths(:'filtered', 1);

-- The cursor's own plan cannot be parallel, but that of its edges can.
BEGIN;
DECLARE c CURSOR FOR SELECT (grsp_route(:'joined', 19999, 20001)).node;
FETCH 1 FROM c;
FETCH ALL FROM c;

-- The workers see this transaction's rows.
DELETE FROM links WHERE source = 15000;
SELECT count(*), max(distance) FROM grsp_paths(:'joined', 1);
ROLLBACK;

-- 25000 shows parallel mode, in a cursor and in a statement that writes too.
\set probed :joined ' WHERE needs_serial(source)'
SELECT sqlstate_of(format('SELECT grsp_paths(%L, 1)', :'probed'));
SELECT sqlstate_of(format('SELECT grsp_paths(%L, 1)', :'filtered' || ' AND needs_serial(source)'));
SELECT sqlstate_of(format('DECLARE c CURSOR FOR SELECT grsp_paths(%L, 1); FETCH c', :'probed'));
SELECT sqlstate_of(format('CREATE TEMP TABLE t AS SELECT * FROM grsp_paths(%L, 1)', :'probed'));

-- Errors of the load itself end the workers: 22004 and 53400.
SELECT tree('SELECT source, nullif(target, 9000) FROM links WHERE kind >= 0', 1);
SET grsp.max_memory = '256kB';
SELECT tree(:'joined', 1);
RESET grsp.max_memory;

-- No error where PostgreSQL would not go parallel.
ALTER FUNCTION needs_serial PARALLEL UNSAFE;
SELECT sqlstate_of(format('SELECT grsp_paths(%L, 1)', :'probed'));
ALTER FUNCTION needs_serial PARALLEL SAFE;
SET max_parallel_workers_per_gather = 0;
SELECT sqlstate_of(format('SELECT grsp_paths(%L, 1)', :'probed'));

DROP TABLE links, kinds;
DROP FUNCTION needs_serial;
