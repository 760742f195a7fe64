package viewpoint_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/bcf/bcftest"
	"lintel/model/clash/clashtest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
	"lintel/model/viewpoint"
)

func components(names ...string) (list []bcf.Component) {
	for _, name := range names {
		list = append(list, bcf.Component{GlobalID: viewtest.GlobalID(name)})
	}
	return list
}

// fromSouth looks at the middle of the wall "South" from 10 m away.
func fromSouth() *bcf.Camera {
	return &bcf.Camera{Eye: geom.V3(2, -10.2, 1.25), Direction: geom.V3(0, 3, 0), Up: geom.V3(0, 0, 1), Size: 90}
}

func nearPixel(t *testing.T, what string, got geom.Vec2, x, y float64) {
	t.Helper()
	viewtest.NearPoint(t, what, got.At(0), geom.V3(x, y, 0))
}

func TestTheCameraKeepsItsRollAndItsFieldOfView(t *testing.T) {
	h, camera := viewtest.OpenHut(t), fromSouth()
	top, right := geom.V3(2, -0.2, 11.25), geom.V3(12, -0.2, 1.25) // 45° off the axis

	viewpoint.Apply(h.View, &bcf.Scene{Camera: camera})
	viewtest.NearPoint(t, "the eye", h.Camera.Eye(), camera.Eye)
	nearPixel(t, "the top of the view", h.Pixel(top), 800, 0)

	camera.Up = geom.V3(1, 5, 0) // neither upright nor square to the direction
	viewpoint.Apply(h.View, &bcf.Scene{Camera: camera})
	nearPixel(t, "what was on the right, in a rolled view", h.Pixel(right), 800, 0)

	saved := h.Save("rolled")
	h.LookFrom(geom.V3(0, 0, 1))
	viewtest.Equal(t, "the lens after turning to a side", h.Camera.Roll+h.Camera.FieldOfView, 0)

	_, err := h.Restore(saved)
	viewtest.Must(t, err)
	nearPixel(t, "the same in a saved view", h.Pixel(right), 800, 0)
}

func TestANarrowerWindowStillShowsTheWholeView(t *testing.T) {
	h, camera := viewtest.OpenHut(t), fromSouth()
	h.Camera.Viewport, camera.Aspect = geom.V2(500, 1000), 2

	viewpoint.Apply(h.View, &bcf.Scene{Camera: camera})
	nearPixel(t, "the right edge", h.Pixel(geom.V3(22, -0.2, 1.25)), 500, 500)

	camera.Parallel, camera.Size, camera.Aspect = true, 8, 0
	viewpoint.Apply(h.View, &bcf.Scene{Camera: camera})
	nearPixel(t, "the right edge of a square parallel view", h.Pixel(geom.V3(6, 50, 1.25)), 500, 500)
}

func TestLookingStraightDownOrUpKeepsTheTopOfThePicture(t *testing.T) {
	for _, z := range []float64{-1, 1} {
		h := viewtest.OpenHut(t)
		viewpoint.Apply(h.View, &bcf.Scene{Camera: &bcf.Camera{Eye: geom.V3(2, 1, -20*z), Direction: geom.V3(0, 0, z), Up: geom.V3(1, 0, 0), Parallel: true, Size: 10}})

		nearPixel(t, "a point 5 m along x", h.Pixel(geom.V3(7, 1, 0)), 800, 0)
		viewtest.Equal(t, "the roll", h.Camera.Roll, 0)
	}
}

func TestVisibilityIsTheDefaultThenTheHintsThenTheExceptions(t *testing.T) {
	for want, rules := range map[string]*bcf.Visibility{
		viewtest.AtFirst:                  {Default: true, Exceptions: components("Room", "Ground")},
		"West Table":                      {Exceptions: components("West", "Table", "Upper")},
		"Hole Room":                       {Spaces: true, Exceptions: components("Hole")},
		"South":                           {Spaces: true, Exceptions: components("Room", "South")},
		"Hole Floor Room Table Deck Step": {Default: true, Spaces: true, Openings: true, Exceptions: components("South", "North", "West", "East", "Sheet")},
	} {
		h := viewtest.OpenHut(t)
		h.Isolate(h.Named("Step"))
		h.Documents[0].SetLayer(0, false)

		viewpoint.Apply(h.View, &bcf.Scene{Camera: fromSouth(), Visibility: rules})
		h.Shows(want)
	}
}

