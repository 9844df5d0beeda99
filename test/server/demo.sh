# shellcheck shell=bash
# scripts/demo shows the tree and the error, and --psql gives a prompt.

output=$(echo "SELECT 'rows: ' || count(*) FROM grsp_paths('edges', 3);" | "$top/scripts/demo" --psql 2>&1)
[[ $output == *' 4 |        3 |      2'* ]]
[[ $output == *'ERROR:  graph has a negative cycle'* ]]
[[ $output == *'rows: 3'* ]]
