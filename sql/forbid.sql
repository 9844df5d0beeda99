-- The constraint trigger that refuses a negative cycle.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
CREATE PROCEDURE guard(name text, options text DEFAULT '', argument text DEFAULT '') LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON %s %s FOR EACH ROW
                    EXECUTE FUNCTION grsp_forbid_negative_cycles(%s)', name, options, argument);
END $$;

-- The distance from 1 to 4 is 3, so an edge back may weigh -3 and no less.
CALL diamond('g');
CALL guard('g', 'DEFERRABLE');
INSERT INTO g VALUES (15, 4, 1, -4);
\echo :SQLSTATE
\set VERBOSITY sqlstate
INSERT INTO g VALUES (15, 4, 1, -3);
UPDATE g SET weight = 4.5 WHERE id = 12;
UPDATE g SET source = 2 WHERE id = 15;
UPDATE g SET weight = 1 WHERE id = 11;
INSERT INTO g VALUES (16, 7, 7, -1);
INSERT INTO g VALUES (16, 7, 7, 0);
UPDATE g SET id = id + 100;
DELETE FROM g WHERE id > 114;
SELECT route('g', 1, 4);

-- A statement is judged by its outcome, however its rows are written.
INSERT INTO g VALUES (1, 20, 21, 1), (2, 21, 22, 1), (3, 22, 20, -3);
INSERT INTO g VALUES (1, 20, 21, -5), (2, 21, 20, 5);
UPDATE g SET weight = -weight WHERE id < 3;
WITH gone AS (DELETE FROM g WHERE id = 2) INSERT INTO g VALUES (3, 20, 21, 0);
COPY g FROM stdin;
4	30	31	1
5	31	30	-2
6	40	41	1
\.
COPY g FROM stdin;
4	30	31	1
5	31	30	-1
\.
CREATE UNIQUE INDEX g_id ON g (id);
INSERT INTO g VALUES (4, 30, 31, 0) ON CONFLICT (id) DO UPDATE SET weight = excluded.weight;
INSERT INTO g VALUES (4, 30, 31, 0) ON CONFLICT DO NOTHING;
SELECT string_agg(id || ':' || weight, ' ' ORDER BY id) FROM g WHERE id < 10;
DELETE FROM g WHERE id < 10;
DROP INDEX g_id;

-- Rounding is no cycle.  A row that is no edge closes none, and hides none.
INSERT INTO g VALUES (1, 20, 21, -0.1), (2, 21, 22, -0.2), (3, 22, 20, 0.3);
INSERT INTO g VALUES (4, 4, 1, NULL), (5, 4, 1, 'Infinity'), (6, NULL, 1, -9), (7, 4, 1, 'NaN');
INSERT INTO g VALUES (8, 4, 1, -4);
DELETE FROM g WHERE id < 10;

-- Deferred: left as it is; then deleted, corrected, balanced elsewhere and rolled back before the check.
\set defer 'BEGIN; SET CONSTRAINTS ALL DEFERRED; INSERT INTO g VALUES (1, 4, 1, -4);'
:defer COMMIT;
:defer SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK;
:defer DELETE FROM g WHERE id = 1; COMMIT;
:defer UPDATE g SET weight = -3 WHERE id = 1; COMMIT;
DELETE FROM g WHERE id = 1;
:defer UPDATE g SET weight = 2 WHERE id = 14 + 100; COMMIT;
DELETE FROM g WHERE id = 1;
UPDATE g SET weight = 1 WHERE id = 114;
BEGIN; SET CONSTRAINTS ALL DEFERRED; SAVEPOINT s; INSERT INTO g VALUES (1, 4, 1, -4); ROLLBACK TO s; COMMIT;

-- These do not undo it: an update of another column, a deletion rolled back, and a check rolled back.
:defer UPDATE g SET id = 2 WHERE id = 1; COMMIT;
:defer SAVEPOINT s; DELETE FROM g WHERE id = 1; ROLLBACK TO s; COMMIT;
:defer SAVEPOINT s; UPDATE g SET weight = 0 WHERE id = 1; SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK TO s; COMMIT;
:defer SAVEPOINT s; DELETE FROM g WHERE id = 113; SET CONSTRAINTS ALL IMMEDIATE; ROLLBACK TO s; COMMIT;

-- Nor does an update for which the trigger does not fire.
CALL diamond('narrow');
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE OF source, target, weight ON narrow INITIALLY DEFERRED
FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
BEGIN; INSERT INTO narrow VALUES (1, 4, 1, -4); UPDATE narrow SET id = 2 WHERE id = 1; COMMIT;
SELECT count(*) FROM narrow;

