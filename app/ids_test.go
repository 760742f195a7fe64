//go:build linux

package app

import (
	"os"
	"strings"
	"testing"
)

func TestADroppedIDSColoursTheModelFollowsAReloadAndStaysInTheProject(t *testing.T) {
	rules, err := os.ReadFile("../testdata/fire.ids")
	if err != nil {
		t.Fatal(err)
	}

	s := openHut(t)
	s.write("fire.ids", rules)
	s.write("wrong.ids", []byte("<ids>\n<info></ids>"))
	s.shows(red, yellow)

	s.drop("wrong.ids")
	s.sees("Cannot use wrong.ids as IDS: line 2*")

	s.drop("fire.ids")
	s.sees("1 applicable, 1 passed, 0 failed", "1 applicable, 0 passed, 1 failed")
	s.shows(green, red) // the red wall passes, and the yellow post fails
	s.showsNo(yellow)

	s.click("Walls resist fire")
	s.sees("Each must have the property FireRating*")
	s.showsNo(red)

	s.click("Walls resist fire") // back to all
	s.shows(red)

	s.click(`Its Name is "Post", but must be "Column"`)
	s.hasSelected("Post")
	s.sees("Columns are called so")

	s.write("hut.ifc", editedHut(t, "'Post'", "'Column'"))
	s.do("reload")
	s.sees("0 of 2 failed")
	s.seesNo("1 applicable, 0 passed, 1 failed")
	s.showsNo(red)

	s.do("save-project hut.lintel")
	s.sees("Wrote hut.lintel")
	if text, _ := os.ReadFile(s.path("hut.lintel")); !strings.Contains(string(text), `"fire.ids"`) {
		s.failf("the project lacks the rules' relative path: %s", text)
	}

	s.do("close-report")
	s.sees("Not checked yet")
	s.drop("hut.lintel")
	s.sees("0 of 2 failed")
}
