package ids

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

// draft has the habits of 0.9 to 0.9.6.
var draft = document(
	`<specification name="Old" ifcVersion="IFC4X3" minOccurs="1"><applicability>`+entity("IfcWall", "")+`</applicability><requirements>
		<property measure="IfcBoolean" minOccurs="1">`+parameter("propertySet", "S")+parameter("name", "A")+parameter("value", "TRUE")+`</property>
		<property datatype="IfcLabel" minOccurs="0">`+parameter("propertySet", "S")+parameter("name", "B")+`</property>
		<material minOccurs="0" maxOccurs="0"/>
		<partOf relation="IfcRelAggregates" minOccurs="0" maxOccurs="0">`+parameter("entity", "IfcRoof")+`</partOf>
	</requirements></specification>`,
	with("minOccurs", "0", specification(entity("IFCDOOR", ""), "")),
)

func TestADraftRunsWithAWarning(t *testing.T) {
	r := reportOn(t, draft, walls(t, wallWith("#57", single("A", "IFCBOOLEAN(.T.)"))).model)
	mentions(t, r.Summary, "2 specifications passed and 0 failed")
	mentions(t, fmt.Sprint(r.Notes), "a draft from before IDS 1.0")

	r = reportOn(t, draft, walls(t, wallWith("#57", single("A", "IFCLOGICAL(.T.)"))).model)
	mentions(t, r.Groups[0].Findings[0].Message, "its data type is IFCLOGICAL, and not IFCBOOLEAN")
}

func TestAPatternOfAnotherDialectRunsWithAWarning(t *testing.T) {
	named := specification(entity("IFCWALL", ""), attribute("Name", like(`^(?!Basic)\w+$`)))
	r := reportOn(t, document(named, named), walls(t, `#1=Wall{Name='North'} #2=Wall{Name='Basic'}`).model)

	mentions(t, r.Groups[0].Tally.String(), "1 passed, 1 failed")
	mentions(t, fmt.Sprint(r.Notes), "have no look-ahead; this is read as in other regular expressions (line 3 and 1 other place).")
}

func TestWrongRulesGetTheirLineAndCause(t *testing.T) {
	wall := entity("IFCWALL", "")
	requiring := func(xml string) string { return document(specification(wall, "\n"+xml)) }

	for text, want := range map[string]string{
		"":                         "line 1: this is not XML",
		"name,value":               "line 1: this is not XML",
		"ISO-10303-21;":            "line 1: this is a model",
		"<html/>":                  "line 1: the root element is <html>",
		"<ids/>\n<ids/>":           "line 2: the XML has a second root",
		"<ids>\n<info></ids>":      "line 2: the XML is not well formed",
		strings.Repeat("<a>", 100): "nested too deeply",
		document():                 "line 1: there is no <specification>",

		`<?xml version="1.0" encoding="runes"?><ids/>`:                             "this encoding is not known",
		`<!DOCTYPE ids [<!ENTITY a "b">]>` + requiring(material("&a;")):            "line 4: the XML is not well formed: invalid character entity &a;",
		`<!DOCTYPE ids [<!ENTITY a SYSTEM "a.txt">]>` + requiring(material("&a;")): "invalid character entity &a;",

		document(`<specification name="A"/>`):                      `line 3: the specification "A" has no <applicability>`,
		document(occurring("few", "0", specification(wall, ""))):   `line 3: minOccurs="few" is not a count`,
		requiring("<colour/>"):                                     "line 4: <colour> is not a facet",
		requiring("<attribute/>"):                                  "line 4: <attribute> has no <name>",
		requiring("<partOf/>"):                                     "line 4: <partOf> has no <entity>",
		requiring("<material><valeu/></material>"):                 "line 4: <valeu> cannot stand in <material>",
		requiring("<material><value>Oak</value></material>"):       "line 4: <value> must hold one <simpleValue>",
		requiring(with("cardinality", "maybe", material(""))):      `line 4: "maybe" is not a cardinality`,
		requiring(with("relation", "IFCRELX", partOf("IFCSITE"))):  `line 4: "IFCRELX" is not a relation`,
		requiring(material(restricted("minInclusive", "1,5"))):     `line 4: the minInclusive "1,5" is not a number`,
		requiring(material(restricted("length", "-1"))):            `line 4: the length "-1" is not a count`,
		requiring(material(restricted("assertion", "$value > 1"))): "line 4: <assertion> is not a restriction",
	} {
		if _, err := Parse("wrong.ids", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.300s\ngives %v, want %s", text, err, want)
		}
	}
}

func TestRulesAreReadInTheirEncoding(t *testing.T) {
	text := document(specification(entity("IFCWALL", ""), attribute("Name", "Süd")))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + text)
	latin := `<?xml version="1.0" encoding="ISO-8859-1"?>` + strings.Replace(text, "ü", "\xfc", 1)

	for _, encoded := range []string{"\ufeff" + text, wide, latin} {
		if r := reportOn(t, encoded, walls(t, `#1=Wall{Name='S\X\FCd'}`).model); r.Failed {
			t.Errorf("%.50q gives: %s", encoded, r.Groups[0].Findings[0].Message)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for end := range len(draft) {
		if _, err := Parse("cut.ids", []byte(draft[:end])); err == nil {
			t.Fatalf("the first %d bytes are accepted", end)
		}
	}
}

// FuzzParse wants any text either to be refused with a line, or to run.
func FuzzParse(f *testing.F) {
	wall := entity(like("IFCWALL.*"), "")
	f.Add(draft)
	f.Add(document(specification(wall, attribute("Name", like(`^((?!a)[\w-[b]])+\p{IsGreek}?$`)))))
	f.Add(document(specification(wall, optional(propertyOf("S", like("A|B"), restricted("minInclusive", "P1DT2H", "maxLength", "3"))))))
	f.Add(document(occurring("0", "0", specification(classified("Uni", "1")+material("Oak")+partOf("IFCSITE"), entity("IFCWALL", "SHEAR")))))
	m := modeltest.OpenNamed(f, schema.IFC4, wallWith("#50", single("A", "IFCLABEL('x')"), single("B", "IFCLENGTHMEASURE(1.)")))

	f.Fuzz(func(t *testing.T, text string) {
		rules, err := Parse("fuzz.ids", []byte(text))
		if fault, ok := errors.AsType[*Error](err); ok && fault.Line > 0 {
			return
		} else if err != nil {
			t.Fatalf("the error has no line: %v", err)
		}

		r, err := Report(t.Context(), rules, m)
		if err == nil {
			_, err = json.Marshal(r)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
