-- Timing, the table of results, and the peers that are written in SQL.

CREATE EXTENSION grsp;
CREATE EXTENSION pg_prewarm;

-- One row per run.  "ms" is NULL for a run that passed the time limit.  Runs that
-- have the same "pair" answer the same question, and are compared with each other.
CREATE TABLE runs (
    n serial, section text, graph text, contender text, ms float8, answer float8, pair int DEFAULT 0);

-- "slow" is the time that the slowest tenth of the runs exceed.
CREATE VIEW medians AS
SELECT section, graph, contender, min(n) AS n, count(*) AS calls, avg(ms) AS mean,
       percentile_cont(0.5) WITHIN GROUP (ORDER BY ms) AS ms,
       percentile_cont(0.9) WITHIN GROUP (ORDER BY ms) AS slow
FROM runs GROUP BY section, graph, contender;

-- Where each server listens.  This is empty unless there is a baseline.
CREATE TABLE servers (name text, host text);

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

-- The same after some SET commands, which may change the role and grsp.enable_index.
CREATE FUNCTION timed_with(settings text, query text) RETURNS TABLE (ms float8, answer float8)
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE settings;
    RETURN QUERY SELECT * FROM timed(query);
    IF settings <> '' THEN
        RESET ROLE;
        RESET grsp.enable_index;
    END IF;
END $$;

-- The same on a server, or no row if that is a baseline that lacks the function.
-- With a baseline, both servers are asked through a connection that lasts as long
-- as this session, so that neither has the advantage of a process that never sleeps.
CREATE FUNCTION timed_on(server text, query text, settings text DEFAULT '') RETURNS TABLE (ms float8, answer float8)
LANGUAGE plpgsql AS $$
DECLARE
    host text := (SELECT host FROM servers WHERE name = server);
BEGIN
    IF host IS NULL THEN
        RETURN QUERY SELECT * FROM timed_with(settings, query);
        RETURN;
    END IF;
    IF (server = ANY (dblink_get_connections())) IS NOT TRUE THEN
        PERFORM dblink_connect(server, format('host=%L user=postgres dbname=postgres', host));
        PERFORM dblink_exec(server, 'SET search_path = ' || current_setting('search_path'));
    END IF;
    RETURN QUERY SELECT * FROM dblink(server, format('SELECT * FROM timed_with(%L, %L)', settings, query))
                               AS run (ms float8, answer float8);
EXCEPTION WHEN undefined_function THEN
    IF server <> 'baseline' THEN
        RAISE;
    END IF;
END $$;

-- A contender on the baseline is recorded as "baseline" and its name.
CREATE PROCEDURE record_run(server text, section text, graph text, contender text, query text,
                            pair int DEFAULT 0, settings text DEFAULT '') LANGUAGE sql AS $$
    INSERT INTO runs (section, graph, contender, ms, answer, pair)
    SELECT section, graph, concat_ws(' ', nullif(server, 'bench'), contender), ms, answer, pair
    FROM timed_on(server, query, settings)
$$;

CREATE FUNCTION median(text, text, text) RETURNS float8 LANGUAGE sql STABLE
RETURN (SELECT ms FROM medians WHERE (section, graph, contender) = ($1, $2, $3));

-- How a figure is printed: blank if it does not apply.
CREATE FUNCTION figure(value float8, places int) RETURNS text LANGUAGE sql IMMUTABLE
RETURN round(value::numeric, places);

CREATE FUNCTION share(value float8) RETURNS text LANGUAGE sql IMMUTABLE
RETURN CASE WHEN value < 0.1 THEN '1/' || figure(1 / value, 0)
            WHEN value < 0.5 THEN '1/' || figure(1 / value, 1) ELSE figure(value, 2) END;

-- One contender's median and mean over another's, on the pairs that both ran.
CREATE FUNCTION paired(section text, graph text, contender text, base text, OUT medians float8, OUT means float8)
LANGUAGE sql STABLE AS $$
    SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY a.ms) / percentile_cont(0.5) WITHIN GROUP (ORDER BY b.ms),
           avg(a.ms) / avg(b.ms)
    FROM runs a JOIN runs b USING (section, graph, pair)
    WHERE (a.section, a.graph, a.contender, b.contender) = ($1, $2, $3, $4)
$$;

CREATE FUNCTION to_baseline(section text, graph text, contender text DEFAULT 'grsp') RETURNS text
LANGUAGE sql STABLE RETURN figure((paired(section, graph, contender, 'baseline ' || contender)).medians, 3);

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
    SELECT section, graph, contender, pair, answer,
           first_value(answer) OVER (PARTITION BY section, graph, pair, contender LIKE '%(one target)' ORDER BY n) AS expected
    FROM runs WHERE ms IS NOT NULL AND contender <> 'scan' AND section <> 'cancel') r
WHERE (answer IS NOT DISTINCT FROM expected OR abs(answer / nullif(expected, 0) - 1) < 1e-9) IS NOT TRUE;
