-- CREATE INDEX checks the key at once.  An unusable index that exists all the same harms nothing.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

CALL diamond('g');
ALTER TABLE g ADD name text;
CREATE INDEX g_order ON g (id);
CREATE TABLE parted (source int, target int, weight int, name text) PARTITION BY RANGE (source);

-- A refusal leaves no index behind.
CREATE INDEX CONCURRENTLY unusable ON g USING grsp (source, target, name);
CREATE INDEX unusable ON parted USING grsp (source, target, name);
CREATE INDEX unusable ON ONLY parted USING grsp (source);
SELECT to_regclass('unusable') IS NULL;
CALL paste(hint_of('CREATE INDEX ON parted USING grsp (source, name)'));
CREATE TABLE low PARTITION OF parted FOR VALUES FROM (0) TO (10);
INSERT INTO parted SELECT source, target, weight FROM g;
SELECT route('low', 1, 4);

-- A key that goes against its columns' names gets one warning, and none when the index is rebuilt.
CREATE TABLE links (project_id, source, target, weight) AS SELECT 7, source, target, weight FROM edges;
CREATE INDEX like_btree ON links USING grsp (project_id, source, target, weight);
REINDEX INDEX like_btree;
REINDEX INDEX CONCURRENTLY like_btree;
VACUUM FULL links;
ALTER TABLE links ALTER source TYPE bigint;
BEGIN; TRUNCATE links; ROLLBACK;
DROP INDEX indexed.like_btree; CREATE INDEX ON indexed.links USING grsp (source, target, weight);
SELECT route('links', 1, 4);
CREATE INDEX CONCURRENTLY backwards ON links USING grsp (target, source, (weight + 1));
CREATE INDEX weight_first ON parted USING grsp (weight, source, target);

-- ALTER TABLE cannot make a key unusable, and names the index in its way.
BEGIN;
CALL diamond('altered');
SELECT hint_of('ALTER TABLE altered ALTER weight TYPE text') AS hint \gset
SELECT substring(:'hint' FROM 'DROP .*') AS drop \gset
\echo :hint
:drop;
ALTER TABLE altered ALTER weight TYPE text;
ROLLBACK;

-- Advice works for a generated weight, which from version 18 is virtual.
SELECT CASE WHEN current_setting('server_version_num')::int < 180000 THEN 'STORED' ELSE '' END AS kind \gset
CREATE TABLE doubled (source int, target int, half int, weight numeric(8, 1) GENERATED ALWAYS AS (half * 2) :kind);
INSERT INTO doubled VALUES (1, 2, 1), (2, 3, 2);
BEGIN;
SELECT reason FROM grsp_index('doubled') \gset
CALL paste(:'reason');
SELECT route('doubled', 1, 3);
ROLLBACK;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON doubled FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
CALL paste(:'reason');
SELECT route('doubled', 1, 3), sqlstate_of('INSERT INTO doubled VALUES (3, 1, -4)');

-- A restore accepts an unusable key.
SET check_function_bodies = off;
CREATE INDEX unusable ON g USING grsp (source, target, name);
CREATE INDEX unusable_parted ON parted USING grsp (source, name);
RESET check_function_bodies;
CREATE TABLE high PARTITION OF parted FOR VALUES FROM (10) TO (20);
DROP INDEX indexed.unusable_parted;

-- Each statement meets the index as a failed CREATE INDEX CONCURRENTLY of 0.2.0 left it, and then valid.
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON g
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
SET client_min_messages = error;
\set mark 'UPDATE pg_index SET indisvalid = :valid, indisready = :valid WHERE indexrelid = ''unusable''::regclass;'
\set write 'UPDATE g SET weight = weight + 1 WHERE id = 14; SELECT route(''g'', 1, 4);'
\set valid false
:mark :write VACUUM g; ANALYZE g; :write
:mark VACUUM FULL g; :write
:mark CLUSTER g USING g_order; :write
:mark REINDEX TABLE g; :write
:mark TRUNCATE g; INSERT INTO g TABLE edges; :write
\set valid true
:mark :write VACUUM g; ANALYZE g; VACUUM FULL g; :write
REINDEX TABLE CONCURRENTLY g; :write
SET client_min_messages = warning;
REINDEX INDEX unusable;
DROP INDEX indexed.unusable;

-- vacuum_index_cleanup = off stops every merge that is not asked for by name.
ALTER TABLE g SET (vacuum_index_cleanup = off);
INSERT INTO g VALUES (15, 4, 5, 1);
ANALYZE g;
VACUUM ANALYZE g;
SELECT pending FROM grsp_index('g');
VACUUM (INDEX_CLEANUP ON) g;
SELECT pending FROM grsp_index('g');
ALTER TABLE g RESET (vacuum_index_cleanup);
INSERT INTO g VALUES (16, 5, 6, 1);
ANALYZE g;
SELECT pending FROM grsp_index('g');

DROP SCHEMA indexed CASCADE;
