# A function of the view waits for its table, which is rewritten meanwhile.  The
# check must not take that table for empty.

setup
{
    CREATE TABLE penalties (amount) AS VALUES (5);
    CREATE TABLE links (source int, target int, weight int);
    CREATE FUNCTION penalty() RETURNS int LANGUAGE plpgsql STABLE
    AS 'BEGIN RETURN (SELECT sum(amount) FROM public.penalties); END';
    CREATE VIEW plan AS SELECT source, target, weight - coalesce(penalty(), 0) AS weight FROM links;
    CREATE VIEW strict_plan AS SELECT source, target, weight - penalty() AS weight FROM links;
    CREATE CONSTRAINT TRIGGER feasible AFTER INSERT ON links FOR EACH ROW WHEN (NEW.source = 1)
    EXECUTE FUNCTION grsp_forbid_negative_cycles('plan');
    CREATE CONSTRAINT TRIGGER strictly AFTER INSERT ON links FOR EACH ROW WHEN (NEW.source = 2)
    EXECUTE FUNCTION grsp_forbid_negative_cycles('strict_plan');

    CREATE TYPE kind AS ENUM ('any');
    CREATE FUNCTION as_json(kind) RETURNS json LANGUAGE plpgsql STABLE
    AS 'BEGIN RETURN pg_catalog.to_json(coalesce(public.penalty(), 0)); END';
    CREATE CAST (kind AS json) WITH FUNCTION as_json;
    CREATE VIEW cast_plan AS SELECT source, target, weight - to_json('any'::kind)::text::int AS weight FROM links;
    CREATE CONSTRAINT TRIGGER by_cast AFTER INSERT ON links FOR EACH ROW WHEN (NEW.source = 3)
    EXECUTE FUNCTION grsp_forbid_negative_cycles('cast_plan');

    CREATE FUNCTION add_loop(node int, weight int) RETURNS text LANGUAGE plpgsql AS $$
    BEGIN
        INSERT INTO links VALUES (node, node, weight);
        RETURN 'accepted';
    EXCEPTION WHEN OTHERS THEN
        RETURN SQLSTATE;
    END $$;
}

teardown
{
    DROP VIEW plan, strict_plan, cast_plan;
    DROP TABLE links, penalties;
    DROP CAST (kind AS json);
    DROP FUNCTION as_json;
    DROP TYPE kind;
    DROP FUNCTION penalty, add_loop;
}

session a
setup           { BEGIN; LOCK penalties; }
step rewrite    { ALTER TABLE penalties ALTER amount TYPE bigint; }
step write      { UPDATE penalties SET amount = 5; ANALYZE penalties; }
step a_commit   { COMMIT; }

session b
step committed  { BEGIN ISOLATION LEVEL READ COMMITTED; }
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step cycle      { SELECT add_loop(1, 4); }
step harmless   { SELECT add_loop(1, 5); }
step by_cast    { SELECT add_loop(3, 4); }
step strict     { SELECT add_loop(2, 5); }
teardown        { COMMIT; }

permutation committed cycle rewrite a_commit
permutation repeatable cycle rewrite a_commit
permutation committed harmless rewrite a_commit

# The view's definition does not show that to_json calls a cast.
permutation committed by_cast rewrite a_commit

# The empty table gives a NULL weight, which is not the writer's fault.
permutation committed strict rewrite a_commit

# A write and ANALYZE are no reason for an error.
permutation committed strict write a_commit
