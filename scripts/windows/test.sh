#!/bin/bash
# Installs Lintel under Wine, opens a model through its association, and removes it again.
set -euo pipefail

clean_up() { WINEPREFIX=$scratch/wine wineserver --kill || true; }
export WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
. scripts/desktop-test.sh
export WINEPREFIX=$scratch/wine
wineboot --init &>/dev/null

# Wine 8 lacks the library from which Go takes its random numbers.
random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$random" ] || x86_64-w64-mingw32-gcc-posix -shared -o "$random" -x c - -ladvapi32 <<'END'
#include <windows.h>
BOOLEAN WINAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
END

headers=$(x86_64-w64-mingw32-objdump -p dist/windows/lintel.exe)
check "it opens no console window" grep 'Subsystem.*Windows GUI' <<<"$headers"
check "it needs none of the compiler's libraries" not grep -i 'DLL Name: lib' <<<"$headers"
check "it is aware of DPI" grep -a PerMonitorV2 dist/windows/lintel.exe
check "it asks for a laptop's fast GPU" grep NvOptimusEnablement <<<"$headers"
check "it has an icon" grep GLFW_ICON <<<"$headers"

classes='HKCU\Software\Classes'
wine reg add "$classes\\.ifcxml" /ve /d Other.Viewer /f >/dev/null
wine "dist/lintel-$VERSION-setup.exe" /S
home=$(dirname "$WINEPREFIX"/drive_c/users/*/AppData/Local/Programs/Lintel/lintel.exe)
check "the installer lays down the program" test -s "$home/lintel.exe"
check "and the licences" grep "Dear ImGui\|Omar Cornut" "$home/licences.txt"
for suffix in ifc ifczip ifcxml; do
	check ".$suffix belongs to Lintel" prints Lintel.Model wine reg query "$classes\\.$suffix" /ve
done
check ".lintel belongs to Lintel" prints Lintel.Project wine reg query "$classes\\.lintel" /ve

model="Maison d'été.ifc"
cp assets/sample.ifc "$WINEPREFIX/drive_c/$model"
check "--version" prints "$VERSION" wine "$home/lintel.exe" --version
check "info prints into a pipe" prints IFC4 wine "$home/lintel.exe" info "C:\\$model"
check "info prints in a terminal" prints IFC4 script -qec "wine '$home/lintel.com' info assets/sample.ifc" /dev/null
check "so does lintel.exe itself" prints IFC4 script -qec "wine '$home/lintel.exe' info assets/sample.ifc" /dev/null
wine "$home/lintel.com" export --sample --size 320x200 -o 'C:\picture.png'
check "export draws a picture" prints 320x200 identify "$WINEPREFIX/drive_c/picture.png"
check "a failure's status reaches the terminal" not wine "$home/lintel.com" info missing.ifc

# Wine 8 does not merge the user's classes into HKEY_CLASSES_ROOT, as Windows does.
for key in .ifc .lintel Lintel.Model Lintel.Project; do
	wine reg copy "$classes\\$key" "HKLM\\Software\\Classes\\$key" /s /f >/dev/null
done
wine start "C:\\$model"
eventually "opening the file shows its name" has_window "Maison d'été"
eventually "the model is drawn, see dist/windows.png" shows_sample dist/windows.png
wine taskkill /im lintel.exe >/dev/null
eventually "the window closes" not has_window "Maison d'été"
wineserver --wait

MESA_GL_VERSION_OVERRIDE=2.1 wine "$home/lintel.exe" 2>"$scratch/errors" &
disown
eventually "an old OpenGL is named as the cause" grep "OpenGL 4.1" "$scratch/errors"
eventually "and shown in a box" has_window '^Lintel$'
wineserver --kill
wineserver --wait

wine "$home/uninstall.exe" /S
wineserver --wait
check "the uninstaller leaves no file" test -z "$(find "$WINEPREFIX/drive_c/users" -name 'Lintel' -path '*Programs*' -o -name Lintel.lnk)"
check "nor anything in the registry" not grep -i 'Lintel.Model\|Uninstall..Lintel\|Paths..lintel' "$WINEPREFIX/user.reg"
check "a suffix returns to its former owner" prints Other.Viewer wine reg query "$classes\\.ifcxml" /ve
