# shellcheck shell=bash
# Format 1 of the index is written as it is described, and stays readable.

# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

start_index_server format
make_tablespace
holds "SELECT database_block_size = 8192 AND max_data_alignment = 8
	AND substr(get_raw_page('pg_class', 0), 19, 2) = '\x0420' FROM pg_control_init()" ||
	skip 'needs a little-endian 64-bit server with pages of 8 kB'

sql <<-SQL
	CREATE TABLE small (source, target, weight) AS VALUES (1, 2, 4), (1, 3, 5), (3, 2, -3), (2, 4, 1);
	CREATE INDEX small_graph ON small USING grsp (source, target, weight);
	INSERT INTO small VALUES (4, 9, -2), (4, 9, NULL);
SQL

# expect_bytes PART START HEX ...: at that offset of the part's page.
expect_bytes() {
	local hex
	hex=$(tr -d ' ' <<<"${*:3}")
	expect "$hex" "SELECT encode(substr(page, $2 + 1, ${#hex} / 2), 'hex') FROM pages('small_graph') WHERE part = '$1'"
}

expect 'meta 8144, log 56, nodes 80, out_arcs 72, in_arcs 72, components 32, directory 16' \
	"SELECT string_agg(part || ' ' || used, ', ' ORDER BY block) FROM pages('small_graph')"

# The magic, the version, the flags and the log's tail; its start; the base's
# entries, its first id, the nodes and the edges.
zero=0000000000000000
expect_bytes meta 24 70737267 01000000 00000000 01000000 $zero $zero 01000000 00000000
expect_bytes meta 160 0400000000000000 0100000000000000 04000000 04000000
# Not floating; whole, negative, with potentials and components.
expect_bytes meta 248 00 01 01 01 01
# The items and first pages of three sections.
expect_bytes meta 256 0500000000000000 $zero 0400000000000000 0100000000000000 0400000000000000 0200000000000000
# Four pages, no decimal places and no overflow entries; the directory's block, and its contents.
expect_bytes meta 512 04000000 00000000 ffffffff 00000000
expect_bytes meta 592 06000000
expect_bytes directory 24 02000000 03000000 04000000 05000000

# Each node's first arc either way, and its potential: 0, -3, 0 and -2.
expect_bytes nodes 24 00000000 00000000 $zero 02000000 00000000 00000000000008c0 03000000 02000000 $zero \
	04000000 03000000 00000000000000c0 04000000 04000000 $zero
# The other end, the weight, and the row's block and item.
expect_bytes out_arcs 24 01000000 0400000000000000 00000000 0100 02000000 0500000000000000 00000000 0200 \
	03000000 0100000000000000 00000000 0400 01000000 fdffffffffffffff 00000000 0300
expect_bytes in_arcs 24 00000000 0400000000000000 00000000 0100 02000000 fdffffffffffffff 00000000 0300 \
	00000000 0500000000000000 00000000 0200 01000000 0100000000000000 00000000 0400
# The row, the lengths of the ids, the form, the weight and the ids; then an invalid entry.
expect_bytes log 24 00000000 0500 0800 0800 0000 feffffffffffffff 0400000000000000 0900000000000000 \
	00000000 0600 0000 0000 1100 $zero
# Opaque data: the number, the next block, the kind and the page id.
expect_bytes meta 8176 $zero ffffffff 0100 9aff
expect_bytes log 8176 $zero ffffffff 0200 9aff
expect_bytes out_arcs 8176 0100000000000000 ffffffff 0400 9aff

# restore_specimen TABLE FILE VARIANT SIDE SPACING [PROCEDURE]: makes a table whose
# index is a file that format 1 has written.  The files have every kind of page.  They
# stay as they are for as long as that format is read, and so must the places of the
# procedure's rows.  A file that is missing is made anew.
restore_specimen() {
	local file=$top/test/index/format1/$2.gz

	sql -c "CALL ${6:-make_specimen}('$1', '$3', $4, $5)"
	if [[ ! -f $file ]]; then
		# An LSN from another cluster would lie in the future.
		sql -c "SELECT encode(string_agg(overlay(page PLACING '\x$zero' FROM 1), '' ORDER BY block), 'base64')
			FROM pages('$1_graph')" | base64 -d | gzip -9n >"$file"
		made=$file
	fi
	gzip -dc "$file" >"$PGHOST/specimen"
	chmod a+r "$PGHOST/specimen"
	sql -c "CALL replace_file('$1_graph', pg_read_binary_file('$PGHOST/specimen'))"
	sql -c "SELECT part FROM pages('$1_graph')" >>"$work/parts"
}

# expect_sections TABLE LANDMARKS|HIERARCHY
expect_sections() { expect "$2" "SELECT has_landmarks, has_hierarchy FROM meta('$1_graph')"; }

# These files are those of release 0.2.0.  So small a grid suits a hierarchy,
# which the index gains at its next merge, or at REINDEX.
for variant in whole named fractional uuids; do
	restore_specimen "$variant" "$variant" "$variant" 12 1
	expect_sections "$variant" 't|f'
	for _ in 1 2 3; do expect_served "$variant"; done
	sql -c "CALL churn('$variant', 2)" -c "VACUUM $variant"
	expect_sections "$variant" 'f|t'
	expect_served "$variant"
	expect_hierarchy "$variant"
done
restore_specimen reindexed whole whole 12 1
sql -c 'REINDEX INDEX reindexed_graph'
expect_hierarchy reindexed

# This file is of release 0.3.0.  The landmarks' unit is not where 0.2.0 looks for it.
restore_specimen roads hierarchy whole 9 4
expect_sections roads 'f|t'
expect t "SELECT number_at(get_raw_page('roads_graph', 0), 24 + 504, 8) <> 0"
expect_served roads
expect_hierarchy roads
sql -c "CALL churn('roads', 2)" -c 'VACUUM roads'
expect_hierarchy roads

# So is this one.  Without its landmarks, few of these searches would finish.
restore_specimen city landmarks whole 40 1 make_graph
expect_sections city 't|f'
expect_served city
expect t "SELECT count(*) >= 8 FROM routes('city', 20) q WHERE compare('city', q) AND is_searched(q)"

parts=components,directory,ids,in_arcs,landmarks,log,meta,nodes,originals,out_arcs,overflow
[[ $(LC_ALL=C sort -u "$work/parts" | paste -sd ,) == "$parts,rank_records,ranks,slots,strings,upward_arcs" ]]
[[ -z ${made:-} ]] || die "$made was missing"
