-- The views that hints offer for rows with a way back, and the indexes that serve them.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all

-- Runs one line of the hint for a table, and returns the name of its view.
CREATE FUNCTION follow(edges text, line int) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    offer text := split_part(hint_of(format('SELECT grsp_paths(%L, 1)', edges)), E'\n', line);
BEGIN
    EXECUTE substring(offer FROM 'CREATE VIEW .*');
    RETURN substring(offer FROM 'CREATE VIEW (.*?) AS SELECT');
END $$;

-- osm2pgrouting's table, but for its geometry.  Street 1 is one-way, and so is 3, against its direction.
CREATE TABLE ways (
    gid bigserial PRIMARY KEY, osm_id bigint, tag_id int, length float8, length_m float8, name text,
    source bigint, target bigint, source_osm bigint, target_osm bigint,
    cost float8, reverse_cost float8, cost_s float8, reverse_cost_s float8, rule text, one_way int, oneway text,
    x1 float8, y1 float8, x2 float8, y2 float8, maxspeed_forward float8, maxspeed_backward float8, priority float8);
INSERT INTO ways (source, target, cost, reverse_cost) VALUES (1, 2, 5, -5), (2, 3, 1, 1), (1, 3, -2, 2);
SELECT hint_of($$SELECT grsp_paths('ways', 1)$$);
SELECT follow('ways', 1);
-- 2:0 3:1/2 1:3/3, then 1:0 2:5/1 3:6/2.
SELECT route('ways_open', 2, 1), route('ways_open', 1, 3);

-- Either meaning, for each type: from 2 no way to 1, or one of -1; and to 3 one of 4.
CREATE FUNCTION typed(type text, back text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TABLE %I (id int, "from" int, "to" int, "Cost" %s, "Reverse cost" %2$s)', type || back, type);
    EXECUTE format($q$INSERT INTO %I VALUES (7, 1, 2, '3', %L), (8, 3, 2, '6', '4')$q$, type || back, nullif(back, ''));
    RETURN quote_ident(type || back);
END $$;
CREATE TABLE types AS
SELECT type, typed(type, '-1') AS negative, typed(type, '') AS with_null
FROM unnest('{int, bigint, "numeric(8,2)", real, float8, interval}'::text[]) type;
CREATE TABLE views AS
SELECT type, follow(negative, 1) AS closed, follow(negative, 2) AS signed, follow(with_null, 1) AS not_null FROM types;
SELECT route(closed, 2, 1), route(closed, 2, 3), route(not_null, 2, 1), route(not_null, 2, 3), type FROM views;
SELECT route(signed, 2, 1), route(signed, 2, 3), type FROM views;

-- A name that is taken is not offered again.  No index has money, so that hint is a query.
SELECT follow('ways', 1);
SELECT typed('money', '-1');
SELECT paths(substring(offer FROM 'pass: (.*)'), 2)
FROM string_to_table(hint_of($$SELECT grsp_paths('"money-1"', 1)$$), E'\n') offer;
