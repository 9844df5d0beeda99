# shellcheck shell=bash
# Building or dropping an index does not wait for the sessions of a standby, so
# those must find out for themselves when to read the table.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

# Pruning would cancel the standby's transaction.  The slot keeps that from the
# catalog, and the table's last page is not full enough for it.
start_index_server builder wal_level=logical
sql -c "SELECT FROM pg_create_logical_replication_slot('catalog', 'pgoutput')"
start_standby builder_standby builder

create='CREATE INDEX chain_graph ON chain USING grsp (source, target, weight)'
uses="SELECT index_uses('chain');"
distance="SELECT max(distance) FROM grsp_route('chain', 1, 9);"

# With the short cut node 9 is 4 from node 1, and without it 8.
make_chain() {
	sql <<-SQL
		DROP TABLE IF EXISTS chain;
		CREATE TABLE chain (source, target, weight) AS
		SELECT i, i + 1, 1 FROM generate_series(1, 20000) i UNION ALL VALUES (2, 6, 0);
	SQL
}
cut='DELETE FROM chain WHERE weight = 0'

# expect_across OUTPUT BEFORE AFTER COMMAND ...: a session on the standby runs
# BEFORE and AFTER, and in between the primary runs the commands.
expect_across() {
	await_replay builder_standby
	: >"$work/answers"
	# shellcheck disable=SC2094
	{
		printf '%s\n' "$2" '\echo /'
		retry grep -q / "$work/answers"
		printf '%s;\n' "${@:4}" | sql >&2
		await_replay builder_standby
		echo "$3"
	} | on builder_standby sql >>"$work/answers"
	[[ $(xargs <"$work/answers") == "$1" ]] || die "expected $1, not: $(xargs <"$work/answers")"
}

for build in "$create" "${create/INDEX/INDEX CONCURRENTLY}" 'REINDEX INDEX '{,CONCURRENTLY\ }chain_graph; do
	say "$build leaves out a row that an older snapshot sees"
	make_chain
	[[ $build == CREATE* ]] || sql -c "$create"
	expect_across '/ 4 index chain_graph is too new for this snapshot 8 1' \
		'BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 WHERE false;' \
		"$distance SELECT reason FROM grsp_index('chain'); COMMIT; BEGIN; $distance $uses" "$cut" "$build"
done

# The flags are those that a cancelled DROP INDEX CONCURRENTLY leaves.
say "VACUUM passes over a half-dropped index, which a cursor has found"
make_chain
sql -c "$create" -c 'VACUUM chain' -c "$cut"
expect_across '7 1 / 8 1' \
	"BEGIN; DECLARE lengths CURSOR FOR
	SELECT (SELECT max(distance) FROM grsp_route('chain', 1, n)) FROM generate_series(8, 9) n;
	FETCH lengths; $uses" "FETCH lengths; $uses" \
	"UPDATE pg_index SET indisvalid = false, indisready = false, indislive = false
	WHERE indexrelid = 'chain_graph'::regclass" 'VACUUM (INDEX_CLEANUP ON) chain'
expect_no_crash builder builder_standby
