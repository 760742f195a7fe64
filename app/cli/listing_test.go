package cli

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/report"
	"lintel/model/schema"
	"lintel/model/step"
)

func TestATerminalGetsAScreenfulAndTheRestOnRequest(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, `#1=Wall{GlobalId='0123456789012345678901'; Name='North\X\1B'}`)
	finding := report.Finding{
		Severity: step.Error, Message: "it leans", Elements: report.ElementsOf(m, modeltest.Element(t, m, 1)), Place: report.Place{Record: 1, Line: 7},
	}

	r := &report.Report{Summary: "Much is wrong.", Notes: []string{"All was checked."}}
	for i := range 40 {
		r.Groups = append(r.Groups, report.Group{Name: fmt.Sprint("Rule", i), Description: "It may fall.", Findings: slices.Repeat([]report.Finding{finding}, 50)})
	}

	short := screenful(r, true, "--all")
	for _, want := range []string{"Rule0: 50 errors\n    It may fall.\n", "(IfcWall 'North", "0123456789012345678901)", "and 24 more", "All was checked.", "--all lists the rest"} {
		if !strings.Contains(short, want) {
			t.Errorf("%q is not in\n%s", want, short)
		}
	}
	if lines := strings.Count(short, "\n"); lines > 45 || strings.Contains(short, "\x1b") {
		t.Errorf("the screenful has %d lines, or a control character", lines)
	}

	if count := strings.Count(fullListing(r), "it leans"); count != r.Count() {
		t.Errorf("the full listing has %d of %d findings", count, r.Count())
	}
}

func TestAPipeGetsEveryFinding(t *testing.T) {
	inFolder(t)
	_, piped, _ := run("check faulty.ifc", Hooks{})
	if _, all, _ := run("check faulty.ifc --all", Hooks{}); piped != all || !strings.Contains(piped, "[Form.DanglingReference]") {
		t.Errorf("a pipe gets\n%s\nand --all gives\n%s", piped, all)
	}
}
