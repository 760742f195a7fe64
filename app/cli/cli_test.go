package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/model/step/steptest"
	"lintel/model/view/viewtest"
)

// inFolder moves to a new folder with hut.ifc, nothing.ifc, faulty.ifc, empty.ifc and letter.ifc.
func inFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("LINTEL_CONFIG", "config")
	hut := viewtest.Hut{}.Text()
	faulty := bytes.Replace(hut, []byte("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.000000,0.500000)"), []byte("IFCRECTANGLEPROFILEDEF(.AREA.,$,#999,1.,1.)"), 1)
	for name, text := range map[string][]byte{
		"hut.ifc": hut, "nothing.ifc": steptest.Text("IFC2X3", ""), "empty.ifc": nil, "letter.ifc": []byte("Dear architect,"),
		"faulty.ifc": bytes.Replace(faulty, []byte("'Walls'"), []byte(`'%s\X\1B[2J\X2\009B202E\X0\'`), 1),
	} {
		if err := os.WriteFile(name, text, 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// run takes arguments with spaces between; a ~ stands for a space within one.
func run(call string, hooks Hooks) (code int, stdout, stderr string) {
	args := strings.Fields(call)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "~", " ")
	}
	var out, messages strings.Builder
	return Run(args, &out, &messages, hooks), out.String(), messages.String()
}

func TestExitCodesAndMessages(t *testing.T) {
	inFolder(t)
	for _, c := range []struct {
		call           string
		code           int
		stdout, stderr string // part of each; "" for nothing at all
	}{
		{"--version", 0, "Lintel development\n", ""},
		{"export --help", 0, "Usage:", ""},
		{"commands", 0, "plan STOREY", ""},
		{"info hut.ifc", 0, "Elements    9\n", ""},
		{"--timings info -- hut.ifc", 0, "IFC4", "tessellate"},
		{"info --sample --quality coarse", 0, "Sample house.ifc", ""},
		{"info nothing.ifc", 0, "Elements    0\n", "warning"},
		{"info faulty.ifc", 0, "Problems", "#999"},
		{"check --sample", 0, "breaks no rule", ""},
		{"check faulty.ifc", 1, "#999", ""},
		{"check faulty.ifc", 1, " rules in faulty.ifc", ""},
		{"export -o a.glb hut.ifc --all", 0, "", ""},
		{"export nothing.ifc -o a.glb", 0, "", "warning"},
		{"export hut.ifc hut.ifc -o a.CSV --do search~class=IfcWall", 0, "Found 8 elements\n", ""},

		{"-timings export hut.ifc --o c.csv -do=top -all", 0, "", "write"},
		{"check --sample -o c.xlsx -o c.html -o c.csv --format excel-csv --decimal-sign comma", 0, "breaks no rule", ""},
		{"export faulty.ifc -o c.csv --do check --do next-finding --do report-json~c.json", 0, "\n1 of ", "#999"},
		{"export hut.ifc -o b.csv --do next-finding", 2, "", "there is no report"},
		{"export hut.ifc -o b.glb --format excel-csv", 2, "", "no file of -o can be written as"},
		{"check hut.ifc -o b.glb", 2, "", "must end in one of"},
		{"check --sample -o no/b.html", 1, "breaks no rule", "its folder does not exist"},
		{"info gone.ifc", 1, "", "cannot open gone.ifc"},
		{"info empty.ifc", 1, "", "empty"},
		{"check letter.ifc", 1, "", "not an IFC file"},
		{"export hut.ifc gone.ifc -o b.glb", 1, "", "cannot open gone.ifc"},
		{"export hut.ifc -o b.glb --do add~gone.ifc", 1, "", "cannot open gone.ifc"},
		{"export hut.ifc -o no/b.glb", 1, "", "its folder does not exist"},
		{"export hut.ifc -o b.glb --do export-csv~no/b.csv", 1, "", "its folder does not exist"},
		{"info --cpuprofile hut.ifc hut.ifc", 1, "", "cannot write the profile"},

		{"inof hut.ifc", 2, "", "neither a file nor one of the subcommands"},
		{"commands hut.ifc", 2, "", "takes no file"},
		{"export hut.ifc -o b.glb -o b.dwg", 2, "", "must end in one of"},
		{"export hut.ifc -o b.glb --do restore-view~Hall", 2, "", "no view"},
		{"info", 2, "", "info needs a file"},
		{"info hut.ifc hut.ifc", 2, "", "info takes one file"},
		{"info hut.ifc --jsno", 2, "", "there is no option --jsno"},
		{"info hut.ifc --all", 2, "", "--all goes only with check or export"},
		{"info hut.ifc --quality best", 2, "", "coarse, normal or fine"},
		{"info hut.ifc --encoding klingon", 2, "", "klingon"},
		{"export hut.ifc", 2, "", "needs -o"},
		{"export hut.ifc -o", 2, "", "a value is missing after -o"},
		{"export hut.ifc -o hut.ifc", 2, "", "must end in one of"},
		{"export gone.ifc -o b.glb --do fitt", 2, "", "did you mean fit?"},
		{"export hut.ifc -o b.glb --do hide~clas=IfcWall", 2, "", "    clas=IfcWall\n    ^^^^\n"},
	} {
		code, stdout, stderr := run(c.call, Hooks{})
		matches := func(got, want string) bool { return strings.Contains(got, want) && (want != "" || got == "") }
		if code != c.code || !matches(stdout, c.stdout) || !matches(stderr, c.stderr) {
			t.Errorf("%s exits with %d, writes %q and tells %q; want %d, %q and %q", c.call, code, stdout, stderr, c.code, c.stdout, c.stderr)
		}
	}
	if written, _ := filepath.Glob("b.*"); len(written) > 0 {
		t.Errorf("failed calls wrote %v", written)
	}
}

