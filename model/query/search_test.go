package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

const building = `
#1=BuildingStorey{Name='Level 1'} #2=BuildingStorey{Name='Level 10'} #3=Space{Name='101'; LongName='K\X2\00FC\X0\che'}
#4=Wall{Name='Outer wall'; GlobalId='2XPyKWY018sA1ygZKgQPtU'} #5=WallStandardCase{Name='Inner - 4" stud'; GlobalId='2XPyKWY018sA1ygZKgQPtu'}
#6=Door{Name='Front door'; OverallWidth=900.} #7=Slab{}
#20=RelContainedInSpatialStructure{RelatingStructure=#1; RelatedElements=(#4,#6)} #21=RelContainedInSpatialStructure{RelatingStructure=#2; RelatedElements=(#5)}
#22=RelDefinesByProperties{RelatedObjects=(#4); RelatingPropertyDefinition=#30} #23=RelDefinesByType{RelatedObjects=(#4,#5); RelatingType=#24}
#24=WallType{Name='Basic'; HasPropertySets=(#31); PredefinedType=.SHEAR.} #25=RelDefinesByProperties{RelatedObjects=(#7); RelatingPropertyDefinition=#32}
#30=PropertySet{Name='Pset_WallCommon'; HasProperties=(#33,#35)} #31=PropertySet{Name='Pset_WallCommon'; HasProperties=(#34,#36)}
#32=PropertySet{Name='My set'; HasProperties=(#37,#38)} #33=PropertySingleValue{Name='IsExternal'; NominalValue=IFCBOOLEAN(.T.)}
#34=PropertySingleValue{Name='IsExternal'; NominalValue=IFCBOOLEAN(.F.)} #35=PropertySingleValue{Name='FireRating'; NominalValue=IFCLABEL('90')}
#36=PropertySingleValue{Name='Width'; NominalValue=IFCLENGTHMEASURE(239.99999999)} #37=PropertySingleValue{Name='Top level'; NominalValue=IFCLENGTHMEASURE(-50.)}
#38=ComplexProperty{Name='Finish'; HasProperties=(#39)} #39=PropertySingleValue{Name='Colour'; NominalValue=IFCLABEL('Grey')}
#40=Material{Name='Brick'} #41=Material{Name='Mineral wool'} #42=MaterialList{Materials=(#40,#41)} #43=RelAssociatesMaterial{RelatedObjects=(#4); RelatingMaterial=#42}
#50=UnitAssignment{Units=(#51)} #51=SIUnit{UnitType=.LENGTHUNIT.; Prefix=.MILLI.; Name=.METRE.}
#52=Zone{Name='Flat'} #53=RelAssignsToGroup{RelatingGroup=#52; RelatedObjects=(#3)}`

func search(t *testing.T, ix *Index, text string) string {
	t.Helper()
	q, err := Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	var ids []string
	for _, id := range ix.Search(q) {
		ids = append(ids, fmt.Sprint(ix.model.Elements[id].Entity.ID()))
	}
	return strings.Join(ids, " ")
}

func TestSearch(t *testing.T) {
	for _, version := range []schema.Version{schema.IFC2X3, schema.IFC4, schema.IFC4X3} {
		ix := NewIndex(modeltest.OpenNamed(t, version, building))
		ix.Warm()
		for text, want := range map[string]string{
			"  ": "", "WALL": "4 5", "wall outer": "4", `"outer wall"`: "4", `"wall outer"`: "", "KÜCHE": "3", "fr*door": "6",
			`Inner - 4"`: "5", "#6": "6", "7": "7", "#20": "", "2XPyKWY018sA1ygZKgQPtU": "4", "2XPyK": "4 5", "ygZ": "", "IfcElement": "4 5 6 7",

			`class=IfcWall Pset_WallCommon.IsExternal=true storey="Level 1"`: "4",
			"class=wall": "4 5", "class=IfcBuildingElement": "4 5 6 7", "class=IfcBuiltElement": "4 5 6 7", "class=door,slab": "6 7",
			"class!=IfcElement": "1 2 3", "class~standard": "5", "globalId=2XPyKWY018sA1ygZKgQPtu": "5", "id>=#6": "6 7",
			"isexternal=no": "5", "IsExternal=*": "4 5", "class=wall IsExternal!=true": "5", "name!=*": "7", "type=basic": "4 5",
			"storey=Level*": "1 2 4 5 6", "storey = 'level 10'": "2 5", `storey="Level*"`: "", "group=flat": "3", "PredefinedType=shear": "4 5",
			"material=brick": "4", `material="mineral wool"`: "4", `material="Brick, Mineral wool"`: "4", "class=wall material!~wool": "5",
			"Width=240": "4 5", "Width<240": "", "Width>=0.24m": "4 5", "Width>1ft": "", "Width>1kg": "", "OverallWidth>80cm": "6", "FireRating>60": "4",
			`"My set"."Top level"=-50`: "7", `"my set.top level"<0`: "7", "Finish.Colour=grey": "7", "Nothing=1": "",
			"wall -outer": "5", "wall !outer": "5", "not (wall or level or 101)": "6", "door or wall and inner": "5 6", "class=wall, name~outer": "4",
		} {
			if got := search(t, ix, text); got != want {
				t.Errorf("%s: %s finds [%s], want [%s]", version, text, got, want)
			}
		}
	}
}

