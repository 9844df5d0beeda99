# shellcheck shell=bash
# Strings whose = is not that of their bytes are refused as ids.

start_server equality
use_server equality
[[ $(sql -c "SELECT FROM pg_collation WHERE collname = 'und-x-icu'" -c '\echo :ROW_COUNT') == *1 ]] ||
	skip "this server has no ICU"
sql <<-SQL
	CREATE EXTENSION grsp;
	CREATE EXTENSION citext;
	CREATE COLLATION any_case (provider = icu, locale = '@colStrength=secondary', deterministic = false);
	CREATE TABLE cased (source text COLLATE any_case, target text COLLATE any_case);
	INSERT INTO cased VALUES ('a', 'B'), ('b', 'c');
SQL

reached() { echo "SELECT string_agg(node, ' ' ORDER BY distance) FROM grsp_paths('$1', 'a')"; }

# refused EDGES MESSAGE
refused() {
	[[ $(sql --set VERBOSITY=verbose -c "$(reached "$1")" 2>&1 || true) == "ERROR:  42804: $2"* ]]
}

refused cased 'column "source" of type text has the nondeterministic collation "any_case"'
refused 'SELECT source::citext, target::citext FROM cased' 'column "source" has type citext, which cannot be a node id'
expect 'a b c' "$(reached 'SELECT lower(source) COLLATE "C", lower(target) COLLATE "C" FROM cased')"
expect 'a B' "$(reached 'SELECT source COLLATE "und-x-icu", target COLLATE "und-x-icu" FROM cased')"
