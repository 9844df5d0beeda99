-- What changes between two calls of one statement is seen by the second.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
CREATE TABLE links (tenant, source, target, weight) AS VALUES (1, 1, 2, 10), (2, 1, 2, 20);
CREATE INDEX ON links USING grsp (source, target, weight);

-- A default argument makes the call of an immutable function stable, or volatile, at any depth.
CREATE FUNCTION mine(t int, me text DEFAULT current_setting('test.tenant')) RETURNS bool
LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN t = me::int; END';
CREATE FUNCTION same(t int, noise float8 DEFAULT random()) RETURNS int LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN t; END';
CREATE FUNCTION any_of(t int, u int DEFAULT same(1)) RETURNS bool LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN true; END';
SELECT tenant, distance
FROM generate_series(1, 2) tenant, length(set_config('test.tenant', tenant::text, true)) one,
     grsp_route('SELECT source, target, weight FROM links WHERE mine(tenant)', one + 0 * tenant, 2) WHERE node = 2;
SELECT reason FROM unnest('{same(tenant) = 1, same(t => tenant) = 1, any_of(tenant)}'::text[]) condition,
     grsp_index('SELECT source, target, weight FROM links WHERE ' || condition);

-- A user's aggregate is marked immutable whatever it calls.
CREATE FUNCTION add_scaled(int, int) RETURNS int LANGUAGE sql STABLE AS $$SELECT $2 * current_setting('test.tenant')::int$$;
CREATE AGGREGATE scaled(int) (SFUNC = add_scaled, STYPE = int, INITCOND = 0);
SELECT tenant, distance
FROM generate_series(1, 2) tenant, length(set_config('test.tenant', tenant::text, true)) one,
     grsp_route('SELECT 1, 2, scaled(10)', one + 0 * tenant, 2) WHERE node = 2;

-- TRUNCATE empties a table of the same transaction in place, with no trace in the catalog.
BEGIN;
CREATE TABLE fresh AS TABLE links;
DECLARE c CURSOR FOR SELECT value_of($$SELECT count(*) FROM grsp_paths('fresh', 1)$$);
TRUNCATE fresh;
FETCH c;
INSERT INTO fresh TABLE links;
SELECT count(*) FROM grsp_paths('fresh', 1);
ROLLBACK;

-- A TRUNCATE that was rolled back is no change.
BEGIN;
DECLARE c CURSOR FOR SELECT value_of($$SELECT count(*) FROM grsp_paths('links', 1)$$);
SAVEPOINT s;
TRUNCATE links;
ROLLBACK TO s;
FETCH c;
COMMIT;

-- A volatile function's tables are not judged by the call's snapshot, though a stable function's are.
CREATE TABLE scratch (amount int);
CREATE TABLE bonus AS SELECT 5 AS amount;
CREATE FUNCTION refill() RETURNS int LANGUAGE plpgsql AS $$
BEGIN
    TRUNCATE scratch;
    INSERT INTO scratch VALUES (2);
    RETURN (TABLE scratch);
END $$;
CREATE FUNCTION bonus() RETURNS int LANGUAGE plpgsql STABLE AS 'BEGIN RETURN (TABLE bonus); END';
SELECT max(distance) FROM grsp_paths('SELECT 1, 2, refill() + bonus()', 1);

-- A rollback undoes the index that a filter's plan has used.  A route along the grid's edge is as long as its target.
CREATE TABLE roads AS SELECT * FROM grid(40);
CREATE INDEX ON roads USING grsp (source, target, weight);
CREATE TABLE closed AS SELECT generate_series(1000, 9000) AS node;
ANALYZE roads, closed;
BEGIN;
DECLARE c CURSOR FOR
SELECT (SELECT max(distance) FROM grsp_route('SELECT * FROM roads WHERE target < (SELECT min(node) FROM closed)', 0, target))
FROM generate_series(1, 3) target;
FETCH c;
SAVEPOINT s;
CREATE INDEX ON closed (node);
FETCH c;
ROLLBACK TO s;
FETCH c;
SELECT pg_stat_get_xact_numscans('roads_source_target_weight_idx'::regclass) >= 3;
COMMIT;

-- It also undoes the column that has given the edges their ids.
BEGIN;
DECLARE c CURSOR FOR SELECT (SELECT max(edge) FROM grsp_route(edges, 0, target)) FROM generate_series(1, 2) target, concat('roads') edges;
SAVEPOINT s;
ALTER TABLE roads ADD id int DEFAULT 7;
FETCH c;
ROLLBACK TO s;
FETCH c;
COMMIT;
DROP SCHEMA indexed CASCADE;
