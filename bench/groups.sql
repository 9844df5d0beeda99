-- The report of the section "groups".

\pset footer off

\echo 'A guarded write, by groups: milliseconds, over a bare scan for one project, and over grsp_negative_cycle for all'
SELECT CASE WHEN graph ~ 'links' THEN 'a table' ELSE 'a join' END AS edges,
       CASE WHEN graph ~ 'x10' THEN 'ten times' ELSE 'normal' END AS size,
       figure(ms, 2) AS "one project", share(ms / median(section, graph, 'scan')) AS ratio,
       figure(median(section, graph, 'every project'), 0) AS "every project",
       versus(section, graph, 'every project', 'one graph') AS ratio
FROM medians WHERE section = 'guarded groups' AND contender = 'one project' ORDER BY n;
