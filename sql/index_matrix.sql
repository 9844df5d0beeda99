-- A matrix comes from the index's hierarchy, and is exact under writes and filters.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/ladder.sql
\set ECHO all

-- Whether the hierarchy was searched, and then how many of the 16 pairs are how much farther apart
-- than on the whole ladder.  Node 1491 and node 1561 are on the odd rail.
CREATE FUNCTION detours(edges text DEFAULT 'ladder', direction text DEFAULT 'out', unit float8 DEFAULT 1)
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    query text := format($q$
        SELECT string_agg(count || ' by ' || detour, ', ' ORDER BY detour)
        FROM (SELECT round((distance / %s)::numeric, 6)::float8 - 10 * (abs(source / 2 - target / 2) + (source # target) %% 2)
                     - %s * (height(target::int) - height(source::int)) AS detour, count(*)
              FROM grsp_distances(%L, '{1460, 1480, 1491, 1510}'::int[], '{1470, 1520, 1560, 1561}'::int[], %L)
              GROUP BY 1) d$q$, unit, CASE direction WHEN 'in' THEN -1 ELSE 1 END, edges, direction);
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) ' || query INTO plan;
    RETURN (plan @? '$.** ? (@.Methods like_regex "hierarchy" && @."Index Searches" == 1)') || ', ' || ask(query);
END $$;

-- Before VACUUM each shortcut is unpacked, and after it none is.
SELECT detours(), detours(direction => 'in');
VACUUM ladder;
SELECT detours(), detours(direction => 'in');

-- A closed edge costs two more rungs for 1460 and 1480 to 1520 and 1560, and the other way for 1470 to 1510.
SELECT detours(edges), detours(edges, 'in') FROM concat('SELECT * FROM ladder WHERE (source, target) <> (1500, 1502)') edges;

-- With the other rail closed too, the three sources before it reach only 1470.
-- The searches for the other pairs run out of budget, so the call copies the graph.
SELECT detours('SELECT * FROM ladder WHERE NOT (source / 2 = 750 AND target / 2 = 751)');

-- A lowered weight on the odd rail serves the five pairs that pass it and have an end on that rail.
BEGIN;
UPDATE ladder SET weight = weight - 9 WHERE (source, target) = (1501, 1503);
SELECT detours();
ROLLBACK;

-- A deleted edge, also once VACUUM has removed it and left the table all-visible, with no merge.
VACUUM ladder;
DELETE FROM ladder WHERE (source, target) = (1500, 1502);
SELECT detours();
SET grsp.max_memory = '64kB';
VACUUM (INDEX_CLEANUP ON) ladder;
RESET grsp.max_memory;
SELECT relallvisible = relpages FROM pg_class WHERE oid = 'ladder'::regclass;
SELECT detours();
INSERT INTO ladder SELECT * FROM road(1500, 1502, 10);
VACUUM ladder;

-- A new road through a new node saves 25 on the way to 1560 and 1561.  The table is all-visible again.
INSERT INTO ladder SELECT r.* FROM (VALUES (1530, 90001, 10), (90001, 1538, 5)) v (a, b, length), road(a, b, length) r;
SET grsp.max_memory = '64kB';
VACUUM ladder;
RESET grsp.max_memory;
SELECT pending, relallvisible = relpages FROM grsp_index('ladder'), pg_class WHERE oid = 'ladder'::regclass;
SELECT detours();

-- The new node as a source and as a target, without the heights.
SELECT ask($$SELECT string_agg(concat(source, '>', target, ':', distance + height(source::int) - height(target::int)), ' '
                               ORDER BY source, target)
             FROM grsp_distances('ladder', '{1460, 90001}'::int[], '{1531, 1560, 90001}'::int[])$$);

-- Floating point.
CREATE TEMP TABLE fine AS SELECT source, target, weight / 7.7::float8 AS weight FROM ladder;
CREATE INDEX ON fine USING grsp (source, target, weight);
VACUUM fine;
SELECT detours('fine', unit => 1 / 7.7), detours('SELECT * FROM fine WHERE source <> 90001', unit => 1 / 7.7);

-- Rounding leaves the cycle 1500, 90002, 1502 at -2e-11, which is forgiven among weights of a million.
-- Its shortcut of weight 5 hides those weights, and must not make the cycle an error.
CREATE TEMP TABLE cancelling AS SELECT source, target, 10::float8 AS weight FROM ladder WHERE 90001 NOT IN (source, target);
INSERT INTO cancelling VALUES (1500, 90002, 1e6 + 5), (90002, 1502, -1e6), (90003, 1500, -1e6);
CREATE INDEX ON cancelling USING grsp (source, target, weight);
INSERT INTO cancelling VALUES (1502, 1500, -5 - 2e-11);
SELECT ask($$SELECT string_agg(concat(source, '>', target, ':', round(distance)), ' ' ORDER BY source, target)
             FROM grsp_distances('cancelling', '{90003, 1500, 1502}'::int[], '{1500, 1502}'::int[])$$);

-- A negative cycle is the same error as without the index.
INSERT INTO ladder SELECT * FROM road(1502, 1500, -11);
SELECT ask($$SELECT count(*) FROM grsp_distances('ladder', '{1460, 1480, 1491}'::int[], '{1470, 1520}'::int[])$$);

DROP TABLE ladder, fine, cancelling;
DROP SCHEMA indexed CASCADE;
