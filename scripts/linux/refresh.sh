#!/bin/bash
# Tells the desktop that the types, programs and icons under a prefix have changed.
#   refresh.sh PREFIX
set -euo pipefail

share=$1/share
if [ -d "$share/mime/packages" ] && command -v update-mime-database >/dev/null; then
	XDG_DATA_HOME=$share update-mime-database "$share/mime"
fi
if [ -d "$share/applications" ] && command -v update-desktop-database >/dev/null; then
	update-desktop-database -q "$share/applications"
fi
touch -c "$share/icons/hicolor" # a newer folder outdates its icon cache
