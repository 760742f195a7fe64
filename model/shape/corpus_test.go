package shape_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
	"lintel/model/step"
)

// eachPublicModel runs a test on each model in a folder of the corpus, if that lies beside the project.
func eachPublicModel(t *testing.T, folder string, test func(t *testing.T, path string, m *model.Model)) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "shared", "corpus", folder, "*.ifc"))
	if len(paths) == 0 {
		t.Skip("the corpus is not here")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, path, modeltest.OpenText(t, text))
		})
	}
}

func TestTransitionCurvesMatchTheirTables(t *testing.T) {
	eachPublicModel(t, "alignments", func(t *testing.T, path string, m *model.Model) {
		table, err := os.ReadFile(strings.TrimSuffix(path, ".ifc") + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		// The files give each curve twice: as geometry, and by its design parameters.
		for _, class := range []schema.Class{schema.IfcCompositeCurve, schema.IfcAlignment} {
			c := shape.NewLibrary(m, shape.Normal).NewBuilder(t.Context()).ReadCurve(m.File.All(class)[0])
			greatest := 0.0
			for row := range strings.Lines(strings.TrimSpace(string(table))) {
				var distance, x, y float64
				if _, err := fmt.Sscan(row, &distance, &x, &y); err != nil || c == nil {
					t.Fatalf("%s: curve %v, row %q: %v", class, c, row, err)
				}
				greatest = max(greatest, curve.At(c, distance).Point.Dist(geom.V3(x, y, 0)))
			}
			if t.Logf("%s is off by %.2g m at most", class, greatest); !(greatest <= 0.001) {
				t.Fail()
			}
		}
	})
}

func TestOldModelsAreWhole(t *testing.T) {
	eachPublicModel(t, "old", func(t *testing.T, _ string, m *model.Model) {
		bodies := map[step.Entity]geom.Box{}
		for id, representation := range m.Representations {
			r, element := shapetest.Representation(t, m, model.RepresentationID(id)), m.Elements[representation.Element].Entity
			if len(r.Problems) > 0 || r.Bounds.Empty() {
				t.Errorf("%v of %v: %d meshes, problems %v", representation.Entity, element, len(r.Instances), r.Problems)
			}
			if m.Channels[representation.Channel].Primary {
				bodies[element] = r.Bounds
			}
		}
		for _, fills := range m.File.All(schema.IfcRelFillsElement) {
			opening, filling := bodies[fills.Link(attr.RelatingOpeningElement)], fills.Link(attr.RelatedBuildingElement)
			// An opening may reach far out of its wall, so only heights tell where a profile's origin is.
			if box, drawn := bodies[filling]; drawn && (!box.Overlaps(opening) || math.Abs(box.Centre().Z-opening.Centre().Z) > 0.1) {
				t.Errorf("%v at %v is not in its opening at %v", filling, box, opening)
			}
		}
	})
}
