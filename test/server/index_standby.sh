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

say "A merge keeps a deleted row that only the standby's snapshot sees"
make_chain
sql -c "$create"
expect_across '/ 4 1' 'BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1 WHERE false;' "$distance $uses" \
	"$cut" 'INSERT INTO chain VALUES (0, 1, 1)' 'ANALYZE chain'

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

say 'An index is dropped while a call goes through those of the table'
make_chain
make_tablespace
sql -c 'CREATE INDEX early ON chain (source)' -c 'CREATE INDEX late ON chain (target)' -c "$create"
waiting="SELECT count(*) = 1 FROM pg_locks WHERE relation = 'early'::regclass AND"
{
	echo 'BEGIN; ALTER INDEX early SET TABLESPACE elsewhere;'
	await "$waiting mode = 'AccessExclusiveLock'"
	await_replay builder_standby
	on builder_standby sql -c "BEGIN; $distance" -c "$uses" >"$work/answers" 2>&1 &
	on builder_standby await "$waiting NOT granted"
	sql -c 'DROP INDEX CONCURRENTLY late'
	await_replay builder_standby
	echo 'COMMIT;'
	wait
} | sql
[[ $(xargs <"$work/answers") == '4 1' ]] || die "expected 4 and one use, not: $(<"$work/answers")"

say 'The hierarchy serves: as built, with a row of lowered weights, with other changes, and after a merge'
for command in "CALL make_graph('roads', 'whole', 60, 6)" 'UPDATE roads SET effort = 1 WHERE a / 60 = 30' \
	"CALL churn('roads', 1)" 'VACUUM roads'; do
	sql -c "$command"
	await_replay builder_standby
	on builder_standby expect_hierarchy roads
done

if holds "SELECT current_setting('server_version_num')::int >= 160000"; then
	say "A logical slot's snapshot is older than a build"
	make_chain
	sql -c "SELECT FROM pg_create_physical_replication_slot('standby')"
	on builder_standby sql -c 'ALTER SYSTEM SET hot_standby_feedback = on' \
		-c 'ALTER SYSTEM SET primary_slot_name = standby' -c 'SELECT FROM pg_reload_conf()'
	await "SELECT xmin IS NOT NULL FROM pg_replication_slots WHERE slot_name = 'standby'"

	# The slot waits for such a record.
	has_slot() { sql -c 'SELECT FROM pg_log_standby_snapshot()' && flush_wal && grep -q pgoutput "$work/answers"; }
	: >"$work/answers"
	{
		echo 'BEGIN READ ONLY ISOLATION LEVEL REPEATABLE READ;'
		echo 'CREATE_REPLICATION_SLOT copying TEMPORARY LOGICAL pgoutput USE_SNAPSHOT;'
		retry has_slot
		sql -c "$cut" -c "${create/INDEX/INDEX CONCURRENTLY}"
		await_replay builder_standby
		echo "$distance"
	} | on builder_standby sql 'dbname=postgres replication=database' >>"$work/answers"
	[[ $(tail -n 1 "$work/answers") == 4 ]] || die "expected 4, not: $(<"$work/answers")"
fi
expect_no_crash builder builder_standby
