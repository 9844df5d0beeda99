-- Rows stream, in FROM and in a select list.
\pset format unaligned
\pset tuples_only on

-- A chain of 20,001 nodes, whose rows do not fit in work_mem and may not spill.
\set chain 'SELECT i, i + 1, 1 FROM (SELECT generate_series(1, 20000)) g (i)'
SET work_mem = '64kB';
SET temp_file_limit = 0;

-- A function scan, which remains for ROWS FROM, has to spill: 53400.
SELECT sqlstate_of(format('SELECT count(*) FROM ROWS FROM (grsp_paths(%L, 1), abs(1))', :'chain'));

-- All the rows: their distances add up to 20000 * 20001 / 2.
SELECT count(*), sum(distance) FROM grsp_paths(:'chain', 1);
SELECT count(p), sum(distance) FROM grsp_paths(:'chain', '1') WITH ORDINALITY p WHERE node <> (SELECT '0');
SELECT count(*), sum(distance) FROM (VALUES (1), (20001)) v (i), grsp_paths(:'chain', i);
SELECT (SELECT sum(distance) FROM grsp_paths(:'chain', i)) FROM (VALUES (1), (20001)) v (i);
SELECT count(*), sum((p).distance) FROM (SELECT grsp_paths(:'chain', 1) OFFSET 0) s (p);
SELECT count(*), sum((p).distance) FROM (SELECT grsp_paths(:'chain', '1') OFFSET 0) s (p);

BEGIN;
DECLARE c NO SCROLL CURSOR FOR SELECT grsp_route(:'chain', 1, 20001);
FETCH 2 FROM c;
MOVE 19998 IN c;
FETCH ALL FROM c;
DECLARE d NO SCROLL CURSOR FOR SELECT * FROM grsp_route(:'chain', 1, 20001);
MOVE 20000 IN d;
FETCH ALL FROM d;
COMMIT;

-- A row that is kept is not overwritten by the next.
SELECT array_agg(r) FROM (SELECT grsp_route(:'chain', 1, 3)) s (r);
SELECT lag(r) OVER (), r FROM (SELECT grsp_route(:'chain', 1, 3)) s (r);
SELECT lag(r) OVER (), r FROM grsp_route(:'chain', '1', '3') r;

-- A source is solved only when its rows are fetched.  The second reaches a negative cycle.
\set matrix 'SELECT * FROM grsp_distances(''VALUES (1, 2, 5), (3, 3, -1)'', ARRAY[1, 3])'
:matrix LIMIT 2;
BEGIN;
DECLARE c CURSOR FOR :matrix;
FETCH 2 FROM c;
FETCH BACKWARD 1 FROM c;
SELECT sqlstate_of('FETCH ALL FROM c');
ROLLBACK;
