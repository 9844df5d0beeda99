-- The report of the section "questions".

\pset footer off
\pset null ''

\echo 'Ten routes: milliseconds, and times as long for pgr_KSP'
SELECT graph, figure(ms, 1) AS grsp, versus(section, graph, 'grsp', 'scan') AS "times the scan",
       versus(section, graph, 'pgr_KSP', 'grsp') AS "pgr_KSP", to_baseline(section, graph) AS "/ baseline"
FROM medians WHERE section = 'routes' AND contender = 'grsp' ORDER BY n;

\echo 'Cycles among 200 currencies: milliseconds, and times as long for the three-way self-join'
SELECT graph, (SELECT max(cycle) FROM grsp_negative_cycles(graph, 3)) AS cycles,
       figure(ms, 1) AS "all of up to 3 edges", versus(section, graph, 'join', 'grsp') AS "join",
       figure(median('best_cycles', graph, 'grsp'), 1) AS "best 10 of up to 5",
       versus('best_cycles', graph, 'scan', 'grsp') AS "the same join",
       to_baseline(section, graph) AS "all / baseline", to_baseline('best_cycles', graph) AS "best / baseline"
FROM medians WHERE section = 'cycles' AND contender = 'grsp' ORDER BY n;

\echo 'The best conversion in up to four trades: milliseconds, and times the best cycle through one node'
SELECT graph, figure(ms, 1) AS ms, figure(ms / median(section, graph, 'scan'), 2) AS ratio
FROM medians WHERE section = 'conversion' AND contender = 'grsp' ORDER BY n;

\echo 'A guarded statement on a plan of 10,000 links: milliseconds, and times grsp_negative_cycle on the view'
SELECT figure(ms, 2) AS ms, figure(ms / median(section, graph, 'check'), 2) AS ratio
FROM medians WHERE section = 'plan' AND contender = 'guarded';
