-- Pairs of nodes for the sections on the index, and timing a query over them.

CREATE TABLE pairs (graph text, kind text, n int, source text, target text);
CREATE TABLE sizes (graph text, table_bytes bigint, index_bytes bigint);
CREATE TABLE series (n serial, state text, graph text, question text, call int, ms float8, ratio float8);
CREATE TABLE rates (server text, contender text, writer bool, routes float8, writes float8);

-- "build, s" is the one build of the index that the questions use.
CREATE VIEW index_costs AS
SELECT graph, figure(index_bytes::float8 / table_bytes, 2) AS size, figure(median('first build', graph, 'grsp') / 1000, 1) AS "build, s",
       versus('build', graph, 'grsp', 'btree') AS build, versus('insert', graph, 'grsp', 'btree') AS inserts,
       coalesce(to_baseline('build', graph), to_baseline('first build', graph)) AS "build / baseline",
       to_baseline('insert', graph) AS "inserts / baseline"
FROM sizes;

-- The id that one of the grids has for a node of grid.
CREATE FUNCTION grid_id(graph text, node bigint) RETURNS text LANGUAGE sql IMMUTABLE
RETURN CASE graph WHEN 'grid_sparse' THEN make.scatter(node)::text
                  WHEN 'grid_text' THEN quote_literal('node-' || node) ELSE node::text END;

-- A far pair is any two nodes.  On a grid, a near pair is ten rows and ten columns
-- apart; on ny_neg, it is the first twenty edges of a far pair's route.
CREATE PROCEDURE add_pairs(graph text, count int) LANGUAGE plpgsql AS $$
DECLARE
    nodes bigint;
    side bigint;
BEGIN
    DELETE FROM pairs p WHERE p.graph = add_pairs.graph;
    EXECUTE format('CREATE TEMP TABLE nodes AS
                    SELECT row_number() OVER (ORDER BY source) - 1 AS i, source FROM %I GROUP BY source', graph);
    IF graph = 'grid_text' THEN
        UPDATE nodes SET source = quote_literal(source);
    END IF;
    SELECT count(*), sqrt(count(*)) INTO nodes, side FROM nodes;
    INSERT INTO pairs
    SELECT graph, 'far', n, s.source, t.source FROM generate_series(1, count) n
    JOIN nodes s ON s.i = make.draw(n, 30, nodes) JOIN nodes t ON t.i = make.draw(n, 31, nodes);
    INSERT INTO pairs
    SELECT graph, 'near', n, grid_id(graph, corner), grid_id(graph, corner + 10 * side + 10)
    FROM generate_series(1, count) n,
         LATERAL (SELECT 1 + side * make.draw(n, 32, side - 10) + make.draw(n, 33, side - 10)) c (corner)
    WHERE graph LIKE 'grid%';
    IF graph = 'ny_neg' THEN
        INSERT INTO pairs
        SELECT p.graph, 'near', n, source, node
        FROM pairs p, LATERAL (SELECT node FROM grsp_route('ny_neg', source::bigint, target::bigint) OFFSET 20 LIMIT 1) r
        WHERE p.graph = 'ny_neg';
    END IF;
    DROP TABLE nodes;
END $$;

CREATE PROCEDURE compare_answers(indexed float8, plain float8, query text) LANGUAGE plpgsql AS $$
BEGIN
    IF plain IS DISTINCT FROM indexed AND (abs(indexed - plain) < 1e-9 * abs(plain)) IS NOT TRUE THEN
        RAISE 'the index gives % and the table % for: %', indexed, plain, query;
    END IF;
END $$;

-- Times the query, with a pair put in for its two %s, for so many pairs or until
-- it has taken so many seconds.  The baseline takes turns with it, for a third of
-- those seconds.  The bare scan runs after every tenth pair, or each one if they
-- are few, and one answer in "check_every" is taken again from the table.
CREATE PROCEDURE time_pairs(label text, graph text, kind text, query text, scan text, count int,
                            seconds float8, check_every int, settings text)
LANGUAGE plpgsql AS $$
DECLARE
    pair record;
    server text;
    spent float8;
    baseline_spent float8;
BEGIN
    FOR pair IN SELECT n, format(query, source, target) AS query FROM pairs p
                WHERE (p.graph, p.kind) = (time_pairs.graph, time_pairs.kind) AND n <= count ORDER BY n LOOP
        SELECT sum(ms / 1000) FILTER (WHERE contender = 'grsp'), sum(ms / 1000) FILTER (WHERE contender = 'baseline grsp')
        INTO spent, baseline_spent FROM runs r WHERE (r.section, r.graph) = (label, time_pairs.graph);
        EXIT WHEN spent > seconds;
        FOR server IN SELECT name FROM (SELECT name FROM servers UNION SELECT 'bench') s
                      ORDER BY (name = 'bench') = (pair.n % 2 = 0) LOOP
            CONTINUE WHEN server = 'baseline' AND baseline_spent > seconds / 3;
            CALL record_run(server, label, graph, 'grsp', pair.query, pair.n, settings);
        END LOOP;
        IF pair.n % 10 = 1 OR count < 10 THEN
            CALL record_run('bench', label, graph, 'scan', scan);
        END IF;
        IF (pair.n - 1) % nullif(check_every, 0) = 0 THEN
            CALL record_run('bench', label, graph, 'table', pair.query, pair.n, settings || '; SET grsp.enable_index = off');
        END IF;
    END LOOP;
END $$;

-- Times the query for one pair after another, without the index and with it.
CREATE PROCEDURE time_series(state text, graph text, question text, kind text, query text, count int)
LANGUAGE plpgsql AS $$
DECLARE
    pair record;
    run record;
    plain record;
BEGIN
    FOR pair IN SELECT * FROM pairs p WHERE (p.graph, p.kind) = (time_series.graph, time_series.kind) AND n <= count ORDER BY n LOOP
        SET LOCAL grsp.enable_index = off;
        SELECT * INTO plain FROM timed(format(query, pair.source, pair.target));
        SET LOCAL grsp.enable_index = on;
        SELECT * INTO run FROM timed(format(query, pair.source, pair.target));
        CALL compare_answers(run.answer, plain.answer, format(query, pair.source, pair.target));
        INSERT INTO series VALUES (DEFAULT, state, graph, question, pair.n, run.ms, run.ms / plain.ms);
    END LOOP;
END $$;

-- Times a statement, and the one trigger that it fires, on this server alone.
CREATE PROCEDURE time_trigger(label text, graph text, statement text) LANGUAGE plpgsql AS $$
DECLARE
    plan json;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, FORMAT JSON) ' || statement INTO plan;
    INSERT INTO runs (section, graph, contender, ms)
    VALUES (label, graph, 'statement', (plan #>> '{0,Execution Time}')::float8),
           (label, graph, 'trigger', (plan #>> '{0,Triggers,0,Time}')::float8);
END $$;
