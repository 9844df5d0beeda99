-- One index serves any filter on its table.  In the diamond the route from 1 to 4 is by edges 12, 13 and 14 at
-- 5 - 3 + 1 = 3; without 12 or 13 it is by 11 and 14 at 4 + 1 = 5; and without 14 there is none.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\set ECHO all
\set VERBOSITY terse

CALL diamond('g', options => 'WITH (autovacuum_enabled = off, fillfactor = 50)');
ALTER TABLE g ADD height int DEFAULT 5, ADD kind text;
CREATE TABLE closed AS SELECT 13 AS id;
CREATE FUNCTION via(condition text) RETURNS text LANGUAGE sql STABLE AS
$$ SELECT route('SELECT * FROM g WHERE ' || condition, 1, 4) $$;

SELECT via('id <> 13'), via('id <> 14'), via('height > 4');
SELECT via('height > 4 AND id NOT IN (TABLE closed)');
SELECT via('NOT EXISTS (SELECT FROM closed c WHERE c.id = g.id)');
SELECT via('id IN (SELECT id - 2 FROM closed UNION SELECT id + 1 FROM closed)');
SELECT via('id <> (SELECT max(id) FROM closed)'), via('(SELECT count(*) FROM closed) = 2');
SELECT via($$kind <> 'ferry'$$), via('g IS DISTINCT FROM NULL'), via($$ctid <> '(0,3)'$$);
SET test.closed = 12;
SELECT via($$id <> current_setting('test.closed')::int$$);

-- Conditions on no column run in the order written, whatever they cost.
SELECT via('(SELECT 0) + 1 + 1 < 0 AND 1 / (SELECT 0) > 0');

