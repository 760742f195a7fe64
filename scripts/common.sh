# Functions for the other scripts, which run from the top of the checkout.

# as_root COMMAND... runs a command as root, through sudo where that is needed.
as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		echo "This needs root, and there is no sudo. Run as root: $*" >&2
		return 1
	fi
}

fail() {
	echo "$*" >&2
	exit 1
}
