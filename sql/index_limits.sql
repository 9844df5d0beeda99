-- Long ids, little memory, cancellation, leaks and growth.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- Ids that fit on a page, and ids that are read from the table.
CREATE FUNCTION long_id(seed int, length int) RETURNS text LANGUAGE sql IMMUTABLE AS
$$ SELECT left(string_agg(md5(seed || '.' || i), '' ORDER BY i), length) FROM generate_series(0, length / 32) i $$;
CREATE TABLE g (source text, target text, weight int) WITH (autovacuum_enabled = off);
CREATE INDEX ON g USING grsp (source, target, weight);
INSERT INTO g VALUES ('', long_id(1, 4000), 1), (long_id(1, 4000), long_id(2, 4000), 2),
                     (long_id(2, 4000), 'a', 3), ('a', repeat('x', 8000), 4), (repeat('x', 8000), 'z', 5);
CREATE VIEW answer AS
SELECT ask($$SELECT string_agg(length(node) || ':' || distance, ' ') FROM grsp_route('g', '', 'z')$$), reason
FROM grsp_index('g');
TABLE answer; VACUUM g; TABLE answer;
INSERT INTO g VALUES ('', long_id(3, 100000), 1), (long_id(3, 100000), 'z', 1);
TABLE answer; VACUUM g; TABLE answer; REINDEX TABLE g; TABLE answer;
DELETE FROM g WHERE long_id(3, 100000) IN (source, target);
TABLE answer;

-- Every length around the size of a page, in the log and in the base.
DO $$
BEGIN
    FOR length IN 8100 .. 8192 LOOP
        TRUNCATE g;
        INSERT INTO g VALUES ('a', repeat('x', length), 1), (repeat('x', length), 'z', 2);
        FOR merged IN 0 .. 1 LOOP
            ASSERT ask($q$SELECT sum(length(node) + distance) FROM grsp_route('g', 'a', 'z')$q$)
                   ~ format('^(index|table): %s$', length + 6), length;
            ANALYZE g;
        END LOOP;
    END LOOP;
END $$;
DROP TABLE g;

-- With its landmarks it is smaller than the table, and answers far questions where the table gives 53400.
-- The way is 298 edges of 1 along the border, less the height of its end, 22499 % 7.
CREATE TEMP TABLE g (id bigint, source bigint, target bigint, weight bigint);
INSERT INTO g SELECT row_number() OVER (), source, target,
                     CASE WHEN source < 150 OR source % 150 = 149 THEN 1 ELSE 3 END + source % 7 - target % 7
FROM grid(150);
CREATE INDEX g_graph ON g USING grsp (source, target, weight);
SELECT pg_relation_size('g_graph') < pg_relation_size('g');
SET grsp.max_memory = '1MB';
SELECT ask($$SELECT distance FROM grsp_route('g', 0, 22499) WHERE node = 22499$$),
       ask($$SELECT distance FROM grsp_distances('g', ARRAY[0], ARRAY[22499])$$);
RESET grsp.max_memory;
DROP TABLE g;

-- Too little memory for a build, and for a merge, leaves an index that is right.
-- The table is temporary so that no other backend's snapshot holds VACUUM back,
-- and wide so that even a plain list is quicker to read.
CREATE TEMP TABLE g AS SELECT *, repeat('x', 60) AS note FROM grid(150);
VACUUM g;
\set far 'SELECT ask($$SELECT max(distance) FROM grsp_route(''g'', 0, 22499)$$), edges, pending FROM grsp_index(''g'');'
SET client_min_messages = notice;
SET grsp.max_memory = '1MB';
CREATE INDEX g_graph ON g USING grsp (source, target, weight);
SELECT value_of($$SELECT count(*) FROM grsp_paths('g', 0)$$);
RESET grsp.max_memory;
:far
REINDEX INDEX g_graph;
INSERT INTO g VALUES (0, 22498, 7);
SET grsp.max_memory = '1MB';
VACUUM g;

-- A near route needs little, and a call that needs more fails as it would without the index.
SELECT value_of($$SELECT max(distance) FROM grsp_route('g', 0, 302)$$),
       value_of($$SELECT count(*) FROM grsp_paths('g', 0)$$);
RESET grsp.max_memory;
:far

-- Once most of it is dead, it is compacted all the same.
DELETE FROM g WHERE target < source OR source % 150 BETWEEN 1 AND 9;
SET grsp.max_memory = '1MB';
VACUUM g;
RESET grsp.max_memory;
:far
SET client_min_messages = warning;

