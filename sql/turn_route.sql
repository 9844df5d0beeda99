-- grsp_turn_route
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
SET client_min_messages = notice;

-- A route as node:distance/edge.
CREATE FUNCTION turn_route(edges text, turns text, source anyelement, target anyelement, direction text DEFAULT 'out',
                           u_turn_cost float8 DEFAULT 'Infinity') RETURNS text LANGUAGE sql STABLE AS $$
    SELECT value_of(format($q$SELECT string_agg(concat(node, ':', distance, '/' || edge), ' ' ORDER BY step)
                              FROM grsp_turn_route(%L, %L, %L::%s, %L::%4$s, %6$L, %7$L)$q$,
                           edges, turns, source, pg_typeof(source), target, direction, u_turn_cost))
$$;

-- The shortest route from 1 to 4 takes the edges 12, 13 and 14.  The other, 11 and 14, is longer by 2.
CREATE TABLE bans (path) AS VALUES ('{13, 14}'::bigint[]);
SELECT * FROM grsp_turn_route('edges', 'bans', 1, 4);
SELECT * FROM grsp_turn_route('edges', 'VALUES (ARRAY[12, 13], 0.5), (ARRAY[12, 13, 14], 1), (ARRAY[13, 14], 0.25)', 1, 4);
SELECT * FROM grsp_turn_route('edges', 'VALUES (ARRAY[12, 13], 0.5), (ARRAY[12, 13, 14], 1), (ARRAY[13, 14], 0.25)', 4, 1, 'in');
SELECT turns, turn_route('edges', turns, 1, 4) FROM unnest(ARRAY[NULL, 'TABLE bans LIMIT 0', 'SELECT ARRAY[14, 13]',
    'SELECT ARRAY[12, 13, 99]', 'SELECT ARRAY[12, 13, 14]::int2[]', 'VALUES (ARRAY[13, 14]), (ARRAY[11, 14])',
    'SELECT ARRAY[12, 13], NULL::int', $$SELECT ARRAY[12, 13], 'Infinity'::float8$$, 'SELECT ARRAY[12, 13], 3',
    'SELECT ARRAY[12, 13], 0.75 FROM generate_series(1, 2)', 'SELECT 1 AS "Cost", ARRAY[12, 13] AS "PATH", 5 AS other',
    'SELECT 1 AS id, ARRAY[12, 13] AS path', $$SELECT ARRAY[12, 13], interval '1.5 s';$$]) turns;

-- Node 2 is a crossing, with a dead end 5 and a block 2, 6, 7.  The turn from street 1 into street 2 is banned.
CREATE TABLE streets (id, source, target, cost, reverse_cost) AS
VALUES (1, 1, 2, 1, 1), (2, 2, 3, 1, 1), (3, 2, 5, 1, 1), (4, 2, 6, 2, 9), (5, 6, 7, 2, 9), (6, 7, 2, 2, 9);
SELECT u_turn_cost, turn_route('streets', 'SELECT ARRAY[1, 2]', 1, 3, 'out', u_turn_cost),
       turn_route('streets', 'SELECT ARRAY[1, 2]', 3, 1, 'in', u_turn_cost)
FROM unnest('{Infinity, NULL, 5, 0.5, 0}'::float8[]) u_turn_cost;
SELECT turn_route('streets', 'SELECT ARRAY[1, 2]', 3, 1), turn_route('streets', 'VALUES (ARRAY[1, 2]), (ARRAY[3, 3])', 1, 3, 'both', 2.5) ~ '3:8/2$';

-- A walk pays each time that it takes a sequence.  Edges may share an id, or have none.
SELECT turn_route('SELECT nullif(7, i) AS id, i AS source, i + 1 AS target FROM generate_series(4, 9) i', 'SELECT ARRAY[7, 7], 10', 4, 10);

-- Every type of id with every type of weight gives the same answer.
SELECT value_of(format($$SELECT string_agg(concat_ws(':', right(node::text, 1), distance, edge), ' ')
                         FROM grsp_turn_route(%L, 'SELECT ARRAY[13, 14], 0.5', %s::%s, %s::%3$s)$$,
                       format('SELECT id, %s AS source, %s AS target, weight::%s FROM edges',
                              format(id, 'source'), format(id, 'target'), weight),
                       format(id, 1), overload, format(id, 4))), count(*)
FROM (VALUES ('%s::int2', 'bigint'), ('%s::int', 'text'), ('%s::numeric', 'bigint'), ('(''n'' || %s)', 'text'),
             ('lpad(%s::text, 32, ''0'')::uuid', 'uuid')) i (id, overload),
     unnest('{int2, int, bigint, "numeric(9, 3)", real, float8}'::text[]) weight
