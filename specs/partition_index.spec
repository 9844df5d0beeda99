# A partition's index serves a snapshot only with the rows that the table would give it.

setup
{
    CREATE TABLE tenants (tenant int, source int, target int) PARTITION BY LIST (tenant);
    CREATE TABLE second PARTITION OF tenants FOR VALUES IN (2);
    CREATE TABLE third PARTITION OF tenants FOR VALUES IN (3);
    CREATE TABLE first (LIKE tenants) PARTITION BY HASH (source);
    CREATE TABLE leaf PARTITION OF first FOR VALUES WITH (MODULUS 1, REMAINDER 0);
    INSERT INTO first VALUES (1, 1, 2), (9, 2, 9);
    INSERT INTO tenants VALUES (2, 1, 2), (3, 2, 3);
    CREATE INDEX ON first USING grsp (source, target);
    CREATE INDEX ON tenants USING grsp (source, target);
    CREATE TABLE closed (node int) PARTITION BY LIST (node);
    CREATE TABLE closed_two PARTITION OF closed FOR VALUES IN (2);
    INSERT INTO closed VALUES (2);
}

teardown { DROP TABLE IF EXISTS tenants, first, third, closed, closed_two; }

session reader
setup { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 AS snapshot; }
step read_leaf
{
    SELECT index IS NOT NULL AS indexed, node
    FROM concat('SELECT source, target FROM leaf WHERE tenant = 1') q, grsp_index(q), grsp_paths(q, 1) ORDER BY node;
}
step read_all { SELECT node FROM grsp_paths('SELECT source, target FROM tenants', 1) ORDER BY node; }
step read_open
{
    SELECT index IS NOT NULL AS indexed, node
    FROM concat('SELECT source, target FROM tenants WHERE tenant = 2 AND target NOT IN (TABLE closed)') q,
        grsp_index(q), grsp_paths(q, 1) ORDER BY node;
}
step own_attach { ALTER TABLE tenants ATTACH PARTITION first FOR VALUES IN (1); }
step finish { COMMIT; }

session writer
step attach { DELETE FROM first WHERE tenant = 9; ALTER TABLE tenants ATTACH PARTITION first FOR VALUES IN (1); }
step delete { DELETE FROM first WHERE tenant = 9; }
step detach { ALTER TABLE tenants DETACH PARTITION third CONCURRENTLY; }
step detach_closed { ALTER TABLE closed DETACH PARTITION closed_two CONCURRENTLY; }

# The snapshot sees tenant 9's row, which is outside the bounds that the leaf has since got from its parent.
permutation attach read_leaf finish
permutation delete own_attach read_leaf finish

# A partition whose detach is under way is still one of two.
permutation read_all detach read_all finish

# A filter's subquery still reads another table's partition whose detach is under way, and the index still serves.
permutation read_open detach_closed read_open finish
