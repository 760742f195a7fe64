//go:build linux

package app

import (
	"image"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"
)

func TestSectionIsCappedDraggedAndFlipped(t *testing.T) {
	s := openHut(t)
	s.click("Section", "Cut across Z")
	s.showsNo(yellow)
	s.showsAt(s.pixelOf(6.5, 0.5, 1.75), magenta)
	screen, a, b := s.screenshot(), s.pixelOf(6.2, 0.5, 1.75), s.pixelOf(6.8, 0.8, 1.75)
	if !alike(screen.RGBAAt(a.X, a.Y), screen.RGBAAt(b.X, b.Y)) {
		s.failf("the post is hollow: two of its inner faces show")
	}
	s.clickAt(s.pixelOf(6.5, 0, 2.9)) // where the post was
	s.hasSelected()

	s.drag(1, middle(s.sees("Section handle")), s.pixelOf(3.5, 1.5, 0.75).Sub(s.pixelOf(3.5, 1.5, 1.75)))
	if z := s.now().Sections[0].Point.Z; math.Abs(z-0.75) > 0.1 {
		s.failf("the handle was dragged to 0.75, but the plane is at %g", z)
	}
	if s.press("ctrl+z"); s.now().Sections[0].Point.Z != 1.75 {
		s.failf("undoing the drag left the plane at %g", s.now().Sections[0].Point.Z)
	}
	s.click("Flip")
	s.shows(yellow)
}

func TestSectionFromAFaceAndSectionBox(t *testing.T) {
	s := openHut(t)
	s.press("c")
	s.clickAt(s.pixelOf(7, 0.5, 1.5))
	if got := s.now().Sections; len(got) != 1 || got[0].Normal.X < 0.999 || math.Abs(got[0].Point.X-7) > 0.01 {
		s.failf("the sections are %v", got)
	}
	s.clickAt(s.pixelOf(1, 0, 1))
	s.press("b")
	s.press("Escape")
	s.shows(red)
	s.showsAnyBut(s.pixelOf(6.5, 0, 1), magenta)
	s.click("Remove all planes")
	s.shows(magenta)
}

func TestFloorPlanFillsItsWalls(t *testing.T) {
	s := openHut(t)
	s.click("Floor plan of Ground")
	s.showsNo(yellow)
	// The wall's cut is 4 m by 0.5 m, and is the only dark thing around it.
	camera, screen := s.now().Camera, s.screenshot()
	around := image.Rectangle{s.pixelOf(-0.2, 0.7, 0), s.pixelOf(4.2, -0.2, 0)}
	filled := countPixels(around, func(x, y int) bool { return screen.RGBAAt(x, y).G < 128 })
	if area := float64(filled) * math.Pow(camera.PixelSize(camera.Target), 2); math.Abs(area-2) > 0.2 || !camera.Orthographic {
		s.failf("the wall covers %g m², want 2", area)
	}
	s.click("Export the plan", "Drawing (.svg)…", "1:50", "Export…", "Save")
	if drawing, _ := os.ReadFile(s.path("hut Ground.svg")); !strings.Contains(string(drawing), "1:50") || !strings.Contains(string(drawing), "IfcWall") {
		s.failf("the drawing is %q", drawing)
	}
	s.click("Leave the floor plan")
	s.shows(yellow)
}

