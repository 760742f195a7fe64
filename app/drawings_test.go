//go:build linux

package app

import (
	"bytes"
	"image"
	"math"
	"os"
	"testing"
)

func TestTheSectionsCardPlacesFacesAndExports(t *testing.T) {
	s := openHut(t)
	s.do("section-y")

	position := s.sees("Face Section A")
	s.clickAt(middle(position).Sub(image.Pt(3*position.Dx(), 0)))
	s.press("ctrl+a")
	s.enter("250 mm")
	if y := s.now().Sections[0].Point.Y; math.Abs(y-0.25) > 1e-9 {
		s.failf("the plane is at %g, want 0.25", y)
	}

	s.click("Face Section A")
	if camera := s.now().Camera; !camera.Orthographic || camera.Forward().Y < 0.999999 {
		s.failf("the camera is %+v", camera)
	}

	s.click("Export Section A")
	s.click("Drawing sheet (.pdf)…", "1:50", "A3")
	s.click("Export…", "Save")
	s.await("the sheet", func() bool {
		sheet, _ := os.ReadFile(s.path("hut Section A.pdf"))
		return bytes.Contains(sheet, []byte("/MediaBox [0 0 1190.55 841.89]"))
	})
}

func TestThePlansCardExportsEveryStorey(t *testing.T) {
	s := openHut(t)
	s.click("Floor plan of Ground", "Export the plan")
	s.click("Plans of all storeys (.pdf)…", "Export…", "Save")
	s.await("a page for each storey", func() bool {
		sheets, _ := os.ReadFile(s.path("hut plans.pdf"))
		return bytes.Count(sheets, []byte("/Type /Page\n")) == 2
	})
}
