# shellcheck shell=bash
# VACUUM and merges that overtake a reader, on a primary and on a standby.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

build_module hold_page

start_index_server races
sql -c "CREATE FUNCTION hold_page(regclass, int, text) RETURNS void LANGUAGE c AS '$work/hold_page.so'"
start_standby races_standby races

reader=
trap '[[ -z $reader ]] || kill -CONT "$reader"; rm -f "$work/holding"' EXIT

# A chain in which node 20 is 19 from node 1.  In the log is a short cut that has
# been deleted, from the table's last page.  Its first page is not all-visible.
make_chain() {
	sql <<-SQL
		DROP TABLE IF EXISTS chain;
		CREATE TABLE chain (source, target, weight) AS SELECT i, i + 1, 1 FROM generate_series(1, 20000) i;
		CREATE INDEX chain_graph ON chain USING grsp (source, target, weight);
		VACUUM chain;
		INSERT INTO chain VALUES (10, 15, 0);
		DELETE FROM chain WHERE weight = 0;
		BEGIN;
		DELETE FROM chain WHERE source = 1;
		ROLLBACK;
	SQL
	await_replay races_standby
}

route="SELECT max(distance) FROM grsp_route('chain', 1, 20)"
whole="SELECT edges FROM grsp_explain('chain', 1)"
uses="SELECT index_uses('chain')"

at_page="wait_event_type IN ('LWLock', 'Buffer')"

# hold SERVER RELATION BLOCK: a session keeps that page locked until $work/holding is removed.
hold() {
	touch "$work/holding"
	: >"$work/holder"
	on "$1" sql -c "SELECT hold_page('$2', $3, '$work/holding')" >>"$work/holder" 2>&1 &
	holder=$!
	retry grep -q holding "$work/holder"
}

# stop_reader SERVER QUERY [RELATION BLOCK]: leaves it stopped at that page, or else at
# its first look at the table.  By then it has read the metapage and the log.
stop_reader() {
	hold "$1" "${3:-chain}" "${4:-0}"
	PGAPPNAME=reader on "$1" sql -c BEGIN -c "$2" -c "$uses" >"$work/answer" 2>&1 &
	local waiting="FROM pg_stat_activity WHERE application_name = 'reader' AND $at_page"
	on "$1" await "SELECT count(*) = 1 $waiting"
	reader=$(on "$1" sql -c "SELECT pid $waiting")
	kill -STOP "$reader"
	rm "$work/holding"
	wait "$holder"
}

# expect_reader ANSWER USES
expect_reader() {
	await_replay races_standby
	kill -CONT "$reader"
	reader=
	wait
	[[ $(<"$work/answer") == "$1"$'\n'"$2" ]] || die "expected $1 and $2 uses, not: $(<"$work/answer")"
}

# A route is tried again on the pages.  Instead of a second copy, the table is read.
for server in races races_standby; do
	for case in "19 1 $route" "20000 0 $whole"; do
		read -r answer used query <<<"$case"
		say "$server: VACUUM removes a row whose entry the reader has copied, in $query"
		make_chain
		stop_reader "$server" "$query"
		sql -c 'VACUUM (INDEX_CLEANUP ON) chain'
		expect 1 "SELECT vacuums FROM meta('chain_graph')"
		expect_reader "$answer" "$used"

		say "$server: the second of two merges reuses the reader's pages, in $query"
		make_chain
		first=$(sql -c "SELECT identity FROM meta('chain_graph')")
		stop_reader "$server" "$query"
		for node in 0 -1; do
			sql -c "INSERT INTO chain VALUES ($node, $node + 1, 7), (2, 19 - $node, 1)" -c 'ANALYZE chain'
		done
		expect '0|0' "SELECT (SELECT vacuums FROM meta('chain_graph')), count(*) FROM pages('chain_graph') WHERE identity = $first"
		expect_reader "$answer" "$used"
	done

	# With a way back, the chain gets a hierarchy.  The six distances are 17 to 19 and 27 to 29.
	say "$server: VACUUM makes the table all-visible before a matrix looks at the visibility map"
	make_chain
	sql -c 'INSERT INTO chain SELECT target, source, 1 FROM chain' -c 'VACUUM (INDEX_CLEANUP ON) chain' \
		-c 'INSERT INTO chain VALUES (10, 11, 0)' -c 'DELETE FROM chain WHERE weight = 0'
	await_replay races_standby
	stop_reader "$server" "SELECT sum(distance) FROM grsp_distances('chain', '{1, 2, 3}'::int[], '{20, 30}'::int[])" \
		chain_graph "$(sql -c "SELECT min(block) FROM pages('chain_graph') WHERE part = 'ranks'")"
	sql -c 'VACUUM (INDEX_CLEANUP ON) chain'
	expect_reader 138 1

	# With too little memory to merge, the base stays.  With as many rows as before,
	# no new statistics make the session forget the index either.
	say "$server: VACUUM removes a row whose entry a session has kept"
	make_chain
	first=$(sql -c "SELECT identity FROM meta('chain_graph')")
	: >"$work/answer"
	# shellcheck disable=SC2094
	{
		echo "$route;"
		retry test -s "$work/answer"
		sql -c "SET grsp.max_memory = '64kB'" -c 'VACUUM (INDEX_CLEANUP ON) chain' >&2
		await_replay races_standby
		echo "BEGIN; $uses AS before \gset"
		echo "$route; $uses - :before;"
	} | on "$server" sql >>"$work/answer"
	expect "1|$first" "SELECT vacuums, identity FROM meta('chain_graph')"
	[[ $(<"$work/answer") == $'19\n19\n1' ]] || die "expected 19 twice and one use, not: $(<"$work/answer")"
done

# The row's out-arc is on an earlier page than any in-arc.
say 'A cancelled VACUUM removes an entry, which makes the next one merge'
make_chain
sql -c 'VACUUM chain' -c 'DELETE FROM chain WHERE source = 5'
first=$(sql -c "SELECT identity FROM meta('chain_graph')")
hold races chain_graph "$(sql -c "SELECT min(block) FROM pages('chain_graph') WHERE part = 'in_arcs'")"
PGAPPNAME=vacuum sql -c 'VACUUM (INDEX_CLEANUP ON) chain' 2>"$work/message" &
await "SELECT count(pg_cancel_backend(pid)) = 1 FROM pg_stat_activity WHERE application_name = 'vacuum' AND $at_page"
rm "$work/holding"
wait
grep -q 'canceling statement' "$work/message" || die "VACUUM was not cancelled: $(<"$work/message")"
sql -c 'VACUUM (INDEX_CLEANUP ON) chain'
expect f "SELECT identity = $first FROM meta('chain_graph')"
expect_no_crash races races_standby
