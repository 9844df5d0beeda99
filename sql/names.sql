-- Names as real tables have them.  Only a doubtful reading gets a WARNING.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on

-- Each is 1:0 2:5<1, with no warning.
SELECT tree('SELECT ' || columns, 1), columns FROM unnest(ARRAY[
    -- A weight is never an endpoint.
    '5 weight, 1 a, 2 b', '1 a, 5 "Cost", 2 b', '5 cost, 1 from_stop, 2 to_stop',
    -- Spelling.
    '1 ":START_ID", 5 "cost:int", 2 ":END_ID"', '2 ":END_ID(Stop)", 1 ":START_ID(Stop)", 5 "w:double", 0 ":TYPE"',
    '2 "Target ID", 1 "source-id", 5 "[weight]"', '2 _to, 1 _from, 5 w',
    -- A plain spelling wins over another.
    '1 source, 2 target, 3 _from, 4 _to, 5 cost, 9 "cost %"',
    -- A standard name wins over a wider one.
    '1 source, 2 target, 3 from_date, 4 to_date, 5 cost', '1 u, 2 v, 9 duration, 9 lag, 5 w',
    '1 source, 2 target, 3 parent, 4 child, 5 cost, 7 gid, 8 gid',
    -- Wider names.
    '2 target, 1 src, 5 weight, 0 x', '2 dst_id, 1 origin_id, 5 duration, 0 x', '9 id, 2 node_to, 1 node_from, 5 lag',
    '2 child, 1 parent, 5 cost, now() valid_from, now() valid_to', '5 duration, 1 source, 2 target',
    -- Position, where the names agree or say nothing.
    '1 from_stop_id, 2 to_stop_id, 5 secs', '1 fid, 2 tid, 5 w', '1 v, 2 w, 5 c', '1 a_id, 2 b_id, 5 paid',
    -- A way back that is read, or is none.
    '1 u, 2 v, 5 cost, 6 reverse_cost, 7 cost_s, 8 reverse_cost_s', '1 u, 2 v, 5 cost, true reverse, 9 rev, 9 revenue'
    ]) columns;

-- An edge id is never a weight: 1:0 2:1<1, by edge 70.
SELECT tree('SELECT ' || columns, 1), edge, columns FROM unnest(ARRAY[
    '70 gid, 1 source, 2 target', '1 u, 2 v, 70 fid', '70 ogc_fid, 2 v, 1 u', '1 a, 2 b, 70 gid', '1 u, 2 v, 70 "Edge ID"',
    '70 gid, 1 from_stop, 2 to_stop', '70 id, 2 to_stop, 1 from_stop', '9 gid, 70 id, 1 u, 2 v']) columns,
    grsp_route('SELECT ' || columns, 1, 2) WHERE step = 1;
-- Node 3 at 2.
SELECT tree('SELECT * FROM (VALUES (70, 1, 2), (80, 2, 3)) e (gid, source, target)', 1);

-- Node 1 at 20.
SELECT tree('SELECT * FROM (VALUES (1, 2, 10, 20), (2, 1, 50, 50)) e (source, target, cost, "reverse cost")', 2);

-- Of two columns, neither is an edge id: 1:0 2:1<1 3:2<2, then upwards.
CREATE TEMP TABLE org (id, parent_id) AS VALUES (1, NULL), (2, 1), (3, 2);
SELECT tree('SELECT parent_id, id FROM org WHERE parent_id IS NOT NULL', 1),
       tree('SELECT id, parent_id FROM org WHERE parent_id IS NOT NULL', 3);

-- Tables: 1:0 2:5<1.
CREATE TEMP TABLE stops (from_stop_id, to_stop_id, cost) AS VALUES (1, 2, 5);
CREATE TEMP TABLE tasks (predecessor, successor, lag) AS VALUES (1, 2, 5);
CREATE TEMP TABLE imported (U&"\FEFFsource", " target", "weight ") AS VALUES (1, 2, 5);
CREATE TEMP TABLE garbled (U&"\00EF\00BB\00BFweight", U&"target\00A0", "source", note) AS VALUES (5, 2, 1, 'x');
CREATE TEMP TABLE upwards (child, parent, cost, note) AS VALUES (2, 1, 5, 'x');
SELECT tree(t, 1), t FROM unnest('{stops, tasks, imported, garbled, upwards}'::text[]) t;

