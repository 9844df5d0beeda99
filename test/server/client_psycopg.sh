# shellcheck shell=bash
# The manual's program for psycopg 3, and its word on strings.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

need_python psycopg
start_tcp_server psycopg
check_client 'Python: psycopg' "$work/with_psycopg.py" "$python"

"$python" - <<'PYTHON'
import os
import psycopg

with psycopg.connect(os.environ["DATABASE_URL"]) as db:
    def paths(sources):
        edges = "VALUES ('a', 'b', 1), ('c, \"d\"', 'e', 2)"
        return dict(db.execute("SELECT node, distance FROM grsp_paths(%s, %s)", (edges, sources)))

    assert paths("a") == {"a": 0, "b": 1}
    assert paths(["a", 'c, "d"']) == {"a": 0, "b": 1, 'c, "d"': 0, "e": 2}
    assert paths([]) == {}
PYTHON
