-- Draws the section "server" as SVG: each contender's time over the bare scan's.

WITH bars AS (
    SELECT graph, contender, ms / median(section, graph, 'scan') AS ratio,
           row_number() OVER w * 20 + 8 * dense_rank() OVER (ORDER BY first_n) + 28 AS y
    FROM (SELECT *, min(n) FILTER (WHERE contender = 'grsp') OVER (PARTITION BY graph) AS first_n
          FROM medians WHERE section = 'server') m
    WHERE contender IN ('grsp', 'pgr_drivingDistance', 'plpgsql') AND ms IS NOT NULL
    WINDOW w AS (ORDER BY first_n, n)),
placed AS (SELECT *, greatest(2, round(200 * log(ratio))) AS width FROM bars),
height AS (SELECT max(y) + 44 AS height FROM placed)
SELECT concat_ws(E'\n',
    format('<svg xmlns="http://www.w3.org/2000/svg" width="800" height="%1$s" viewBox="-20 0 800 %1$s" font-family="sans-serif" font-size="12">', height),
    '<rect x="-20" width="100%" height="100%" fill="white"/>',
    '<text x="12" y="24" font-size="14" font-weight="bold">Whole query, as a multiple of a bare scan of the table (log scale; less is better)</text>',
    (SELECT string_agg(format('<path d="M%1$s 40V%2$s" stroke="#ddd"/><text x="%1$s" y="%3$s" text-anchor="middle" fill="#555">%4$s</text>',
                              100 + round(200 * log(tick)), height - 24, height - 10, tick), E'\n')
     FROM unnest(ARRAY[1, 2, 5, 10, 20, 50, 100, 200, 500]) tick),
    (SELECT string_agg(format('<text x="92" y="%s" text-anchor="end">%s</text><rect x="100" y="%s" width="%s" height="16" fill="%s"/><text x="%s" y="%s">%s %s</text>',
                              y + 12, CASE contender WHEN 'grsp' THEN graph END, y, width,
                              CASE contender WHEN 'grsp' THEN '#2563a8' ELSE '#b4b9c0' END, 106 + width, y + 12,
                              figure(ratio, 1), replace(contender, 'plpgsql', 'PL/pgSQL')), E'\n' ORDER BY y)
     FROM placed),
    '</svg>')
FROM height;
