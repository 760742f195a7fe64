# Functions for the tests of the packages: a scratch folder, a screen of their own, and checks on its windows.
. scripts/common.sh

scratch=$(mktemp -d)
Xvfb -displayfd 3 -screen 0 1400x900x24 -nolisten tcp -noreset 3>"$scratch/display" 2>/dev/null &
screen=$!
# Programs on the screen end with it. The script that includes this one defines clean_up.
trap 'clean_up; kill $screen; wait $screen || true; rm -rf "$scratch"' EXIT

# eventually WHAT COMMAND... waits for a command to succeed.
eventually() {
	local what=$1 deadline=$((SECONDS + 180))
	shift
	until "$@" >/dev/null 2>&1; do
		[ $SECONDS -lt $deadline ] || fail "FAIL: $what"
		sleep 0.5
	done
	echo "ok: $what"
}

# check WHAT COMMAND... fails unless a command succeeds at once.
check() {
	local what=$1
	shift
	"$@" >/dev/null || fail "FAIL: $what"
	echo "ok: $what"
}

not() { ! "$@"; }

prints() { [[ $("${@:2}") == *"$1"* ]]; }

has_window() { xdotool search --onlyvisible --name "$1"; }

# shows_sample PICTURE takes a screenshot, and succeeds if the sample's lawn fills over 2 % of it.
shows_sample() {
	import -window root "$1"
	[ "$(convert "$1" -sample 10% -fx 'g > r + 0.05 && g > b + 0.12' -format '%[fx:mean > 0.02]' info:)" = 1 ]
}

eventually "a screen to test on" test -s "$scratch/display"
DISPLAY=:$(cat "$scratch/display")
export DISPLAY LC_ALL=C.UTF-8
