package query

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model"
	"lintel/model/modeltest"
)

func TestHaving(t *testing.T) {
	millimetre := &model.Unit{Symbol: "mm", Type: "LENGTHUNIT", Factor: 0.001}
	roundedDegree := &model.Unit{Symbol: "°", Type: "PLANEANGLEUNIT", Factor: 0.01745}

	for _, c := range []struct {
		field string
		value model.Value
		want  string
	}{
		{"storey", model.Text("Ground"), "storey=Ground"},
		{"My set.Fire rating", model.Text(`4" *`), `"My set.Fire rating"="4"" *"`},
		{"Mark", model.Text("or"), `Mark="or"`},
		{"Mark", model.Value{}, "Mark!=*"},
		{"Width", model.Number(239.99999999999, millimetre), "Width=240mm"},
		{"Offset", model.Number(-1234567.891, nil), "Offset=-1234567.891"},
		{"Slope", model.Number(30, roundedDegree), "Slope=30"},
		{"IsExternal", model.Value{Kind: model.BooleanValue}, "IsExternal=false"},
		{"material", model.List([]model.Value{model.Text("Steel"), model.Text("Zinc")}), "material=Steel material=Zinc"},
		{"class", model.Text("IFCGADGET"), "class~IFCGADGET"},
	} {
		if got := Having(c.field, c.value); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestAnyTextIsQuotedAsItself(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "ü", "1", "or", "not", " ", "\n", `"`, "'", "“", "„", "(", ")", ",", ".", "-", "!", "=", "<", "~", "*"})
	modeltest.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 1, 6).Draw(t, "pieces"), "")
		q, err := Parse(Having(text, model.Text(text)))
		if err != nil {
			t.Fatal(err)
		}

		c, ok := q.root.(anyOf)[0].(allOf)[0].(*condition)
		if !ok || c.field.text != text || len(c.patterns) != 1 || len(c.patterns[0].pieces) != 1 || c.patterns[0].pieces[0] != text {
			t.Fatalf("%s is read as %+v", q.text, c)
		}
	})
}
