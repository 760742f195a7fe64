//go:build linux

package app

import (
	"os"
	"strings"
	"testing"

	"lintel/model/clash/clashtest"
)

func TestSteppingThroughClashesShowsThreeColoursAndDecisionsOutlastNewIds(t *testing.T) {
	s := openHut(t)
	s.write("walls.ifc", clashtest.Text("a", clashtest.Wall))
	s.write("pipes.ifc", clashtest.Text("b", clashtest.Duct, clashtest.Pipe))
	s.do("open walls.ifc")
	s.sees("walls.ifc")
	s.do("add pipes.ifc")
	s.sees("pipes.ifc")

	s.do("clash")
	s.sees("2  pipes.ifc", "Classes to list")
	s.showsNo(red, yellow)

	s.press("n")
	s.sees("1 of 2: hard clash, 200 mm deep*")
	s.hasSelected("Duct", "Wall")
	s.shows(red, yellow, blue)

	s.do("section-z 1.2") // the pair's stand-ins are cut like any solid
	s.shows(red, yellow, blue)
	s.do("undo")

	s.press("n")
	s.hasSelected("Pipe", "Wall")
	s.click("Approved")
	s.click("Note")
	s.typeText("sleeve ordered")
	s.click("Findings")
	s.sees("Hard clash, 100 mm deep, 2000 cm³ · approved: sleeve ordered")

	s.do("select name=Wall")
	s.showsNo(red, yellow)

	s.write("pipes.ifc", clashtest.Text("c", clashtest.Pipe, clashtest.Duct))
	s.do("reload")
	s.sees("2 clashes among 3 elements: 2 hard. Approved: 1.")

	s.do("save-project site.lintel")
	s.sees("Wrote site.lintel")
	if text, _ := os.ReadFile(s.path("site.lintel")); !strings.Contains(string(text), "sleeve ordered") {
		s.failf("the project lacks the note: %s", text)
	}
}
