-- Calls inside calls, and calls that are open together.
\pset format unaligned
\pset tuples_only on

-- The tree of the tree, with every weight 1.
SELECT tree($$SELECT parent, node FROM grsp_paths('edges', 1) WHERE parent IS NOT NULL$$, 1);

-- The same, with the inner call still returning rows as the outer one loads.
SELECT tree($$SELECT (p).parent, (p).node FROM (SELECT grsp_paths('edges', 1) AS p) s WHERE (p).node <> 1$$, 1);

-- An inner error that is caught leaves the outer load whole.
SELECT tree($$SELECT i, i + 1, length(tree('VALUES (1, 1, -' || i || ')', 1)) FROM generate_series(1, 3) i$$, 1);

-- Endless recursion meets the stack limit: 54001.
CREATE TEMP VIEW ouroboros AS SELECT node AS u, node AS v FROM grsp_paths('ouroboros', 1);
SELECT tree('ouroboros', 1);

-- Each cursor keeps its own rows and its own snapshot.
BEGIN;
DECLARE a CURSOR FOR SELECT grsp_route('edges', 1, 4);
DECLARE b CURSOR FOR SELECT grsp_route('edges', 4, 1, 'in');
DECLARE held CURSOR WITH HOLD FOR SELECT grsp_route('edges', 3, 4);
FETCH 2 a;
SAVEPOINT s;
DELETE FROM edges;
FETCH 2 b;
ROLLBACK TO s;
FETCH 1 held;
FETCH ALL a;
CLOSE a;
FETCH ALL b;
COMMIT;
FETCH ALL held;
CLOSE held;
