package sysfont

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"lintel/geom/sysfont/fonttest"
)

func TestASymbolFontIsPassedOver(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"wingding.ttf": fonttest.Symbol(), "z.ttf": goregular.TTF} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}

	finder := Finder{Folders: []string{folder}}
	if found, _ := finder.Find(fonttest.Private); !bytes.Equal(found.Data, goregular.TTF) {
		t.Error("the font with a Unicode map was not chosen")
	}
}

func TestAFontThatIsCutOffMapsNothing(t *testing.T) {
	for length := range 64 {
		if MapsUnicode(bytes.NewReader(goregular.TTF[:length])) {
			t.Errorf("the first %d bytes pass for a font", length)
		}
	}
}
