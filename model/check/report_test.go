package check

import (
	"slices"
	"strings"
	"testing"

	"lintel/assets"
	"lintel/model/modeltest"
	"lintel/model/report"
	"lintel/model/step"
)

func TestGroupsComeGravestFirstAndSayWhy(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, "#1=Person{} #2=Project{} #3=Project{} #4=Direction{DirectionRatios=(0.,0.)}")
	r, _ := Report(t.Context(), nil, m)

	want := []string{"Form.MissingValue", "IfcSingleProjectInstance", "IfcDirection.MagnitudeGreaterZero", "IfcPerson.IdentifiablePerson"}
	var got []string
	for _, g := range r.Groups {
		if slices.Contains(want, g.Name) {
			got = append(got, g.Name)
		}
		if g.Description == "" || g.Unlisted != 0 {
			t.Errorf("%s has the description %q and %d unlisted findings", g.Name, g.Description, g.Unlisted)
		}
	}

	errorsFirst := slices.IsSortedFunc(r.Groups, func(a, b report.Group) int { return int(b.Severity()) - int(a.Severity()) })
	if !slices.Equal(got, want) || !errorsFirst || r.Groups[len(r.Groups)-1].Severity() != step.Warning {
		t.Errorf("the groups come as %v", r.Groups)
	}
}

func TestACleanResultSaysWhatWasChecked(t *testing.T) {
	r, _ := Report(t.Context(), Skip{"topology"}, modeltest.OpenText(t, assets.Sample))
	text := r.Summary + " " + strings.Join(r.Notes, " ")

	for _, want := range []string{"breaks no rule that is switched on", " rules of IFC4", "agreements", "Switched off: topology."} {
		if r.Failed || !strings.Contains(text, want) {
			t.Errorf("%q is not in %q", want, text)
		}
	}
}

func TestSkipping(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, "#1=Person{} #2=Project{} #3=Project{} #4=Circle{Radius=-1.}")

	for word, rule := range map[string]string{
		"management": "IfcPerson.IdentifiablePerson", "ifcperson": "IfcPerson.IdentifiablePerson", "HasName": "IfcProject.HasName",
		"IfcSingleProjectInstance": "IfcSingleProjectInstance", "values": "IfcPositiveLengthMeasure.WR1", "Form.MissingValue": "Form.MissingValue",
	} {
		skip, err := ParseSkip(word)
		on, _ := Run(t.Context(), m)
		off, _ := Run(t.Context(), m, skip...)

		found := func(r Result) bool {
			return slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Rule.Name == rule })
		}
		if err != nil || !found(on) || found(off) || off.Total >= on.Total || off.Covered[0].Count >= on.Covered[0].Count {
			t.Errorf("%s does not switch off %s (error %v)", word, rule, err)
		}
	}

	if _, err := ParseSkip("GEM001, geomerty"); err == nil || !strings.Contains(err.Error(), `"geomerty" is not a rule`) {
		t.Errorf("a misspelt word gives %v", err)
	}
}

func TestEachFamilyHasARank(t *testing.T) {
	rules := slices.Concat(catalogueOf(v151).rules(), catalogueOf(v43).rules(), books()[0].Rules)
	unused := slices.Clone(familiesByGravity)

	for _, r := range rules {
		if !slices.Contains(familiesByGravity, r.Family) {
			t.Errorf("the family %s of %s has no rank", r.Family, r.Name)
		}
		unused = slices.DeleteFunc(unused, func(family string) bool { return family == r.Family })
	}

	if len(unused) > 0 {
		t.Errorf("no rule is of the families %v", unused)
	}
}
