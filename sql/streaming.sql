-- In a select list rows stream.  In FROM, PostgreSQL stores them first.
\pset format unaligned
\pset tuples_only on

-- A chain of 20,001 nodes, whose rows do not fit in work_mem and may not spill.
\set chain 'SELECT i, i + 1, 1 FROM (SELECT generate_series(1, 20000)) g (i)'
SET work_mem = '64kB';
SET temp_file_limit = 0;

-- 53400, and then all the rows: their distances add up to 20000 * 20001 / 2.
SELECT sqlstate_of(format('SELECT count(*) FROM grsp_paths(%L, 1)', :'chain'));
SELECT count(*), sum((p).distance) FROM (SELECT grsp_paths(:'chain', 1) OFFSET 0) s (p);
SELECT count(*), sum((p).distance) FROM (SELECT grsp_paths(:'chain', '1') OFFSET 0) s (p);

BEGIN;
DECLARE c NO SCROLL CURSOR FOR SELECT grsp_route(:'chain', 1, 20001);
FETCH 2 FROM c;
MOVE 19998 IN c;
FETCH ALL FROM c;
COMMIT;

-- A row that is kept is not overwritten by the next.
SELECT array_agg(r) FROM (SELECT grsp_route(:'chain', 1, 3)) s (r);
SELECT lag(r) OVER (), r FROM (SELECT grsp_route(:'chain', 1, 3)) s (r);
