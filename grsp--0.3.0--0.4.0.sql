/* grsp--0.3.0--0.4.0.sql */

\echo Use "ALTER EXTENSION grsp UPDATE TO '0.4.0'" to load this file. \quit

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