func TestComponentsAreColouredSelectedAndCounted(t *testing.T) {
	h, red := viewtest.OpenHut(t), [3]uint8{200, 0, 0}
	outcome := viewpoint.Apply(h.View, &bcf.Scene{
		Camera: fromSouth(), Selected: components("South", "Ground", "Chimney"),
		Colours: []bcf.Colouring{{Colour: red, Alpha: 0xFF, Components: components("South", "Room")}, {Alpha: 0x26, Components: components("Deck")}},
	})

	viewtest.Equal(t, "the selection", viewtest.Names(h.Selection()...), "South")
	viewtest.Equal(t, "the colour", h.TintOf("South"), red)
	viewtest.Equal(t, "the ghosts", h.Flagged(view.Ghost), "Deck")
	viewtest.Equal(t, "the notes", strings.Join(outcome.Notes(), " "), "The open models lack 1 of the 5 elements that it names.")

	viewpoint.Leave(h.View)
	h.Shows(viewtest.AtFirst)
	viewtest.Equal(t, "the tinted elements afterwards", h.Flagged(view.Tinted), "")
}

func TestAnAssemblyStandsForItsPartsAndATagForItsElement(t *testing.T) {
	const records = `#90=IFCELEMENTASSEMBLY('0000000000000000000090',$,'Frame',$,$,$,$,'A-17',$,$);
		#91=IFCRELAGGREGATES('0000000000000000000091',$,$,$,#90,(#2000,#3000));`
	v := viewtest.OpenText(t, clashtest.TextWith(records, "a", clashtest.Wall, clashtest.Duct, clashtest.Pipe))

	viewpoint.Apply(v, &bcf.Scene{Visibility: &bcf.Visibility{Exceptions: []bcf.Component{{ToolID: "A-17"}}}})
	viewtest.Equal(t, "what is shown", viewtest.Shown(v), "Duct Pipe")

	viewpoint.Apply(v, &bcf.Scene{Selected: []bcf.Component{{ToolID: "0aWall________________"}}})
	viewtest.Equal(t, "what a GlobalId in the place of the tool's id selects", viewtest.Names(v.Selection()...), "Wall")
}

func TestManyObliquePlanesCutAndTheSpareOnesAreCounted(t *testing.T) {
	ring := func(count int, radius float64) (planes []bcf.Plane) {
		for i := range count {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
			planes = append(planes, bcf.Plane{Point: geom.V3(2+radius*cos, 1.5+radius*sin, 0), Normal: geom.V3(2*cos, 2*sin, 0)})
		}
		return planes
	}

	h := viewtest.OpenHut(t)
	outcome := viewpoint.Apply(h.View, &bcf.Scene{Camera: fromSouth(), Planes: slices.Concat(ring(30, 100), ring(9, 1))})
	viewtest.Equal(t, "the planes that remove anything", len(h.Sections()), 9)
	viewtest.Equal(t, "the notes", len(outcome.Notes()), 0)
	viewtest.NearPoint(t, "the side that is removed", h.Sections()[0].Normal, geom.V3(1, 0, 0))

	outcome = viewpoint.Apply(h.View, &bcf.Scene{Camera: fromSouth(), Planes: ring(view.MaxSections+2, 1)})
	viewtest.Equal(t, "the spare planes", outcome.SparePlanes, 2)
}

func TestACameraOnTheMapIsFoundAndOneThatMissesIsSaidTo(t *testing.T) {
	v, camera := viewtest.Open(t, viewtest.Hut{Conversion: "500000.,6000000.,40.,1.,0."}), fromSouth()
	camera.Eye = camera.Eye.Add(geom.V3(500_000, 6_000_000, 40))
	scene := &bcf.Scene{Camera: camera, Selected: components("Table"), Planes: []bcf.Plane{{Point: geom.V3(0, 0, 42), Normal: geom.V3(0, 0, 1)}}}

	outcome := viewpoint.Apply(v, scene)
	viewtest.Equal(t, "the outcome", outcome, viewpoint.Outcome{Named: 1, OnMap: true})
	viewtest.NearPoint(t, "the eye", v.Camera.Eye(), fromSouth().Eye)
	viewtest.Near(t, "the plane's height", v.Sections()[0].Position(), 2)

	h := viewtest.OpenHut(t)
	outcome = viewpoint.Apply(h.View, scene)
	viewtest.Equal(t, "with no map", outcome, viewpoint.Outcome{Named: 1, Reframed: true})
	if h.Camera.Target.Dist(geom.V3(1.5, 1.25, 0.375)) > 0.5 || len(h.Sections()) > 0 {
		t.Errorf("the camera looks at %v, and not at the table", h.Camera.Target)
	}
}

