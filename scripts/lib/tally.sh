# shellcheck shell=bash
# Counting the tests that pass, fail and are skipped.

passed=0 failed=0 skipped=0
may_skip=true
skip_status=77

# record NAME STATUS [SECONDS]: shows the time of a test that took two or more.
record() {
	local line=$1

	((${3:-0} < 2)) || line+=" ($3 s)"
	if (($2 == 0)); then
		passed=$((passed + 1))
		echo "ok      $line"
	else
		failed=$((failed + 1))
		echo "FAILED  $line"
	fi
}

# skip REASON: ends a test that cannot run here.
skip() {
	say "$*"
	exit "$skip_status"
}

# note TEXT: a line for the report, even if the test passes.
note() { echo "        $*" >>"$work/test.notes"; }

# run_test NAME COMMAND ...: shows the command's output only if it fails.
run_test() {
	# shellcheck disable=SC2034
	local status progress start=$SECONDS

	: >"$work/test.notes"
	begin_progress "$1 is still running"
	# Beside || or if, the subshell would not stop at a failing command.
	set +e
	(
		set -eE
		trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		"${@:2}"
	) >"$work/test.log" 2>&1 </dev/null
	status=$?
	set -e
	end_progress
	if ((status == skip_status)) && $may_skip; then
		skipped=$((skipped + 1))
		echo "SKIPPED $1: $(tail -n 1 "$work/test.log")"
	else
		record "$1" "$status" $((SECONDS - start))
		cat "$work/test.notes"
		((status == 0)) || cat "$work/test.log"
	fi
}

summarize() {
	local tally="$passed passed, $failed failed"

	((skipped == 0)) || tally+=", $skipped skipped"
	echo "$tally"
	((failed == 0 && passed > 0))
}
