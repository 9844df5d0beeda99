-- The public interface.  Once released, a line here may never change or go.
\pset format unaligned
\pset tuples_only on
CREATE TEMP VIEW members AS
SELECT p.* FROM pg_proc p JOIN pg_depend ON (classid, objid, deptype) = ('pg_proc'::regclass, p.oid, 'e')
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'grsp');

SELECT format(E'%s(%s)\n    %s', proname, pg_get_function_arguments(oid), pg_get_function_result(oid)) COLLATE "C"
FROM members ORDER BY 1;

SELECT provolatile, proparallel, prosecdef, proisstrict, count(*), count(obj_description(oid, 'pg_proc'))
FROM members WHERE proretset GROUP BY 1, 2, 3, 4;
SELECT obj_description('grsp_support'::regproc, 'pg_proc');

SELECT count(*) FROM grsp_paths('edges', 1);
SELECT name, context, vartype, boot_val, unit, min_val, enumvals FROM pg_settings WHERE name LIKE 'grsp.%' ORDER BY 1;
SELECT extversion, extrelocatable FROM pg_extension WHERE extname = 'grsp';
