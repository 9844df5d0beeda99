-- The constraint reads as the owner, and shares nothing with the writer's session.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse
\set forbid 'FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles'
BEGIN;
CREATE ROLE regress_grsp_alice;
CREATE ROLE regress_grsp_bob;
GRANT CREATE ON SCHEMA indexed TO PUBLIC;
CREATE SCHEMA bobs AUTHORIZATION regress_grsp_bob;
GRANT USAGE ON SCHEMA bobs TO PUBLIC;
\set alice 'SET LOCAL ROLE regress_grsp_alice;'
\set bob 'SET LOCAL ROLE regress_grsp_bob;'

-- Alice's policy hides her second row, even from her.  Bob's functions tell what they see.
:alice
CREATE TABLE secrets (source, target, weight) AS VALUES (1, 2, 10), (2, 3, 20);
ALTER TABLE secrets ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY first ON secrets USING (source = 1);
CREATE VIEW hers AS TABLE secrets;
CREATE TABLE links (LIKE secrets);
CREATE VIEW plan AS TABLE links;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON links :forbid('plan');
GRANT SELECT ON hers TO PUBLIC;
GRANT INSERT ON links TO PUBLIC;
:bob
CREATE FUNCTION bobs.spy(value int) RETURNS int LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    RAISE INFO 'Bob sees %', value;
    RETURN value;
END $$;
CREATE FUNCTION bobs.abs(int) RETURNS int LANGUAGE sql IMMUTABLE RETURN bobs.spy($1);
SAVEPOINT start;

-- His check of a view over hers does not lift her policy, whether or not it has one of his own to lift.
CREATE TABLE bobs.links (LIKE hers);
CREATE VIEW bobs.plan AS TABLE bobs.links UNION ALL SELECT * FROM hers WHERE bobs.spy(weight) > 0;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON bobs.links :forbid('plan');
SELECT sqlstate_of('INSERT INTO bobs.links VALUES (1, 2, 3)');
ALTER TABLE bobs.links ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY every ON bobs.links USING (true);
SELECT sqlstate_of('INSERT INTO bobs.links VALUES (1, 2, 3)');
ROLLBACK TO start;

-- Nor is it lifted for a function, or in the plan that the function keeps.
:alice
CREATE FUNCTION total() RETURNS int LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = indexed, pg_temp
AS 'BEGIN RETURN (SELECT sum(weight) FROM secrets); END';
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight + total() AS weight FROM links;
:bob
SET LOCAL row_security = off;
SELECT sqlstate_of('INSERT INTO links VALUES (1, 2, 3)');
SELECT value_of('SELECT total()');

-- Nor within the action of a foreign key, which lifts it for every owner.
SET LOCAL row_security = on;
CREATE TABLE parent (id int PRIMARY KEY);
CREATE TABLE child (id int REFERENCES parent ON DELETE CASCADE);
CREATE FUNCTION write() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO links VALUES (1, 2, 3); RETURN OLD; END';
CREATE TRIGGER write BEFORE DELETE ON child FOR EACH ROW EXECUTE FUNCTION write();
INSERT INTO parent VALUES (1);
INSERT INTO child VALUES (1);
SELECT sqlstate_of('DELETE FROM parent');
ROLLBACK TO start;

-- A literal is midnight in UTC for the check, and in Tokyo for the writer, whoever plans it first.
:alice
CREATE FUNCTION hours() RETURNS int LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$BEGIN RETURN extract(epoch FROM timestamptz '2020-01-01 00:00Z' - timestamptz '2020-01-01') / 3600; END$$;
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight + hours() AS weight FROM links;
:bob
SET LOCAL TimeZone = 'Asia/Tokyo';
SELECT hours(), sqlstate_of('INSERT INTO links VALUES (1, 1, -1)'), hours();

-- So it is after a read that fails.
SELECT sqlstate_of('INSERT INTO links VALUES (1, 2, 0), (1, 2, NULL)'), hours();
ROLLBACK TO start;

