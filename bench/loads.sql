-- The report of the section "loads".

\pset footer off
\pset null ''

\echo 'grsp_paths on a query of grid: milliseconds, and times the bare scan'
SELECT section AS edges, figure(ms, 0) AS ms, versus(section, graph, 'grsp', 'scan') AS ratio,
       to_baseline(section, graph) AS "/ baseline"
FROM medians WHERE section LIKE 'query %' AND contender = 'grsp' ORDER BY n;

\echo 'grsp_paths for each group: milliseconds, and times array_agg alone'
SELECT graph, figure(ms, 0) AS ms, figure(ms / median(section, graph, 'scan'), 2) AS ratio
FROM medians WHERE section = 'groups' AND contender = 'rows' ORDER BY n;
