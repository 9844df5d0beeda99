-- The constraint on a view that calls functions.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse
\set forbid 'FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles'

CREATE TABLE tasks (id int PRIMARY KEY, days int);
INSERT INTO tasks VALUES (1, 5), (2, 5), (3, 5), (4, 5);
CREATE TABLE links (a int REFERENCES tasks ON UPDATE CASCADE ON DELETE CASCADE, b int);
CREATE FUNCTION days_of(task int) RETURNS int LANGUAGE plpgsql STABLE SET search_path = indexed
AS 'BEGIN RETURN (SELECT days::int4 FROM tasks WHERE id = task); END';
CREATE VIEW plan AS SELECT b AS source, a AS target, -days_of(a) AS weight FROM links;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON links :forbid('plan');
\set cycle 'INSERT INTO links VALUES (1, 2), (2, 1);'

-- A temporary table that the functions do not use is harmless.
CREATE TEMP TABLE staging AS VALUES (1, 2), (2, 1);
INSERT INTO links TABLE staging;
INSERT INTO links TABLE staging LIMIT 1;
DELETE FROM links;

-- The writer's code never runs in the place of a table or a type.
CREATE FUNCTION pg_temp.mine() RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
    RAISE WARNING 'the writer''s code runs';
    RETURN 0;
END $$;
BEGIN; CREATE TEMP VIEW tasks (id, days) AS VALUES (1, pg_temp.mine()), (2, 0); :cycle ROLLBACK;
BEGIN; CREATE DOMAIN pg_temp.int4 AS int CHECK (pg_temp.mine() = 0); :cycle ROLLBACK;

-- Nor where the name means nothing else, even if the writer has had the query planned.
BEGIN;
ALTER TABLE tasks RENAME TO gone;
CREATE TEMP VIEW tasks (id, days) AS VALUES (1, pg_temp.mine()), (2, 0);
SET LOCAL client_min_messages = error; SELECT count(days_of(2)) FROM generate_series(1, 7); SET LOCAL client_min_messages = warning;
:cycle
ROLLBACK;
BEGIN; ALTER TABLE tasks RENAME TO gone; CREATE TEMP TABLE tasks (id, days) AS VALUES (1, 0), (2, 0); :cycle ROLLBACK;
DROP TABLE staging;

-- A volatile function is found behind a stable one, even if the transaction has called it before.
CREATE FUNCTION inner_days(task int) RETURNS int LANGUAGE plpgsql
AS 'BEGIN RETURN (SELECT days FROM indexed.tasks WHERE id = task); END';
CREATE OR REPLACE FUNCTION days_of(task int) RETURNS int LANGUAGE plpgsql STABLE
AS 'BEGIN RETURN indexed.inner_days(task); END';
:cycle
BEGIN ISOLATION LEVEL REPEATABLE READ; SET LOCAL search_path = pg_catalog, pg_temp;
SELECT indexed.days_of(1); INSERT INTO indexed.links VALUES (1, 2); ROLLBACK;
ALTER FUNCTION inner_days STABLE;
BEGIN ISOLATION LEVEL REPEATABLE READ; :cycle ROLLBACK;

-- A deferred check sees all of a cascade.
DROP TRIGGER feasible ON links;
INSERT INTO links VALUES (1, 2), (3, 4);
CREATE OR REPLACE VIEW plan AS SELECT b AS source, a AS target, -days AS weight FROM links LEFT JOIN tasks ON id = a;
CREATE CONSTRAINT TRIGGER feasible AFTER UPDATE OR DELETE ON tasks INITIALLY DEFERRED :forbid('plan');
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON links INITIALLY DEFERRED :forbid('plan');
UPDATE tasks SET id = id + 10;
DELETE FROM tasks WHERE id IN (11, 13);
SELECT count(*) FROM links;

-- Edges with no weight get a warning.
CREATE TABLE parted (source int, target int, weight int) PARTITION BY LIST (source);
CREATE TABLE part PARTITION OF parted DEFAULT;
CREATE VIEW pairs AS SELECT source, target FROM parted;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON parted :forbid('pairs');
INSERT INTO parted VALUES (1, 2, 3), (2, 1, -5);

DROP SCHEMA indexed CASCADE;
