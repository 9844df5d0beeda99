# Of two transactions that each add half of a negative cycle to a view, through
# different tables, at most one commits.

# Task 2 starts after task 1 ends, and at most 5 days after task 1 starts.
setup
{
    CREATE TABLE tasks (id, days) AS VALUES (1, 3);
    CREATE TABLE links (predecessor, successor, lag) AS VALUES (1, 2, 0);
    CREATE TABLE limits (source, target, weight) AS VALUES (1, 2, 5);
    CREATE VIEW plan AS
    TABLE limits UNION ALL SELECT successor, id, -(days + lag) FROM links JOIN tasks ON id = predecessor;
    CREATE CONSTRAINT TRIGGER feasible AFTER UPDATE ON tasks DEFERRABLE
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
    CREATE CONSTRAINT TRIGGER feasible AFTER UPDATE ON links DEFERRABLE
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('public.plan');
}

teardown
{
    DROP VIEW plan;
    DROP TABLE tasks, links, limits;
}

session a
step a_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_defer        { SET CONSTRAINTS ALL DEFERRED; }
step a_check        { SET CONSTRAINTS ALL IMMEDIATE; }
step a_half         { UPDATE tasks SET days = 5; }
step a_refill       { TRUNCATE limits; INSERT INTO limits VALUES (1, 2, 3); }
step a_replace      { ALTER VIEW plan RENAME TO old; CREATE VIEW plan AS TABLE old UNION ALL VALUES (1, 2, 3); }
step a_restore      { DROP VIEW plan; ALTER VIEW old RENAME TO plan; }
step a_move         { ALTER SCHEMA public RENAME TO moved; }
step a_move_back    { ALTER SCHEMA moved RENAME TO public; }
step a_commit       { COMMIT; }
step a_rollback     { ROLLBACK; }

# It takes its snapshot at once, and reads no row.
session b
step b_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO 'BEGIN PERFORM 1; END'; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO 'BEGIN PERFORM 1; END'; }
step b_defer        { SET CONSTRAINTS ALL DEFERRED; }
step b_half         { UPDATE links SET lag = 1; }
step b_harmless     { UPDATE links SET lag = -1; }
step b_commit       { COMMIT; }

session other
step rows           { SELECT days, lag FROM tasks, links; }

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
permutation a_serializable b_serializable a_half b_harmless a_commit b_commit rows

# A check that waited for a table to be refilled, or the view replaced, reads the new one.
permutation a_committed b_repeatable a_refill b_half a_commit b_commit rows
permutation a_committed b_repeatable a_replace b_half a_commit b_commit a_restore rows

# A check that waited while the view's schema was renamed reads the same view.
permutation a_committed b_committed a_half b_half a_move a_commit b_commit a_move_back rows
