# An index gives each session the rows of its own snapshot, whatever the others
# write, vacuum or merge meanwhile.  "way" is the route from 1 to 4, or its
# SQLSTATE, and says whether the index alone was read.

setup
{
    CREATE TABLE edges (id, source, target, weight) WITH (autovacuum_enabled = off) AS
    VALUES (11, 1, 2, 4::numeric), (12, 1, 3, 5), (13, 3, 2, -3), (14, 2, 4, 1);
    CREATE INDEX graph ON edges USING grsp (source, target, weight);
    CREATE FUNCTION way(goal int DEFAULT 4) RETURNS text LANGUAGE plpgsql STABLE AS $$
    DECLARE
        uses bigint := pg_stat_get_xact_numscans('graph'::regclass);
        scans bigint := pg_stat_get_xact_numscans('edges'::regclass);
        answer text;
    BEGIN
        BEGIN
            SELECT string_agg(concat(node, ':', distance, '/' || edge), ' ' ORDER BY step) INTO answer
            FROM grsp_route('edges', 1, goal);
        EXCEPTION WHEN OTHERS THEN
            answer = SQLSTATE;
        END;
        RETURN concat(CASE WHEN pg_stat_get_xact_numscans('graph'::regclass) > uses
                            AND pg_stat_get_xact_numscans('edges'::regclass) = scans
                           THEN 'index: ' ELSE 'table: ' END, answer);
    END $$;
}

teardown
{
    DROP TABLE edges;
    DROP FUNCTION way;
}

session reader
setup             { SET client_min_messages = warning; }
step repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO 'BEGIN PERFORM 1; END'; }
step serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step ask          { SELECT way(); }
step declare      { BEGIN; DECLARE c CURSOR FOR SELECT way(t) FROM generate_series(2, 4) t; }
step lateral      { BEGIN; DECLARE c CURSOR FOR
                    SELECT t, (SELECT max(edge) FROM grsp_route('edges', 1, t)) FROM generate_series(2, 4) t; }
step fetch        { FETCH c; }
step extend       { INSERT INTO edges VALUES (30, 4, 5, 1); }
step own_create   { CREATE INDEX graph ON edges USING grsp (source, target, weight); }
step own_widen    { ALTER TABLE edges ALTER weight TYPE numeric(12, 2); }
step finish       { COMMIT; }

session writer
step begin        { BEGIN; }
step rival        { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step shortcut     { INSERT INTO edges VALUES (15, 1, 4, 1); }
step remove       { DELETE FROM edges WHERE id = 15; }
step cut          { DELETE FROM edges WHERE id = 13; }
step elsewhere    { INSERT INTO edges VALUES (16, 8, 9, 1); }
step renumber     { UPDATE edges SET id = id + 10; }
step cycle        { INSERT INTO edges VALUES (17, 2, 3, 2); }
step turn         { UPDATE edges SET source = 2, target = 3, weight = -1 WHERE id = 13; }
step flaw         { INSERT INTO edges VALUES (18, 8, 9, NULL); }
step tenths       { UPDATE edges SET weight = CASE id WHEN 11 THEN 0.1 WHEN 14 THEN 0.2 ELSE 9 END; }
step long         { INSERT INTO edges VALUES (19, 8, 9, 0.0000000001); }
step own          { SELECT way(); }
step rollback     { ROLLBACK; }
step commit       { COMMIT; }

session keeper
step vacuum       { VACUUM (INDEX_CLEANUP ON, TRUNCATE OFF) edges; }
step drop         { DROP INDEX graph; }
step create       { CREATE INDEX graph ON edges USING grsp (source, target, weight); }
step narrow       { ALTER TABLE edges ALTER weight TYPE numeric(8, 2); }
step widen        { ALTER TABLE edges ALTER weight TYPE numeric(12, 2); }
step reweigh      { UPDATE edges SET weight = 9 WHERE id = 14; }

# An entry that was read while its row was invisible counts once that commits.
permutation begin shortcut ask own commit ask
permutation begin shortcut ask vacuum ask rollback ask
permutation repeatable shortcut cut ask vacuum ask finish ask
permutation repeatable renumber vacuum ask finish ask

# The reader has a copy of an entry that is killed, and whose row's place is used again.
permutation shortcut ask remove vacuum elsewhere ask
permutation ask cut vacuum elsewhere ask

# A merge comes between two questions of one statement, and reuses the first base's pages.
permutation declare fetch cut vacuum fetch shortcut vacuum fetch finish
permutation lateral fetch cut vacuum fetch shortcut vacuum fetch finish

# A cycle, a NULL and a change of arithmetic reach only those who see the row.
permutation begin cycle ask own vacuum ask own commit ask
permutation repeatable turn ask own vacuum ask own finish
permutation begin flaw ask own vacuum ask commit ask
permutation tenths begin long ask own vacuum ask own rollback own

# An index that lacks the row versions of an old snapshot does not serve it.
# When it begins to serve others depends on every transaction in the cluster.
permutation drop repeatable reweigh create ask finish

# Nor does it once ALTER TABLE has reused its file, which loses indcheckxmin.
permutation drop narrow repeatable reweigh create widen ask finish
permutation drop narrow repeatable reweigh own_create own_widen ask finish

# Each reads what the other writes, so one must fail.
permutation serializable rival ask own extend shortcut finish commit
