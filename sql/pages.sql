-- A bare scan is read a page at a time, and must not differ from the executor's.
\pset format unaligned
\pset tuples_only on

-- A filter that is always true leaves the rows to the executor.
CREATE FUNCTION pg_temp.by_row(edges text) RETURNS text LANGUAGE sql AS
    $$ SELECT format('SELECT * FROM %s WHERE random() < 2', edges) $$;

-- All of grsp_tree's rows, which also show how ties fell; or the whole error.
CREATE FUNCTION pg_temp.outcome(edges text, source text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT count(*) || ' rows ' || md5(string_agg(t::text, '' ORDER BY node))
            FROM grsp_tree(edges, source) t);
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE FUNCTION pg_temp.compare(edges text, source text DEFAULT '1') RETURNS text LANGUAGE sql AS $$
    SELECT CASE WHEN paged = pg_temp.outcome(pg_temp.by_row(edges), source)
                THEN regexp_replace(paged, ' [0-9a-f]{32}$', '') ELSE 'DIFFERENT' END
    FROM pg_temp.outcome(edges, source) paged
$$;

-- A ring of 1000 nodes with 2000 chords, and many ties.
CREATE TEMP TABLE ring AS
SELECT i AS id, (i - 1) % 1000 + 1 AS source,
       CASE WHEN i <= 1000 THEN i ELSE i * i / 7 END % 1000 + 1 AS target, 1 + i % 3 AS cost
FROM generate_series(1, 3000) i;

CREATE FUNCTION pg_temp.compare_as(columns text, source text DEFAULT '1') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('CREATE TEMP TABLE shaped AS SELECT %s FROM ring', columns);
    result := pg_temp.compare('shaped', source);
    DROP TABLE shaped;
    RETURN result;
END $$;

-- Each type of id with each type of weight: 35 times all 1000 nodes.
SELECT pg_temp.compare_as(format('id, source::%1$s, target::%1$s, cost::%2$s', i, w)), count(*)
FROM unnest('{int2, int4, int8, numeric, text, varchar, char(5)}'::text[]) i,
     unnest('{int2, int4, int8, float4, float8}'::text[]) w GROUP BY 1;

-- Every layout reaches all 1000 too.
SELECT pg_temp.compare_as(columns), count(*) FROM (VALUES
    ('source, target'),
    ('cost / 8.0 AS cost, target, source, id::int2'),
    ('source, target, cost, cost + 1 AS reverse_cost, id'),
    ('true AS flag, source::int2, false AS other, target::int8, cost'),
    ('repeat(''x'', id % 200) AS note, source::int8, nullif(id % 3, 0) AS spare, target, cost::float8, id'),
    ('nullif(id % 5, 0)::int2 AS spare, source, target, cost, CASE WHEN id % 7 > 0 THEN id END AS id'),
    ('source, target, CASE WHEN id > 1000 AND id % 500 = 0 THEN ''Infinity'' ELSE cost::float8 END AS cost'),
    ('source, CASE WHEN id = 2500 THEN -1 ELSE target END AS target, CASE WHEN id = 2500 THEN ''Infinity'' ELSE 1::float4 END AS cost'),
    ('CASE WHEN source > 700 THEN source::int8 << 40 ELSE source END AS source,
      CASE WHEN target > 700 THEN target::int8 << 40 ELSE target END AS target, cost'),
    ('repeat(source::text, CASE WHEN source % 100 = 0 THEN 2000 ELSE 1 END) AS source,
      repeat(target::text, CASE WHEN target % 100 = 0 THEN 2000 ELSE 1 END) AS target, cost')) l (columns)
GROUP BY 1;
SELECT pg_temp.compare_as('md5(source::text)::uuid AS source, md5(target::text)::uuid AS target, cost', md5('1'));

-- The first bad row is the one reported: 1500 is 500 -> 429.
SELECT pg_temp.compare_as('source, target, CASE id WHEN 1500 THEN ''NaN'' WHEN 1501 THEN NULL ELSE 1::float8 END AS cost');
SELECT pg_temp.compare_as('source, target, CASE id WHEN 1500 THEN NULL WHEN 1501 THEN ''NaN'' ELSE 1::float8 END AS cost');

-- Columns that were dropped, or added after some of the rows: 1000 each time.
CREATE TEMP TABLE altered AS SELECT 'gone'::text AS gone, id, source, target FROM ring WHERE id % 2 = 0;
ALTER TABLE altered DROP gone, ADD cost int DEFAULT 2;
INSERT INTO altered SELECT * FROM ring WHERE id % 2 = 1;
SELECT pg_temp.compare('altered');

-- Partitions with their columns in different places, and a view.
CREATE TEMP TABLE parted (LIKE ring) PARTITION BY RANGE (id);
CREATE TEMP TABLE parted_low (cost int, target int, source int, id int);
ALTER TABLE parted ATTACH PARTITION parted_low FOR VALUES FROM (0) TO (500);
CREATE TEMP TABLE parted_high PARTITION OF parted DEFAULT;
INSERT INTO parted TABLE ring;
CREATE TEMP VIEW turned AS SELECT target AS source, source AS target, source AS cost FROM ring;
SELECT pg_temp.compare('parted'), pg_temp.compare('turned');

-- Only visible rows count: the ring is cut after node 600, and then after 300.
BEGIN;
DELETE FROM ring WHERE id > 1000 OR id = 600;
SELECT pg_temp.compare('ring');
DECLARE earlier CURSOR FOR SELECT count(*) FROM grsp_paths('ring', 1);
SAVEPOINT cut;
UPDATE ring SET target = 1 WHERE id = 300;
SELECT pg_temp.compare('ring');
ROLLBACK TO cut;
SELECT pg_temp.compare('ring');
DELETE FROM ring;
FETCH earlier;
ROLLBACK;

-- The statistics count one scan and 3000 rows.
BEGIN;
SELECT seq_scan AS scans, seq_tup_read AS tuples FROM pg_stat_xact_user_tables WHERE relid = 'ring'::regclass \gset
SELECT count(*) FROM grsp_paths('ring', 1);
SELECT seq_scan - :scans, seq_tup_read - :tuples FROM pg_stat_xact_user_tables WHERE relid = 'ring'::regclass;
COMMIT;

-- SERIALIZABLE locks the table as a scan does.
CREATE TABLE guarded AS TABLE ring;
BEGIN ISOLATION LEVEL SERIALIZABLE;
SELECT count(*) FROM grsp_paths('guarded', 1);
SELECT locktype, mode FROM pg_locks WHERE relation = 'guarded'::regclass ORDER BY mode;
COMMIT;

-- Privileges on columns: 42501, then 1000 rows.  Row security: 50 edges, 51 rows.
CREATE ROLE regress_grsp_pages;
GRANT SELECT (id, source, target) ON guarded TO regress_grsp_pages;
SET ROLE regress_grsp_pages;
SELECT pg_temp.compare('guarded');
RESET ROLE;
GRANT SELECT (cost) ON guarded TO regress_grsp_pages;
SET ROLE regress_grsp_pages;
SELECT pg_temp.compare('guarded');
RESET ROLE;
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY few ON guarded USING (id <= 50);
SET ROLE regress_grsp_pages;
SELECT pg_temp.compare('guarded');
RESET ROLE;
DROP TABLE guarded;
DROP ROLE regress_grsp_pages;

-- A view that is not populated is refused, not read as empty.
CREATE MATERIALIZED VIEW unfilled AS TABLE edges WITH NO DATA;
SELECT pg_temp.compare('unfilled');
DROP MATERIALIZED VIEW unfilled;
