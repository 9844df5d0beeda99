# shellcheck shell=bash
# Released scripts are frozen, and all that states the version agrees.

cd "$top" || false
sha256sum --check --strict test/released.sha256

version=$(sed -n "s/^default_version = '\(.*\)'/\1/p" grsp.control)
[[ $(head -n 1 debian/changelog) == "grsp ($version) "* ]]
[[ $(grep -cF "\"version\": \"$version\"" META.json) == 2 ]]
[[ -f $(sed -n 's/.*"file": "\(.*\)",/\1/p' META.json) ]]

# Only the script that leads to this version may be missing from the list.
for script in grsp--*.sql; do
	[[ $script == *"--$version.sql" ]] || grep -qF "  $script" test/released.sha256
done
