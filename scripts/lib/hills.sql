-- The demo's map: mountains in the west, a valley, and the sea in the east.
-- x and y are kilometres east and south, and heights are metres.

CREATE FUNCTION hill(x float8, y float8, width float8, depth float8) RETURNS float8
RETURN exp(-least((x / width) ^ 2 + (y / depth) ^ 2, 50));

CREATE FUNCTION height(x float8, y float8) RETURNS float8
RETURN 1500 * hill(greatest(x - 12, 0), 0, 27, 1) + 330 - 5.6 * x
     + 520 * hill(x - 13, y - 10, 8, 7) + 430 * hill(x - 11, y - 34, 9, 6)
     + 800 * hill(x - 43, y - 4, 12, 6.5) + 780 * hill(x - 46, y - 42, 13, 6)
     + 780 * hill(x - 45, y - 24, 5, 4.5) + 520 * hill(x - 66, y - 8, 7, 6) + 480 * hill(x - 76, y - 33, 4, 5)
     - 160 * hill(x - 40, y - 15, 14, 4) - 140 * hill(x - 40, y - 32, 14, 4)
     + 70 * sin(x / 3.1 + 2 * sin(y / 5.3)) * sin(y / 2.7 + 1.5 * sin(x / 6.1))
     + 30 * sin(x / 1.3 + y / 2.3) * sin(y / 1.4 - x / 3.7);

-- A number between 0 and 1 that looks random, and is the same on every server.
CREATE FUNCTION noise(seed int) RETURNS float8
RETURN ('x' || left(md5(seed::text), 4))::bit(16)::int / 65536.0;

-- A triangular lattice, a little shaken.  Its rim lies outside the picture.
CREATE TABLE places AS
SELECT id, x, y, height(x, y), i IN (0, 76) OR j IN (0, 48) AS on_rim
FROM generate_series(0, 76) i, generate_series(0, 48) j, LATERAL (SELECT 100 * j + i) k (id),
     LATERAL (SELECT 1.2 * (i - 3 + j % 2 / 2.0 + 0.6 * (noise(id) - 0.5)),
                     1.04 * (j - 3 + 0.6 * (noise(-id) - 0.5))) p (x, y);
ALTER TABLE places ADD PRIMARY KEY (id);

-- The sides of each triangle, clockwise.
CREATE TABLE sides AS
SELECT corners AS triangle, corners[n] AS a, corners[n % 3 + 1] AS b
FROM places, LATERAL (SELECT id + 100 + id / 100 % 2) below (south_east),
     LATERAL (VALUES (ARRAY[id, id + 1, south_east]), (ARRAY[id, south_east, south_east - 1])) t (corners),
     generate_series(1, 3) n;

-- Most sides on land are roads.  Driving takes 150 Wh a kilometre, climbing takes
-- 5 Wh a metre, and descending gives back 3.
CREATE TABLE roads AS
SELECT a.id AS source, b.id AS target, 150 * km + greatest(5 * climb, 3 * climb) AS weight
FROM sides JOIN places a ON a.id = sides.a JOIN places b ON b.id = sides.b,
     LATERAL (SELECT point(a.x, a.y) <-> point(b.x, b.y), b.height - a.height) road (km, climb)
WHERE least(a.height, b.height) > 0 AND noise(a.id * b.id) < 0.85;
ANALYZE places, sides, roads;

CREATE FUNCTION place_at(x float8, y float8) RETURNS int STABLE
RETURN (SELECT id FROM places p ORDER BY point(p.x, p.y) <-> point(place_at.x, place_at.y) LIMIT 1);
