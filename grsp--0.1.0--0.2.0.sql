/* grsp--0.1.0--0.2.0.sql */

\echo Use "ALTER EXTENSION grsp UPDATE TO '0.2.0'" to load this file. \quit

/* For lists that a driver sends with no type. */
CREATE FUNCTION grsp_distances(edges text, sources text,
	targets text DEFAULT NULL, direction text DEFAULT 'out')
RETURNS TABLE (source text, target text, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE C STABLE SUPPORT grsp_support;
COMMENT ON FUNCTION grsp_distances(text, text, text, text) IS
'shortest distances from each source to each target';