GROUP BY 1;

-- Decimal costs keep exact weights exact, and any other cost is added in floating point.
SELECT turn_route('SELECT i AS id, i AS source, i + 1 AS target, 0.1 AS cost FROM generate_series(1, 2) i',
                  format('SELECT ARRAY[1, 2], unnest(%L::float8[])', costs), 1, 3)
FROM unnest('{"{0.1}", "{0.1, 0.2}", "{1e-12}", "{1e308, 1e308}"}'::text[]) costs;

-- Nodes 8 and 9 are in no edge.
SELECT * FROM grsp_turn_route('edges', 'bans', 9, 9);
SELECT * FROM grsp_turn_route('edges', 'bans', 9, 8);
SELECT * FROM grsp_turn_route('edges', 'bans', 1, 1);
SELECT turn_route('edges', 'bans', 4, 1), turn_route(NULL, 'bans', 1, 4), turn_route('edges', 'bans', NULL, 4),
       turn_route('edges', 'bans', 1, NULL), turn_route('TABLE edges LIMIT 0', 'bans', 1, 4);

-- A negative cycle on the way is an error even if a ban breaks it, and one off the way is none.
SELECT turn_route('TABLE edges UNION ALL VALUES (15, 2, 1, -9)', 'VALUES (ARRAY[11, 15]), (ARRAY[13, 15])', 1, 4),
       turn_route('TABLE edges UNION ALL VALUES (15, 2, 5, 1), (16, 5, 5, -1)', 'bans', 1, 4);

SELECT * FROM grsp_turn_route('SELECT source, target, weight FROM edges', NULL, 1, 4);
SELECT * FROM grsp_turn_route('edges', 'streets', 1, 4);
SELECT * FROM grsp_turn_route('edges', 'SELECT ARRAY[12, NULL] AS path', 1, 4);
SELECT * FROM grsp_turn_route('edges', 'SELECT ARRAY[12, 13] AS path, -1 AS cost', 1, 4);
SELECT * FROM grsp_turn_route('edges', 'DELETE FROM bans RETURNING path', 1, 4);
SELECT turns, turn_route('edges', turns, 1, 4) FROM unnest(ARRAY['SELECT NULL::int[]', 'SELECT ARRAY[12]',
    $$SELECT '{}'::int[]$$, 'SELECT ARRAY[[12, 13], [13, 14]]', $$SELECT ARRAY[12, 13], 'NaN'::numeric$$,
    'SELECT 12, 13', 'SELECT ARRAY[1.5, 2]', 'SELECT ARRAY[12, 13], true', 'SELECT path, path FROM bans', 'SELECT FROM bans',
    'SELECT 1 AS cost', '', 'missing', 'TABLE bans; TABLE bans', 'TABLE bans FOR UPDATE',
    'WITH gone AS (DELETE FROM bans RETURNING path) TABLE gone']) turns;
SELECT turn_route('edges', 'bans', 1, 4, 'out', -1), turn_route('edges', 'bans', 1, 4, 'out', 'NaN');

-- The turns are read with the caller's rights, and only the two columns are.
CREATE DOMAIN edge_list AS int[];
CREATE TABLE "Odd; Turns" (secret text, "Path" edge_list, cost numeric);
INSERT INTO "Odd; Turns" VALUES ('a', '{12, 13}', 1), ('b', '{13, 14}', 0.5);
CREATE ROLE regress_turner;
GRANT SELECT ON public.edges TO regress_turner;
SET ROLE regress_turner;
SELECT turn_route('edges', '"Odd; Turns"', 1, 4);
RESET ROLE;
GRANT SELECT ("Path", cost) ON "Odd; Turns" TO regress_turner;
CREATE POLICY dear ON "Odd; Turns" USING (cost >= 1);
ALTER TABLE "Odd; Turns" ENABLE ROW LEVEL SECURITY;

-- The calls of a statement share the turns, unless something that they depend on changes.
SELECT role, distance FROM unnest('{none, regress_turner, none}'::text[]) role,
    grsp_turn_route('edges', '"Odd; Turns"' || left(set_config('role', role, true), 0), 1, 4) WHERE node = 4;
DROP OWNED BY regress_turner;
DROP ROLE regress_turner;
BEGIN;
SELECT pg_stat_get_xact_numscans('bans'::regclass) AS before \gset
SELECT count(*) FROM generate_series(1, 4) target, grsp_turn_route('edges', 'bans', 1, target);
SELECT pg_stat_get_xact_numscans('bans'::regclass) - :before;
COMMIT;
SELECT count(DISTINCT distance) FROM generate_series(1, 3) i,
    grsp_turn_route('edges', 'SELECT ARRAY[13, 14], random()', 1, 4 + 0 * i) WHERE node = 4;

