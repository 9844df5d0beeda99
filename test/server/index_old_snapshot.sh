# shellcheck shell=bash
# Under old_snapshot_threshold, VACUUM may remove rows that a snapshot can see.
# That is an error with an index as without.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

postgres --describe-config | grep '^old_snapshot_threshold' >/dev/null ||
	skip 'this version has no old_snapshot_threshold'

start_index_server old_snapshot old_snapshot_threshold=0
sql -c "$example_table" -c 'CREATE INDEX ON edges USING grsp (source, target, weight)'

# The cursor has found its index before the VACUUM, and the query has not.
: >"$work/states"
# shellcheck disable=SC2094
{
	cat <<-'SQL'
		\set ON_ERROR_STOP off
		\set ON_ERROR_ROLLBACK on
		BEGIN ISOLATION LEVEL REPEATABLE READ;
		DECLARE lengths CURSOR FOR
		SELECT (SELECT max(distance) FROM grsp_distances('edges', ARRAY[1], ARRAY[n])) FROM generate_series(3, 4) n;
		FETCH lengths;
		SELECT index_uses('edges');
		\echo begun
	SQL
	retry grep -q begun "$work/states"

	# To the server, a threshold of 0 is one of five seconds.
	sql -c 'DELETE FROM edges WHERE id = 13' -c 'SELECT pg_sleep(5.1)' -c 'VACUUM edges' >/dev/null
	cat <<-'SQL'
		FETCH lengths;
		\echo :SQLSTATE
		SELECT max(distance) FROM grsp_distances('edges', ARRAY[1], ARRAY[4]);
		\echo :SQLSTATE
		SELECT reason FROM grsp_index('edges');
	SQL
} | sql >>"$work/states"
[[ $(xargs <"$work/states") == '5 1 begun 72000 72000 the snapshot is older than old_snapshot_threshold' ]] ||
	die "expected the snapshot to be too old, not: $(xargs <"$work/states")"
expect_no_crash old_snapshot