-- Another trigger may break a cycle between the checks of two rows.
CALL diamond('mended');
CALL guard('mended');
INSERT INTO mended VALUES (1, 7, 8, -1);
CREATE FUNCTION mend() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN DELETE FROM mended WHERE id = 1; RETURN NULL; END';
CREATE TRIGGER mend AFTER INSERT ON mended FOR EACH ROW EXECUTE FUNCTION mend();
INSERT INTO mended VALUES (2, 4, 5, 1), (3, 8, 7, 0);

-- A refusal can be caught, and a half that was rolled back does not count.
BEGIN;
INSERT INTO g VALUES (1, 4, 5, -1);
SAVEPOINT s;
INSERT INTO g VALUES (2, 5, 4, 0);
ROLLBACK TO s;
INSERT INTO g VALUES (3, 5, 6, -1);
ROLLBACK TO s;
INSERT INTO g VALUES (4, 6, 4, 1);
SELECT sqlstate_of('INSERT INTO g VALUES (5, 5, 6, -1)'), sqlstate_of('INSERT INTO g VALUES (5, 5, 6, 0)');
ROLLBACK;

-- No setting lets a cycle through, or refuses a mere negative edge.
SET grsp.enable_index = off;
INSERT INTO g VALUES (1, 4, 1, -4);
INSERT INTO g VALUES (1, 4, 5, -4);
RESET grsp.enable_index;
SET grsp.algorithm = dijkstra;
INSERT INTO g VALUES (1, 4, 1, -4);
INSERT INTO g VALUES (1, 4, 6, -4);
RESET grsp.algorithm;
BEGIN ISOLATION LEVEL SERIALIZABLE; INSERT INTO g VALUES (1, 4, 1, -4); ROLLBACK;
DELETE FROM g WHERE id = 1;

-- A cycle that was there before bars changes within its component (1, 2 and 3), and no others.
CREATE TABLE old (id, source, target, weight) AS
VALUES (1, 1, 2, 1), (2, 2, 1, -2), (3, 2, 3, 9), (4, 3, 2, 9), (5, 3, 4, 1), (6, 0, 1, 1);
CREATE INDEX ON old USING grsp (source, target, weight);
CALL guard('old');
SELECT change, sqlstate_of(change) FROM unnest(ARRAY[
    'INSERT INTO old VALUES (7, 1, 3, 50)', 'UPDATE old SET weight = 10 WHERE id = 4',
    'INSERT INTO old VALUES (7, 4, 0, 50)', 'INSERT INTO old VALUES (7, 8, 9, 1), (8, 9, 8, -2)',
    'UPDATE old SET weight = -7 WHERE id > 4', 'INSERT INTO old VALUES (7, 8, 9, 1), (8, 9, 8, -1)',
    'UPDATE old SET weight = -1 WHERE id = 2', 'INSERT INTO old VALUES (9, 1, 3, 50)']) change;

-- It sees every row, and shows the cycle only to one who may read them all.
\set VERBOSITY default
BEGIN;
CREATE ROLE regress_grsp_alice;
GRANT INSERT ON g TO regress_grsp_alice;
\set try 'SAVEPOINT s; SET LOCAL ROLE regress_grsp_alice; INSERT INTO g VALUES (1, 2, 3, 2); ROLLBACK TO s;'
:try
GRANT SELECT (source, target) ON g TO regress_grsp_alice;
:try
GRANT SELECT (weight) ON g TO regress_grsp_alice;
:try
GRANT SELECT ON g TO regress_grsp_alice;
ALTER TABLE g ENABLE ROW LEVEL SECURITY;
CREATE POLICY positive ON g USING (weight > 0);
:try
ROLLBACK;

-- Its error names the table and the constraint.
DO $$
DECLARE
    t text;
    c text;
BEGIN
    INSERT INTO g VALUES (1, 4, 1, -4);
EXCEPTION WHEN SQLSTATE '22N01' THEN
    GET STACKED DIAGNOSTICS t = TABLE_NAME, c = CONSTRAINT_NAME;
    RAISE WARNING '%, %', t, c;
END $$;

