# shellcheck shell=bash
# Every function runs on a hot standby, and sees what the primary has written.

start_server primary
use_server primary
sql -c 'CREATE EXTENSION grsp' -c "$example_table" -c 'CREATE UNLOGGED TABLE unlogged AS TABLE edges'

start_standby standby primary
use_server standby
expect t 'SELECT pg_is_in_recovery()'
expect_example edges
[[ $(sql -c "SELECT grsp_paths('unlogged', 1)" 2>&1) == *'unlogged relations during recovery'* ]]

use_server primary
sql -c "ALTER SYSTEM SET synchronous_standby_names = '*'" -c 'SELECT pg_reload_conf()' >/dev/null
until [[ $(sql -c 'SELECT sync_state FROM pg_stat_replication') == sync ]]; do sleep 0.1; done
sql -c 'SET synchronous_commit = remote_apply' -c 'INSERT INTO edges VALUES (15, 4, 1, -4)'

use_server standby
expect -1 "SELECT sum(weight) FROM grsp_negative_cycle('edges')"
