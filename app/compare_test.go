//go:build linux

package app

import (
	"image"
	"os"
	"strings"
	"testing"
)

// revisedHut has another column in place of the post, and a wall with another fire rating.
func revisedHut(t *testing.T) []byte {
	t.Helper()
	return editedHut(t, "'0000000000000000000200',$,'Post'", "'0000000000000000000222',$,'Pillar'", "(6.5,0.5)", "(5.,-1.5)", "REI 90", "REI 60")
}

func TestTheSliderGoesBetweenOldAndNew(t *testing.T) {
	s := openHut(t)
	s.write("revised.ifc", revisedHut(t))
	s.drop("hut.ifc", "revised.ifc")
	s.do("compare")
	s.sees("Added", "Removed", "Pset_WallCommon.FireRating")
	s.shows(green, yellow)

	track := s.sees("Revision slider")
	s.drag(1, middle(track), image.Pt(-track.Dx()/2, 0))
	s.shows(red, yellow)
	s.showsNo(green)

	s.press("v")
	s.shows(green)
	s.showsNo(red)

	s.clickNear("Data changed", "Show only these")
	s.showsNo(green)
	s.do("show-changes")
	s.shows(green)

	s.do("ignore-field FireRating")
	s.sees("Ignored:")
	s.showsNo(yellow)

	s.click("Quantities")
	s.sees("No quantity has changed") // one column has replaced another

	s.do("save-project hut.lintel")
	s.sees("Wrote hut.lintel")
	s.do("close-report")
	s.seesNo("Revision slider")

	s.drop("hut.lintel")
	s.sees("Revision slider", "Ignored:")
	s.shows(green)
	s.showsNo(red, yellow)
}

func TestAFileThatChangesOnDiskCanShowWhatChanged(t *testing.T) {
	s := openHut(t)
	s.write("hut.ifc", revisedHut(t))
	s.click("Show what changed")
	s.sees("hut.ifc (before)", "Column removed", "Column added")
	s.shows(green, yellow)

	s.do("save-project hut.lintel")
	s.sees("Wrote hut.lintel")
	if text, _ := os.ReadFile(s.path("hut.lintel")); strings.Contains(string(text), "(before)") {
		s.failf("the project names a model that is on no disk: %s", text)
	}

	s.do("close-report")
	s.seesNo("hut.ifc (before)")
	s.shows(red, magenta)
}

func TestComparingOneModelAsksForItsEarlierRevisionAndFollowsAReload(t *testing.T) {
	s := openHut(t)
	s.write("earlier.ifc", revisedHut(t))
	s.choose("Tools", "Compare revisions")
	s.click("earlier.ifc", "Open")
	s.sees("Revision slider", "Column added")

	s.write("earlier.ifc", hut(t))
	s.do("reload")
	s.sees("No change in 4 elements*")
}
