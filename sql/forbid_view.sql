-- The constraint on the edges of a view or table that the trigger names.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/refusals.sql
\set ECHO all
CREATE PROCEDURE guard(name text, edges text, options text DEFAULT 'DEFERRABLE') LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE OR DELETE ON %s %s FOR EACH ROW
                    EXECUTE FUNCTION grsp_forbid_negative_cycles(%L)', name, options, edges);
END $$;

-- A successor starts from "lag" to "max_lag" days after its predecessor ends.
CREATE TABLE tasks (id int PRIMARY KEY, days int);
CREATE TABLE links (id int, predecessor int REFERENCES tasks ON UPDATE CASCADE, successor int, lag int, max_lag int);
CREATE VIEW plan (source, target, weight, signed_reverse_cost) AS
SELECT predecessor, successor, coalesce((days + max_lag)::numeric, 'Infinity'), -(days + lag)
FROM links JOIN tasks ON tasks.id = predecessor;
CALL guard('tasks', 'plan');
CALL guard('links', 'plan');

-- 3 starts at least 2 + 3 days after 1 starts, and at most 2 + 4.
INSERT INTO tasks VALUES (1, 2), (2, 3), (3, 1);
INSERT INTO links VALUES (1, 1, 2, 0, NULL), (2, 2, 3, 0, NULL), (3, 1, 3, 0, 4);
UPDATE tasks SET days = 5 WHERE id = 2;
\set VERBOSITY sqlstate
UPDATE links SET lag = 2 WHERE id = 1;
UPDATE links SET lag = 1 WHERE id = 1;
UPDATE tasks SET days = 4 WHERE id = 2;
UPDATE links SET lag = 0 WHERE id = 1;

-- Deferred: left as it is; balanced in the other table; and mended only by what is rolled back.
\set defer 'BEGIN; SET CONSTRAINTS ALL DEFERRED; UPDATE tasks SET days = 5 WHERE id = 2;'
:defer COMMIT;
:defer UPDATE links SET max_lag = 5 WHERE id = 3; SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK;
:defer SAVEPOINT s; DELETE FROM links; SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK TO s; COMMIT;

-- A check that a function makes in the middle of a statement does not cover its later rows.
CREATE FUNCTION meanwhile(lag int) RETURNS int LANGUAGE plpgsql AS $$
BEGIN
    UPDATE tasks SET days = days WHERE id = 3;
    SET CONSTRAINTS ALL IMMEDIATE;
    RETURN lag;
END $$;
INSERT INTO links SELECT 4, 1, 2, meanwhile(lag) FROM unnest('{0, 2}'::int[]) lag;

-- Nor does a statement's check cover what its foreign keys go on to change.
BEGIN;
INSERT INTO tasks VALUES (4, 9);
INSERT INTO links VALUES (4, 4, 5, 0, NULL);
CREATE CONSTRAINT TRIGGER "A check before the cascade" AFTER UPDATE ON tasks
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
UPDATE tasks SET id = 5 WHERE id = 4;
ROLLBACK;

-- A row that a function would refuse is refused.
\set VERBOSITY terse
UPDATE tasks SET days = NULL WHERE id = 1;

-- While there is a cycle, only a change that leaves none passes.
\set VERBOSITY sqlstate
ALTER TABLE tasks DISABLE TRIGGER feasible;
UPDATE tasks SET days = 9 WHERE id = 2;
ALTER TABLE tasks ENABLE TRIGGER feasible;
INSERT INTO tasks VALUES (9, 9);
UPDATE tasks SET days = 3 WHERE id = 2;

