// Package sysfont finds an installed font for a character that the built-in font lacks.
package sysfont

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Font is the content of a font file, of which the first face counts.
type Font struct {
	Data   []byte
	Height float32 // from descender to ascender, in ems
}

// preferred are the beginnings of the names of plain interface fonts, best first.
var preferred = []string{
	"segoeui.", "yugothr", "meiryo.", "msyh.", "malgun.", "msjh.", "msgothic", "simsun.", "nirmala.", "leelawui.", "seguisym", // Windows
	"hiragino sans", "pingfang", "applesdgothicneo", "arial unicode", // macOS
	"notosans-regular", "dejavusans.", "notosanscjk-regular", "notosanscjk", "sourcehansans", "droidsansfallback", "wqy-",
	"ipag", "notosansarabic-regular", "notosanshebrew-regular", "notosansthai-regular", "notosansdevanagari-regular",
}

// maxMisses is how many characters are looked for in vain before only the preferred fonts are
// tried: a miss opens every font of the system, and a damaged name can hold thousands.
const maxMisses = 4

// Finder searches the system's fonts. It reads nothing until it is first asked.
type Finder struct {
	Folders []string
	paths   []string // best first
	listed  bool
	misses  int
}

// Folders returns the places where this system keeps fonts.
func Folders() []string {
	home, _ := os.UserHomeDir() // without one, the system's own folders remain
	switch runtime.GOOS {
	case "windows":
		return []string{
			filepath.Join(cmp.Or(os.Getenv("WINDIR"), `C:\Windows`), "Fonts"),
			filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts"),
		}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library", "Fonts")}
	}
	return []string{"/usr/share/fonts", "/usr/local/share/fonts", filepath.Join(home, ".local/share/fonts"), filepath.Join(home, ".fonts")}
}

// Find returns the best font that has an outline for r.
func (f *Finder) Find(r rune) (Font, bool) {
	if !f.listed {
		f.paths, f.listed = List(f.Folders), true
	}
	for _, path := range f.paths {
		if f.misses >= maxMisses && rank(path) >= len(preferred) {
			break
		}
		if height, ok := probe(path, r); ok {
			if data, err := os.ReadFile(path); err == nil {
				return Font{data, height}, true
			}
		}
	}
	f.misses++
	return Font{}, false
}

// List returns the font files in and below some folders, best first.
func List(folders []string) (paths []string) {
	for _, folder := range folders {
		// A folder that is missing or closed to us has no fonts to offer.
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".ttc", ".otf"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return rank(a) - rank(b) })
	return paths
}

func rank(path string) int {
	name := strings.ToLower(filepath.Base(path))
	for i, prefix := range preferred {
		if strings.HasPrefix(name, prefix) {
			return i
		}
	}
	if strings.Contains(name, "-regular") {
		return len(preferred) // before the bold and italic of each script
	}
	return len(preferred) + 1
}

// probe reads only as much of a font as it takes to tell whether it can draw r.
func probe(path string, r rune) (height float32, ok bool) {
	file, err := os.Open(path)
	if err != nil {
		return 0, false
	}
	defer file.Close()

	faces, err := sfnt.ParseCollectionReaderAt(file)
	if err != nil {
		return 0, false
	}
	face, err := faces.Font(0)
	if err != nil {
		return 0, false
	}

	glyph, err := face.GlyphIndex(nil, r)
	if err != nil || glyph == 0 || !MapsUnicode(file) {
		return 0, false
	}

	em := fixed.I(1000)
	if _, err := face.LoadGlyph(nil, glyph, em, nil); err != nil {
		return 0, false // a bitmap or a colour glyph
	}
	metrics, err := face.Metrics(nil, em, font.HintingNone)
	return float32(metrics.Ascent+metrics.Descent) / float32(em), err == nil
}