-- Subqueries in views at several depths refer to the right row.
CREATE VIEW renamed AS SELECT id AS edge_id, source, target, weight, id + 1 AS next FROM g
WHERE NOT EXISTS (SELECT FROM closed WHERE closed.id = g.id + 10);
SELECT route('SELECT edge_id, source, target, weight FROM renamed r
              WHERE NOT EXISTS (SELECT FROM closed c WHERE EXISTS (SELECT WHERE c.id = r.next))', 1, 4);

-- A heap-only update changes the filtered column alone, and a cursor keeps the old value.
VACUUM g;
BEGIN;
DECLARE old CURSOR FOR SELECT via('height > 4');
UPDATE g SET height = 3 WHERE id = 12;
SELECT pending FROM grsp_index('g');
SELECT via('height > 4');
FETCH old;
ROLLBACK;

-- A row that is left out is no edge, no node and no error: not a NULL, nor half of a negative cycle.
BEGIN;
INSERT INTO g VALUES (15, 4, 1, -4), (16, 4, 5, NULL);
SELECT via('id < 15'), via('id < 16'), via('id <> 15');
SELECT reason FROM grsp_index('SELECT * FROM g WHERE id < 16');
SELECT reason FROM grsp_index('SELECT * FROM g WHERE id <> 15');
SET LOCAL client_min_messages = notice;
SELECT * FROM grsp_paths('SELECT * FROM g WHERE id < 14', 4);
ROLLBACK;

-- Conditions run in the planner's order, the cheapest first.
SELECT via('10 / (id - 13) <> 0 AND id <> 13'), via('10 / (id - 13) <> 0');

-- Every function takes the filter.
\set open '''SELECT * FROM g WHERE id NOT IN (TABLE closed)'''
SELECT paths(:open, 1);
SELECT ask(format('SELECT sum(distance) FROM grsp_tree(%L, 1, max_distance => 4)', :open));
SELECT ask(format('SELECT sum(distance) FROM grsp_distances(%L, ARRAY[1, 3], ARRAY[2, 4])', :open));
SELECT ask(format('SELECT max(route) FROM grsp_routes(%L, 1, 4, 9)', :open));
SELECT ask(format('SELECT edges FROM grsp_explain(%L, 1)', :open));
SELECT ask(format('SELECT count(*) FROM grsp_negative_cycles(%L, 4)', :open));

-- The index that leaves the least to a filter is chosen.
BEGIN;
CREATE INDEX tall ON g USING grsp (source, target, weight) WHERE height > 4;
CREATE INDEX newest ON g USING grsp (source, target, weight);
SELECT i.index FROM unnest(ARRAY['height > 4', 'height > 4 AND id <> 13', 'height > 3']) c,
                    grsp_index('SELECT * FROM g WHERE ' || c) i;
ROLLBACK;

-- A filter may call grsp on the same index, and may catch its errors.  From 3 the sum of distances is -5.
CREATE FUNCTION downhill(node int) RETURNS bool LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM value_of('SELECT count(*) FROM grsp_paths(''SELECT * FROM g WHERE 1 / (id - 14) < 9'', 1)');
    RETURN (SELECT sum(distance) FROM grsp_paths('g', node)) < 0;
END $$;
INSERT INTO g VALUES (17, 8, 9, 1);
SELECT via('NOT downhill(target)');

-- What a cursor's filter depends on may be replaced between two fetches.
BEGIN;
DECLARE pairs CURSOR FOR SELECT (SELECT sum(weight) FROM grsp_route(:open, 1, t)) FROM unnest('{4, 4}'::int[]) t;
FETCH pairs;
DROP TABLE closed CASCADE;
SAVEPOINT dropped;
FETCH pairs;
ROLLBACK;

-- The constant of a view that the planner does not pull up is not folded.
CREATE VIEW barrier WITH (security_barrier) AS SELECT source, target, weight, 0 AS speed FROM g;
SELECT route('SELECT source, target, CASE WHEN weight > 100 THEN 60 / speed ELSE weight END FROM barrier', 1, 4);
SELECT route('SELECT source, target, weight FROM barrier WHERE weight < 100 OR 60 / speed > 1', 1, 4);

-- Partitions, of which the second has other column numbers.  Tenant 2 lacks edge 13.
CREATE TABLE tenants (tenant int, LIKE edges) PARTITION BY LIST (tenant);
CREATE TABLE first PARTITION OF tenants FOR VALUES IN (1);
CREATE TABLE others (weight float8, target int, source int, id int, tenant int);
ALTER TABLE tenants ATTACH PARTITION others FOR VALUES IN (2, 3);
INSERT INTO tenants SELECT t, e.* FROM generate_series(1, 3) t, edges e WHERE (t, id) <> (2, 13);
SELECT reason FROM grsp_index('SELECT * FROM tenants WHERE tenant = 2');
CREATE INDEX ON tenants USING grsp (source, target, weight);
SET test.tenant = 2;
SELECT i.index, i.reason, route(q, 1, 4)
FROM unnest(ARRAY['tenant = 1', 'tenant = 2', 'tenant = 3 AND id <> 14', $$tenant = current_setting('test.tenant')::int$$,
                  'tenant = 1 AND t IS NOT NULL', 'tenant < 3', 'tenant = 4']) c,
     concat('SELECT * FROM tenants t WHERE ', c) q, grsp_index(q) i;

-- A copy has the nodes of the rows that are left out, and gives way if a solver would not fit beside it.
CREATE TEMP TABLE sparse AS SELECT i % 1000 AS source, (i / 1000 + i + 1) % 1000 AS target, true AS open
FROM generate_series(1, 75000) i UNION ALL SELECT 2 * i, 2 * i + 1, false FROM generate_series(1000, 25000) i;
CREATE INDEX ON sparse USING grsp (source, target);
ANALYZE sparse;
SET grsp.max_memory = '3MB';
SELECT ask($$SELECT count(*) FROM grsp_paths('SELECT source, target FROM sparse WHERE open', 1)$$);
RESET grsp.max_memory;
DROP TABLE sparse;

-- On a grid of 90 by 90 a small question is a search.  With the eleventh column cut for five rows, the way from
-- (0, 9) to (0, 12) goes down five, across three and up five.
CREATE TEMP TABLE map AS SELECT *, source / 900 AS district FROM grid(90);
CREATE INDEX ON map USING grsp (source, target, weight);
CREATE INDEX ON map (district);
ANALYZE map;
SELECT ask($$SELECT max(distance) FROM grsp_route('SELECT * FROM map WHERE target % 90 <> 10 OR target > 450', 9, 12)$$);

-- A B-tree finds one district sooner, and a subquery that scans a table for each row is left to the planner.
SELECT reason, paths(q, 8099) ~ '^table' FROM concat('SELECT * FROM map WHERE district = 8') q, grsp_index(q);
SELECT reason FROM grsp_index('SELECT * FROM map m WHERE EXISTS (SELECT FROM map o WHERE o.source = m.target
                                                                 AND o.target > m.source)');
DROP TABLE map;

-- A row with a way back is one edge under 'both': the routes are by 1 and 2 at 2, and by 3 at 4.
CREATE TABLE streets (id, source, target, cost, reverse_cost) AS VALUES (1, 1, 2, 1, 1), (2, 2, 3, 7, 1), (3, 1, 3, 5, 4);
INSERT INTO streets SELECT i, i, i + 1, 1, 1 FROM generate_series(9, 9000) i;
CREATE INDEX ON streets USING grsp (source, target, cost, reverse_cost);
SELECT ask($$SELECT string_agg(concat(route, ':', edge, ':', distance), ' ' ORDER BY route, step)
             FROM grsp_routes('streets', 1, 3, 9, 'both') WHERE step > 0$$);

DROP SCHEMA indexed CASCADE;
