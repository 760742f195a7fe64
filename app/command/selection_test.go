package command

import (
	"fmt"
	"testing"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func (s session) pixel(x, y, z float64) string {
	p, _ := s.view.Camera.Project(geom.V3(x, y, z))
	return fmt.Sprintf("@%.0f,%.0f", p.X, p.Y)
}

func TestSelectingByBoxAndLikeness(t *testing.T) {
	s := start(t, viewtest.Hut{})
	s.run("orthographic on; top")
	box := "select-box " + s.pixel(0.5, 0.5, 0) + " " + s.pixel(2.5, 2, 0)

	for script, want := range map[string]string{
		box: "Table", box + " touching": "Floor Table Deck", "select name=West;" + box + " inside add": "West Table",
		"select name=Deck; select-same class": "Floor Deck", "select-same layer name=West": "South North West East",
	} {
		s.run(script)
		viewtest.Equal(t, script, viewtest.Names(s.view.Selection()...), want)
	}

	for script, want := range map[string]string{
		"select-same material name=West": "select-same: there is no material to compare",
		"trace all name=West":            "trace: nothing is joined to that through a port",
	} {
		viewtest.Equal(t, script, s.run(script), want)
	}
}

func TestSeeThroughElementsStaySo(t *testing.T) {
	s := start(t, viewtest.Hut{})
	h := viewtest.Fixture{View: s.view, T: t}

	for _, step := range [][2]string{
		{"select name=South; see-through", "South"},
		{"see-through name=Upper; undo", "South"},
		{"redo; colour-by class; clear-colours; show-all; xray on; xray off", "South Deck Step Sheet"},
		{"save-view Glass; opaque name=Deck", "South Step Sheet"},
		{"opaque", ""},
		{"restore-view Glass", "South Deck Step Sheet"},
	} {
		result := s.run(step[0])
		viewtest.Equal(t, step[0]+" says "+result+", and what is see-through", h.Flagged(view.Ghost), step[1])
	}
}

func TestSeeThroughOutlastsAReload(t *testing.T) {
	v := view.New(view.Options{})
	t.Cleanup(v.CloseAll)
	v.Open(view.Input{Path: viewtest.Hut{}.Write(t)})
	v.Wait()

	s, before := session{New(Host{View: v}), v}, v.Documents[0].Model
	s.run("see-through name=North; reload")
	viewtest.Equal(t, "reading again", v.Documents[0].Model != before, true)
	viewtest.Equal(t, "what is see-through", viewtest.Fixture{View: v, T: t}.Flagged(view.Ghost), "North")
}

func TestDeleteRemovesAMeasurementOrHides(t *testing.T) {
	s := start(t, viewtest.Hut{})
	s.run("measure-distance 0,0,0 1,0,0; measure-distance 0,0,2 2,0,2; measure-distance 0,0,4 3,0,4; select name=Table")

	s.run("delete " + s.pixel(0.1, 0, 0))
	viewtest.Equal(t, "with a selection", s.run("delete"), "Hid 1 element")
	s.run("delete")

	if left := measure.All(s.view); len(left) != 1 || left[0].Value != 2 {
		t.Errorf("the measurements left are %v", left)
	}
}

func TestLegendTakesTheNamesOfClasses(t *testing.T) {
	for _, name := range []string{"Wall", "IfcWall", "ifcwall"} {
		s := start(t, viewtest.Hut{})
		s.run("colour-by class; legend only " + name)
		viewtest.Equal(t, name, viewtest.Shown(s.view), "South North West East")
	}
}
