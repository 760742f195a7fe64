package source

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/model/step/steptest"
)

func TestArchivesGiveTheirModel(t *testing.T) {
	for name, content := range map[string]string{
		"stored":            zipped(t, zip.Store, "m.ifc", plain),
		"no suffix":         zipped(t, zip.Deflate, "readme.txt", strings.Repeat("text ", 999), "model", plain),
		"macOS litter":      zipped(t, zip.Deflate, "job/", "", "__MACOSX/job/._m.ifc", plain+plain, "job/m.ifc", plain),
		"Windows folders":   zipped(t, zip.Deflate, `..\job\M.IFC`, plain),
		"XML":               zipped(t, zip.Deflate, "m.ifcxml", plainXML),
		"zip in a zip":      zipped(t, zip.Deflate, "m.ifczip", zipped(t, zip.Deflate, "m.ifc", plain)),
		"gzip":              gzipped(t, plain),
		"padded gzip":       gzipped(t, plain) + "\r\n",
		"text in front":     "\r\n" + zipped(t, zip.Deflate, "m.ifc", plain),
		"split in one part": "PK\x07\x08" + zipped(t, zip.Deflate, "m.ifc", plain),
		"longer readme":     zipped(t, zip.Deflate, "readme.txt", strings.Repeat("It is ISO-10303-21 text. ", 99), "m.ifc", plain),
		"larger document":   zipped(t, zip.Store, "a.docx", zipped(t, zip.Store, "[Content_Types].xml", plainXML+plain+plain), "m.zip", zipped(t, zip.Store, "m.ifc", plain)),
		"late header":       zipped(t, zip.Deflate, "m.ifc", strings.Repeat("a line of a log\n", 1000)+plain),
		"wrapped header":    zipped(t, zip.Deflate, "model", strings.NewReplacer("ISO-", "ISO\n-", "FILE_", "FILE\n_").Replace(plain)),
		"gzip in parts":     gzipped(t, plain[:100]) + gzipped(t, plain[100:]),
	} {
		if s, file := open(t, Options{}, content); nameOf(file, 1) != "Oak" || len(s.Problems) > 0 {
			t.Errorf("%s: #1 is %q, with the problems %v", name, nameOf(file, 1), s.Problems)
		}
	}
}

func TestAnArchiveOfSeveralModelsSaysWhichIsShown(t *testing.T) {
	larch := strings.Replace(plain, "Oak", "Larch", 1)
	for other, content := range map[string]string{
		"small.ifc":    plain,
		"m.ifc.bak":    plain + strings.Repeat(" ", 99),
		"other.ifczip": zipped(t, zip.Store, "m.ifc", plain),
	} {
		s, file := open(t, Options{}, zipped(t, zip.Deflate, other, content, "m.ifc", larch))
		if nameOf(file, 1) != "Larch" || len(s.Problems) != 1 || !strings.Contains(s.Problems[0].Message, `open "`+other) {
			t.Errorf("beside %s, #1 is %q, with the problems %v", other, nameOf(file, 1), s.Problems)
		}
	}
}

func TestACutArchiveGivesWhatIsThere(t *testing.T) {
	var records strings.Builder
	for id := 1; id <= 2000; id++ {
		fmt.Fprintf(&records, "#%d=IFCMATERIAL('%d',$,$);\n", id, id*id)
	}
	text := string(steptest.Text("IFC4", records.String()))
	for _, whole := range []string{gzipped(t, text), zipped(t, zip.Deflate, "a.png", "image", "m.ifc", text), asDeflate64(zipped(t, zip.Deflate, "m.ifc", text))} {
		s, file := open(t, Options{}, whole[:len(whole)/2])
		if nameOf(file, 500) != "250000" || len(s.Problems) != 1 || !strings.Contains(s.Problems[0].Message, "cut off") {
			t.Errorf("#500 is %q, with the problems %v", nameOf(file, 500), s.Problems)
		}
	}
}

