-- The report of the section "roads".

\pset footer off
\pset null ''

\echo 'Real roads: shares of a bare scan, and the time over the baseline''s'
SELECT substr(section, 8) AS question, graph, calls, figure(ms, 2) AS "median, ms",
       share(ms / scan) AS median, share(mean / scan) AS mean, share(slow / scan) AS "slowest tenth",
       to_baseline(section, graph) AS "median / baseline",
       figure((paired(section, graph, 'grsp', 'baseline grsp')).means, 3) AS "mean / baseline",
       share(median(section, graph, 'pgr_dijkstraCost') / scan) AS "pgr_dijkstraCost"
FROM medians, median(section, graph, 'scan') scan
WHERE section LIKE 'roads: %' AND contender = 'grsp' ORDER BY n;

\echo 'grsp_range: over all of ny_neg with no index, and the median nodes of a small range'
SELECT figure(ms, 0) AS ms, figure(ms / median(section, graph, 'grsp_tree'), 2) AS "times grsp_tree",
       (SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY answer) FROM runs
        WHERE (section, contender) = ('roads: small range', 'grsp')) AS "small range"
FROM medians WHERE section = 'roads: whole range' AND contender = 'grsp_range';

\echo 'What the index costs on roads: its size over the table''s, and times as long as a B-tree'
SELECT * FROM index_costs WHERE graph LIKE 'ny%';
