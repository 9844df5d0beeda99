-- The types of weights, and their arithmetic.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
BEGIN;
CREATE DOMAIN price AS numeric(6, 2);
SELECT count(*), tree(format('SELECT source, target, weight::%s FROM edges', type), 1)
FROM unnest('{int2, int4, int8, numeric, real, float8, price}'::text[]) type GROUP BY 2;
ROLLBACK;

-- Infinity is no edge, and a row of NULLs is skipped: 1:0 2:1<1.
SELECT tree(format($$VALUES (1, 2, 1::%s), (2, 3, 'Infinity'), (NULL, NULL, NULL)$$, type), 1)
FROM unnest('{numeric, real, float8}'::text[]) type;
SELECT tree('VALUES (1, 2), (NULL, NULL)', 1);

-- Any other NULL is 22004; NaN and -Infinity are 22023, reached or not.
SELECT tree('VALUES (1, 2, 1), ' || bad, 1), bad FROM unnest(ARRAY[
    '(NULL, 8, 1)', '(7, NULL, 1)', '(7, 8, NULL)', '(NULL, NULL, 1)', '(7, NULL, NULL)',
    $$(7, 8, 'NaN'::float8)$$, $$(7, 8, 'NaN'::real)$$, $$(7, 8, 'NaN'::numeric)$$,
    $$(7, 8, '-Infinity'::float8)$$, $$(7, 8, '-Infinity'::numeric)$$]) bad;
CREATE TEMP TABLE holes AS SELECT 7 AS source, 8 AS target, NULL::int AS "Cost";
SELECT * FROM grsp_paths('holes', 7);
SELECT * FROM grsp_paths($$SELECT 'a' AS u, NULL AS v$$, 'a');
SELECT * FROM grsp_paths($$SELECT 7 AS u, 8 AS v, 'NaN'::float8 AS w$$, 7);
SELECT * FROM grsp_paths($$SELECT 7 AS u, 8 AS v, '1' AS w$$, 7);
SELECT tree($$SELECT 7, 8, '1'$$, 7);

-- Every numeric is read as the server would round it, from a table or not.
CREATE TEMP TABLE numbers AS
SELECT row_number() OVER () AS target, 0 AS source, weight
FROM unnest(ARRAY[0, 1, 7, 9999, 10000, 12345678, 1e15 + 1, 9007199254740993,
                  123456789012345678901234567890123456789]) digits,
     unnest('{-300, -70, -22, -21, -10, -9, -5, -4, -3, -1, 0, 1, 4, 19, 36, 250}'::int[]) exponent,
     unnest('{-1, 1}'::int[]) sign,
     LATERAL (VALUES ((sign * digits || 'e' || exponent)::numeric),
                     (round((sign * digits || 'e' || exponent)::numeric, 400))) v (weight);
SELECT count(*), bool_and(distance = weight::float8)
FROM numbers JOIN grsp_paths('numbers', 0) ON node = target;
SELECT count(*), bool_and(distance = weight::float8)
FROM numbers, grsp_paths(format('SELECT 0, 1, %s::numeric', weight), 0) WHERE node = 1;

-- A numeric long enough to be compressed: 0.1111...
CREATE TEMP TABLE long_number AS SELECT 1 AS u, 2 AS v, ('0.' || repeat('1', 16000))::numeric AS w;
SELECT tree('long_number', 1), pg_column_size(w) < 1000 FROM long_number;

-- Sums are exact, and rounded once: 1, 0.3, 1e-09, then 2^64 - 2 and back to 1.
SELECT distance FROM unnest(ARRAY[
    '(1, 2, 9007199254740993), (2, 3, -9007199254740992)', '(1, 2, 0.1), (2, 3, 0.2)',
    '(1, 2, 1000000000), (2, 3, -999999999.999999999)',
    '(1, 2, 9223372036854775807), (2, 3, 9223372036854775807)',
    '(1, 2, 9223372036854775807), (2, 4, 9223372036854775807), (4, 5, -9223372036854775808), (5, 3, -9223372036854775805)'
    ]) edges, grsp_paths('VALUES ' || edges, 1) WHERE node = 3;

-- Either side of each bound: no error, then 22N01.
SELECT type, tree(format('VALUES (1, 2, 1::%s), (2, 1, %L)', type, harmless), 1),
             tree(format('VALUES (1, 2, 1::%s), (2, 1, %L)', type, negative), 1)
FROM (VALUES ('numeric', -1.00000000000019, -1.000000001), ('float8', -1.00000000000019, -1.0000000021),
             ('real', -1.0000001, -1.00021)) v (type, harmless, negative);

-- Rates that are each other's inverse make no cycle.
SELECT count(*) FROM grsp_paths(
    'SELECT a, b, -ln(b::numeric / a) FROM generate_series(1, 20) a, generate_series(1, 20) b', 1);

-- 22003, each; but a sum that is no distance may overflow.
SELECT tree(edges, 1) FROM unnest(ARRAY[
    'VALUES (1, 2, 1e308::float8), (2, 3, 1e308)', 'VALUES (1, 2, -1e308::float8), (2, 3, -1e308)',
    'VALUES (1, 2, 1e308), (2, 3, 1e308)', 'VALUES (1, 2, 1e400)',
    'VALUES (1, 2, 1e308::float8), (2, 3, 1e308), (1, 3, 1)']) edges;
SELECT * FROM grsp_paths('VALUES (1, 2, 1e308::float8), (2, 3, 1e308)', 1);
SELECT * FROM grsp_paths('SELECT 1, 2, -1e400 AS w', 1);

-- A numeric too small for float8 rounds to zero.
SELECT tree('VALUES (1, 2, 1e-400)', 1);
