-- grsp_range
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
SET client_min_messages = notice;

-- With 5 the way is the shortest path.  With less it is not, or there is none.
SELECT * FROM grsp_range('edges', 1, 5);
SELECT * FROM grsp_range('edges', 1, 4.5);
SELECT * FROM grsp_range('edges', 1, 5, target => 2);
SELECT count(*) FROM grsp_range('edges', 1, 4.5, target => 4);

-- The gain of 3 is cut to 1.5, to nothing, and not at all.
SELECT capacity, array_agg(charge) FROM unnest('{2.5, 1, NULL, Infinity}'::float8[]) capacity,
    grsp_range('edges', 3, 1, capacity) GROUP BY 1 ORDER BY 1;
SELECT array_agg(charge) FROM grsp_range('edges', 3, 'Infinity');
SELECT array_agg(charge) FROM grsp_range('edges', 3, 1e300, 1e300);

-- Every type of weight reaches node 3 with nothing left.  Decimals are exact on the way.
SELECT type, (SELECT array_agg(charge) FROM grsp_range(format(
    'SELECT u, v, w::%s FROM (VALUES (1, 2, ''0.1''), (2, 3, ''0.2''), (3, 4, ''0.01'')) e (u, v, w)', type), 1, 0.3))
FROM unnest('{numeric, interval, money, float8, real}'::text[]) type;

-- Every type of id with every type of weight gives the same answer.
SELECT value_of(format($$SELECT string_agg(concat_ws(':', right(node::text, 1), charge, edge, depth), ' ')
                         FROM grsp_range(%L, %s::%s, 5, 5.5, %s::%3$s)$$,
                       format('SELECT id, %s AS source, %s AS target, weight::%s FROM edges',
                              format(id, 'source'), format(id, 'target'), weight),
                       format(id, 1), overload, format(id, 4))), count(*)
FROM (VALUES ('%s::int2', 'bigint'), ('%s::int', 'text'), ('%s::numeric', 'bigint'), ('(''n'' || %s)', 'text'),
             ('lpad(%s::text, 32, ''0'')::uuid', 'uuid')) i (id, overload),
     unnest('{int2, int, bigint, "numeric(9, 3)", real, float8}'::text[]) weight
GROUP BY 1;

-- Nodes 8 and 9 are in no edge.
SELECT * FROM grsp_range('edges', 9, 7);
SELECT * FROM grsp_range('edges', 9, 7, target => 9);
SELECT * FROM grsp_range('edges', 9, 7, target => 8);
SELECT * FROM grsp_range('edges', 9, 7, target => 1);
SELECT * FROM grsp_range('edges', 1, 7, target => 9);
SELECT * FROM grsp_range('edges', 1, 0, target => 1);

SELECT count(*) FROM grsp_range(NULL, 1, 5);
SELECT count(*) FROM grsp_range('edges', NULL::bigint, 5);
SELECT count(*) FROM grsp_range('edges', 1, NULL, 5);

\set VERBOSITY sqlstate
SELECT * FROM grsp_range('edges', 1, -1);
SELECT * FROM grsp_range('edges', 1, 2, 1);
SELECT * FROM grsp_range('edges', 1, 'NaN');
SELECT * FROM grsp_range('edges', 1, 1, 'NaN');
SELECT * FROM grsp_range('VALUES (1, 2, -1e308::float8)', 1, 1e308);

-- The cycle at node 3 is out of range, and does not lead to node 2.
\set looped 'VALUES (1, 2, 1), (1, 3, 100), (3, 3, -1), (3, 4, 1)'
SELECT * FROM grsp_range(:'looped', 1, 5);
SELECT * FROM grsp_range(:'looped', 1, 5, target => 4);
SELECT node FROM grsp_range(:'looped', 1, 500, target => 2);

-- A gain that dwarfs the other weights does not hide the better way, by node 4, nor does an edge that is too steep.
SELECT type, string_agg(concat(node, ':', charge, '<' || parent), ' ' ORDER BY node)
FROM unnest('{float8, bigint}'::text[]) type,
     grsp_range(format('VALUES (1, 2, -1e17::%s), (2, 3, 5), (2, 4, 1), (4, 3, 1), (3, 5, 4)', type), 1, 1, 6) GROUP BY 1 ORDER BY 1;
