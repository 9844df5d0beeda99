# shellcheck shell=bash
# An ordinary user's calls cannot get round the administrator's grsp.max_memory,
# by giving another before the library is loaded, or in a parallel worker.

start_server limit grsp.max_memory=7MB
use_server limit
sql <<-'SQL'
	CREATE EXTENSION grsp;
	CREATE ROLE guest LOGIN;
	CREATE SCHEMA guest AUTHORIZATION guest;
	-- The library is not loaded until this runs.
	CREATE FUNCTION search(n int) RETURNS bigint PARALLEL SAFE LANGUAGE plpgsql AS $$ BEGIN
		RETURN (SELECT count(*) FROM grsp_paths(format('SELECT i, i + 1 FROM generate_series(1, %s) i', n), 1));
	END $$;
SQL
force=$(sql -c "SELECT name FROM pg_settings WHERE name IN ('force_parallel_mode', 'debug_parallel_query')")
parallel="SET $force = on"
large='SELECT search(500000)'
raise="SET grsp.max_memory = '50GB'"
refused='grsp.max_memory is not known in this session'

# guest OPTIONS STATEMENT...: prints the output and the messages of one connection.
guest() {
	printf '%s;\n' "${@:2}" | PGUSER=guest PGOPTIONS=$1 sql -v ON_ERROR_STOP=0 -v VERBOSITY=verbose 2>&1
}

# expect_message PATTERN OPTIONS STATEMENT...
expect_message() {
	local message
	message=$(guest "${@:2}")
	[[ $message == *$1* ]] || die "expected '$1' from ${*:2}: $message"
}

# expect_limit SIZE
expect_limit() {
	local exceeded="grsp.max_memory ($1) allows"
	expect_message "$exceeded" '' "$raise" "$large"
	expect_message "$exceeded*parallel worker" '' "$parallel" "$large"
	# With no worker to be had, the leader loads the library in parallel mode.
	expect_message "$exceeded*$exceeded" '' "$parallel" 'SET max_parallel_workers = 0' "$large" "RESET $force" "$large"
}

expect_limit 7MB
sql -c "ALTER ROLE guest SET grsp.max_memory = '64kB'"
expect_limit 64kB

# Where the administrator's value is lost, calls are refused.
for option in '-c grsp.max_memory='{2MB,4GB,100GB,} '-c GRSP.Max_Memory=100GB'; do
	expect_message "55000: $refused*HINT:  Connect again" "$option" 'RESET ALL' "$large"
done
option='-c grsp.max_memory=100GB'
expect_message "$refused*parallel worker" "$option" "$parallel" "$large"
expect_message "$refused*$refused*parallel worker" "$option" "$large" "$parallel" "$large"
expect_message "$refused*parallel worker" '' "$raise" "$parallel" "$large"

# Builds, writes and VACUUM are not, and the constraint still guards.
message=$(guest "$option" \
	'CREATE TABLE edges (source int, target int, weight int)' \
	'CREATE INDEX ON edges USING grsp (source, target, weight)' \
	'CREATE CONSTRAINT TRIGGER guard AFTER INSERT ON edges FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles()' \
	'INSERT INTO edges VALUES (1, 2, 1), (2, 3, -1)' 'VACUUM edges' 'REINDEX TABLE edges' \
	'INSERT INTO edges VALUES (3, 1, -1)')
[[ $(grep -o 'ERROR:  .....' <<<"$message") == 'ERROR:  22N01' ]] || die "$message"
expect 2 'SELECT count(*) FROM guest.edges'

# They keep to the lowest limit, so the option is no way round the administrator's.
expect_message 'needs more memory than grsp.max_memory allows' "$option" \
	'CREATE TABLE chain AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 20000) i' \
	'CREATE INDEX ON chain USING grsp (source, target)'

# The default is a value like any other, from the administrator or a superuser.
sql -c "ALTER ROLE guest SET grsp.max_memory = '4GB'"
expect_message 500001 '' "$raise" "$large"
expect_message 500001 '' "$parallel" "$large"
PGOPTIONS='-c grsp.max_memory=4GB' expect 500001 "$large"
