package measure_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/step/steptest"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// clicked measures with a click at the pixel of each point, and returns the description or the error.
func clicked(h viewtest.Fixture, kind *measure.Kind, points ...geom.Vec3) string {
	var snaps []view.Snap
	for _, p := range points {
		snaps = append(snaps, kind.Snap(h.View, h.Pixel(p)))
	}

	m, err := measure.Add(h.View, kind, snaps)
	if err != nil {
		return err.Error()
	}
	return m.Describe(unit.Metric)
}

// onSection looks square on to the hut, cut at x = 3. Its room is 4 by 3 by 2.5 m.
func onSection(t *testing.T) viewtest.Fixture {
	h := viewtest.OpenHut(t)
	viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(3, 0, 0), Normal: geom.V3(1, 0, 0)}))
	h.Camera.Orthographic = true
	h.LookFrom(geom.V3(1, 0, 0))
	return h
}

func TestWhatLooksFlatIsMeasuredFlat(t *testing.T) {
	h := onSection(t)
	floor, farWall := geom.V3(3, 2.2, 0), geom.V3(0, 2.2, 2)
	viewtest.Equal(t, "on a section", clicked(h, measure.Distance, floor, farWall),
		"Distance: 2.000 m (x 0.000 m, y 0.000 m, z 2.000 m; flat, without 3.000 m of depth)")
	viewtest.Equal(t, "an angle there", clicked(h, measure.Angle, geom.V3(3, 0.2, 0), floor, farWall), "Angle: 90.00° (flat, without 3.000 m of depth)")

	typed, err := measure.Add(h.View, measure.Distance, []view.Snap{{}, {Hit: view.Hit{Point: geom.V3(3, 4, 0)}}})
	viewtest.Must(t, err)
	viewtest.Near(t, "between typed points", typed.Value, 5)

	// Through the window, the north wall shows 3.2 m behind the south one.
	h.ClearSections()
	h.LookFrom(geom.V3(0, -1, 0))
	viewtest.Equal(t, "on an elevation", clicked(h, measure.Distance, geom.V3(3, -0.2, 1.2), geom.V3(1.3, 3, 1.2)),
		"Distance: 1.700 m (x 1.700 m, y 0.000 m, z 0.000 m; flat, without 3.200 m of depth)")

	h.LookFrom(geom.V3(1, -1, 1))
	viewtest.Equal(t, "in an isometric view", clicked(h, measure.Distance, geom.V3(-0.2, -0.2, -0.2), geom.V3(4.2, -0.2, -0.2)),
		"Distance: 4.400 m (x 4.400 m, y 0.000 m, z 0.000 m)")
}

func TestASnapPrefersTheCutToACornerBeyondIt(t *testing.T) {
	h := onSection(t)
	snap := measure.Distance.Snap(h.View, h.Pixel(geom.V3(2, 1, 0)).Add(geom.V2(2, -1))) // the foot of the table
	viewtest.Near(t, "the snap's x", snap.Point.X, 3)
	viewtest.Near(t, "its z", snap.Point.Z, 0)
}

func TestALockKeepsOnePart(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.LookFrom(geom.V3(1, -2, 0.5))
	sill, lintel := geom.V3(1, -0.2, 0.9), geom.V3(2, -0.2, 1.9)

	measure.SetLock(h.View, measure.AlongZ)
	viewtest.Equal(t, "a distance", clicked(h, measure.Distance, sill, lintel), "Distance: 1.000 m (along z only)")
	viewtest.Equal(t, "an angle", clicked(h, measure.Angle, geom.V3(2, -0.2, 0.9), sill, lintel), "Angle: 45.00°")
	measure.SetLock(h.View, measure.AlongX)
	viewtest.Equal(t, "a length", clicked(h, measure.Length, sill, lintel, geom.V3(4.2, -0.2, -0.2)), "Length: 3.200 m (along x only)")
}

