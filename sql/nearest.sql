-- grsp_nearest
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/ladder.sql
\set ECHO all
SET client_min_messages = notice;

-- From node 1 the distances are 1:0 2:2 4:3 3:5, and from node 3 they are 2:-3 4:-2 3:0.
SELECT * FROM grsp_nearest('edges', ARRAY[1, 3], ARRAY[2, 3, 4], 2);
SELECT * FROM grsp_nearest('edges', ARRAY[1, 3], NULL, 1);
SELECT * FROM grsp_nearest('edges', ARRAY[1, 1, NULL], ARRAY[4, 3, 4, NULL, 1], max_distance => 3);
SELECT * FROM grsp_nearest('edges', ARRAY[1, 3], NULL, 9, max_distance => -2);
SELECT * FROM grsp_nearest('edges', ARRAY[4], ARRAY[1, 2, 3], 2, 'IN');
SELECT * FROM grsp_nearest('edges', '{1}', '{3,4}', 1);
SELECT * FROM grsp_nearest('SELECT source, target, abs(weight) FROM edges', '4', NULL, 3, 'both');
SELECT grsp_nearest('edges', ARRAY[1], NULL, 2);

-- Every type of id with every type of weight gives the same answer.
SELECT value_of(format($$SELECT string_agg(concat_ws(':', right(target::text, 1), distance, rank), ' ')
                         FROM grsp_nearest(%L, ARRAY[%s]::%s[], NULL, 3)$$,
                       format('SELECT %s AS source, %s AS target, weight::%s FROM edges',
                              format(id, 'source'), format(id, 'target'), weight), format(id, 1), overload)), count(*)
FROM (VALUES ('%s::int2', 'bigint'), ('%s::int', 'text'), ('%s::numeric', 'bigint'), ('(''n'' || %s)', 'text'),
             ('lpad(%s::text, 32, ''0'')::uuid', 'uuid')) i (id, overload),
     unnest('{int2, int, bigint, "numeric(9, 3)", real, float8}'::text[]) weight
GROUP BY 1;

-- The limit forgives rounding, also where weights cancel.  Sums beyond 2^53 are exact.
SELECT type, array_agg(target ORDER BY rank) FROM unnest('{numeric, interval, float8, real}'::text[]) type,
    grsp_nearest(format('SELECT u, v, w::%s FROM (VALUES (1, 2, ''0.1''), (2, 3, ''0.2''), (3, 4, ''0.01'')) e (u, v, w)', type),
                 ARRAY[1], NULL, max_distance => 0.3) GROUP BY 1 ORDER BY 1;
SELECT target FROM grsp_nearest('VALUES (1, 2, 0.1::float8), (2, 3, 0.2), (3, 4, -0.3)', ARRAY[1], ARRAY[2, 3, 4], max_distance => 0);
SELECT * FROM grsp_nearest('VALUES (1, 2, 4611686018427387907), (2, 3, -4611686018427387904), (1, 4, 4), (1, 5, 2)',
                           ARRAY[1], ARRAY[3, 4, 5], 2);

-- Nodes 8 and 9 are in no edge.
SELECT * FROM grsp_nearest('edges', ARRAY[9, 8, 1], ARRAY[9, 4], 2);
SELECT * FROM grsp_nearest('edges', ARRAY[9], NULL, 2);
SELECT * FROM grsp_nearest('edges', ARRAY[9], NULL, max_distance => -1);
SELECT * FROM grsp_nearest('edges', ARRAY[1], ARRAY[9], 2);
SELECT count(*) FROM grsp_nearest(NULL, ARRAY[1], NULL, 1);
SELECT count(*) FROM grsp_nearest('edges', NULL::bigint[], NULL, 1);
SELECT count(*) FROM grsp_nearest('edges', '{}'::bigint[], NULL, 1);
SELECT count(*) FROM grsp_nearest('edges', ARRAY[1], '{}', 1);

\set VERBOSITY sqlstate
SELECT * FROM grsp_nearest('edges', ARRAY[1], NULL);
SELECT * FROM grsp_nearest('edges', ARRAY[1], NULL, 0);
SELECT * FROM grsp_nearest('edges', ARRAY[1], NULL, max_distance => 'NaN');
SELECT * FROM grsp_nearest('VALUES (1, 2, 1), (1, 3, 1e308::float8), (3, 4, 1e308)', ARRAY[1], NULL, 1);

-- The cycle at node 3 is an error if it leads to a target, however far that is.
\set looped 'VALUES (1, 2, 1), (1, 3, 100), (3, 3, -1), (3, 4, 1)'
SELECT * FROM grsp_nearest(:'looped', ARRAY[1], ARRAY[2, 4], 1);
SELECT * FROM grsp_nearest(:'looped', ARRAY[1], NULL, 1);
SELECT * FROM grsp_nearest(:'looped', ARRAY[1], ARRAY[2], 1);
SELECT * FROM grsp_nearest(:'looped', ARRAY[2], NULL, 1);
SET grsp.algorithm = dijkstra;
SELECT * FROM grsp_nearest('edges', ARRAY[1], NULL, 1);
RESET grsp.algorithm;