func TestMeasuringSnapsAndGivesKnownValues(t *testing.T) {
	s := openHut(t)
	clickOn := func(points ...[3]float64) {
		t.Helper()
		for _, p := range points {
			s.clickAt(s.pixelOf(p[0], p[1], p[2]).Add(image.Pt(2, -2)))
		}
	}
	s.press("m")
	for marker, p := range map[string]image.Point{"Corner": s.pixelOf(0, 0, 0), "Midpoint": s.pixelOf(2, 0, 0), "Edge": s.pixelOf(3, 0, 0), "Face": s.pixelOf(2, 0, 1)} {
		s.rest(p)
		s.sees(marker)
	}
	clickOn([3]float64{0, 0, 0}, [3]float64{4, 0, 3})
	s.sees("5.000 m", "x 4.000 m, y 0.000 m, z 3.000 m")
	s.click("Measure", "Angle")
	clickOn([3]float64{4, 0, 0}, [3]float64{0, 0, 0}, [3]float64{4, 0, 3})
	s.sees("36.87°")
	s.click("Measure", "Area")
	clickOn([3]float64{3, 0, 0.7})
	s.sees("12.00 m²")
	s.press("shift+m")
	s.seesNo("12.00 m²")
	s.click("Measure", "Between faces")
	clickOn([3]float64{4, 0.25, 0.5}, [3]float64{7, 0.5, 1})
	s.sees("3.000 m")
	s.click("Measure", "Point")
	clickOn([3]float64{7, 1, 0})
	s.sees("x 7.000 m, y 1.000 m, z 0.000 m")
	s.click("Measure", "Length")
	clickOn([3]float64{0, 0, 0}, [3]float64{4, 0, 0}, [3]float64{4, 0.5, 0})
	s.press("Escape")
	s.sees("4.500 m")
	s.do("units imperial")
	s.sees(`14' 9 3/16"`)
}

func TestMeasuringOnASectionLeavesOutTheDepth(t *testing.T) {
	s := newTestDesktop(t).launch(reportingRole, "hut.ifc", "--do", "occlusion off", "--do", "left", "--do", "section-x 2", "--do", "orthographic on")

	// The wall is cut at x = 2, and the post shows beside it, 4 m behind.
	s.press("m")
	s.clickAt(s.pixelOf(2, 0, 0))
	s.clickAt(s.pixelOf(6, 1, 0))
	s.sees("1.000 m", "x 0.000 m, y 1.000 m, z 0.000 m", "flat, without 4.000 m of depth")

	s.click("Z")
	s.clickAt(s.pixelOf(2, 0, 0))
	s.clickAt(s.pixelOf(2, 0.5, 1.5))
	s.sees("1.500 m", "along z only")
}

func TestSearchAnswersAsOneTypes(t *testing.T) {
	s := openHut(t)
	s.press("ctrl+f")
	s.typeText("pos")
	s.sees("1 found", "Post")
	s.shows(magenta) // the letters ran no commands
	s.click("Isolate the results")
	s.showsNo(red, yellow)
	s.click("Clear")
	s.press("ctrl+f")
	s.enter(`FireRating="REI 90"`)
	s.hasSelected("Red wall")
	s.press("ctrl+f")
	s.typeText(`class="IfcWall`)
	s.seesNo("1 found")
	s.sees("class=", `"IfcWall`)
}

func TestColourByHasALegendThatFilters(t *testing.T) {
	s := openHut(t)
	wall := s.pixelOf(3, 0, 0.5)
	s.click("Colour by", "Any property")
	s.enter("fire")
	s.sees("By FireRating", "REI 90", "No value")
	s.showsNo(red, magenta, yellow)
	s.click("Show REI 90")
	s.clickAt(wall)
	s.hasSelected()
	s.click("Original colours")
	s.shows(red)

	s.clickAt(wall)
	s.click("X-ray")
	s.showsNo(magenta, yellow)
	s.showsAt(wall, blue)
}

func TestTakeOffIsGroupedAndExported(t *testing.T) {
	s := openHut(t)
	s.click("Take-off", "Group by nothing")
	s.enter("storey")
	s.sees("Total", "19.500", "9.000") // 6 + 3 + 10.5, and the first two
	s.click("Columns")
	s.enter("firer")
	s.press("Escape")
	s.write("hut.csv", []byte("precious"))
	s.click("Export the take-off", "CSV for programs…", "Save")
	if kept, _ := os.ReadFile(s.path("hut.csv")); string(kept) != "precious" {
		s.failf("a file was replaced without a question")
	}
	s.click("Replace")
	if table, _ := os.ReadFile(s.path("hut.csv")); !strings.Contains(string(table), "Red wall,Ground,6,31,REI 90") {
		s.failf("the table is %q", table)
	}
}

func TestPictureIsExportedAtAnySize(t *testing.T) {
	s := openHut(t)
	s.choose("File", "Export", "Picture (.png)…")
	s.enter("300x200")
	s.enter("view")
	file, err := os.Open(s.path("view.png"))
	if err != nil {
		s.failf("%v", err)
	}
	defer file.Close()
	if size, err := png.DecodeConfig(file); err != nil || size.Width != 300 || size.Height != 200 {
		t.Errorf("the picture is %d by %d: %v", size.Width, size.Height, err)
	}
	s.shows(red)
}

