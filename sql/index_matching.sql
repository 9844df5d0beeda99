-- An index serves those queries whose rows it has, and grsp_index says why not.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse

CREATE TABLE roads (id int, source int, target int, weight float8, toll int, open bool, kind varchar(9))
WITH (autovacuum_enabled = off);
INSERT INTO roads VALUES (11, 1, 2, 4, 0, true, 'street'), (12, 1, 3, 5, 9, true, 'street'),
                         (13, 3, 2, -3, 1, false, 'path'), (14, 2, 4, 1, 2, true, 'street');
CREATE INDEX plain ON roads USING grsp (source, target, weight);
CREATE INDEX tolled ON roads USING grsp (source, target, (weight + toll));
CREATE INDEX passable ON roads USING grsp (source, target, weight) WHERE open AND toll < 10;
CREATE INDEX hops ON roads USING grsp (source, target);
CREATE VIEW all_roads AS TABLE roads;
CREATE VIEW open_roads AS SELECT id, source AS src, target AS dst, weight AS cost, toll FROM all_roads WHERE open;
CREATE VIEW barrier WITH (security_barrier) AS SELECT * FROM open_roads WHERE toll < 10;
CREATE FUNCTION verdict(query text) RETURNS text LANGUAGE sql STABLE AS
$$ SELECT concat(index, reason, E'\n    ', route(query, 1, 4)) FROM grsp_index(query) $$;

-- These match.
SELECT verdict('roads');
SELECT verdict('indexed.all_roads');
SELECT verdict('TABLE ONLY roads');
SELECT verdict('SELECT source, target, weight FROM roads');
SELECT verdict('SELECT weight, r.target AS v, id::bigint, source AS u FROM roads r WHERE true');
SELECT verdict('SELECT toll AS id, source, target, weight, 1 AS one FROM (TABLE roads) r');
SELECT verdict('SELECT source, target, weight FROM roads ORDER BY toll');
SELECT verdict('SELECT id, source, target, weight + toll AS cost FROM roads');
SELECT verdict('SELECT src, dst, cost + toll FROM (SELECT source, target, weight, toll FROM roads) r (src, dst, cost)');
SELECT verdict('SELECT * FROM roads WHERE 10 > toll AND open = true');
SELECT verdict('SELECT * FROM open_roads WHERE toll < 5 + 5');
SELECT verdict('barrier');
SELECT verdict('SELECT id, source, target FROM roads');

-- These match with a filter, but for those that the planner knows to have no rows.
CREATE FUNCTION steady(int) RETURNS int LANGUAGE plpgsql STABLE AS 'BEGIN RETURN $1; END';
SELECT verdict('open_roads');
SELECT verdict('SELECT * FROM open_roads WHERE toll < 2');
SELECT verdict('SELECT * FROM open_roads WHERE toll <= 10');
SELECT verdict('SELECT * FROM roads WHERE open OR toll < 10');
SELECT verdict($$SELECT * FROM roads WHERE kind LIKE 's%' AND toll IS NOT NULL$$);
SELECT verdict('SELECT source, target, weight + toll FROM roads WHERE open AND toll < 10');
SELECT verdict('SELECT * FROM roads WHERE id IN (SELECT id FROM edges WHERE weight > 0)');
SELECT verdict('SELECT * FROM roads WHERE steady(toll) > 0');
SELECT verdict('SELECT * FROM roads WHERE false');
SELECT verdict('SELECT * FROM roads WHERE NULL');

