-- The function route() of docs/postgis.md, against a route in a copy of the
-- graph whose streets are really split at the two points.
SET client_min_messages = warning;
SELECT setseed(0.1);

-- A grid with gaps and one-way streets, drawn in either direction, and a loop.
TRUNCATE streets;
CREATE FUNCTION corner(n int) RETURNS geometry
RETURN ST_Point(1.5 + n % 20 * 0.001, 42.5 + n / 20 * 0.001, 4326);
INSERT INTO streets
SELECT row_number() OVER (), a, b, random() < 0.4, ST_MakeLine(corner(a), corner(b))
FROM (SELECT n, n + step, random() < 0.5 FROM generate_series(0, 379) n, unnest(ARRAY[1, 20]) step
      WHERE n % 20 < 19) neighbours (low, high, up),
     LATERAL (SELECT CASE WHEN up THEN low ELSE high END, CASE WHEN up THEN high ELSE low END) ends (a, b)
WHERE random() < 0.85;
INSERT INTO streets VALUES (0, 0, 0, true, 'LINESTRING(1.5 42.5, 1.499 42.5, 1.499 42.499, 1.5 42.5)');
VACUUM ANALYZE streets;

-- A third of the trips stay on one street, and some begin or end at a junction.
CREATE TABLE trips AS
SELECT trip, a, CASE WHEN trip % 3 = 0 THEN a ELSE floor(random() * 600)::int END AS b,
       CASE WHEN trip % 7 = 1 THEN round(random()) ELSE random() END AS at_a,
       CASE WHEN trip % 5 = 1 THEN round(random()) ELSE random() END AS at_b
FROM (SELECT trip, CASE WHEN trip <= 12 THEN 0 ELSE floor(random() * 600)::int END
      FROM generate_series(1, 90) trip) first (trip, a);

-- The origin is node -1, and the destination node -2.
CREATE TABLE split AS
SELECT trip, node AS source, lead(node) OVER along AS target,
       lead(at) OVER along - at AS share, cost, reverse_cost
FROM trips, streets,
     LATERAL (VALUES (source, 0, 1), (target, 1, 4) UNION ALL SELECT -1, at_a, 2 WHERE id = a
              UNION ALL SELECT -2, at_b, 3 WHERE id = b) stops (node, at, tie)
WINDOW along AS (PARTITION BY trip, id ORDER BY at, tie);
CREATE INDEX ON split (trip);

BEGIN;
CREATE TABLE results AS
SELECT found.*, expected.distance, origin, destination
FROM trips JOIN streets sa ON sa.id = a JOIN streets sb ON sb.id = b
CROSS JOIN ST_Transform(ST_LineInterpolatePoint(sa.line, at_a), 4326) origin
CROSS JOIN ST_Transform(ST_LineInterpolatePoint(sb.line, at_b), 4326) destination
LEFT JOIN route(origin, destination) found ON true
LEFT JOIN grsp_distances(format(
    'SELECT source, target, share * cost AS cost,
            CASE share WHEN 0 THEN 0 ELSE share * reverse_cost END AS reverse_cost
     FROM split WHERE trip = %s AND target IS NOT NULL', trip), ARRAY[-1], ARRAY[-2]) expected ON true;

DO $$ BEGIN
    ASSERT pg_stat_get_xact_numscans((SELECT index FROM grsp_index('streets'))) >= 60;
    ASSERT pg_stat_get_xact_numscans('streets_line_idx'::regclass) >= 180;
    ASSERT (SELECT count(*) = 90 AND count(metres) BETWEEN 45 AND 89 FROM results);
    ASSERT NOT EXISTS (SELECT FROM results WHERE (metres IS NULL) <> (distance IS NULL) OR abs(metres - distance) > 0.001);
    ASSERT (SELECT bool_and(abs(ST_Length(line::geography) - metres) < 0.1
                            AND ST_DWithin(ST_StartPoint(line), origin, 1e-8)
                            AND ST_DWithin(ST_EndPoint(line), destination, 1e-8)) FROM results);
END $$;
COMMIT;
