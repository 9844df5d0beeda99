-- An index goes through all that PostgreSQL does to indexes and their tables.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- Each statement finds an entry in the log, and this backend's copy of it.
CALL diamond('g');
CREATE INDEX g_order ON g (id DESC);
\set shift 'UPDATE g SET weight = weight + 1 WHERE id = 14; SELECT route(''g'', 1, 4);'
:shift REINDEX INDEX g_graph;
:shift REINDEX INDEX CONCURRENTLY g_graph;
:shift VACUUM FULL g;
:shift CLUSTER g USING g_order;
:shift ALTER TABLE g SET UNLOGGED;
:shift ALTER TABLE g SET LOGGED;
:shift VACUUM (INDEX_CLEANUP OFF) g;
:shift VACUUM (FREEZE, PARALLEL 2) g;
:shift ALTER TABLE g ALTER weight TYPE numeric(9, 2);
:shift ALTER TABLE g ALTER weight TYPE numeric(12, 2), ALTER source TYPE bigint, ALTER id TYPE smallint;
:shift BEGIN; TRUNCATE g; SELECT route('g', 1, 4); ROLLBACK;
:shift BEGIN; DELETE FROM g; REINDEX INDEX g_graph; SELECT route('g', 1, 4); ROLLBACK;
:shift BEGIN; DROP INDEX g_graph; SELECT route('g', 1, 4); ROLLBACK;
:shift DROP INDEX CONCURRENTLY g_graph;
:shift CREATE INDEX CONCURRENTLY g_graph ON g USING grsp (source, target, weight);
SELECT route('g', 1, 4), pending FROM grsp_index('g');

-- Columns change their meaning, and edge ids come from a default that no row stores.
ALTER TABLE g DROP id;
ALTER TABLE g ADD edge_id int DEFAULT 7;
SELECT route('g', 1, 2);
ALTER TABLE g RENAME weight TO length;
SELECT route('g', 1, 2);
ALTER TABLE g ADD cost int GENERATED ALWAYS AS (source + target) STORED;
SELECT route('g', 1, 2);
CREATE INDEX g_cost ON g USING grsp (source, target, cost);
SELECT route('g', 1, 2);
ALTER TABLE g DROP cost;
ALTER TABLE g ALTER source TYPE text, ALTER target TYPE varchar(5);
SELECT route('g', '1'::text, '2');
ALTER TABLE g ALTER target TYPE text, ALTER source TYPE varchar;
SELECT route('g', '1'::text, '2');
CREATE TABLE twin (LIKE g INCLUDING INDEXES);
INSERT INTO twin TABLE g;
SELECT route('twin', '1'::text, '2'), pg_get_indexdef('g_graph'::regclass);
DROP TABLE g, twin;

-- A change of type without a rewrite can change what is one node.
CREATE TABLE g (source varchar, target varchar, weight int);
INSERT INTO g VALUES ('a', 'b ', 1), ('b', 'c', 1);
CREATE INDEX ON g USING grsp (source, target, weight);
SELECT route('g', 'a'::text, 'c');
ALTER TABLE g ALTER source TYPE bpchar, ALTER target TYPE bpchar;
SELECT route('g', 'a'::text, 'c');
DROP TABLE g;

-- An enum's labels can change under the index.
CREATE TYPE city AS ENUM ('Oslo', 'Bergen');
CREATE TABLE g (source, target) AS VALUES ('Oslo'::city, 'Bergen'::city);
CREATE INDEX ON g USING grsp (source, target);
ALTER TYPE city RENAME VALUE 'Oslo' TO 'Christiania';
ALTER TYPE city ADD VALUE 'Alta' BEFORE 'Christiania';
INSERT INTO g VALUES ('Alta', 'Christiania');
SELECT route('g', 'Alta'::text, 'Bergen');
DROP TABLE g;

-- Other kinds of table.
CALL diamond('temporary', 'TEMP', '');
CALL diamond('unlogged', 'UNLOGGED');
INSERT INTO temporary SELECT 0, source + 4, target + 4, weight FROM grid(100);
INSERT INTO unlogged VALUES (15, 4, 5, 1);
\set both 'SELECT route(''temporary'', 1, 5), route(''unlogged'', 1, 5), paths(''temporary'', 3, ''in'');'
:both VACUUM temporary, unlogged; :both
SELECT ask($$SELECT max(distance) FROM grsp_route('temporary', 1, 10003)$$);
DROP TABLE temporary, unlogged;

CREATE TABLE feed AS TABLE edges;
CREATE MATERIALIZED VIEW g AS TABLE feed;
CREATE INDEX ON g USING grsp (source, target, weight);
CREATE UNIQUE INDEX ON g (id);
SELECT route('g', 1, 4);
UPDATE feed SET weight = 0 WHERE id = 11;
REFRESH MATERIALIZED VIEW CONCURRENTLY g;
SELECT route('g', 1, 4);
DELETE FROM feed WHERE id = 14;
REFRESH MATERIALIZED VIEW g;
SELECT paths('g', 1);
DROP TABLE feed CASCADE;

