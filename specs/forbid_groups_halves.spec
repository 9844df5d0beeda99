# Of two transactions that each add half of a negative cycle to a group, at most
# one commits.  Checks of different groups do not wait for each other.

# The halves name their group as 1.0 and as 1.00, through different tables.
setup
{
    CREATE TABLE there (g numeric, source int, target int, weight int);
    CREATE TABLE back (key numeric, source int, target int, weight int);
    CREATE TABLE shared (i int);
    CREATE TABLE ungrouped (i int);
    CREATE VIEW plan AS TABLE there UNION ALL TABLE back;
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON there DEFERRABLE
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan', 'g');
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON back DEFERRABLE
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan', 'g', 'key');
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON shared
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan', 'g');
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON ungrouped
    FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
}

teardown
{
    DROP VIEW plan;
    DROP TABLE there, back, shared, ungrouped;
}

session a
step a_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step a_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step a_defer        { SET CONSTRAINTS ALL DEFERRED; }
step a_check        { SET CONSTRAINTS ALL IMMEDIATE; }
step a_half         { INSERT INTO there VALUES (1.0, 1, 2, -1); }
step a_second       { INSERT INTO there VALUES (2, 1, 2, 0); }
step a_many         { INSERT INTO there SELECT g, 1, 2, -1 FROM generate_series(40, 1, -1) g; }
step a_shared       { INSERT INTO shared VALUES (1); }
step a_queue        { LOCK TABLE plan IN SHARE ROW EXCLUSIVE MODE; }
step a_commit       { COMMIT; }

# It takes its snapshot at once, and reads no row.
session b
step b_committed    { BEGIN ISOLATION LEVEL READ COMMITTED; }
step b_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO 'BEGIN PERFORM 1; END'; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO 'BEGIN PERFORM 1; END'; }
step b_defer        { SET CONSTRAINTS ALL DEFERRED; }
step b_half         { INSERT INTO back VALUES (1.00, 2, 1, 0); }
step b_second       { INSERT INTO back VALUES (2, 2, 1, 0); }
step b_ungrouped    { INSERT INTO ungrouped VALUES (1); }
step b_commit       { COMMIT; }

session other
step rows           { SELECT count(*) FROM plan; }

# Immediate: the second waits for the first, and fails.
permutation a_committed b_committed a_half b_half a_commit b_commit rows
permutation a_repeatable b_repeatable a_half b_half a_commit b_commit rows
permutation a_serializable b_serializable a_half b_half a_commit b_commit rows

# Deferred: the second to commit fails.
permutation a_committed b_committed a_defer b_defer a_half b_half b_commit a_commit rows
permutation a_repeatable b_repeatable a_defer b_defer a_half b_half b_commit a_commit rows
permutation a_serializable b_serializable a_defer b_defer a_half b_half b_commit a_commit rows

# Deferred, with the first already checked.
permutation a_committed b_committed a_defer b_defer a_half b_half a_check b_commit a_commit rows
permutation a_repeatable b_repeatable a_defer b_defer a_half b_half a_check b_commit a_commit rows
permutation a_serializable b_serializable a_defer b_defer a_half b_half a_check b_commit a_commit rows

# Another group does not wait.
permutation a_committed b_committed a_half b_second b_commit a_commit rows

# A group waits for a check of many, and a check of all waits for a group.
permutation a_committed b_repeatable a_many b_half a_commit b_commit rows
permutation a_committed b_repeatable b_second a_half b_ungrouped a_commit b_commit rows

# A transaction that waits with its first group causes no deadlock.
permutation a_committed b_committed a_half b_half a_shared a_commit b_commit rows
permutation a_committed b_committed a_shared b_half a_half a_commit b_commit rows

# Nor do two groups in opposite orders, if one transaction locks the view first.
permutation a_committed b_committed a_queue a_half b_second a_second a_commit b_half b_commit rows
