# shellcheck shell=bash
# What the index's tests in test/server share.

# start_index_server NAME [SETTING=VALUE ...]: starts and uses a server with
# data checksums, grsp, graphs.sql and pages.sql.
start_index_server() {
	checksums=yes start_server "$1" jit=off autovacuum=off wal_consistency_checking=generic \
		client_min_messages=warning wal_retrieve_retry_interval=100ms "${@:2}"
	use_server "$1"
	sql -c 'CREATE EXTENSION grsp' -f "$top/test/index/graphs.sql" -f "$top/test/index/pages.sql"
}

# on SERVER COMMAND ...
on() { PGHOST=$(server_home "$1") "${@:2}"; }

# retry COMMAND ...: until it succeeds, for up to a minute.
retry() {
	local deadline=$((SECONDS + 60))
	until "$@"; do
		((SECONDS < deadline)) || die "waited in vain for: $*"
		sleep 0.05
	done
}

holds() { [[ $(sql -c "$1") == t ]]; }

# await QUERY: until it gives true.
await() { retry holds "$1"; }

# Commits something, which writes out all the WAL before it.
flush_wal() { sql -c "SELECT FROM pg_logical_emit_message(true, 'flush', '')" >/dev/null; }

# await_replay STANDBY: of all that the server in use has done.
await_replay() {
	flush_wal
	on "$1" await "SELECT pg_last_wal_replay_lsn() >= '$(sql -c 'SELECT pg_current_wal_flush_lsn()')'"
}

# expect_served TABLE: the index answers each kind of question, as the table does.
expect_served() { sql -c "CALL expect_served('$1')"; }

# expect_hierarchy TABLE: the index's hierarchy finds routes, as the table does.
expect_hierarchy() { sql -c "CALL expect_hierarchy('$1')"; }

# expect_no_crash SERVER ...: but for those that the test has caused.
expect_no_crash() {
	local server
	for server; do
		if grep -E -A 30 'Sanitizer|runtime error|terminated by signal|PANIC|TRAP|Assertion|inconsistent page| leak|not closed' \
			"$(server_home "$server")/log"; then
			die "server $server has failed"
		fi
	done
}

# For replace_file of pages.sql.
make_tablespace() {
	as_server mkdir "$PGHOST/elsewhere"
	sql -c "CREATE TABLESPACE elsewhere LOCATION '$PGHOST/elsewhere'"
}
