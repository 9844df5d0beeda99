# shellcheck shell=bash
# Runs every SQL example of the README and the manual.
#
# The ```sql blocks of a page run in order, in a database that has the README's
# table.  What each prints must be the ```text block that follows it, or
# nothing if there is none.

start_server manual
use_server manual

split_page() {
	awk -v out="$work/example" '
		/^```sql$/ { file = sprintf("%s.%03d.sql", out, ++n); printf "" > (file ".expected"); after = 1; next }
		/^```text$/ && after { file = sprintf("%s.%03d.sql.expected", out, n); after = 0; next }
		/^```/ { file = ""; next }
		file != "" { print > file; next }
		/^#/ { after = 0 }' "$1"
}

tidy() { sed -e 's/ *$//' -e '/^$/d' -e 's/^psql:[^ ]* //' "$@"; }

count=0
for page in "$top/README.md" "$top"/docs/*.md; do
	sql --dbname=template1 -c 'DROP DATABASE postgres' -c 'CREATE DATABASE postgres'
	[[ $page == */README.md ]] || sql -c 'CREATE EXTENSION grsp' -c "$example_table"
	rm -f "$work"/example.*
	split_page "$page"
	for example in "$work"/example.*.sql; do
		[[ -f $example ]] || continue
		diff --unified --label "$page" --label psql <(tidy "$example.expected") \
			<(psql --no-psqlrc --quiet --pset footer=off --file="$example" 2>&1 | tidy)
		count=$((count + 1))
	done
done
((count > 0 && count == $(cat "$top/README.md" "$top"/docs/*.md | grep -c '^```sql')))
