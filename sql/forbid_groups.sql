-- The constraint, group by group.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/refusals.sql
\set ECHO all
CREATE PROCEDURE guard(name text, VARIADIC arguments text[]) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('DROP TRIGGER IF EXISTS feasible ON %s;
                    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE OR DELETE ON %1$s DEFERRABLE FOR EACH ROW
                    EXECUTE FUNCTION grsp_forbid_negative_cycles(%s)',
                   name, (SELECT string_agg(quote_literal(a), ', ') FROM unnest(arguments) a));
END $$;

-- Each project has its own slack, and all share a holiday.
CREATE TABLE projects (id smallint, slack int);
CREATE TABLE calendar (holiday) AS VALUES (0);
CREATE TABLE links (id int, project int, source int, target int, weight int);
CREATE VIEW plan AS
SELECT project, source, target, weight + coalesce(slack, 0) - coalesce((TABLE calendar), 9) AS weight
FROM links LEFT JOIN projects ON projects.id = project;
CALL guard('links', 'plan', 'project');
CALL guard('projects', 'plan', 'project', 'id');
CALL guard('calendar', 'plan', 'project');
CREATE TRIGGER emptied AFTER TRUNCATE ON calendar EXECUTE FUNCTION grsp_forbid_negative_cycles('plan', 'project');

-- Groups share node ids, and NULL is a group.
INSERT INTO links VALUES (1, 1, 1, 2, -1), (2, 2, 2, 1, -1), (3, NULL, 2, 1, -1), (4, 1, 2, 1, 1);
INSERT INTO links VALUES (5, 2, 1, 2, 0);
INSERT INTO links VALUES (5, NULL, 1, 2, 0);
\set VERBOSITY sqlstate
UPDATE links SET project = 1 WHERE id = 2;
INSERT INTO projects VALUES (1, -1);
INSERT INTO projects VALUES (2, -1);

-- The old row's group counts too: project 1 needs its slack.
INSERT INTO projects VALUES (1, 1);
UPDATE links SET weight = -1 WHERE id = 4;
UPDATE projects SET id = 3 WHERE id = 1;
DELETE FROM projects WHERE id = 1;

-- A table with no such column, a third argument of '' and TRUNCATE check every group.
\set VERBOSITY default
UPDATE calendar SET holiday = 1;
\set VERBOSITY sqlstate
TRUNCATE calendar;
ALTER TABLE links DISABLE TRIGGER feasible;
INSERT INTO links VALUES (6, 6, 1, 1, -1), (7, 7, 1, 1, NULL);
ALTER TABLE links ENABLE TRIGGER feasible;
UPDATE links SET weight = weight WHERE id = 1;
DELETE FROM links WHERE id = 7;
CALL guard('links', 'plan', 'project', '');
UPDATE links SET weight = weight WHERE id = 1;
CALL guard('links', 'plan', 'project');
DELETE FROM links WHERE id = 6;

-- An ungrouped trigger does not take a grouped one's check for its own.
BEGIN;
CREATE CONSTRAINT TRIGGER whole AFTER UPDATE ON links FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
CALL guard('links', 'plan', 'project', '');
SELECT sqlstate_of('UPDATE links SET weight = weight WHERE id = 1');
DELETE FROM links WHERE id IN (2, 3);
SELECT sqlstate_of('UPDATE links SET weight = weight WHERE id = 1');
ROLLBACK;

-- The arguments.
CREATE TABLE t ("Key" int, big bigint, word text, doc json, source int, target int, weight int);
CREATE INDEX t_graph ON t USING grsp (source, target, weight);
CREATE FUNCTION trying(VARIADIC arguments text[]) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    CALL guard('t', VARIADIC arguments);
    RETURN sqlstate_of('INSERT INTO t VALUES (1, 1, NULL, NULL, 1, 1, -1)');
