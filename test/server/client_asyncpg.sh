# shellcheck shell=bash
# The manual's program for asyncpg.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

need_python asyncpg
start_tcp_server asyncpg
check_client 'Python: asyncpg' "$work/with_asyncpg.py" "$python"
