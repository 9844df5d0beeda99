-- The report of the section "filters".

\pset footer off
\pset null ''

\echo 'Routes under a filter: milliseconds, and the time with the index over the time without'
SELECT substr(section, 10) AS filter, graph, calls, figure(ms, 2) AS "with", figure(median(section, graph, 'table'), 2) AS without,
       figure(p.medians, 2) AS median, figure(p.means, 2) AS mean, to_baseline(section, graph) AS "/ baseline"
FROM medians m, paired(section, graph, 'grsp', 'table') p
WHERE section LIKE 'filters: %' AND contender = 'grsp' ORDER BY n;
