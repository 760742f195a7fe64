package endtoend

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/check"
	"lintel/model/inspect"
	"lintel/model/scene"
	"lintel/model/shape"
	"lintel/model/view"
)

// recoveredBug starts the problem that a panic in one element becomes.
const recoveredBug = "Lintel failed"

// FuzzLoad changes the text of small models.
func FuzzLoad(f *testing.F) {
	for _, choices := range seedChoices(40) {
		f.Add(invent(choices))
	}
	f.Fuzz(load)
}

// FuzzInventedModels changes the choices from which a model is made up. Its records have the types
// that the schema wants, so they get past the first checks and into the geometry.
func FuzzInventedModels(f *testing.F) {
	for _, choices := range seedChoices(200) {
		f.Add(choices)
	}
	f.Fuzz(func(t *testing.T, choices []byte) {
		text := invent(choices)
		t.Logf("%s", text)
		load(t, text)
	})
}

func seedChoices(count int) (seeds [][]byte) {
	random := rand.NewChaCha8([32]byte{})
	for range count {
		choices := make([]byte, 400)
		_, _ = random.Read(choices) // never fails
		seeds = append(seeds, choices)
	}
	return seeds
}

// load does to a file all that the window can, and holds that no bug shows and every mesh can be drawn.
func load(t *testing.T, text []byte) {
	m, err := view.Input{Path: "fuzz.ifc", Text: text}.Read(t.Context(), "")
	if text == nil || err != nil {
		return
	}
	all := make([]model.RepresentationID, len(m.Representations))
	for i := range all {
		all[i] = model.RepresentationID(i)
	}
	built := scene.New(m)
	if err := scene.NewPipeline(m, shape.Normal).Build(t.Context(), all, built); err != nil {
		t.Fatal(err)
	}
	for _, problem := range slices.Concat(m.Problems, built.Problems) {
		if strings.Contains(problem.Message, recoveredBug) {
			t.Fatal(problem)
		}
	}
	for _, batch := range built.Batches {
		for i := range batch.Instances {
			checkDrawable(t, &batch.Instances[i])
		}
	}
	m.SpatialTree()
	m.ClassTree()
	m.GroupTree()
	inspect.Model(m)
	for i := range m.File.Len() {
		inspect.Record(m, m.File.At(uint32(i)))
	}
	if _, err := check.Run(t.Context(), m); err != nil {
		t.Fatal(err)
	}
}

func checkDrawable(t *testing.T, instance *scene.Instance) {
	mesh := instance.Mesh
	for _, indices := range [][]uint32{mesh.Triangles, mesh.Edges, mesh.Lines, mesh.Dots} {
		if len(indices) > 0 && int(slices.Max(indices)) >= len(mesh.Vertices) {
			t.Fatalf("index %d of %d vertices", slices.Max(indices), len(mesh.Vertices))
		}
	}
	for _, vertex := range mesh.Vertices {
		if !instance.Transform.Point(vertex.Point()).Finite() {
			t.Fatalf("%v at %v is not finite", vertex, instance.Transform)
		}
	}
}
