-- A scan of tables is read a page at a time, and must not differ from the executor's.
\pset format unaligned
\pset tuples_only on

-- A limit that is never reached leaves the rows to the executor.
CREATE FUNCTION pg_temp.by_row(edges text) RETURNS text LANGUAGE sql
RETURN CASE WHEN edges LIKE 'SELECT %' THEN edges ELSE 'TABLE ' || edges END || ' LIMIT 1e9';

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

-- Seeded random queries, on a table with NULLs, toasted values, and dropped and added columns.  The last value of
-- a sequence shows how far each was evaluated.  None differs, whether it gives rows or an error.
CREATE TEMP TABLE mixed AS
SELECT 'gone'::text AS gone, id, CASE WHEN id % 11 > 0 THEN repeat('n', CASE WHEN id % 200 = 1 THEN 9000 ELSE id % 9 END) END AS note,
       source % 150 AS source, nullif(id % 7, 0)::int2 AS kind, target % 150 AS target, cost / 4.0 AS price, cost
FROM ring WHERE id % 3 = 0 OR id % 200 = 1;
ALTER TABLE mixed DROP gone, ADD toll float8 DEFAULT 0.5, ADD late int;
INSERT INTO mixed SELECT id, note, target, kind, source, price, cost, cost, id % 4 FROM mixed WHERE id % 2 = 0;
CREATE TEMP SEQUENCE calls;
CREATE FUNCTION pg_temp.traced(edges text) RETURNS text LANGUAGE sql AS
    $$ SELECT setval('calls', 1); SELECT pg_temp.outcome(edges, '1') || ' after ' || currval('calls') $$;
CREATE FUNCTION pg_temp.pick(seed int, VARIADIC choices text[]) RETURNS text LANGUAGE sql
RETURN choices[1 + (hashtextextended(choices[2], seed) & 65535) % cardinality(choices)];
CREATE FUNCTION pg_temp.condition(seed int) RETURNS text LANGUAGE sql
RETURN pg_temp.pick(seed, 'true', 'id % 5 > 0', 'kind <> 3', 'kind IS NULL', 'late IS DISTINCT FROM 2', 'toll < 3', 'length(note) < 7',
    $$note || 'x' LIKE 'n%'$$, 'price BETWEEN 0.25 AND 0.5', 'kind IN (1, 2, 4, 5)', 'id < 0', '1 / (id - 2700) < 1',
    $$nextval('calls') % 4 > 0$$, 'mixed IS NOT NULL', $$ctid::text > '(1'$$, 'id NOT IN (SELECT id FROM ring WHERE cost = 2)',
    'cost < (SELECT max(cost) FROM ring)', '(SELECT k > 2 FROM generate_series(kind, 9) k LIMIT 1)');
CREATE FUNCTION pg_temp.random_scan(seed int, id_form text) RETURNS text LANGUAGE sql
RETURN format('SELECT %s AS source, %s AS target, %s AS weight, %s AS id, (%s)::text AS unused FROM mixed WHERE %s %s %s',
    format(id_form, pg_temp.pick(seed, 'source', 'source % 100', 'target')),
    format(id_form, pg_temp.pick(seed, 'target', 'target / 2', 'target')),
    pg_temp.pick(seed, 'cost', 'price', 'toll', 'source', '1', 'price * 1.5', '-ln(1 / (1 + toll))', 'coalesce(kind, 9)', 'kind',
                 $$CASE WHEN id = 2400 THEN 'NaN' WHEN kind = 1 THEN 'Infinity' ELSE toll END$$, $$nextval('calls') % 5$$,
                 '(SELECT cost + k FROM generate_series(1, 2) k LIMIT 1)'),
    pg_temp.pick(seed, 'id', '-id', 'late'),
    pg_temp.pick(seed, 'note', 'upper(note)', 'id', $$nextval('calls')$$, '1 / (id - 2403)', $$(SELECT nextval('calls'))$$),
    pg_temp.condition(seed), pg_temp.pick(seed, 'AND', 'OR'), pg_temp.condition(-seed));
SET client_min_messages = warning;
SELECT coalesce(substring(paged FROM '(?<=\d\d )rows|^22...'), 'few rows'), count(*) FILTER (WHERE paged IS DISTINCT FROM by_row), count(*) >= 5
FROM generate_series(1, 300) seed, pg_temp.pick(seed, '%s', '(%s)::text', '(%s)::numeric') id_form,
     concat(pg_temp.random_scan(seed, id_form),
            CASE WHEN seed % 4 = 0 THEN ' UNION ALL ' || pg_temp.random_scan(seed + 1000, id_form) END) query,
     pg_temp.traced(query) paged, pg_temp.traced(pg_temp.by_row(query)) by_row
GROUP BY 1 ORDER BY 1;
RESET client_min_messages;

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

-- The statistics count one scan and 3000 rows, with a filter too.
BEGIN;
SELECT seq_scan AS scans, seq_tup_read AS tuples FROM pg_stat_xact_user_tables WHERE relid = 'ring'::regclass \gset
SELECT count(*) FROM grsp_paths('ring', 1);
SELECT seq_scan - :scans, seq_tup_read - :tuples FROM pg_stat_xact_user_tables WHERE relid = 'ring'::regclass;
SELECT count(*) FROM grsp_paths('SELECT * FROM ring WHERE id < 10', 1);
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
-- Neither a cheaper condition nor an expression sees a hidden row.  A function needs its privilege.
CREATE FUNCTION pg_temp.peek(id int) RETURNS int LANGUAGE plpgsql COST 0.0001 AS 'BEGIN RETURN 1 / (id <= 50)::int; END';
SELECT pg_temp.compare('SELECT source, target, pg_temp.peek(id) AS weight FROM guarded WHERE pg_temp.peek(id) = 1');
REVOKE EXECUTE ON FUNCTION pg_temp.peek FROM PUBLIC, regress_grsp_pages;
SELECT pg_temp.compare('SELECT source, target, pg_temp.peek(id) AS weight FROM guarded');
DROP FUNCTION pg_temp.peek;
RESET ROLE;
DROP TABLE guarded;
DROP ROLE regress_grsp_pages;

-- Conditions and expressions may be compiled: 1000 rows.
SET jit_above_cost = 0;
SELECT pg_temp.compare('SELECT source, target, 2 * cost AS weight FROM altered WHERE cost > 0 AND id <= 2000');
RESET jit_above_cost;

-- A view that is not populated is refused, not read as empty.
CREATE MATERIALIZED VIEW unfilled AS TABLE edges WITH NO DATA;
SELECT pg_temp.compare('unfilled');
DROP MATERIALIZED VIEW unfilled;
