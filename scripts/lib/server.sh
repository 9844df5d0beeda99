# shellcheck shell=bash
# Throw-away servers with grsp installed, all inside $work.
#
# PostgreSQL finds its files relative to its executable, so a copy of the
# installation can take the extension and the original stays untouched.

# shellcheck source=scripts/lib/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# The caller's own connection settings must not lead to another server.
unset PGHOST PGHOSTADDR PGPORT PGUSER PGDATABASE PGSERVICE PGOPTIONS PGDATA \
	PGCLIENTENCODING PGTARGETSESSIONATTRS

# PostgreSQL refuses to run as root.
as_server() {
	if is_root; then
		(cd / && setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@")
	else
		"$@"
	fi
}

stop_servers() {
	local pid_file
	for pid_file in "$work"/servers/*/data/postmaster.pid; do
		[[ -f $pid_file ]] || continue
		as_server pg_ctl stop --silent --mode=immediate --pgdata="${pid_file%/*}" || true
	done
}
trap 'stop_servers; rm -rf "$work"' EXIT
trap 'exit 130' INT TERM HUP

# relocate ROOT: makes the copy there use its own files.  conda's builds keep to
# fixed paths, which they pad with zero bytes so that they can be rewritten.
relocate() {
	local bin option wanted

	bin=$1$("$PG_CONFIG" --bindir)
	for option in --pkglibdir --sharedir; do
		wanted=$1$("$PG_CONFIG" "$option")
		[[ $("$bin/pg_config" "$option") != "$wanted" ]] || continue
		OLD=$("$bin/pg_config" "$option") NEW=$wanted \
			perl -0777 -pi -e 's/\Q$ENV{OLD}\E\0{64}/pack "Z" . length $&, $ENV{NEW}/ge' "$bin"/{postgres,pg_config}
		[[ $("$bin/pg_config" "$option") == "$wanted" ]] || die "the PostgreSQL of $PG_CONFIG cannot run from a copy"
	done
}

copy_postgres() {
	local option directory
	for option in bindir pkglibdir sharedir; do
		directory=$("$PG_CONFIG" "--$option")
		mkdir -p "$work/root$directory"
		# Links that lead nowhere are of other extensions, and may be left out.
		cp -RL "$directory/." "$work/root$directory" 2>/dev/null || true
	done
	relocate "$work/root"
	if is_root && [[ $PG_CONFIG == "$unpacked"/* ]]; then
		# The server's user may be unable to see into the checkout.
		cp -R "${LD_LIBRARY_PATH%%:*}" "$work/root/libraries"
		LD_LIBRARY_PATH=$work/root/libraries:$LD_LIBRARY_PATH
	fi
	PATH=$work/root$("$PG_CONFIG" --bindir):$PATH
}

# Builds in a copy of the source, $work/src.
build_extension() {
	need_compiler
	need_postgres
	say "Building grsp for $("$PG_CONFIG" --version)"
	copy_postgres
	mkdir "$work/src" "$work/servers"
	cp -R "$top"/{Makefile,grsp.control,grsp--*.sql,src,sql,expected,specs} "$work/src"
	quietly make -s -C "$work/src" clean
	quietly make -s -C "$work/src" -j "$(getconf _NPROCESSORS_ONLN)" install DESTDIR="$work/root"
	chmod -R a+rX "$work"
	if is_root; then chown nobody "$work/servers"; fi
}

# build_module NAME: compiles test/index/NAME.c for the server, as $work/NAME.so.
build_module() {
	"${CC:-gcc}" -shared -fPIC -D_GNU_SOURCE -isystem "$("$PG_CONFIG" --includedir-server)" -idirafter "$work/include" \
		-o "$work/$1.so" "$top/test/index/$1.c"
	chmod a+rx "$work/$1.so"
}

# The directory of a server's socket, log and data.  Only its user can enter.
server_home() { echo "$work/servers/$1"; }

# launch_server NAME [OPTION ...]: starts the server whose data directory is ready.
launch_server() {
	local home
	home=$(server_home "$1")
	as_server pg_ctl start --silent --wait --timeout=60 --pgdata="$home/data" --log="$home/log" \
		--options="-c listen_addresses= -c unix_socket_directories=$home ${*:2}" \
		${postgres_wrapper:+-p "$postgres_wrapper"} ||
		{ cat "$home/log" >&2; return 1; }
}

# start_server NAME [SETTING=VALUE ...]
start_server() {
	local home
	home=$(server_home "$1")
	as_server mkdir -m 700 "$home"
	quietly as_server initdb --no-sync --auth=trust --username=postgres \
		--encoding=UTF8 --locale=C ${checksums:+--data-checksums} "$home/data"
	printf '%s\n' fsync=off dynamic_shared_memory_type=mmap "${@:2}" >>"$home/data/postgresql.conf"
	launch_server "$1"
}

# start_standby NAME PRIMARY [PG_BASEBACKUP_OPTION ...]
start_standby() {
	local home
	home=$(server_home "$1")
	as_server mkdir -m 700 "$home"
	as_server pg_basebackup --host="$(server_home "$2")" --username=postgres --pgdata="$home/data" \
		--write-recovery-conf --checkpoint=fast --no-sync "${@:3}"
	launch_server "$1"
}

# crash_server NAME: stops it with no checkpoint, and has it recover.
crash_server() {
	as_server pg_ctl stop --silent --mode=immediate --pgdata="$(server_home "$1")/data"
	launch_server "$1"
}

# Points psql and the other clients at a server.
use_server() {
	PGHOST=$(server_home "$1")
	export PGHOST PGUSER=postgres PGDATABASE=postgres
}

# psql for scripts: no start-up file, bare values, and an error is a failure.
sql() { psql --no-psqlrc --quiet --no-align --tuples-only --set ON_ERROR_STOP=1 "$@"; }
