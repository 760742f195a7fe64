package cli

import (
	"os"
	"strings"
	"testing"

	"lintel/model/bcf/bcftest"
	"lintel/model/clash/clashtest"
	"lintel/model/view/viewtest"
)

// The calls build on each other's files.
func TestTopicsOnTheCommandLine(t *testing.T) {
	inFolder(t)
	viewtest.Must(t, os.WriteFile("a.bcf", bcftest.Zip(bcftest.Full()...), 0o600))
	viewtest.Must(t, os.WriteFile("letter.bcf", []byte("Dear architect,"), 0o600))
	viewtest.Must(t, os.WriteFile("site.ifc", clashtest.Text("a", clashtest.Wall, clashtest.Duct, clashtest.Pipe), 0o600))

	const edit = "export hut.ifc -o a.csv --do open-bcf~a.bcf --do topic~" + bcftest.Topic
	for _, c := range []struct {
		call string
		code int
		says string // on either stream
	}{
		{"bcf a.bcf", 0, "  1  Duct & wall\n"},
		{"bcf a.bcf site.ifc", 0, "3 elements not found\n"},
		{"bcf a.bcf site.ifc --json", 0, "The topics name hut.ifc, which was not given."},
		{"bcf a.bcf -o b.bcf --bcf-version 3.0", 0, "is BCF 2.1"},
		{"bcf b.bcf -o c.bcf -o c.pdf -o c.xlsx -o c.html -o c.csv", 0, "is BCF 3.0"},
		{"bcf c.bcf", 0, "is BCF 2.1"},
		{"bcf a.bcf --bcf-version 2.0", 2, "it must be 2.1 or 3.0"},
		{"bcf gone.bcf", 1, "cannot open gone.bcf: no such file"},
		{"bcf hut.ifc", 1, "cannot open hut.ifc: it is not a zip"},

		{"clash site.ifc -o b.bcf --topics findings", 1, "b.bcf: 2 new topics."},
		{"clash site.ifc -o b.bcf --topics findings", 1, "b.bcf: 0 new topics, 2 unchanged."},
		{"bcf b.bcf", 0, "is BCF 3.0, with 3 topics"},
		{"check faulty.ifc -o d.bcf", 1, "There are no snapshots"},
		{"clash site.ifc -o letter.bcf", 1, "the file that is there cannot be merged"},

		{edit, 0, "lack 3 of the 3 elements that it names. The topic is about hut.ifc."},
		{edit + " --do comment~Moved --do set-topic~status~Mended --do open-bcf~b.bcf", 2, "there are unsaved topics"},
		{edit + " --do set-topic~due~soon", 2, `"soon" is not a date`},
		{edit + " --do topics-bcf~a.bcf", 2, "the topics' own file"},
		{edit + " --do set-topic~status~Mended --do mark~text~0.5,0.5~Here --do new-topic~Second --do save-bcf", 0, "Saved 2 topics in a.bcf"},
		{"bcf a.bcf", 0, "Mended, High, services@example.org, 1 comment, 2 viewpoints"},
		{edit + " --do import-bcf~b.bcf --do filter-topics~type~clash", 0, "Merged b.bcf: 2 new topics.\n3 topics\n"},
	} {
		if code, stdout, stderr := run(c.call, Hooks{}); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("%s gives %d and\n%s%s\nwant %d and %q", c.call, code, stdout, stderr, c.code, c.says)
		}
	}
}
