-- Draws the demo's tables "reach" and "route" on the map of hills.sql, as SVG.
-- A kilometre is 20 units, and a unit is half a pixel.

-- The battery starts full.
SELECT node AS home, charge AS capacity FROM route WHERE parent IS NULL \gset
SELECT node AS beach FROM route ORDER BY depth DESC LIMIT 1 \gset

-- Layers 0 to 17 are the land above each 125 m, and layer 18 is the range.
-- A place is inside a layer if its excess is positive.
CREATE TEMP TABLE layers AS
SELECT layer, id, x, y, CASE WHEN on_rim THEN -1e6 ELSE height - 125 * layer END AS excess
FROM places, generate_series(0, 17) layer
UNION ALL
SELECT 18, id, x, y, CASE WHEN node IS NULL THEN -1 ELSE 2 END FROM places LEFT JOIN reach ON node = id;
ANALYZE layers;

-- Marching triangles: an outline enters a triangle by one side and leaves by
-- another.  The two triangles at a side give its crossing the same id.
CREATE TEMP TABLE crossings AS
SELECT a.layer, triangle, a.excess > 0 AS enters,
       (a.layer * 10000::bigint + least(a.id, b.id)) * 10000 + greatest(a.id, b.id) AS id,
       a.x + share * (b.x - a.x) AS x, a.y + share * (b.y - a.y) AS y
FROM sides JOIN layers a ON a.id = sides.a JOIN layers b ON (b.layer, b.id) = (a.layer, sides.b),
     LATERAL (SELECT a.excess / (a.excess - b.excess)) s (share)
WHERE (a.excess > 0) <> (b.excess > 0);

-- The crossings form rings.  The distance from node -1 sorts them out: its
-- ten thousands name the ring, and the rest is the position on it.
CREATE TEMP VIEW rings AS
SELECT a.id AS source, b.id AS target, 1 AS weight
FROM crossings a JOIN crossings b USING (layer, triangle) WHERE a.enters AND NOT b.enters
UNION ALL SELECT -1, id, 10000 * id FROM crossings WHERE enters;

-- Every second crossing is a control point of a quadratic B-spline.
CREATE TEMP TABLE outlines AS
WITH controls AS (
    SELECT layer, array_agg(round(10 * x) ORDER BY distance) AS x, array_agg(round(10 * y) ORDER BY distance) AS y,
           count(*)::int AS n, distance::bigint / 10000 AS ring
    FROM grsp_paths('rings', -1) JOIN crossings ON id = node AND enters
    WHERE distance::bigint % 2 = 0 GROUP BY layer, ring HAVING count(*) > 4)
SELECT layer, string_agg(
    format('M%s %sQ%s %s %s %st', x[n] + x[1], y[n] + y[1], 2 * x[1], 2 * y[1], x[1] + x[2], y[1] + y[2]) ||
    (SELECT string_agg(format('%s %s', x[i % n + 1] - x[i - 1], y[i % n + 1] - y[i - 1]), ' ' ORDER BY i)
     FROM generate_series(2, n) i), '' ORDER BY ring) AS path
FROM controls GROUP BY layer;

CREATE TEMP VIEW dots AS SELECT id, round(20 * x)::int AS x, round(20 * y)::int AS y, height FROM places;

-- From green lowlands, through sand, to brown peaks.
CREATE FUNCTION pg_temp.tint(layer int) RETURNS text
RETURN format('hsl(%s,%s%%,%s%%)', greatest(105 - 11 * layer, 50 - layer * 3 / 2), 46 - layer, 85 - greatest(2 * layer - 10, 5 - layer));

CREATE TEMP VIEW charges (quarter, colour, width) AS
VALUES (0, '#9c8cd4', 2), (1, '#7f68c4', 2.2), (2, '#573ca0', 2.4), (3, '#2c1668', 2.6);

SELECT '<svg xmlns="http://www.w3.org/2000/svg" width="840" height="510" viewBox="0 0 1680 1020"'
       ' font-family="sans-serif" font-size="25" fill="#222" stroke-linecap="round" stroke-linejoin="round">
<title>The range of a battery on a hilly map, and one route</title>
<clipPath id="frame"><rect width="1680" height="1020" rx="16"/></clipPath>
<g clip-path="url(#frame)">
<rect width="1680" height="900" fill="#b4d8ec"/>';

