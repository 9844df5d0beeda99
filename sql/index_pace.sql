-- Where the index would be the slower way, and how it catches up.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- Filled after the index was made, the table is read until the log has been.  Between
-- opposite corners there are 298 edges, and from one corner 150 * 150 * 149 in all.
CREATE TEMP TABLE g (source int, target int, weight int);
CREATE INDEX ON g USING grsp (source, target, weight);
INSERT INTO g SELECT * FROM grid(150);
\set near 'ask($$SELECT max(distance) FROM grsp_route(''g'', 0, 302)$$)'
\set far 'ask($$SELECT max(distance) FROM grsp_route(''g'', 0, 22499)$$)'
\set all 'ask($$SELECT sum(distance) FROM grsp_paths(''g'', 0)$$)'
SELECT :near;
SELECT count(:near) FROM generate_series(1, 20);
SELECT :near, :all;
ANALYZE g;
SELECT :near, :far, :all;

-- So it is for the whole graph when most rows have gone: 30 * 150 * (29 + 149) / 2.
BEGIN;
DELETE FROM g WHERE source % 150 >= 30 OR target % 150 >= 30;
SELECT :near, :all;
ROLLBACK;

-- The landmarks' slots break one by one, as one edge of the first row after another becomes free.
UPDATE g SET weight = weight WHERE source % 20 = 7;
DO $$
DECLARE
    answer text;
BEGIN
    FOR i IN 1..40 LOOP
        UPDATE g SET weight = 0 WHERE source = i - 1 AND target = i;
        answer := ask('SELECT max(distance) FROM grsp_route(''g'', 0, 45)');
        ASSERT answer = format('index: %s', 45 - i), answer;
    END LOOP;
END $$;
DROP TABLE g;

-- A call for the whole graph reads less of a long log than a route does.
CREATE FUNCTION pg_temp.log_read_by(question text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    bytes bigint;
BEGIN
    CREATE TEMP TABLE g (source int, target int, weight int);
    CREATE INDEX ON g USING grsp (source, target, weight);
    INSERT INTO g SELECT * FROM grid(300);
    EXECUTE question;
    SELECT used_bytes INTO STRICT bytes FROM pg_backend_memory_contexts
    WHERE name = 'grsp index log';
    DROP TABLE g;
    RETURN bytes;
END $$;
SELECT pg_temp.log_read_by($$SELECT grsp_paths('g', 0)$$) AS by_paths \gset
SELECT :by_paths < pg_temp.log_read_by($$SELECT grsp_route('g', 0, 602)$$);

-- Calls for the whole graph still catch up with a growing log.  Node 1 reaches only node 0, at distance 7.
CREATE TEMP TABLE g (source text, target text, weight int);
CREATE INDEX ON g USING grsp (source, target, weight);
INSERT INTO g VALUES (1, 0, 7);
DO $$
BEGIN
    FOR i IN 1..3 LOOP
        INSERT INTO g SELECT i || 'a' || j, i || 'b' || j, 1 FROM generate_series(1, 70000) j;
        PERFORM grsp_paths('g', '1'::text);
    END LOOP;
END $$;
SELECT ask($$SELECT sum(distance) FROM grsp_paths('g', '1'::text)$$);
DROP TABLE g;

-- Many tiny questions in one statement go over to the table, with the same edge ids.
CALL diamond('g');
SELECT ask($$SELECT count(*) || ' ' || sum(edge) FROM generate_series(1, 10) i, grsp_route('g', 1 + i * 0, 4)$$);
SELECT ask($$SELECT count(*) || ' ' || sum(edge) FROM generate_series(1, 1000) i, grsp_route('g', 1 + i * 0, 4)$$);

DROP SCHEMA indexed CASCADE;
