# shellcheck shell=bash
# An ordinary user cannot get round the administrator's grsp.max_memory,
# wherever that is set, by giving another before the library is loaded.

start_server limit grsp.max_memory=7MB
use_server limit
sql -c 'CREATE EXTENSION grsp' -c 'CREATE ROLE guest LOGIN'

# expect_limit SIZE
expect_limit() {
	local options message
	local call="SELECT grsp_explain('SELECT i, i + 1 FROM generate_series(1, 500000) i', 1)"
	for options in '' '-c grsp.max_memory=2MB' '-c grsp.max_memory=100GB'; do
		message=$(PGUSER=guest PGOPTIONS=$options sql -c "SET grsp.max_memory = '50GB'" -c "$call" 2>&1) && false
		[[ $message == *"grsp.max_memory ($1) allows"* ]] || die "expected $1 with '$options': $message"
	done
}

restart() {
	as_server pg_ctl restart --silent --wait --pgdata="$PGHOST/data" --log="$PGHOST/log" \
		--options="-c listen_addresses= -c unix_socket_directories=$PGHOST $*"
}

# Each overrides those before it.
expect_limit 7MB
sql -c "ALTER SYSTEM SET grsp.max_memory = '6MB'"
restart
expect_limit 6MB
restart --grsp.max-memory=5MB
expect_limit 5MB
sql -c "ALTER ROLE ALL SET grsp.max_memory = '4MB'"
expect_limit 4MB
sql -c "ALTER DATABASE postgres SET grsp.max_memory = '1MB'"
expect_limit 1MB
sql -c "ALTER ROLE guest SET grsp.max_memory = '3MB'"
expect_limit 3MB
sql -c "ALTER ROLE guest IN DATABASE postgres SET grsp.max_memory = '512kB'"
expect_limit 512kB

# A superuser's own value stands, even if it is the default.
[[ $(PGOPTIONS='-c grsp.max_memory=4GB' sql -c "LOAD 'grsp'" -c 'SHOW grsp.max_memory') == 4GB ]]
