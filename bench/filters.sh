# shellcheck shell=bash
# Filters that suit the index badly, against the same call without it.  filters.sql is the report.

# ask_filtered LABEL GRAPH CONDITION
ask_filtered() {
	local kind
	for kind in near far; do
		check_every=1 ask "filters: $1, $kind" "$2" "$kind" "$(route_query "SELECT * FROM $2 WHERE $3")" 15
	done
}

# tenants COUNT SIDE GAP: so many square grids, each with its own weights.  A
# tenant's node ids start GAP after those of the one before.
tenants() {
	echo "(SELECT row_number() OVER () AS id, tenant, source + $3 * tenant AS source, target + $3 * tenant AS target,
			1 + make.draw(id, 100 + tenant, 10000) + make.climb(source, target) AS cost
		FROM generate_series(0, greatest(2, $1 * $scale)::int - 1) tenant,
			LATERAL (SELECT *, tenant AS owner FROM make.grid(($2 / 700.0) ^ 2) OFFSET 0) e) tenants"
}

section_filters() {
	local graph=grid_lots

	begin_indexed
	if [[ -n $new_york_file ]]; then
		graph=ny_neg
		indexed_copy ny_neg
	else
		indexed_copy grid_lots "(SELECT *, make.draw(id, 43, 100)::int AS lot FROM make.grid_neg($scale / 3.0)) e"
	fi
	ask_filtered 'a fifth closed' "$graph" 'lot >= 20'
	ask_filtered 'nine tenths closed' "$graph" 'lot >= 90'
	everywhere sql -c "CREATE FUNCTION is_open(lot int) RETURNS bool LANGUAGE plpgsql STABLE AS 'BEGIN RETURN lot >= 1; END'"
	ask_filtered 'PL/pgSQL' "$graph" 'is_open(lot)'

	# Each tenant has 64 nodes and 224 rows.  Its routes start in a corner.
	indexed_copy small_tenants "$(tenants 2000 8 64)"
	everywhere sql -c 'CREATE INDEX ON small_tenants (tenant)'
	sql -c "DELETE FROM pairs WHERE graph = 'small_tenants'" -c "INSERT INTO pairs
		SELECT 'small_tenants', kind, n, corner, corner + step
		FROM generate_series(1, $pairs_per_kind) n, (VALUES ('near', 9), ('far', 63)) k (kind, step),
			LATERAL (SELECT 1 + 64 * make.draw(n, 44, (SELECT max(tenant) + 1 FROM small_tenants))) c (corner)"
	ask_filtered 'a small tenant, B-tree' small_tenants "tenant = %1\$s / 64"

	indexed_copy grid_tenants "$(tenants 50 50 0)"
	ask_filtered 'shared node ids' grid_tenants 'tenant = 1'
	everywhere sql -c 'CREATE INDEX ON grid_tenants (tenant)'
	ask_filtered 'shared node ids, B-tree' grid_tenants 'tenant = 1'
	end_indexed
}
