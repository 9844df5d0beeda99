# shellcheck shell=bash
# Finds a compiler and PostgreSQL, and fetches whatever is missing.
#
# Packages are installed with apt where that is possible and leaves the
# system's PostgreSQL as it is.  Otherwise they are unpacked under build/.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
unpacked=$top/build/packages

say() { printf '%s\n' "$*" >&2; }
die() { say "error: $*"; exit 1; }
have() { command -v "$1" >/dev/null; }
is_root() { [[ $EUID == 0 ]]; }
can_be_root() { is_root || sudo -n true 2>/dev/null; }
as_root() { if is_root; then "$@"; else sudo -n "$@"; fi; }

# report_progress WHAT: repeats the lines that it reads, up to an empty one, and
# breaks every ten seconds of silence.
report_progress() {
	local line start=$SECONDS

	while :; do
		if read -rt 10 line; then
			[[ -n $line ]] || return 0
		else
			(($? > 128)) || return 0
			line="$1, after $((SECONDS - start)) s"
		fi
		say "        $line"
	done
}

# These two enclose a long step.  Their caller declares "progress" as local.
begin_progress() { exec {progress}> >(report_progress "$1"); }
end_progress() {
	echo >&"$progress"
	exec {progress}>&-
}

# Like say, but is also seen from within a test, whose output is hidden.
announce() { printf '%s\n' "$*" >&"${progress:-2}"; }

# Runs a command, and shows its output only if it fails.
quietly() {
	local output progress status=0

	begin_progress "still at work"
	output=$("$@" 2>&1) || status=1
	end_progress
	((status == 0)) || say "$output"
	return "$status"
}

# apt-get or apt-cache with package lists of its own, which takes no privilege.
own_apt() {
	local state=$top/build/apt
	local options=(-o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
		-o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)")

	if [[ ! -e $work/apt-updated ]]; then
		announce "Fetching apt's lists of packages into build/apt"
		mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
		quietly apt-get "${options[@]}" update
		touch "$work/apt-updated"
	fi
	"$1" "${options[@]}" "${@:2}"
}

# The packages that installing these would add or upgrade.
closure() {
	own_apt apt-get --simulate --no-install-recommends install "$@" |
		awk '$1 == "Inst" { print $2 }'
}

