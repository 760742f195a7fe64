//go:build linux

package app

import (
	"image"
	"math"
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
	s.sees("Model", "hut.ifc", "Storey", "Bottom level", "Top level")
	s.seesNo("ObjectPlacement") // the raw attributes are folded

	s.click("Properties")
	property := middle(s.sees("FireRating"))

	s.rightClick(property)
	s.click("Select all with this value")
	s.sees("Selected 1 element")

	s.rightClick(property)
	s.click("Colour by this")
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

// dragWith drags with the left button while keys such as "ctrl" are held, and looks at the screen before letting go.
func (s *session) dragWith(keys string, from, to image.Point, meanwhile string) {
	s.t.Helper()
	s.rest(from)
	s.send("keydown %s mousedown 1 mousemove %d %d", keys, to.X, to.Y)
	s.sees(meanwhile)
	s.send("mouseup 1")
	s.settle()
	s.send("keyup %s", keys)
	s.settle()
}

func TestABoxSelectsWhatIsInsideOrTouched(t *testing.T) {
	s := openHut(t)
	s.do("orthographic on")
	s.press("2")
	camera := s.now().Camera

	s.dragWith("ctrl", s.pixelOf(-0.2, 0, 3.2), s.pixelOf(6.5, 0, -0.2), "Inside")
	s.hasSelected("Red wall")
	s.dragWith("ctrl", s.pixelOf(6.5, 0, 2), s.pixelOf(5, 0, 1), "Touching")
	s.hasSelected("Post")
	s.dragWith("ctrl+shift", s.pixelOf(5, 0, 2), s.pixelOf(3, 0, 1), "Touching")
	s.hasSelected("Post", "Red wall")

	s.sees("2 elements", "Column × 1,  Wall × 1", "varies", "Stated for only some")
	if s.now().Camera != camera {
		s.failf("drawing a box moved the camera")
	}

	s.press("Delete")
	s.showsNo(red, magenta)
	s.hasSelected()
	s.press("Right")
	if turn := s.now().Camera.Yaw - camera.Yaw; turn < 0.08 {
		s.failf("the arrow key turned the camera by %g", turn)
	}
}

func TestATraceFollowsThePorts(t *testing.T) {
	d := newTestDesktop(t)
	d.write("hut.ifc", editedHut(t, "#9=IFCCARTESIANPOINT", `#900=IFCPUMP('pump',$,'Pump',$,$,$,$,$,$);
		#901=IFCDISTRIBUTIONPORT('1',$,$,$,$,$,$,.SOURCE.,$,$); #902=IFCDISTRIBUTIONPORT('2',$,$,$,$,$,$,.SINK.,$,$);
		#903=IFCDISTRIBUTIONPORT('3',$,$,$,$,$,$,.SOURCE.,$,$); #904=IFCDISTRIBUTIONPORT('4',$,$,$,$,$,$,.SINK.,$,$);
		#905=IFCRELNESTS('5',$,$,$,#900,(#901)); #906=IFCRELNESTS('6',$,$,$,#100,(#902,#903)); #907=IFCRELNESTS('7',$,$,$,#200,(#904));
		#908=IFCRELCONNECTSPORTS('8',$,$,$,#901,#902,$); #909=IFCRELCONNECTSPORTS('9',$,$,$,#904,#903,$);
		#9=IFCCARTESIANPOINT`))
	s := d.launch(reportingRole, "hut.ifc", "--do", "occlusion off")

	s.rightClick(s.pixelOf(3, 0, 0.5))
	s.sees("Connections", "Upstream", "Pump", "Downstream")
	s.click("Trace", "downstream")
	s.sees("Traced 1 element downstream")
	s.hasSelected("Post", "Red wall")
	s.showsAt(s.pixelOf(6.5, 0, 1), blue)

	s.do("trace upstream name=Post")
	s.hasSelected("Red wall", "Pump", "Post")
}

func TestAModelsRowIsIsolatedAndFramed(t *testing.T) {
	d := newTestDesktop(t)
	d.write("annexe.ifc", editedHut(t, "#9=IFCCARTESIANPOINT((0.,0.,0.))", "#9=IFCCARTESIANPOINT((20.,0.,0.))", "($,1.,0.,0.)", "($,0.,1.,0.)"))
	s := d.launch(reportingRole, "hut.ifc", "annexe.ifc", "--do", "occlusion off")

	s.rightClick(middle(s.sees("Show annexe.ifc")).Add(image.Pt(60, 0)))
	s.choose("Isolate")
	s.press("shift+f")
	s.press("Escape")
	s.shows(green)
	if x := s.now().Camera.Target.X; x < 20 {
		s.failf("the camera looks at x = %g", x)
	}

	s.press("f")
	s.showsNo(red)
	s.click("Show hut.ifc")
	s.press("f")
	s.shows(red)
}

func TestSeeThroughElementsKeepAHintOfTheirColour(t *testing.T) {
	s := openHut(t)
	wall := s.pixelOf(1, 0, 1)
	solid := s.screenshot().RGBAAt(wall.X, wall.Y)

	s.clickAt(wall)
	s.press("t")
	s.hasSelected()
	s.await("a pale red", func() bool {
		c := s.screenshot().RGBAAt(wall.X, wall.Y)
		return int(c.G) > int(solid.G)+100 && int(c.R) > int(c.G)+40
	})

	s.press("shift+t")
	s.await("the wall's own red", func() bool { return s.screenshot().RGBAAt(wall.X, wall.Y) == solid })
}

func TestWallsStopTheWalkerUnlessSpaceIsHeld(t *testing.T) {
	s := newTestDesktop(t).launch(reportingRole, "hut.ifc", "--do", "occlusion off", "--do", "walk", "--do", "camera 2,-0.6,1.65 2,4.4,1.65")
	y := func() float64 {
		camera := s.now().Camera
		return camera.Eye().Y
	}

	s.rest(middle(s.picture()))
	s.send("click --repeat 3 4")
	s.settle()
	if math.Abs(y()+0.25) > 1e-3 {
		s.failf("three notches of the wheel led to y = %g, and the wall is at 0", y())
	}

	s.send("keydown space keydown w")
	s.await("the far side of the wall", func() bool { return y() > 0.5 })
	s.send("keyup w keyup space")
}

func TestAnAnalysisModelAndAnAlignmentGetSymbols(t *testing.T) {
	d := newTestDesktop(t)
	d.write("hut.ifc", editedHut(t, "'IFC4'", "'IFC4X3'", "#9=IFCCARTESIANPOINT", `#900=IFCCARTESIANPOINT((2.,-2.,0.)); #901=IFCVERTEXPOINT(#900);
		#902=IFCTOPOLOGYREPRESENTATION($,'Reference','Vertex',(#901)); #903=IFCPRODUCTDEFINITIONSHAPE($,$,(#902));
		#904=IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(.T.),IFCBOOLEAN(.T.),IFCBOOLEAN(.T.),$,$,$);
		#905=IFCSTRUCTURALPOINTCONNECTION('node',$,'Node',$,$,$,#903,#904,$);
		#910=IFCCARTESIANPOINT((0.,-4.,0.)); #911=IFCCARTESIANPOINT((7.5,-4.,0.)); #912=IFCPOLYLINE((#910,#911));
		#913=IFCSHAPEREPRESENTATION($,'Axis','Curve3D',(#912)); #914=IFCPRODUCTDEFINITIONSHAPE($,$,(#913));
		#915=IFCALIGNMENT('road',$,'Road',$,$,$,#914,$);
		#9=IFCCARTESIANPOINT`))
	s := d.launch(reportingRole, "hut.ifc", "--do", "occlusion off", "--do", "top", "--do", "zoom 0.7")
	s.sees("0+005", "0+007.5")
	s.seesNo("Pinned") // the hut is in the way

	s.press("x")
	s.sees("Pinned")
	s.press("x")
	s.do("supports on")
	s.sees("Pinned")

	s.do("stations off")
	s.seesNo("0+005")
	s.do("hide name=Node")
	s.seesNo("Pinned")
}
