#!/bin/bash
# Installs Lintel for one user and from the .deb, opens a model as a double click does, and removes it again.
set -euo pipefail

installed=
clean_up() { [ -z "$installed" ] || as_root dpkg --purge lintel >/dev/null; }
. scripts/desktop-test.sh
not dpkg --status lintel &>/dev/null || fail "The lintel package is installed, and this test would remove it."

export XDG_DATA_HOME="$scratch/my home/share" XDG_CONFIG_HOME=$scratch/config
model="$scratch/Études à Zürich/Maison d'été"
mkdir "$(dirname "$model")"
for suffix in ifc ifczip ifcxml lintel; do
	cp assets/sample.ifc "$model.$suffix"
done

opens_with_lintel() {
	prints lintel.desktop gio mime "$(gio info -a standard::content-type "$1" | sed -n 's/.*content-type: //p')"
}

# try_installation PREFIX PICTURE
try_installation() {
	check "--version" prints "$VERSION" env -C / "$1/bin/lintel" --version
	check "--help" prints export env -C / "$1/bin/lintel" --help
	check "the desktop entry is valid" desktop-file-validate "$1/share/applications/lintel.desktop"
	check "the icon" test -s "$1/share/icons/hicolor/48x48/apps/lintel.png"
	for suffix in ifc ifczip ifcxml lintel; do
		check ".$suffix belongs to Lintel" opens_with_lintel "$model.$suffix"
	done
	env -C / gio open "$model.ifc"
	eventually "gio open shows the model's name" has_window "Maison d'été"
	eventually "the model is drawn, see $2" shows_sample "$2"
	kill "$(xdotool getwindowpid "$(has_window "Maison d'été")")"
	eventually "the window has gone" not has_window "Maison d'été"
}

# check_removal PREFIX
check_removal() {
	check "no file is left" test -z "$(find "$1/bin" "$1"/share/{applications,doc,icons,mime} -name 'lintel*' -o -name 'x-ifc*' -o -name 'x-lintel*')"
	check ".ifc no longer belongs to Lintel" not opens_with_lintel "$model.ifc"
}

echo "For one user:"
scripts/linux/install.sh "$scratch/my home"
try_installation "$scratch/my home" dist/linux-user.png
scripts/linux/uninstall.sh "$scratch/my home"
check_removal "$scratch/my home"

echo "From the package:"
package=dist/lintel_${VERSION}_$(dpkg --print-architecture).deb
dpkg-deb --extract "$package" "$scratch/contents"
check "the licences" grep -q "Dear ImGui\|Omar Cornut" "$scratch/contents/usr/share/doc/lintel/copyright"
installed=yes
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "./$package" >/dev/null
try_installation /usr dist/linux-package.png

env LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=2.1 timeout 60 /usr/bin/lintel 2>"$scratch/errors" && fail "FAIL: it ran on OpenGL 2.1"
check "an old OpenGL is named as the cause" grep "OpenGL 4.1" "$scratch/errors"
eventually "and shown in a box" has_window '^Lintel$'

clean_up
installed=
check_removal /usr
