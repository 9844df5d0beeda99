# shellcheck shell=bash
# What scripts/test-debian runs, as root, on a system that has nothing yet.
# The argument is "all" or "installs".

set -euo pipefail
# shellcheck source=scripts/lib/packages.sh
source /grsp/scripts/lib/packages.sh
# shellcheck source=scripts/lib/tally.sh
source /grsp/scripts/lib/tally.sh
# shellcheck source=test/examples.sh
source /grsp/test/examples.sh

without_root() {
	useradd --create-home newcomer
	cp -R /grsp ~newcomer
	chown -R newcomer ~newcomer
	runuser -u newcomer -- ~newcomer/grsp/scripts/demo
	runuser -u newcomer -- ~newcomer/grsp/scripts/test
}

start_cluster() {
	install_packages postgresql postgresql-server-dev-all build-essential debhelper git unzip
	service postgresql start
	runuser -u postgres -- createuser --createdb root
}

# The README's example, on the system's own cluster and by an ordinary role.
readme_example() {
	dropdb --if-exists example
	createdb example
	PGDATABASE=example check_sql_examples /grsp/README.md
}

# So that no install can pass by what another has left.
expect_absent() {
	[[ -z $(find "$(pg_config --pkglibdir)" "$(pg_config --sharedir)" -name 'grsp*') ]]
}

from_package() {
	local package
	package=$(/grsp/scripts/package)
	dpkg --install "$package"
	readme_example
	dpkg --purge "$(dpkg --field "$package" Package)"
	expect_absent
}

from_source() {
	make -s -C "$1" -j 2
	make -s -C "$1" install
	readme_example
	make -s -C "$1" uninstall
	expect_absent
}

from_archive() {
	make -C /grsp dist
	unzip -q /grsp/grsp-*.zip -d "$work/archive"
	# The archive is named for the version that its META.json gives.
	from_source "$work/archive/grsp-$(sed -n 's/^   "version": "\(.*\)",/\1/p' "$work"/archive/*/META.json)"
}

from_git() {
	git clone file:///grsp "$work/clone"
	from_source "$work/clone"
}

cd /
if [[ $1 == all ]]; then
	run_test "demo and tests, without root or compiler" without_root
	grep '^SKIPPED' "$work/test.log" || true
	run_test "demo and tests, as root" bash -c '/grsp/scripts/demo && /grsp/scripts/test --no-skip'
fi
trap 'service postgresql stop >/dev/null; rm -rf "$work"' EXIT
run_test "a system cluster" start_cluster
run_test "install from the package" from_package
run_test "install from the archive" from_archive
run_test "install from git" from_git
psql --version
summarize
