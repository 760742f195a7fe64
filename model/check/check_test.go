package check

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/model"
	"lintel/model/check/rulebook"
	"lintel/model/modeltest"
)

func TestTheSampleKeepsAllRules(t *testing.T) {
	report, err := Run(t.Context(), modeltest.OpenText(t, assets.Sample))
	if err != nil || report.Total > 0 {
		t.Errorf("found %v, error %v", report.Findings, err)
	}
}

func TestAFindingHasItsPlaceAndElement(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, `#1=Wall{ObjectPlacement=#3} #2=Slab{ObjectPlacement=#4; Representation=#5}
		#3=LocalPlacement{PlacementRelTo=#4} #4=LocalPlacement{RelativePlacement=#999}
		#5=ProductDefinitionShape{Representations=(#6)} #6=ShapeRepresentation{Items=(#7)}
		#7=Circle{Radius=-1.}
		#8=RelAssociatesMaterial{RelatedObjects=(#1); RelatingMaterial=#9} #9=MaterialLayer{Priority=200}`)
	report, _ := Run(t.Context(), m)
	wall, slab := modeltest.Element(t, m, 1), modeltest.Element(t, m, 2)
	for _, want := range []struct {
		rule, message string
		id            int64
		line          int
		element       model.ElementID
	}{
		{"IfcPositiveLengthMeasure.WR1", "IfcCircle: Radius has -1., but the length must be above zero", 7, 11, slab},
		{"Form.DanglingReference", "IfcLocalPlacement: RelativePlacement refers to #999, which is not in the file", 4, 9, slab},
		{"IfcMaterialLayer.NormalizedPriority", "IfcMaterialLayer: Priority is 200, but must be from 0 to 100", 9, 12, wall},
	} {
		same := func(f Finding) bool {
			return f.Rule.Name == want.rule && f == Finding{f.Rule, want.message, want.id, want.line, want.element}
		}
		if !slices.ContainsFunc(report.Findings, same) {
			t.Errorf("%v is not among %v", want, report.Findings)
		}
	}
}

func TestManyFindingsAreCountedAndTheFirstListed(t *testing.T) {
	const count = 2*MaxFindings + 5000
	var records strings.Builder
	for i := range count {
		fmt.Fprintf(&records, "#%d=IFCDIRECTION((0.,0.));\n", i+1)
	}
	m := modeltest.Open(t, "IFC4", records.String())
	report, _ := Run(t.Context(), m, rulebook.Agreements)
	if report.Total != count || len(report.Findings) != MaxFindings || report.Findings[MaxFindings-1].ID != MaxFindings {
		t.Errorf("%d of %d findings are listed", len(report.Findings), report.Total)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(7))
	if again, _ := Run(t.Context(), m, rulebook.Agreements); !reflect.DeepEqual(report, again) {
		t.Error("the report depends on the number of threads")
	}
}

func TestALongCycleIsFoundOnce(t *testing.T) {
	const length = 50_000
	var records strings.Builder
	for i := range length {
		fmt.Fprintf(&records, "#%d=IFCLOCALPLACEMENT(#%d,$);\n", i+1, (i+1)%length+1)
	}
	report, _ := Run(t.Context(), modeltest.Open(t, "IFC4", records.String()))
	if !counted(report, "IfcObjectPlacement.Acyclic", 1) {
		t.Errorf("counted %v", report.Counts)
	}
}

func TestNestedCurvesAreNotMultipliedOut(t *testing.T) {
	const depth = 25
	records := fmt.Sprintf("#1=ArbitraryClosedProfileDef{OuterCurve=#100} #%d=Polyline{Points=(#20,#21)}", 100+2*depth)
	for n := 100; n < 100+2*depth; n += 2 {
		records += fmt.Sprintf(" #%d=CompositeCurve{Segments=(#%[2]d,#%[2]d,#%[2]d)} #%[2]d=CompositeCurveSegment{ParentCurve=#%d}", n, n+1, n+2)
	}
	report, _ := Run(t.Context(), modeltest.OpenNamed(t, v4, records+common))
	if !counted(report, "IfcCompositeCurve.IP1", depth) ||
		!counted(report, "IfcArbitraryClosedProfileDef.Closed", 1) {
		t.Errorf("counted %v", report.Counts)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, modeltest.OpenText(t, assets.Sample)); !errors.Is(err, context.Canceled) {
		t.Errorf("error is %v", err)
	}
}

func BenchmarkRun(b *testing.B) {
	m := modeltest.OpenText(b, assets.Sample)
	b.SetBytes(int64(len(assets.Sample)))
	for b.Loop() {
		if _, err := Run(b.Context(), m); err != nil {
			b.Fatal(err)
		}
	}
}

func counted(r Result, rule string, count int) bool {
	return slices.ContainsFunc(r.Counts, func(c RuleCount) bool { return c.Rule.Name == rule && c.Count == count })
}

// BenchmarkGrowth shows whether the time for each byte stays the same as a model grows.
func BenchmarkGrowth(b *testing.B) {
	const wall = `#@01=Wall{GlobalId='%022[1]d'; ObjectPlacement=#@02; Representation=#@03} #@02=LocalPlacement{RelativePlacement=#36}
		#@03=ProductDefinitionShape{Representations=(#@04)} #@04=ShapeRepresentation{RepresentationType='Brep'; Items=(#@05)}
		#@05=FacetedBrep{Outer=#@06} #@06=ClosedShell{CfsFaces=(#100,#101,#102,#103)}
		#@07=RelDefinesByProperties{RelatedObjects=(#@01); RelatingPropertyDefinition=#@08}
		#@08=PropertySet{Name='Site'; HasProperties=(#@09)} #@09=PropertySingleValue{Name='Zone'; NominalValue=IFCLABEL('North')}`

	for _, walls := range []int{2000, 20_000} {
		b.Run(fmt.Sprint(walls), func(b *testing.B) {
			var records strings.Builder
			for i := range walls {
				fmt.Fprintf(&records, strings.ReplaceAll(wall, "@", fmt.Sprint(100+i)), i)
			}

			m := modeltest.OpenNamed(b, v4, records.String()+common+tetrahedra)
			b.SetBytes(int64(m.File.Size()))
			for b.Loop() {
				if _, err := Run(b.Context(), m); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
