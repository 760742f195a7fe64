package view_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// onMap is a place in map coordinates, where float32 resolves only half a metre.
var onMap = geom.V3(691_234.5678, 5_334_567.8912, 512.3)

const tolerance = 1e-5

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func nearPoint(t *testing.T, what string, got, want geom.Vec3) {
	t.Helper()
	if !(got.Dist(want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// hut is a view of one hut, with shorthands.
type hut struct {
	*view.View
	t *testing.T
}

func openHut(t *testing.T) hut { return hut{viewtest.Open(t, viewtest.Hut{}), t} }

func (h hut) named(names ...string) (refs []view.Ref) {
	for _, name := range names {
		refs = append(refs, viewtest.Named(h.t, h.View, name))
	}
	return refs
}

func (h hut) shows(want string) {
	h.t.Helper()
	equal(h.t, "what is shown", viewtest.Shown(h.View), want)
}

func (h hut) pixel(p geom.Vec3) geom.Vec2 {
	pixel, _ := h.Camera.Project(p)
	return pixel
}

// flagged returns the names of the elements whose bodies have all the flags.
func (h hut) flagged(flags view.Flags) string {
	d := h.Documents[0]
	var refs []view.Ref
	for id, look := range d.Looks().Of {
		if r := d.Model.Representations[id]; look.Flags&flags == flags && d.Model.Channels[r.Channel].Primary {
			refs = append(refs, view.Ref{Document: d, Element: r.Element})
		}
	}
	return viewtest.Names(refs...)
}