func TestMistakesArePointedAt(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building))
	for _, c := range []struct{ text, carets, words string }{
		{`ü name="Level 1`, "       ^^^^^^^^", "never closed"},
		{"class=IfcWal", "      ^^^^^^", "did you mean IfcWall?"},
		{"wall Width>", "          ^", "missing after >"},
		{"name= class=wall", "    ^", "missing after ="},
		{"Width>thick", "      ^^^^^", "not a number"},
		{"Width=>2", "     ^^", "not a comparison"},
		{"=2", "^", "needs a field"},
		{"a (b or c", "  ^", "never closed"},
		{"a) b", " ^", "closes nothing"},
		{"wall or", "       ^", "missing here"},
		{"wall IsExtrenal=true", "     ^^^^^^^^^^", "did you mean IsExternal?"},
		{strings.Repeat("(", 100), strings.Repeat(" ", maxNesting) + "^", "too deeply"},
	} {
		q, err := Parse(c.text)
		if err == nil {
			err = q.UnknownField(ix)
		}
		var located *Error
		if !errors.As(err, &located) {
			t.Errorf("%s passes", c.text)
		} else if located.Pointer() != c.text+"\n"+c.carets || !strings.Contains(located.Error(), c.words) {
			t.Errorf("%v:\n%s", err, located.Pointer())
		}
	}
}

func TestAnyTextParsesOrIsPointedAt(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building))
	pieces := rapid.SampledFrom([]string{"a", "ü", "\xff", "1", "class", "or", "not", " ", "\t", "\"", "'", "“", "(", ")", ",", ".", "-", "!", "=", "<", "~", "*", "#"})
	modeltest.SeedRapid(t)
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")

		cursor := rapid.IntRange(0, len(text)).Draw(t, "cursor")
		if c := Complete(text, cursor, 3, ix); c.Start > cursor || c.End < cursor || c.End > len(text) {
			t.Fatalf("a completion replaces the bytes %d to %d", c.Start, c.End)
		}

		var located *Error
		if q, err := Parse(text); err == nil {
			ix.Search(q)
		} else if !errors.As(err, &located) || !strings.HasSuffix(located.Pointer(), "^") {
			t.Fatalf("the error is %v", err)
		}
	})
}

func TestEveryValueIsFoundAsItIsShown(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building))
	for _, field := range ix.Fields() {
		for id, e := range ix.model.Elements {
			value := ix.Column(field.Name).Value(model.ElementID(id))
			for _, text := range []string{Having(field.Name, value), Having(field.Name, model.Text(value.String()))} {
				if !slices.Contains(strings.Fields(search(t, ix, text)), fmt.Sprint(e.Entity.ID())) {
					t.Errorf("%s does not find %s", text, e.Entity)
				}
			}
		}
	}
}

func TestFields(t *testing.T) {
	fields := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building)).Fields()
	for _, want := range []Field{
		{"storey", "General", 5, false}, {"OverallWidth", "Attributes", 1, true},
		{"Pset_WallCommon.IsExternal", "Pset_WallCommon", 2, false}, {"Pset_WallCommon.Width", "Pset_WallCommon", 2, true},
		{"My set.Finish.Colour", "My set", 1, false},
	} {
		if !slices.Contains(fields, want) {
			t.Errorf("%v is not among %v", want, fields)
		}
	}
}

// largeModel has 100,000 walls, each with its own name and a set of five properties of its own,
// two of them texts that no other has.
func largeModel(b *testing.B) *model.Model {
	var records strings.Builder
	for i := range 100_000 {
		n := 10 * (i + 1)
		fmt.Fprintf(&records, "#%d=IFCWALL('%022d',$,'Basic wall %d',$,$,$,$,$,$);\n", n, i, i)
		fmt.Fprintf(&records, "#%d=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#%d),#%d);\n", n+1, n, n+2)
		fmt.Fprintf(&records, "#%d=IFCPROPERTYSET($,$,'Set',$,(#%d,#%d,#%d,#%d,#%d));\n", n+2, n+3, n+4, n+5, n+6, n+7)
		for j := range 5 {
			value := fmt.Sprintf("IFCLENGTHMEASURE(%d.)", i%1000)
			if j < 2 {
				value = fmt.Sprintf("IFCLABEL('Mark %d of wall %d')", j, i)
			}
			fmt.Fprintf(&records, "#%d=IFCPROPERTYSINGLEVALUE('P%d',$,%s,$);\n", n+3+j, j, value)
		}
	}
	return modeltest.Open(b, "IFC4", records.String())
}

func BenchmarkSearch(b *testing.B) {
	m := largeModel(b)
	ix := NewIndex(m)
	ix.Warm()
	for name, start := range map[string]string{"text": "basic ", "conditions": "class=IfcWall Set.P3>500 name!~"} {
		b.Run("keystroke/"+name, func(b *testing.B) {
			for typed := 100; b.Loop(); typed++ {
				q, _ := Parse(fmt.Sprint(start, typed))
				ix.Search(q)
			}
		})
	}
	b.Run("completion", func(b *testing.B) {
		Complete("name=", len("name="), 10, ix)
		for b.Loop() {
			Complete("name=b", len("name=b"), 10, ix)
		}
	})
	b.Run("new field", func(b *testing.B) {
		for b.Loop() {
			ix.readColumn("Set.P3")
		}
	})
	b.Run("warming", func(b *testing.B) {
		for b.Loop() {
			NewIndex(m).Warm()
		}
	})
}

func wantFinds(t *testing.T, ix *Index, wants map[string]string) {
	t.Helper()
	for text, want := range wants {
		if got := search(t, ix, text); got != want {
			t.Errorf("%s finds [%s], want [%s]", text, got, want)
		}
	}
}

func wantColumn(t *testing.T, ix *Index, id int64, wants map[string]string) {
	t.Helper()
	element := ix.model.ElementOf(ix.model.File.ByID(id))
	for field, want := range wants {
		if got := ix.Column(field).Value(element).String(); got != want {
			t.Errorf("%s of #%d is %q, want %q", field, id, got, want)
		}
	}
}
