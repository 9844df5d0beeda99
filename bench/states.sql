-- The report of the section "states".

\pset footer off

\echo 'With the index over without: the median call of a new connection / its slowest'
WITH calls AS (
    SELECT min(n) AS n, state, graph, question, percentile_cont(0.5) WITHIN GROUP (ORDER BY ratio) AS ratio
    FROM series GROUP BY state, graph, question, call),
cells AS (
    SELECT min(n) AS n, state, graph, question,
           figure(percentile_cont(0.5) WITHIN GROUP (ORDER BY ratio), 2) || ' / ' || figure(max(ratio), 2) AS cell
    FROM calls GROUP BY state, graph, question)
SELECT graph, state, min(cell) FILTER (WHERE question = 'near route') AS "near route",
       min(cell) FILTER (WHERE question = 'far route') AS "far route",
       min(cell) FILTER (WHERE question = 'all paths') AS "all paths"
FROM cells GROUP BY graph, state ORDER BY min(n);
