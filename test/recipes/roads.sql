-- The recipes of docs/roads.md on random maps, against calculations that do not call grsp.
SET client_min_messages = warning;
SELECT setseed(0.2);

-- Charging on the way, against every state of a place and a charge.
DO $$
DECLARE
    helped int := 0;
BEGIN
    FOR map IN 1..20 LOOP
        DELETE FROM roads;
        DELETE FROM chargers;
        WITH places AS (
            SELECT CASE n WHEN 0 THEN 'pass' ELSE n::text END AS name, n, 100 * floor(random() * 7) AS height
            FROM generate_series(0, 29) n)
        INSERT INTO roads
        SELECT a.name, b.name, 2 * ceil(random() * 4), b.height - a.height
        FROM places a JOIN places b ON abs(a.n - b.n) BETWEEN 1 AND 3 AND random() < 0.7;
        INSERT INTO chargers SELECT DISTINCT source FROM roads WHERE random() < 0.1;

        ASSERT NOT EXISTS (
            WITH RECURSIVE states (node, wh) AS (
                VALUES ('pass', 2500)
                UNION
                SELECT next.* FROM states, LATERAL (
                    SELECT target, least(wh - weight, 4000) FROM energy WHERE source = states.node AND weight <= wh
                    UNION ALL SELECT node, 4000 FROM chargers WHERE node = states.node) next)
            SELECT FROM (SELECT node, max(wh) FROM states GROUP BY node) best FULL JOIN in_range USING (node)
            WHERE max IS DISTINCT FROM wh_left), format('map %s', map);
        helped := helped + ((SELECT count(*) FROM in_range) >
                            (SELECT count(*) FROM grsp_range('energy', 'pass', 2500, 4000)))::int;
    END LOOP;
    ASSERT helped >= 5;
END $$;

-- Metres along the fastest route, against Floyd and Warshall on pairs.  Many times tie, and the totals are large.
DELETE FROM legs;
INSERT INTO legs
SELECT a, b, 10000000 * floor(random() * 4), random() * 300000
FROM generate_series(1, 25) a, generate_series(1, 25) b WHERE random() < 0.15;
CREATE INDEX legs_graph ON legs USING grsp (source, target, (seconds * 10000000::bigint + metres));
CREATE TABLE best AS TABLE legs UNION ALL SELECT n, n, 0, 0 FROM generate_series(1, 25) n;

DO $$ BEGIN
    FOR via IN 1..25 LOOP
        WITH old AS (DELETE FROM best RETURNING *)
        INSERT INTO best SELECT DISTINCT ON (1, 2) * FROM (
            TABLE old UNION ALL
            SELECT a.source, b.target, a.seconds + b.seconds, a.metres + b.metres
            FROM old a, old b WHERE a.target = via AND b.source = via) ways ORDER BY 1, 2, 3, 4;
    END LOOP;
    ASSERT (SELECT index::text FROM grsp_index('packed')) = 'legs_graph';
    ASSERT (SELECT count(*) > 400 AND bool_and(seconds IS NOT DISTINCT FROM distance::bigint / 10000000
                                               AND metres = distance::bigint % 10000000)
            FROM best FULL JOIN grsp_distances('packed', ARRAY(SELECT generate_series(1, 25))) USING (source, target));
END $$;