func TestSeveralModelsAndReloading(t *testing.T) {
	s := openHut(t)
	annexe := func(colour string) {
		s.write("annexe.ifc", editedHut(t, "#9=IFCCARTESIANPOINT((0.,0.,0.))", "#9=IFCCARTESIANPOINT((0.,-1.,0.))", "($,1.,0.,0.)", colour))
	}
	annexe("($,0.,1.,0.)")
	s.press("ctrl+shift+o")
	s.enter("annexe.ifc")
	s.shows(green)
	s.click("Show annexe.ifc")
	s.showsNo(green)
	s.shows(red)
	s.click("Show annexe.ifc", "Show hut.ifc")
	s.showsNo(red)

	s.drag(1, middle(s.picture()), image.Pt(20, 0))
	before := s.now().Camera
	annexe("($,1.0,0.,0.)")
	s.sees("annexe.ifc has changed on disk")
	s.click("Reload")
	s.shows(red)
	if s.seesNo("Reload"); s.now().Camera != before {
		s.failf("reloading moved the camera")
	}
}

func TestWalking(t *testing.T) {
	s := openHut(t)
	s.press("2")
	s.click("Walk")
	start := s.now().Camera
	s.send("keydown w")
	s.await("half a metre's walk", func() bool { return s.now().Camera.Target.Y > start.Target.Y+0.5 })
	s.send("keyup w")
	s.settle()
	walked := s.now().Camera
	s.drag(1, middle(s.picture()), image.Pt(60, 0))
	if turned := s.now().Camera; math.Abs(walked.Eye().Z-1.65) > 1e-6 || turned.Eye().Dist(walked.Eye()) > 1e-6 || turned.Yaw > walked.Yaw-0.1 {
		s.failf("the walker was %+v, and after looking right is %+v", walked, turned)
	}
	if s.press("Escape"); s.now().Camera.Walking {
		s.failf("Escape did not end the walk")
	}
}

func TestWalkingGoesByThePlacesOfTheKeys(t *testing.T) {
	d := newTestDesktop(t)
	d.output("setxkbmap", "fr")
	s := d.launch(reportingRole, "hut.ifc", "--do", "occlusion off", "--do", "front", "--do", "walk")
	s.sees("Z Q S D to move, A E for down and up, Shift to run, Space to pass walls")
	s.settle()
	const placeOfW = 25 // X11's key code
	start := s.now().Camera
	s.send("keydown %d", placeOfW)
	s.await("half a metre's walk", func() bool { return s.now().Camera.Target.Y > start.Target.Y+0.5 })
}

func TestSavedViewIsRestoredInAnotherWindow(t *testing.T) {
	d := newTestDesktop(t)
	s := d.launch(reportingRole, "hut.ifc", "--do", "hide Deck", "--do", "back", "--do", "section-x 5")
	s.press("ctrl+s")
	s.enter("From behind")
	saved := s.now()
	s.send("key ctrl+q")
	s.await("the program to end", s.ended.Load)

	s = d.launch(reportingRole, "hut.ifc")
	s.shows(yellow)
	s.click("Views", "From behind")
	s.showsNo(yellow)
	if now := s.now(); now.Camera != saved.Camera || len(now.Sections) != 1 {
		s.failf("the camera is %+v, want %+v; the sections are %v", now.Camera, saved.Camera, now.Sections)
	}
	s.clickNear("From behind", "Delete")
	s.sees("From behind")
}

func TestPaletteAndHelpComeFromTheTable(t *testing.T) {
	s := openHut(t)
	s.do("floor pl")
	s.enter("gro")
	s.sees("Plan of Ground")
	s.do("undo")
	s.do("layer off Walls")
	s.shows(yellow)
	s.showsNo(red)
	s.do("colour-by class") // the help of that command has both words too
	s.sees("By class")
	s.press("F1")
	s.typeText("x-ray")
	s.sees("xray [on|off]", "Makes all but the selection see-through.")
	s.seesNo("open FILE")
}
