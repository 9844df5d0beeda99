# shellcheck shell=bash
# Each form of DDL commits with a write while a call waits for a lock.  The call
# gives what a SELECT that waits beside it gives, or 40001.

start_server waiting_ddl
use_server waiting_ddl
sql --set seed="${seed:?}" --file="$top/test/server/waiting_ddl.sql"
