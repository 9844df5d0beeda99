# shellcheck shell=bash
# make -f ../Makefile in an empty directory builds, installs and runs the tests.

# The source has been built in place.  None of that may be taken, or touched.
cp -a "$work/src" "$work/tree"
find "$work/tree" \( -name '*.o' -o -name '*.so' \) -exec truncate --size=0 {} +
list_source() { find "$work/tree" -path "$work/tree/empty" -prune -o -type f -printf '%p %s %T@\n' | sort; }
before=$(list_source)

# A second installation of PostgreSQL, without grsp.
cp -al "$work/root" "$work/bare"
find "$work/bare" -type f -name 'grsp*' -delete
relocate "$work/bare"
PATH=$work/bare$("$PG_CONFIG" --bindir):$PATH

mkdir "$work/tree/empty"
cd "$work/tree/empty" || false
make -s -f ../Makefile -j 2 COPT=-O0
make -s -f ../Makefile install DESTDIR="$work/bare"
diff <(cd "$work/root" && find . -type f -name 'grsp*' | sort) <(cd "$work/bare" && find . -type f -name 'grsp*' | sort)

start_server out_of_tree
use_server out_of_tree
expect "$work/bare$("$PG_CONFIG" --pkglibdir)" "SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'"
make -s -f ../Makefile installcheck REGRESS='setup paths' ISOLATION=snapshot
[[ -s results/paths.out && -s output_iso/results/snapshot.out ]]

# Left to itself, it would run every test.
planned=$(make -n -f ../Makefile installcheck | tr -s ' \t' '\n')
for name in $(tests_of regress); do
	grep -qx "$name" <<<"$planned"
done

make -s -f ../Makefile clean
[[ -z $(find . -type f) && $(list_source) == "$before" ]]
