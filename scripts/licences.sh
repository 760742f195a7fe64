#!/bin/bash
# Prints the licences of everything that is linked into the program, for the system that GOOS names.
set -euo pipefail
. scripts/common.sh

show() {
	printf '\n%s\n%s\n\n' "======================================================================" "$1"
	cat "$2"
}

echo "Lintel contains the following work of others."
echo
echo "Its schema tables are generated from the IFC schemas, which belong to buildingSMART International."
echo "Its tables of standard property sets and units are generated from those of buildingSMART's validation service (MIT licence)."
for file in "$(go env GOROOT)"/{,../}LICENSE /usr/share/doc/golang-*-go/copyright; do # by who packed Go
	[ ! -f "$file" ] || break
done
show "The Go runtime and library, $(go env GOVERSION)" "$file"

# Where modules keep the licences of the C libraries and fonts that Lintel takes from them.
bundled=(cwrappers/imgui/LICENSE.txt glfw/LICENSE.md roboto/ttfs/LICENSE font/gofont/ttfs/README)

modules=$(CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' . | sort -u)
while read -r module version folder; do
	[ -n "$module" ] || continue
	found=$(find "$folder" -maxdepth 1 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -name NOTICE \) | sort)
	[ -n "$found" ] || fail "$module has no licence file"
	for file in "${bundled[@]}"; do
		[ ! -f "$folder/$file" ] || found+=$'\n'$folder/$file
	done
	while read -r file; do
		show "$module $version: ${file#"$folder"/}" "$file"
	done <<<"$found"
done <<<"$modules"

if [ "$(go env GOOS)" = windows ]; then
	show "The MinGW-w64 runtime" /usr/share/doc/mingw-w64-common/copyright
fi