-- On a hilly grid, the rows are those that a sort of grsp_distances gives without the index.
CREATE TABLE hills WITH (autovacuum_enabled = off) AS
SELECT source * 10000 + target AS id, source, target,
       1 + (source * 31 + target * 17) % 9 + target * 7 % 13 - source * 7 % 13 AS weight FROM grid(100);
CREATE INDEX ON hills USING grsp (source, target, weight);
CREATE VIEW open_hills AS SELECT * FROM hills WHERE id % 7 <> 0;
CREATE FUNCTION every_nth(n int) RETURNS bigint[] LANGUAGE sql IMMUTABLE STRICT
AS 'SELECT array_agg(i * 7919 % 10000) FROM generate_series(1, 10000 / n) i';
CREATE FUNCTION by_sorting(edges text, sources bigint[], targets bigint[], k int, direction text, max_distance float8)
RETURNS text LANGUAGE sql SET grsp.enable_index = off AS $$
    SELECT md5(array_agg((source, rank, distance) ORDER BY source, rank)::text)
    FROM (SELECT *, row_number() OVER (PARTITION BY source ORDER BY distance) AS rank
          FROM grsp_distances(edges, sources, targets, direction)) d
    WHERE rank <= coalesce(k, rank) AND distance <= coalesce(max_distance, distance)
$$;
CREATE FUNCTION compare(edges text, sources bigint[], targets bigint[], k int, direction text DEFAULT 'out',
                        max_distance float8 DEFAULT NULL) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    call text := format('grsp_nearest(%L, %L::bigint[], %L, %L, %L, %L)', edges, sources, targets, k, direction, max_distance);
    answer text := ask('SELECT md5(array_agg((source, rank, distance) ORDER BY source, rank)::text) FROM ' || call);
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) SELECT * FROM ' || call INTO plan;
    RETURN format('%s searches, %s', coalesce(plan #>> '{0, Plan, Index Searches}', '0'),
                  answer ~ (': ' || by_sorting(edges, sources, targets, k, direction, max_distance) || '$'));
END $$;
SELECT edges, direction, compare(edges, '{4872}', every_nth(50), 1, direction), compare(edges, '{4872, 17}', NULL, 5, direction),
       compare(edges, '{4872}', NULL, NULL, direction, 12), compare(edges, '{4872}', every_nth(50), 100, direction, 40)
FROM unnest('{hills, open_hills}'::text[]) edges, unnest('{out, in}'::text[]) direction;
-- Node 4873 is in no open edge, and nor is any of the many targets from 10000 on.
SET client_min_messages = warning;
SELECT ask($$SELECT string_agg(source || ':' || target, ' ' ORDER BY source)
             FROM grsp_nearest('SELECT * FROM hills WHERE 4873 NOT IN (source, target)', ARRAY[4872, 4873],
                               ARRAY[4873, 4874] || ARRAY(SELECT generate_series(10000, 11000)), 1)$$);
UPDATE hills SET weight = weight + 3 WHERE id % 97 = 0;
SELECT compare('hills', '{4872}', every_nth(50), 1), compare('hills', '{4872}', NULL, 20);

-- These reach much of the grid, so that searches and a matrix share the sources.
SELECT compare('hills', every_nth(200), every_nth(40), 200), compare('hills', every_nth(10), '{1, 5000, 9999}', 2),
       compare('SELECT source, target, weight / 8::float8 FROM hills', every_nth(500), NULL, 5000, 'in', 30);

-- The calls of a statement share what makes negative weights searchable, whatever their targets.
SELECT count(*), count(*) FILTER (WHERE n.distance = (SELECT min(distance) FROM grsp_distances('open_hills', ARRAY[i], targets)))
FROM generate_series(1000, 9000, 500) i, LATERAL (SELECT ARRAY[i - 303, i + 405, i + 7]) t (targets),
     grsp_nearest('TABLE open_hills OFFSET 0', ARRAY[i], targets, 1) n;

-- The ladder's index has a hierarchy, which gives the distances to a few far targets.
VACUUM ladder;
SELECT compare('ladder', '{1500}', '{900, 1000, 2100, 2200}', 2), compare('ladder', '{1500}', '{900, 1000, 2100, 2200}', 1, 'in');

-- A search of the index needs little memory, and the whole grid needs more.
SET grsp.max_memory = '1MB';
SELECT count(*) FROM grsp_nearest('hills', ARRAY[4872], NULL, 5);
SELECT count(*) FROM grsp_nearest('hills', ARRAY[4872], NULL, 10000);
RESET grsp.max_memory;

BEGIN;
SET LOCAL statement_timeout = 100;
SELECT count(*) FROM grsp_nearest('hills', every_nth(1), NULL, 9000);
ROLLBACK;
