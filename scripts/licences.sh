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
show "Go $(go env GOVERSION)" "$(go env GOROOT)/LICENSE"

modules=$(CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' . | sort -u)
while read -r module version folder; do
	[ -n "$module" ] || continue
	# Modules keep the licences of the C libraries and fonts that they bundle further down.
	found=$(find "$folder" -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' -o -name NOTICE -o -path '*/gofont/ttfs/README' \) \
		-not -name '*.go' -not -path '*/testdata/*' -not -path '*/examples/*' | sort)
	[ -n "$found" ] || fail "$module has no licence file"
	while read -r file; do
		show "$module $version: ${file#"$folder"/}" "$file"
	done <<<"$found"
done <<<"$modules"

if [ "$(go env GOOS)" = windows ]; then
	show "The MinGW-w64 runtime" /usr/share/doc/mingw-w64-common/copyright
fi
