-- Small graphs of every type, through random histories: the index agrees with the table.
\set ECHO none
\set include `echo "${PG_ABS_SRCDIR:-.}/sql/include"`
\i :include/index.sql
\i :include/history.sql
SELECT format('CREATE TYPE stop AS ENUM (%s)', string_agg(quote_literal('s' || n), ', '))
FROM generate_series(0, 20) n \gexec
CREATE DOMAIN label AS varchar(20);
CREATE DOMAIN price AS numeric(12, 2);

SELECT history(seed, 50, 8, id_type, node, argument_type, weight_type, amount, relief, two_way)
FROM (VALUES
    (1, 'int', 'n', 'bigint', 'int', 'k', 12, false),
    (2, 'bigint', '(n - 7) * 1000000000000007', 'bigint', 'float8', 'k / 10.0', 12, false),
    (3, 'smallint', '3 * n - 9', 'text', 'real', 'k / 4.0', 12, false),
    (4, 'text', $$repeat('é', n % 5) || n$$, 'text', 'bigint', 'k', 12, false),
    (5, 'uuid', 'md5(n::text)', 'uuid', 'numeric', 'trim_scale(k / 8.0)', 12, false),
    (6, 'numeric', 'n + 100', 'bigint', 'numeric', 'k + CASE k % 13 WHEN 0 THEN 1e-10 ELSE 0 END', 12, false),
    (7, 'stop', $$'s' || n$$, 'text', 'interval', $$k * interval '0.25 s'$$, 12, false),
    (8, 'char(6)', $$'c' || n$$, 'text', 'money', 'k / 4.0', 12, false),
    (9, 'label', $$'a "' || n$$, 'text', 'price', 'k / 20.0', 12, false),
    (10, 'oid', 'n + 4000000000', 'bigint', 'smallint', 'k', 1, false),
    (11, 'float8', 'n', 'bigint', 'time', $$time '0:00' + k * interval '0.5 s'$$, 1, false),
    (12, 'real', 'n', 'text', 'int', NULL, 1, false),
    (13, 'varchar', 'n', 'text', 'int', NULL, 1, false),
    (14, 'int', 'n', 'bigint', 'int', 'k', 1, true),
    (15, 'text', 'n', 'text', 'float8', $$CASE k % 5 WHEN 4 THEN 'Infinity' ELSE k::float8 / 10 END$$, 1, true),
    (16, 'uuid', 'md5(n::text)', 'text', 'numeric', 'trim_scale(k / 4.0)', 1, true),
    (17, 'int', 'n', 'bigint', 'bigint', 'k * 16777216::bigint', 100000000, false),
    (18, 'int', 'n', 'bigint', 'float8', 'k / 8.0', 1000000, false)
) kinds (seed, id_type, node, argument_type, weight_type, amount, relief, two_way) \gexec

DROP SCHEMA indexed CASCADE;
