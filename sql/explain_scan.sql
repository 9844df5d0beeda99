-- What EXPLAIN shows of a call in FROM.
\pset format unaligned
\pset tuples_only on

-- The plan, without what depends on the machine or on PostgreSQL's version.
CREATE FUNCTION pg_temp.plan(query text, options text DEFAULT 'TIMING OFF') RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    line text;
BEGIN
    FOR line IN EXECUTE format('EXPLAIN (ANALYZE, COSTS OFF, SUMMARY OFF, BUFFERS OFF, %s) %s', options, query) LOOP
        line := regexp_replace(line, ' \(actual .*\)', '');
        RETURN NEXT regexp_replace(line, '(Time|Usage|Scanned in Index): [0-9.]+', '\1: N');
    END LOOP;
END $$;
CREATE FUNCTION pg_temp.document(query text, format text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE format('EXPLAIN (ANALYZE, FORMAT %s) %s', format, query) INTO plan;
    RETURN plan;
END $$;

-- A chain of 20,001 nodes.  Dijkstra's method scans each node that it reaches once.
CREATE TABLE chain AS SELECT i AS source, i + 1 AS target, 1 AS weight FROM generate_series(1, 20000) i;
ANALYZE chain;
SET grsp.algorithm = dijkstra;

EXPLAIN (COSTS OFF) SELECT * FROM grsp_paths('chain', 1) WHERE distance < 5;
EXPLAIN (COSTS OFF, VERBOSE) SELECT p.node FROM chain c, grsp_paths('chain', c.source) p;
SELECT pg_temp.plan($$SELECT * FROM grsp_paths('chain', 1) WHERE distance < 5$$, 'TIMING ON');
SELECT pg_temp.plan($$SELECT * FROM grsp_paths('chain', 1) LIMIT 0$$);

-- Loops add up, and share one read: 3 + 2 + 1 nodes.
SELECT pg_temp.plan($$SELECT * FROM generate_series(19999, 20001) i, grsp_paths('chain', i)$$);

-- Only the first source is solved, with 11 nodes; then both, with 11 + 101.
SELECT pg_temp.plan($$SELECT * FROM grsp_distances('chain', ARRAY[19991, 19901]) LIMIT 11$$);
SELECT pg_temp.plan($$SELECT * FROM grsp_distances('chain', ARRAY[19991, 19901])$$);

-- The methods that are not the solver's.  The tree has 4 nodes.
SELECT pg_temp.plan($$SELECT * FROM grsp_tree('chain', 1, max_distance => 3)$$);
RESET grsp.algorithm;
SELECT * FROM pg_temp.plan($$SELECT * FROM grsp_routes('edges', 1, 4, 2), grsp_negative_cycles('edges', 3)$$) line
WHERE line ~ 'Methods';
SET grsp.algorithm = dijkstra;

-- The other formats have the same properties, and those that are zero too.
\set call 'SELECT * FROM grsp_paths(''chain'', 1)'
SELECT key, CASE WHEN key ~ 'Time|Usage' THEN to_jsonb(value::float8 > 0) ELSE value END
FROM jsonb_each(pg_temp.document(:'call', 'JSON')::jsonb -> 0 -> 'Plan')
WHERE key ~ '^(Node Type|Custom|Index|Table|Methods|Nodes|Load|Solve|Peak)' ORDER BY key COLLATE "C";
SELECT pg_temp.document(:'call', 'XML') ~ '<Table-Reads>1</Table-Reads>.*<Methods>\s*<Item>dijkstra</Item>',
       pg_temp.document(:'call', 'YAML') ~ 'Table Reads: 1\n.*Methods: *\n *- "dijkstra"';

-- A search of an index, a copy of it, and a read of the table in spite of it.
CREATE INDEX "Chain" ON chain USING grsp (source, target, weight);
SELECT * FROM pg_temp.plan($$SELECT * FROM grsp_route('chain', 100, 103)$$) line WHERE line !~ 'Scanned:';
SELECT * FROM pg_temp.plan(:'call') line WHERE line !~ 'in Index';
SET grsp.enable_index = off;
SELECT pg_temp.plan(:'call');
RESET grsp.enable_index;

-- Where an index has rows that the user may not read, no figure depends on them.
BEGIN;
CREATE ROLE regress_grsp_explainer;
CREATE VIEW chain_view AS TABLE chain;
GRANT SELECT ON chain_view TO regress_grsp_explainer;
SET LOCAL ROLE regress_grsp_explainer;
SELECT pg_temp.plan($$SELECT * FROM grsp_route('chain_view', 100, 103)$$);
ROLLBACK;
DROP TABLE chain;
