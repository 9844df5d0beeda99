# shellcheck shell=bash
# scripts/demo shows the tree and the error, and draws the README's picture.
# --psql gives a prompt.

rm -f "$top/build/range.svg"
output=$(echo "SELECT 'rows: ' || count(*) FROM grsp_paths('edges', 3);" | "$top/scripts/demo" --psql 2>&1)
[[ $output == *' 4 |        3 |      2'* ]]
[[ $output == *'ERROR:  graph has a negative cycle'* ]]
[[ $output == *'rows: 3'* ]]
cmp "$top/build/range.svg" "$top/docs/range.svg" || die "if the new picture is right, copy it to docs"
