# shellcheck shell=bash
# An edge table partitioned over two other servers, which do not have grsp.

start_server coordinator
use_server coordinator
sql -c 'CREATE EXTENSION grsp' -c 'CREATE EXTENSION postgres_fdw' -c "$example_table" \
	-c 'CREATE TABLE sharded (LIKE edges) PARTITION BY LIST ((source % 2))'

for shard in 0 1; do
	start_server "shard$shard"
	sql --host="$(server_home "shard$shard")" -c 'CREATE TABLE part (id int, source int, target int, weight float8)'
	sql <<-SQL
		CREATE SERVER shard$shard FOREIGN DATA WRAPPER postgres_fdw
		    OPTIONS (host '$(server_home "shard$shard")', dbname 'postgres', async_capable 'on');
		CREATE USER MAPPING FOR postgres SERVER shard$shard OPTIONS (user 'postgres');
		CREATE FOREIGN TABLE part$shard PARTITION OF sharded FOR VALUES IN ($shard)
		    SERVER shard$shard OPTIONS (table_name 'part');
	SQL
done
sql -c 'INSERT INTO sharded TABLE edges' -c 'DROP TABLE edges'

expect_example sharded
expect '2|1' "SELECT count(*), sum(distance) FROM grsp_paths('part0', 2)"
use_server shard1
expect 3 'SELECT count(*) FROM part'
