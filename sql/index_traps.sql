-- What an index holds but a caller cannot see, or would not come across, changes no answer.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- VACUUM kills an entry of which this backend has a copy, and its row's place is used again.
-- The table is temporary so that no other backend's snapshot can keep the row.
CALL diamond('g', 'TEMP');
INSERT INTO g VALUES (15, 1, 4, 1) RETURNING ctid;
SELECT route('g', 1, 4);
DELETE FROM g WHERE id = 15;
VACUUM (INDEX_CLEANUP ON) g;
SELECT route('g', 1, 4);
INSERT INTO g VALUES (16, 4, 5, 7) RETURNING ctid;
SELECT route('g', 1, 4), route('g', 1, 5);

-- The same for an entry of the base.
DELETE FROM g WHERE id = 13;
VACUUM (INDEX_CLEANUP ON) g;
INSERT INTO g VALUES (17, 5, 6, 1) RETURNING ctid;
SELECT route('g', 1, 4), paths('g', 1);
DROP TABLE g;

-- An edge id comes from the row version that is visible.
CALL diamond('g');
BEGIN;
DECLARE old CURSOR FOR SELECT route('g', 1, 4);
UPDATE g SET id = nullif(id + 10, 24);
SELECT pg_stat_get_xact_tuples_hot_updated('g'::regclass), route('g', 1, 4);
FETCH old;
COMMIT;
VACUUM g;
SELECT route('g', 1, 4);
DROP TABLE g;

-- A rebuild may keep the index's OID and its file.
BEGIN;
CALL diamond('g');
INSERT INTO g VALUES (15, 1, 4, 1);
SELECT route('g', 1, 4);
TRUNCATE g;
INSERT INTO g VALUES (21, 1, 4, 8);
SELECT route('g', 1, 4);
TRUNCATE g;
INSERT INTO g VALUES (31, 4, 1, 9);
SELECT route('g', 1, 4), route('g', 4, 1);
ROLLBACK;

CREATE TEMP TABLE fleeting (LIKE edges) ON COMMIT DELETE ROWS;
CREATE INDEX ON fleeting USING grsp (source, target, weight);
BEGIN;
INSERT INTO fleeting TABLE edges;
SELECT route('fleeting', 1, 4);
COMMIT;
SELECT route('fleeting', 1, 4);
BEGIN;
INSERT INTO fleeting VALUES (21, 1, 2, 1), (22, 2, 4, 1), (23, 7, 8, 1), (24, 8, 9, 1), (25, 1, 4, 3);
SELECT route('fleeting', 1, 4);
COMMIT;
DROP TABLE fleeting;

-- A huge weight, seen or not, must not round the others away: 1 + 1 is less than 5.
CREATE TABLE g (id int, source int, target int, weight float8) WITH (autovacuum_enabled = off);
CREATE TABLE whole (id int, source int, target int, weight bigint) WITH (autovacuum_enabled = off);
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE INDEX ON whole USING grsp (source, target, weight);
INSERT INTO g VALUES (1, 1, 3, 5), (2, 1, 2, 1), (3, 2, 3, 1);
INSERT INTO whole TABLE g;
CREATE VIEW answers AS
SELECT route(t, 1, 3), ask(format('SELECT count(*) FROM grsp_tree(%L, 1, max_distance => 1)', t))
FROM unnest('{g, whole}'::text[]) t;
BEGIN;
INSERT INTO g VALUES (4, 0, 1, -1e18);
INSERT INTO whole VALUES (4, 0, 1, -1e18);
TABLE answers;
ANALYZE g, whole;
TABLE answers;
ROLLBACK;
TABLE answers;

-- Nor must it hide a cycle, of total 1 + 1 - 3.
INSERT INTO g VALUES (5, 3, 1, -3);
INSERT INTO whole VALUES (5, 3, 1, -3);
TABLE answers;
DROP TABLE g, whole;
DROP VIEW answers;

-- Nor must one that is merely large, beside fractions.
CREATE TABLE g (id, source, target, weight) AS
VALUES (1, 1, 3, 0.00003::float8), (2, 1, 2, 0.00001), (3, 2, 3, 0.00001), (4, 0, 1, -1e14);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT route('g', 1, 3);
INSERT INTO g VALUES (5, 3, 1, -0.000025);
SELECT route('g', 1, 3);
REINDEX TABLE g;
SELECT route('g', 1, 3);
DROP TABLE g;

