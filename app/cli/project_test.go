package cli

import (
	"os"
	"strings"
	"testing"

	"lintel/model/view/viewtest"
)

func TestEverySubcommandTakesAProject(t *testing.T) {
	inFolder(t)
	viewtest.Must(t, os.WriteFile("shed.ifc", viewtest.Hut{}.Text(), 0o600))

	expect := func(call string, code int, part string) {
		t.Helper()
		got, stdout, stderr := run(call, Hooks{})
		if got != code || !strings.Contains(stdout+stderr, part) {
			t.Errorf("%s gave %d and %q, want %d and %q", call, got, stdout+stderr, code, part)
		}
	}

	expect("export hut.ifc shed.ifc -o a.json --do move-model~0,9,0~45~shed --do isolate~name=West --do save-view~West "+
		"--do save-template~Mine --do save-project~site", 0, "Wrote site.lintel")
	viewtest.Must(t, os.RemoveAll("config"))

	expect("export site.lintel -o a.json --do hide~name=West", 0, "2 elements")
	expect("export site.lintel -o a.json --do show-all --do restore-view~West", 0, "")
	expect("export site.lintel -o a.json --do delete-view~West --do restore-view~West", 2, "West")
	expect("export site.lintel -o a.json --do take-off-template~Mine", 0, "")
	expect("export site.lintel -o a.json --do delete-template~Mine --do take-off-template~Mine", 2, "there is no template")
	expect("export site.lintel -o a.json --do plan~Grou", 0, "")
	expect("export site.lintel -o a.json --do save-project~site", 2, "site.lintel exists")
	expect("export site.lintel site.lintel -o a.json", 1, "only one project")
	expect("info site.lintel", 0, "shed.ifc")
	expect("info site.lintel --json", 0, "[\n")
	expect("check site.lintel --json", 1, `"file": "shed.ifc"`)
	expect("info none.lintel", 1, "cannot open none.lintel: there is no such file")

	viewtest.Must(t, os.Rename("shed.ifc", "barn.ifc"))
	expect("info site.lintel", 1, "site.lintel needs shed.ifc")
	expect("export site.lintel -o a.json", 1, "site.lintel needs shed.ifc")
	expect("export site.lintel -o a.json --do drop-missing --do hide~name=West", 0, "1 element")
	expect("export site.lintel -o a.json --do find-model~barn.ifc --do hide~name=West", 0, "2 elements")
}
