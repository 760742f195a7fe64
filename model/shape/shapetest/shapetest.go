// Package shapetest tessellates small fixtures and measures the result.
package shapetest

import (
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/step"
)

// Result is what a representation came to, in metres and world coordinates.
type Result struct {
	Instances    []shape.Instance
	Problems     []step.Problem
	Bounds       geom.Box
	Volume, Area float64
	Length       float64 // of lines
	Triangles    int
	Edges        int
	Closed       bool // there are triangles, and all their meshes are closed
}

// Proxy returns the records of a project in metres and radians, and of an element #9000 whose Body
// is the item #1. They use the numbers from 9000, and suit IFC 2x3 and later.
const Proxy = `
#9000=IFCBUILDINGELEMENTPROXY('0',$,'Proxy',$,$,$,#9001,$,$);
#9001=IFCPRODUCTDEFINITIONSHAPE($,$,(#9002));
#9002=IFCSHAPEREPRESENTATION(#9003,'Body','SolidModel',(#1));
#9003=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-6,$,$);
#9004=IFCPROJECT('1',$,'Project',$,$,$,$,(#9003),#9005);
#9005=IFCUNITASSIGNMENT((#9006,#9007));
#9006=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#9007=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
`

// Item builds the item #1 of the records, at fine quality, as the Body of [Proxy].
func Item(t testing.TB, schemaName, records string) Result {
	t.Helper()
	return Body(t, modeltest.Open(t, schemaName, records+Proxy), 9000)
}

// Body builds the primary representation of the element with a # number, at fine quality.
func Body(t testing.TB, m *model.Model, id int64) Result {
	t.Helper()
	body, ok := m.BodyOf(modeltest.Element(t, m, id))
	if !ok {
		t.Fatalf("#%d has no body", id)
	}
	return Representation(t, m, body)
}

// Representation builds any representation at fine quality.
func Representation(t testing.TB, m *model.Model, id model.RepresentationID) Result {
	t.Helper()
	r := Result{Bounds: geom.EmptyBox(), Closed: true}
	r.Instances, r.Problems = shape.NewLibrary(m, shape.Fine).NewBuilder(t.Context()).Build(id)
	for _, in := range r.Instances {
		mesh := in.Mesh
		volume, area := mesh.Measure(in.Transform)
		r.Volume, r.Area = r.Volume+volume, r.Area+area
		r.Triangles, r.Edges = r.Triangles+len(mesh.Triangles)/3, r.Edges+len(mesh.Edges)/2
		r.Closed = r.Closed && (mesh.Closed || len(mesh.Triangles) == 0)
		for _, v := range mesh.Vertices {
			r.Bounds = r.Bounds.With(in.Transform.Point(v.Point()))
		}
		for i := 0; i < len(mesh.Lines); i += 2 {
			r.Length += in.Transform.Dir(mesh.Vertices[mesh.Lines[i]].Point().Sub(mesh.Vertices[mesh.Lines[i+1]].Point())).Len()
		}
	}
	r.Closed = r.Closed && r.Triangles > 0
	return r
}

// Relative tolerances for volumes and areas.
const (
	Flat   = 1e-5 // allows for float32 vertices
	Curved = 6e-3 // allows for the division of curves at fine quality
)

// WantSolid checks that r is closed, has no problems, and has a volume within a relative tolerance.
func (r Result) WantSolid(t testing.TB, volume, tolerance float64) {
	t.Helper()
	if len(r.Problems) > 0 || !r.Closed {
		t.Errorf("closed = %v, problems = %v; want a closed solid and none", r.Closed, r.Problems)
	}
	Near(t, "volume", r.Volume, volume, tolerance)
}

// WantBounds checks the box around r's vertices, within a distance.
func (r Result) WantBounds(t testing.TB, low, high geom.Vec3, within float64) {
	t.Helper()
	if !(r.Bounds.Min.Dist(low) <= within && r.Bounds.Max.Dist(high) <= within) {
		t.Errorf("bounds = %v, want %v to %v", r.Bounds, low, high)
	}
}

// WantProblem checks that a problem at a # number has some words in its message.
func (r Result) WantProblem(t testing.TB, id int64, words string) {
	t.Helper()
	for _, p := range r.Problems {
		if p.ID == id && strings.Contains(p.Message, words) {
			return
		}
	}
	t.Errorf("problems = %v, want one at #%d with %q", r.Problems, id, words)
}

// Near checks a figure within a relative tolerance.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}
