package cli

import (
	"os"
	"strings"
	"testing"

	"lintel/model/clash/clashtest"
	"lintel/model/view/viewtest"
)

func TestClashesFromTheCommandLine(t *testing.T) {
	inFolder(t)
	viewtest.Must(t, os.WriteFile("walls.ifc", clashtest.Text("a", clashtest.Wall), 0o666))
	viewtest.Must(t, os.WriteFile("pipes.ifc", clashtest.Text("b", clashtest.Duct, clashtest.Pipe), 0o666))

	const decide = "export walls.ifc pipes.ifc -o a.csv --do clash-test~Ducts~first~name=Duct --do clash~Ducts --do next-finding " +
		"--do clash-status~approved --do clash-note~agreed --do save-project~site.lintel"

	for _, c := range []struct {
		call string
		code int
		says string
	}{
		{"clash pipes.ifc", 0, "No clashes among 2 elements."},
		{"clash pipes.ifc --clearance 2 --json", 1, `"gap": 1.5`},
		{"clash walls.ifc pipes.ifc --json", 1, `"volume": 0.04`},
		{"clash walls.ifc pipes.ifc -o r.html -o r.csv -o r.xlsx", 1, "2 clashes among 3 elements: 2 hard."},
		{"clash walls.ifc pipes.ifc --tolerance 0.15", 1, "1 clash among"},
		{"clash walls.ifc pipes.ifc --first name=Pipe --second class=IfcWall", 1, "1 clash among 2 elements"},
		{"clash walls.ifc pipes.ifc --ignore IfcWall,IfcPipeSegment", 1, "Ignored: 1 clash of IfcPipeSegment with IfcWall."},
		{"clash walls.ifc pipes.ifc --duplicates", 0, "Only duplicates"},
		{"clash walls.ifc --first name=Roof", 2, "finds no element"},
		{"clash walls.ifc --tolerance -1", 2, "from 0 to 100"},
		{"clash walls.ifc --ignore IfcWall", 2, "not a pair of classes"},
		{"clash walls.ifc gone.ifc", 1, "gone.ifc"},
		{decide, 0, "1 clash among"},
		{"clash site.lintel --test Ducts", 0, "approved: agreed"},
		{"clash site.lintel --test Pipes", 2, "the project has: Ducts"},
		{"export walls.ifc pipes.ifc -o a.csv --do clash --do ignore-clashes~IfcWall,IfcDuctSegment", 0, "1 clash among"},
	} {
		if code, stdout, stderr := run(c.call, Hooks{}); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("%s exits with %d and says %q, want %d and %q", c.call, code, stdout+stderr, c.code, c.says)
		}
	}
}
