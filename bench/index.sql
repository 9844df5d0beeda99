-- The report of the section "index".

\pset footer off
\pset null ''

\echo 'With the index: milliseconds, and how many times as fast that is'
SELECT section AS question, graph, figure(ms, 2) AS median,
       (SELECT figure(max(ms), 1) FROM runs r WHERE (r.section, r.graph, r.contender) = (m.section, m.graph, 'grsp')) AS worst,
       figure(median(section, graph, 'scan'), 1) AS scan, versus(section, graph, 'scan', 'grsp') AS "as the scan",
       versus(section, graph, 'table', 'grsp') AS "as without", to_baseline(section, graph) AS "time / baseline",
       versus(section, graph, 'pgr_dijkstra', 'grsp') AS "as pgr_dijkstra",
       versus(section, graph, 'pgr_bdDijkstra', 'grsp') AS "as pgr_bdDijkstra"
FROM medians m
WHERE contender = 'grsp' AND section !~ ':' AND section ~ 'route(,|$)|ten near|all paths|no cycle|matrix of|small tree|guarded'
ORDER BY min(n) OVER (PARTITION BY section), n;

\echo 'What the index costs: its size over the table''s, and times as long as a B-tree'
SELECT * FROM index_costs WHERE graph IN (SELECT graph FROM runs WHERE section IN ('near route', 'far route'));

\echo 'An update of half the rows: seconds in all, and in the constraint'
SELECT graph, figure(ms / 1000, 1) AS statement, figure(median(section, graph, 'trigger') / 1000, 1) AS "constraint",
       to_baseline(section, graph, contender) AS "/ baseline"
FROM medians WHERE section = 'guarded bulk update' AND contender = 'statement';

\echo 'One client under pgbench, on grid_neg: a second'
SELECT contender AS pairs, figure(routes, 0) AS routes, figure(writes, 0) AS writes,
       (SELECT figure(r.routes / b.routes, 2) FROM rates b
        WHERE (b.server, b.contender, b.writer) = ('baseline', r.contender, r.writer)) AS "routes / baseline"
FROM rates r WHERE server = 'bench';
