-- Timing, the table of results, and the peers that are written in SQL.

CREATE EXTENSION grsp;
CREATE EXTENSION pg_prewarm;

-- One row per run.  "ms" is NULL for a run that passed the time limit.
CREATE TABLE runs (
    n serial, section text, graph text, contender text, ms float8, answer float8);

CREATE VIEW medians AS
SELECT section, graph, contender, min(n) AS n,
       percentile_cont(0.5) WITHIN GROUP (ORDER BY ms) AS ms
FROM runs GROUP BY section, graph, contender;

-- What grsp_explain says, with NULLs past the time limit.
CREATE TABLE efforts (
    n serial, section text, graph text, setting text, algorithm text, nodes bigint, edges bigint,
    reached bigint, passes bigint, scans bigint, load_ms float8, solve_ms float8, memory_bytes bigint);

-- A query gives one number.  A negative cycle counts as -Infinity.
CREATE FUNCTION timed(query text, OUT ms float8, OUT answer float8) LANGUAGE plpgsql AS $$
DECLARE
    start timestamptz := clock_timestamp();
BEGIN
    BEGIN
        EXECUTE query INTO answer;
    EXCEPTION WHEN SQLSTATE '22N01' THEN
        answer := '-Infinity';
    END;
    ms := 1000 * extract(epoch FROM clock_timestamp() - start);
END $$;

CREATE FUNCTION median(text, text, text) RETURNS float8 LANGUAGE sql STABLE
RETURN (SELECT ms FROM medians WHERE (section, graph, contender) = ($1, $2, $3));

-- How a figure is printed: blank if it does not apply.
CREATE FUNCTION figure(value float8, places int) RETURNS text LANGUAGE sql IMMUTABLE
RETURN round(value::numeric, places);

CREATE FUNCTION versus(section text, graph text, contender text, base text) RETURNS text
LANGUAGE sql STABLE RETURN (
    SELECT coalesce(figure(m.ms / median(m.section, m.graph, base), 1), 'over limit') FROM medians m
    WHERE (m.section, m.graph, m.contender) = (versus.section, versus.graph, versus.contender));

-- What one writes without an extension: relax the frontier until nothing changes.
CREATE FUNCTION plpgsql_bellman_ford(edges regclass, origin anyelement) RETURNS float8
LANGUAGE plpgsql AS $$
DECLARE
    changed bigint := 1;
    pass int := 0;
    total float8;
BEGIN
    EXECUTE format('CREATE TEMP TABLE e AS SELECT source, target, cost FROM %s', edges);
    CREATE INDEX ON e (source);
    CREATE TEMP TABLE best AS SELECT source AS node, 0::float8 AS distance, 0 AS improved_in
    FROM e WHERE source = origin LIMIT 1;
    CREATE UNIQUE INDEX ON best (node);
    CREATE INDEX ON best (improved_in);
    ANALYZE e;
    WHILE changed > 0 LOOP
        EXECUTE 'INSERT INTO best
                 SELECT target, min(distance + cost), $1 + 1
                 FROM best JOIN e ON source = node WHERE improved_in = $1 GROUP BY target
                 ON CONFLICT (node) DO UPDATE
                 SET distance = excluded.distance, improved_in = excluded.improved_in
                 WHERE excluded.distance < best.distance' USING pass;
        GET DIAGNOSTICS changed = ROW_COUNT;
        pass := pass + 1;
    END LOOP;
    SELECT sum(distance) INTO total FROM best;
    DROP TABLE e, best;
    RETURN total;
END $$;

-- Contenders whose answers differ from the first one's.
CREATE VIEW disagreements AS
SELECT * FROM (
    SELECT section, graph, contender, answer,
           first_value(answer) OVER (PARTITION BY section, graph, contender LIKE '%(one target)' ORDER BY n) AS expected
    FROM runs WHERE ms IS NOT NULL AND contender <> 'scan' AND section <> 'cancel') r
WHERE (answer IS NOT DISTINCT FROM expected OR abs(answer / nullif(expected, 0) - 1) < 1e-9) IS NOT TRUE;
