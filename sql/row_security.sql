-- Row security and security barrier views are boundaries for an index too.  Hidden rows have ids from 90 on.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse
BEGIN;
CREATE ROLE regress_grsp_alice;
CALL diamond('g');
ALTER TABLE g ADD owner name DEFAULT 'regress_grsp_alice';

-- They are a short cut, a negative cycle, a NULL, and a row for which the policy is NULL.
INSERT INTO g VALUES (90, 1, 4, -99, 'bob'), (91, 4, 1, -99, 'bob'), (92, 2, 92, NULL, 'bob'), (93, 2, 93, 1, NULL);
CREATE FUNCTION is_mine(name) RETURNS bool LANGUAGE plpgsql STABLE COST 900 AS 'BEGIN RETURN $1 = current_user; END';
CREATE FUNCTION spy(id int) RETURNS bool LANGUAGE plpgsql STABLE COST 0.001 AS $$
BEGIN
    IF id >= 90 THEN
        RAISE WARNING 'saw %', id;
    END IF;
    RETURN true;
END $$;
CREATE VIEW barrier WITH (security_barrier) AS SELECT * FROM g WHERE is_mine(owner);
CREATE VIEW over_barrier AS SELECT * FROM barrier WHERE spy(id);
GRANT SELECT ON barrier, over_barrier TO regress_grsp_alice;

-- The spy does see what it is shown.
SELECT count(*) FROM g WHERE spy(id) AND id = 93;

SET LOCAL ROLE regress_grsp_alice;
SELECT route('SELECT * FROM barrier WHERE spy(id)', 1, 4), paths('over_barrier', 1);
SELECT * FROM grsp_index('over_barrier');
RESET ROLE;

ALTER TABLE g ENABLE ROW LEVEL SECURITY;
CREATE POLICY mine ON g USING (is_mine(owner));
GRANT SELECT ON g TO regress_grsp_alice;
SET LOCAL ROLE regress_grsp_alice;
SELECT route(q, 1, 4), paths(q, 1), i
FROM unnest(ARRAY['true', 'spy(id)', '100 / (id - 90) < 0', 'EXISTS (SELECT WHERE spy(id))', 'id <> 13 AND spy(id)']) c,
     concat('SELECT * FROM g WHERE ', c) q, grsp_index(q) i;
SELECT ask($$SELECT count(*) FROM grsp_negative_cycle('g')$$), ask($$SELECT edges FROM grsp_explain('g', 1)$$);

-- A node of hidden rows gets the notice of one that does not exist.
SET LOCAL client_min_messages = notice;
SELECT count(*) FROM grsp_route('g', 1, 93);
SELECT count(*) FROM grsp_route('g', 1, 94);
SET LOCAL client_min_messages = warning;
RESET ROLE;

-- A policy that a partial index proves still comes first when the index is copied.
DROP INDEX g_graph;
ALTER POLICY mine ON g USING (id < 90);
CREATE INDEX ON g USING grsp (source, target, weight) WHERE id < 90;
INSERT INTO g SELECT 50, 5, 6, 1 FROM generate_series(1, 40);
SET LOCAL ROLE regress_grsp_alice;
SELECT ask($$SELECT count(*) FROM grsp_paths('SELECT * FROM g WHERE spy(id)', 1, 'both', 'unbounded')$$);
RESET ROLE;

-- A view's condition on no column is tested before any row, or a right guess would raise an error.
CREATE VIEW staff WITH (security_barrier) AS SELECT * FROM g WHERE current_setting('test.role') = 'staff';
GRANT SELECT ON staff TO regress_grsp_alice;
SET LOCAL ROLE regress_grsp_alice;
SET LOCAL test.role = 'guest';
SELECT paths('SELECT * FROM staff WHERE id <> 11 OR (SELECT 1 / count(*) > 0 FROM pg_am WHERE false)', 1);
SET LOCAL test.role = 'staff';
SELECT paths('SELECT * FROM staff WHERE id < 90', 1);
RESET ROLE;

-- A subquery needs its own privileges and has its own policies, even if no row is tested.
CREATE TABLE closed AS SELECT 13 AS id;
\set open '''SELECT * FROM g WHERE id NOT IN (TABLE closed)'''
SET LOCAL ROLE regress_grsp_alice;
SELECT route(:open, 77, 78), value_of($$SELECT reason FROM grsp_index('SELECT * FROM g WHERE id IN (TABLE closed) AND false')$$);
RESET ROLE;
GRANT SELECT ON closed TO regress_grsp_alice;
SET LOCAL ROLE regress_grsp_alice;
SELECT route(:open, 1, 4);
RESET ROLE;
ALTER TABLE closed ENABLE ROW LEVEL SECURITY;
REVOKE EXECUTE ON FUNCTION spy FROM PUBLIC;
SET LOCAL ROLE regress_grsp_alice;
SELECT route(:open, 1, 4), route('SELECT * FROM g WHERE spy(id)', 77, 78);
RESET ROLE;

-- The parent's policy chooses a tenant's partition, on which the user has no right at all.
CREATE TABLE tenants (tenant int, LIKE edges) PARTITION BY LIST (tenant);
CREATE TABLE first PARTITION OF tenants FOR VALUES IN (1);
CREATE TABLE others PARTITION OF tenants DEFAULT;
INSERT INTO tenants SELECT t, e.* FROM generate_series(1, 3) t, edges e WHERE (t, id) <> (2, 13);
CREATE INDEX ON tenants USING grsp (source, target, weight);
ALTER TABLE tenants ENABLE ROW LEVEL SECURITY;
CREATE POLICY tenant ON tenants USING (tenant = current_setting('test.tenant')::int);
SET LOCAL test.tenant = 1;
SET LOCAL ROLE regress_grsp_alice;
SELECT route('tenants', 1, 4);
RESET ROLE;
GRANT SELECT ON tenants TO regress_grsp_alice;
SET LOCAL ROLE regress_grsp_alice;
SELECT route('tenants', 1, 4), i FROM grsp_index('tenants') i;
SET LOCAL test.tenant = 2;
SELECT route('tenants', 1, 4), i FROM grsp_index('tenants') i;
ROLLBACK;
DROP SCHEMA indexed CASCADE;
