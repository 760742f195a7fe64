package glyph

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
)

// maxSystemFonts is the number of font files that may be held open in the search for characters.
const maxSystemFonts = 64

// preferredFonts are parts of the file names of plain fonts that cover many scripts, best first.
var preferredFonts = []string{
	"notosanscjk-regular", "notosanscjk", "yugothm", "meiryo", "msgothic", "msyh", "malgun", "segoeui", "seguisym",
	"arial unicode", "hiragino sans", "pingfang", "applesdgothic", "dejavusans.", "droidsansfallback", "wqy", "ipag",
	"nirmala", "leelawui", "notosansarabic-regular", "notosanshebrew-regular", "notosansthai-regular",
	"notosansdevanagari-regular", "-regular",
}

// systemFonts opens the system's fonts one by one, as characters are asked for.
type systemFonts struct {
	listed  bool
	waiting []string
	open    []*sfnt.Font
}

// letter returns nil if no font has r.
func (s *systemFonts) letter(buffer *sfnt.Buffer, r rune) *letter {
	if !s.listed {
		s.listed, s.waiting = true, fontFiles(fontFolders())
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

// openFont returns the first font in a file, which stays open, or nil if it cannot be read.
func openFont(path string) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if f, err := collection.Font(0); err == nil {
			return f
		}
	}
	file.Close()
	return nil
}

func fontFolders() []string {
	var folders, inHome []string
	switch runtime.GOOS {
	case "windows":
		folders = []string{filepath.Join(cmp.Or(os.Getenv("WINDIR"), `C:\Windows`), "Fonts")}
		inHome = []string{`AppData\Local\Microsoft\Windows\Fonts`}
	case "darwin":
		folders, inHome = []string{"/System/Library/Fonts", "/Library/Fonts"}, []string{"Library/Fonts"}
	default:
		folders, inHome = []string{"/usr/share/fonts", "/usr/local/share/fonts"}, []string{".local/share/fonts", ".fonts"}
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, folder := range inHome {
			folders = append(folders, filepath.Join(home, folder))
		}
	}
	return folders
}

// fontFiles lists the fonts in and below some folders, the preferred ones first.
func fontFiles(folders []string) (paths []string) {
	for _, folder := range folders {
		// The walk passes over what it cannot read, and so has no error to return.
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			if slices.Contains([]string{".ttf", ".ttc", ".otf"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(preference(a), preference(b)) })
	return paths
}

func preference(path string) int {
	name := strings.ToLower(filepath.Base(path))
	for rank, part := range preferredFonts {
		if strings.Contains(name, part) {
			return rank
		}
	}
	return len(preferredFonts)
}
