# shellcheck shell=bash
# auto_explain and pg_stat_statements see what a load reads a page at a time,
# and auto_explain shows what the call did.

start_server monitoring "shared_preload_libraries='auto_explain,pg_stat_statements'" pg_stat_statements.track=all
use_server monitoring
sql <<-SQL
	CREATE EXTENSION grsp;
	CREATE EXTENSION pg_stat_statements;
	CREATE TABLE links (source int, target int) PARTITION BY RANGE (source);
	CREATE TABLE low PARTITION OF links FOR VALUES FROM (1) TO (301);
	CREATE TABLE high PARTITION OF links DEFAULT;
	INSERT INTO links SELECT i, i + 1 FROM generate_series(1, 1000) i;
SQL

plan=$(sql 2>&1 <<-SQL
	SET auto_explain.log_level = notice;
	SET auto_explain.log_analyze = on;
	SET auto_explain.log_nested_statements = on;
	SET auto_explain.log_min_duration = 0;
	SELECT count(*) FROM grsp_paths('links', 1);
	SELECT count(*) FROM grsp_paths('SELECT source, target + 1 FROM high WHERE source % 7 = 0', 301);
SQL
)
for node in 'Append .*rows=1000' 'Seq Scan on low .*rows=300' 'Seq Scan on high .*rows=700' 'Seq Scan on high .*rows=100'; do
	grep -qE "$node(\.00)? loops=1" <<<"$plan" || die "expected $node in: $plan"
done
for line in 'Custom Scan (grsp_paths)' 'Table Reads: 1' 'Nodes Scanned: ' 'Solve Time: ' 'Peak Memory Usage: ' \
	'Rows Removed by Filter: 600'; do
	grep -qF "$line" <<<"$plan" || die "expected $line in: $plan"
done

# The rows fill two pages of one partition, and four of the other.
expect '1000|t' "SELECT rows, shared_blks_hit + shared_blks_read >= 6 FROM pg_stat_statements
	WHERE query = 'SELECT source, target FROM public.links'"