-- Still no guess: 42703, and 42702 for the last two.
SELECT tree('SELECT ' || columns, 1), columns FROM unnest(ARRAY[
    '5 weight, 1 a', '1 a, 5 weight, 6 cost', '1 from_a, 2 to_b, 5 w, 0 x', '1 a, 2 b, 5 w, now() start_at, now() end_at',
    '1 from_stop, 2 to_stop, 3 from_route, 4 to_route, 5 w', '1 u, 2 v, 5 "w ", 6 " w"']) columns;

-- Doubtful readings keep their answer, and get a warning.
SELECT tree('SELECT 70 AS index, 1 source, 2 target', 1);
\set VERBOSITY terse
SELECT tree('SELECT ' || columns, 1), columns FROM unnest(ARRAY[
    '70 AS key, 1 source, 2 target', '1 source, 2 target, 70 way_id', '1 a, 2 b, 70 "Key"', '1 gid, 2 a, 70 b',
    '2 target, 1 src, 5 weight', '2 to_stop_id, 1 from_stop_id, 5 secs', '1 child, 2 parent', '1 to_bay, 2 from_dock',
    '1 secs, 2 from_stop, 3 to_stop', '1 distance, 2 a, 3 b',
    '1 u, 2 v, 5 cost, 6 reverse_cost_s', '1 u, 2 v, 5 length, 6 rev_length', '1 u, 2 v, 5 cost, 6 "reverseCost"',
    '1 u, 2 v, 5 lag, 6 duration', '1 u, 2 v, 5 "weight ", 6 cost']) columns;

-- One warning for a statement, however often it loads and in however many calls; then one for the next.
SELECT count(*) FROM generate_series(1, 100) i, grsp_paths(format('SELECT 1 child, %s parent', i + 1), 1) a,
                     grsp_route('SELECT 1 child, 2 parent WHERE random() < 2', 1, 2 + 0 * i) b;
SELECT count(*) FROM grsp_paths('SELECT 1 child, 2 parent', 1);

-- Camel case, and init and term, where nothing else names the endpoints: 1:0 2:5<1.
RESET client_min_messages;
CREATE FUNCTION pg_temp.tree_of_table(columns text, row_values text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('CREATE TEMP TABLE spelled (%s) AS VALUES (%s)', columns, row_values);
    result := tree('spelled', 1);
    DROP TABLE spelled;
    RETURN result;
END $$;
SELECT pg_temp.tree_of_table(columns, '2, 1, 5'), columns FROM unnest(ARRAY[
    '"targetId", "sourceId", weight', '"TargetID", "SourceID", "Cost"', '"toNodeId", "fromNodeId", weight',
    '"OSMTarget", "OSMSource", weight', 'term_node, init_node, length', '"Term node", "Init node", length',
    format('"to%s", "from%1$s", weight', repeat('Ab', 29))]) columns;
-- The other roles are then read in the same way: edge 7 at -1.
SELECT edge, distance FROM grsp_route('SELECT 7 "edgeId", 2 "sourceId", 1 "targetId", 3 w, -1 "signedReverseCost"', 1, 2) WHERE step > 0;
-- Plainer names come first: 1:0 2:5<1.  Neither init nor term pairs with another word: 42703.
SELECT pg_temp.tree_of_table('"sourceId", "targetId", parent, child, w', '2, 1, 1, 2, 5'),
       pg_temp.tree_of_table('init, term, parent, child, w', '2, 1, 1, 2, 5'),
       pg_temp.tree_of_table('init, target, w', '1, 2, 5');
-- Position still decides in a short query, with a warning if it goes against the names.
SELECT tree('SELECT 2 AS "targetId", 1 AS "sourceId", 3 AS weight', 2);
SELECT tree('SELECT "sourceId" AS source, "targetId" AS target, weight FROM (SELECT 2 AS "targetId", 1 AS "sourceId", 3 AS weight) AS e', 1);
SELECT tree('SELECT 2 term_node, 1 init_node', 2), tree('SELECT 1 "sourceId", 2 "targetId"', 1);
