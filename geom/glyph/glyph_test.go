package glyph

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/sfnt"

	"lintel/geom"
	"lintel/geom/sysfont"
)

func filled(l Line, at geom.Affine) *geom.Mesh {
	m := new(geom.Mesh)
	l.Fill(m, at)
	return m
}

func TestCapitalsStandOnTheBaseline(t *testing.T) {
	line := Set("HEH", Style{})
	box := filled(line, geom.Identity()).Bounds()
	if box.Min.Y != 0 || math.Abs(box.Max.Y-CapHeight) > 0.002 || box.Min.X < 0 || box.Max.X > line.Width {
		t.Errorf("box = %v for a width of %g", box, line.Width)
	}
}

func TestTrianglesCoverTheOutlines(t *testing.T) {
	line := Set("Büro 8, Ωж@%", Style{Bold: true, Slant: 0.2})
	area := 0.0
	for _, region := range line.Outlines() {
		area += region.Area()
	}
	m := filled(line, geom.Identity())
	if math.Abs(m.Area()-area) > 1e-9 || area < 1 || line.Missing != 0 {
		t.Errorf("triangles cover %g, outlines %g, missing %d", m.Area(), area, line.Missing)
	}
}

func TestCountersAreHoles(t *testing.T) {
	if regions := Set("B", Style{}).Outlines(); len(regions) != 1 || len(regions[0]) != 3 {
		t.Errorf("B has %d regions, want one with two holes", len(regions))
	}
}

func TestMirroredTextStillFacesAlongZ(t *testing.T) {
	mirror := geom.Identity()
	mirror.X.X = -1
	m := filled(Set("L", Style{}), mirror)
	if a, b, c := m.Corners(m.Tris[0]); b.Sub(a).Cross(c.Sub(a)).Z <= 0 {
		t.Error("the first triangle faces down")
	}
}

func TestSpacing(t *testing.T) {
	plain, wide := Set("a b\tc", Style{}), Set("a b\tc", Style{LetterSpacing: 0.1, WordSpacing: 1})
	if gained := wide.Width - plain.Width; math.Abs(gained-2.4) > 1e-9 {
		t.Errorf("spacing adds %g, want 2.4", gained)
	}
}

func TestACharacterThatNoFontHasIsABox(t *testing.T) {
	if line := Set("\U000E0FFF", Style{}); line.Missing != 1 || len(filled(line, geom.Identity()).Tris) != 8 {
		t.Errorf("missing = %d, triangles = %d", line.Missing, len(filled(line, geom.Identity()).Tris))
	}
}

func TestSystemFontsAreTriedInOrderOfPreference(t *testing.T) {
	folder := t.TempDir()
	for name, data := range map[string][]byte{"a.ttf": gomono.TTF, "meiryo.ttc": []byte("damaged"), "notes.txt": nil} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	files := sysfont.List([]string{folder, filepath.Join(folder, "absent")})
	if want := []string{filepath.Join(folder, "meiryo.ttc"), filepath.Join(folder, "a.ttf")}; !slices.Equal(files, want) {
		t.Fatalf("files = %v, want %v", files, want)
	}
	fonts := systemFonts{listed: true, waiting: files}
	if l := fonts.letter(new(sfnt.Buffer), 'i'); l == nil || math.Abs(l.advance-0.6) > 0.01 {
		t.Errorf("letter = %v, want the monospaced i", l)
	}
}
