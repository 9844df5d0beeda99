# shellcheck shell=bash
# Counting the tests that pass and fail.

passed=0 failed=0

# record NAME STATUS
record() {
	if (($2 == 0)); then
		passed=$((passed + 1))
		echo "ok      $1"
	else
		failed=$((failed + 1))
		echo "FAILED  $1"
	fi
}

# run_test NAME COMMAND ...: shows the command's output only if it fails.
run_test() {
	local status

	# Beside || or if, the subshell would not stop at a failing command.
	set +e
	(
		set -eE
		trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		"${@:2}"
	) >"$work/test.log" 2>&1 </dev/null
	status=$?
	set -e
	record "$1" "$status"
	((status == 0)) || cat "$work/test.log"
}

summarize() {
	echo "$passed passed, $failed failed"
	((failed == 0 && passed > 0))
}
