package picker

import (
	"slices"
	"testing"
	"unicode/utf16"
	"unsafe"
)

func TestTheDialogueIsLaidOutAsWindowsHasIt(t *testing.T) {
	var d openFileName
	got := []uintptr{unsafe.Offsetof(d.file), unsafe.Offsetof(d.flags), unsafe.Offsetof(d.defaultExtension), unsafe.Sizeof(d)}
	if want := []uintptr{48, 96, 104, 152}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnAnswerHasOneFileOrSeveral(t *testing.T) {
	for answer, want := range map[string][]string{
		"C:\\a\\é.ifc\x00\x00left over":        {`C:\a\é.ifc`},
		"C:\\\x00a.ifc\x00D:\\b c.ifc\x00\x00": {`C:\a.ifc`, `D:\b c.ifc`},
	} {
		if got := pathsIn(utf16.Encode([]rune(answer))); !slices.Equal(got, want) {
			t.Errorf("%q gives %q", answer, got)
		}
	}
}
