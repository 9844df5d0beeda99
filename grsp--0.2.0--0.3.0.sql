/* grsp--0.2.0--0.3.0.sql */

\echo Use "ALTER EXTENSION grsp UPDATE TO '0.3.0'" to load this file. \quit

CREATE FUNCTION grsp_range(edges text, source bigint, charge float8,
	capacity float8 DEFAULT NULL, target bigint DEFAULT NULL)
RETURNS TABLE (node bigint, charge float8, parent bigint, edge bigint,
	weight float8, depth int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_range(text, bigint, float8, float8, bigint) IS
'the nodes that a battery reaches, each with the most charge that can be left';

CREATE FUNCTION grsp_range(edges text, source text, charge float8,
	capacity float8 DEFAULT NULL, target text DEFAULT NULL)
RETURNS TABLE (node text, charge float8, parent text, edge bigint,
	weight float8, depth int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_range(text, text, float8, float8, text) IS
'the nodes that a battery reaches, each with the most charge that can be left';

CREATE FUNCTION grsp_range(edges text, source uuid, charge float8,
	capacity float8 DEFAULT NULL, target uuid DEFAULT NULL)
RETURNS TABLE (node uuid, charge float8, parent uuid, edge bigint,
	weight float8, depth int)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_range(text, uuid, float8, float8, uuid) IS
'the nodes that a battery reaches, each with the most charge that can be left';

CREATE FUNCTION grsp_bounded_routes(edges text, source bigint, target bigint,
	max_edges int, k int DEFAULT 1)
RETURNS TABLE (route int, step int, node bigint, distance float8, parent bigint,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_bounded_routes(text, bigint, bigint, int, int) IS
'the shortest routes of at most max_edges edges, despite negative cycles';

CREATE FUNCTION grsp_bounded_routes(edges text, source text, target text,
	max_edges int, k int DEFAULT 1)
RETURNS TABLE (route int, step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_bounded_routes(text, text, text, int, int) IS
'the shortest routes of at most max_edges edges, despite negative cycles';

CREATE FUNCTION grsp_bounded_routes(edges text, source uuid, target uuid,
	max_edges int, k int DEFAULT 1)
RETURNS TABLE (route int, step int, node uuid, distance float8, parent uuid,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_bounded_routes(text, uuid, uuid, int, int) IS
'the shortest routes of at most max_edges edges, despite negative cycles';
