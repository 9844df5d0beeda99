# shellcheck shell=bash
# What scripts/test-debian runs, as root, on a system that has nothing yet.

set -euo pipefail
# shellcheck source=scripts/lib/packages.sh
source /grsp/scripts/lib/packages.sh
# shellcheck source=scripts/lib/tally.sh
source /grsp/scripts/lib/tally.sh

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
}

# The main job, on the system's own cluster.
main_job() {
	[[ $(runuser -u postgres -- psql -XqAt -c 'CREATE EXTENSION grsp' \
		-c "SELECT sum(distance) FROM grsp_paths('VALUES (1,2,4), (1,3,5), (3,2,-3), (2,4,1)', 1)" \
		-c 'DROP EXTENSION grsp') == 10 ]]
}

from_package() {
	local package
	package=$(/grsp/scripts/package)
	dpkg --install "$package"
	main_job
	dpkg --purge "$(dpkg --field "$package" Package)"
}

from_source() {
	make -s -C "$1" -j 2
	make -s -C "$1" install
	main_job
	make -s -C "$1" uninstall
}

from_archive() {
	make -C /grsp dist
	unzip /grsp/grsp-*.zip -d "$work/archive"
	# The archive is named for the version that its META.json gives.
	from_source "$work/archive/grsp-$(sed -n 's/^   "version": "\(.*\)",/\1/p' "$work"/archive/*/META.json)"
}

from_git() {
	git clone file:///grsp "$work/clone"
	from_source "$work/clone"
}

cd /
run_test "demo and tests, without root or compiler" without_root
run_test "demo and tests, as root" bash -c '/grsp/scripts/demo && /grsp/scripts/test'
trap 'service postgresql stop >/dev/null; rm -rf "$work"' EXIT
run_test "a system cluster" start_cluster
run_test "install from the package" from_package
run_test "install from the archive" from_archive
run_test "install from git" from_git
psql --version
summarize
