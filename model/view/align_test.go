package view_test

import (
	"fmt"
	"testing"

	"lintel/geom"
	"lintel/model/shape"
	"lintel/model/view/viewtest"
)

func TestModelsLineUp(t *testing.T) {
	type hut = viewtest.Hut
	const here = "691000.,5334000.,500.,1.,0."
	for name, c := range map[string]struct {
		first, second hut
		corner        geom.Vec3 // where the second's point (4, 0, 0) should be
		warning       string
	}{
		"no conversions":   {hut{}, hut{Millimetres: true}, geom.V3(4, 0, 0), "[]"},
		"both converted":   {hut{Conversion: here}, hut{Millimetres: true, Conversion: "691010.,5334020.,503.,0.,1."}, geom.V3(10, 24, 3), "[]"},
		"second is local":  {hut{Conversion: here}, hut{}, geom.V3(4, 0, 0), "[]"},
		"second is on map": {hut{Conversion: here}, hut{Origin: geom.V3(691010, 5334000, 500)}, geom.V3(14, 0, 0), "[]"},
		"first is on map":  {hut{Origin: geom.V3(691010, 5334000, 500)}, hut{Conversion: here}, geom.V3(691004, 5334000, 500), "[]"},
		"far apart": {hut{}, hut{Origin: geom.V3(5004.4, 0, 0)}, geom.V3(5008.4, 0, 0),
			"[warning: 2.ifc lies 5.0 km from 1.ifc; they may not share a coordinate system]"},
	} {
		t.Run(name, func(t *testing.T) {
			v := viewtest.Open(t, c.first, c.second)
			viewtest.NearPoint(t, "the corner", v.Documents[1].Placement.Point(c.second.Origin.Add(geom.V3(4, 0, 0))), c.corner)
			var messages []string
			for _, m := range v.TakeMessages() {
				messages = append(messages, fmt.Sprint(m.Severity, ": ", m.Text))
			}
			viewtest.Equal(t, "the warning", fmt.Sprint(messages), c.warning)

			placement, camera := v.Documents[1].Placement, v.Camera
			v.SetQuality(shape.Coarse)
			v.Wait()
			viewtest.Equal(t, "the placement after building again", v.Documents[1].Placement, placement)
			viewtest.Equal(t, "the camera", v.Camera, camera)
			v.Documents[0].SetOn(false)
			viewtest.Equal(t, "the model at the corner", v.FaceNear(c.corner, 0.01).Document, v.Documents[1])
		})
	}
}

func TestConvertedModelsLineUpAfterOneThatIsNot(t *testing.T) {
	type hut = viewtest.Hut
	v := viewtest.Open(t, hut{}, hut{Conversion: "691000.,5334000.,500.,1.,0."}, hut{Conversion: "691030.,5334000.,502.,1.,0."})

	viewtest.NearPoint(t, "the second's origin", v.Documents[1].Placement.Origin, geom.Vec3{})
	viewtest.NearPoint(t, "the third's origin", v.Documents[2].Placement.Origin, geom.V3(30, 0, 2))
}

func TestWorldSystemsCountWhenModelsLineUp(t *testing.T) {
	type hut = viewtest.Hut
	const here = "691000.,5334000.,500.,1.,0."
	out := geom.V3(691000, 5334000, 500)

	for name, c := range map[string]struct {
		first, second hut
		want          geom.Vec3 // where the second's site should be
	}{
		"with conversions":        {hut{Conversion: here}, hut{Conversion: here, WorldSystem: out, Origin: out.Add(geom.V3(9, 0, 0))}, geom.V3(9, 0, 0)},
		"a small shift":           {hut{Conversion: here}, hut{Conversion: here, WorldSystem: geom.V3(2, 0, 0)}, geom.V3(-2, 0, 0)},
		"counted from the system": {hut{Origin: out}, hut{WorldSystem: out, Origin: geom.V3(9, 0, 0)}, out.Add(geom.V3(9, 0, 0))},
		"together as they are":    {hut{}, hut{WorldSystem: out}, geom.Vec3{}},
	} {
		v := viewtest.Open(t, c.first, c.second)
		viewtest.NearPoint(t, name, v.Documents[1].Placement.Point(c.second.Origin), c.want)
	}
}