use_unpacked() {
	local libraries
	[[ -d $unpacked && ${LD_LIBRARY_PATH:-} != "$unpacked"/* ]] || return 0
	libraries=$unpacked/usr/lib/$(uname -m)-linux-gnu
	export PATH=$PATH:$unpacked/usr/bin
	export LD_LIBRARY_PATH=$libraries:${libraries/\/usr\/lib\//\/lib\/}${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
}

unpack() {
	local debs=$work/debs

	mkdir -p "$debs" "$unpacked"
	(cd "$debs" && quietly own_apt apt-get download "$@")
	printf '%s\0' "$debs"/*.deb | quietly xargs -0 -I {} dpkg -x {} "$unpacked"
	rm -r "$debs"
	use_unpacked
}

missing_packages() {
	local package
	for package; do
		[[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
			echo "$package"
	done
}

# Installs those of the packages that are missing.  False if it cannot.
install_packages() {
	local missing
	have apt-get || return 1
	mapfile -t missing < <(missing_packages "$@")
	((${#missing[@]} > 0)) || return 0
	can_be_root || return 1
	announce "Installing ${missing[*]}"
	quietly as_root apt-get update &&
		quietly as_root env DEBIAN_FRONTEND=noninteractive \
			apt-get install --yes --no-install-recommends "${missing[@]}"
}

# Installs packages, or else unpacks them with all that they need.
fetch_packages() {
	local packages
	have apt-get || return 1
	install_packages "$@" && return
	announce "Unpacking $* into build/packages"
	mapfile -t packages < <(closure "$@")
	((${#packages[@]} > 0)) && unpack "${packages[@]}"
}

# An unpacked gcc needs a C library under its own root, and to be told of it.
unpack_compiler() {
	local packages target link

	announce "Unpacking gcc and make into build/packages"
	mapfile -t packages < <(closure gcc make libc6-dev)
	unpack "${packages[@]}" gcc make libc6 libc6-dev linux-libc-dev libgcc-s1
	find "$unpacked" -type l -lname '/*' -printf '%l\0%p\0' |
		while read -rd '' target && read -rd '' link; do
			ln -sfn "$unpacked$target" "$link"
		done
	for link in lib lib64; do
		[[ -e $unpacked/$link ]] || ln -s "usr/$link" "$unpacked/$link"
	done
	mkdir -p "$unpacked/wrappers"
	printf '#!/bin/sh\nexec "%s/usr/bin/gcc" --sysroot="%s" "$@"\n' \
		"$unpacked" "$unpacked" >"$unpacked/wrappers/gcc"
	chmod +x "$unpacked/wrappers/gcc"
	# PGXS may call it by its long name.
	ln -sf gcc "$unpacked/wrappers/$("$unpacked/wrappers/gcc" -dumpmachine)-gcc"
}

compiler_works() {
	have make && echo '#include <stdio.h>' | "${CC:-gcc}" -E - &>/dev/null
}

need_compiler() {
	use_unpacked
	PATH=$unpacked/wrappers:$PATH compiler_works || {
		have apt-get || die "please install gcc, make and the C library's headers"
		install_packages gcc make libc6-dev || unpack_compiler
	}
	export PATH=$unpacked/wrappers:$PATH
}

# Does this pg_config belong to a server, 14 or later, with development files?
is_complete() {
	local version
	version=$("$1" --version 2>/dev/null) || return 1
	version=${version#PostgreSQL }
	((${version%%[!0-9]*} >= 14)) &&
		[[ -x $("$1" --bindir)/postgres && -x $("$1" --bindir)/psql &&
			-f $("$1" --pgxs) && -f $("$1" --includedir-server)/postgres.h ]]
}

find_postgres() {
	local candidate
	for candidate in "$(command -v pg_config)" \
		{,"$unpacked"}/usr/lib/postgresql/*/bin/pg_config /usr/pgsql-*/bin/pg_config; do
		if is_complete "$candidate"; then
			PG_CONFIG=$candidate
			return 0
		fi
	done
	return 1
}

# Installing a server starts a cluster and upgrading one restarts it, so a
# missing or outdated server is unpacked instead.
fetch_postgres() {
	local major wanted packages

	major=$(own_apt apt-cache depends postgresql | sed -n 's/.*Depends: postgresql-\([0-9]*\)$/\1/p')
	[[ -n $major ]] || die "apt knows no postgresql package"
	wanted=("postgresql-$major" "postgresql-client-$major")
	packages=$(closure "${wanted[@]}" "postgresql-server-dev-$major")
	if ! grep -qx "postgresql-$major" <<<"$packages" &&
		install_packages "postgresql-server-dev-$major"; then
		return
	fi
	announce "Unpacking ${wanted[*]} postgresql-server-dev-$major into build/packages"
	mapfile -t packages < <(closure "${wanted[@]}")
	unpack "${packages[@]}" "${wanted[@]}" "postgresql-server-dev-$major" libpq-dev libpq5
}

# PGXS calls the compiler that built the server, which may not be on this system.
# Ours then takes its name, and drops the options that it does not know.
stand_in_for_compiler() {
	local name option unknown="''"

	read -r name _ < <("$PG_CONFIG" --cc)
	if have "$name" || [[ $name == */* ]]; then return; fi
	mkdir -p "$work"/{bin,include}
	# A server built on an old glibc includes this header, which is now part of locale.h.
	touch "$work/include/xlocale.h"
	for option in $("$PG_CONFIG" --cflags); do
		[[ $option != -W* ]] || "${CC:-gcc}" "$option" -E -xc /dev/null &>/dev/null || unknown+="|$option"
	done
	cat >"$work/bin/$name" <<-SH
		#!/bin/sh
		for option; do shift; case \$option in $unknown) ;; *) set -- "\$@" "\$option" ;; esac; done
		exec ${CC:-gcc} -idirafter $work/include "\$@"
	SH
	chmod +x "$work/bin/$name"
	PATH=$PATH:$work/bin
}

# Sets PG_CONFIG, unless the user has.
need_postgres() {
	use_unpacked
	if [[ -n ${PG_CONFIG:-} ]]; then
		is_complete "$PG_CONFIG" ||
			die "$PG_CONFIG is not of PostgreSQL 14 or later with its server and development files"
	elif ! find_postgres; then
		have apt-get || die "please install PostgreSQL 14 or later with its server, contrib" \
			"and development packages (such as postgresql-server, postgresql-contrib and" \
			"postgresql-server-devel), or set PG_CONFIG"
		fetch_postgres
		find_postgres || die "PostgreSQL 14 or later is not to be had from apt; set PG_CONFIG"
	fi
	export PG_CONFIG
	stand_in_for_compiler
}

# A scratch directory, with a path short enough for a socket.
work=$(mktemp -d /tmp/grsp.XXXXXX)
trap 'rm -rf "$work"' EXIT
