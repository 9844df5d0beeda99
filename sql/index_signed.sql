-- A key of four columns holds negative weights.  The query decides whether they are gains or errors.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- Along a line of 1,000 nodes, a step forwards costs 5 and a step back gains 2.
CREATE TABLE lags WITH (autovacuum_enabled = off) AS
SELECT n AS source, n + 1 AS target, 5 AS cost, -2 AS signed_reverse_cost FROM generate_series(1, 999) n;
CREATE INDEX ON lags USING grsp (source, target, cost, signed_reverse_cost);
CREATE VIEW unsigned AS SELECT source, target, cost, signed_reverse_cost AS reverse_cost FROM lags;
\set questions 'SELECT route(e, 1, 3), route(e, 3, 1), paths(e, 2000) FROM unnest(''{lags, unsigned}''::text[]) e;'
:questions

-- The only negative weight is far away: in the log, in the base, and then deleted.
UPDATE lags SET signed_reverse_cost = 2;
REINDEX TABLE lags;
:questions
INSERT INTO lags VALUES (2000, 2001, -1, 3);
:questions
ANALYZE lags;
:questions
DELETE FROM lags WHERE source = 2000;
:questions

-- osm2pgrouting negates the cost of a closed way back.  Read as gains, these make many negative cycles.
CREATE TABLE ways AS
SELECT source, target, 1::float8 AS cost, CASE WHEN source % 3 = 1 THEN -2 ELSE 1 END::float8 AS reverse_cost
FROM grid(40) WHERE source < target;
CREATE INDEX ON ways USING grsp (source, target, cost, reverse_cost);
SELECT route('ways', 0, 1), route('SELECT source, target, cost, reverse_cost AS signed_reverse_cost FROM ways', 0, 1);

DROP SCHEMA indexed CASCADE;
