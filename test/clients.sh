# shellcheck shell=bash
# What the tests of docs/clients.md share: the drivers, and a server to call.

# shellcheck source=test/examples.sh
source "$top/test/examples.sh"
# shellcheck source=test/index/common.sh
source "$top/test/index/common.sh"

# find_python MODULE ...: sets python to an interpreter that has them.  The one on
# PATH may not be Debian's, and then does not see Debian's packages.
find_python() {
	export PYTHONPATH=$unpacked/usr/lib/python3/dist-packages${PYTHONPATH:+:$PYTHONPATH}
	for python in {,"$unpacked"}/usr/bin/python3 python3; do
		if "$python" -c "$(printf 'import %s\n' "$@")" 2>/dev/null; then return; fi
	done
	return 1
}

need_python() {
	find_python "$@" || { fetch_packages "${@/#/python3-}" && find_python "$@"; } ||
		skip "needs Python with $*"
}

# Sets node_modules to a directory that has pg.  Debian's node-pg goes only with
# Debian's Node.js, so npm comes first.
need_node() {
	node_modules=$top/build/node/node_modules
	if have node && [[ -f $node_modules/pg/package.json ]]; then return; fi
	if have npm && quietly npm install --prefix "${node_modules%/*}" --ignore-scripts --no-audit --no-fund pg@8; then
		return
	fi
	install_packages nodejs node-pg || skip "needs Node.js with npm, or root to install it"
	node_modules=$(dpkg --listfiles node-pg | sed -n 's,\(.*/nodejs\)/pg$,\1,p' | head -n 1)
}

find_jdbc() {
	for jdbc in {,"$unpacked"}/usr/share/java/postgresql.jar; do
		if [[ -f $jdbc ]]; then return; fi
	done
	return 1
}

# Sets jdbc to the driver.  A JDK does not run when it is merely unpacked.
need_java() {
	javac -version &>/dev/null || install_packages default-jdk-headless ||
		skip "needs a JDK, or root to install one"
	find_jdbc || { fetch_packages libpostgresql-jdbc-java && find_jdbc; } ||
		skip "needs PostgreSQL's JDBC driver"
}

# start_tcp_server NAME: has the README's table, and sets DATABASE_URL.  JDBC
# cannot use a Unix socket.  Any local user can reach a port, so it admits only
# an ordinary role, by a random password.
start_tcp_server() {
	local password port

	password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')
	start_server "$1"
	use_server "$1"
	sql -c 'CREATE EXTENSION grsp' -c "$example_table" -c 'CREATE ROLE app LOGIN' -c 'GRANT SELECT ON edges TO app'
	sql <<<"ALTER ROLE app PASSWORD '$password'"
	as_server pg_ctl stop --silent --pgdata="$PGHOST/data"
	printf '%s\n' 'local all all trust' 'host postgres app 127.0.0.1/32 scram-sha-256' >"$PGHOST/data/pg_hba.conf"

	# The server does not start on a port that is taken.
	for port in $(shuf --input-range=20000-32000 --head-count=5); do
		if launch_server "$1" -h 127.0.0.1 -p "$port"; then
			export PGPORT=$port DATABASE_URL="postgresql://127.0.0.1:$port/postgres?user=app&password=$password"
			return
		fi
	done
	return 1
}

# check_client HEADING FILE COMMAND ...: saves the program under that heading as
# FILE, and runs COMMAND FILE, which must print what the page says.
check_client() {
	local page=$top/docs/clients.md

	code_block "$page" "$1" >"$2"
	code_block "$page" 'What each prints' >"$2.expected"
	"${@:3}" "$2" >"$2.out"
	diff --unified "$2.expected" "$2.out"
}

# start_orm_server NAME: a database without grsp, where the role may migrate.
start_orm_server() {
	start_tcp_server "$1"
	sql -c 'DROP EXTENSION grsp' -c 'DROP TABLE edges' \
		-c 'GRANT CREATE ON DATABASE postgres TO app' -c 'GRANT CREATE ON SCHEMA public TO app'
}

# check_orm TABLE COLUMNS COMMAND ...: fills the model's table.  The command must
# then print what the page says, with both of its calls served by the index.
check_orm() {
	sql <<-SQL
		INSERT INTO $1 (id, name, $2, weight)
		VALUES (11, 'High Street', 1, 2, 4), (12, 'Hill Road', 1, 3, 5),
		       (13, 'Devil''s Drop', 3, 2, -3), (14, 'Bridge', 2, 4, 1)
		UNION ALL SELECT n, 'elsewhere', n, n + 1, 1 FROM generate_series(100, 4999) n;
		ANALYZE $1;
	SQL
	"${@:3}" >"$work/orm.out"
	diff --unified <(code_block "$top/docs/clients.md" 'From an ORM') "$work/orm.out"
	await "SELECT idx_scan = 2 FROM pg_stat_user_indexes WHERE indexrelname = 'roads_graph'"
	expect roads_graph "SELECT index FROM grsp_index('$1')"
}
