#!/bin/bash
# Measures loading for docs/performance.md. It needs Linux, Python, Node.js, and the reference corpus
# with its tools beside the checkout. SIZES are megabytes; the largest model needs twice its size in memory.
set -euo pipefail
cd "$(dirname "$0")/.."

tools=../shared/tools buildings=../shared/corpus/buildings
if [ ! -x $tools/race ]; then
	echo "The reference corpus is not at ../shared, so loading is not measured."
	exit 0
fi

echo "Against the peers:"
$tools/race ./lintel
$tools/race ./lintel --runs 1 $buildings/{ac10-institute-var-1,duplex,geometrygym-great-court-roof,infra-bridge,multicom-prefab,root-houten-kozijnen,root-kalkzandsteen}.ifc

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
models=()
for size in ${SIZES:-50 200 1000}; do
	for name in office-a-20110811 ac20-fzk-haus; do
		models+=("$scratch/$name-$size.ifc")
		$tools/enlarge $buildings/$name.ifc "$size" "${models[-1]}"
	done
done
go run ./scripts/loadbench ./lintel "${models[@]}"

echo "The serial share is what the profile holds outside the parallel loops and the collector:"
for model in "${models[@]: -2}"; do
	./lintel info "$model" --json --cpuprofile "$model.profile" >/dev/null
	go tool pprof -top -nodefraction=0 -ignore 'parallel\.Ranges|Pipeline..run|scanChunks|(index|indexIDs|sort)\.func|gcBgMark' \
		./lintel "$model.profile" | grep 'accounting for'
done
