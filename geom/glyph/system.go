package glyph

import (
	"os"

	"golang.org/x/image/font/sfnt"

	"lintel/geom/sysfont"
)

// maxSystemFonts is the number of font files that may be held open in the search for characters.
const maxSystemFonts = 64

// systemFonts opens the system's fonts one by one, as characters are asked for.
type systemFonts struct {
	listed  bool
	waiting []string
	open    []*sfnt.Font
}

// letter returns nil if no font has r.
func (s *systemFonts) letter(buffer *sfnt.Buffer, r rune) *letter {
	if !s.listed {
		s.listed, s.waiting = true, sysfont.List(sysfont.Folders())
	}
	for i := 0; i < len(s.open) || s.openNext(); i++ {
		if l := readLetter(s.open[i], buffer, r); l != nil {
			return l
		}
	}
	return nil
}

func (s *systemFonts) openNext() bool {
	for len(s.waiting) > 0 && len(s.open) < maxSystemFonts {
		f := openFont(s.waiting[0])
		s.waiting = s.waiting[1:]
		if f != nil {
			s.open = append(s.open, f)
			return true
		}
	}
	return false
}

// openFont returns the first font in a file, which stays open, or nil if it cannot be read or is
// a symbol font.
func openFont(path string) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil && sysfont.MapsUnicode(file) {
		if f, err := collection.Font(0); err == nil {
			return f
		}
	}
	file.Close()
	return nil
}
