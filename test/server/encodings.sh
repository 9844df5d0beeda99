# shellcheck shell=bash
# Names, ids and messages in databases that are not in UTF-8.

start_server encodings
use_server encodings
export PGCLIENTENCODING=UTF8

for pair in LATIN1:é EUC_JP:駅 SQL_ASCII:e; do
	encoding=${pair%:*} letter=${pair#*:}
	sql --dbname=postgres -c "CREATE DATABASE \"$encoding\" ENCODING '$encoding' TEMPLATE template0"
	export PGDATABASE=$encoding
	sql -c 'CREATE EXTENSION grsp' \
		-c "CREATE TABLE t$letter (u, v, w) AS VALUES ('$letter', 'x' || repeat('$letter', 99), -1)"
	expect "$letter|1|0"$'\n'"x|100|-1" \
		"SELECT left(node, 1), length(node), distance FROM grsp_paths('t$letter', '$letter') ORDER BY 2"

	# A long id is cut between characters, or the message could not be converted.
	message=$(sql -c "SELECT grsp_paths('t$letter', '$letter', 'both')" 2>&1) && false
	[[ $message == *"The cycle $letter -> x$letter"*"$letter... -> $letter has"* ]]
done