SELECT node, charge FROM grsp_range('VALUES (1, 2, -1e17::float8), (2, 3, 5), (2, 4, 1), (4, 3, 1), (3, 5, 4)', 1, 1, 6, 3);
SELECT node, charge FROM grsp_range('VALUES (1, 9, 1e17::float8), (9, 2, -2e17), (1, 2, 0),
                                            (2, 3, 5), (2, 4, 1), (4, 3, 1), (3, 5, 4)', 1, 6) ORDER BY node;

-- Behind such a gain, a whole grid has the charges that exact weights give.
CREATE VIEW below_a_cliff AS SELECT source, target, 1 + (source * 31 + target * 17) % 9::bigint AS weight FROM grid(30)
UNION ALL VALUES (-1, 0, -1e17::bigint);
SELECT count(*) > 100, bool_and(rounded.charge IS NOT DISTINCT FROM exact.charge)
FROM grsp_range('SELECT source, target, weight::float8 FROM below_a_cliff', -1, 1, 90) rounded
FULL JOIN grsp_range('below_a_cliff', -1, 1, 90) exact USING (node);

-- On a hilly grid, the index gives the table's charges, under a filter too.
CREATE FUNCTION height(node int) RETURNS int LANGUAGE sql IMMUTABLE
AS 'SELECT abs(node % 100 % 4 - 2) * 2 + abs(node / 100 % 4 - 2)';
CREATE TABLE hills WITH (autovacuum_enabled = off) AS
SELECT source * 10000 + target AS id, source, target, 4 + greatest(5 * climb, 3 * climb) AS weight
FROM grid(100), LATERAL (SELECT height(target) - height(source)) c (climb);
CREATE INDEX ON hills USING grsp (source, target, weight);
CREATE VIEW open_hills AS SELECT * FROM hills WHERE id % 7 <> 0;

-- A range is right if each row follows from its parent's, and no edge improves on any.
CREATE FUNCTION is_right(edges text, charge float8, capacity float8) RETURNS text LANGUAGE sql
SET enable_nestloop = off AS $f$
    SELECT value_of(format($$WITH r AS MATERIALIZED (SELECT * FROM grsp_range(%1$L, 4872, %2$s, %3$s))
        SELECT (SELECT count(*) > 10 AND bool_and(r.charge >= 0 AND
                       (r.charge = least(p.charge - e.weight, %3$s) AND p.depth + 1 = r.depth) IS TRUE)
                FROM r LEFT JOIN r p ON p.node = r.parent
                LEFT JOIN %1$I e ON (e.id, e.source, e.target) = (r.edge, r.parent, r.node) WHERE r.node <> 4872)
           AND NOT EXISTS (SELECT FROM r JOIN %1$I e ON e.source = r.node LEFT JOIN r n ON n.node = e.target
                           WHERE least(r.charge - e.weight, %3$s) > coalesce(n.charge, -0.1))$$, edges, charge, capacity))
$f$;
CREATE FUNCTION searches(call text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) SELECT * FROM ' || call INTO plan;
    RETURN format('%s searches, %s copies', plan #>> '{0, Plan, Index Searches}', plan #>> '{0, Plan, Index Copies}');
END $$;
SELECT edges, charge, is_right(edges, charge, capacity),
       searches(format('grsp_range(%L, 4872, %s, %s)', edges, charge, capacity)),
       ask(format('SELECT md5(array_agg((node, charge) ORDER BY node)::text) FROM grsp_range(%L, 4872, %s, %s)',
                  edges, charge, capacity)) ~ '^(index|copy): \w{32}$'
FROM unnest('{hills, open_hills}'::text[]) edges, (VALUES (12, 14), (15.5, 16), (3000, 3000)) b (charge, capacity);

-- So does the way to each target, whether or not the limits bind on its shortest path.
SELECT capacity, count(*), count(*) FILTER (WHERE answer = 'index: ' || coalesce(r.charge::text, 'none'))
FROM unnest('{15, 900}'::int[]) capacity CROSS JOIN generate_series(4866, 4878) target
CROSS JOIN ask(format('SELECT charge FROM grsp_range(''hills'', 4872, 15, %s, %s) WHERE node = %2$s', capacity, target)) answer
LEFT JOIN grsp_range('hills', 4872, 15, capacity) r ON node = target
GROUP BY 1 ORDER BY 1;

-- A shortest path is enough, unless its first descent fills the battery.
SELECT searches($$grsp_range('hills', 4872, 15, 900, 4874)$$), searches($$grsp_range('hills', 4872, 15, 15, 4874)$$);

-- A small range is a search of the index, which needs little memory.  The whole map needs more.
SET grsp.max_memory = '1MB';
SELECT count(*) > 10 FROM grsp_range('hills', 4872, 12, 14);
SELECT count(*) FROM grsp_range('hills', 4872, 3000, 3000);
RESET grsp.max_memory;

BEGIN;
SET LOCAL statement_timeout = 200;
SELECT count(*) FROM generate_series(1, 100000) i, grsp_range('hills', 4872, 3000 + i, 3000 + i);
ROLLBACK;