// asDeflate64 relabels an archive of one entry. Text without long repeats packs the same by both methods.
func asDeflate64(archive string) string {
	const inHeader, inDirectory = 8, 10 // where the method stands
	content := []byte(archive)
	content[inHeader] = zipDeflate64
	content[strings.LastIndex(archive, "PK\x01\x02")+inDirectory] = zipDeflate64
	return string(content)
}

func TestDeflate64(t *testing.T) {
	whole := asDeflate64(zipped(t, zip.Deflate, "m.ifc", plain))
	if s, file := open(t, Options{}, whole); nameOf(file, 1) != "Oak" || len(s.Problems) > 0 {
		t.Errorf("#1 is %q, with the problems %v", nameOf(file, 1), s.Problems)
	}

	for size := len(zipEntryMark); size < len(whole); size++ {
		s, err := (Options{}).FromBytes(t.Context(), "m.zip", []byte(whole[:size]))
		if err != nil {
			continue
		}
		if text := string(s.Text); !strings.HasPrefix(plain, text) || text != plain && len(s.Problems) == 0 {
			t.Errorf("%d bytes give %q, with the problems %v", size, text, s.Problems)
		}
	}
}

func TestUnreadableEntriesAreExplained(t *testing.T) {
	const flags, method = 8, 10 // offsets in a directory record
	for field, want := range map[int]string{flags: "needs a password", method: "packed by method 11"} {
		content := []byte(zipped(t, zip.Deflate, "m.ifc", plain))
		content[strings.Index(string(content), "PK\x01\x02")+field] |= 3
		if _, err := (Options{}).FromBytes(t.Context(), "m.zip", content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// checkImages reads each name. An empty want means that it must be refused.
func checkImages(t *testing.T, images fs.FS, wants map[string]string) {
	t.Helper()
	for name, want := range wants {
		if got, err := fs.ReadFile(images, name); string(got) != want || (err != nil) != (want == "") {
			t.Errorf("%s gives %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestImagesInAnArchive(t *testing.T) {
	s, _ := open(t, Options{}, zipped(t, zip.Deflate, "other/oak.png", "other", "job/m.ifc", plain, "job/Oak.PNG", "oak", `maps\tile.png`, "tile"))
	checkImages(t, s.Images, map[string]string{
		"oak.png": "oak", "other/oak.png": "other", "textures/tile.png": "tile", "missing.png": "", "../other/oak.png": "",
	})
}

func TestImageNamesAsWindowsAndMacOSPackThem(t *testing.T) {
	s, _ := open(t, Options{}, zipped(t, zip.Deflate, "m.ifc", plain,
		"Gr\x81n.png", "green", encode(t, "ibm866", "Дуб.png"), "oak", encode(t, "shift_jis", "木目.png"), "grain", "be\u0301ton.png", "concrete"))
	checkImages(t, s.Images, map[string]string{
		"grün.png": "green", "maps/Дуб.png": "oak", "木目.png": "grain", "Béton.png": "concrete", "grön.png": "",
	})
}

func TestImagesStayInsideTheModelsFolder(t *testing.T) {
	top := t.TempDir()
	for name, content := range map[string]string{"private.png": "private", "job/m.ifc": plain, "job/Maps/Oak.png": "oak"} {
		path := filepath.Join(top, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil || os.WriteFile(path, []byte(content), 0o644) != nil {
			t.Fatal("cannot write ", path)
		}
	}
	if err := os.Symlink("../private.png", filepath.Join(top, "job/link.png")); err != nil {
		t.Fatal(err)
	}
	s, err := (Options{}).Read(t.Context(), filepath.Join(top, "job/m.ifc"))
	if err != nil {
		t.Fatal(err)
	}
	checkImages(t, s.Images, map[string]string{
		"Maps/Oak.png": "oak", "maps/OAK.PNG": "oak", "Maps": "", "../private.png": "", "link.png": "", filepath.Join(top, "private.png"): "",
	})
}
