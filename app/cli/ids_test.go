package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"lintel/model/view/viewtest"
)

func TestIDSFromTheCommandLine(t *testing.T) {
	inFolder(t)
	rules := func(class, property string) []byte {
		return fmt.Appendf(nil, `<ids xmlns="http://standards.buildingsmart.org/IDS"><specifications>
			<specification name="Say &lt;so&gt;" ifcVersion="IFC4">
			<applicability><entity><name><simpleValue>%s</simpleValue></name></entity></applicability>
			<requirements>%s</requirements></specification></specifications></ids>`, class, property)
	}
	external := "<property><propertySet><simpleValue>Pset_WallCommon</simpleValue></propertySet><baseName><simpleValue>IsExternal</simpleValue></baseName></property>"
	viewtest.Must(t, os.WriteFile("walls.ids", rules("IFCWALL", external), 0o666))
	viewtest.Must(t, os.WriteFile("slabs.ids", rules("IFCSLAB", ""), 0o666))
	viewtest.Must(t, os.WriteFile("wrong.ids", rules("IFCSLAB", "<colour/>"), 0o666))

	for _, c := range []struct {
		call string
		code int
		says string
	}{
		{"ids slabs.ids hut.ifc", 0, "PASS  Say <so> (2 applicable, 2 passed, 0 failed)"},
		{"ids walls.ids hut.ifc", 1, "West: it has no set Pset_WallCommon"},
		{"ids walls.ids hut.ifc hut.ifc --json", 1, `"applicable": 8`},
		{"ids walls.ids hut.ifc -o r.html -o r.csv -o r.xlsx", 1, "0 specifications passed and 1 failed"},
		{"ids wrong.ids hut.ifc", 1, "cannot use wrong.ids as IDS: line 4: <colour> is not a facet"},
		{"ids hut.ifc walls.ids", 1, "name the rules first"},
		{"ids gone.ids hut.ifc", 1, "cannot read the rules"},
		{"ids walls.ids", 2, "needs two files"},
		{"export hut.ifc -o a.csv --do ids~walls.ids --do choose-group~say --do isolate-findings", 0, "Isolated 2 elements"},
	} {
		if code, stdout, stderr := run(c.call, Hooks{}); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("%s exits with %d and says %q, want %d and %q", c.call, code, stdout+stderr, c.code, c.says)
		}
	}

	page, _ := os.ReadFile("r.html")
	for _, want := range []string{"Say &lt;so&gt;", "fail: 4 applicable, 2 passed, 2 failed", "Each must have the property IsExternal"} {
		viewtest.Equal(t, "the page's saying "+want, strings.Contains(string(page), want), true)
	}

	run("walls.ids hut.ifc --do top", Hooks{Window: func(l Launch) error {
		viewtest.Equal(t, "what the window gets", fmt.Sprint(len(l.Inputs), l.Commands), "1 [ids walls.ids top]")
		return nil
	}})
}
