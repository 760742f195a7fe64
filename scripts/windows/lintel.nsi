; An installer for one user, which needs no administrator. build.sh defines VERSION, FILES and OUT.

Unicode true
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!define PROGID "Lintel.Model"
!define PROJECT_PROGID "Lintel.Project"
!define TOPICS_PROGID "Lintel.Topics"
!define CLASSES "Software\Classes"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\lintel.exe"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\Lintel"

Name "Lintel"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Lintel"
InstallDirRegKey HKCU "${UNINSTALL}" "InstallLocation"
BrandingText "Lintel ${VERSION}"

!include MUI2.nsh
!include LogicLib.nsh
!define MUI_ICON "${FILES}/lintel.ico"
!define MUI_UNICON "${FILES}/lintel.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\lintel.exe"
!define MUI_FINISHPAGE_TEXT "Double-click an IFC file to open it, or start Lintel from the Start menu."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; The suffix's former owner is remembered, and gets it back when Lintel is removed.
!macro Associate SUFFIX TYPE
	ReadRegStr $0 HKCU "${CLASSES}\${SUFFIX}" ""
	${If} $0 != "${TYPE}"
		WriteRegStr HKCU "${UNINSTALL}" "Former${SUFFIX}" $0
	${EndIf}
	WriteRegStr HKCU "${CLASSES}\${SUFFIX}" "" "${TYPE}"
	WriteRegStr HKCU "${CLASSES}\${SUFFIX}\OpenWithProgids" "${TYPE}" ""
!macroend

!macro Dissociate SUFFIX TYPE
	ReadRegStr $0 HKCU "${CLASSES}\${SUFFIX}" ""
	ReadRegStr $1 HKCU "${UNINSTALL}" "Former${SUFFIX}"
	${If} $0 == "${TYPE}"
		${If} $1 == ""
			DeleteRegValue HKCU "${CLASSES}\${SUFFIX}" ""
		${Else}
			WriteRegStr HKCU "${CLASSES}\${SUFFIX}" "" $1
		${EndIf}
	${EndIf}
	DeleteRegValue HKCU "${CLASSES}\${SUFFIX}\OpenWithProgids" "${TYPE}"
	DeleteRegKey /ifempty HKCU "${CLASSES}\${SUFFIX}\OpenWithProgids"
	DeleteRegKey /ifempty HKCU "${CLASSES}\${SUFFIX}"
!macroend

!macro DeclareType TYPE TITLE
	WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "${TITLE}"
	WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "$INSTDIR\lintel.exe,0"
	WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"$INSTDIR\lintel.exe" "%1"'
!macroend

!macro EachSuffix ACTION
	!insertmacro ${ACTION} ".ifc" "${PROGID}"
	!insertmacro ${ACTION} ".ifczip" "${PROGID}"
	!insertmacro ${ACTION} ".ifcxml" "${PROGID}"
	!insertmacro ${ACTION} ".lintel" "${PROJECT_PROGID}"
	!insertmacro ${ACTION} ".bcf" "${TOPICS_PROGID}"
	!insertmacro ${ACTION} ".bcfzip" "${TOPICS_PROGID}"
	System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; SHCNE_ASSOCCHANGED
!macroend

Section
	SetOutPath "$INSTDIR"
	File "${FILES}/lintel.exe" "${FILES}/lintel.com" "${FILES}/licences.txt"
	WriteUninstaller "$INSTDIR\uninstall.exe"
	CreateShortcut "$SMPROGRAMS\Lintel.lnk" "$INSTDIR\lintel.exe"

	WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\lintel.exe"
	!insertmacro DeclareType "${PROGID}" "IFC building model"
	!insertmacro DeclareType "${PROJECT_PROGID}" "Lintel project"
	!insertmacro DeclareType "${TOPICS_PROGID}" "BCF topics"
	!insertmacro EachSuffix Associate

	WriteRegStr HKCU "${UNINSTALL}" "DisplayName" "Lintel"
	WriteRegStr HKCU "${UNINSTALL}" "DisplayVersion" "${VERSION}"
	WriteRegStr HKCU "${UNINSTALL}" "DisplayIcon" "$INSTDIR\lintel.exe,0"
	WriteRegStr HKCU "${UNINSTALL}" "InstallLocation" "$INSTDIR"
	WriteRegStr HKCU "${UNINSTALL}" "UninstallString" '"$INSTDIR\uninstall.exe"'
	WriteRegStr HKCU "${UNINSTALL}" "QuietUninstallString" '"$INSTDIR\uninstall.exe" /S'
	WriteRegDWORD HKCU "${UNINSTALL}" "NoModify" 1
	WriteRegDWORD HKCU "${UNINSTALL}" "NoRepair" 1
SectionEnd

; Files are removed by name: the user may have chosen a folder that holds others.
Section "Uninstall"
	ClearErrors
	Delete "$INSTDIR\lintel.exe"
	${If} ${Errors}
		MessageBox MB_ICONSTOP "Lintel is still running. Close it and try again." /SD IDOK
		Abort
	${EndIf}
	Delete "$INSTDIR\lintel.com"
	Delete "$INSTDIR\licences.txt"
	Delete "$INSTDIR\uninstall.exe"
	Delete "$SMPROGRAMS\Lintel.lnk"
	RMDir "$INSTDIR"

	!insertmacro EachSuffix Dissociate
	DeleteRegKey HKCU "${CLASSES}\${PROGID}"
	DeleteRegKey HKCU "${CLASSES}\${PROJECT_PROGID}"
	DeleteRegKey HKCU "${CLASSES}\${TOPICS_PROGID}"
	DeleteRegKey HKCU "${APP_PATH}"
	DeleteRegKey HKCU "${UNINSTALL}"
SectionEnd
