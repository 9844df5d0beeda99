# Edges that are replaced between a statement's snapshot and the call's lock.
# The call gives the rows of one moment, or an error; never a mixture.

setup
{
    CREATE TABLE e (source, target, weight) AS VALUES (1, 2, 1), (2, 3, 1);
    CREATE INDEX ON e USING grsp (source, target, weight);
    CREATE TABLE next AS TABLE e LIMIT 1;
    CREATE INDEX ON next USING grsp (source, target, weight);
    CREATE MATERIALIZED VIEW m AS VALUES (1, 2, 1), (2, 3, 1);
    CREATE VIEW v AS TABLE e;
    CREATE TABLE p (LIKE e) PARTITION BY LIST (source);
    CREATE TABLE p1 PARTITION OF p FOR VALUES IN (1);
    CREATE TABLE p2 PARTITION OF p FOR VALUES IN (2);
    CREATE TABLE empty PARTITION OF p DEFAULT;
    CREATE INDEX ON empty (source);
    INSERT INTO p TABLE e;
    CREATE TABLE spare (LIKE e);
    CREATE SCHEMA live CREATE TABLE e (LIKE public.e);
    CREATE SCHEMA stage CREATE TABLE e (LIKE public.e);
    INSERT INTO live.e TABLE e;

    CREATE FUNCTION nodes(edges text) RETURNS text LANGUAGE plpgsql STABLE AS $$
    BEGIN
        RETURN (SELECT count(*) FROM grsp_paths(edges, 1));
    EXCEPTION WHEN OTHERS THEN
        RETURN SQLSTATE;
    END $$;
}

teardown
{
    SET client_min_messages = warning;
    DROP MATERIALIZED VIEW m;
    DROP TABLE IF EXISTS e, next, old, p, spare CASCADE;
    DROP SCHEMA live, stage CASCADE;
    DROP FUNCTION nodes;
}

# A cursor takes its snapshot at DECLARE, and these lock nothing until FETCH.
session reader
setup           { BEGIN; SET LOCAL client_min_messages = warning; }
step repeatable { SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; }
step on_e       { DECLARE c CURSOR FOR SELECT nodes('e'); }
step on_v       { DECLARE c CURSOR FOR SELECT nodes('v'); }
step on_p       { DECLARE c CURSOR FOR SELECT nodes('p'); }
step on_both    { DECLARE c CURSOR FOR SELECT nodes('TABLE e UNION ALL TABLE spare'); }
step on_live    { DECLARE c CURSOR FOR SELECT nodes('live.e'); }
step on_call    { DECLARE c CURSOR FOR SELECT count(*) FROM grsp_paths('e', 1); }
step wait_m     { SELECT nodes('SELECT * FROM m') IN ('3', '40001') AS right; }
step own_retype { DROP VIEW v; ALTER TABLE e ALTER weight TYPE bigint; }
step own_empty  { TRUNCATE p1; }
step own_count  { ANALYZE p1; }
step own_note   { ALTER TABLE e ADD note text; }
step own_delete { DELETE FROM e; }
step fetch      { FETCH c; }
teardown        { ROLLBACK; }

session writer
step begin      { BEGIN; }
step commit     { COMMIT; }
step new_m      { DROP MATERIALIZED VIEW m; CREATE MATERIALIZED VIEW m AS VALUES (1, 2, 1), (2, 3, 1); }
step fill       { INSERT INTO next VALUES (2, 3, 1); }
step swap       { ALTER TABLE e RENAME TO old; ALTER TABLE next RENAME TO e; }
step redirect   { CREATE OR REPLACE VIEW v AS TABLE next; }
step drop_p2    { DROP TABLE p2; }
step new_p2     { CREATE TABLE p2 PARTITION OF p FOR VALUES IN (2); }
step refill     { INSERT INTO p VALUES (2, 3, 1); }
step new_p3     { CREATE TABLE p3 PARTITION OF p FOR VALUES IN (3); INSERT INTO p VALUES (3, 4, 1); }
step drop_empty { DROP TABLE empty; }
step truncate   { TRUNCATE p2; }
step analyze    { ANALYZE p2; }
step vacuum     { VACUUM FULL p; }
step archive    { INSERT INTO spare TABLE e; TRUNCATE e; ANALYZE e; }
step extend     { INSERT INTO e VALUES (3, 4, 1); INSERT INTO p VALUES (2, 4, 1); }
step fill_spare { INSERT INTO spare VALUES (3, 4, 1); }
step attach     { ALTER TABLE p ATTACH PARTITION spare FOR VALUES IN (3); }
step inherit    { ALTER TABLE spare INHERIT e; }
step disinherit { ALTER TABLE spare NO INHERIT e; }
step upkeep     { VACUUM ANALYZE e; }
step add_note   { ALTER TABLE e ADD note text DEFAULT 'none'; }
step add_cost   { ALTER TABLE e ADD reverse_cost int DEFAULT 0; UPDATE e SET reverse_cost = 60; }
step new_target { ALTER TABLE e ADD head int DEFAULT 0; UPDATE e SET head = target;
                  ALTER TABLE e DROP target CASCADE; ALTER TABLE e RENAME head TO target; }
step publish    { INSERT INTO stage.e TABLE live.e; ALTER SCHEMA live RENAME TO aside;
                  ALTER SCHEMA stage RENAME TO live; ALTER SCHEMA aside RENAME TO stage; }

permutation begin new_m wait_m commit

# Each of these is error 40001.
permutation on_e fill swap fetch
permutation on_v fill redirect fetch
permutation on_p drop_p2 new_p2 refill fetch
permutation on_p drop_p2 refill fetch
permutation on_p truncate refill analyze fetch
permutation on_both archive fetch
permutation on_p new_p3 fetch
permutation fill_spare on_p attach extend fetch
permutation fill_spare on_e inherit extend fetch
permutation on_e add_cost fetch
permutation on_e add_note extend fetch
permutation on_e new_target fetch
permutation on_live publish fetch

# Each of these is error 55000.
permutation on_call own_retype fetch
permutation repeatable on_e own_retype fetch
permutation on_p own_empty fetch
permutation on_p own_empty own_count fetch
permutation on_e own_note own_delete fetch

# This finds the two nodes that are left.
permutation on_p truncate fetch

# Each of these finds three nodes.
permutation fill on_e swap fetch
permutation fill on_v redirect fetch
permutation on_p vacuum fetch
permutation on_p drop_empty fetch
permutation on_e own_note fetch
permutation on_e own_delete fetch
permutation inherit disinherit on_e upkeep extend fetch