-- The tolerance for "real" must not add up along a path.  Every second node is
-- 0.25 nearer than the last, and a direct edge to the end is longer by 1/32.
-- max_distance forgives 0.25 here, since the path's weights add up to two million.
CREATE TABLE g AS
SELECT i AS source, i + 1 AS target, (CASE i % 2 WHEN 0 THEN 1000.5 ELSE -1000.75 END)::real AS weight
FROM generate_series(0, 1999) i
UNION ALL SELECT source + 5000, target + 5000, weight FROM grid(150);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT ask($$SELECT string_agg(node || ':' || distance, ' ') FROM grsp_tree('g', 0, max_distance => -249.9)$$);
INSERT INTO g VALUES (0, 2000, -249.96875);
SELECT ask($$SELECT distance FROM grsp_route('g', 0, 2000) WHERE node = 2000$$);
DROP TABLE g;

-- Integers beyond a double's precision are told apart: the way through 2 is shorter by 1.
CREATE TABLE g (id, source, target, weight) AS
VALUES (1, 1, 3, 9000000000000000002), (2, 1, 2, 9000000000000000000), (3, 2, 3, 1);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT route('g', 1, 3);
DROP TABLE g;

-- Visible rows alone choose the arithmetic: 0.1 + 0.2 is 0.3 only when it is exact.
CREATE TABLE g (id int, source int, target int, weight numeric) WITH (autovacuum_enabled = off);
INSERT INTO g VALUES (1, 1, 2, 0.1), (2, 2, 3, 0.2);
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE VIEW answers AS SELECT route('g', 1, 3), paths('g', 1);
BEGIN;
DECLARE old CURSOR FOR TABLE answers;
INSERT INTO g VALUES (3, 8, 9, 0.0000000001);
TABLE answers;
ANALYZE g;
TABLE answers;
FETCH old;
ROLLBACK;
TABLE answers;
VACUUM g;
TABLE answers;

-- So does a far row that passes 64 bits once it is scaled, whichever came first.
INSERT INTO g VALUES (4, 8, 9, 9e18);
TABLE answers;
REINDEX TABLE g;
TABLE answers;
DELETE FROM g WHERE id = 4;
TABLE answers;
INSERT INTO g VALUES (5, 8, 9, 9e16);
VACUUM g;
TABLE answers;
INSERT INTO g VALUES (6, 9, 10, 0.001);
TABLE answers;
DROP TABLE g;
DROP VIEW answers;

-- A far row that is no edge is an error to those who see it: in the log, in the base, and deleted.
CREATE TABLE g WITH (autovacuum_enabled = off) AS SELECT source::numeric, target, weight::float8 FROM grid(30);
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE FUNCTION with_far_row(far text, edges text DEFAULT 'g', direction text DEFAULT 'out') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    answers text[];
    place tid;
BEGIN
    EXECUTE format('INSERT INTO g VALUES (%s) RETURNING ctid', far) INTO place;
    answers = answers || route(edges, 0, 1, direction);
    ANALYZE g;
    answers = answers || route(edges, 0, 1, direction);
    EXECUTE 'DELETE FROM g WHERE ctid = $1' USING place;
    RETURN array_to_string(answers || route(edges, 0, 1, direction), ' | ');
END $$;
SELECT far, with_far_row(far)
FROM unnest(ARRAY['NULL, 899, 1', '898, NULL, 1', '898, 899, NULL', $$898, 899, 'NaN'$$, $$898, 899, '-Infinity'$$,
                  '898.5, 899, 1', '1e30, 899, 1', $$NULL, 899, 'Infinity'$$,
                  $$898, 899, 'Infinity'$$, 'NULL, NULL, NULL']) far;

-- A far cycle matters if it is on some way to the target.
SELECT far, with_far_row(far) FROM unnest(ARRAY['898, 899, -2', '899, 899, -1', '1000, 1000, -1']) far;

-- A far negative edge is a cycle under 'both', and an error under dijkstra or beside reverse_cost.
SELECT with_far_row('899, 1000, -1'), with_far_row('899, 1000, -1', direction => 'both');
SET grsp.algorithm = dijkstra;
SELECT with_far_row('899, 1000, -1');
RESET grsp.algorithm;
ALTER TABLE g ADD reverse_cost float8 DEFAULT 3;
CREATE INDEX ON g USING grsp (source, target, weight, reverse_cost);
SELECT with_far_row('899, 1000, -1, 1'), with_far_row('899, 1000, 1, -1'), with_far_row('899, 1000, 1, NULL');
DROP TABLE g;

-- Under 'both', components and bounds do not hold: on a one-way grid the far corner is 58 edges away.
CREATE TABLE g AS SELECT * FROM grid(30) WHERE source < target;
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT d, ask(format($$SELECT max(distance) FROM grsp_route('g', 899, 0, %L)$$, d)), route('g', 31, 30, d)
FROM unnest('{out, in, both}'::text[]) d;

