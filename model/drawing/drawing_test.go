package drawing

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"lintel/geom"
	"lintel/model/rooms"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

var cottage = viewtest.Cottage{Hut: viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}, Operation: "SINGLE_SWING_LEFT"}

func drawn(h viewtest.Fixture) *Drawing {
	h.T.Helper()
	viewtest.Must(h.T, h.Complete(h.T.Context()))
	d, err := Of(h.T.Context(), h.View)
	viewtest.Must(h.T, err)
	return d
}

// sectioned returns the cottage cut at y = 1.2 and seen from the south.
func sectioned(t *testing.T) viewtest.Fixture {
	t.Helper()
	h := viewtest.Fixture{View: viewtest.OpenText(t, cottage.Text()), T: t}
	viewtest.Must(t, h.AddSection(view.Section{Point: viewtest.OnMap.Add(geom.V3(0, 1.2, 0)), Normal: geom.V3(0, -1, 0)}))
	return h
}

// figures returns those of a group that belong to a named element, or all for "".
func figures(groups []Group, group, name string) (found []Figure) {
	for _, g := range groups {
		for _, f := range g.Figures {
			if g.Name == group && (name == "" || viewtest.Names(f.Ref) == name) {
				found = append(found, f)
			}
		}
	}
	return found
}

func textsOf(groups []Group, group string) (texts []Text) {
	for _, f := range figures(groups, group, "") {
		texts = append(texts, f.Texts...)
	}
	return texts
}

func words(groups []Group, group string) string {
	var all []string
	for _, text := range textsOf(groups, group) {
		all = append(all, text.Text)
	}
	return strings.Join(all, "|")
}

func TestAPlanKeepsTheConventions(t *testing.T) {
	d := drawn(cottage.Plan(t, "Ground"))
	viewtest.Equal(t, "a wall's fill", figures(d.Groups, "cut", "North")[0].Fill, solid(structureTone))
	viewtest.Equal(t, "the wardrobe's fill", figures(d.Groups, "cut", "Wardrobe")[0].Fill, Fill{})
	viewtest.Equal(t, "the window's fill", figures(d.Groups, "cut", "Window")[0].Fill, Fill{})
	viewtest.Equal(t, "the door's bodies", len(figures(d.Groups, "cut", "Door"))+len(figures(d.Groups, "beyond", "Door")), 0)
	viewtest.Equal(t, "the door's symbols", len(figures(d.Groups, "symbols", "Door")), 1)
	viewtest.Equal(t, "the outlines: of the hut's four walls, and of the garden's", len(figures(d.Groups, "outline", "")[0].Regions), 2)

	var layers []string
	for _, f := range figures(d.Groups, "layers", "Garden") {
		south := f.Box().Min.Y + d.Origin.Y - viewtest.OnMap.Y
		layers = append(layers, fmt.Sprintf("%.2f m² from %.2f, hatched %v", geom.AreaOfRegions(f.Regions), south, len(f.Hatching()) > 0))
	}
	viewtest.Equal(t, "the layers", strings.Join(layers, "; "),
		"0.40 m² from 6.00, hatched false; 0.20 m² from 6.10, hatched true; 0.60 m² from 6.15, hatched false")
}

func TestASectionHasItsNotes(t *testing.T) {
	h := sectioned(t)
	d := drawn(h)
	viewtest.Equal(t, "the title", d.Title, "Section A")
	viewtest.Equal(t, "the direction", strings.HasPrefix(d.Detail, "Looking north, cut at y = "), true)
	viewtest.Equal(t, "the levels, from the building's zero", words(d.Groups, "levels"), "Ground  ±0.000|Upper  +2.700")
	viewtest.Equal(t, "the grids", words(d.Groups, "grids"), "A|B")
	viewtest.Equal(t, "the rooms", words(d.Groups, "rooms"), "Room")
	viewtest.Near(t, "the upper mark", figures(d.Groups, "levels", "")[0].Regions[1][0][0].Y+d.Origin.Y, viewtest.OnMap.Z+2.7)
	viewtest.Near(t, "the axis B", textsOf(d.Groups, "grids")[1].At.X+d.Origin.X, viewtest.OnMap.X+4)

	h.Units = unit.Imperial
	h.SetVisible(h.Named("Grid"), false)
	d = drawn(h)
	viewtest.Equal(t, "the levels in feet", words(d.Groups, "levels"), `Ground  ±0' 0"|Upper  +8' 10 5/16"`)
	viewtest.Equal(t, "a hidden grid", words(d.Groups, "grids"), "")
}

func TestAPlanMarksTheSections(t *testing.T) {
	h := sectioned(t)
	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	d := drawn(h)
	viewtest.Equal(t, "the letters", words(d.Groups, "sections"), "A|A")

	arrow := figures(d.Groups, "sections", "")[0].Box()
	viewtest.Near(t, "where the arrows start", arrow.Min.Y+d.Origin.Y, viewtest.OnMap.Y+1.2)
	viewtest.Near(t, "how far they point north", arrow.Size().Y, 0.3)
}

