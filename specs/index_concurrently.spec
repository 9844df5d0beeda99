# CREATE INDEX and REINDEX CONCURRENTLY take in each row once, whenever it is
# written.  The predicate holds a build up in its scan while "gate" has the lock.

setup
{
    CREATE TABLE edges (id, source, target, weight) WITH (autovacuum_enabled = off) AS
    VALUES (11, 1, 2, 4), (12, 1, 3, 5), (13, 3, 2, -3), (14, 2, 4, 1);
    CREATE FUNCTION passes(id int) RETURNS bool LANGUAGE plpgsql IMMUTABLE AS $$
    BEGIN
        IF current_setting('application_name') LIKE '%/builder' THEN
            PERFORM pg_advisory_xact_lock_shared(id);
        END IF;
        RETURN true;
    END $$;
    CREATE VIEW passing AS SELECT * FROM edges WHERE passes(id);
}

teardown
{
    DROP VIEW passing;
    DROP TABLE edges;
    DROP FUNCTION passes;
}

session builder
setup           { SET application_name = 'isolation/builder'; }
step create     { CREATE INDEX CONCURRENTLY graph ON edges USING grsp (source, target, weight) WHERE passes(id); }
step reindex    { REINDEX INDEX CONCURRENTLY graph; }
step done       { }

session gate
step hold_scan  { DO 'BEGIN PERFORM pg_advisory_lock(12); END'; }
step free_scan  { DO 'BEGIN PERFORM pg_advisory_unlock(12); END'; }

session writer
step begin      { BEGIN; }
step early      { INSERT INTO edges VALUES (15, 4, 5, -1); UPDATE edges SET weight = 2 WHERE id = 14; }
step late       { INSERT INTO edges VALUES (16, 5, 6, -1); DELETE FROM edges WHERE id = 13; }
step commit     { COMMIT; }

# A row taken in twice would make two routes of one.
session reader
step ask        { SELECT index, reason FROM grsp_index('passing');
                  SELECT route, string_agg(edge::text, ' ' ORDER BY step) AS edges, sum(weight)
                  FROM grsp_routes('passing', 1, 5, k => 9) GROUP BY 1 ORDER BY 1; }
step reach      { SELECT distance FROM grsp_distances('passing', ARRAY[1], ARRAY[6]); }

permutation begin early create commit done ask
permutation hold_scan create early ask free_scan done ask
permutation hold_scan create early late free_scan done ask reach
permutation create ask hold_scan reindex early ask free_scan done ask late ask reach
permutation create begin early reindex commit done ask
