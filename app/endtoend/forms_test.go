package endtoend

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"lintel/app/cli"
	"lintel/assets"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/shape"
	"lintel/model/view"
)

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Maison d'été.ifc")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

type summary struct {
	Release                      string
	Records, Elements, Triangles int
	Bounds                       struct{ Min, Max [3]float64 }
}

// info returns what lintel info says of a file, and its messages.
func info(t *testing.T, content string) (summary, string) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := cli.Run([]string{"info", "--json", write(t, content)}, &stdout, &stderr, cli.Hooks{}); status != 0 {
		t.Fatalf("exit status %d: %s", status, &stderr)
	}
	var result struct {
		summary
		Diagnostics []struct{ Message string }
	}
	if err := json.Unmarshal(stdout.Bytes(), &result); err != nil {
		t.Fatal(err)
	}
	var messages []string
	for _, d := range result.Diagnostics {
		messages = append(messages, d.Message)
	}
	return result.summary, strings.Join(messages, "\n")
}

func zipped(t *testing.T, content string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	file, err := archive.Create("job/model.ifc")
	if err == nil {
		_, err = file.Write([]byte(content))
	}
	if err != nil || archive.Close() != nil {
		t.Fatal("cannot pack: ", err)
	}
	return packed.String()
}

func gzipped(t *testing.T, content string) string {
	var packed bytes.Buffer
	stream := gzip.NewWriter(&packed)
	if _, err := stream.Write([]byte(content)); err != nil || stream.Close() != nil {
		t.Fatal("cannot pack: ", err)
	}
	return packed.String()
}

func replace(text, pattern, with string) string {
	return regexp.MustCompile(pattern).ReplaceAllString(text, with)
}

func TestEveryFormGivesTheSameModel(t *testing.T) {
	clean := string(assets.Sample)
	want, messages := info(t, clean)
	if want.Elements < 100 || messages != "" {
		t.Fatalf("the sample gives %+v and %q", want, messages)
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	header, records, _ := strings.Cut(clean, "DATA;\n")
	oneLine := strings.ReplaceAll(records, "\n", "")
	for name, content := range map[string]string{
		"zip":               zipped(t, clean),
		"gzip":              gzipped(t, clean),
		"zipped UTF-16":     zipped(t, wide),
		"UTF-16":            wide,
		"byte-order mark":   "\uFEFF" + clean,
		"CR LF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"no line ends":      strings.ReplaceAll(clean, "\n", ""),
		"wrapped at commas": strings.ReplaceAll(clean, ",", ",\r\n  "),
		"wrapped anywhere":  header + "DATA;\n" + replace(oneLine, ".{72}", "$0\n"),
		"lower case":        regexp.MustCompile(`'[^']*'|[A-Z]+`).ReplaceAllStringFunc(clean, lowerOutsideStrings),
		"comments":          strings.NewReplacer("=", "/* it's; */=", "),", ")/*#1=A();*/,", ";\n", ";/* '\n*/").Replace(clean),
		"stray text":        "\n\nHere's the model; see #12.\n" + clean + "\x1aRegards\x00\x00",
		"several sections":  replace(clean, `\n#\d+000=`, "\nENDSEC;\nDATA('more',('IFC4'));$0"),
		"complex instances": replace(clean, `=IFCSIUNIT\(\*,(\.\w+\.),(.*)\);`, "=(IFCNAMEDUNIT(*,$1) IFCSIUNIT($2));"),
	} {
		t.Run(name, func(t *testing.T) {
			if content == clean {
				t.Fatal("the form is the clean one")
			}
			if got, messages := info(t, content); got != want || messages != "" {
				t.Errorf("got %+v and %.400q, want %+v", got, messages, want)
			}
		})
	}
}

func lowerOutsideStrings(token string) string {
	if token[0] == '\'' {
		return token
	}
	return strings.ToLower(token)
}

func TestDamageIsReportedAndTheRestShown(t *testing.T) {
	clean := string(assets.Sample)
	packed := zipped(t, clean)
	for _, c := range []struct{ content, message string }{
		{clean[:len(clean)*2/3], "the file is cut off"},
		{packed[:len(packed)*2/3], "the archive is damaged or cut off"},
		{strings.Replace(clean, "\nENDSEC;\nEND", "\n#1=IFCWALL();\nENDSEC;\nEND", 1), "the earlier one is used"},
		{replace(clean, `IFCUNITASSIGNMENT\(.*\);`, "IFCUNITASSIGNMENT(());"), "metres are assumed"},
		{clean[:40<<10] + strings.Repeat("\x00", 8<<10) + clean[48<<10:], "8192 bytes here are zeros"},
		{replace(clean, `(\d)\.(\d*)([,)])`, "$1,${2}0$3"), "decimal commas"},
		{replace(clean, `#\d+=IFCOPENINGELEMENT.*`, ""), "RelatedOpeningElement refers to #"},
		{replace(clean, `#\d+=IFCCOLOURRGB.*`, ""), "SurfaceColour refers to #"},
		{replace(clean, `(=IFCSLAB\('[^']*').*`, "$1,$$;"), "IfcSlab: the record breaks off"},
	} {
		if got, messages := info(t, c.content); got.Elements < 40 || !strings.Contains(messages, c.message) {
			t.Errorf("got %+v and %.400q, want %q", got, messages, c.message)
		}
	}
}

func TestTheTerminalGivesTheCauseBeforeItsEffects(t *testing.T) {
	cut := replace(string(assets.Sample), `#\d+=IFCCARTESIANPOINT\(.*|(?s)ENDSEC;\nEND.*`, "")
	var stdout, stderr bytes.Buffer
	cli.Run([]string{"info", write(t, cut)}, &stdout, &stderr, cli.Hooks{})
	if first, rest, _ := strings.Cut(stderr.String(), "\n"); !strings.Contains(first, "cut off") || !strings.Contains(rest, "more problems") {
		t.Errorf("it prints %.600s", &stderr)
	}
}

func TestAFileMayShrinkOrBeReplacedWhileItIsOpen(t *testing.T) {
	want, _ := info(t, string(assets.Sample))
	for name, change := range map[string]func(path string) error{
		"emptied": func(path string) error { return os.Truncate(path, 0) },
		"overwritten": func(path string) error {
			return os.WriteFile(path, bytes.Repeat([]byte("("), len(assets.Sample)), 0o644)
		},
		"replaced": func(path string) error { return os.Rename(write(t, "other"), path) },
		"removed":  os.Remove,
	} {
		path := write(t, string(assets.Sample))
		m, err := view.Input{Path: path}.Read(t.Context(), "")
		if err != nil || change(path) != nil {
			t.Fatal(name, err)
		}
		// Geometry is decoded only now.
		built := scene.New(m)
		if err := scene.NewPipeline(m, shape.Normal).Build(t.Context(), m.Bodies(model.Physical), built); err != nil || built.Triangles != want.Triangles {
			t.Errorf("%s: %d triangles and %v, want %d", name, built.Triangles, err, want.Triangles)
		}
	}
}