func TestLinesAndBitmapsAreDrawnUntilTheViewpointIsLeft(t *testing.T) {
	h, sign := viewtest.OpenHut(t), bcf.Source{File: bcf.Attachment{Content: bcf.NewBlob([]byte(bcftest.PNG(8, 4)))}}
	drawn := func() (boxes []geom.Box) {
		for _, overlay := range h.Overlays() {
			for _, in := range overlay.Instances {
				boxes = append(boxes, in.Mesh.Bounds.Transform(in.Transform))
			}
		}
		return boxes
	}

	outcome := viewpoint.Apply(h.View, &bcf.Scene{
		Camera: fromSouth(), Lines: [][2]geom.Vec3{{geom.V3(1, 1, 1), geom.V3(2, 3, 4)}},
		Bitmaps: []bcf.Bitmap{{Source: sign, Centre: geom.V3(2, -1, 1), Normal: geom.V3(0, -1, 0), Up: geom.V3(0, 0, 1), Height: 1000}, {Height: 1}},
	})

	viewtest.Equal(t, "the bitmaps that are not drawn", outcome.Bitmaps, 1)
	viewtest.NearPoint(t, "the line's end", drawn()[0].Max, geom.V3(2, 3, 4))
	viewtest.NearPoint(t, "the corner of a bitmap whose height is in millimetres", drawn()[1].Max, geom.V3(3, -1, 1.5))

	viewpoint.Leave(h.View)
	viewtest.Equal(t, "what is drawn afterwards", len(drawn()), 0)
}

func TestACapturedViewComesBackInAnotherWithTheModelMoved(t *testing.T) {
	for name, stage := range map[string]func(h viewtest.Fixture){
		"few hidden": func(h viewtest.Fixture) { h.SetVisible(h.Named("Deck"), false) },
		"few shown":  func(h viewtest.Fixture) { h.Isolate(h.Named("Room", "South")) },
		"spaces":     func(h viewtest.Fixture) { h.ShowRole(model.Space, true) },
		"a layer":    func(h viewtest.Fixture) { h.Documents[0].SetLayer(0, false) },
		"parallel":   func(h viewtest.Fixture) { h.SetOrthographic(true) },
		"ghosts":     func(h viewtest.Fixture) { h.SetSeeThrough(h.Named("West"), true) },
	} {
		t.Run(name, func(t *testing.T) {
			h, other, shift := viewtest.OpenHut(t), viewtest.OpenHut(t), geom.V3(30, 0, 5)
			stage(h)
			h.Paint(h.Named("South"), [3]uint8{1, 2, 3})
			h.Select(h.Named("Table")...)
			viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, 2), Normal: geom.V3(1, 0, 3)}))
			h.Wait()

			scene, _ := viewpoint.Capture(h.View)
			other.Documents[0].Move(shift, 0)
			viewpoint.Apply(other.View, &scene)

			other.Shows(viewtest.Shown(h.View))
			for _, flags := range []view.Flags{view.Selected, view.Visible | view.Ghost | view.Glassy} {
				viewtest.Equal(t, "the flagged elements", other.Flagged(flags), h.Flagged(flags))
			}

			corner := geom.V3(4, 3, 2.5)
			viewtest.NearPoint(t, "a corner in the picture", other.Pixel(corner.Add(shift)).At(0), h.Pixel(corner).At(0))
			viewtest.Near(t, "its distance from the section", other.Cuts()[0].Dist(corner.Add(shift)), h.Cuts()[0].Dist(corner))
			if len(scene.Visibility.Exceptions) > 5 {
				t.Errorf("the longer list was written: %v", scene.Visibility)
			}
		})
	}
}

func TestOnlyTheNearestGhostsAreListed(t *testing.T) {
	v := viewtest.OpenText(t, viewtest.Blocks(viewpoint.MaxGhosts+20))
	v.SetXRay(true)

	scene, hidden := viewpoint.Capture(v)
	viewtest.Equal(t, "the ghosts that are hidden", hidden, 20)
	viewtest.Equal(t, "those that are listed", len(scene.Colours[0].Components), viewpoint.MaxGhosts)
}

func TestAPinStandsOnTheSelectionOrOnWhatShowsInTheMiddle(t *testing.T) {
	pinner, camera := viewpoint.NewPinner(viewtest.OpenHut(t).View), fromSouth()
	camera.Eye.X = 3

	for want, scene := range map[geom.Vec3]bcf.Scene{
		geom.V3(3, -0.2, 1.25): {Camera: camera},
		geom.V3(3, 3, 1.25):    {Camera: camera, Visibility: &bcf.Visibility{Default: true, Exceptions: components("South")}},
		geom.V3(2, 1.25, 0.75): {Camera: camera, Selected: components("Table")},
	} {
		got, _ := pinner.Pin(&scene)
		viewtest.NearPoint(t, "the pin", got, want)
	}

	if place, found := pinner.Pin(&bcf.Scene{}); found {
		t.Errorf("a scene of nothing has a pin at %v", place)
	}
}
