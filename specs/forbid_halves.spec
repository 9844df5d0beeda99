# Of two transactions that each add half of a negative cycle, at most one
# commits, at every isolation level and whenever they are checked.

setup
{
    CREATE TABLE edges (source, target, weight) AS VALUES (2, 3, 1), (4, 1, 1);
    CREATE INDEX graph ON edges USING grsp (source, target, weight);
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON edges DEFERRABLE
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles();
}

teardown
{
    DROP TABLE edges;
}

session a
step a_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_defer        { SET CONSTRAINTS ALL DEFERRED; }
step a_check        { SET CONSTRAINTS ALL IMMEDIATE; }
step a_half         { INSERT INTO edges VALUES (1, 2, -2); }
step a_cut          { DELETE FROM edges WHERE source = 2; }
step a_save         { SAVEPOINT s; }
step a_undo         { ROLLBACK TO s; }
step a_commit       { COMMIT; }
step a_rollback     { ROLLBACK; }

# It takes its snapshot at once, and reads no row.
session b
step b_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO 'BEGIN PERFORM 1; END'; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO 'BEGIN PERFORM 1; END'; }
step b_defer        { SET CONSTRAINTS ALL DEFERRED; }
step b_half         { INSERT INTO edges VALUES (3, 4, -1); }
step b_harmless     { INSERT INTO edges VALUES (3, 4, 0); }
step b_commit       { COMMIT; }

session other
step rows           { SELECT string_agg(source::text, ' ' ORDER BY source) AS sources FROM edges; }
step ask            { SELECT distance FROM grsp_distances('edges', ARRAY[2], ARRAY[3]); }
step vacuum         { VACUUM (TRUNCATE OFF) edges; }
step reindex        { REINDEX INDEX CONCURRENTLY graph; }

# Immediate: the second waits for the first, and fails.
permutation a_committed b_committed a_half b_half a_commit b_commit rows
permutation a_repeatable b_repeatable a_half b_half a_commit b_commit rows
permutation a_serializable b_serializable a_half b_half a_commit b_commit rows

# The first has committed, but after the second's snapshot.
permutation a_committed b_committed a_half a_commit b_half b_commit rows
permutation a_repeatable b_repeatable a_half a_commit b_half b_commit rows
permutation a_serializable b_serializable a_half a_commit b_half b_commit rows

# Deferred: the second to commit fails.
permutation a_committed b_committed a_defer b_defer a_half b_half b_commit a_commit rows
permutation a_repeatable b_repeatable a_defer b_defer a_half b_half b_commit a_commit rows
permutation a_serializable b_serializable a_defer b_defer a_half b_half b_commit a_commit rows

# Deferred, with the first already checked.
permutation a_committed b_committed a_defer b_defer a_half b_half a_check b_commit a_commit rows
permutation a_repeatable b_repeatable a_defer b_defer a_half b_half a_check b_commit a_commit rows
permutation a_serializable b_serializable a_defer b_defer a_half b_half a_check b_commit a_commit rows

# The second passes if the first gives up, or if the cycle is not negative.
permutation a_committed b_repeatable a_half b_half a_rollback b_commit rows
permutation a_committed b_repeatable a_save a_half b_half a_undo b_commit a_commit rows
permutation a_repeatable b_repeatable a_half b_harmless a_commit b_commit rows

# A deletion counts once it is committed, even after the snapshot.
permutation a_half a_committed b_repeatable a_cut b_half a_rollback b_commit rows
permutation a_half b_repeatable a_cut b_half b_commit rows

# The lock holds up neither readers nor VACUUM, and a merge loses no half.
permutation a_committed b_repeatable a_half ask vacuum b_half vacuum a_commit b_commit rows

# The halves meet while the index is being replaced.
permutation a_committed b_committed a_half reindex(b_half) b_half a_commit b_commit rows
