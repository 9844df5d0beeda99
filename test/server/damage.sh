# shellcheck shell=bash
# A damaged index never crashes or hangs the server.  An error about it advises
# REINDEX, which cures it, and VACUUM goes on unless the metapage is damaged, or
# a page's header.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server damage wal_consistency_checking="''" statement_timeout=60s shared_buffers=4MB
make_tablespace
sql -f "$top/test/index/damage.sql"

# An unknown version of the format.
sql -c "CALL make_graph('later', 'whole', 10)" \
	-c "CALL replace_file('later_graph', set_byte(file_of('later_graph'), 24 + 4, 200))"
for statement in "SELECT grsp_route('later', 1, 2)" "SELECT grsp_paths('later', 1)" "SELECT grsp_index('later')" \
	'INSERT INTO later VALUES (-1, 1, 2, 3)' 'VACUUM later'; do
	message=$(sql -v VERBOSITY=verbose -c "$statement" 2>&1) && false
	[[ $message == *'XX002: index "later_graph" has format version 200'*'REINDEX INDEX public.later_graph'* ]]
done
sql -c 'REINDEX INDEX later_graph'
expect_served later

# A valid page in the right place, but with the opaque data of another base.
for part in nodes out_arcs directory overflow; do
	sql <<-SQL
		CALL make_specimen('odd_$part', 'whole', 10);
		SELECT min(block) * 8192 + 8168 AS place FROM pages('odd_${part}_graph') WHERE part = '$part' \gset
		SELECT file_of('odd_${part}_graph') AS file \gset
		CALL replace_file('odd_${part}_graph', set_byte(:'file', :place, get_byte(:'file', :place) # 1));
	SQL
	message=$(sql -v VERBOSITY=verbose -c "SELECT grsp_route('odd_$part', 0, 1)" 2>&1) &&
		die "a foreign page of $part was read"
	[[ $message == *XX002*"REINDEX INDEX public.odd_${part}_graph"* ]] || die "$message"
done

# The rounds below must meet both kinds of base.
sql -c "CALL make_specimen('large', 'whole', 40)" -c "CALL make_specimen('small', 'whole', 16)"
expect 't|t' "SELECT l.has_landmarks, s.has_hierarchy FROM meta('large_graph') l, meta('small_graph') s"

# use_damaged STATEMENT ...: after these have damaged a victim with a hierarchy,
# some call in the same session notices.
use_damaged() {
	local message
	message=$(printf '%s\n;\n' "CALL make_victim('whole', 9, 4)" "$@" 'SET client_min_messages = info' 'CALL use_victim()' |
		sql 2>&1) || die "$message"
	[[ $message == *'INFO:  noticed'* ]] || die "nothing noticed the damage: $*"
}

# A rank's depth or number of arcs changes after the session has copied its arcs.
for field in "14, '\xffff'" "12, '\x0100'"; do
	use_damaged 'UPDATE victim SET effort = effort - 1 WHERE id >= 0' "SELECT FROM routes('victim', 20) q, uses_hierarchy(q)" \
		"SELECT with_field('rank_records', $field) AS file \gset" "CALL overwrite_victim(:'file')"
done

# expect_noticed PART START HEX [STATEMENT ...]: the statements run before the damage.
expect_noticed() {
	use_damaged "${@:4}" "SELECT with_field('$1', $2, '\x$3') AS file \gset" "CALL replace_file('victim_graph', :'file')"
}

# The arcs point to rows that the table's all-visible pages do not have.
expect_noticed out_arcs 16 ff00 'VACUUM (FREEZE) victim'

expect_noticed meta 229 02               # a flag that is neither true nor false
expect_noticed meta 376 00               # no ranks
expect_noticed meta 400 ff               # rank records beyond the last page
expect_noticed meta 184 000000000000f87f # a unit of NaN
expect_noticed ranks 0 ffffff7f
expect_noticed rank_records 0 ffffffff         # the first arc
expect_noticed rank_records 4 ffffff7f         # the node: none,
expect_noticed rank_records 4 01000000         # or the same for all
expect_noticed rank_records 8 28000000         # the parent: a loop,
expect_noticed rank_records 8 ffffffff         # or none, at any depth
expect_noticed rank_records 12 ffff            # the depth: too great,
expect_noticed rank_records 12 ff0f            # or the same for all
expect_noticed rank_records 14 ffff            # the number of arcs
expect_noticed upward_arcs 0 000000000000f87f  # the weights: NaN,
expect_noticed upward_arcs 8 000000000000f0ff  # or minus infinity
expect_noticed upward_arcs 16 ffffff7fffffff7f # the ranks to unpack by: none,
expect_noticed upward_arcs 16 0100000001000000 # or the same for all
expect_noticed upward_arcs 24 ff0f             # the head's depth

# round SEED: its script for psql.
round() {
	cat <<-SQL
		CALL damage($1, NULL) \gset
		CALL use_victim();
		\set ON_ERROR_STOP off
		VACUUM (INDEX_CLEANUP ON) victim;
		\set ON_ERROR_STOP on
		CALL judge_vacuum(:'SQLSTATE', :'in_meta');
		CALL use_victim();
		REINDEX INDEX victim_graph;
		CALL expect_served('victim');
	SQL
}

count() { grep -c "$1" "$work/damage.log" || true; }

: >"$work/damage.log"
rounds=0 end=$((SECONDS + ${soak_seconds:-0}))
while ((rounds < 100 || SECONDS < end)); do
	for ((i = 0; i < 20; i++)); do
		round $(((${seed:?} * 1000003 + rounds++) % 2147483647))
	done >"$work/rounds.sql"

	# The time limit is for a loop that statement_timeout cannot stop.
	if ! timeout 300 psql --no-psqlrc --quiet --set ON_ERROR_STOP=1 --file="$work/rounds.sql" >>"$work/damage.log" 2>&1; then
		grep 'INFO:  round' "$work/damage.log" | tail -n 1
		grep -v INFO: "$work/damage.log" | tail -n 20
		expect_no_crash damage
		false
	fi
done
expect_no_crash damage

parts=$(grep -o 'part "[a-z_]*"' "$work/damage.log" | sort -u | wc -l)
note "seed $seed: $rounds indexes damaged, in $parts kinds of page;" \
	"$(count 'INFO:  noticed') errors, $(count 'WARNING:  index .* is damaged') warnings from VACUUM," \
	"$(count 'ERROR:  invalid page') VACUUMs stopped by a page's header"
((parts >= 12 && $(count 'INFO:  noticed') > 0 && $(count 'WARNING:  index .* is damaged') > 0))