-- With no index, or two, the hint says what to do.
CREATE TABLE "Rates" (src text, dst text, rate float8, live bool DEFAULT true, "Cost" int DEFAULT 0);
CALL guard('"Rates"');
INSERT INTO "Rates" VALUES ('EUR', 'USD', 2);
CREATE INDEX ON "Rates" USING grsp (src, dst, "Cost");
INSERT INTO "Rates" VALUES ('EUR', 'USD', 2);
CREATE INDEX "Live rates" ON "Rates" USING grsp (src, dst, (-ln(rate) / ln(2))) WHERE live;
DROP INDEX "Rates_src_dst_Cost_idx";
CREATE INDEX hops ON "Rates" USING grsp (src, dst);
INSERT INTO "Rates" VALUES ('USD', 'EUR', 1);
SELECT substring(hint_of($$INSERT INTO "Rates" VALUES ('USD', 'EUR', 1)$$) FROM 'EXECUTE .*') AS clause \gset
DROP TRIGGER feasible ON "Rates";
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON "Rates" FOR EACH ROW :clause;

-- That named the partial index on an expression.
INSERT INTO "Rates" VALUES ('USD', 'EUR', 1);
INSERT INTO "Rates" VALUES ('USD', 'EUR', 0.5), ('USD', 'EUR', 0.25);
INSERT INTO "Rates" VALUES ('USD', 'EUR', 4, false);
\set VERBOSITY sqlstate
UPDATE "Rates" SET live = true;
UPDATE "Rates" SET live = NOT live;
CREATE FUNCTION named(argument text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    DROP TRIGGER feasible ON "Rates";
    CALL guard('"Rates"', '', argument);
    RETURN sqlstate_of($q$INSERT INTO "Rates" VALUES ('CHF', 'CHF', 2)$q$);
END $$;
SELECT argument, named(argument) FROM unnest(ARRAY[
    $$'"Live rates"'$$, $$'indexed."Live rates"'$$, 'hops', $$'HOPS'$$, $$'public.hops'$$, 'g_graph', 'hops, hops',
    $$''$$, $$'New one'$$]) argument;
CREATE INDEX "New one" ON "Rates" USING grsp (src, dst, "Cost");
INSERT INTO "Rates" VALUES ('EUR', 'USD', 2);

-- The hint about a view ends in a guard: a successor that starts 2 later is at most -2 before.
\set VERBOSITY default
CREATE TABLE links (predecessor int, successor int, type text, lag int);
CALL guard('links');
SELECT substring(hint_of($$INSERT INTO links VALUES (1, 2, 'FS', 0)$$) FROM 'EXECUTE .*') AS clause \gset
CREATE VIEW my_view (source, target, weight) AS SELECT successor, predecessor, -lag FROM links;
DROP TRIGGER feasible ON links;
CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON links FOR EACH ROW :clause;
INSERT INTO links VALUES (1, 2, 'SS', 2), (2, 1, 'SS', 1);

-- A key that can never refuse gets one warning for a statement, and its hint gives one that can.
CREATE TABLE pairs (a int, b int);
CALL guard('pairs');
CREATE INDEX pairs_graph ON pairs USING grsp (a, b);
INSERT INTO pairs VALUES (1, 2), (2, 3);
DROP INDEX pairs_graph;
CREATE INDEX pairs_graph ON pairs USING grsp (a, b, (0.5));
INSERT INTO pairs VALUES (3, 4);
DROP INDEX pairs_graph;
CREATE INDEX pairs_graph ON pairs USING grsp (a, b, (-1));
INSERT INTO pairs VALUES (1, 4);
SELECT sqlstate_of('INSERT INTO pairs VALUES (4, 2)');

-- Of two indexes with one definition, either serves.  One with other rows is another graph.
CREATE INDEX pairs_copy ON pairs USING grsp (a, b, (-1));
SELECT sqlstate_of('INSERT INTO pairs VALUES (4, 2)'), sqlstate_of('INSERT INTO pairs VALUES (2, 4)');
CREATE INDEX pairs_part ON pairs USING grsp (a, b, (-1)) WHERE a > 2;
SELECT sqlstate_of('INSERT INTO pairs VALUES (2, 4)');

-- Beside a reverse_cost a new negative weight is refused, and an old one is no gain.
CREATE TABLE lags (source, target, cost, reverse_cost) AS VALUES (1, 2, 0, -1);
CREATE INDEX ON lags USING grsp (source, target, cost, reverse_cost);
CALL guard('lags');
INSERT INTO lags VALUES (2, 1, 0, 0);
INSERT INTO lags VALUES (3, 4, 5, -2);

-- As the hint says, it is one in a signed_reverse_cost.  4 is 2 to 5 after 3, and 5 is 1 to 2 after 4.
TRUNCATE lags;
ALTER TABLE lags RENAME reverse_cost TO signed_reverse_cost;
INSERT INTO lags VALUES (3, 4, 5, -2), (4, 5, 2, -1);
SELECT change, sqlstate_of(change) FROM unnest(ARRAY[
    'INSERT INTO lags VALUES (3, 5, 2, 0)', 'INSERT INTO lags VALUES (3, 5, 9, -8)',
    'INSERT INTO lags VALUES (6, 7, 1, -2)', 'INSERT INTO lags VALUES (5, 3, -7, 7)']) change;

-- An index cannot show it all of a graph with partitions or inheritance.
CREATE TABLE parted (LIKE edges) PARTITION BY LIST (source);
CREATE TABLE part PARTITION OF parted DEFAULT;
CREATE INDEX ON parted USING grsp (source, target, weight);
CALL guard('parted');
INSERT INTO parted TABLE edges;
\set VERBOSITY sqlstate
CALL diamond('child');
CALL guard('child');
ALTER TABLE child INHERIT g;
INSERT INTO g VALUES (1, 8, 9, 1);
INSERT INTO child VALUES (1, 8, 9, 1);
DROP TABLE child;
INSERT INTO g VALUES (1, 8, 9, 1);

-- It must be fired after each row.
SELECT grsp_forbid_negative_cycles();
CREATE TRIGGER early BEFORE INSERT ON g FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
INSERT INTO g VALUES (1, 8, 9, 1);
CREATE OR REPLACE TRIGGER early AFTER INSERT ON g EXECUTE FUNCTION grsp_forbid_negative_cycles();
INSERT INTO g VALUES (1, 8, 9, 1);
DROP TRIGGER early ON g;

-- Many rows take one check, and a small change reads no table.
CREATE TABLE big (source int, target int, weight int);
CREATE INDEX big_graph ON big USING grsp (source, target, weight);
CALL guard('big');
BEGIN;
INSERT INTO big SELECT * FROM grid(50);
SELECT pg_stat_get_xact_numscans('big_graph'::regclass);
ANALYZE big;
SELECT * FROM scans() \gset
SELECT sqlstate_of('INSERT INTO big VALUES (2499, 0, -99)'), sqlstate_of('INSERT INTO big VALUES (2499, 0, -98)'),
       read_since(:of_indexes, :of_tables);
COMMIT;

-- Random changes are refused exactly when Floyd and Warshall's method finds a cycle.
CREATE TABLE trial (id int, source int, target int, weight numeric) WITH (autovacuum_enabled = off);
CREATE INDEX ON trial USING grsp (source, target, weight);
CALL guard('trial', 'INITIALLY DEFERRED');
CREATE FUNCTION has_cycle() RETURNS bool LANGUAGE plpgsql AS $$
DECLARE
    d float8[] := array_fill('Infinity'::float8, '{9, 9}');
    e trial;
BEGIN
    FOR e IN TABLE trial LOOP
        d[e.source][e.target] = least(d[e.source][e.target], e.weight);
    END LOOP;
    FOR k IN 1 .. 9 LOOP FOR i IN 1 .. 9 LOOP FOR j IN 1 .. 9 LOOP
        d[i][j] = least(d[i][j], d[i][k] + d[k][j]);
    END LOOP; END LOOP; END LOOP;
    RETURN EXISTS (SELECT FROM generate_series(1, 9) i WHERE d[i][i] < 0);
END $$;
\set VERBOSITY default
DO $$
DECLARE
    cyclic bool;
    refused bool;
    refusals int := 0;
    h int;
BEGIN
    FOR step IN 1 .. 1000 LOOP
        refused = false;
        BEGIN
            SET CONSTRAINTS ALL DEFERRED;
            FOR i IN 0 .. step % 3 LOOP
                h = hashint4(3 * step + i) & 2147483647;
                UPDATE trial SET weight = trim_scale((h / 31 % 40 - 12) / 4.0) WHERE id = h % 31;
                IF NOT FOUND THEN
                    INSERT INTO trial VALUES (h % 31, 1 + h / 31 % 9, 1 + h / 279 % 9, h / 2511 % 12 - 4);
                END IF;
                DELETE FROM trial WHERE id = h / 40000 % 60;
            END LOOP;
            cyclic = has_cycle();
            SET CONSTRAINTS ALL IMMEDIATE;
        EXCEPTION WHEN SQLSTATE '22N01' THEN
            refused = true;
        END;
        ASSERT refused = cyclic, format('step %s', step);
        refusals = refusals + refused::int;
        IF step % 97 = 0 THEN
            ANALYZE trial;
        END IF;
    END LOOP;
    ASSERT refusals BETWEEN 100 AND 900;
END $$;

DROP SCHEMA indexed CASCADE;