-- Near misses.  The advice, once taken, gives the same answer from an index.
CREATE FUNCTION advised(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    report text := verdict(query);
    advice text := (SELECT reason FROM grsp_index(query));
BEGIN
    CALL paste(advice);
    report = concat(report, E'\n    ', route(query, 1, 4));
    EXECUTE (SELECT 'DROP INDEX ' || index FROM grsp_index(query));
    RETURN report;
END $$;
SELECT advised('SELECT target AS source, source AS target, weight FROM roads');
SELECT advised('SELECT source, target, toll FROM roads');
SELECT advised('SELECT source, target, weight - toll FROM roads');
SELECT advised('SELECT source, target, 2 FROM roads');
SELECT advised('SELECT source, target, (weight / 3)::numeric(4, 1) FROM roads');
SELECT advised('SELECT source::bigint, target::numeric, weight FROM roads');
SELECT advised('SELECT source, target, toll AS cost, 1 AS reverse_cost FROM roads');
SELECT advised($$SELECT source, target, CASE WHEN open THEN weight ELSE 'Infinity' END FROM roads$$);

-- The advice is partial only for conditions that may keep out rows which are no edges.
SELECT advised('SELECT source, target, toll FROM roads WHERE open');
SELECT advised('SELECT source, target, toll FROM roads WHERE open AND toll IS NOT NULL');
SELECT advised($$SELECT source, target, 18 / toll FROM roads WHERE kind IN ('path', 'it''s') AND steady(id) > 0$$);
CREATE TABLE "Odd ""name""" ("From", "To", "Cost") AS VALUES (1, 4, 2);
SELECT advised('"Odd ""name"""');
CALL diamond('guarded');
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON guarded FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
SELECT reason AS advice FROM grsp_index('SELECT source, target FROM guarded') \gset
\echo :advice
DROP TRIGGER feasible ON guarded;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON guarded
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('guarded_graph');
CALL paste(:'advice');
SELECT route('SELECT source, target FROM guarded', 1, 4), sqlstate_of('INSERT INTO guarded VALUES (15, 4, 1, -4)');
CREATE TEMP TABLE scratch AS TABLE edges;
SELECT advised('scratch');

-- No index can help these.
SELECT verdict('SELECT r.* FROM roads r JOIN edges USING (id) WHERE open');
SELECT verdict('TABLE roads UNION ALL TABLE roads');
SELECT verdict('WITH roads AS (TABLE edges LIMIT 1) TABLE roads');
SELECT verdict('SELECT source, target, (SELECT 1) FROM roads');
SELECT verdict('SELECT * FROM roads ORDER BY id LIMIT 3');
SELECT verdict('SELECT * FROM (TABLE roads ORDER BY id OFFSET 1) r');
SELECT verdict('SELECT DISTINCT ON (target) * FROM roads ORDER BY target, id');
SELECT verdict('SELECT source, target, min(weight) FROM roads GROUP BY 1, 2');
SELECT verdict('SELECT source, target, weight, generate_series(1, toll) FROM roads');
SELECT verdict('SELECT * FROM roads TABLESAMPLE BERNOULLI (0)');
SELECT verdict('VALUES (1, 4, 2), (4, 5, 1)');
SELECT verdict('SELECT 1, 4, 2');
SELECT verdict('SELECT * FROM grid(3) WHERE source = 1');
SELECT verdict('SELECT * FROM all_roads r WHERE r IS NOT NULL');
SELECT verdict('SELECT source, target, weight + 0 * random() FROM roads');
SELECT verdict('SELECT source, target, steady(toll) FROM roads');
SELECT verdict('SELECT id + 1 AS id, source, target, weight FROM roads');
SELECT verdict('SELECT source, target, weight, 1 / toll AS unused FROM roads');
SELECT verdict('SELECT source, target, weight FROM roads ORDER BY 1 / toll');
CREATE FOREIGN DATA WRAPPER nowhere;
CREATE SERVER nowhere FOREIGN DATA WRAPPER nowhere;
CREATE FOREIGN TABLE abroad (source int, target int) SERVER nowhere;
SELECT reason FROM grsp_index('abroad');
DROP FOREIGN DATA WRAPPER nowhere CASCADE;

SET grsp.enable_index = off;
SELECT verdict('roads');
RESET grsp.enable_index;
BEGIN ISOLATION LEVEL SERIALIZABLE;
SELECT verdict('roads');
COMMIT;
BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
SELECT verdict('roads');
COMMIT;

-- Rows enter and leave a partial index.
UPDATE roads SET open = true WHERE id = 13;
SELECT verdict('barrier');
UPDATE roads SET toll = 10 WHERE id = 12;
SELECT verdict('barrier');

-- The entries of the base, and those written since.
CALL diamond('g', 'TEMP');
SELECT * FROM grsp_index('g');
INSERT INTO g VALUES (15, 4, 5, 1);
UPDATE g SET weight = 2 WHERE id = 14;
SELECT * FROM grsp_index('g');
VACUUM (INDEX_CLEANUP ON) g;
SELECT * FROM grsp_index('g');
INSERT INTO g VALUES (16, 5, NULL, 1);
SELECT * FROM grsp_index('g');
DELETE FROM g WHERE id > 14;
SELECT count(*) FROM grsp_index(NULL);
SELECT * FROM grsp_index('missing');
SELECT * FROM grsp_index('DELETE FROM g');

-- The index of a parent lacks its children's rows.
CREATE TEMP TABLE child () INHERITS (g);
INSERT INTO child VALUES (20, 1, 4, -7);
SELECT verdict('g');
SELECT verdict('TABLE ONLY g');
DROP TABLE child;
SELECT verdict('g');

CREATE TABLE parted (LIKE edges) PARTITION BY LIST (source);
CREATE TABLE ones PARTITION OF parted FOR VALUES IN (1);
CREATE TABLE others PARTITION OF parted DEFAULT;
CREATE INDEX ON parted USING grsp (source, target, weight);
INSERT INTO parted TABLE edges;
SELECT verdict('parted');
SELECT paths('others', 3);

-- A build that failed leaves an invalid index.
CREATE TABLE half AS TABLE edges;
CREATE INDEX CONCURRENTLY broken ON half USING grsp (source, target, (12 / (id - 14)));
DELETE FROM half;
INSERT INTO half VALUES (15, 1, 4);
SELECT verdict('SELECT source, target, 12 / (id - 14) FROM half');
TRUNCATE half;
INSERT INTO half VALUES (16, 1, 4);
REINDEX INDEX broken;
SELECT verdict('SELECT source, target, 12 / (id - 14) FROM half');

-- An index has only the last version of a heap-only chain, which a cursor may be too old to see.
CREATE TABLE chained WITH (autovacuum_enabled = off) AS TABLE edges;
BEGIN;
DECLARE old CURSOR FOR SELECT verdict('chained');
UPDATE chained SET weight = 9 WHERE id = 14;
CREATE INDEX young ON chained USING grsp (source, target, weight);
SELECT indcheckxmin FROM pg_index WHERE indexrelid = 'young'::regclass;
FETCH old;
COMMIT;

CREATE MATERIALIZED VIEW unfilled AS TABLE edges WITH NO DATA;
CREATE INDEX ON unfilled USING grsp (source, target, weight);
SELECT verdict('unfilled');

-- A use counts once, and a LATERAL call follows its "edges" from row to row.
BEGIN;
SELECT pg_stat_get_xact_numscans('plain'::regclass) AS before \gset
SELECT max(distance) FROM grsp_route('roads', 1, 4);
SELECT pg_stat_get_xact_numscans('plain'::regclass) - :before;
COMMIT;
SELECT ask($$SELECT string_agg(distance::text, ' ') FROM unnest('{roads, barrier, g, roads}'::text[]) e,
                    LATERAL grsp_distances(e, ARRAY[1], ARRAY[4])$$);

-- One of many small graphs needs a B-tree, also if its key has an expression.  A large share of them does not.
CREATE TABLE projects AS SELECT i / 30 AS project, i % 30 AS source, i % 29 AS target, 1 AS days FROM generate_series(0, 8999) i;
ANALYZE projects;
SELECT reason FROM grsp_index('SELECT source, target, -days FROM projects WHERE project = 7');
SELECT reason FROM grsp_index('SELECT source, target, days FROM projects WHERE project > 7');

DROP SCHEMA indexed CASCADE;