-- Whichever step of a build, a merge or a call runs short, there is no other answer.
TRUNCATE g;
INSERT INTO g SELECT source, target, weight + source % 7 - target % 7 FROM grid(70);
DO $$
DECLARE
    far constant text := $q$SELECT distance FROM grsp_route('g', 0, 4899) WHERE node = 4899$q$;
BEGIN
    FOR kb IN 1024 .. 4096 BY 192 LOOP
        PERFORM set_config('grsp.max_memory', kb::text, true);
        IF kb % 384 = 256 THEN
            REINDEX INDEX g_graph;
        END IF;
        INSERT INTO g SELECT * FROM g WHERE source % 97 = kb % 97 LIMIT 200;
        ASSERT value_of(far) IN ('132', '53400'), kb;
        ANALYZE g (source);
        ASSERT value_of(far) IN ('132', '53400'), kb;
        RESET grsp.max_memory;
        ASSERT ask(far) IN ('index: 132', 'copy: 132'), kb;
    END LOOP;
END $$;

-- Calls, errors, writes and merges leave nothing behind, but for the server's own record of the transaction.
CREATE FUNCTION memory_after(rounds int) RETURNS numeric LANGUAGE plpgsql AS $$
BEGIN
    FOR i IN 1 .. rounds LOOP
        UPDATE small SET weight = -weight WHERE id = 15 AND i % 10 = 0;
        PERFORM value_of($q$SELECT count(*) FROM grsp_route('small', 1, 4)$q$),
                value_of($q$SELECT count(*) FROM grsp_tree('small', 1)$q$),
                value_of($q$SELECT count(*) FROM grsp_route('g', 0, 142)$q$),
                value_of($q$SELECT count(*) FROM grsp_index('small')$q$);
        IF i % 100 = 0 THEN
            ANALYZE small;
        END IF;
    END LOOP;
    RETURN (SELECT sum(used_bytes) FROM pg_backend_memory_contexts
            WHERE name NOT IN ('Combo CIDs', 'TopTransactionContext'));
END $$;
CALL diamond('small');
INSERT INTO small VALUES (15, 4, 1, 9);
SELECT memory_after(100) AS warm \gset
SELECT memory_after(100) AS before \gset
SELECT memory_after(1000) - :before < 100000;
DROP TABLE small;

-- A dropped index is forgotten.
SELECT route('g', 0, 1);
DROP INDEX g_graph;
SELECT count(*) FROM pg_backend_memory_contexts WHERE name LIKE 'grsp%';

-- Under churn it stays within about twice the size of a new one.  Each of the
-- far route's 138 edges gains 2.
CREATE INDEX g_graph ON g USING grsp (source, target, weight);
SELECT pg_relation_size('g_graph') AS new_size \gset
\set ECHO none
SELECT format('UPDATE g SET weight = weight + 1 WHERE source %% 10 = %s', i % 10), 'VACUUM g'
FROM generate_series(1, 20) i \gexec
\set ECHO all
SELECT pg_relation_size('g_graph') < 2.3 * :new_size,
       ask($$SELECT distance FROM grsp_route('g', 0, 4899) WHERE node = 4899$$);

-- A build that is cancelled leaves the old index as it was.
CREATE FUNCTION slowly(weight int) RETURNS int LANGUAGE plpgsql IMMUTABLE AS
$$ BEGIN PERFORM pg_sleep(current_setting('test.pause')::float8); RETURN weight; END $$;
SET test.pause = 0;
CREATE INDEX g_slow ON g USING grsp (source, target, slowly(weight));
BEGIN;
SET LOCAL test.pause = 0.01;
SET LOCAL statement_timeout = '100ms';
REINDEX INDEX g_slow;
ROLLBACK;
SELECT route('SELECT source, target, slowly(weight) FROM g', 0, 1);

-- A build shows its progress.
CREATE FUNCTION reporting(weight int) RETURNS int LANGUAGE plpgsql IMMUTABLE AS
$$ BEGIN RAISE WARNING '%', (SELECT phase FROM pg_stat_progress_create_index WHERE pid = pg_backend_pid());
         RETURN weight; END $$;
CREATE TABLE one AS SELECT 1 AS n;
CREATE INDEX ON one USING grsp (n, n, reporting(n));

DROP SCHEMA indexed CASCADE;
