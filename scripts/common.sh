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

# with_mingw COMMAND... runs a command of Go's for Windows, with the cross compiler for the C parts.
with_mingw() {
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix "$@"
}

fail() {
	echo "$*" >&2
	exit 1
}
