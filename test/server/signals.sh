# shellcheck shell=bash
# pg_cancel_backend and pg_terminate_backend stop a call, and harm no one else.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_server signals
use_server signals
sql -c 'CREATE EXTENSION grsp'
# A fixed method solves once per source, where "auto" would soon finish with a hierarchy.
endless="SET grsp.algorithm = topological_scan;
	SELECT count(*) FROM grsp_distances('SELECT i, i % 1000000 + 1 FROM generate_series(0, 1000000) i',
	ARRAY(SELECT generate_series(1, 1000000)), ARRAY[0])"

for pair in cancel:57014 terminate:57P01; do
	PGAPPNAME=victim sql -v VERBOSITY=sqlstate -c "$endless" 2>"$work/message" &
	await "SELECT pg_${pair%:*}_backend(pid) FROM pg_stat_activity WHERE application_name = 'victim'
		AND state = 'active' AND now() - query_start > '1s'"
	await "SELECT count(*) = 0 FROM pg_stat_activity WHERE application_name = 'victim'"
	wait $! && false
	grep -q "${pair#*:}" "$work/message"
done
if grep 'terminated by signal' "$PGHOST/log"; then false; fi
