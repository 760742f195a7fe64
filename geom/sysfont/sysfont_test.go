package sysfont

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

func TestFindPrefersInterfaceFontsAndSkipsDamagedOnes(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a.ttf": gobold.TTF, "DejaVuSans.ttf": goregular.TTF, "segoeui.ttf": []byte("no font")} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	finder := Finder{Folders: []string{filepath.Join(folder, "missing"), folder}}
	found, ok := finder.Find('Ж')
	if !ok || !bytes.Equal(found.Data, goregular.TTF) {
		t.Errorf("found %v, %d bytes; want the preferred font", ok, len(found.Data))
	}
	if found.Height < 1 || found.Height > 1.3 {
		t.Errorf("height is %g ems", found.Height)
	}
	if _, ok := finder.Find('階'); ok {
		t.Error("found a font for a character that none has")
	}
}