func TestJSONFields(t *testing.T) {
	inFolder(t)
	for call, want := range map[string][]string{
		"info --json hut.ifc": {
			`"release":"IFC4"`, `"elements":9`, `"triangles":118`, `"contexts":[{"name":"Model"`,
			`"layers":[{"name":"Walls","on":true},{"name":"Locked","on":true}]`, `"diagnostics":[]`,
		},
		"info --json nothing.ifc": {`"release":"IFC2X3"`, `"bounds":null,"contexts":[],"layers":[]`, `{"severity":"warning","id":0,"line":0,"message":"`},
		"check --json --sample":   {`"breaches":0,"rules":[],"findings":[{"rule":"Georeferenced","code":"GRF003","severity":"warning"`},
		"check --json faulty.ifc": {`"findings":[{"rule":"`, `,"line":`},
	} {
		_, stdout, _ := run(call, Hooks{})
		var compact bytes.Buffer
		if err := json.Compact(&compact, []byte(stdout)); err != nil {
			t.Fatalf("%s: %v", call, err)
		}
		for _, part := range want {
			if !strings.Contains(compact.String(), part) {
				t.Errorf("%s gives %s, which lacks %s", call, &compact, part)
			}
		}
	}
}

func TestAModelCannotSteerTheTerminal(t *testing.T) {
	inFolder(t)
	for _, call := range []string{"info faulty.ifc", "info faulty.ifc --json", "export faulty.ifc -o a.glb --do layer~on~x"} {
		_, stdout, stderr := run(call, Hooks{})
		if text := stdout + stderr; !strings.Contains(text, `%s\u001b[2J\u009b\u202e`) || strings.ContainsAny(text, "\x1b\u009b\u202e") {
			t.Errorf("%s prints %q", call, text)
		}
	}
}

func TestAllAddsSpacesAndSavedViewsOutlastTheProcess(t *testing.T) {
	inFolder(t)
	for _, c := range []struct {
		call string
		rows int
	}{{"", 9}, {"--all", 11}, {"--do isolate~class=IfcSlab --do save-view~Slabs", 2}, {"--do restore-view~Slabs", 2}} {
		_, _, stderr := run("export hut.ifc -o a.csv "+c.call, Hooks{})
		if text, _ := os.ReadFile("a.csv"); bytes.Count(text, []byte("\n")) != 1+c.rows {
			t.Errorf("%q gives %s%s, want %d rows", c.call, text, stderr, c.rows)
		}
	}
}

func TestTheWindowGetsItsArguments(t *testing.T) {
	var got string
	code, _, _ := run("a.ifc --do top b.ifc --do fit --quality fine -- -c.ifc", Hooks{Window: func(l Launch) error {
		got = fmt.Sprint(l.Inputs, l.Commands, *l.Quality)
		return nil
	}})
	if want := "[{a.ifc [] <nil>} {b.ifc [] <nil>} {-c.ifc [] <nil>}] [top fit] fine"; code != 0 || got != want {
		t.Errorf("it exits with %d after launching %s, want %s", code, got, want)
	}
}

func TestEveryOutputIsWritten(t *testing.T) {
	inFolder(t)
	code, _, stderr := run("export hut.ifc -o a.csv -o a.svg", Hooks{})
	if written, _ := filepath.Glob("a.*"); code != 0 || len(written) != 2 {
		t.Errorf("it exits with %d, tells %q and writes %v", code, stderr, written)
	}
}

func TestAFindingNamesOnlyARecordThatExists(t *testing.T) {
	inFolder(t)
	if err := os.WriteFile("cut.ifc", viewtest.Hut{}.Text()[:2000], 0o600); err != nil {
		t.Fatal(err)
	}
	if _, stdout, _ := run("check cut.ifc", Hooks{}); !strings.Contains(stdout, "Form.Syntax") || strings.Contains(stdout, "#0") {
		t.Errorf("it writes %s", stdout)
	}
}