END $$;
SELECT arguments, trying(VARIADIC arguments::text[]) FROM unnest(ARRAY[
    '{t, Key}', '{t, "\"Key\""}', '{t, BIG, Key}', '{t, key}', '{t, ""}', '{t, ctid}', '{t, Key, missing}',
    '{t, Key, big}', '{t, Key, word}', '{t, doc}', '{t_graph, Key}', '{t, Key, Key, Key}']) arguments;

-- The column plays no other role.
CREATE TABLE costs (cost int, source int, target int);
CALL guard('costs', 'costs', 'cost');
\set VERBOSITY terse
INSERT INTO costs VALUES (-1, 1, 1);

-- Two halves of a cycle meet exactly if their values are equal, alone and when every group is read.
CREATE TYPE mood AS ENUM ('sad', 'glad');
CREATE TYPE pair AS (a int, b text);
CREATE DOMAIN code AS varchar(3) NOT NULL;
CREATE FUNCTION halves(type text, a text, b text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    outcomes text;
    column_name text;
BEGIN
    EXECUTE format('CREATE TABLE halves (g %s, source text, target text, weight numeric)', type);
    FOREACH column_name IN ARRAY '{g, ""}'::text[] LOOP
        CALL guard('halves', 'halves', 'g', column_name);
        outcomes = concat_ws(' ', outcomes, sqlstate_of(format(
            $q$INSERT INTO halves VALUES (%L, 'x', 'y', 0.5), (%L, 'y', 'x', -0.51)$q$, a, b)));
    END LOOP;
    DROP TABLE halves;
    RETURN outcomes;
END $$;
SELECT type, halves(type, a, same), halves(type, a, other) FROM (VALUES
    ('numeric', '1.0', '1.00', '1.01'), ('float8', '0', '-0', 'NaN'), ('interval', '1 day', '24 hours', '1 hour'),
    ('char(4)', 'a', 'a  ', 'b'), ('code', 'a', 'a', 'A'), ('mood', 'sad', 'sad', 'glad'),
    ('text', $$'); DROP TABLE links; --\$$, $$'); DROP TABLE links; --\$$, NULL),
    ('text', repeat('long', 9999), repeat('long', 9999), repeat('long', 9998)),
    ('int[]', '{1, NULL}', '{1, NULL}', '{1}'), ('pair', '(,)', '(,)', NULL),
    ('jsonb', '{"a": 1.0}', '{"a": 1}', '{}'), ('xid', '7', '7', '8')) v (type, a, same, other);

-- The view's collation decides, where the server has ICU.  A virtual column, from version 18, is not in the row.
DO $$
BEGIN
    IF EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu') THEN
        CREATE COLLATION any_case (provider = icu, locale = '@colStrength=secondary', deterministic = false);
        CREATE TABLE cased (g text, source int, target int, weight int);
        CREATE VIEW uncased AS SELECT g COLLATE any_case, source, target, weight FROM cased;
        CALL guard('cased', 'uncased', 'g');
        INSERT INTO cased VALUES ('a', 1, 2, -1), ('b', 2, 1, 0);
        ASSERT sqlstate_of($q$INSERT INTO cased VALUES ('A', 2, 1, 0)$q$) = '22N01';
    END IF;
    EXECUTE format('CREATE TABLE computed (source int, target int, weight int, g int GENERATED ALWAYS AS (source / 10) %s)',
                   CASE WHEN current_setting('server_version_num')::int >= 180000 THEN 'VIRTUAL' ELSE 'STORED' END);
    CALL guard('computed', 'computed', 'g');
    INSERT INTO computed VALUES (1, 11, -1), (11, 1, -1);
    ASSERT sqlstate_of('INSERT INTO computed VALUES (11, 11, -1)') = '22N01';
END $$;

-- A value is converted as the view converts it: with the view's scale, and not in the writer's time zone.
CREATE TABLE days (day date, exact numeric, source int, target int, weight int);
CREATE VIEW by_day AS SELECT day::timestamptz, exact::numeric(3, 1), source, target, weight FROM days;
CALL guard('days', 'by_day', 'day');
SET TimeZone = 'Asia/Tokyo';
INSERT INTO days VALUES ('2020-01-01', 1.25, 1, 1, -1);
RESET TimeZone;
CALL guard('days', 'by_day', 'exact');
INSERT INTO days VALUES ('2020-01-01', 1.25, 1, 1, -1);

