#!/bin/bash
# Builds dist/Lintel.app on a Mac from the program that make build left.
set -euo pipefail

contents=dist/Lintel.app/Contents
rm -rf dist/Lintel.app
mkdir -p $contents/{MacOS,Resources}
cp lintel $contents/MacOS
go run ./scripts/icons $contents/Resources
rm $contents/Resources/*.{png,ico}
scripts/licences.sh >$contents/Resources/licences.txt
# The C parts are compiled for this Mac's version of the system.
sed "s/@VERSION@/$VERSION/; s/@SYSTEM@/$(sw_vers -productVersion | cut -d . -f 1).0/" scripts/macos/Info.plist >$contents/Info.plist
codesign --force --sign "${SIGNING_IDENTITY:--}" dist/Lintel.app
echo "Built dist/Lintel.app. Drag it to Applications."
