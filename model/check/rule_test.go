package check

import (
	"flag"
	"fmt"
	"os"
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
		representationExamples, presentationExamples, annotationExamples, objectExamples, containmentExamples, relationshipExamples)
}

// TestRules looks only at record #1, so that the rest may be incomplete.
func TestRules(t *testing.T) {
	for _, x := range examples() {
		t.Run(x.rule, func(t *testing.T) {
			for choice, want := range map[string]bool{"$1": false, "$2": true} {
				m := modeltest.OpenNamed(t, x.version, alternatives.ReplaceAllString(x.records, choice)+common)
				report, err := Run(t.Context(), m)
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
			t.Errorf("no example of %s %s", owner, history(n))
		}
	}
	for _, chapter := range chapters() {
		for _, r := range chapter.rules {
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

var releaseNames = [schema.VersionCount]string{"1.5.1", "2.0", "2x", "2x Add1", "2x2", "2x2 Add1", "2x3", "4", "4.1", "4.2", "4.3 RC2", "4.3 RC4", "4.3"}

// history words a rule's names, as in "`WR31` 1.5.1 to 2.0, `WR1` from 2x".
func history(n names) string {
	var spans []string
	for first := schema.Version(0); first < schema.VersionCount; first++ {
		last := first
		for last+1 < schema.VersionCount && n.in(last+1) == n.in(first) {
			last++
		}
		switch name := "`" + n.in(first) + "`"; {
		case n.in(first) == "":
		case first == 0 && last == schema.VersionCount-1:
			spans = append(spans, name+" in all")
		case last == schema.VersionCount-1:
			spans = append(spans, name+" from "+releaseNames[first])
		case first == last:
			spans = append(spans, name+" in "+releaseNames[first])
		default:
			spans = append(spans, name+" "+releaseNames[first]+" to "+releaseNames[last])
		}
		first = last
	}
	return strings.Join(spans, ", ")
}

var update = flag.Bool("update", false, "write the tables of rules to docs/rules.md")

func TestDocsListTheRules(t *testing.T) {
	const path, marker = "../../docs/rules.md", "<!-- The rest is written by: go test ./model/check -update -->\n"
	const head = "\n### %s\n\n| %s | Name and releases | What must hold |\n|---|---|---|\n"
	var tables strings.Builder
	for _, chapter := range chapters() {
		fmt.Fprintf(&tables, head, chapter.title, "Class")
		for _, r := range chapter.rules {
			fmt.Fprintf(&tables, "| %s | %s | %s |\n", r.class, history(r.names), r.says)
		}
	}
	fmt.Fprintf(&tables, head, "Values", "Type")
	for _, r := range typeRules() {
		fmt.Fprintf(&tables, "| %s | %s | %s |\n", r.typeName, history(r.names), strings.ToUpper(r.says[:1])+r.says[1:])
	}
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	introduction, listed, _ := strings.Cut(string(page), marker)
	if *update {
		err = os.WriteFile(path, []byte(introduction+marker+tables.String()), 0o644)
	}
	if err != nil || !*update && listed != tables.String() {
		t.Errorf("%s is out of date; run this test with -update (error %v)", path, err)
	}
}
