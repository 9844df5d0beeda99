-- Weights that are times or money, and ids that are enums, oids or whole floats.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
BEGIN;
SET LOCAL lc_monetary = 'C';
CREATE DOMAIN delay AS interval;

-- Seconds, and exact sums: 1:0 2:0.1<1 3:0.3<2.
SELECT tree(format($$VALUES (1, 2, %L::%s), (2, 3, %L)$$, a, type, b), 1), type
FROM (VALUES ('interval', '0.1s', '200ms'), ('delay', '1 day -23:59:59.9', '0.2s'),
             ('time', '00:00:00.1', '00:00:00.2'), ('money', '0.10', '0.20')) v (type, a, b);

-- An interval counts as extract(epoch) counts it.
SELECT bool_and(distance = extract(epoch FROM i)::float8)
FROM unnest('{1 year, 13 mons 2 days 00:00:03.000004, -25 mons 1 day, -1 microsecond, 60 years 1 mon}'::interval[]) i,
     grsp_paths(format('SELECT 1, 2, %L::interval', i), 1) WHERE node = 2;
-- 178,000,000 * 365.25 * 86400, which is beyond 64 bits of microseconds.
SELECT tree($$SELECT 1, 2, interval '178000000 years'$$, 1);

-- One microsecond or cent makes a cycle, at any size: 22N01.
SELECT tree($$VALUES (1, 2, interval '1000 years'), (2, 1, '-1000 years -1 microsecond')$$, 1),
       tree($$VALUES (1, 2, money '90000000000000000'), (2, 1, '-90000000000000000.01')$$, 1);

-- 1:0 2:2<3 3:5<1 4:3<2, through either overload.
SELECT tree(edges, 1), tree(edges, '1'::text)
FROM unnest('{oid, float8, real}'::text[]) type, format('SELECT source::%s, target::%1$s, weight FROM edges', type) edges;
SELECT tree('SELECT 4294967295::oid, 1e15::float8', 4294967295), tree('SELECT 1e15::float8, -0::real', 1e15::float8::text);

-- 42804, each.
SELECT tree(format('SELECT 1, %L::float8', id), 1) FROM unnest('{2.5, NaN, Infinity, 9223372036854775808}'::text[]) id;

-- An enum's ids are its labels, as text.
CREATE TYPE state AS ENUM ('new', 'open', 'done', 'lost', '{new}');
CREATE TYPE other AS ENUM ('new');
CREATE TABLE moves (source state, target state, cost int);
INSERT INTO moves VALUES ('new', 'open', 1), ('open', 'done', 2);
SELECT tree('moves', 'new'::text), tree('moves', '{open,done}'::text), tree('moves', '{new}'::text);
SELECT tree('moves', 'lost'::text);
ALTER TYPE state RENAME VALUE 'open' TO 'busy';
SELECT node, distance FROM grsp_route('moves', 'new', 'done');
-- 42804, each.
SELECT tree('moves', 'open'::text), tree('moves', 1), tree($$SELECT 'new'::state, 'new'::other$$, 'new'::text),
       tree($$SELECT 'new'::state, 1$$, 'new'::text);
INSERT INTO moves VALUES ('done', 'busy', -3);
SELECT * FROM grsp_paths('moves', 'new');
ROLLBACK;
