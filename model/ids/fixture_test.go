package ids

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/report"
	"lintel/model/schema"
)

// These build the XML of rules. A parameter that starts with "<" is the content of a restriction.

func parameter(tag, value string) string {
	switch {
	case value == "":
		return ""
	case value[0] == '<':
		return fmt.Sprintf(`<%s><xs:restriction base="xs:string">%s</xs:restriction></%[1]s>`, tag, value)
	}
	return fmt.Sprintf("<%s><simpleValue>%s</simpleValue></%[1]s>", tag, value)
}

// restricted takes pairs of a restriction's name and its value.
func restricted(pairs ...string) (xml string) {
	for i := 0; i < len(pairs); i += 2 {
		xml += fmt.Sprintf(`<xs:%s value="%s"/>`, pairs[i], pairs[i+1])
	}
	return xml
}

func like(pattern string) string { return restricted("pattern", pattern) }

func entity(name, predefinedType string) string {
	return "<entity>" + parameter("name", name) + parameter("predefinedType", predefinedType) + "</entity>"
}

func attribute(name, value string) string {
	return "<attribute>" + parameter("name", name) + parameter("value", value) + "</attribute>"
}

func propertyOf(set, name, value string) string {
	return "<property>" + parameter("propertySet", set) + parameter("baseName", name) + parameter("value", value) + "</property>"
}

func classified(system, code string) string {
	return "<classification>" + parameter("value", code) + parameter("system", system) + "</classification>"
}

func material(value string) string { return "<material>" + parameter("value", value) + "</material>" }

func partOf(class string) string { return "<partOf>" + entity(class, "") + "</partOf>" }

// with gives an attribute to the first tag.
func with(name, value, xml string) string {
	return strings.Replace(xml, ">", fmt.Sprintf(` %s="%s">`, name, value), 1)
}

func optional(facet string) string   { return with("cardinality", "optional", facet) }
func prohibited(facet string) string { return with("cardinality", "prohibited", facet) }

func specification(applicability, requirements string) string {
	return `<specification name="Trial" ifcVersion="IFC4"><applicability>` + applicability +
		"</applicability><requirements>" + requirements + "</requirements></specification>"
}

// document has its specifications from line 3 on.
func document(specifications ...string) string {
	return `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">` +
		"\n<info><title>Trials</title></info><specifications>\n" + strings.Join(specifications, "\n") + "</specifications></ids>"
}

func reportOn(t testing.TB, text string, models ...*model.Model) *report.Report {
	t.Helper()
	rules, err := Parse("trial.ids", []byte(text))
	if err != nil {
		t.Fatal(err)
	}

	r, err := Report(t.Context(), rules, models...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// subject is some records of a model to try requirements on.
type subject struct {
	*testing.T
	model         *model.Model
	applicability string
}

// walls opens records of IFC4, of which the walls are tried.
func walls(t *testing.T, records string) subject {
	return subject{t, modeltest.OpenNamed(t, schema.IFC4, records), entity("IFCWALL", "")}
}

func (s subject) of(class string) subject { return subject{s.T, s.model, entity(class, "")} }

// fails expects the numbers of the records that fail a requirement, and phrases among the reasons.
func (s subject) fails(requirement, want string, phrases ...string) {
	s.Helper()
	g := reportOn(s, document(specification(s.applicability, requirement)), s.model).Groups[0]

	var failed []string
	var reasons string
	for _, f := range g.Findings {
		failed, reasons = append(failed, fmt.Sprint(f.Place.Record)), reasons+f.Message+"\n"
	}

	if got := strings.Join(failed, " "); got != want {
		s.Errorf("%s\nfails for %q, want %q:\n%s", requirement, got, want, reasons)
	}
	for _, phrase := range phrases {
		mentions(s.T, reasons, phrase)
	}
}

func (s subject) passes(requirement string) {
	s.Helper()
	s.fails(requirement, "")
}

func mentions(t *testing.T, text, phrase string) {
	t.Helper()
	if !strings.Contains(text, phrase) {
		t.Errorf("%q is not in:\n%s", phrase, text)
	}
}

// wallWith returns the records of the wall #1, whose set S has the properties #11 and on, after those of a project with units.
func wallWith(units string, properties ...string) string {
	records := `#1=Wall{} #2=RelDefinesByProperties{RelatedObjects=(#1); RelatingPropertyDefinition=#3}
		#4=Project{UnitsInContext=#5} #5=UnitAssignment{Units=(` + units + `)}
		#50=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.MILLI.; Name=.METRE.} #51=SIUnit{UnitType=.AREAUNIT.; Prefix=.CENTI.; Name=.SQUARE_METRE.}
		#52=SIUnit{UnitType=.MASSUNIT.; Name=.GRAM.} #53=SIUnit{UnitType=.THERMODYNAMICTEMPERATUREUNIT.; Name=.DEGREE_CELSIUS.}
		#54=ConversionBasedUnit{UnitType=.PLANEANGLEUNIT.; Name='DEGREE'; ConversionFactor=#55}
		#55=MeasureWithUnit{ValueComponent=IFCPLANEANGLEMEASURE(0.0174532925199433); UnitComponent=#56}
		#56=SIUnit{UnitType=.PLANEANGLEUNIT.; Name=.RADIAN.} #57=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}
		#58=ConversionBasedUnit{UnitType=.LENGTHUNIT.; Name='FOOT'; ConversionFactor=#59}
		#59=MeasureWithUnit{ValueComponent=IFCLENGTHMEASURE(0.3048); UnitComponent=#57}`

	var members []string
	for i, p := range properties {
		members = append(members, fmt.Sprint("#", 11+i))
		records += " " + members[i] + "=" + p
	}
	return records + " #3=PropertySet{Name='S'; HasProperties=(" + strings.Join(members, ",") + ")}"
}

func single(name, value string) string {
	return "PropertySingleValue{Name='" + name + "'; NominalValue=" + value + "}"
}
