# shellcheck shell=bash
# CREATE INDEX CONCURRENTLY waits for a snapshot's exporter, but not for one who
# imports it meanwhile.  The importer must still see the rows that the index lacks.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server exported_snapshot
sql -c 'CREATE TABLE edges (source, target, weight) AS VALUES (1, 2, 1), (2, 3, 1)'

exec {exporter}> >(sql >"$work/exported")
echo 'BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT pg_export_snapshot();' >&"$exporter"
retry test -s "$work/exported"
sql -c 'DELETE FROM edges WHERE source = 2'
sql -c 'CREATE INDEX CONCURRENTLY graph ON edges USING grsp (source, target, weight)' &
builder=$!
await "SELECT count(*) = 1 FROM pg_stat_progress_create_index WHERE phase = 'waiting for old snapshots' AND current_locker_pid <> 0"

exec {importer}> >(sql >"$work/imported")
echo "BEGIN ISOLATION LEVEL REPEATABLE READ; SET TRANSACTION SNAPSHOT '$(<"$work/exported")'; SELECT 'begun';" >&"$importer"
retry test -s "$work/imported"
echo 'COMMIT;' >&"$exporter"
wait "$builder"
echo "SELECT 'nodes', count(*) FROM grsp_paths('edges', 1); COMMIT;" >&"$importer"
retry grep -q nodes "$work/imported"
exec {exporter}>&- {importer}>&-

grep -q 'nodes.3$' "$work/imported" || die "expected three nodes, not: $(<"$work/imported")"
expect 2 "SELECT count(*) FROM grsp_paths('edges', 1)"
expect graph "SELECT index FROM grsp_index('edges') WHERE reason IS NULL"
expect_no_crash exported_snapshot