func TestOneClickGivesAClearHeightOrWidth(t *testing.T) {
	const height, width = "Clear height: 2.500 m (from Floor to Deck)", "Clear width: 3.000 m (from South to North)"

	h := onSection(t)
	air := geom.V3(3, 2.2, 1.3)
	viewtest.Equal(t, "on a section", clicked(h, measure.ClearHeight, air), height)
	viewtest.Equal(t, "across it", clicked(h, measure.ClearWidth, air), width)
	viewtest.Equal(t, "in a wall", clicked(h, measure.ClearWidth, geom.V3(3, 3.1, 1)), "that point is inside North")
	viewtest.Equal(t, "on the roof", clicked(h, measure.ClearHeight, geom.V3(3, 2.9, 3.2)), "nothing that is shown closes the space on one side")

	h.Camera.Orthographic = false
	h.LookFrom(geom.V3(2, 0.3, 0))
	viewtest.Equal(t, "from a wall", clicked(h, measure.ClearWidth, geom.V3(0, 2, 1.5)), "Clear width: 4.000 m (from West to East)")

	h.ShowPlan(h.Named("Ground")[0], view.PlanHeight)
	viewtest.Equal(t, "in a plan", clicked(h, measure.ClearHeight, geom.V3(3, 2.2, 0)), height)
	viewtest.Equal(t, "over a table", clicked(h, measure.ClearHeight, geom.V3(1.5, 1.2, 0)), "Clear height: 1.750 m (from Table to Deck)")
	clicked(h, measure.ClearWidth, geom.V3(3, 2.2, 0))
	all := measure.All(h.View)
	viewtest.Near(t, "the narrower way across a plan", all[len(all)-1].Value, 3)
}

const road = `#1=IFCPROJECT('p',$,'Road',$,$,$,$,(#2),$);#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#3,$);
#3=IFCAXIS2PLACEMENT3D(#4,$,$);#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCCARTESIANPOINT((200.,0.,0.));#6=IFCPOLYLINE((#4,#5));
#7=IFCSHAPEREPRESENTATION(#2,'Axis','Curve3D',(#6));#8=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));#9=IFCALIGNMENT('a',$,'A1',$,$,$,#8,$);
#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);#11=IFCMAPCONVERSION(#2,#10,691000.,5334000.,500.,0.,1.,$,$,$);`

func TestAPointHasItsPlaceOnTheMapAndAlongAnAlignment(t *testing.T) {
	v := viewtest.OpenText(t, steptest.Text("IFC4X3", road))
	m, err := measure.Add(v, measure.Point, []view.Snap{{Hit: view.Hit{Point: geom.V3(120, -3, 2)}}})
	viewtest.Must(t, err)

	// The model's x runs north.
	viewtest.Equal(t, "the point", m.Describe(unit.Metric), "Point: x 120.000 m, y -3.000 m, z 2.000 m "+
		"(E 691003.000 m, N 5334120.000 m; height 502.000 m on EPSG:25832; chainage 0+120.000 on A1; offset 3.000 m right)")
}

func TestASheetLabelsWhatDoesNotLieInIt(t *testing.T) {
	m, err := measure.Add(viewtest.OpenHut(t).View, measure.Distance, []view.Snap{{}, {Hit: view.Hit{Point: geom.V3(3, 0, 4)}}})
	viewtest.Must(t, err)
	viewtest.Equal(t, "in its plane", m.LabelOnSheet(unit.Metric, geom.V3(0, 1, 0)), "5.000 m")
	viewtest.Equal(t, "in a plan", m.LabelOnSheet(unit.Metric, geom.V3(0, 0, 1)), "3.000 m (5.000 m in space)")
}

func TestMeasurementsComeBackFromJSON(t *testing.T) {
	h := onSection(t)
	clicked(h, measure.Distance, geom.V3(3, 2.2, 0), geom.V3(0, 2.2, 2))
	clicked(h, measure.ClearHeight, geom.V3(3, 2.2, 1.3))
	clicked(h, measure.Area, geom.V3(0, 2.2, 2))
	measure.SetLock(h.View, measure.AlongY)
	clicked(h, measure.Length, geom.V3(3, 2.2, 0), geom.V3(0, 1.8, 2))

	text, err := json.Marshal(append(measure.Store(h.View), measure.Stored{Kind: "radius"}))
	viewtest.Must(t, err)
	var stored []measure.Stored
	viewtest.Must(t, json.Unmarshal(text, &stored))

	other := viewtest.OpenHut(t)
	err = measure.Restore(other.View, stored)
	viewtest.Equal(t, "the error", fmt.Sprint(err), `measurement 5, of the kind "radius", is damaged or from a newer Lintel`)
	viewtest.Equal(t, "the measurements", fmt.Sprint(measure.All(other.View)), fmt.Sprint(measure.All(h.View)))
}
