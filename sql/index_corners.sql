-- Rare definitions and states, in which an index could give another answer.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- An edge id that is cast from oid: 4000000000 - 2^32, and 70000.
CREATE TABLE objects (object, source, target, weight) AS VALUES (4000000000::oid, 1, 2, 3), (70000, 2, 3, 1);
CREATE INDEX ON objects USING grsp (source, target, weight);
SELECT route('SELECT object::int AS id, source, target, weight FROM objects', 1, 3);
SELECT route('SELECT source, target, weight FROM objects', 1, 3);

-- A view's sort key is computed, even if nothing else uses it.
CREATE VIEW by_column AS SELECT source, target, weight FROM objects ORDER BY object;
CREATE VIEW by_quotient AS SELECT source, target, weight FROM objects ORDER BY 1 / (weight - 1);
SELECT paths('by_column', 1), paths('by_quotient', 1);
SELECT reason FROM grsp_index('by_quotient');

-- An index on a whole row, for a user who has the right to single columns.
BEGIN;
CREATE ROLE regress_grsp_carol;
CREATE TABLE tolls (source int, target int, cents int);
CREATE FUNCTION toll(tolls) RETURNS int LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN $1.cents; END';
CREATE INDEX ON tolls USING grsp (source, target, toll(tolls));
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON tolls
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
GRANT INSERT, SELECT (source, target) ON tolls TO regress_grsp_carol;
SAVEPOINT granted;
SET ROLE regress_grsp_carol;
INSERT INTO tolls VALUES (1, 1, -1);
ROLLBACK TO granted;
GRANT SELECT (cents) ON tolls TO regress_grsp_carol;
SET ROLE regress_grsp_carol;
INSERT INTO tolls VALUES (1, 2, 1);
SELECT edges, pending FROM grsp_index('SELECT source, target, toll(tolls) AS weight FROM tolls');
INSERT INTO tolls VALUES (2, 1, -3);
ROLLBACK;

-- A cycle starts at its lowest id, even if the ids are a range that wraps round.
CREATE TABLE wrapped (source int8, target int8, weight int);
INSERT INTO wrapped VALUES (9223372036854775807, -9223372036854775808, -1), (-9223372036854775808, 9223372036854775807, 0);
CREATE INDEX ON wrapped USING grsp (source, target, weight);
SELECT ask($$SELECT parent FROM grsp_negative_cycles('wrapped', 2) ORDER BY step LIMIT 1$$);

-- Beside a reverse_cost a negative weight is no edge, so the constraint refuses it: 22023, twice.
CREATE TABLE ways (source int, target int, cost float8, reverse_cost float8);
CREATE INDEX ON ways USING grsp (source, target, cost, reverse_cost);
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON ways
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
INSERT INTO ways VALUES (1, 2, 1, 'Infinity'), (2, 3, 0, 4);
UPDATE ways SET reverse_cost = -2 WHERE source = 1;
\echo :SQLSTATE
SELECT sqlstate_of('INSERT INTO ways VALUES (3, 4, -1, 5)'), route('ways', 3, 2);

-- The constraint finds a cycle behind sums that round it away or overflow, and invents none.
CREATE TABLE huge (source int, target int, weight float8);
CREATE INDEX ON huge USING grsp (source, target, weight);
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON huge
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
INSERT INTO huge VALUES (1, 2, 1e17), (2, 3, 1), (3, 4, -1), (4, 3, -1), (3, 1, 1);
INSERT INTO huge VALUES (1, 2, -1e308), (2, 3, -1e308), (3, 1, -1e308);
INSERT INTO huge VALUES (1, 2, 1e308), (2, 3, 1e308), (3, 4, -1e308), (4, 5, -1e308), (5, 1, -1e308);
INSERT INTO huge VALUES (1, 2, -1e308), (2, 3, -1e308), (3, 4, 1e308), (4, 5, 1e308), (5, 1, 1e308);
SELECT count(*) FROM huge;

-- A cursor gives up an index that is in the state which a cancelled DROP INDEX
-- CONCURRENTLY leaves, since VACUUM no longer tends it.
CALL diamond('g');
BEGIN;
DECLARE lengths CURSOR FOR
SELECT (SELECT distance FROM grsp_distances('g', ARRAY[1], ARRAY[n])) FROM generate_series(3, 4) n;
SELECT * FROM scans() \gset
FETCH lengths;
SELECT read_since(:of_indexes, :of_tables);
UPDATE pg_index SET indisvalid = false, indisready = false, indislive = false WHERE indexrelid = 'g_graph'::regclass;
SELECT * FROM scans() \gset
FETCH lengths;
SELECT read_since(:of_indexes, :of_tables);
ROLLBACK;

-- A merge that gives up has taken the free pages, for the rows that are no edges.
-- A writer does not then try them all: 300 rows take two reads each, and a page.
CREATE TABLE mixed WITH (autovacuum_enabled = off) AS
SELECT i AS source, i + 1 AS target, CASE WHEN i <= 100 THEN 1 END AS weight FROM generate_series(1, 100000) i;
CREATE INDEX mixed_graph ON mixed USING grsp (source, target, weight);
INSERT INTO mixed VALUES (1, 3, 1);
ANALYZE mixed;
INSERT INTO mixed SELECT i, i + 2, 1 FROM generate_series(1, 5000) i;
SET grsp.max_memory = '64kB';
ANALYZE mixed;
RESET grsp.max_memory;
BEGIN;
SELECT pg_stat_get_xact_blocks_fetched('mixed_graph'::regclass) AS reads \gset
INSERT INTO mixed SELECT 1, i, 1 FROM generate_series(1, 300) i;
SELECT pg_stat_get_xact_blocks_fetched('mixed_graph'::regclass) - :reads BETWEEN 600 AND 630;
ROLLBACK;

DROP SCHEMA indexed CASCADE;
