#!/bin/bash
# Installs Lintel for one user.
#   install.sh PREFIX
set -euo pipefail
. scripts/common.sh

[ "$(uname)" = Linux ] || fail "make install is for Linux. On macOS, make dist builds dist/Lintel.app."
prefix=$(realpath -m "$1")
[[ $prefix != *[\"\`\$\\%\|\&]* ]] || fail "A desktop entry cannot name $prefix. Choose another: make install PREFIX=..."
scripts/linux/stage.sh "$prefix"
# The desktop's search path need not hold the prefix.
sed -i "s|^Exec=lintel|Exec=\"$prefix/bin/lintel\"|" "$prefix/share/applications/lintel.desktop"
scripts/linux/refresh.sh "$prefix"
echo "Installed $prefix/bin/lintel. A double click on an IFC file now opens it."
