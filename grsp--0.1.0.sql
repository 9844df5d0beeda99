/* grsp--0.1.0.sql */

\echo Use "CREATE EXTENSION grsp" to load this file. \quit

/*
 * The functions are STABLE, so that they read in the calling statement's
 * snapshot.  They are not STRICT, since NULL targets mean all nodes.  They are
 * neither PARALLEL SAFE nor SECURITY DEFINER: "edges" may be any query.
 */

CREATE FUNCTION grsp_support(internal) RETURNS internal
AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
COMMENT ON FUNCTION grsp_support(internal) IS
'planner support for the grsp functions';

CREATE FUNCTION grsp_paths(edges text, source bigint,
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node bigint, distance float8, parent bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, bigint, text, text) IS
'shortest paths from a source to every node it reaches';

CREATE FUNCTION grsp_paths(edges text, source text,
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node text, distance float8, parent text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, text, text, text) IS
'shortest paths from a source to every node it reaches';

CREATE FUNCTION grsp_paths(edges text, source uuid,
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node uuid, distance float8, parent uuid)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, uuid, text, text) IS
'shortest paths from a source to every node it reaches';

CREATE FUNCTION grsp_paths(edges text, sources bigint[],
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node bigint, distance float8, parent bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, bigint[], text, text) IS
'shortest paths to every node from the nearest of the sources';

CREATE FUNCTION grsp_paths(edges text, sources text[],
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node text, distance float8, parent text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, text[], text, text) IS
'shortest paths to every node from the nearest of the sources';

CREATE FUNCTION grsp_paths(edges text, sources uuid[],
	direction text DEFAULT 'out', on_negative_cycle text DEFAULT 'error')
RETURNS TABLE (node uuid, distance float8, parent uuid)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_paths(text, uuid[], text, text) IS
'shortest paths to every node from the nearest of the sources';

CREATE FUNCTION grsp_route(edges text, source bigint, target bigint,
	direction text DEFAULT 'out')
RETURNS TABLE (step int, node bigint, distance float8, parent bigint,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_route(text, bigint, bigint, text) IS
'a shortest path from a source to a target, edge by edge';

CREATE FUNCTION grsp_route(edges text, source text, target text,
	direction text DEFAULT 'out')
RETURNS TABLE (step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_route(text, text, text, text) IS
'a shortest path from a source to a target, edge by edge';

CREATE FUNCTION grsp_route(edges text, source uuid, target uuid,
	direction text DEFAULT 'out')
RETURNS TABLE (step int, node uuid, distance float8, parent uuid,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_route(text, uuid, uuid, text) IS
'a shortest path from a source to a target, edge by edge';

CREATE FUNCTION grsp_negative_cycle(edges text, source bigint)
RETURNS TABLE (step int, node bigint, distance float8, parent bigint,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 10 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycle(text, bigint) IS
'a negative cycle that a source reaches, edge by edge';

CREATE FUNCTION grsp_negative_cycle(edges text, source text)
RETURNS TABLE (step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 10 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycle(text, text) IS
'a negative cycle that a source reaches, edge by edge';

CREATE FUNCTION grsp_negative_cycle(edges text, source uuid)
RETURNS TABLE (step int, node uuid, distance float8, parent uuid,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 10 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycle(text, uuid) IS
'a negative cycle that a source reaches, edge by edge';

CREATE FUNCTION grsp_negative_cycle(edges text)
RETURNS TABLE (step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 10 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycle(text) IS
'a negative cycle anywhere in the graph, edge by edge';

CREATE FUNCTION grsp_distances(edges text, sources bigint[],
	targets bigint[] DEFAULT NULL, direction text DEFAULT 'out')
RETURNS TABLE (source bigint, target bigint, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_distances(text, bigint[], bigint[], text) IS
'shortest distances from each source to each target';

CREATE FUNCTION grsp_distances(edges text, sources text[],
	targets text[] DEFAULT NULL, direction text DEFAULT 'out')
RETURNS TABLE (source text, target text, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_distances(text, text[], text[], text) IS
'shortest distances from each source to each target';

CREATE FUNCTION grsp_distances(edges text, sources uuid[],
	targets uuid[] DEFAULT NULL, direction text DEFAULT 'out')
RETURNS TABLE (source uuid, target uuid, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_distances(text, uuid[], uuid[], text) IS
'shortest distances from each source to each target';

CREATE FUNCTION grsp_explain(edges text, source bigint,
	direction text DEFAULT 'out')
RETURNS TABLE (algorithm text, nodes bigint, edges bigint, reached bigint,
	passes bigint, scans bigint, load_ms float8, solve_ms float8,
	memory_bytes bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 1 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_explain(text, bigint, text) IS
'the counts and times of a run of grsp_paths';

CREATE FUNCTION grsp_explain(edges text, source text,
	direction text DEFAULT 'out')
RETURNS TABLE (algorithm text, nodes bigint, edges bigint, reached bigint,
	passes bigint, scans bigint, load_ms float8, solve_ms float8,
	memory_bytes bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 1 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_explain(text, text, text) IS
'the counts and times of a run of grsp_paths';

CREATE FUNCTION grsp_explain(edges text, source uuid,
	direction text DEFAULT 'out')
RETURNS TABLE (algorithm text, nodes bigint, edges bigint, reached bigint,
	passes bigint, scans bigint, load_ms float8, solve_ms float8,
	memory_bytes bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 1 SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_explain(text, uuid, text) IS
'the counts and times of a run of grsp_paths';
