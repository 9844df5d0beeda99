-- What "edges" may be.  Unless noted, the answer is 1:0 2:2<3 3:5<1 4:3<2.
\pset format unaligned
\pset tuples_only on
BEGIN;
CREATE SCHEMA "Other Schema";
CREATE TABLE "Other Schema"."Odd ""name""; DROP TABLE edges; --" AS TABLE edges;
CREATE TABLE "select" AS TABLE edges;
CREATE TABLE "a.b" AS TABLE edges;
CREATE TABLE é$1 AS TABLE edges;
CREATE VIEW a_view AS TABLE edges;
CREATE MATERIALIZED VIEW a_matview AS TABLE edges;
CREATE TABLE parted (LIKE edges) PARTITION BY HASH (source);
CREATE TABLE part_0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE part_1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parted TABLE edges;
CREATE TABLE elder AS SELECT * FROM edges WHERE id < 13;
CREATE TABLE heir (note text) INHERITS (elder);
INSERT INTO heir SELECT * FROM edges WHERE id >= 13;

SELECT tree(edges, 1), edges FROM unnest(ARRAY[
    'edges', 'EDGES', ' public . "edges" ', '"Other Schema"."Odd ""name""; DROP TABLE edges; --"',
    '"select"', '"a.b"', 'é$1', 'a_view', 'a_matview', 'parted', 'elder',
    'TABLE edges', 'TABLE"edges"', 'select * from edges;', '(SELECT * FROM edges)',
    '/* a; b */ SELECT * FROM edges; -- done', 'WITH e AS (TABLE edges) TABLE e',
    'VALUES (1, 2, 4), (1, 3, 5), (3, 2, -3), (2, 4, 1)',
    'TABLE part_0 UNION ALL TABLE part_1']) edges;
SELECT tree(format('%I.public.edges', current_database()), 1);

-- A name is resolved as SQL resolves it: 1:0 7:7<1, then 1:0 8:8<1.
CREATE TABLE "Other Schema".edges AS SELECT 1 AS u, 7 AS v, 7 AS w;
SET LOCAL search_path = "Other Schema", public;
SELECT tree('edges', 1);
CREATE TEMP TABLE edges AS SELECT 1 AS u, 8 AS v, 8 AS w;
SELECT tree('edges', 1), tree('pg_temp.edges', 1), tree('public.edges', 1);
ROLLBACK;

-- Anything that is not one query that only reads is 22023.
SELECT tree(edges, 1), edges FROM unnest(ARRAY[
    '', ' ; ', '-- nothing', 'TABLE edges; TABLE edges', 'TABLE edges; DROP TABLE edges',
    'CREATE TABLE t (); TABLE t', 'DELETE FROM edges RETURNING *', 'UPDATE edges SET weight = 0',
    'INSERT INTO nowhere VALUES (1)', 'WITH d AS (DELETE FROM edges RETURNING *) TABLE d',
    'SELECT * INTO t FROM edges', 'SELECT * FROM edges FOR UPDATE',
    'SELECT * FROM (SELECT * FROM edges FOR SHARE) e', 'EXPLAIN ANALYZE TABLE edges',
    'COMMIT WORK', 'COPY edges TO STDOUT', 'SHOW ALL']) edges;
SELECT count(*), sum(weight) FROM edges;
SELECT * FROM grsp_paths('TABLE edges; TABLE edges', 1);
SELECT * FROM grsp_paths('DELETE FROM edges RETURNING *', 1);

-- PostgreSQL's own errors stand.
SELECT tree(edges, 1), edges FROM unnest(ARRAY[
    'nowhere', 'nowhere.edges', '"Edges"', 'a.b.c.d', '"edges', 'edges; DROP TABLE edges',
    'pg_class_oid_index', 'SELECT 1, 2, 1 / 0', 'SELECT $1, 2']) edges;
SELECT * FROM grsp_paths('SELECT 1, 2 FRM edges', 1);

-- No rows, and no error.
SELECT count(*) FROM grsp_paths(NULL, 1);
SELECT count(*) FROM grsp_paths('edges', NULL);
-- The source alone.
SELECT * FROM grsp_paths('SELECT * FROM edges WHERE false', 1);