-- Empty, filled, merged, and emptied again.  Being temporary, it can always be vacuumed.
CREATE TEMP TABLE g (source int, target int, weight int);
CREATE INDEX g_graph ON g USING grsp (source, target, weight);
CREATE VIEW state AS
SELECT edges, pending, ask($$SELECT max(distance) FROM grsp_route('g', 0, 2499)$$) AS far,
       ask($$SELECT count(*) FROM grsp_paths('g', 0)$$) AS reached,
       ask($$SELECT count(*) FROM grsp_negative_cycle('g')$$) AS cycle
FROM grsp_index('g');
TABLE state;
INSERT INTO g SELECT * FROM grid(50);
TABLE state;
ANALYZE g;
TABLE state;

-- The planner never scans it, and knows that it spares a call the load.
SET enable_seqscan = off;
SELECT ask('SELECT count(*) FROM g'), ask('SELECT min(target) FROM g WHERE source = 51'),
       ask('SELECT source FROM g WHERE source IS NOT NULL ORDER BY source LIMIT 1');
RESET enable_seqscan;
CREATE FUNCTION startup_cost() RETURNS float8 LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE $q$EXPLAIN (FORMAT JSON) SELECT * FROM grsp_route('g', 0, 1)$q$ INTO plan;
    RETURN plan -> 0 -> 'Plan' ->> 'Startup Cost';
END $$;
SELECT startup_cost() AS with_index \gset
SET grsp.enable_index = off;
SELECT :with_index < startup_cost() / 10;
RESET grsp.enable_index;

DELETE FROM g;
TABLE state;
VACUUM g;
TABLE state;
DROP TABLE g;

-- A cursor outlives its index.
CALL diamond('g');
BEGIN;
DECLARE c CURSOR FOR SELECT t, (SELECT max(edge) FROM grsp_route('g', 1, t)) FROM generate_series(2, 4) t;
FETCH c;
REINDEX INDEX g_graph;
FETCH c;
DROP INDEX g_graph;
FETCH c;
COMMIT;

-- Nor does it take edge ids from other rows when its table is refilled: it has them, or it fails.
-- TRUNCATE gives an old table a new file, and empties that of a new table in place.
CREATE INDEX g_graph ON g USING grsp (source, target, weight);
CREATE PROCEDURE refill(in_place bool) LANGUAGE plpgsql AS $$
DECLARE
    c CURSOR FOR SELECT edge FROM (SELECT (grsp_routes('g', 1, 4, 2)).*) r;
    edge bigint;
BEGIN
    IF in_place THEN
        DROP TABLE g;
        CALL diamond('g');
    END IF;
    OPEN c;
    MOVE c;
    TRUNCATE g;
    INSERT INTO g SELECT -id, source, target, weight FROM edges;
    FOREACH edge IN ARRAY '{12, 13, 14, NULL, 11, 14}'::bigint[] LOOP
        DECLARE
            got bigint;
        BEGIN
            FETCH c INTO got;
            ASSERT got IS NOT DISTINCT FROM edge;
        END;
    END LOOP;
EXCEPTION WHEN object_not_in_prerequisite_state THEN
END $$;
CALL refill(false);
CALL refill(true);
DROP PROCEDURE refill;
DROP TABLE g;

-- Wrong keys.
CREATE TABLE g ("From" int, "To" int, cost money, reverse_cost money, name text, day date, n int);
CREATE INDEX ON g USING grsp ("From");
CREATE INDEX ON g USING grsp ("From", "To", n, n, n);
CREATE INDEX ON g USING grsp ("From", name);
CREATE INDEX ON g USING grsp (day, day);
CREATE INDEX ON g USING grsp ("From", "To", name);
CREATE INDEX ON g USING grsp ("From", "To", cost, n);
SELECT hint_of('CREATE INDEX ON g USING grsp (n)') AS hint \gset
CALL paste(:'hint');
SELECT index FROM grsp_index('g');
\set VERBOSITY sqlstate
ALTER TABLE g ALTER "To" TYPE text;
CREATE UNIQUE INDEX ON g USING grsp ("From", "To");
CREATE INDEX ON g USING grsp ("From", "To") INCLUDE (n);
CREATE INDEX ON g USING grsp ("From" DESC, "To");
CREATE INDEX ON g USING grsp ("From", "To") WITH (fillfactor = 50);
CLUSTER g USING "g_From_To_cost_reverse_cost_idx";
SELECT amvalidate(c.oid) FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod WHERE amname = 'grsp';

DROP SCHEMA indexed CASCADE;
