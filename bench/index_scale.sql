-- The report of the section "index_scale".

\pset footer off

\echo 'A near route with the index: milliseconds the first time that a connection asks, and the second'
SELECT graph, figure(ms, 3) AS first, figure(median(section, graph, 'second'), 3) AS second FROM medians
WHERE section = 'by size' AND contender = 'first' ORDER BY n;
