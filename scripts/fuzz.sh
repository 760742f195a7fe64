#!/bin/bash
# Runs each fuzz target of some packages in turn. Go keeps a failing input under the package's testdata/fuzz.
#   fuzz.sh DURATION PACKAGE...
set -euo pipefail

duration=$1
shift
for package in "$@"; do
	targets=$(go test -list '^Fuzz' "$package")
	for target in $(grep '^Fuzz' <<<"$targets"); do
		echo "$package $target"
		# Shrinking one slow input can take most of the time allowed.
		go test -run '^$' -fuzz "^$target\$" -fuzztime "$duration" -fuzzminimizetime 1x "$package"
	done
done
