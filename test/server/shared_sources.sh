# shellcheck shell=bash
# The manual's program that shares sources among connections.  Together they must
# give what one call gives, although the edges change before they connect.

# shellcheck source=test/clients.sh
source "$top/test/clients.sh"

need_python psycopg
start_tcp_server shared_sources
code_block "$top/docs/recipes.md" 'Many sources on several cores' >"$work/shared_sources.py"
sql <<'SQL'
INSERT INTO edges SELECT 100 + n, n, n % 50 + 1, 10 + n % 7 FROM generate_series(1, 50) n;
CREATE TABLE depots (node) AS SELECT generate_series(1, 50, 5) UNION ALL VALUES (1);
CREATE TABLE one_call AS
SELECT * FROM grsp_distances('edges', ARRAY(TABLE depots), ARRAY(TABLE depots));
CREATE TABLE matrix (LIKE one_call);
GRANT SELECT, INSERT ON depots, matrix TO app;
SQL

# The program exports its snapshot, and then waits for this lock.
sql <<'SQL' &
BEGIN;
SET statement_timeout = '1min';
LOCK depots;
DO $$ BEGIN
    WHILE NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted) LOOP PERFORM pg_sleep(0.01); END LOOP;
END $$;
UPDATE edges SET weight = weight + 1;
COMMIT;
SQL
writer=$!
await "SELECT count(*) = 1 FROM pg_locks WHERE relation = 'depots'::regclass AND mode = 'AccessExclusiveLock'"
"$python" "$work/shared_sources.py"
wait "$writer"

expect '100|4' 'SELECT count(*), count(DISTINCT xmin::text) FROM matrix'
expect '' 'TABLE one_call EXCEPT TABLE matrix'
