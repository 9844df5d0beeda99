# shellcheck shell=bash
# Arrays pass palloc's limit of 1 GB: 92 million arcs of 12 bytes.

start_server huge_array jit=off
use_server huge_array
expect '46000000|3|t' "CREATE EXTENSION grsp;
	SELECT edges, reached, memory_bytes > 1.5e9
	FROM grsp_explain('SELECT 1, 2 + generate_series(1, 46000000) % 2', 2, 'both')"