-- Each layer of land has a lit edge to the north-west, and a shadow to the south-east.
SELECT format('<defs><path id="h%1$s" d="%2$s"/></defs>'
              '<use href="#h%1$s" x="-2" y="-2" fill="#fff" opacity=".6"/>'
              '<use href="#h%1$s" x="4" y="4" fill="#432" opacity=".2"/><use href="#h%1$s" fill="%3$s"/>',
              layer, replace(path, ' -', '-'), pg_temp.tint(layer))
FROM outlines WHERE layer < 18 ORDER BY layer;

SELECT format('<path d="%s" fill="#fff" fill-opacity=".27" stroke="#573ca0" stroke-width="4"/>', replace(path, ' -', '-'))
FROM outlines WHERE layer = 18;

-- The road by which each place is reached, coloured by the charge that is left there.
SELECT format('<path stroke="%s" stroke-width="%s" d="%s"/>', colour, width,
              replace(string_agg(format('M%s %sl%s %s', b.x, b.y, a.x - b.x, a.y - b.y), '' ORDER BY node), ' -', '-'))
FROM reach JOIN dots a ON a.id = parent JOIN dots b ON b.id = node
JOIN charges ON quarter = least(floor(4 * charge / :capacity), 3)
GROUP BY quarter, colour, width ORDER BY quarter;

SELECT format('<g fill="none"><circle cx="%s" cy="%s" r="%s" stroke="#222" stroke-width="2.5" stroke-dasharray="10 12"/>',
              x, y, 20 * :capacity / 150)
FROM dots WHERE id = :home;

SELECT format('<path d="M%1$s" stroke="#fff" stroke-width="15"/><path d="M%1$s" stroke="#e2500f" stroke-width="8"/></g>',
              string_agg(x || ' ' || y, ' ' ORDER BY depth))
FROM route JOIN dots ON id = node;

SELECT format('<path d="M%1$s %2$sH%3$s" stroke="#e2500f" stroke-width="2"/>'
              '<circle cx="%1$s" cy="%2$s" r="12" fill="#e2500f" stroke="#fff" stroke-width="5"/>'
              '<g transform="translate(%3$s %2$s)" text-anchor="middle">'
              '<rect x="-105" y="-38" width="210" height="76" rx="10" fill="#fff" stroke="#e2500f" stroke-width="2"/>'
              '<text y="-7" font-weight="bold">%4$s%% charge</text><text y="24">at %5$s m</text></g>',
              x, y, x + CASE node WHEN :home THEN -275 ELSE 150 END,
              round(100 * charge / :capacity), to_char(height, 'FM9,990'))
FROM route JOIN dots ON id = node WHERE node IN (:home, :beach) ORDER BY depth;

-- The legend.
SELECT '<rect y="880" width="1680" height="140" fill="#fff"/><path d="M0 880H1680" stroke="#999" stroke-width="2"/>
<text x="40" y="922">Height</text><text x="40" y="994">0</text><text x="400" y="994" text-anchor="end">2,250 m</text>
<text x="480" y="922">Roads, by the charge left</text><text x="480" y="994">empty</text>'
'<text x="840" y="994" text-anchor="end">full</text>';
SELECT string_agg(format('<path d="M%s 938h20v26h-20z" fill="%s"/>', 40 + 20 * layer, pg_temp.tint(layer)), '' ORDER BY layer)
FROM generate_series(0, 17) layer;
SELECT format('<path d="M%s 938h90v26h-90z" fill="%s"/>', 480 + 90 * quarter, colour) FROM charges ORDER BY quarter;
SELECT '<path d="M920 914h60" stroke="#573ca0" stroke-width="4"/><text x="1000" y="922">The range of a 3 kWh battery</text>
<path d="M920 950h60" stroke="#222" stroke-width="2.5" stroke-dasharray="10 12"/>'
'<text x="1000" y="958">20 km, its range on the flat</text>
<path d="M920 986h60" stroke="#e2500f" stroke-width="8"/><text x="1000" y="994">One route, down to the sea</text>
<path d="M1440 954v10h200v-10" fill="none" stroke="#222" stroke-width="2.5"/>'
'<text x="1540" y="948" text-anchor="middle">10 km</text>
</g>
<rect x="1" y="1" width="1678" height="1018" rx="16" fill="none" stroke="#999" stroke-width="2"/>
</svg>';
