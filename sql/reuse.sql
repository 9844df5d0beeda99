-- A statement loads a graph once, and never sees a stale one.
\pset format unaligned
\pset tuples_only on
BEGIN;
CREATE TABLE e AS SELECT 1 AS source, 2 AS target, 10 AS weight;
CREATE VIEW loads AS SELECT pg_stat_get_xact_numscans('e'::regclass);

-- Fifty calls of each function make one scan: 1, 2, ... 6.
SELECT count(*) FROM generate_series(1, 50) i, grsp_paths('e', 1 + i % 2);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_route('TABLE e', 1, 1 + i % 2);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_distances('e', ARRAY[1 + i % 2]);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_negative_cycle('e', 1 + i % 2);
TABLE loads;
SELECT count(*) FROM generate_series(1, 50) i, grsp_explain('SELECT * FROM e WHERE now() IS NOT NULL', 1 + i % 2);
TABLE loads;
SELECT sum((SELECT count(*) FROM (SELECT grsp_paths('e', 1 + i % 2) LIMIT 1) p)) FROM generate_series(1, 50) i;
TABLE loads;

-- The next statement, a prepared one, and a loop see each write: 10 to 15.
PREPARE far AS SELECT max(distance) FROM grsp_paths('e', 1);
EXECUTE far;
UPDATE e SET weight = 11;
EXECUTE far;
SAVEPOINT s;
TRUNCATE e;
INSERT INTO e VALUES (1, 2, 12);
EXECUTE far;
ROLLBACK TO s;
UPDATE e SET weight = weight + 2;
CREATE FUNCTION far() RETURNS float8 LANGUAGE sql AS $$ SELECT max(distance) FROM grsp_paths('e', 1) $$;
DO $$
BEGIN
    FOR i IN 1..3 LOOP
        RAISE NOTICE '% %', (SELECT max(distance) FROM grsp_paths('e', 1)), far();
        UPDATE e SET weight = weight + 1;
    END LOOP;
END $$;

-- Like a subquery, a call does not see its own statement's writes: 16 throughout.
CREATE FUNCTION bump(i int) RETURNS int LANGUAGE sql AS 'UPDATE e SET weight = weight + 1 RETURNING 1';
SELECT distance, (SELECT weight FROM e WHERE source <= i)
FROM generate_series(1, 3) i, grsp_paths('e' || repeat(' ', i / 3), bump(i)) WHERE node = 2;

-- A changed argument: 1 2 1; then 2 reaches 1 only against the edge.
SELECT distance FROM unnest('{1, 2, 1}'::int[]) w, grsp_paths('SELECT 1, 2, ' || w, 1) WHERE node = 2;
SELECT (SELECT count(*) FROM grsp_paths('e', 2, d)) FROM unnest('{out, in, out, both}'::text[]) d;

-- A volatile function, even inside a view, runs for every call: 1 2 3.
CREATE SEQUENCE counter;
CREATE VIEW ticking AS SELECT 1 AS u, 2 AS v, nextval('counter') AS w;
SELECT distance FROM generate_series(1, 3) i, grsp_paths('ticking', 1 + 0 * i) WHERE node = 2;

-- A setting that changes between calls: 5 6 7; then 19 and 77 by search_path.
CREATE VIEW tuned AS SELECT 1 AS u, 2 AS v, current_setting('test.weight')::int AS w;
SELECT distance FROM generate_series(5, 7) i,
     grsp_paths('tuned', length(set_config('test.weight', i::text, true))) WHERE node = 2;
CREATE SCHEMA other CREATE VIEW e AS SELECT 1 AS u, 2 AS v, 77 AS w;
SELECT distance FROM unnest('{public, other}'::text[]) s,
     grsp_paths('e', least(1, length(set_config('search_path', s, true)))) WHERE node = 2;
RESET search_path;

-- So does a setting by which the query is parsed.  Each gives 1, then 2.
CREATE TABLE timed (at timestamptz, day date, note text, u int, v int, w int);
INSERT INTO timed VALUES ('2026-01-01 12:00+00', '2026-01-02', 'a\tb', 1, 2, 1),
                         ('2026-01-01 12:00+09', '2026-02-01', E'a\tb', 1, 2, 2);
SET LOCAL escape_string_warning = off;
CREATE FUNCTION with_each(name text, settings text[], edges text) RETURNS float8[] LANGUAGE sql AS $$
    SELECT array_agg(distance) FROM unnest(settings) s,
           grsp_paths(edges, least(1, length(set_config(name, s, true)))) WHERE node = 2 $$;
SELECT with_each('TimeZone', '{UTC, Asia/Tokyo}', $$SELECT * FROM timed WHERE at = '2026-01-01 12:00'$$),
       with_each('DateStyle', '{MDY, DMY}', $$SELECT * FROM timed WHERE day = '01/02/2026'$$),
       with_each('array_nulls', '{on, off}', $$SELECT 1, 2, 1 + (('{NULL}'::text[])[1] IS NOT NULL)::int$$),
       with_each('transform_null_equals', '{off, on}', $$SELECT 1, 2, coalesce((w = NULL)::int + 2, 1) FROM timed$$),
       with_each('standard_conforming_strings', '{on, off}', $$SELECT * FROM timed WHERE note = 'a\tb'$$);
ROLLBACK;

-- A call costs what it reaches: 2,000 calls of ten nodes, in 200,000.
SELECT count(*), max(reached), max(scans) <= 30
FROM generate_series(9, 20000, 10) s,
     grsp_explain('SELECT i, i - 1, -1 FROM generate_series(1, 199999) i WHERE i % 10 > 0', s);
