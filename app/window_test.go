//go:build linux

package app

import (
	"bytes"
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/settings"
)

func near(a, b image.Point) bool { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) <= 3 }

func TestOpenFromTheWelcomeScreen(t *testing.T) {
	d := newTestDesktop(t)
	s := d.launch(reportingRole)
	s.click("Open a model…", "hut.ifc", "Open")
	s.shows(red, magenta, yellow)
	s.showsNo(green)
	if title := s.output("xdotool", "search", "--class", "lintel", "getwindowname"); !strings.Contains(title, "hut.ifc") {
		t.Errorf("the title is %q", title)
	}
	s.press("ctrl+w")
	s.click("Try the sample")
	s.sees("Sample house.ifc", "Ground floor")
	s.choose("File", "Open recent", "hut.ifc")
	s.shows(red)
	if after, _ := os.ReadFile(d.path("hut.ifc")); !bytes.Equal(after, hut(t)) {
		t.Error("the model's file has changed")
	}
}

func TestAFileThatCannotBeOpenedGetsASentence(t *testing.T) {
	d := newTestDesktop(t)
	d.write("page.ifc", []byte("<!DOCTYPE html><html></html>"))
	s := d.launch(reportingRole, "page.ifc", "gone.ifc")
	s.sees("Cannot open page.ifc: *", "Cannot open gone.ifc: *", "Try the sample")
}

func TestOrbitPanAndZoomHoldThePointUnderThePointer(t *testing.T) {
	s := openHut(t)
	grabbed, before, redBefore := s.pixelOf(1, 0, 1), s.now().Camera, s.count(red)
	s.drag(1, grabbed, image.Pt(80, 20))
	if after := s.now().Camera; after.Yaw > before.Yaw-0.3 || !near(s.pixelOf(1, 0, 1), grabbed) || s.count(red) == redBefore {
		s.failf("the orbit took the yaw from %g to %g, and the point from %v to %v", before.Yaw, after.Yaw, grabbed, s.pixelOf(1, 0, 1))
	}
	s.hasSelected()
	for _, button := range []int{2, 3} {
		s.drag(button, grabbed, image.Pt(30, -20))
		if grabbed = grabbed.Add(image.Pt(30, -20)); !near(s.pixelOf(1, 0, 1), grabbed) {
			s.failf("button %d panned the point to %v, want %v", button, s.pixelOf(1, 0, 1), grabbed)
		}
	}
	redBefore = s.count(red)
	s.rest(grabbed)
	s.send("click --repeat 2 --delay 1 4")
	if s.settle(); !near(s.pixelOf(1, 0, 1), grabbed) || s.count(red) < redBefore*3/2 {
		s.failf("zooming took the point to %v, and the wall from %d to %d pixels", s.pixelOf(1, 0, 1), redBefore, s.count(red))
	}
}

func TestStandardViewsAndTheViewCube(t *testing.T) {
	s := openHut(t)
	looks := func(along geom.Vec3) {
		t.Helper()
		if camera := s.now().Camera; camera.Forward().Dist(along.Unit()) > 1e-9 {
			s.failf("the camera looks along %v, want %v", camera.Forward(), along)
		}
	}
	s.click("TOP")
	looks(geom.V3(0, 0, -1))
	s.shows(yellow)
	s.showsNo(red, magenta)
	if north, top := middle(s.sees("N")), middle(s.sees("TOP")); north.X < top.X+40 || math.Abs(float64(north.Y-top.Y)) > 3 {
		s.failf("true north is +x, but its sign is at %v and the cube at %v", north, top)
	}
	s.clickAt(middle(s.sees("TOP")).Add(image.Pt(22, 22)))
	looks(geom.V3(-1, 1, -1))
	s.click("Standard views", "Front")
	looks(geom.V3(0, 1, 0))
	if s.press("o"); !near(s.pixelOf(0, 0, 3), s.pixelOf(0, 3, 3)) {
		s.failf("the projection is not parallel")
	}
}