-- A new edge joins what the base has as separate components, also by way of a new node.
INSERT INTO g VALUES (899, 2000, 1), (2000, 0, 1);
SELECT route('g', 899, 1);
DROP TABLE g;

-- Landmarks know nothing of new nodes or cheaper edges.  Between the corners it is 118, then
-- 2 + 99 + 2 by a chain of new nodes, then 59 along the border, and at last 118 again.
CREATE TABLE g WITH (autovacuum_enabled = off) AS SELECT * FROM grid(60);
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE VIEW answers AS SELECT ask($$SELECT max(distance) FROM grsp_route('g', 0, 3599)$$) AS there,
                              ask($$SELECT max(distance) FROM grsp_route('g', 3599, 0, 'in')$$) AS back;
TABLE answers;
INSERT INTO g SELECT i, i + 1, 1 FROM generate_series(5000, 5098) i UNION ALL VALUES (1, 5000, 1), (5099, 3598, 1);
TABLE answers;
UPDATE g SET weight = 0 WHERE source % 60 = 59 AND target = source + 60;
TABLE answers;
UPDATE g SET weight = 1 WHERE weight = 0;
DELETE FROM g WHERE source = 5050;
TABLE answers;
DROP TABLE g;
DROP VIEW answers;

-- One short cut, whose start lies away from the target: 12 along a row becomes 2 + 1 + 2.
CREATE TABLE g WITH (autovacuum_enabled = off) AS SELECT * FROM grid(60);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT ask($$SELECT max(distance) FROM grsp_route('g', 1810, 1822)$$);
INSERT INTO g VALUES (1808, 1702, 1);
SELECT ask($$SELECT max(distance) FROM grsp_route('g', 1810, 1822)$$),
       ask($$SELECT max(distance) FROM grsp_route('g', 1822, 1810, 'in')$$);
DROP TABLE g;

-- Far below zero, rounding makes a cycle of total 0 look negative to the potentials.
CREATE TABLE g (id, source, target, weight) WITH (autovacuum_enabled = off) AS
VALUES (1, 1, 2, 0.1::float8), (2, 2, 3, 0.7), (3, 3, 1, -0.8), (4, 3, 4, 0.3), (5, 4, 3, -0.3);
CREATE INDEX ON g USING grsp (source, target, weight);
INSERT INTO g VALUES (6, 0, 1, -3e9);
SELECT route('g', 1, 2), ask($$SELECT count(*) FROM grsp_negative_cycle('g')$$);
REINDEX TABLE g;
SELECT route('g', 1, 2), ask($$SELECT count(*) FROM grsp_negative_cycle('g')$$);
DROP TABLE g;

-- A node exists only if it has a visible edge.
CALL diamond('g');
INSERT INTO g VALUES (15, 4, 5, 1), (16, 4, 6, 'Infinity');
DELETE FROM g WHERE id IN (14, 15);
SET client_min_messages = notice; -- each comes twice, the second time from the table
SELECT route('g', 1, 4);
SELECT route('g', 5, 5);
SELECT paths('g', 6);
SET client_min_messages = warning;
DROP TABLE g;

-- So text is a list again once no visible edge has it as an id.
CREATE TABLE g (source, target, weight) AS VALUES ('a', 'b', 1), ('{a,b}', 'c', 2);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT paths('g', '{a,b}'::text);
DELETE FROM g WHERE target = 'c';
SELECT paths('g', '{a,b}'::text);
DROP TABLE g;

-- The versions of two rows form a cycle that no snapshot sees, in the log and then in the base.
CREATE TABLE g (id, source, target, weight) WITH (autovacuum_enabled = off) AS VALUES (1, 1, 2, -5), (2, 2, 1, 5);
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE VIEW answers AS SELECT route('g', 1, 2) AS there, route('g', 2, 1) AS back,
                              ask($$SELECT count(*) FROM grsp_negative_cycle('g')$$);
BEGIN;
DECLARE old CURSOR FOR TABLE answers;
DECLARE older CURSOR FOR TABLE answers;
UPDATE g SET weight = -weight;
TABLE answers;
FETCH old;
ANALYZE g;
TABLE answers;
FETCH older;
ROLLBACK;
TABLE answers;

-- A statement does not see what it writes itself.
INSERT INTO g SELECT 3, 2, 2 + i, 1 FROM generate_series(1, 2) i RETURNING paths('g', 1);
SELECT paths('g', 1);

DROP SCHEMA indexed CASCADE;
