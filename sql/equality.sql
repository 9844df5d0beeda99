-- Strings whose = is not that of their bytes are refused.
\set SHOW_CONTEXT never
SELECT NOT EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu')
    OR NOT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'citext') AS skip \gset
\if :skip
\quit
\endif
SET client_min_messages = warning;
CREATE EXTENSION citext;
CREATE COLLATION any_case (provider = icu, locale = '@colStrength=secondary', deterministic = false);
CREATE TEMP TABLE cased (source text COLLATE any_case, target text COLLATE any_case);
INSERT INTO cased VALUES ('a', 'B'), ('b', 'c');

SELECT * FROM grsp_paths('cased', 'a');
SELECT * FROM grsp_paths('SELECT source::citext, target::citext FROM cased', 'a');
SELECT tree('cased', 'a'::text);
SELECT tree('SELECT lower(source) COLLATE "C", lower(target) COLLATE "C" FROM cased', 'a'::text);
SELECT tree('SELECT source COLLATE "und-x-icu", target COLLATE "und-x-icu" FROM cased', 'a'::text);

DROP TABLE cased;
DROP COLLATION any_case;
DROP EXTENSION citext;
