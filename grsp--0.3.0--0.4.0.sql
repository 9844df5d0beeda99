/* grsp--0.3.0--0.4.0.sql */

\echo Use "ALTER EXTENSION grsp UPDATE TO '0.4.0'" to load this file. \quit

CREATE FUNCTION grsp_nearest(edges text, sources bigint[], targets bigint[],
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_distance float8 DEFAULT NULL)
RETURNS TABLE (source bigint, target bigint, distance float8, rank int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_nearest(text, bigint[], bigint[], int, text, float8) IS
'the nearest targets of each source, ranked by distance';

CREATE FUNCTION grsp_nearest(edges text, sources text[], targets text[],
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_distance float8 DEFAULT NULL)
RETURNS TABLE (source text, target text, distance float8, rank int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_nearest(text, text[], text[], int, text, float8) IS
'the nearest targets of each source, ranked by distance';

CREATE FUNCTION grsp_nearest(edges text, sources uuid[], targets uuid[],
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_distance float8 DEFAULT NULL)
RETURNS TABLE (source uuid, target uuid, distance float8, rank int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_nearest(text, uuid[], uuid[], int, text, float8) IS
'the nearest targets of each source, ranked by distance';

CREATE FUNCTION grsp_nearest(edges text, sources text, targets text,
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_distance float8 DEFAULT NULL)
RETURNS TABLE (source text, target text, distance float8, rank int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_nearest(text, text, text, int, text, float8) IS
'the nearest targets of each source, ranked by distance';

CREATE FUNCTION grsp_turn_route(edges text, turns text, source bigint,
	target bigint, direction text DEFAULT 'out',
	u_turn_cost float8 DEFAULT 'Infinity')
RETURNS TABLE (step int, node bigint, distance float8, parent bigint,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_turn_route(text, text, bigint, bigint, text, float8) IS
'a shortest walk when sequences of edges are banned or cost extra';

CREATE FUNCTION grsp_turn_route(edges text, turns text, source text,
	target text, direction text DEFAULT 'out',
	u_turn_cost float8 DEFAULT 'Infinity')
RETURNS TABLE (step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_turn_route(text, text, text, text, text, float8) IS
'a shortest walk when sequences of edges are banned or cost extra';

CREATE FUNCTION grsp_turn_route(edges text, turns text, source uuid,
	target uuid, direction text DEFAULT 'out',
	u_turn_cost float8 DEFAULT 'Infinity')
RETURNS TABLE (step int, node uuid, distance float8, parent uuid,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_turn_route(text, text, uuid, uuid, text, float8) IS
'a shortest walk when sequences of edges are banned or cost extra';

-- Each function that solves a graph gets a twin, whose "edges" is an array of
-- rows.  It runs no query, so it is parallel safe.  Keep this last.
DO $$
DECLARE
	support pg_catalog.regprocedure := 'grsp_support(internal)';
	old_path pg_catalog.text := pg_catalog.current_setting('search_path');
	f pg_catalog.record;
BEGIN
	-- The extension's schema may hold functions and operators of other users.
	PERFORM pg_catalog.set_config('search_path', 'pg_catalog, pg_temp', true);

	FOR f IN
		SELECT *, format('%s.%I', pronamespace::regnamespace, proname) AS name,
			regexp_replace(pg_get_function_arguments(oid), '^[^,]*', 'edges record[]') AS arguments,
			regexp_replace(oidvectortypes(proargtypes), '^[^,]*', 'record[]') AS types
		FROM pg_proc
		WHERE prosupport = support AND proname <> 'grsp_turn_route'
		ORDER BY oid
	LOOP
		EXECUTE format(
			'CREATE FUNCTION %s(%s) RETURNS %s AS ''MODULE_PATHNAME'' LANGUAGE C
			 STABLE PARALLEL SAFE ROWS %s SUPPORT %s',
			f.name, f.arguments, pg_get_function_result(f.oid), f.prorows, support::regproc);
		EXECUTE format('COMMENT ON FUNCTION %s(%s) IS %L',
			f.name, f.types, obj_description(f.oid, 'pg_proc'));
	END LOOP;

	PERFORM set_config('search_path', old_path, true);
END $$;
