-- The types of ids.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
BEGIN;
CREATE DOMAIN positive AS int CHECK (VALUE > 0);
CREATE DOMAIN small_positive AS positive;
CREATE DOMAIN code AS varchar(8);

-- Any two integer types, through either overload: 25 of the same.
WITH types AS (SELECT unnest('{int2, int4, int8, numeric(9\,2), small_positive}'::text[]) AS t)
SELECT count(*), tree(edges, 1), tree(edges, '1'::text)
FROM types a, types b, format('SELECT source::%s, target::%s, weight FROM edges', a.t, b.t) edges
GROUP BY 2, 3;

-- Any two string types: 16 of the same.
WITH types AS (SELECT unnest('{text, varchar, char(4), code}'::text[]) AS t)
SELECT count(*), tree(format('SELECT chr(96 + source)::%s u, chr(96 + target)::%s v, weight FROM edges',
                             a.t, b.t), 'a'::text)
FROM types a, types b GROUP BY 2;
ROLLBACK;

-- Two ids are one node just when = says so: 16 of true.
WITH types AS (SELECT unnest('{text, varchar, char(4), bpchar}'::text[]) AS t)
SELECT count(*), (tree(edges, 'a'::text) LIKE '%c:2%') = equal
FROM types a, types b,
     format($$SELECT u::%s, v::%s FROM (VALUES ('a', 'b '), ('b', 'c')) e (u, v)$$, a.t, b.t) edges,
     LATERAL (SELECT state = 'no error' AS equal FROM sqlstate_of(
         format($$SELECT 1 / ('b'::%s = 'b '::%s)::int$$, a.t, b.t)) state) e
GROUP BY 2;
SELECT tree($$SELECT 'a'::char(3), 'b'::char(3)$$, 'a  '::text);
SELECT tree($$VALUES ('a', 'A'), ('A', ''), ('', 'é'), ('é', 'a ')$$, 'a'::text);

-- The ends of bigint, near each other and far.
SELECT tree('VALUES (9223372036854775807, -9223372036854775808)', 9223372036854775807);
SELECT tree('VALUES (9223372036854775807, 0), (0, -9223372036854775808)', 9223372036854775807);
SELECT tree('VALUES (9223372036854775807.0, -9223372036854775808.0), (-9223372036854775808, 1e8)',
            9223372036854775807);

-- A whole numeric as text: 1:0 2:1<1, then 42804.
SELECT tree('SELECT 1.00, 2.00', 1.00::text), tree('SELECT 1.00, 2.00', 1.01::text);

-- A few ids in a wide range take no more memory than they do in a narrow one.
SELECT max(memory_bytes) < 1.2 * min(memory_bytes)
FROM unnest('{1, 190}'::int[]) gap,
     grsp_explain(format('SELECT i %% 1000 * %s, 0 FROM generate_series(1, 100000) i', gap), 0);

-- A gap in a range of ids is no node, and a dead end is one.
SELECT tree('VALUES (1, 2), (2, 4), (1, 4)', 3);
SELECT tree('VALUES (1, 2), (2, 4), (1, 4)', 4);

CREATE TEMP VIEW uuids AS
SELECT repeat(source::text, 32)::uuid AS source, repeat(target::text, 32)::uuid AS target, weight FROM edges;
SELECT *, pg_typeof(node) FROM grsp_paths('uuids', repeat('3', 32)::uuid) ORDER BY node;
SELECT *, pg_typeof(node) FROM grsp_paths('uuids', '22222222222222222222222222222222') ORDER BY node;

-- Long ids, stored plain, compressed and out of line, are the same nodes.
CREATE TEMP TABLE long_ids (source text, target text);
ALTER TABLE long_ids ALTER target SET STORAGE EXTERNAL;
INSERT INTO long_ids SELECT repeat('x', (3 ^ i)::int), repeat('x', (3 ^ (i + 1))::int) FROM generate_series(0, 10) i;
SELECT count(*), bool_and(node = repeat('x', (3 ^ distance)::int)) FROM grsp_paths('long_ids', 'x');
SELECT count(*) FROM long_ids, grsp_paths('long_ids', target);  -- 11 + 10 + ... + 1

-- 42804, each.
SELECT tree(edges, 1), edges FROM unnest(ARRAY[
    'SELECT 1::float8, 2.5::float8', 'SELECT 1, true', 'SELECT 1, ''2''', 'SELECT ''1'', ''2''', 'uuids',
    'SELECT 1, 2.5', 'SELECT 1, 9223372036854775808', 'SELECT 1, 1e100', 'SELECT 1, ''NaN''::numeric']) edges;
SELECT tree('edges', 'x'::text), tree('edges', '99999999999999999999'::text), tree('uuids', '1'::text),
       tree('edges', gen_random_uuid());
SELECT * FROM grsp_paths('SELECT true AS u, 2 AS v', 1);
SELECT * FROM grsp_paths($$SELECT 1 AS u, '2' AS v$$, 1);
SELECT * FROM grsp_paths('SELECT 1 AS u, 2.5 AS v', 1);
SELECT * FROM grsp_paths('uuids', 1);
SELECT * FROM grsp_route('edges', '{1,2}', '4');
