# shellcheck shell=bash
# Runs every SQL example of the README and the manual.  Each page of the manual
# starts in a database that has the README's table.

# shellcheck source=test/examples.sh
source "$top/test/examples.sh"

start_server manual
use_server manual
check_sql_examples "$top/README.md"

for page in "$top"/docs/*.md; do
	grep -q '^```sql' "$page" || continue
	sql --dbname=template1 -c 'DROP DATABASE postgres' -c 'CREATE DATABASE postgres'
	sql -c 'CREATE EXTENSION grsp' -c "$example_table"
	check_sql_examples "$page"
done
