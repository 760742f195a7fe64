#!/bin/bash
# Builds dist/lintel_VERSION_ARCH.deb. Debian's triggers refresh the desktop, so it needs no scripts.
set -euo pipefail
umask 022

architecture=$(dpkg --print-architecture)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
root=$scratch/debian/lintel
scripts/linux/stage.sh "$root/usr"
strip "$root/usr/bin/lintel"
mkdir -p "$root/DEBIAN" dist

# dpkg-shlibdeps finds the linked libraries. The others are loaded at run time.
touch "$scratch/debian/control"
linked=$(cd "$scratch" && dpkg-shlibdeps --warnings=0 -O "$root/usr/bin/lintel")
cat >"$root/DEBIAN/control" <<END
Package: lintel
Version: $VERSION
Architecture: $architecture
Maintainer: The Lintel project
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${linked#shlibs:Depends=}, libx11-xcb1, libxcursor1, libxi6, libxinerama1, libxrandr2, libegl1, libgl1-mesa-dri, shared-mime-info, desktop-file-utils, hicolor-icon-theme
Recommends: xdg-desktop-portal, zenity | kdialog | x11-utils
Suggests: fonts-noto-cjk
Section: graphics
Priority: optional
Description: viewer for IFC building models
 Opens building models of every release from IFC 1.5.1 to 4.3, plain, zipped
 or as XML, to inspect, cut, measure, search and export them.
END
dpkg-deb --root-owner-group -Zxz -z3 --build "$root" "dist/lintel_${VERSION}_$architecture.deb"
