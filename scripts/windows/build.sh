#!/bin/bash
# Cross-builds the Windows program into dist/windows, and its installer into dist.
set -euo pipefail
. scripts/common.sh

files=$PWD/dist/windows
tools=x86_64-w64-mingw32
mkdir -p "$files"
go run ./scripts/icons "$files"
rm "$files"/*.png "$files"/*.icns

# Go links any .syso that lies in one of the program's packages.
resources=assets/resources_windows_amd64.syso
trap 'rm -f $resources' EXIT
sed "s/@VERSION@/$VERSION/; s/@NUMBERS@/${VERSION//./,}/" scripts/windows/lintel.rc |
	$tools-windres --preprocessor=$tools-cpp-posix -I "$files" -I scripts/windows -J rc -O coff -o $resources

export GOOS=windows GOARCH=amd64
with_mingw go build -ldflags "$LINK -s -H windowsgui -extldflags -static" -o "$files/lintel.exe" .
go build -ldflags -s -o "$files/lintel.com" ./scripts/windows/console
scripts/licences.sh | sed 's/\r*$/\r/' >"$files/licences.txt"
makensis -V2 -DVERSION="$VERSION" -DFILES="$files" -DOUT="$PWD/dist/lintel-$VERSION-setup.exe" scripts/windows/lintel.nsi
echo "Built dist/lintel-$VERSION-setup.exe"