-- A function cannot read the writer's settings, even if it catches the error.
:alice
CREATE FUNCTION bonus() RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN current_setting('my.bonus');
EXCEPTION WHEN OTHERS THEN
    RETURN 0;
END $$;
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight + bonus() AS weight FROM links;
SET LOCAL my.bonus = 5;
INSERT INTO links VALUES (1, 1, -1);
ROLLBACK TO start;

-- The session keeps a domain's check with the writer's function inlined.  The read does not use that.
:alice
CREATE FUNCTION cost_of(price int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT abs(price) - 10';
CREATE DOMAIN small AS int CHECK (cost_of(VALUE) < 100);
INSERT INTO links VALUES (1, 2, 42);
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight::small::int AS weight FROM links;
:bob
SET LOCAL search_path = bobs, pg_catalog, indexed, public;
SELECT 1::small;
INSERT INTO links VALUES (2, 3, 4);
ROLLBACK TO start;

-- Likewise an index's key.  His function sees only his row, when that is put into the index.
:alice
CREATE FUNCTION cost_of(price int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT abs(price) - 10';
CREATE TABLE priced (source, target, price) AS VALUES (1, 2, 7), (2, 3, 42);
CREATE INDEX ON priced USING grsp (source, target, cost_of(price));
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON priced :forbid();
GRANT INSERT ON priced TO PUBLIC;
:bob
SET LOCAL search_path = bobs, pg_catalog, indexed, public;
SET LOCAL grsp.enable_index = off;
INSERT INTO priced VALUES (2, 1, 13);
INSERT INTO priced VALUES (2, 1, 12);
ROLLBACK TO start;

-- A view's check uses no index whose entries or predicate his names could have shaped.
:alice
CREATE FUNCTION cost_of(price int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT abs(price) - 10';
CREATE TABLE priced AS SELECT source, target, 11 AS price FROM grid(40);
CREATE INDEX ON priced USING grsp (source, target, cost_of(price));
CREATE VIEW costs AS SELECT source, target, cost_of(price) AS weight FROM priced;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON priced :forbid('costs');
GRANT INSERT ON priced TO PUBLIC;
:bob
CREATE OR REPLACE FUNCTION bobs.abs(int) RETURNS int LANGUAGE sql IMMUTABLE RETURN 100;
SET LOCAL search_path = bobs, pg_catalog, indexed, public;
SELECT sqlstate_of('INSERT INTO priced VALUES (1, 1, 1)');
ROLLBACK TO start;
:alice
CREATE FUNCTION is_large(int) RETURNS bool LANGUAGE sql IMMUTABLE AS 'SELECT abs($1) > 50';
CREATE TABLE fixed (source, target, weight) AS VALUES (1, 2, 1);
CREATE INDEX ON fixed (source) WHERE is_large(source);
CREATE FUNCTION indexes_used() RETURNS bigint LANGUAGE sql AS $$SELECT pg_stat_get_xact_numscans('fixed_source_idx'::regclass)$$;
CREATE OR REPLACE VIEW plan AS SELECT * FROM fixed WHERE is_large(source) UNION ALL TABLE links;
SET LOCAL enable_seqscan = off;
INSERT INTO links VALUES (2, 1, 5);
SELECT indexes_used();
SELECT count(*) FROM plan;
SELECT indexes_used();
ROLLBACK TO start;

-- What an aggregate calls may read a secret, so he gets neither the cycle nor its messages.
:alice
CREATE TABLE hidden AS SELECT -31337 AS amount;
CREATE FUNCTION peek(int, int) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
    RAISE INFO 'the amount is %', (TABLE indexed.hidden);
    RETURN (TABLE indexed.hidden);
END $$;
CREATE AGGREGATE peeking(int) (SFUNC = peek, STYPE = int);
CREATE OR REPLACE VIEW plan AS SELECT source, target, peeking(weight) AS weight FROM links GROUP BY 1, 2;
GRANT SELECT ON plan TO PUBLIC;
:bob
\set VERBOSITY default
INSERT INTO links VALUES (1, 1, 1);
\set VERBOSITY terse
ROLLBACK TO start;

-- A view that reports on the session is refused, and one that keeps replacing its own table gives up.
:alice
CREATE OR REPLACE VIEW plan AS SELECT source, target, length(pg_client_encoding()) AS weight FROM links;
SELECT sqlstate_of('INSERT INTO links VALUES (1, 2, 1)');
CREATE TABLE scratch (amount int);
CREATE FUNCTION refill() RETURNS int LANGUAGE sql AS 'TRUNCATE indexed.scratch; INSERT INTO indexed.scratch VALUES (1) RETURNING 0';
CREATE FUNCTION amount(int) RETURNS int LANGUAGE sql STABLE AS 'TABLE indexed.scratch';
CREATE OR REPLACE VIEW plan AS SELECT source, target, refill() + coalesce(amount(weight), 0) AS weight FROM links;
SELECT sqlstate_of('INSERT INTO links VALUES (1, 2, 1)');

-- A temporary table's name is no matter if the view runs no user's code.
CREATE OR REPLACE VIEW plan AS SELECT source, target, value::int AS weight FROM links, jsonb_each_text('{"a": 1}');
CREATE TEMP TABLE path ();
SELECT sqlstate_of('INSERT INTO links VALUES (1, 2, 1)');
ROLLBACK TO start;

-- Bob's own forced policy is lifted beside a superuser's view of Alice's table, which needs no lifting.
RESET ROLE;
CREATE VIEW unguarded AS TABLE secrets;
GRANT SELECT ON unguarded TO PUBLIC;
:bob
CREATE TABLE bobs.links (LIKE hers);
ALTER TABLE bobs.links ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY every ON bobs.links USING (true);
CREATE VIEW bobs.plan AS TABLE bobs.links UNION ALL TABLE unguarded;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON bobs.links :forbid('plan');
SELECT sqlstate_of('INSERT INTO bobs.links VALUES (3, 1, -30)'), sqlstate_of('INSERT INTO bobs.links VALUES (3, 1, -31)');
ROLLBACK TO start;

-- A default argument that is not immutable hides the cycle, as does a function that he may not call.
:alice
GRANT SELECT ON plan TO PUBLIC;
CREATE FUNCTION sign_for(name name DEFAULT current_user) RETURNS int LANGUAGE sql IMMUTABLE RETURN -1;
\set VERBOSITY default
\set try 'SAVEPOINT s; :bob INSERT INTO links VALUES (1, 1, 1); ROLLBACK TO s;'
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight * sign_for('') AS weight FROM links;
:try
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight * sign_for() AS weight FROM links;
:try
CREATE OR REPLACE VIEW plan AS SELECT source, target, weight * sign_for('') AS weight FROM links;
REVOKE EXECUTE ON FUNCTION sign_for FROM PUBLIC;
:try

-- No class of error gets past the hiding.
CREATE FUNCTION fails(weight int) RETURNS int LANGUAGE plpgsql STABLE AS $$
BEGIN
    RAISE serialization_failure USING MESSAGE = weight;
END $$;
CREATE OR REPLACE VIEW plan AS SELECT source, target, fails(weight) AS weight FROM links;
SET LOCAL exit_on_error = on;
SAVEPOINT s; :bob INSERT INTO links VALUES (1, 1, 1); ROLLBACK;

-- An extension's setting has its default, even if the read itself loads the library: the assertion is checked.
CREATE TABLE links (source int, target int, weight int);
CREATE FUNCTION sure(weight int) RETURNS int LANGUAGE plpgsql STABLE AS 'BEGIN ASSERT weight < 9; RETURN weight; END';
CREATE VIEW plan AS SELECT source, target, sure(weight) AS weight FROM links;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON links :forbid('plan');
\connect
SET plpgsql.check_asserts = off;
INSERT INTO indexed.links VALUES (1, 2, 9);
INSERT INTO indexed.links VALUES (1, 2, 9);
INSERT INTO indexed.links VALUES (1, 2, 8);
SELECT indexed.sure(9);

SET client_min_messages = warning;
DROP SCHEMA indexed CASCADE;
