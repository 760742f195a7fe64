#!/bin/bash
# Lays the program and its desktop files out under a prefix.
#   stage.sh PREFIX
set -euo pipefail

prefix=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
go run ./scripts/icons "$scratch"
scripts/licences.sh >"$scratch/copyright"

install -D lintel "$prefix/bin/lintel"
install -D -m 644 -t "$prefix/share/applications" scripts/linux/lintel.desktop
install -D -m 644 -t "$prefix/share/mime/packages" scripts/linux/lintel.xml
install -D -m 644 -t "$prefix/share/doc/lintel" "$scratch/copyright"
for icon in "$scratch"/*.png; do
	size=$(basename "$icon" .png)
	install -D -m 644 "$icon" "$prefix/share/icons/hicolor/${size}x$size/apps/lintel.png"
done
