#!/bin/bash
# Removes what install.sh laid down. Settings and saved views stay.
#   uninstall.sh PREFIX
set -euo pipefail

prefix=$1
rm -f "$prefix"/bin/lintel "$prefix"/share/{applications/lintel.desktop,mime/packages/lintel.xml,icons/hicolor/*/apps/lintel.png}
rm -rf "$prefix/share/doc/lintel"
scripts/linux/refresh.sh "$prefix"
echo "Removed Lintel from $prefix."
