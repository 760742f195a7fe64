package cli

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"lintel/model/view/viewtest"
)

func TestComparingFromTheCommandLine(t *testing.T) {
	inFolder(t)
	hut, err := os.ReadFile("hut.ifc")
	viewtest.Must(t, err)
	viewtest.Must(t, os.WriteFile("later.ifc", bytes.Replace(hut, []byte("'West'"), []byte("'Left'"), 1), 0o666))

	const script = "export hut.ifc later.ifc -o a.csv --do compare"
	for _, c := range []struct {
		call string
		code int
		says string
	}{
		{"compare hut.ifc hut.ifc", 0, "No change in"},
		{"compare hut.ifc hut.ifc --json", 0, `"changes": []`},
		{"compare hut.ifc later.ifc", 1, "From “West” to “Left”"},
		{"compare hut.ifc later.ifc --json", 1, `"new": "Left"`},
		{"compare hut.ifc later.ifc --ignore name", 0, `Changes in "name" are ignored`},
		{"compare hut.ifc later.ifc -o r.html -o r.csv -o r.xlsx", 1, "0 added, 0 removed, 1 changed"},
		{"compare hut.ifc gone.ifc", 1, "cannot open gone.ifc"},
		{"compare hut.ifc", 2, "needs two files"},
		{script + " --do swap-revisions --do next-finding", 0, "From “Left” to “West”"},
		{script + "~later --do next-finding", 0, "From “Left” to “West”"},
		{script + " --do ignore-field~Name", 0, "No change in"},
		{script + " --do ignore-field~Name --do heed-field~name --do next-finding", 0, "1 of 1"},
	} {
		if code, stdout, stderr := run(c.call, Hooks{}); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("%s exits with %d and says %q, want %d and %q", c.call, code, stdout+stderr, c.code, c.says)
		}
	}
}
