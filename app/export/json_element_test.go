package export

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/assets"
	"lintel/model"
	"lintel/model/inspect"
	"lintel/model/modeltest"
	"lintel/model/query"
	"lintel/model/schema"
)

func TestJSONKeepsOneValueForANameAndListsRepeats(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC4, `#1=Door{} #2=RelDefinesByType{RelatedObjects=(#1); RelatingType=#3} #3=DoorType{HasPropertySets=(#4,#5,#6)}
		#4=DoorPanelProperties{PanelWidth=0.6} #5=DoorPanelProperties{PanelWidth=0.4} #6=ElementQuantity{Name='Q'; Quantities=(#7,#8)}
		#7=QuantityLength{Name='L'; LengthValue=3.} #8=QuantityLength{Name='L'; LengthValue=6.}`)

	const want = `"properties":{"DoorPanelProperties":{"PanelWidth":0.6},"Q":{"L":6}},"units":{"Q":{"L":"m"}},"repeated":[` +
		`{"set":"DoorPanelProperties","properties":[{"name":"PanelWidth","value":0.6}]},` +
		`{"set":"DoorPanelProperties","properties":[{"name":"PanelWidth","value":0.4}]},` +
		`{"set":"Q","properties":[{"name":"L","value":3,"unit":"m"},{"name":"L","value":6,"unit":"m"}]}]}`
	if got := encoded(newElementEncoder(), m, 0); !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
}

func encoded(c *elementEncoder, m *model.Model, id model.ElementID) string {
	return string(c.appendFields([]byte("{"), m, id, 0)) + "}"
}

// checkEncoder holds the JSON of all of a model's elements to what the plain way gives.
func checkEncoder(t rapid.TB, m *model.Model) {
	t.Helper()

	c := newElementEncoder()
	for id := range model.ElementID(len(m.Elements)) {
		want, err := json.Marshal(describeElement(m, id))
		if got := encoded(c, m, id); err != nil || got != string(want) {
			t.Fatalf("got %s\nwant %s, error %v", got, want, err)
		}
	}
}

func TestTheEncoderWritesTheSampleAsThePlainWayDoes(t *testing.T) {
	checkEncoder(t, modeltest.OpenText(t, assets.Sample))
}

// facts are the different values of each field, as they are shown.
type facts map[string]map[string]bool

func (f facts) add(field string, v model.Value) {
	if v.Kind == model.ListValue {
		for _, item := range v.Items {
			f.add(field, item)
		}
	} else if v.Kind != model.NoValue {
		once(f, field, func() map[string]bool { return map[string]bool{} })[v.String()] = true
	}
}

// inventor writes a model whose few names collide often, and works out on its own what each wall has.
type inventor struct {
	t       *rapid.T
	records strings.Builder
	last    int
	fields  map[string]bool
}

