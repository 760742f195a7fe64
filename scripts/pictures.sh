#!/bin/sh
# Remakes the pictures in docs/images by using the real window on the sample house.
set -eu
cd "$(dirname "$0")/.."

scripts/packages.sh build test
mkdir -p docs/images
go test -count 1 -run TestGuidePictures ./app -pictures "$PWD/docs/images"
for name in window section plan take-off topics new-topic topic; do
	convert "docs/images/$name.png" -strip +dither -colors 255 "PNG8:docs/images/$name.png"
done
