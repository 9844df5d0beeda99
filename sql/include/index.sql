-- What the tests of the index share.  All that they make is in one schema.
\pset format unaligned
\pset tuples_only on
SET client_min_messages = warning;
DROP SCHEMA IF EXISTS indexed CASCADE;
CREATE SCHEMA indexed;
GRANT USAGE ON SCHEMA indexed TO PUBLIC;
SET search_path = indexed, public;
SET jit = off;
\set SHOW_CONTEXT never

-- How often grsp indexes have been used, and the tables of edges scanned.
CREATE FUNCTION scans(OUT of_indexes bigint, OUT of_tables bigint) LANGUAGE plpgsql STABLE AS $$
BEGIN
    SELECT coalesce(sum(pg_stat_get_xact_numscans(indexrelid)), 0),
           coalesce(sum(pg_stat_get_xact_numscans(indrelid)), 0)
    INTO of_indexes, of_tables
    FROM pg_index
    WHERE indexrelid >= 16384 AND indclass[0] = (SELECT c.oid FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod
                                                 WHERE amname = 'grsp');
END $$;

-- What has been read since scans() gave these numbers.
CREATE FUNCTION read_since(of_indexes bigint, of_tables bigint) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    now record := scans();
BEGIN
    RETURN CASE WHEN now.of_indexes = of_indexes THEN 'table'
                WHEN now.of_tables = of_tables THEN 'index' ELSE 'index and table' END;
END $$;

-- The one value of a query, or else its SQLSTATE.
CREATE FUNCTION value_of(query text) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    result text;
BEGIN
    EXECUTE query INTO result;
    RETURN coalesce(result, 'none');
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

CREATE FUNCTION value_without_index(query text) RETURNS text LANGUAGE sql STABLE
SET grsp.enable_index = off AS 'SELECT value_of(query)';

-- How a query reads an index: "index" for searches alone, and else "copy".  An error has no plan to tell by.
CREATE FUNCTION use_of_index(query text) RETURNS text LANGUAGE plpgsql SET client_min_messages = error AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ' || query INTO plan;
    RETURN CASE WHEN plan @? '$.**."Index Copies" ? (@ > 0)' THEN 'copy'
                WHEN plan @? '$.**."Index Searches" ? (@ > 0)' THEN 'index' ELSE 'not in the plan' END;
EXCEPTION WHEN OTHERS THEN
    RETURN 'index';
END $$;

-- What a query reads and gives, and the table's answer too if that is another.
CREATE FUNCTION ask(query text) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    before record := scans();
    answer text := value_of(query);
    source text := read_since(before.of_indexes, before.of_tables);
BEGIN
    IF source <> 'table' THEN
        source := replace(source, 'index', use_of_index(query));
    END IF;
    RETURN concat(source, ': ', answer, ' BUT THE TABLE GIVES ' || nullif(value_without_index(query), answer));
END $$;

-- A route as node:distance/edge, and all paths as node:distance.
CREATE FUNCTION route(edges text, source anyelement, target anyelement, direction text DEFAULT 'out')
RETURNS text LANGUAGE sql STABLE AS $$
    SELECT ask(format($q$SELECT string_agg(concat(node, ':', distance, '/' || edge), ' ' ORDER BY step)
                         FROM grsp_route(%L, %L::%s, %L::%3$s, %5$L)$q$,
                      edges, source, pg_typeof(source), target, direction))
$$;
CREATE FUNCTION paths(edges text, source anyelement, direction text DEFAULT 'out')
RETURNS text LANGUAGE sql STABLE AS $$
    SELECT ask(format($q$SELECT string_agg(concat(node, ':', distance), ' ' ORDER BY node)
                         FROM grsp_paths(%L, %L::%s, %L)$q$, edges, source, pg_typeof(source), direction))
$$;

-- Runs the CREATE INDEX that the text ends with.
CREATE PROCEDURE paste(advice text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE substring(advice FROM 'CREATE INDEX .*');
END $$;

CREATE FUNCTION hint_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    hint text;
BEGIN
    EXECUTE statement;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    RETURN hint;
END $$;

-- The README's graph, in which the route from 1 to 4 is 1:0 3:5/12 2:2/13 4:3/14.
CREATE PROCEDURE diamond(name text, kind text DEFAULT '', options text DEFAULT 'WITH (autovacuum_enabled = off)')
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE %s TABLE %I %s AS TABLE public.edges', kind, name, options);
    EXECUTE format('CREATE INDEX %I ON %I USING grsp (source, target, weight)', name || '_graph', name);
END $$;

-- A square grid of unit edges both ways, whose nodes count from 0 by rows.
CREATE FUNCTION grid(side int) RETURNS TABLE (source int, target int, weight int) LANGUAGE sql IMMUTABLE AS $$
    SELECT y * side + x, (y + dy) * side + x + dx, 1
    FROM generate_series(0, side - 1) y, generate_series(0, side - 1) x,
         (VALUES (0, 1), (1, 0), (0, -1), (-1, 0)) d (dx, dy)
    WHERE x + dx BETWEEN 0 AND side - 1 AND y + dy BETWEEN 0 AND side - 1
$$;
LOAD 'grsp';
