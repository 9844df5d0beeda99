# shellcheck shell=bash
# Runs every SQL example of the README and the manual.  Each page of the manual
# starts in a database that has the README's table, and must print the same with
# the README's index as without.  A page's recipes then get harder inputs, from
# test/recipes.  Every link must lead somewhere.

# shellcheck source=test/examples.sh
source "$top/test/examples.sh"

# check_page PAGE [STATEMENT]
check_page() {
	sql --dbname=template1 -c 'DROP DATABASE postgres' -c 'CREATE DATABASE postgres'
	sql -c 'CREATE EXTENSION grsp' -c "$example_table" -c "${2:-}"
	check_sql_examples "$1"
}

start_server manual statement_timeout=20s jit=off
use_server manual
check_sql_examples "$top/README.md"

# The README leaves the table as the other pages expect it, with an index that serves.
expect_example edges
index=$(sql -c "SELECT pg_get_indexdef(index) FROM grsp_index('edges')")
[[ $index == 'CREATE INDEX '* ]]

for page in "$top"/docs/*.md; do
	grep -q '^```sql' "$page" || continue
	[[ $page != */postgis.md ]] || continue # server/postgis runs it
	check_page "$page"
	# Some pages create the index themselves.
	grep -q '^CREATE INDEX ON edges ' "$page" || check_page "$page" "$index"
	harder=$top/test/recipes/$(basename "$page" .md).sql
	[[ ! -f $harder ]] || sql --file="$harder"
done

for page in "$top"/README.md "$top"/docs/*.md; do
	check_links "$page"
done
