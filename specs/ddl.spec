# TRUNCATE and DROP wait for a call's transaction, and a call waits for
# theirs.  It then sees what the plain query beside it sees.  Under
# READ COMMITTED, a call that waits after its statement has a snapshot fails
# rather than find the table empty.

setup
{
    CREATE TABLE edges (source, target, weight) AS VALUES (1, 2, 1), (2, 3, 1);
    CREATE TABLE looped (u int, v int, w int) PARTITION BY LIST (u);
    CREATE TABLE part PARTITION OF looped DEFAULT;
    CREATE VIEW far AS SELECT max(distance) FROM grsp_paths('TABLE edges', 1);
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE IF EXISTS edges, looped, kept;
    DROP VIEW far;
}

session reader
setup           { SET client_min_messages = warning; }
step committed  { BEGIN ISOLATION LEVEL READ COMMITTED; }
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step paths      { SELECT max(distance) FROM grsp_paths('edges', 1); }
step cycle      { SELECT weight FROM grsp_negative_cycle('looped'); }
step plain      { SELECT coalesce(sum(weight), 0) AS sum FROM edges; }
step keep       { CREATE TABLE kept AS SELECT * FROM grsp_paths('edges', 1); }
step declare    { DECLARE c CURSOR FOR SELECT max(distance) FROM grsp_paths('edges', 1); }
step fetch      { FETCH c; }
step view       { TABLE far; }
step parts      { SELECT weight FROM grsp_negative_cycle('TABLE looped'); }
step finish     { COMMIT; }

session writer
setup           { BEGIN; }
step truncate   { TRUNCATE edges; }
step refill     { INSERT INTO edges VALUES (1, 2, 9); }
step repart     { TRUNCATE part; INSERT INTO part VALUES (1, 1, -5); }
step drop       { DROP TABLE edges; }
step replace    { CREATE TABLE edges (weight, v, u) AS VALUES (7.5, 2::bigint, 1::smallint); }
step rewrite    { ALTER TABLE edges ALTER weight TYPE float8; }
step widen      { ALTER TABLE edges ADD note text; }
step cluster    { CREATE INDEX ON edges (source); CLUSTER edges USING edges_source_idx; }
step rollback   { ROLLBACK; }
step commit     { COMMIT; }

permutation committed paths truncate paths finish commit
permutation repeatable paths drop paths finish commit
permutation committed truncate refill paths commit plain finish
permutation repeatable truncate refill paths commit plain finish
permutation committed drop paths commit finish
permutation repeatable drop paths commit finish
permutation committed drop replace paths commit plain finish
permutation repeatable drop replace paths commit plain finish
permutation committed repart cycle commit finish

# Each of these is error 40001.
permutation committed truncate refill keep commit finish
permutation committed truncate refill declare commit fetch finish
permutation committed truncate refill view commit finish
permutation committed rewrite view commit finish
permutation committed drop replace view commit finish
permutation committed repart parts commit finish

# These leave the rows, and the answer is 2.
permutation committed truncate view rollback finish
permutation committed widen view commit finish
permutation committed cluster view commit finish
