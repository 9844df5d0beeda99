-- For a role with few rights, an index shows no more than the plain query does: no row, no error, and no value.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse
CREATE ROLE regress_grsp_guest;

-- A search_path changes what a function of an index's key is inlined to, but not what the index holds.
CREATE FUNCTION cost_of(toll int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT abs(toll)';
CREATE TABLE tolls AS SELECT source, target, 7 AS toll FROM grid(23);
CREATE INDEX tolls_graph ON tolls USING grsp (source, target, cost_of(toll));
SELECT index FROM grsp_index('SELECT source, target, cost_of(toll) FROM tolls');
CREATE FUNCTION is_cheap(toll int) RETURNS bool LANGUAGE sql IMMUTABLE AS 'SELECT abs(toll) < 3';
CREATE INDEX cheap_graph ON tolls USING grsp (source, target) WHERE is_cheap(toll);
SELECT index FROM grsp_index('SELECT source, target FROM tolls WHERE is_cheap(toll)');
CREATE FUNCTION abs(int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT 1';
GRANT SELECT (source, target) ON tolls TO regress_grsp_guest;
SET search_path = indexed, public, pg_catalog;
ALTER INDEX tolls_graph RENAME TO reloaded;
ALTER INDEX cheap_graph RENAME TO reloaded_too;
SET ROLE regress_grsp_guest;
SELECT max(distance) FROM grsp_route('SELECT source, target, 1 FROM tolls', 0, 1);
SELECT count(*) FROM grsp_paths('SELECT source, target FROM tolls', 0);
RESET ROLE;
SET search_path = indexed, public;

BEGIN;
CREATE TYPE pair AS (source int, k text);
CREATE TABLE keys AS SELECT 'secret'::text AS k;
CREATE TABLE roads AS SELECT *, (source * 7 + target) % 5 AS tag, 'bob'::text AS owner FROM grid(23);
CREATE INDEX ON roads USING grsp (source, target, weight);
ANALYZE roads;

-- The number of nodes that node 0 reaches, itself included, and whether an index serves the edges.
CREATE FUNCTION reached(edges text) RETURNS text LANGUAGE sql AS $$
    SELECT concat_ws(' ', value_of(format('SELECT count(*) FROM grsp_paths(%L, 0)', edges)),
                     value_of(format('SELECT index IS NOT NULL FROM grsp_index(%L)', edges)))
$$;

-- No row passes this view, so no expression over its outputs may be evaluated.
CREATE VIEW mine WITH (security_barrier) AS
SELECT source, target, weight, (SELECT k FROM keys) AS k, ROW(source, (SELECT k FROM keys))::pair AS r,
       current_setting('work_mem') AS s, 0 AS n
FROM roads WHERE md5(md5(md5(md5(owner)))) = '';
GRANT SELECT ON mine TO regress_grsp_guest;
SET LOCAL ROLE regress_grsp_guest;
SELECT rest, reached('SELECT source, target, weight FROM ' || rest)
FROM unnest(ARRAY['mine', 'mine WHERE source < 400', 'mine WHERE k::int = 0', 'mine WHERE (r).k::int = 0',
                  'mine WHERE s::int = source', '(TABLE mine) x WHERE 10 / n > 1']) rest;
RESET ROLE;

-- A sorted subquery's conditions come first too, and a policy is tested only on a row.
SELECT reached('SELECT source, target, weight FROM (SELECT * FROM roads WHERE md5(tag::text) <> md5(''3'') ORDER BY target) s
                WHERE (SELECT 12 / (tag - 3)) < 99') ~ '^\d{1,3} true$';
CREATE TABLE guarded AS TABLE roads LIMIT 0;
CREATE INDEX ON guarded USING grsp (source, target, weight);
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY failing ON guarded USING (1 / (SELECT 0) = 1);
GRANT SELECT ON guarded TO regress_grsp_guest;
SET LOCAL ROLE regress_grsp_guest;
SELECT reached('guarded');
RESET ROLE;

-- Random stacks of views over a table with a random policy, under a caller's random conditions.
CREATE FUNCTION one_of(VARIADIC choices text[]) RETURNS text LANGUAGE sql AS $$
    SELECT choices[1 + floor(random() * cardinality(choices))]
$$;

-- The spy adds each value that it sees to a setting.  Tags 3 and 4 are the ones that get hidden.
CREATE FUNCTION note(value text) RETURNS bool LANGUAGE plpgsql AS $$
BEGIN
    IF strpos(current_setting('test.seen'), concat('|', value, '|')) = 0 THEN
        PERFORM set_config('test.seen', concat(current_setting('test.seen'), value, '|'), true);
    END IF;
    RETURN true;
END $$;
CREATE FUNCTION spy(value anyelement) RETURNS bool LANGUAGE plpgsql STABLE COST 0.001
AS 'BEGIN RETURN note(value::text); END';
CREATE FUNCTION dear(bool) RETURNS bool LANGUAGE plpgsql STABLE COST 30 AS 'BEGIN RETURN $1; END';
CREATE FUNCTION hiding() RETURNS text LANGUAGE sql AS $$
    SELECT one_of('true', 'tag < 3', 'dear(tag < 3)', 'dear(tag <> 4)', 'dear(tag <> 3)', 'dear(tag < 0)',
                  'tag < (SELECT 3)', '(SELECT false)', 'EXISTS (SELECT WHERE dear(tag < 3))')
$$;
CREATE FUNCTION prying() RETURNS text LANGUAGE sql AS $$
    SELECT one_of('true', 'source <> 5', 'tag <> 1', 'spy(tag)', 'spy(tag)', 'spy(x)', '12 / (tag - 3) < 99',
                  '12 / (tag - 4) < 99', 'EXISTS (SELECT WHERE spy(tag))', 'spy(x) OR tag = 0', 'x::text::int < 99',
                  '12 / length(x::text) > 0', 'spy((SELECT 1))', '(SELECT 12 / (tag - 3)) < 99',
                  'target <> 7 AND spy(tag + 10)')
$$;

-- Makes the stack, and returns the caller's query.
CREATE FUNCTION stack() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    below text := '(SELECT *, tag AS x FROM roads)';
BEGIN
    DROP VIEW IF EXISTS v1 CASCADE;
    EXECUTE 'ALTER POLICY hide ON roads USING (' || hiding() || ')';
    FOR level IN 1 .. floor(random() * 4) LOOP
        EXECUTE format('CREATE VIEW v%s WITH (security_barrier = %s) AS SELECT source, target, weight, tag, %s AS x '
                       'FROM %s b WHERE %s %s', level, one_of('on', 'on', 'off'),
                       one_of('x', 'x', 'tag', 'tag + 20', '''''::text', '(SELECT k FROM keys)', 'current_setting(''work_mem'')'),
                       below, hiding(), one_of('', '', '', 'ORDER BY target'));
        EXECUTE format('ALTER VIEW v%s OWNER TO regress_grsp_keeper; GRANT SELECT ON v%1$s TO regress_grsp_guest', level);
        below := 'v' || level;
    END LOOP;
    RETURN format('SELECT source, target, weight FROM (SELECT * FROM %s b WHERE %s) c WHERE %s', below, prying(), prying());
END $$;

-- What a query gives, and what the spy sees meanwhile.  An error discards the setting, and so what was seen.
CREATE FUNCTION watch(query text, OUT answer text, OUT seen text[]) LANGUAGE plpgsql AS $$
BEGIN
    SET LOCAL ROLE regress_grsp_guest;
    SET LOCAL test.seen = '|';
    answer := value_of(query);
    seen := string_to_array(trim('|' FROM current_setting('test.seen')), '|');
    RESET ROLE;
END $$;

CREATE FUNCTION trial(OUT edges text, OUT indexed bool, OUT fault text) LANGUAGE plpgsql AS $$
DECLARE
    call text;
    plain record;
    served record;
    unserved record;
    before bigint;
BEGIN
    edges := stack();
    call := format(one_of('SELECT max(distance) FROM grsp_route(%L, 0, 50)',
                          'SELECT (count(*), sum(distance)) FROM grsp_paths(%L, 24)'), edges);
    plain := watch(format('SELECT count(e) FROM (%s OFFSET 0) e', edges));
    SET LOCAL grsp.enable_index = off;
    unserved := watch(call);
    SET LOCAL grsp.enable_index = on;
    before := pg_stat_get_xact_numscans('roads_source_target_weight_idx'::regclass);
    served := watch(call);
    indexed := pg_stat_get_xact_numscans('roads_source_target_weight_idx'::regclass) > before;

    -- A search need not meet the row on which the plain query fails.
    fault := CASE WHEN plain.answer ~ '^22...$' THEN NULL
                  WHEN served.answer <> unserved.answer THEN format('%s, not %s', served.answer, unserved.answer)
                  WHEN NOT served.seen <@ plain.seen THEN format('saw %s, not %s', served.seen, plain.seen) END;
END $$;

CREATE ROLE regress_grsp_keeper;
GRANT SELECT ON keys TO regress_grsp_keeper;
GRANT SELECT ON roads TO regress_grsp_keeper, regress_grsp_guest;
ALTER TABLE roads ENABLE ROW LEVEL SECURITY;
CREATE POLICY hide ON roads;
SELECT FROM setseed(0.23);
CREATE TABLE trials AS SELECT (t).* FROM (SELECT trial() AS t FROM generate_series(1, 300) OFFSET 0) trials;
SELECT edges, fault FROM trials WHERE fault IS NOT NULL;
SELECT count(*), count(*) FILTER (WHERE indexed) > 60 AS used_the_index FROM trials;
ROLLBACK;
DROP SCHEMA indexed CASCADE;
DROP ROLE regress_grsp_guest;
