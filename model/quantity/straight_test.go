package quantity

import (
	"math"
	"reflect"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/shape"
)

func TestOnlyWhatCannotCurveCountsAsStraight(t *testing.T) {
	const block = `#10=ExtrudedAreaSolid{SweptArea=#11; Depth=1.} #11=RectangleProfileDef{XDim=1.; YDim=1.} `
	const outline = `#10=ExtrudedAreaSolid{SweptArea=#11; Depth=1.} #11=ArbitraryClosedProfileDef{OuterCurve=#12} `
	const shell = `#10=FacetedBrep{Outer=#11} #11=ClosedShell{CfsFaces=(#12)} #12=Face{Bounds=(#13)} #13=FaceBound{Bound=#14} `
	const opening = `#4=RelVoidsElement{RelatingBuildingElement=#1; RelatedOpeningElement=#5} #5=OpeningElement{Representation=#6}
		#6=ProductDefinitionShape{Representations=(#7)} #7=ShapeRepresentation{RepresentationIdentifier='Body'; Items=(#8)} `

	for _, c := range []struct {
		name, records string
		want          bool
	}{
		{"a block", block, true},
		{"a block with a square opening", block + opening + `#8=Block{}`, true},
		{"a block with a round opening", block + opening + `#8=RightCircularCylinder{}`, false},
		{"rounded corners", `#10=ExtrudedAreaSolid{SweptArea=#11} #11=RoundedRectangleProfileDef{}`, false},
		{"an outline of lines", outline + `#12=IndexedPolyCurve{Segments=(IFCLINEINDEX((1,2,3,1)))}`, true},
		{"an outline with an arc", outline + `#12=IndexedPolyCurve{Segments=(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))}`, false},
		{"a trimmed circle", outline + `#12=TrimmedCurve{BasisCurve=#13} #13=Circle{}`, false},
		{"polygons", shell + `#14=PolyLoop{}`, true},
		{"polygons beside other loops", shell + `#14=PolyLoop{} #15=EdgeLoop{}`, true},
		{"a face with edges", shell + `#14=EdgeLoop{}`, false},
		{"a cycle", `#10=BooleanResult{FirstOperand=#10; SecondOperand=#10}`, false},
	} {
		m := modeltest.OpenNamed(t, schema.IFC4, `#1=Wall{Representation=#2} #2=ProductDefinitionShape{Representations=(#3)}
			#3=ShapeRepresentation{RepresentationIdentifier='Body'; Items=(#10)} `+c.records)

		id, _ := m.BodyOf(modeltest.Element(t, m, 1))
		if got := newWorker(t.Context(), NewMeter(m), newCommons(nil)).straightness.ofBody(id); got != c.want {
			t.Errorf("%s counts as straight: %v", c.name, got)
		}
	}
}

func TestTheShortCutsChangeNoFigure(t *testing.T) {
	m := modeltest.OpenText(t, assets.Sample)
	ids := make([]model.ElementID, len(m.Elements))
	for i := range ids {
		ids[i] = model.ElementID(i)
	}

	plain := NewMeter(m)
	plain.bearings = func() *[schema.ClassCount]bearing { return new([schema.ClassCount]bearing) }
	want, _ := plain.Measure(t.Context(), ids, NeedAll, nil)

	built := scene.New(m)
	if err := scene.NewPipeline(m, shape.Normal).Build(t.Context(), m.Bodies(model.Physical), built); err != nil {
		t.Fatal(err)
	}

	got, _ := NewMeter(m).MeasureWith(t.Context(), built, ids, NeedAll, nil)
	for id := range ids {
		if !reflect.DeepEqual(got[id], want[id]) {
			t.Errorf("%s has %+v, want %+v", m.Elements[id].Entity, got[id], want[id])
		}
	}
}

func TestRepeatedGroupsOfSolidsAreUnitedOnce(t *testing.T) {
	cube := new(geom.Mesh)
	cube.AddBox(geom.Box{Max: geom.V3(1, 1, 1)})

	// Each pair overlaps by half a cube.
	var solids []solid
	for pair := range 50 {
		for _, x := range []float64{0, 0.5} {
			solids = append(solids, solid{cube, geom.Translation(geom.V3(x, 3*float64(pair), 0)), cube.Fingerprint()})
		}
	}

	w := newWorker(t.Context(), NewMeter(modeltest.OpenText(t, assets.Sample)), newCommons(nil))
	if o := w.overlapOf(solids); o.doubt != NoDoubt || math.Abs(o.share-0.75) > 1e-9 {
		t.Errorf("the overlap is %+v", o)
	}
	w.unions.Get(arrange(solids[98:]).hash, func() union {
		t.Error("the last pair is not known by its arrangement")
		return union{}
	})
	if arrange(solids[:2]).hash != arrange(solids[98:]).hash {
		t.Error("the first pair and the last differ")
	}
}