func TestPickingAndTheTreeFollowEachOther(t *testing.T) {
	s := openHut(t)
	s.seesNo("Red wall")
	wall, post := s.pixelOf(2, 0, 1.5), s.pixelOf(6.5, 0, 1.5)
	s.clickAt(wall)
	s.hasSelected("Red wall")
	s.showsAt(wall, blue)
	s.sees("Show Red wall")

	s.click("Post")
	s.hasSelected("Post")
	s.showsAt(post, blue)
	s.showsAt(wall, red)
	s.press("Down")
	s.hasSelected("Red wall")

	s.send("keydown shift mousemove %d %d click 1 keyup shift", post.X, post.Y)
	s.settle()
	s.hasSelected("Red wall", "Post")
	s.click("Isolate")
	s.press("Escape")
	s.hasSelected()
	s.shows(red, magenta)
	s.showsNo(yellow)
	s.clickAt(wall)
	s.press("h")
	s.showsNo(red)
	s.press("shift+h")
	s.shows(red, yellow)
	s.press("ctrl+z")
	s.showsNo(red, yellow)
}

func TestASelectedRoomShowsThoughSpacesAreOff(t *testing.T) {
	s := openHut(t)
	before := s.count(blue)
	s.do("select Room")
	s.hasSelected("Room")
	s.await("the room's outline", func() bool { return s.count(blue) > before+500 })
	s.clickAt(s.pixelOf(2, 0, 1.5)) // it is in nothing's way
	s.hasSelected("Red wall")
}

func TestSwitchingAStoreyALayerAndAContext(t *testing.T) {
	s := openHut(t)
	s.click("Show Loft")
	s.showsNo(yellow)
	s.shows(red, magenta)
	s.click("Show Loft")
	s.shows(yellow)

	s.click("Show Walls")
	s.showsNo(red)
	s.shows(magenta, yellow)
	s.sees("Blocked")
	s.clickAt(s.pixelOf(3, 2.5, 3.5)) // on the blocked layer
	s.hasSelected()

	s.click("Contexts", "Show Clearance")
	s.shows(green)
	s.sees("Graph view · 1:50", "3D · precision 1e-05")
	s.click("Show Body")
	s.showsNo(magenta, yellow)
	before, boundary := s.screenshot(), s.pixelOf(5.5, 3, 1.5)
	s.click("Show Space boundaries")
	s.await("the boundary", func() bool {
		return !alike(before.RGBAAt(boundary.X, boundary.Y), s.screenshot().RGBAAt(boundary.X, boundary.Y))
	})
}

func TestTreesOfClassesAndGroups(t *testing.T) {
	s := openHut(t)
	s.click("Classes", "Show Column")
	s.showsNo(magenta)
	s.click("Groups", "Frame")
	s.hasSelected("Post", "Deck")
	s.sees("IfcSystem  ·  #500")
}

func TestInspectorShowsCopiesAndLinks(t *testing.T) {
	s := openHut(t)
	s.clickAt(s.pixelOf(2, 0, 1.5))
	s.click("Quantities")
	s.sees("6.000 m³", "31.00 m²", "NetVolume", "5.9 m³")
	s.click("Properties")
	s.clickNear("REI 90", "Copy the value")
	if copied := s.output("xclip", "-out", "-selection", "clipboard"); copied != "REI 90" {
		t.Errorf("the clipboard has %q", copied)
	}
	s.click("Links", "Room")
	s.hasSelected("Room")
	s.click("Back")
	s.hasSelected("Red wall")

	s.clickAt(s.pixelOf(6.5, 0, 1.5))
	s.click("Highlight Plinth")
	s.showsAt(s.pixelOf(6.5, 0, 0.5), blue)
	s.showsAnyBut(s.pixelOf(6.5, 0, 2), blue)
}

