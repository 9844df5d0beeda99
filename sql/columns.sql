-- How columns are found.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on

-- Every pair of endpoints, in any case and order: 30 of 1:0 2:5<1.
SELECT count(*), tree(format('SELECT 5 AS weight, 2 AS %I, 0 AS other, 1 AS %I',
                             upper(split_part(pair, '/', 2) || ending),
                             split_part(pair, '/', 1) || ending), 1)
FROM unnest('{source/target, src/dst, src/dest, src/tgt, source/destination, origin/destination,
              from/to, start/end, tail/head, u/v}'::text[]) pair,
     unnest('{"", _id, _node}'::text[]) ending
GROUP BY 2;

-- In each query, the weight that must be chosen is 5, or else 1 for none.
SELECT tree('SELECT ' || columns, 1), columns FROM unnest(ARRAY[
    '1 u, 2 v, 9 w, 8 distance, 7 length, 6 cost, 5 weight',
    '1 u, 2 v, 9 w, 8 distance, 7 length, 5 "COST"',
    '1 u, 2 v, 9 w, 8 distance, 5 length', '1 u, 2 v, 9 w, 5 distance', '1 u, 2 v, 5 w, 9 other',
    '1, 2, 5', '1 a, 2 a, 5 a', '5 minutes, 2 v, 1 u', '1 u, 2 v, 5 reverse_cost',
    '1, 2', '2 v, 1 u', '9 id, 1 u, 2 v', '1 u, 2 v, 9 edge_id', '''x'' id, 1 u, 2 v']) columns;

-- Never guess: 42703 if something is missing, 42702 if there are two.
SELECT tree('SELECT ' || columns, 1), columns FROM unnest(ARRAY[
    'FROM edges', '1', '1, 2, 3, 4', '9 id, 1 a, 2 b', '1 source_id, 2 target_node, 5 w, 0 x',
    '1 u, 2 v, 5 minutes, 6 hours', '9 id, 1 u, 2 v, 5 minutes',
    '1 u, 2 v, 3 src, 4 dst', '1 source, 2 target, 3 destination', '1 u, 2 v, 3 "U"',
    '1 u, 2 v, 3 w, 4 w', '1 u, 2 v, 3 id, 4 id']) columns;

-- A table is never read by position, nor is a spare column its weight.
CREATE TEMP TABLE unnamed (a int, b int, c int);
SELECT * FROM grsp_paths('unnamed', 1);
CREATE TEMP TABLE "Spare" ("from" int, "to" int, minutes int);
SELECT * FROM grsp_paths('"Spare"', 1);
SELECT * FROM grsp_paths('SELECT 1 u, 2 v, 3 src, 4 dst', 1);

-- Dropped columns are gone, and an added one has its default: 1, then 5.
INSERT INTO "Spare" VALUES (1, 2, 3);
ALTER TABLE "Spare" DROP minutes;
SELECT tree('"Spare"', 1);
ALTER TABLE "Spare" ADD cost int DEFAULT 5;
SELECT tree('"Spare"', 1);

-- Only the columns needed are computed.  The edge id is needed for a route.
CREATE TEMP VIEW mined AS SELECT 1 / (id - id) AS id, source, target, weight, 1 / (id - id) AS other FROM edges;
SELECT tree('mined', 1), sqlstate_of($$SELECT grsp_route('mined', 1, 4)$$);

-- The edge id: 9 wherever an integer column has it.
SELECT edge, columns FROM unnest(ARRAY[
    '9 id', '9::int2 edge_id', '9::int8 "ID"', '9 id, 8 edge_id', '''x'' id, 9 edge_id',
    'NULL::int id', '''x'' id', '9 other']) columns,
    grsp_route('SELECT 1 u, 2 v, 5 w, ' || columns, 1, 2) WHERE step = 1;

-- reverse_cost is the way back, with the same id; Infinity closes it.
CREATE TEMP TABLE ways (id int, source int, target int, cost int, reverse_cost float8);
INSERT INTO ways VALUES (21, 1, 2, 1, 10.5), (22, 2, 3, 2, 20), (23, 0, 1, 3, 'Infinity');
SELECT tree('ways', 1), tree('ways', 3), tree('ways', 3, 'in');
SELECT * FROM grsp_route('ways', 3, 1);
UPDATE ways SET reverse_cost = -1 WHERE id = 23;
SELECT * FROM grsp_paths('ways', 1);
SELECT tree('SELECT 1 u, 2 v, -1 AS cost, 1 reverse_cost', 1),
       tree('SELECT 1 u, 2 v, 1 AS cost, NULL::int reverse_cost', 1);
