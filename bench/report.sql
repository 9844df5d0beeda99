-- Prints a table for each section that ran.

\pset footer off
\pset null ''
SELECT bool_or(section = 'server') AS server, bool_or(section = 'cliffs') AS cliffs,
       bool_or(section = 'solver') AS solver, bool_or(section = 'paper') AS paper,
       bool_or(section = 'matrix') AS matrix, bool_or(section = 'cancel') AS cancel,
       bool_or(section = 'scale') AS scale
FROM (SELECT section FROM runs UNION SELECT section FROM efforts UNION SELECT '') s \gset

\if :server
\echo 'The whole query: milliseconds, and times the bare scan'
SELECT graph, figure(ms, 0) AS grsp, figure(median(section, graph, 'scan'), 0) AS scan,
       figure(ms / median(section, graph, 'scan'), 2) AS ratio, to_baseline(section, graph) AS "/ baseline",
       figure(load_ms, 0) AS load, figure(solve_ms, 0) AS solve
FROM medians m, LATERAL (SELECT min(load_ms) AS load_ms, min(solve_ms) AS solve_ms FROM efforts e
                         WHERE (e.section, e.graph) = (m.section, m.graph)) e
WHERE section = 'server' AND contender = 'grsp' ORDER BY n;

\echo 'Peers in the server: times as long as grsp'
SELECT graph, versus(section, graph, 'pgr_drivingDistance', 'grsp') AS "pgr_drivingDistance",
       versus(section, graph, 'pgr_bellmanFord (one target)', 'grsp_route (one target)') AS "pgr_bellmanFord",
       versus(section, graph, 'plpgsql', 'grsp') AS "PL/pgSQL"
FROM medians WHERE section = 'server' AND contender = 'grsp' ORDER BY n;
\endif

\if :cliffs
\echo 'Hard shapes: times the query on grid_neg'
SELECT regexp_replace(graph, '_\d$', '') AS graph,
       figure(max(ms / median(section, graph, 'scan')) FILTER (WHERE graph !~ '_\d$'), 2) AS "as built",
       figure(max(ms / median(section, graph, 'scan')) FILTER (WHERE graph ~ '_\d$'), 2) AS shuffled,
       max(to_baseline(section, graph)::numeric) AS "worst / baseline",
       count(*) - count(ms) AS "over limit"
FROM medians WHERE section = 'cliffs' AND contender = 'grsp' GROUP BY 1 ORDER BY min(n);
\endif

\if :solver
\echo 'The solver alone: milliseconds for grsp, and times that for the libraries'
SELECT graph, figure(ms, 1) AS grsp,
       versus(section, graph, 'LEMON Bellman-Ford', 'grsp') AS "LEMON BF",
       versus(section, graph, 'Boost Bellman-Ford', 'grsp') AS "Boost BF",
       versus(section, graph, 'igraph Bellman-Ford', 'grsp') AS "igraph BF",
       versus(section, graph, 'LEMON Dijkstra', 'grsp') AS "LEMON Dijkstra",
       versus(section, graph, 'Boost Dijkstra', 'grsp') AS "Boost Dijkstra",
       versus(section, graph, 'igraph Dijkstra', 'grsp') AS "igraph Dijkstra"
FROM medians WHERE section = 'solver' AND contender = 'grsp' ORDER BY n;
\endif

\if :paper
\echo 'The methods: scans per node / milliseconds to solve'
WITH cells AS (
    SELECT graph, setting, min(n) AS n, min(scans::float8 / reached) AS scans,
           percentile_cont(0.5) WITHIN GROUP (ORDER BY solve_ms) AS ms
    FROM efforts WHERE section = 'paper' GROUP BY graph, setting)
SELECT graph, setting, cell FROM (
    SELECT graph, setting, n, coalesce(figure(scans, 1) || ' / ' || figure(ms, 0), 'over limit') FROM cells
    UNION ALL
    SELECT graph, 'auto / best', max(n) + 0.5, figure(min(ms) FILTER (WHERE setting = 'auto') / min(ms), 2)
    FROM cells GROUP BY graph) c (graph, setting, n, cell)
ORDER BY n \crosstabview
\endif

\if :matrix
\echo '100 sources by 100 targets'
SELECT graph, contender, figure(ms, 0) AS ms, versus(section, graph, contender, 'grsp_distances') AS ratio
FROM medians WHERE section = 'matrix' ORDER BY n;
\endif

\if :cancel
\echo 'From statement_timeout to the error: milliseconds'
SELECT contender AS function, count(*) AS cancels,
       figure(percentile_cont(0.5) WITHIN GROUP (ORDER BY ms), 1) AS median, figure(max(ms), 1) AS worst
FROM runs WHERE section = 'cancel' GROUP BY 1 ORDER BY min(n);
\endif

\if :scale
\echo 'Larger graphs'
WITH sizes AS (
    SELECT graph, min(m.n) AS n, min(edges) AS edges, min(ms) AS ms, max(memory_bytes) AS bytes
    FROM medians m JOIN efforts USING (section, graph)
    WHERE section = 'scale' AND contender = 'grsp' GROUP BY graph)
SELECT big.graph, big.edges, figure(big.ms / 1000, 1) AS seconds,
       versus('scale', big.graph, 'grsp', 'scan') AS "times the scan", to_baseline('scale', big.graph) AS "/ baseline",
       figure(big.ms / big.edges / (small.ms / small.edges), 2) AS "growth per edge",
       figure(big.bytes::float8 / big.edges, 1) AS "bytes per edge"
FROM sizes big JOIN sizes small ON big.graph ~ ('^' || small.graph || '_x\d+$') ORDER BY big.n;
\endif