func (in *inventor) record(format string, args ...any) string {
	in.last++
	fmt.Fprintf(&in.records, " #%d=%s", in.last, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", in.last)
}

// statement is one value in a file. Whole is the field of its outermost property.
type statement struct{ whole, field, value string }

var (
	someSets  = rapid.SampledFrom([]string{"P", "My set"})
	someNames = rapid.SampledFrom([]string{"A", "or", `B "x"`})

	// someValues pair how a value is written with how it is shown.
	someValues = rapid.SampledFrom([][2]string{
		{"$", ""}, {"IFCLABEL('a, b')", "a, b"}, {"IFCLABEL('-x*')", "-x*"}, {"IFCBOOLEAN(.T.)", "true"},
		{"IFCLENGTHMEASURE(2.5)", "2.5 m"}, {"IFCLENGTHMEASURE(-0.123456789)", "-0.123457 m"},
	})
)

// give states some sets and materials for an object or a type.
func (in *inventor) give(owner string) (stated []statement, materials []string) {
	for range rapid.IntRange(0, 3).Draw(in.t, "sets") {
		set := someSets.Draw(in.t, "set")
		var members []string
		for range rapid.IntRange(1, 3).Draw(in.t, "members") {
			name, value := someNames.Draw(in.t, "name"), someValues.Draw(in.t, "value")
			member := in.record("PropertySingleValue{Name='%s'; NominalValue=%s}", name, value[0])
			s := statement{set + "." + name, set + "." + name, value[1]}

			if rapid.IntRange(0, 3).Draw(in.t, "nesting") == 0 {
				outer := someNames.Draw(in.t, "outer")
				member = in.record("ComplexProperty{Name='%s'; HasProperties=(%s)}", outer, member)
				s.whole, s.field = set+"."+outer, set+"."+outer+"."+name
			}
			members, stated, in.fields[s.field] = append(members, member), append(stated, s), true
		}

		record := in.record("PropertySet{Name='%s'; HasProperties=(%s)}", set, strings.Join(members, ","))
		in.record("RelDefinesByProperties{RelatedObjects=(%s); RelatingPropertyDefinition=%s}", owner, record)
	}

	materials = rapid.SliceOfN(someNames, 0, 2).Draw(in.t, "materials")
	for _, name := range materials {
		in.record("RelAssociatesMaterial{RelatedObjects=(%s); RelatingMaterial=%s}", owner, in.record("Material{Name='%s'}", name))
	}
	return stated, materials
}

func (in *inventor) wall() facts {
	wall := in.record("Wall{}")
	own, materials := in.give(wall)
	all, hasMaterials := slices.Clone(own), len(materials) > 0

	for range rapid.IntRange(0, 2).Draw(in.t, "types") {
		typ := in.record("WallType{}")
		in.record("RelDefinesByType{RelatedObjects=(%s); RelatingType=%s}", wall, typ)

		inherited, typeMaterials := in.give(typ)
		for _, s := range inherited {
			if !slices.ContainsFunc(own, func(o statement) bool { return o.whole == s.whole }) {
				all = append(all, s)
			}
		}
		if !hasMaterials {
			materials = append(materials, typeMaterials...)
		}
	}

	want := facts{}
	for _, s := range all {
		want.add(s.field, model.Text(s.value))
	}
	for _, name := range materials {
		want.add("material", model.Text(name))
	}
	return want
}

func factsInJSON(element jsonElement) facts {
	f := facts{}
	for set, values := range element.Properties {
		for name, value := range values {
			f.add(set+"."+name, value)
		}
	}
	for _, set := range element.Repeated {
		for _, p := range set.Properties {
			f.add(set.Set+"."+p.Name, p.Value)
		}
	}
	for _, name := range element.Materials {
		f.add("material", model.Text(name))
	}
	return f
}

func TestAllOutputsAgreeOnRandomModels(t *testing.T) {
	modeltest.SeedRapid(t)
	rapid.Check(t, func(rt *rapid.T) {
		in := &inventor{t: rt, fields: map[string]bool{"material": true}}
		wants := []facts{in.wall(), in.wall(), in.wall()}
		m := modeltest.OpenNamed(t, schema.IFC4, in.records.String())
		ix := query.NewIndex(m)
		checkEncoder(rt, m)

		for i, want := range wants {
			id := model.ElementID(i)
			got := map[string]facts{"inspector": {}, "column": {}, "JSON": factsInJSON(describeElement(m, id))}
			for field := range in.fields {
				got["column"].add(field, ix.Column(field).Value(id))
			}

			for _, section := range inspect.Record(m, m.Elements[id].Entity) {
				for _, row := range section.Rows {
					if in.fields[row.Field] && row.FieldValue.Kind != model.NoValue {
						got["inspector"].add(row.Field, row.FieldValue)
						checkSearch(rt, ix, row, wants)
					}
				}
			}

			for output, f := range got {
				if !maps.EqualFunc(f, want, maps.Equal) {
					rt.Fatalf("of wall %d the %s has %v, want %v", i, output, f, want)
				}
			}
		}
	})
}

// checkSearch holds the search for a row's value to just the walls that have it.
func checkSearch(t *rapid.T, ix *query.Index, row inspect.Row, walls []facts) {
	text := query.Having(row.Field, row.FieldValue)
	q, err := query.Parse(text)
	if err != nil {
		t.Fatal(err)
	}

	var want []model.ElementID
	for id, wall := range walls {
		if wall[row.Field][row.FieldValue.String()] {
			want = append(want, model.ElementID(id))
		}
	}
	if got := ix.Search(q); !slices.Equal(got, want) {
		t.Fatalf("%s finds %v, want %v", text, got, want)
	}
}
