# A call sees one snapshot: that of its statement.

setup
{
    CREATE TABLE edges (source, target, weight) AS VALUES (1, 2, 1), (2, 3, 1);
    CREATE FUNCTION pause(i int) RETURNS int LANGUAGE sql STABLE
        AS 'SELECT pg_advisory_xact_lock_shared(i); SELECT 0';
}

teardown
{
    DROP TABLE edges;
    DROP FUNCTION pause;
}

session reader
step committed  { BEGIN ISOLATION LEVEL READ COMMITTED; }
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step paths      { SELECT max(distance) FROM grsp_paths('edges', 1); }
# Waits between the two rows of the load.
step mid_load   { SELECT max(distance) FROM grsp_paths('SELECT source, target, weight + pause(source) FROM edges', 1); }
# Waits between two calls, the second of which loads anew.
step mid_query  { SELECT distance FROM generate_series(1, 2) i, grsp_paths('edges' || repeat(' ', i), 1 + pause(i)) WHERE node = 3; }
teardown        { COMMIT; }

session writer
step hold       { BEGIN; DO 'BEGIN PERFORM pg_advisory_xact_lock(2); END'; }
step write      { UPDATE edges SET weight = 10; }
step commit     { COMMIT; }

# 2 before the commit and 20 after, or 2 throughout; never 11.
permutation committed hold write paths commit paths
permutation repeatable hold write paths commit paths
permutation committed hold mid_load write commit paths
permutation repeatable hold mid_load write commit paths
permutation committed hold mid_query write commit paths
permutation repeatable hold mid_query write commit paths
