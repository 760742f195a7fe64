package view_test

import (
	"testing"

	"lintel/geom"
	"lintel/model/search"
	"lintel/model/view/viewtest"
)

// BenchmarkHundredThousand times what must fit in one frame.
func BenchmarkHundredThousand(b *testing.B) {
	v := viewtest.OpenText(b, viewtest.Blocks(100_000))
	d := v.Documents[0]
	all, err := search.Find(v, "class=IfcColumn")
	viewtest.Must(b, err)
	tree, n := d.Model.SpatialTree(), 0
	pixel := func() geom.Vec2 { return geom.V2(float64(500+n*37%600), float64(300+n*17%400)) }
	for _, step := range []struct {
		name string
		do   func()
	}{
		{"pick", func() { v.Pick(pixel()) }},
		{"snap", func() { v.Snap(pixel(), false) }},
		{"select one", func() { v.Select(all[n%len(all)]) }},
		{"select all", func() { v.Select(all[n%2:]...) }},
		{"hide a tenth", func() { v.SetVisible(all[:10_000], n%2 == 0) }},
		{"tree boxes", func() { v.SetXRay(false); d.Showing(tree) }},
		{"fit", v.FitAll},
		{"search", func() { viewtest.Must(b, search.Set(v, "cube 77")) }},
	} {
		b.Run(step.name, func(b *testing.B) {
			for b.Loop() {
				n++
				v.Edit(step.name, step.do)
				v.Poll()
				d.Looks()
			}
		})
		v.Select()
	}
}
