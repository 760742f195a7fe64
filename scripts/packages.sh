#!/bin/bash
# Says which Debian or Ubuntu packages a job lacks, and installs them.
#   packages.sh build|node|test|dist|test-dist...
set -euo pipefail
. scripts/common.sh

wanted=()
for job in "$@"; do
	case $job in
	build) wanted+=(gcc g++ pkg-config xorg-dev libgl1-mesa-dev libegl1-mesa-dev libgl1-mesa-dri) ;;
	node) command -v npm >/dev/null || wanted+=(nodejs npm) ;;
	test)
		wanted+=(xvfb xdotool xclip x11-utils x11-xkb-utils imagemagick fonts-noto-cjk)
		command -v dbus-daemon >/dev/null || wanted+=(dbus) # only later systems pack the daemon by itself
		;;
	dist) wanted+=(dpkg-dev g++-mingw-w64-x86-64-posix nsis) ;;
	test-dist) wanted+=(wine wine64 xauth libglib2.0-bin shared-mime-info desktop-file-utils) ;;
	*) fail "packages.sh: no job is called $job" ;;
	esac
done
if [ ${#wanted[@]} = 0 ] || [ "$(uname)" != Linux ]; then
	exit 0
fi
[ "$(uname -m)" = x86_64 ] || fail "On Linux, Lintel builds only for x86-64: the bindings of Dear ImGui bring no library for $(uname -m)."
if ! command -v apt-get >/dev/null; then
	echo "This system has no apt-get. If the next step fails, install its equivalents of: ${wanted[*]}" >&2
	exit 0
fi

# What is installed, under its own name or one that it provides.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' | sed -n 's/^installed //p' | tr -s ', ' '\n')
missing=()
for package in "${wanted[@]}"; do
	grep -qxF -- "$package" <<<"$installed" || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

advice="As root, run: apt-get update && apt-get install --no-install-recommends ${missing[*]}"
[ "$(id -u)" = 0 ] || command -v sudo >/dev/null || fail "System packages are missing, and there is no sudo. $advice"
echo "Installing the missing system packages: ${missing[*]}"
as_root apt-get update -qq || echo "The package lists could not be refreshed; trying with the old ones." >&2
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" ||
	fail "They could not be installed. $advice"
