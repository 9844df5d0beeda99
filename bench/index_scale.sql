-- The report of the section "index_scale".

\pset footer off

\echo 'A near route with the index: milliseconds'
SELECT graph, figure(ms, 3) AS median FROM medians
WHERE section = 'near route, by size' AND contender = 'grsp' ORDER BY n;
