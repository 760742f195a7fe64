package source

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"lintel/model/step"
	"lintel/model/step/steptest"
)

var plain = string(steptest.Text("IFC4", "#1=IFCMATERIAL('Oak',$,$);"))

const plainXML = `<ifcXML xmlns="http://example.org/IFC4"><IfcMaterial id="i1" Name="Oak"/></ifcXML>`

// zipped packs pairs of name and content.
func zipped(t testing.TB, method uint16, files ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: files[i], Method: method})
		if err == nil {
			_, err = file.Write([]byte(files[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func gzipped(t testing.TB, content string) string {
	var packed bytes.Buffer
	stream := gzip.NewWriter(&packed)
	if _, err := stream.Write([]byte(content)); err != nil || stream.Close() != nil {
		t.Fatal("cannot pack: ", err)
	}
	return packed.String()
}

func open(t *testing.T, options Options, content string) (*Source, *step.File) {
	t.Helper()
	s, err := options.FromBytes(t.Context(), "test.ifc", []byte(content))
	if err != nil {
		t.Fatal(err)
	}
	file, err := step.Parse(t.Context(), s.Text)
	if err != nil {
		t.Fatal(err)
	}
	file.SetCodePage(s.CodePage)
	return s, file
}

func nameOf(file *step.File, id int64) string { return file.ByID(id).Args().Item(0).Text() }

func TestWhatIsNoModelIsNamed(t *testing.T) {
	for content, want := range map[string]string{
		"":                               "it is empty",
		"\uFEFF \r\n":                    "it is empty",
		strings.Repeat("\x00", 20_000):   "nothing but zeros",
		"\n<!DOCTYPE html><pre>" + plain: "a web page",
		"version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n":           "a Git LFS pointer",
		string(steptest.Text("AUTOMOTIVE_DESIGN { 1 0 10303 214 }", "")):                 "a mechanical STEP file",
		"\xd0\xcf\x11\xe0 B\x00a\x00s\x00i\x00c\x00F\x00i\x00l\x00e\x00I\x00n\x00f\x00o": "a Revit file",
		"AC1032\x00\x00\x00\x00\x00":                               "(DWG)",
		"  0\r\nSECTION\r\n  2\r\nHEADER\r\n":                      "(DXF)",
		"\xff\xfe\xff\x0eS\x00k\x00e\x00t\x00c\x00h\x00U\x00p\x00": "a SketchUp model",
		"%PDF-1.7":        "a PDF document",
		`{\rtf1 ` + plain: "rich text",
		`{"header":{"ifcxVersion":"ifcx_alpha"}}`:                         "IFCX",
		`<?xml version="1.0"?><gbXML/>`:                                   "an XML document",
		gzipped(t, "<html>Not found</html>"):                              "a web page",
		"\x1f\x8b":                                                        "damaged gzip",
		zipped(t, zip.Deflate):                                            "no IFC model in it",
		zipped(t, zip.Deflate, "notes.txt", "hello"):                      `no IFC model in it; its largest file is "notes.txt"`,
		gzipped(t, "m.ifc"+strings.Repeat("\x00", 252)+"ustar\x00"+plain): "a tar archive",
		"<!-- x --><div>Sign in</div>":                                    "a web page",
		plainXML[:20]:                                                     "cut off",
		zipped(t, zip.Deflate, "a.ifc", "AC1032"):                         `"a.ifc" cannot be used: it is an AutoCAD drawing`,
		zipped(t, zip.Deflate, "[Content_Types].xml", "<a/>"):             "an Office document",
		gzipped(t, gzipped(t, gzipped(t, gzipped(t, plain)))):             "limit of 3 levels",
	} {
		if _, err := (Options{}).FromBytes(t.Context(), "test.ifc", []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gives %v, want %q", content, err, want)
		}
	}
}

func TestWhatStandsBeforeTheRootOfXMLIsPassed(t *testing.T) {
	for _, prologue := range []string{
		`<?xml version="1.1"?>`, "\uFEFF\uFEFF", "Here is the model:", `<!DOCTYPE a [<!ENTITY b "c">]>`,
		"<!-- <a> " + strings.Repeat("licence ", 2000) + "-->", strings.Repeat(" ", 20_000),
	} {
		content := prologue + "\r\n\r" + plainXML
		for _, content := range []string{content, zipped(t, zip.Deflate, "m.ifcxml", content)} {
			if s, file := open(t, Options{}, content); nameOf(file, 1) != "Oak" || file.ByID(1).Line() != 3 || len(s.Problems) > 0 {
				t.Errorf("behind %.30q, #1 is %q on line %d, with the problems %v", prologue, nameOf(file, 1), file.ByID(1).Line(), s.Problems)
			}
		}
	}
	if _, file := open(t, Options{}, strings.Replace(plain, "Oak", "<ifcXML>", 1)); nameOf(file, 1) != "<ifcXML>" {
		t.Errorf("a name that looks like the root reads as %q", nameOf(file, 1))
	}
}

func TestPathsThatAreNoFile(t *testing.T) {
	folder := t.TempDir()
	if _, err := (Options{}).Read(t.Context(), filepath.Join(folder, "missing.ifc")); !errors.Is(err, fs.ErrNotExist) || err.Error() != "there is no such file" {
		t.Errorf("a missing file gives %v", err)
	}
	if _, err := (Options{}).Read(t.Context(), folder); err == nil || err.Error() != "it is a folder" {
		t.Errorf("a folder gives %v", err)
	}
}

func TestAFileOfSeveralBlocksIsReadWhole(t *testing.T) {
	content := []byte(plain + strings.Repeat("0123456789\n", readBlock/4))
	path := filepath.Join(t.TempDir(), "large.ifc")
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
	if s, err := (Options{}).Read(t.Context(), path); err != nil || !bytes.Equal(s.Text, content) || s.Name != "large.ifc" {
		t.Errorf("it reads differently: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Options{}).Read(ctx, path); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled read gives %v", err)
	}
}

func TestAFileThatShrinksOrIsTooLarge(t *testing.T) {
	if _, err := readBlocks(t.Context(), strings.NewReader(plain), int64(len(plain))+1); !errors.Is(err, errChanged) {
		t.Errorf("a file that is shorter than it was gives %v", err)
	}
	if _, err := readBlocks(t.Context(), strings.NewReader(plain), maxFileSize+1); !errors.Is(err, errTooLarge) {
		t.Errorf("a file past the limit gives %v", err)
	}
}

// FuzzOpen holds that any content gives an error, or text whose strings decode to UTF-8.
func FuzzOpen(f *testing.F) {
	coded := strings.Replace(plain, "Oak", "\x8d\\\x91\xa2','1\\X\\8AK\\S\\''", 1)
	for _, content := range []string{
		coded, plainXML, `<?xml encoding="cp1251"?>` + strings.Replace(plainXML, "Oak", "\xe4\xf3\xe1", 1),
		gzipped(f, plain), "\xff\xfe" + strings.Join(strings.Split(plain, ""), "\x00"),
		zipped(f, zip.Store, "a/m.ifc", coded, "a/wood.png", "x"), zipped(f, zip.Deflate, "m.ifcxml", plainXML),
	} {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		s, err := Options{}.FromBytes(t.Context(), "test.ifc", content)
		if err != nil {
			return
		}
		if s.Images != nil {
			if image, err := s.Images.Open("wood.png"); err == nil {
				image.Close()
			}
		}
		if text := step.DecodeText(headOf(s.Text), s.CodePage); !utf8.ValidString(text) {
			t.Fatalf("%q is not UTF-8", text)
		}
	})
}

func BenchmarkOpenPlainText(b *testing.B) {
	text := steptest.Text("IFC4", strings.Repeat("#1=IFCCARTESIANPOINT((0.,1.,2.));\n", 1<<20))
	for b.Loop() {
		if _, err := (Options{}).open(b.Context(), &Source{Text: text}); err != nil {
			b.Fatal(err)
		}
	}
}