func TestProblemsAndFindingsSelectTheirElements(t *testing.T) {
	d := newTestDesktop(t)

	// With these edits the hut keeps to buildingSMART's agreements.
	agreeing := []string{
		"'Qto_WallBaseQuantities',$,$", "'Qto_WallBaseQuantities',$,'BaseQuantities'",
		"#12=", "#13=IFCPROJECTEDCRS('EPSG:27700',$,$,$,$,$,$);#14=IFCMAPCONVERSION(#6,#13,0.,0.,0.,$,$,$);#12=",
	}

	d.write("hut.ifc", editedHut(t, append(agreeing, "#203=IFCEXTRUDEDAREASOLID(#204", "#203=IFCEXTRUDEDAREASOLID(#999",
		"'0000000000000000000300'", "'0000000000000000000100'")...))
	s := d.launch(reportingRole, "hut.ifc")
	s.shows(red, yellow)
	s.click("1 problem", "#203  ·  line 56  ·  Post")
	s.hasSelected("Post")

	s.click("Check against the standard", "Previous finding") // round to the last
	s.sees("3 findings", "IfcPresentationLayerWithStyle: *")
	s.press("shift+n")
	s.sees("IfcSlab: *")
	s.hasSelected("Deck")
	s.showsNo(red) // the rest is faded

	camera := s.now().Camera
	s.press("Up")
	s.hasSelected("Post")
	s.press("n")
	s.hasSelected("Deck")
	if s.now().Camera != camera {
		s.failf("stepping back to a finding frames it with %v, and not with %v", s.now().Camera, camera)
	}

	s.click("Filter")
	s.typeText("ifcslab")
	s.sees("1 of 3 findings")

	s.do("report-html report.html")
	if page, _ := os.ReadFile(s.path("report.html")); strings.Count(string(page), "data:image/jpeg") != 2 {
		s.failf("the report is %.300s", page)
	}

	s.write("hut.ifc", editedHut(t, agreeing...))
	s.do("reload")
	s.sees("0 of 1 finding") // the check has run again, and has kept the filter
}

func TestAMissingPropertyIsListedOnceItsElementIsInspected(t *testing.T) {
	d := newTestDesktop(t)
	d.write("hut.ifc", editedHut(t, "'Pset_WallCommon',$,(#120)", "'Pset_WallCommon',$,(#120,#999)"))
	s := d.launch(reportingRole, "hut.ifc", "--do", "select #100")
	s.click("1 problem")
	s.sees("IfcPropertySet: HasProperties refers to #999*")
}

func TestNamesStayText(t *testing.T) {
	d := newTestDesktop(t)
	d.write("hut.ifc", editedHut(t, "'Ground'", `'100%s%n ##a\X\1B\X\00z'`, "'Loft'", "'1階'", "'Building'", "'1层'", "'Hut'", "'1Ж'", "'Walls'", "'1Ω'", "'Decks'", `'1\X4\0010FFFD\X0\'`))
	s := d.launch(reportingRole, "hut.ifc")
	s.sees(`100%s%n ##a\x1b\x00z`)
	if !strings.Contains(s.output("fc-list", ":lang=ja"), "/") {
		t.Skip("no Japanese font is installed; make test installs one")
	}
	screen, missing := s.screenshot(), s.sees("1\U0010FFFD")
	for _, name := range []string{"1階", "1层", "1Ж", "1Ω"} {
		place := s.sees(name)
		unlike := countPixels(place, func(x, y int) bool {
			return !alike(screen.RGBAAt(x, y), screen.RGBAAt(x-place.Min.X+missing.Min.X, y-place.Min.Y+missing.Min.Y))
		})
		if unlike < 20 {
			s.failf("%s looks like a character that no font has", name)
		}
	}
}

func TestSettingsOutlastTheWindow(t *testing.T) {
	d := newTestDesktop(t)
	s := d.launch(reportingRole, "hut.ifc", "--do", "take-off-panel", "--do", "units imperial", "--quality", "coarse")
	s.click("Dark theme")
	s.choose("Window", "Inspector")
	s.send("key ctrl+q")
	s.await("the program to end", s.ended.Load)

	s = d.launch(reportingRole)
	if c := s.screenshot().RGBAAt(600, 4); c.G > 64 {
		s.failf("the top bar is %v in the dark theme", c)
	}
	s.click("hut.ifc")
	s.sees("Layers")
	s.seesNo("Inspector")
	s.seesNo("Columns")
	if stored := (&settings.Store{Folder: d.path("config")}).Load(); stored.Imperial || stored.Quality != "normal" {
		t.Errorf("what the command line asked for has been stored: %+v", stored)
	}
}

func TestDenseScreensGetLargerControls(t *testing.T) {
	t.Parallel()
	d := newDesktop(t, image.Pt(1600, 1000))
	d.write("hut.ifc", hut(t))
	d.output("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192\n")
	s := d.launch(reportingRole, "hut.ifc", "--do", "occlusion off")
	if height := s.sees("File").Dy(); height != 30 {
		s.failf("the menu's text is %d pixels high", height)
	}
	s.clickAt(s.pixelOf(2, 0, 1.5))
	s.hasSelected("Red wall")
}
