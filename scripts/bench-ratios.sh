#!/bin/bash
# Measures each export, archives and ifcXML as multiples of the load, for docs/performance.md. It needs Linux,
# Python, and the reference corpus with its tools beside the checkout. SIZE is the model's, in megabytes.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=../shared/tools corpus=../shared/corpus
if [ ! -x $tools/enlarge ]; then
	echo "The reference corpus is not at ../shared, so exports are not measured."
	exit 0
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

$tools/enlarge $corpus/buildings/office-a-20110811.ifc "${SIZE:-200}" "$scratch/office-a-20110811.ifc"
go run ./scripts/ratiobench -plan 'Level 1' -xml $corpus/formats/sixspaces.ifcxml ./lintel "$scratch/office-a-20110811.ifc"

# The worst case: nearly every shape is curved, and is placed many times.
echo
go run ./scripts/ratiobench -only '.csv measured .obj .glb .json' ./lintel $corpus/trades/tekla2024-steel.ifc
