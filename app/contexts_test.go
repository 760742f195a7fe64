//go:build linux

package app

import (
	"os"
	"strings"
	"testing"
)

// withSymbol makes the hut's post a table, whose plan symbol is a green square.
func withSymbol(t *testing.T) []byte {
	t.Helper()
	return editedHut(t, "IFCCOLUMN", "IFCFURNITURE", "#201=IFCPRODUCTDEFINITIONSHAPE($,$,(#202));", `
		#201=IFCPRODUCTDEFINITIONSHAPE($,$,(#202,#701));
		#700=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Plan','Plan',*,*,*,*,#6,0.01,.PLAN_VIEW.,$);
		#701=IFCSHAPEREPRESENTATION(#700,'Plan','FillArea',(#702));
		#702=IFCANNOTATIONFILLAREA(#703,$);#703=IFCPOLYLINE((#704,#705,#706,#707,#704));
		#704=IFCCARTESIANPOINT((6.2,0.2));#705=IFCCARTESIANPOINT((6.8,0.2));
		#706=IFCCARTESIANPOINT((6.8,0.8));#707=IFCCARTESIANPOINT((6.2,0.8));
		#708=IFCSTYLEDITEM(#702,(#709),$);#709=IFCFILLAREASTYLE($,(#613),$);`)
}

func TestAContextIsSwitchedInAPlan(t *testing.T) {
	d := newTestDesktop(t)
	d.write("table.ifc", withSymbol(t))
	s := d.launch(reportingRole, "table.ifc", "--do", "occlusion off")
	s.click("Floor plan of Ground", "Contexts")

	drawsBody := func() bool {
		screen, rim, floor := s.screenshot(), s.pixelOf(6.1, 0.5, 0), s.pixelOf(5, 0.5, 0)
		return !alike(screen.RGBAAt(rim.X, rim.Y), screen.RGBAAt(floor.X, floor.Y))
	}
	exportsSymbol := func() bool {
		os.Remove(s.path("plan.svg"))
		s.do("export-svg plan.svg")

		var drawing []byte
		s.await("the drawing", func() bool {
			drawing, _ = os.ReadFile(s.path("plan.svg"))
			return len(drawing) > 0
		})
		return strings.Contains(strings.ToLower(string(drawing)), "#00ff00")
	}

	s.shows(green)
	s.await("the body to give way", func() bool { return !drawsBody() })
	if !exportsSymbol() {
		s.failf("the drawing lacks the symbol")
	}

	s.click("Plan")
	s.showsNo(green)
	s.await("the body", drawsBody)
	if exportsSymbol() {
		s.failf("the drawing has the symbol, which is off")
	}

	s.click("Plan")
	s.shows(green)
	s.click("Leave the floor plan")
	s.showsNo(green)
	s.shows(magenta)
}

func TestAnEmptyPictureSaysWhy(t *testing.T) {
	s := openHut(t)
	for _, c := range [][2]string{
		{"context off *", "Switch them on"}, {"layer off *", ""}, {"hide name=Post", "Switch all layers on"},
		{"section-z -5", "Remove the sections"}, {"camera 0,-50,0 0,-99,0", "Bring it into view"},
	} {
		s.do(c[0])
		if c[1] == "" {
			s.seesNo("Nothing to draw")
			continue
		}

		s.sees("Nothing to draw")
		s.click(c[1])
		s.shows(red)
		s.seesNo("Nothing to draw")
	}
}