-- The group is as secret as the cycle.  The owner of a table cannot have the view's owner run a cast.
\set VERBOSITY default
BEGIN;
CREATE ROLE regress_grsp_writer;
GRANT INSERT ON links TO regress_grsp_writer;
\set as_writer 'SAVEPOINT s; SET LOCAL ROLE regress_grsp_writer;'
:as_writer INSERT INTO links VALUES (8, 8, 1, 1, -1); ROLLBACK TO s;
CREATE FUNCTION number_of(mood) RETURNS int LANGUAGE sql RETURN 1;
CREATE CAST (mood AS int) WITH FUNCTION number_of AS IMPLICIT;
ALTER TABLE projects ADD mood mood DEFAULT 'sad';
CALL guard('projects', 'plan', 'project', 'mood');
SELECT sqlstate_of('UPDATE projects SET slack = -5 WHERE id = 1');
ALTER TABLE projects OWNER TO regress_grsp_writer;
SELECT sqlstate_of('UPDATE projects SET slack = -5 WHERE id = 1');
ROLLBACK;

-- 100,000 groups in one statement, over partitions.  Each read of the view scans "reads" once.
CREATE TABLE many (g int, source int, target int, weight int) PARTITION BY HASH (g);
CREATE TABLE many0 PARTITION OF many FOR VALUES WITH (MODULUS 2, REMAINDER 0) WITH (autovacuum_enabled = off);
CREATE TABLE many1 PARTITION OF many FOR VALUES WITH (MODULUS 2, REMAINDER 1) WITH (autovacuum_enabled = off);
CREATE INDEX ON many (g);
CREATE TABLE reads (i int);
CREATE VIEW counted AS SELECT * FROM many WHERE NOT EXISTS (TABLE reads);
INSERT INTO many VALUES (0, 1, 1, -1);
CALL guard('many', 'counted', 'g');
CREATE FUNCTION checks(statements text, OUT outcome text, OUT reads bigint, OUT locks bigint) LANGUAGE plpgsql AS $$
DECLARE
    before bigint := pg_stat_get_xact_numscans('reads'::regclass);
BEGIN
    outcome = sqlstate_of(statements);
    reads = pg_stat_get_xact_numscans('reads'::regclass) - before;
    locks = count(*) FROM pg_locks WHERE locktype = 'object' AND objid = 'counted'::regclass AND objsubid <> 0;
END $$;

-- 32 groups are read singly, and then all at once.  The old cycle of group 0 fails only a write to that group.
-- Two of the others have a hash like that group's, and are read singly too.
SELECT * FROM checks('INSERT INTO many SELECT i, 1, 2, -1 FROM generate_series(1, 100000) i');
SELECT * FROM checks('INSERT INTO many SELECT i, 2, 1, (i < 1000)::int FROM generate_series(1, 1000) i');
SELECT * FROM checks('INSERT INTO many SELECT i, 2, 1, 1 FROM generate_series(99, 0, -1) i');

-- A group is read once for all its rows, and through the index.  Deferred statements share that read.
BEGIN;
SELECT pg_stat_get_xact_tuples_returned('many0'::regclass) + pg_stat_get_xact_tuples_returned('many1'::regclass) AS rows \gset
SELECT * FROM checks('INSERT INTO many SELECT 1 + i % 3, i, i + 1, 0 FROM generate_series(1, 1000) i');
SELECT pg_stat_get_xact_tuples_returned('many0'::regclass) + pg_stat_get_xact_tuples_returned('many1'::regclass) - :rows;
SELECT * FROM checks('SET CONSTRAINTS ALL DEFERRED;' || repeat('INSERT INTO many VALUES (9, 1, 2, 0);', 50) ||
                     'SET CONSTRAINTS ALL IMMEDIATE');
