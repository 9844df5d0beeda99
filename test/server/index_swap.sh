# shellcheck shell=bash
# The constraint, at the moment when REINDEX CONCURRENTLY swaps its index.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

build_module hold_swap

start_index_server swap
sql -c "CREATE FUNCTION hold_swap(regclass, text) RETURNS void LANGUAGE c AS '$work/hold_swap.so'"
trap 'rm -f "$work/swapping"' EXIT

for argument in '' "'graph'"; do
	say "A session that knows only the old index writes, under grsp_forbid_negative_cycles($argument)"
	sql <<-SQL
		DROP TABLE IF EXISTS edges;
		CREATE TABLE edges (source int, target int, weight int);
		CREATE INDEX graph ON edges USING grsp (source, target, weight);
		CREATE CONSTRAINT TRIGGER feasible AFTER INSERT OR UPDATE ON edges
		FOR EACH ROW EXECUTE FUNCTION grsp_forbid_negative_cycles($argument);
	SQL
	touch "$work/swapping"
	: >"$work/swapper"
	: >"$work/states"
	# shellcheck disable=SC2094
	{
		printf '%s\n' '\set ON_ERROR_STOP off' 'INSERT INTO edges VALUES (1, 2, -2);' '\echo :SQLSTATE'
		retry test -s "$work/states"
		sql -c "SELECT hold_swap('graph', '$work/swapping')" -c 'REINDEX INDEX CONCURRENTLY graph' >>"$work/swapper" 2>&1 &
		retry grep -q holding "$work/swapper"
		printf '%s\n' 'INSERT INTO edges VALUES (2, 3, 1);' '\echo :SQLSTATE' \
			'INSERT INTO edges VALUES (3, 1, 0);' '\echo :SQLSTATE' '\echo end'
		retry grep -q end "$work/states"
		rm "$work/swapping"
		wait $!
	} | sql >>"$work/states"
	[[ $(xargs <"$work/states") == '00000 00000 22N01 end' ]] ||
		die "expected two rows to pass and the cycle to fail, not: $(xargs <"$work/states")"
	expect 'graph|2' "SELECT index, (SELECT count(*) FROM edges) FROM grsp_index('edges')"
done
expect_no_crash swap
