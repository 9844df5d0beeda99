-- A ladder of 20,000 rungs, with the even nodes on one rail.  A step costs 10 plus the height gained.
CREATE FUNCTION height(node int) RETURNS int LANGUAGE sql IMMUTABLE AS 'SELECT node * 37 % 101';
CREATE FUNCTION road(a int, b int, length int) RETURNS TABLE (source int, target int, weight bigint)
LANGUAGE sql IMMUTABLE AS 'SELECT a, b, length + height(b) - height(a)';
CREATE TEMP TABLE ladder AS
SELECT r.* FROM generate_series(0, 39999) a, LATERAL (VALUES (a # 1), (a - 2), (a + 2)) step (b), road(a, b, 10) r
WHERE b BETWEEN 0 AND 39999;
CREATE INDEX ON ladder USING grsp (source, target, weight);