func TestAnElevationIsNamedByTheCompass(t *testing.T) {
	h := viewtest.Fixture{View: viewtest.OpenText(t, viewtest.Cottage{}.Text()), T: t}
	h.LookFrom(geom.V3(1, 0, 0))
	d := drawn(h)
	viewtest.Equal(t, "the title", d.Title, "East elevation")
	viewtest.Equal(t, "the grids that are seen end on", words(d.Groups, "grids"), "1")
	viewtest.Equal(t, "the levels", len(textsOf(d.Groups, "levels")), 2)

	eastIsNorth := viewtest.Open(t, viewtest.Hut{Conversion: "0.,0.,0.,0.,1."})
	eastIsNorth.LookFrom(geom.V3(1, 0, 0))
	viewtest.Equal(t, "the title where north is along x", Title(eastIsNorth), "North elevation")
}

func TestNoLabelMeetsAWallOrAnother(t *testing.T) {
	// The second hut's walls run through the first one's room, and their rooms overlap.
	overlapping := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(2.1, 0.4, 0)}), T: t}
	overlapping.ShowPlan(overlapping.Storeys()[0], view.PlanHeight)

	for _, h := range []viewtest.Fixture{overlapping, sectioned(t)} {
		for _, h.Scale = range []float64{20, 100, 200, 2000} {
			d := drawn(h)
			var obstacles []rooms.Obstacle
			for _, f := range figures(d.Groups, "outline", "") {
				obstacles = append(obstacles, rooms.Obstacle{Box: f.Box(), Shape: view.Slice{Regions: f.Regions}})
			}

			for _, text := range slices.Concat(textsOf(d.Groups, "rooms"), textsOf(d.Groups, "levels"), textsOf(d.Groups, "grids")) {
				if slices.ContainsFunc(obstacles, func(o rooms.Obstacle) bool { return o.Meets(text.Box()) }) {
					t.Errorf("%s: %q lies on something", d.Caption(), text.Text)
				}
				obstacles = append(obstacles, rooms.Solid(text.Box()))
			}

			labelled := words(d.Groups, "rooms") != ""
			viewtest.Equal(t, "having room names in "+d.Caption(), labelled, h.Scale < 2000)
			viewtest.Equal(t, "saying that some are missing in "+d.Caption(), len(d.remarks) > 0, !labelled)
		}
	}
}

func TestSpreadMovesOnlyWhatIsCrowded(t *testing.T) {
	viewtest.Equal(t, "the places", fmt.Sprint(spread([]float64{0, 10, 10, 11.5, 30}, 2)), "[0 8.5 10.5 12.5 30]")
}

func TestHatchingLeavesHolesEmpty(t *testing.T) {
	hole := geom.Rectangle(geom.V2(1, 1), geom.V2(3, 3))
	slices.Reverse(hole)
	f := Figure{Regions: []geom.Region{{geom.Rectangle(geom.V2(0, 0), geom.V2(4, 4)), hole}}, Fill: Fill{Hatch: 0.01}}

	length := 0.0
	for _, line := range f.Hatching() {
		length += line[0].Dist(line[1])
	}
	viewtest.Near(t, "the area that each of the two directions covers", math.Round(length*0.01/2*10)/10, 12)
}

func TestEveryStoreyLiesInOnePlaceOnItsSheet(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(30, 0, 0.1)})
	camera := v.Camera
	drawings, err := OfEveryStorey(t.Context(), v)
	viewtest.Must(t, err)
	viewtest.Equal(t, "the camera afterwards", v.Camera, camera)

	sheets, err := OnPaper(drawings, Paper{}, TitleBlockOf(v, time.Date(2030, 1, 2, 0, 0, 0, 0, time.UTC)))
	viewtest.Must(t, err)
	viewtest.Equal(t, "the sheets of two models with two levels", len(sheets), 2)
	viewtest.Equal(t, "the paper", sheets[1].Size, geom.V2(420, 297))
	viewtest.Equal(t, "the corner", sheets[1].Corner.Add(sheets[1].Origin), sheets[0].Corner.Add(sheets[0].Origin))
	viewtest.Equal(t, "the title block", words(sheets[1].Groups, "caption"),
		"Hut|Upper|Floor plan, cut 1.200 m above the floor|Model|1.ifc, 2.ifc|Date|2030-01-02|Scale|1:100|Paper|A3|Sheet|2 of 2|5 m")

	_, err = OnPaper(drawings, isoPapers[0], TitleBlock{})
	viewtest.Equal(t, "the advice for A4", strings.HasSuffix(fmt.Sprint(err), "more than A4: choose paper A3 or scale 1:200"), true)
}

func TestParsePaper(t *testing.T) {
	for text, want := range map[string]Paper{"a3": {"A3", 420, 297}, "Auto": {}, "600x900": {"900x600", 900, 600}} {
		got, err := ParsePaper(text)
		viewtest.Must(t, err)
		viewtest.Equal(t, text, got, want)
	}

	for _, text := range []string{"A9", "100x100", "9000x300", "300x", "300x400x500"} {
		if _, err := ParsePaper(text); err == nil {
			t.Errorf("%s is taken for a paper", text)
		}
	}
}

func TestNotesShowWhileASectionIsFaced(t *testing.T) {
	h := sectioned(t)
	labels := func() (count int) {
		overlay := Overlay(h.View)
		for overlay.Growing {
			overlay = Overlay(h.View)
		}

		for _, in := range overlay.Instances {
			if in.Style.Surface.Label {
				count++
			}
		}
		return count
	}

	viewtest.Equal(t, "the labels at first", labels(), 0)
	Face(h.View, 0)
	viewtest.Equal(t, "those of two levels, two axes, a room and the name", labels(), 6)
	h.Camera.Yaw += 0.1
	viewtest.Equal(t, "the labels after turning away", labels(), 0)
}