-- A view that is renamed or dropped is missed, and what is no view or table is refused.
\set VERBOSITY default
BEGIN; ALTER VIEW plan RENAME TO other; DELETE FROM links; ROLLBACK;
\set VERBOSITY sqlstate
BEGIN; DROP VIEW plan; DELETE FROM links; ROLLBACK;
CREATE MATERIALIZED VIEW kept AS TABLE plan;
CREATE VIEW "Loop" (source, target, weight) AS VALUES (1, 1, -1);
CREATE VIEW by_setting AS SELECT * FROM plan WHERE current_setting('my.guard', true) IS NULL;
CREATE VIEW by_user AS SELECT * FROM plan WHERE session_user = 'me';
CREATE FUNCTION mine(me text DEFAULT current_setting('my.guard', true)) RETURNS bool LANGUAGE sql IMMUTABLE RETURN me IS NULL;
CREATE FUNCTION lucky(draw float8 DEFAULT random()) RETURNS bool LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN draw < 1; END';
CREATE VIEW by_default AS SELECT * FROM plan WHERE mine();
CREATE VIEW by_luck AS SELECT * FROM plan WHERE lucky();
CREATE VIEW by_backend AS SELECT * FROM plan WHERE pg_backend_pid() > 0;
CREATE VIEW no_edges AS SELECT 1;
CREATE TEMP VIEW passing AS TABLE plan;
CREATE TABLE named (i int);
CREATE FUNCTION naming(argument text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    DROP TRIGGER IF EXISTS feasible ON named;
    CALL guard('named', argument);
    RETURN sqlstate_of('INSERT INTO named VALUES (1)');
END $$;
SELECT argument, naming(argument) FROM unnest(ARRAY[
    'PLAN', 'public.edges', '"Loop"', 'indexed."Loop"', 'Loop', 'edges', 'passing', 'pg_temp.passing', 'TABLE plan',
    'kept', 'by_setting', 'by_user', 'by_default', 'by_luck', 'by_backend']) argument;
SELECT naming('no_edges') = sqlstate_of($$SELECT grsp_negative_cycle('no_edges')$$);
DROP VIEW passing;

-- Rounding and overflow hide no cycle, and invent none.
CREATE TABLE huge (source int, target int, weight float8);
CALL guard('huge', 'huge');
INSERT INTO huge VALUES (1, 2, -1e17), (2, 3, 0), (3, 4, -1), (4, 3, 0.5);
INSERT INTO huge VALUES (1, 2, -1e308), (2, 3, -1e308), (3, 1, 1e308);
INSERT INTO huge VALUES (1, 2, -1e308), (2, 3, -1e308), (20, 21, -0.1), (21, 22, -0.2), (22, 20, 0.3);

-- A deletion may close a cycle, and so may TRUNCATE.
\set VERBOSITY default
CREATE TABLE waivers (node) AS VALUES (1);
CREATE VIEW unwaived AS SELECT * FROM "Loop" WHERE source NOT IN (TABLE waivers);
CALL guard('waivers', 'unwaived');
CREATE TRIGGER emptied AFTER TRUNCATE ON waivers EXECUTE FUNCTION grsp_forbid_negative_cycles('unwaived');
DELETE FROM waivers;
TRUNCATE waivers;

-- TRUNCATE of a partition fires only that partition's own trigger.
CREATE TABLE excuses (node int) PARTITION BY LIST (node);
CREATE TABLE excuse PARTITION OF excuses DEFAULT;
INSERT INTO excuses VALUES (1);
CREATE VIEW unexcused AS SELECT * FROM "Loop" WHERE NOT EXISTS (SELECT FROM excuses WHERE node = source);
CREATE TRIGGER emptied AFTER TRUNCATE ON excuse EXECUTE FUNCTION grsp_forbid_negative_cycles('unexcused');
SELECT sqlstate_of('TRUNCATE excuse'), sqlstate_of('TRUNCATE excuses');

-- Partitions, one of them in another schema.  Each read of the view scans "reads" once.
\set VERBOSITY sqlstate
CREATE SCHEMA elsewhere;
CREATE TABLE reads (LIKE public.edges);
CREATE TABLE parted (source int, target int, weight int) PARTITION BY HASH (source);
CREATE TABLE part0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE elsewhere.part1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
CREATE VIEW counted AS SELECT * FROM parted UNION ALL SELECT source, target, 0 FROM reads;
CALL guard('parted', 'counted');
CREATE FUNCTION checks(statements text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    before bigint := pg_stat_get_xact_numscans('reads'::regclass);
BEGIN
    EXECUTE statements;
    RETURN pg_stat_get_xact_numscans('reads'::regclass) - before;
END $$;

-- One check serves a statement, even if another trigger writes between its rows.
SELECT checks('INSERT INTO parted SELECT i, i + 1, -1 FROM generate_series(1, 20) i');
SELECT count(DISTINCT tableoid) FROM parted;
CREATE TABLE audit (source int);
CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO audit VALUES (NEW.source);
    RETURN NULL;
EXCEPTION WHEN unique_violation THEN
    RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER audit AFTER INSERT OR UPDATE ON parted DEFERRABLE FOR EACH ROW EXECUTE FUNCTION audit();
SELECT checks('UPDATE parted SET source = source + 1, target = target + 1');
BEGIN; SAVEPOINT s; SELECT checks('DELETE FROM parted'); ROLLBACK;

-- Deferred, one serves all the statements on a partition.
SELECT checks('SET CONSTRAINTS ALL DEFERRED;' || repeat('UPDATE part0 SET weight = -1;', 5) ||
              'SET CONSTRAINTS ALL IMMEDIATE');
UPDATE elsewhere.part1 SET target = source;
INSERT INTO parted VALUES (22, 2, 19);
INSERT INTO parted VALUES (22, 2, 20);
DROP SCHEMA elsewhere CASCADE;

-- COPY FREEZE leaves no command in its rows.
CREATE TABLE frozen (LIKE parted);
CALL guard('frozen', 'frozen');
BEGIN;
TRUNCATE frozen;
COPY frozen FROM stdin (FREEZE);
1	2	1
2	1	-2
\.
ROLLBACK;

-- An index is used where a call would use one: a small change that passes reads no table.
CREATE TABLE big WITH (autovacuum_enabled = off) AS SELECT * FROM grid(50);
CREATE INDEX ON big USING grsp (source, target, weight);
CALL guard('big', 'big');
BEGIN;
SELECT * FROM scans() \gset
SELECT sqlstate_of('INSERT INTO big VALUES (0, 1, -1)'), read_since(:of_indexes, :of_tables);
SELECT sqlstate_of('INSERT INTO big VALUES (2499, 0, -97)'), sqlstate_of('INSERT INTO big VALUES (2499, 0, -96)');
COMMIT;

-- A temporary view does not take the place of the named one.
BEGIN;
CREATE TEMP VIEW huge AS TABLE public.edges;
INSERT INTO indexed.huge VALUES (1, 1, -1);
ROLLBACK;

-- The writer's names and settings have no say.  In UTC these two days are one, and the cycle weighs -1.
CREATE TABLE dated (source int, target int, since timestamptz, until timestamptz);
CREATE FUNCTION minus_one(days int) RETURNS int LANGUAGE plpgsql STABLE AS 'BEGIN RETURN days - 1; END';
CREATE VIEW by_day AS SELECT source, target, minus_one(until::date - since::date) AS weight FROM dated;
CALL guard('dated', 'by_day');
BEGIN;
CREATE SCHEMA mine;
CREATE VIEW mine.by_day AS TABLE public.edges;
CREATE FUNCTION mine.zero(int, int) RETURNS int LANGUAGE sql AS 'SELECT 0';
CREATE OPERATOR mine.- (LEFTARG = int, RIGHTARG = int, FUNCTION = mine.zero);
SET LOCAL search_path = pg_temp, mine, pg_catalog, public;
SET LOCAL TimeZone = 'Asia/Tokyo';
SET LOCAL grsp.algorithm = dijkstra;
SELECT sqlstate_of($$INSERT INTO indexed.dated VALUES (1, 1, '2020-01-01 10:00Z', '2020-01-01 20:00Z')$$),
       sqlstate_of($$INSERT INTO indexed.dated VALUES (1, 2, '2020-01-01 10:00Z', '2020-01-01 20:00Z')$$);
SELECT current_setting('search_path'), current_setting('TimeZone');
ROLLBACK;

-- A volatile function would read in the transaction's old snapshot.
ALTER FUNCTION minus_one VOLATILE;
INSERT INTO dated VALUES (1, 2, now(), now());
BEGIN ISOLATION LEVEL REPEATABLE READ; INSERT INTO dated VALUES (1, 2, now(), now()); ROLLBACK;

-- It sees every row, and shows a cycle or an invalid row only to one who may read them all.
\set VERBOSITY default
BEGIN;
CREATE ROLE regress_grsp_owner;
CREATE ROLE regress_grsp_writer;
ALTER TABLE tasks OWNER TO regress_grsp_owner;
ALTER TABLE links OWNER TO regress_grsp_owner;
ALTER VIEW plan OWNER TO regress_grsp_owner;
GRANT INSERT ON links TO regress_grsp_writer;
\set as_writer 'SAVEPOINT s; SET LOCAL ROLE regress_grsp_writer;'
\set try ':as_writer INSERT INTO links VALUES (4, 1, 2, 2, NULL); ROLLBACK TO s;'
:as_writer INSERT INTO links VALUES (4, 1, 2, 1, NULL); SELECT current_user; ROLLBACK TO s;
:try
:as_writer INSERT INTO links VALUES (4, 1, 2, NULL, NULL); ROLLBACK TO s;
GRANT SELECT ON plan TO regress_grsp_writer;
:try

-- Row security does not bind the owner here, even if it is forced.  If it does bind, the check fails.
ALTER TABLE links ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY late ON links USING (id > 3);
:try
ALTER TABLE links OWNER TO CURRENT_USER;
GRANT SELECT ON links TO regress_grsp_owner;
:try
ALTER TABLE links DISABLE ROW LEVEL SECURITY;

-- The view's functions run as its owner.  What they say, and what they return, may be secret.
CREATE FUNCTION tell() RETURNS bool LANGUAGE plpgsql STABLE AS $$
BEGIN
    RAISE WARNING 'run as %', current_user;
    RETURN true;
END $$;
CREATE OR REPLACE VIEW plan (source, target, weight, signed_reverse_cost) AS
SELECT predecessor, successor, coalesce((days + max_lag)::numeric, 'Infinity'), -(days + lag)
FROM links JOIN tasks ON tasks.id = predecessor WHERE (SELECT tell());
:try
INSERT INTO links VALUES (4, 1, 2, 0, NULL);

-- A stranger's table cannot be used to probe the view.
:as_writer CREATE TEMP TABLE probe (i int); CALL guard('probe', 'indexed.plan'); INSERT INTO probe VALUES (1);
ROLLBACK;

-- Random changes to both tables are refused exactly when no start times can meet all the links.
TRUNCATE tasks, links;
INSERT INTO tasks SELECT i, 1 FROM generate_series(1, 7) i;
CREATE FUNCTION is_feasible() RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    starts int[] := array_fill(0, '{7}');
    before int[];
    l record;
BEGIN
    FOR round IN 1 .. 8 LOOP
        before = starts;
        FOR l IN SELECT links.*, days FROM links JOIN tasks ON tasks.id = predecessor LOOP
            starts[l.successor] = greatest(starts[l.successor], starts[l.predecessor] + l.days + l.lag);
            starts[l.predecessor] = greatest(starts[l.predecessor], starts[l.successor] - l.days - l.max_lag);
        END LOOP;
    END LOOP;
    RETURN starts = before;
END $$;
CREATE PROCEDURE random_history(seed int) LANGUAGE plpgsql AS $$
DECLARE
    change text;
    changes text;
    refusals int := 0;
    h int;
BEGIN
    FOR step IN seed .. seed + 149 LOOP
        changes = '';
        FOR i IN 0 .. step % 3 LOOP
            h = hashint4(3 * step + i) & 2147483647;
            change = CASE WHEN h % 3 = 0 THEN format('UPDATE tasks SET days = %s WHERE id = %s;', h / 3 % 9, 1 + h / 27 % 7)
                     ELSE format('WITH gone AS (DELETE FROM links WHERE id = %s)
                                  INSERT INTO links VALUES (%1$s, %s, %s, %s, %L);', h / 3 % 12, 1 + h / 36 % 7,
                                 1 + h / 252 % 7, h / 1764 % 9 - 6, nullif(greatest(h / 15876 % 14, 5), 5) - 5) END;
            changes = changes || change;
        END LOOP;
        refusals = refusals + is_refused(changes, deferred => step % 3 > 0)::int;
    END LOOP;
    ASSERT refusals BETWEEN 20 AND 130, refusals;
END $$;
BEGIN ISOLATION LEVEL READ COMMITTED; CALL random_history(1000); COMMIT;
BEGIN ISOLATION LEVEL REPEATABLE READ; CALL random_history(2000); COMMIT;
BEGIN ISOLATION LEVEL SERIALIZABLE; CALL random_history(3000); COMMIT;

DROP SCHEMA indexed CASCADE;
