# shellcheck shell=bash
# The manual's page for PostGIS, which no other test needs.

# shellcheck source=test/examples.sh
source "$top/test/examples.sh"

# Sets postgis to the root under which Debian's package has its files.
find_postgis() {
	for postgis in '' "$unpacked"; do
		if [[ -f $postgis/usr/lib/postgresql/$major/lib/postgis-3.so ]]; then return; fi
	done
	return 1
}

# The package depends on the server's, which must be neither installed nor upgraded.
fetch_postgis() {
	local package=postgresql-$major-postgis-3 packages

	have apt-get && packages=$(closure "$package") || return 1
	if ! grep -qx "postgresql-$major" <<<"$packages" && install_packages "$package"; then return; fi
	announce "Unpacking $package into build/packages"
	mapfile -t packages < <(grep -vxE "postgresql-(client-)?($major|common)" <<<"$packages")
	unpack "${packages[@]}"
}

# Into the private server, which may be unable to see into the checkout.
copy_postgis() {
	local from=$postgis/usr/share/postgresql/$major/extension to

	to=$work/root$("$PG_CONFIG" --sharedir)/extension
	cp "$postgis/usr/lib/postgresql/$major/lib/postgis-3.so" "$work/root$("$PG_CONFIG" --pkglibdir)"
	cp "$from/postgis-3.control" "$to/postgis.control"
	cp "$from/postgis--$(sed -n "s/^default_version = '\(.*\)'/\1/p" "$to/postgis.control").sql" "$to"
	if [[ -n $postgis ]]; then
		mkdir "$work/postgis"
		ldd "$postgis/usr/lib/postgresql/$major/lib/postgis-3.so" | sed -n 's/.* => \(.*\) (0x.*/\1/p' |
			{ grep -F "$unpacked" || true; } | xargs -r -d '\n' cp -t "$work/postgis"
		export LD_LIBRARY_PATH=$work/postgis:$LD_LIBRARY_PATH
		if [[ -d $postgis/usr/share/proj ]]; then
			cp "$postgis/usr/share/proj/proj.db" "$work/postgis"
			export PROJ_DATA=$work/postgis
		fi
	fi
	chmod -R a+rX "$work"/{root,postgis} 2>/dev/null || true
}

major=$("$PG_CONFIG" --version | sed 's/^PostgreSQL \([0-9]*\).*/\1/')
find_postgis || { fetch_postgis && find_postgis; } || skip "needs Debian's postgresql-$major-postgis-3"
copy_postgis

start_server postgis statement_timeout=20s jit=off
use_server postgis
sql -c 'CREATE EXTENSION grsp'
check_sql_examples "$top/docs/postgis.md"

sql --file="$top/test/recipes/postgis.sql"
