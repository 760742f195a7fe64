#!/bin/bash
# Lints the files that a build for this system leaves out.
#   lint-systems.sh LINTER             what needs no other compiler
#   lint-systems.sh LINTER windows     the whole Windows program, with the cross compiler
set -euo pipefail
. scripts/common.sh

linter=$1
if [ "${2:-}" = windows ]; then
	with_mingw "$linter" run --tests=false --disable=unused ./... # the tests of the window are for Linux, and some code serves only tests
	exit
fi

# The packages without cgo that have such files. Each other one would cost its dependencies, built twice more.
GOOS=windows GOARCH=amd64 "$linter" run ./app/export ./model/memory ./model/safefile ./ui/picker ./scripts/windows/console
GOOS=darwin GOARCH=arm64 "$linter" run ./model/memory ./model/step

# Go takes files that are named one by one whatever system they are for, so those of macOS can be
# checked against this system's build of the C libraries.
for package in app render; do
	files=$(GOOS=darwin GOARCH=arm64 CGO_ENABLED=1 go list -f '{{join .GoFiles " "}} {{join .CgoFiles " "}}' ./$package)
	"$linter" run $(printf "$package/%s " $files)
done