-- They are read in the statement's snapshot, which does not see the statement's own writes.
WITH lifted AS (DELETE FROM bans RETURNING 1)
SELECT distance FROM lifted, grsp_turn_route('edges', 'bans', 1, 3 + lifted."?column?") WHERE node = 4;
SELECT turn_route('edges', 'bans', 1, 4);

-- On a hilly strip and a hilly grid, a route is as short as one in the graph whose nodes are the edges.
CREATE TABLE hills WITH (autovacuum_enabled = off) AS
SELECT source * 10000::bigint + target AS id, source, target,
       1 + (source * 31 + target * 17) % 9 + target * 7 % 13 - source * 7 % 13 AS weight FROM grid(100);
CREATE TABLE strip WITH (autovacuum_enabled = off) AS
SELECT i * 10::bigint + d AS id, i AS source, i + d AS target, 5 + i % 3 + (i + d) % 10 - i % 10 AS weight
FROM generate_series(3, 5000) i, unnest('{-2, -1, 1, 2}'::int[]) d;
CREATE INDEX ON hills USING grsp (source, target, weight);
CREATE INDEX ON strip USING grsp (source, target, weight);
CREATE VIEW open_strip AS SELECT * FROM strip WHERE id % 97 <> 0;
CREATE FUNCTION compare(edges text, source int, targets int[], OUT routes bigint, OUT detours bigint, OUT searched bigint, OUT agree bigint)
LANGUAGE plpgsql SET client_min_messages = warning AS $$
BEGIN
    EXECUTE format('CREATE TABLE pairs AS SELECT a.id AS a, b.id AS b, b.weight, hashint8(a.id * 31 + b.id) & 7 AS kind
                    FROM %1$I a JOIN %1$I b ON b.source = a.target AND b.target <> a.source', edges);
    CREATE TABLE turns AS SELECT ARRAY[a, b] AS path, nullif(kind, 0) AS cost FROM pairs WHERE kind < 2;
    EXECUTE format('CREATE TABLE line_graph AS
                    SELECT a AS source, b AS target, weight + (kind = 1)::int AS weight FROM pairs WHERE kind > 0
                    UNION ALL SELECT -1, id, weight FROM %1$I WHERE source = %2$s
                    UNION ALL SELECT id, -10 - target, 0 FROM %1$I', edges, source);
    SELECT count(*), count(*) FILTER (WHERE truth.distance > plain.distance),
           count(*) FILTER (WHERE use_of_index(query) = 'index'),
           count(*) FILTER (WHERE ask(query) ~ (': ' || truth.distance || '$') AND ask(query) !~ 'BUT')
    INTO routes, detours, searched, agree
    FROM unnest(targets) goal JOIN grsp_paths('line_graph', -1) truth ON truth.node = -10 - goal
    JOIN grsp_paths(edges, source) plain ON plain.node = goal,
    format('SELECT sum(weight) FROM grsp_turn_route(%L, ''turns'', %s, %s)', edges, source, goal) query;
    DROP TABLE pairs, turns, line_graph;
END $$;
SELECT * FROM compare('hills', 4872, '{4672, 4771, 4773, 4774, 4870, 4874, 4971, 4973, 4974, 5072}');
SELECT * FROM compare('strip', 2000, '{1950, 1990, 2003, 2020, 2060}');
SELECT * FROM compare('open_strip', 2000, '{1950, 1990, 2003, 2020, 2060}');

-- Only the bans cut this target off.
CREATE TABLE walls AS SELECT ARRAY[a.id, b.id] AS path FROM hills a JOIN hills b ON b.source = a.target WHERE a.source = 4872;
SELECT ask($$SELECT count(*) FROM grsp_turn_route('hills', 'walls', 4872, 4875)$$),
       ask($$SELECT count(*) FROM grsp_turn_route('hills', 'walls', 4875, 4872, 'in')$$);

\set VERBOSITY terse
SET grsp.max_memory = '1MB';
SELECT count(*) FROM grsp_turn_route('edges', 'SELECT ARRAY[generate_series(1, 1e15::bigint), 0]', 1, 4);
RESET grsp.max_memory;

-- Each of 100,000 steps ends 100,000 turns.
BEGIN;
SET LOCAL statement_timeout = 300;
SELECT count(*) FROM grsp_turn_route('SELECT 1 AS id, i AS source, i + 1 AS target FROM generate_series(1, 100000) i',
                                     'SELECT ARRAY[1, 1], 1 FROM generate_series(1, 100000)', 1, 100001);
ROLLBACK;
