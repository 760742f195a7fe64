package ids

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func occurring(least, most, specification string) string {
	return strings.Replace(specification, "<applicability>", fmt.Sprintf(`<applicability minOccurs="%s" maxOccurs="%s">`, least, most), 1)
}

func TestTheCardinalityDecidesWhenNothingOrSomethingApplies(t *testing.T) {
	doors, someWalls := specification(entity("IFCDOOR", ""), ""), specification(entity("IFCWALL", ""), "")
	r := reportOn(t, document(
		doors, occurring("0", "unbounded", doors), occurring("0", "0", doors), someWalls, occurring("0", "0", someWalls),
	), walls(t, `#1=Wall{}`).model)

	var got string
	for _, g := range r.Groups {
		got += fmt.Sprintf("%s: %s\n", g.Tally.Verdict(), g.Tally)
	}
	mentions(t, got, "fail: nothing applies\npass: nothing applies\npass: nothing applies\n"+
		"pass: 1 applicable, 1 passed, 0 failed\nfail: 1 applicable, 0 passed, 1 failed\n")
	mentions(t, r.Summary, "3 specifications passed and 2 failed; 1 passed only because nothing applies.")
}

func TestWhatIsRequiredMayBeInAnyModel(t *testing.T) {
	r := reportOn(t, document(specification(entity("IFCDOOR", ""), "")), walls(t, `#1=Wall{}`).model, walls(t, `#1=Door{}`).model)
	if passed := r.Groups[0].Tally.PassedElements; r.Failed || len(passed) != 1 || passed[0].Model != r.Models[1] {
		t.Errorf("the result is %q with %v", r.Summary, passed)
	}
}

func TestAnotherReleaseOnlyWarns(t *testing.T) {
	r := reportOn(t, document(specification(entity("IFCWALL", ""), "")), modeltest.OpenNamed(t, schema.IFC2X3, `#1=Wall{}`))
	mentions(t, r.Summary, "1 specification passed and 0 failed")
	mentions(t, fmt.Sprint(r.Notes), "is IFC2X3, which is not among the releases of 1 specification")
}

func TestAPatternThatCannotBeReadNeverPasses(t *testing.T) {
	s, broken := walls(t, `#1=Wall{Name='aa'}`), attribute("Name", like(`(a)\1`))
	for _, requirement := range []string{broken, optional(broken), prohibited(broken)} {
		s.fails(requirement, "0", `the pattern "(a)\1" on line 3 cannot be used`)
	}

	if r := reportOn(t, document(occurring("0", "0", specification(broken, ""))), s.model); !r.Failed {
		t.Error("a prohibition that could not be checked has passed")
	}
}

func TestASpecificationIsPutInWords(t *testing.T) {
	r := reportOn(t, document(with("description", "For the\n  fire brigade.", specification(
		entity(restricted("enumeration", "IFCWALL", "enumeration", "IFCSLAB"), "")+propertyOf("S", "IsExternal", "true"),
		with("instructions", "Ask the engineer.", with("dataType", "IFCLABEL", propertyOf("S", "Rating", like(`EI\d+`))))+prohibited(material("Straw")),
	))), walls(t, `#1=Wall{}`).model)

	mentions(t, strings.Join(r.Groups[0].Details, "\n"), `For the fire brigade.
Applies to whatever is an IFCWALL or IFCSLAB, and has the property IsExternal in S with a value that is true. There must be at least one.
Each must have the property Rating in S as IFCLABEL with a value that is of the pattern "EI\d+". Ask the engineer.
Each must not have a material that is "Straw".`)
}

func TestScriptsGetEachFailureWithItsReasons(t *testing.T) {
	m := walls(t, `#1=Wall{Name='A'; Tag='1'} #2=Wall{GlobalId='g'; Description='d'}`).model
	text, err := json.Marshal(reportOn(t, document(specification(entity("IFCWALL", ""), attribute("Name", "")+attribute("Tag", ""))), m))
	if err != nil {
		t.Fatal(err)
	}

	mentions(t, string(text), `"status":"fail","reason":"","hints":[],"applicable":2,"passed":1,"failed":[{"model":"`+m.Name+
		`","id":2,"globalId":"g","class":"IfcWall","name":"","reasons":["its Name is not set, but it must have the attribute Name",`+
		`"its Tag is not set, but it must have the attribute Tag"]}]`)
}

// manyWalls returns walls in one storey, each with a set of its own. Every tenth lacks its rating.
func manyWalls(count int) string {
	var records, all strings.Builder
	for i := range count {
		id, rating := 10+10*i, "'EI30'"
		if i%10 == 0 {
			rating = "''"
		}

		fmt.Fprintf(&all, ",#%d", id)
		fmt.Fprintf(&records, `#%d=IFCWALL('g',$,'Wall',$,$,$,$,$,$);#%d=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(#%[1]d),#%[3]d);
			#%[3]d=IFCPROPERTYSET('g',$,'Pset_WallCommon',$,(#%d,#%d));#%[4]d=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(0.2),$);
			#%[5]d=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL(%s),$);`, id, id+1, id+2, id+3, id+4, rating)
	}
	return "#1=IFCBUILDINGSTOREY('g',$,$,$,$,$,$,$,$,$);#2=IFCRELCONTAINEDINSPATIALSTRUCTURE('g',$,$,$,(" + all.String()[1:] + "),#1);" + records.String()
}

func rulesForManyWalls(t testing.TB) *Rules {
	wall := entity("IFCWALL", "")
	rules, err := Parse("walls.ids", []byte(document(
		specification(wall, propertyOf(like("Pset_.*Common"), "FireRating", like(`EI\d+`))),
		specification(wall, propertyOf("Pset_WallCommon", "Width", restricted("minInclusive", "0.1"))),
		specification(wall, partOf("IFCBUILDINGSTOREY")+attribute("Name", "")+optional(material("Brick"))+optional(classified("Uni", ""))),
	)))
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func TestFailuresKeepTheirOrderAcrossCoresUnlessCancelled(t *testing.T) {
	m, rules := modeltest.Open(t, "IFC4", manyWalls(2000)), rulesForManyWalls(t)
	results, err := Run(t.Context(), rules, m)
	if err != nil || len(results[0].Failed) != 200 || len(results[1].Passed) != 2000 || len(results[2].Passed) != 2000 {
		t.Fatalf("the error is %v, or the counts are wrong", err)
	}
	for i, f := range results[0].Failed {
		if want := int64(10 + 100*i); f.Record.ID() != want {
			t.Fatalf("failure %d is %s, want #%d", i, f.Record, want)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Report(ctx, rules, m); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled check gives %v", err)
	}
}

func BenchmarkReport(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count, " walls"), func(b *testing.B) {
			m, rules := modeltest.Open(b, "IFC4", manyWalls(count)), rulesForManyWalls(b)
			b.ReportAllocs()

			for b.Loop() {
				if _, err := Report(b.Context(), rules, m); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
