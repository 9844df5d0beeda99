# shellcheck shell=bash
# Runs the examples of the README and the manual, as they stand on the page.

split_page() {
	awk -v out="$work/example" '
		/^```sql$/ { file = sprintf("%s.%03d.sql", out, ++n); printf "" > (file ".expected"); after = 1; next }
		/^```text$/ && after { file = sprintf("%s.%03d.sql.expected", out, n); after = 0; next }
		/^```/ { file = ""; next }
		file != "" { print > file; next }
		/^#/ { after = 0 }' "$1"
}

tidy() { sed -e 's/ *$//' -e '/^$/d' -e 's/^psql:[^ ]* //' "$@"; }

# check_sql_examples PAGE: runs its ```sql blocks in order.  What each prints
# must be the ```text block that follows it, or nothing if there is none.
check_sql_examples() {
	local example count=0

	rm -f "$work"/example.*
	split_page "$1"
	for example in "$work"/example.*.sql; do
		[[ -f $example ]] || continue
		diff --unified --label "$1" --label psql <(tidy "$example.expected") \
			<(psql --no-psqlrc --quiet --pset footer=off --file="$example" 2>&1 | tidy)
		count=$((count + 1))
	done
	((count > 0 && count == $(grep -c '^```sql' "$1")))
}

# code_block PAGE HEADING: the first fenced block under that heading.
code_block() {
	awk -v heading="$2" '
		/^```/ { if (fenced && here) exit; fenced = !fenced; next }
		!fenced && sub(/^#+ /, "") { here = $0 == heading }
		fenced && here { print; found = 1 }
		END { exit !found }' "$1"
}

# save_files PAGE HEADING: writes each fenced block under that heading to the file
# that its first line names, in a comment.
save_files() {
	awk -v heading="$2" '
		/^```/ { fenced = !fenced; file = ""; first = NR + 1; next }
		!fenced && sub(/^#+ /, "") { here = $0 == heading }
		fenced && here && NR == first && $1 == "#" && NF == 2 { file = $2; found = 1 }
		file != "" { print > file }
		END { exit !found }' "$1"
}

# added_line PAGE HEADING: the line after the comment "# added ..." under that heading.
added_line() { sed -n "/^#\+ $2\$/,\$p" "$1" | grep --max-count=1 --after-context=1 '^# added ' | tail -n 1; }

# The anchors that a page's headings get.
anchors_of() { sed -n 's/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd '[:alnum:]_\n-'; }

# check_links PAGE: each relative link names a file, and a heading that is in it.
check_links() {
	local link file

	while read -r link; do
		file=${link%%#*}
		file=${1%/*}/${file:-${1##*/}}
		[[ -f $file ]] || die "$1 links to a missing file: $link"
		[[ $link != *'#'* ]] || grep -qxF -e "${link#*#}" <(anchors_of "$file") ||
			die "$1 links to a missing heading: $link"
	done < <(grep -oE '\]\([^):]+\)' "$1" | sed 's/^..//; s/.$//')
}
