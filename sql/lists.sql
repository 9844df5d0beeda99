-- A list that comes as text, which is how drivers send one.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
\set letters '$$VALUES (''a'', ''b'', 1), (''c'', ''d'', 2)$$'

-- Four rows, then none.
SELECT * FROM grsp_paths(:letters, '{a,c}') ORDER BY node;
SELECT count(*) FROM grsp_paths(:letters, '{}');
-- The same for a tree.
SELECT node, root FROM grsp_tree(:letters, '{a,c}') ORDER BY node;

-- It is read as any array: a:0 b:1<a.
SELECT tree(:letters, list), list FROM unnest(ARRAY[' { "a" , NULL } ', '{{a},{a}}', '[0:0]={a}']) list;

-- Integers and uuids: 2:-3<3 3:0 4:-2<2, then 42804; then three nodes.
SELECT tree('edges', '{2,3}'::text), tree('edges', '{2,x}'::text), tree('edges', '{2'::text);
SELECT count(*) FROM grsp_paths(
    'SELECT repeat(source::text, 32)::uuid, repeat(target::text, 32)::uuid, weight FROM edges',
    format('{%s,%s}', repeat('2', 32), repeat('3', 32)));

-- A node's id is never a list, nor is text that is no array literal.
SELECT tree($$VALUES ('{a}', 'x'), ('a', 'y')$$, '{a}'::text);
SELECT tree(:letters, '{"a": 1}'::text), tree(:letters, '[a]'::text);

-- A function with one source takes no list.
SELECT count(*) FROM grsp_route(:letters, '{a}', 'b');
SELECT reached FROM grsp_explain(:letters, '{a,c}');

-- 1|2|1, twice; then all four pairs.
SELECT * FROM grsp_distances('VALUES (1,2,1),(3,4,2)', '{1,3}', '{2}');
SELECT * FROM grsp_distances('VALUES (1,2,1),(3,4,2)', '1', '2');
PREPARE matrix AS SELECT * FROM grsp_distances('VALUES (1,2,1),(3,4,2)', $1, $2) ORDER BY 1, 2;
EXECUTE matrix('{1,3}', NULL);
EXECUTE matrix('{1,3}', '{}');
EXECUTE matrix(NULL, '{2}');

-- A target that is in no edge gets the notice that a source gets.
SELECT * FROM grsp_route('VALUES (1,2,1)', 1, 99);
EXECUTE matrix('{1}', '{98,2,99}');
