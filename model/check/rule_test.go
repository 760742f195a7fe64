package check

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"lintel/model/check/rulebook"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// example is a model that keeps a rule, and breaks it where it says <keeping|breaking>.
type example struct {
	version schema.Version
	rule    string // without the "Ifc"
	records string
}

func (x example) name() string {
	if strings.HasPrefix(x.rule, "Form.") {
		return x.rule
	}
	return "Ifc" + x.rule
}

// common are records for all examples: from #20 in the plane, from #30 in space.
const common = `
#20=CartesianPoint{Coordinates=(0.,0.)} #21=CartesianPoint{Coordinates=(1.,0.)} #22=CartesianPoint{Coordinates=(0.,1.)}
#23=Direction{DirectionRatios=(1.,0.)} #24=Direction{DirectionRatios=(0.,1.)} #25=Axis2Placement2D{Location=#20}
#26=Polyline{Points=(#20,#21,#22,#20)} #27=Line{Pnt=#20; Dir=#28} #28=Vector{Orientation=#23; Magnitude=1.}
#30=CartesianPoint{Coordinates=(0.,0.,0.)} #31=CartesianPoint{Coordinates=(1.,0.,0.)}
#32=CartesianPoint{Coordinates=(0.,1.,0.)} #33=CartesianPoint{Coordinates=(0.,0.,1.)}
#34=Direction{DirectionRatios=(1.,0.,0.)} #35=Direction{DirectionRatios=(0.,0.,1.)} #36=Axis2Placement3D{Location=#30}
#37=Polyline{Points=(#30,#31)} #38=Plane{Position=#36} #39=HalfSpaceSolid{BaseSurface=#38}
#40=ExtrudedAreaSolid{} #41=FacetedBrep{} #42=BoundingBox{} #43=BooleanResult{}
#50=Wall{} #51=Wall{} #52=Space{} #53=Space{} #54=Building{} #55=Project{} #56=OpeningElement{} #57=Site{} #58=BuildingStorey{}
`

var alternatives = regexp.MustCompile(`<([^|>]*)\|([^>]*)>`)

func examples() []example {
	return slices.Concat(formExamples, typeExamples, curveExamples, solidExamples, topologyExamples,
		representationExamples, presentationExamples, annotationExamples, objectExamples, containmentExamples, relationshipExamples,
		schemaExamples, profileExamples, surfaceExamples, propertyExamples, unitExamples, managementExamples, structureExamples)
}

// TestRules looks only at record #1, so that the rest may be incomplete.
func TestRules(t *testing.T) {
	for _, x := range examples() {
		t.Run(x.rule, func(t *testing.T) {
			for choice, want := range map[string]bool{"$1": false, "$2": true} {
				m := modeltest.OpenNamed(t, x.version, alternatives.ReplaceAllString(x.records, choice)+common)
				report, err := Run(t.Context(), m, rulebook.Agreements)
				found := slices.ContainsFunc(report.Findings, func(f Finding) bool { return f.Rule.Name == x.name() && f.ID == 1 })
				if err != nil || found != want {
					t.Errorf("in %s, broken is %t, want %t (error %v)", x.version, found, want, err)
				}
			}
		})
	}
}

func TestEachRuleHasAnExample(t *testing.T) {
	all := examples()
	require := func(owner string, n names) {
		if !slices.ContainsFunc(all, func(x example) bool { return x.name() == owner+"."+n.in(x.version) }) {
			t.Errorf("no example of %s %q", owner, slices.Compact(n[:]))
		}
	}
	for _, table := range tables() {
		for _, r := range table.rules {
			require(r.class.String(), r.names)
		}
	}
	for _, r := range typeRules() {
		require(r.typeName, r.names)
	}
}

func TestARuleHoldsOnlyWhereAReleaseHasIt(t *testing.T) {
	for version, want := range map[schema.Version]string{v151: "WR21", v20: "WR21", v2x: "", v2x3: "", v4: "MagnitudeGreaterZero", v43: "MagnitudeGreaterZero"} {
		report, _ := Run(t.Context(), modeltest.OpenNamed(t, version, "#1=Direction{DirectionRatios=(0.,0.)}"), rulebook.Agreements)
		got := ""
		for _, f := range report.Findings {
			got += strings.TrimPrefix(f.Rule.Name, "IfcDirection.")
		}
		if got != want {
			t.Errorf("%s: found %q, want %q", version, got, want)
		}
	}
}
