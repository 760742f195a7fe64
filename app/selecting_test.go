//go:build linux

package app

import (
	"image"
	"os"
	"strings"
	"testing"
)

func (s *session) rightClick(p image.Point) {
	s.t.Helper()
	s.send("mousemove %d %d click 3", p.X, p.Y)
	s.settle()
}

func TestFieldsAndValuesCompleteAsOneTypes(t *testing.T) {
	s := openHut(t)
	s.press("ctrl+f")
	s.typeText("firer")
	s.sees("Tab")
	s.press("Tab")
	s.click("REI 90")
	s.sees("1 found")

	// The caret is behind the value, so typing goes on.
	s.typeText(" or nam")
	s.press("Down")
	s.press("Return")
	s.enter("Post")
	s.hasSelected("Red wall", "Post")
}

func TestAPropertysMenuSelectsColoursAndAddsAColumn(t *testing.T) {
	s := openHut(t)
	s.clickAt(s.pixelOf(3, 0, 0.5))
	s.click("Properties")
	property := middle(s.sees("FireRating"))

	s.rightClick(property)
	s.click("Select all with this value")
	s.sees("Selected 1 element")

	s.rightClick(property)
	s.click("Colour by")
	s.sees("By FireRating")

	s.rightClick(property)
	s.click("Add as a column")
	s.sees("Total")
	s.do("export-csv hut.csv")
	s.await("the column in the file", func() bool {
		table, _ := os.ReadFile(s.path("hut.csv"))
		return strings.Contains(string(table), "REI 90")
	})
}
