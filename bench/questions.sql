-- The report of the section "questions".

\pset footer off
\pset null ''

\echo 'Ten routes: milliseconds, and times as long for pgr_KSP'
SELECT graph, figure(ms, 1) AS grsp, versus(section, graph, 'grsp', 'scan') AS "times the scan",
       versus(section, graph, 'pgr_KSP', 'grsp') AS "pgr_KSP"
FROM medians WHERE section = 'routes' AND contender = 'grsp' ORDER BY n;

\echo 'Cycles among 200 currencies: milliseconds, and times as long for the three-way self-join'
SELECT graph, (SELECT max(cycle) FROM grsp_negative_cycles(graph, 3)) AS cycles,
       figure(ms, 1) AS "all of up to 3 edges", versus(section, graph, 'join', 'grsp') AS "join",
       figure(median('best_cycles', graph, 'grsp'), 1) AS "best 10 of up to 5",
       versus('best_cycles', graph, 'scan', 'grsp') AS "the same join"
FROM medians WHERE section = 'cycles' AND contender = 'grsp' ORDER BY n;
