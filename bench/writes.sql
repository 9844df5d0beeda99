-- The report of the section "writes".

\pset footer off
\pset null ''

\echo 'With the index on ny_neg: milliseconds, and the time over that without'
SELECT substr(section, 9) AS question, figure(ms, 0) AS median, figure(ms / median(section, graph, 'table'), 2) AS "/ without",
       to_baseline(section, graph) AS "/ baseline"
FROM medians WHERE section LIKE 'writes: %' AND contender = 'grsp' ORDER BY n;

\echo 'After a small write, with a naptime of 5 s: ms a far route, and seconds until autovacuum has merged'
SELECT change, figure(1000 / slow, 1) AS before, seconds, figure(1000 / merged, 1) AS after FROM recoveries;

\echo 'Thirty connections that begin 14,000 entries behind: a second'
SELECT index, figure(routes, 0) AS routes, figure(writes, 0) AS writes,
       figure(routes / (SELECT routes FROM busy_rates WHERE NOT index), 1) AS "routes / without"
FROM busy_rates;