ROLLBACK;

-- Many statements never read the whole view, and take no more locks.  The last has a cycle in a long list of rows.
SELECT * FROM checks((SELECT string_agg(format('INSERT INTO many VALUES (%s, 1, 2, 0)', i), ';') FROM generate_series(1, 50) i));
SELECT * FROM checks('INSERT INTO many SELECT -i, 1, 2, 0 FROM generate_series(1, 40) i UNION ALL
                      SELECT -99, i, (i + 1) % 1000, -(i = 500)::int FROM generate_series(0, 999) i');

-- Reading all groups stays under the memory limit.
SET grsp.max_memory = '1MB';
SELECT outcome FROM checks('INSERT INTO many SELECT -i, 1, 2, 0 FROM generate_series(1, 40) i');
RESET grsp.max_memory;

-- Random changes, some of them to many groups, are refused exactly when Floyd and Warshall find a negative cycle.
ALTER TABLE projects DISABLE TRIGGER feasible;
TRUNCATE projects, links;
ALTER TABLE projects ENABLE TRIGGER feasible;
INSERT INTO projects SELECT i, 0 FROM generate_series(0, 49) i;
CREATE FUNCTION is_feasible() RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    d int[] := array_fill(9999, '{51, 3, 3}', '{0, 0, 0}');
    e record;
BEGIN
    FOR e IN SELECT coalesce(project, 50) AS g, * FROM plan LOOP
        d[e.g][e.source][e.target] = least(d[e.g][e.source][e.target], e.weight);
    END LOOP;
    FOR g IN 0 .. 50 LOOP FOR k IN 0 .. 2 LOOP FOR i IN 0 .. 2 LOOP FOR j IN 0 .. 2 LOOP
        d[g][i][j] = least(d[g][i][j], d[g][i][k] + d[g][k][j]);
        IF i = j AND d[g][i][j] < 0 THEN
            RETURN false;
        END IF;
    END LOOP; END LOOP; END LOOP; END LOOP;
    RETURN true;
END $$;
CREATE PROCEDURE random_history(seed int) LANGUAGE plpgsql AS $$
DECLARE
    changes text;
    refusals int := 0;
    h int;
    g text;
BEGIN
    FOR step IN seed .. seed + 79 LOOP
        changes = '';
        FOR i IN 0 .. step % 3 LOOP
            h = hashint4(3 * step + i) & 2147483647;
            g = quote_nullable(nullif(h / 8 % 4, 3));
            changes = changes || CASE h % 8
                WHEN 0 THEN format('UPDATE projects SET slack = %s WHERE id = %s;', h / 32 % 3 - 1, g)
                WHEN 1 THEN format('UPDATE links SET project = %s WHERE id %% 40 = %s;', g, h / 32 % 40)
                WHEN 2 THEN format('DELETE FROM links WHERE id %% 3 = %s;', h / 32 % 3)
                WHEN 3 THEN format('INSERT INTO links SELECT h, nullif(g, 50), h %% 3, (h + 1 + h / 3 %% 2) %% 3, h / 6 %% 30 - 2
                                    FROM generate_series(50, 0, -1) g, abs(hashint4(g + %s) / 2) h;', h / 2)
                ELSE format('INSERT INTO links VALUES (%s, %s, %s, %s, %s);', h, g, h / 32 % 3, h / 96 % 3, h / 288 % 7 - 2) END;
        END LOOP;
        refusals = refusals + is_refused(changes, deferred => step % 3 > 0)::int;
    END LOOP;
    ASSERT refusals BETWEEN 10 AND 70, refusals;
END $$;
BEGIN ISOLATION LEVEL READ COMMITTED; CALL random_history(1000); COMMIT;
BEGIN ISOLATION LEVEL REPEATABLE READ; CALL random_history(2000); COMMIT;
BEGIN ISOLATION LEVEL SERIALIZABLE; CALL random_history(3000); COMMIT;

DROP SCHEMA indexed CASCADE;
