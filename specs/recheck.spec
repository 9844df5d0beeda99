# After a concurrent update, a row is rechecked against the row of the call that
# it had been joined to.  From 1 the distances of 2 and 3 are 10 and 30.

setup
{
    CREATE TABLE edges (source, target, weight) AS VALUES (1, 2, 10), (2, 3, 20);
    CREATE TABLE places (name, node, total) AS VALUES ('a', 1, 0), ('b', 2, 0), ('c', 3, 0);
}

teardown
{
    DROP TABLE edges, places;
}

session writer
setup         { BEGIN; }
step add      { UPDATE places SET total = 100 WHERE name > 'a'; }
step move     { UPDATE places SET node = 3 WHERE name = 'b'; }
step commit   { COMMIT; }

session reader
step update   { UPDATE places l SET total = total + distance FROM grsp_paths('edges', 1) p WHERE p.node = l.node; }
step lateral  { SELECT name, total, distance, n FROM places l, grsp_paths('edges', l.node, 'in') WITH ORDINALITY p (id, distance, parent, n)
                WHERE id = 1 ORDER BY name FOR UPDATE OF l; }
step lock     { SELECT name, total, p FROM places l JOIN grsp_paths('edges', '1') p ON p.node = l.node::text ORDER BY name FOR UPDATE OF l; }
step subquery { UPDATE places l SET total = total + (SELECT distance FROM grsp_paths('edges', 1) p WHERE p.node = l.node); }
step show     { SELECT * FROM places ORDER BY name; }

# The totals are 0, 110 and 130.
permutation add update commit show
permutation add subquery commit show
permutation add lock commit
permutation add lateral commit

# A join loses b, which no longer matches.  A subquery runs again, and gives it 30.
permutation move update commit show
permutation move lock commit
permutation move subquery commit show
