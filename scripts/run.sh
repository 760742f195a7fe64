#!/bin/bash
# Opens $FILE, or else the sample. With no display it writes a picture instead.
set -euo pipefail

model=${FILE:---sample}
model=${model/#\~\//$HOME/} # the shell leaves the tilde of FILE=~/model.ifc to us
if [ "$(uname)" != Linux ] || [ -n "${DISPLAY:-}" ]; then
	exec ./lintel "$model"
fi
./lintel export "$model" -o lintel.png
echo "There is no display, so the view is in $PWD/lintel.png"
