/* grsp--0.1.0--0.2.0.sql */

\echo Use "ALTER EXTENSION grsp UPDATE TO '0.2.0'" to load this file. \quit

/* For lists that a driver sends with no type. */
CREATE FUNCTION grsp_distances(edges text, sources text,
	targets text DEFAULT NULL, direction text DEFAULT 'out')
RETURNS TABLE (source text, target text, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_distances(text, text, text, text) IS
'shortest distances from each source to each target';

CREATE FUNCTION grsp_tree(edges text, source bigint,
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node bigint, distance float8, parent bigint, edge bigint,
	weight float8, depth int, root bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, bigint, text, float8) IS
'the tree of shortest paths from a source, with its edges';

CREATE FUNCTION grsp_tree(edges text, source text,
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node text, distance float8, parent text, edge bigint,
	weight float8, depth int, root text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, text, text, float8) IS
'the tree of shortest paths from a source, with its edges';

CREATE FUNCTION grsp_tree(edges text, source uuid,
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node uuid, distance float8, parent uuid, edge bigint,
	weight float8, depth int, root uuid)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, uuid, text, float8) IS
'the tree of shortest paths from a source, with its edges';

CREATE FUNCTION grsp_tree(edges text, sources bigint[],
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node bigint, distance float8, parent bigint, edge bigint,
	weight float8, depth int, root bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, bigint[], text, float8) IS
'the tree of shortest paths from the nearest of the sources, with its edges';

CREATE FUNCTION grsp_tree(edges text, sources text[],
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node text, distance float8, parent text, edge bigint,
	weight float8, depth int, root text)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, text[], text, float8) IS
'the tree of shortest paths from the nearest of the sources, with its edges';

CREATE FUNCTION grsp_tree(edges text, sources uuid[],
	direction text DEFAULT 'out', max_distance float8 DEFAULT NULL)
RETURNS TABLE (node uuid, distance float8, parent uuid, edge bigint,
	weight float8, depth int, root uuid)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_tree(text, uuid[], text, float8) IS
'the tree of shortest paths from the nearest of the sources, with its edges';

CREATE FUNCTION grsp_routes(edges text, source bigint, target bigint,
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_edges int DEFAULT NULL, within float8 DEFAULT NULL)
RETURNS TABLE (route int, step int, node bigint, distance float8, parent bigint,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_routes(text, bigint, bigint, int, text, int, float8) IS
'the shortest routes from a source to a target, edge by edge';

CREATE FUNCTION grsp_routes(edges text, source text, target text,
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_edges int DEFAULT NULL, within float8 DEFAULT NULL)
RETURNS TABLE (route int, step int, node text, distance float8, parent text,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_routes(text, text, text, int, text, int, float8) IS
'the shortest routes from a source to a target, edge by edge';

CREATE FUNCTION grsp_routes(edges text, source uuid, target uuid,
	k int DEFAULT NULL, direction text DEFAULT 'out',
	max_edges int DEFAULT NULL, within float8 DEFAULT NULL)
RETURNS TABLE (route int, step int, node uuid, distance float8, parent uuid,
	edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_routes(text, uuid, uuid, int, text, int, float8) IS
'the shortest routes from a source to a target, edge by edge';

CREATE FUNCTION grsp_negative_cycles(edges text, max_edges int,
	through bigint, k int DEFAULT NULL)
RETURNS TABLE (cycle int, total float8, step int, node bigint, distance float8,
	parent bigint, edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycles(text, int, bigint, int) IS
'the negative cycles of up to so many edges, the most negative first';

CREATE FUNCTION grsp_negative_cycles(edges text, max_edges int,
	through text DEFAULT NULL, k int DEFAULT NULL)
RETURNS TABLE (cycle int, total float8, step int, node text, distance float8,
	parent text, edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycles(text, int, text, int) IS
'the negative cycles of up to so many edges, the most negative first';

CREATE FUNCTION grsp_negative_cycles(edges text, max_edges int,
	through uuid, k int DEFAULT NULL)
RETURNS TABLE (cycle int, total float8, step int, node uuid, distance float8,
	parent uuid, edge bigint, weight float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_negative_cycles(text, int, uuid, int) IS
'the negative cycles of up to so many edges, the most negative first';

CREATE FUNCTION grsp_handler(internal) RETURNS index_am_handler
AS 'MODULE_PATHNAME' LANGUAGE C STRICT;
COMMENT ON FUNCTION grsp_handler(internal) IS
'handler of the grsp index access method';

CREATE ACCESS METHOD grsp TYPE INDEX HANDLER grsp_handler;
COMMENT ON ACCESS METHOD grsp IS
'index of the edges of a graph, for the grsp functions';

/* One class serves every type.  The build checks them. */
CREATE OPERATOR CLASS grsp_ops DEFAULT FOR TYPE anyelement USING grsp
AS STORAGE anyelement;

CREATE FUNCTION grsp_index(edges text)
RETURNS TABLE (index regclass, reason text, edges bigint, pending bigint)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE ROWS 1;
COMMENT ON FUNCTION grsp_index(text) IS
'the index that a call on these edges would use, or why there is none';

CREATE FUNCTION grsp_forbid_negative_cycles() RETURNS trigger
AS 'MODULE_PATHNAME' LANGUAGE C;
COMMENT ON FUNCTION grsp_forbid_negative_cycles() IS
'constraint trigger that refuses a change that closes a negative cycle';
