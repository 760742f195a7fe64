package command

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/settings"
	"lintel/model/step/steptest"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// site writes a model in metres with the storeys "Attic" and "Cellar". Concrete weighs 2400 kg/m³ and
// brick 1800. Timber has no density.
type site struct {
	strings.Builder
	next int
}

// The records that every site has.
const (
	upperStorey, lowerStorey = "#20", "#21"
	concrete, timber         = "#30", "#32"
	layers                   = "#43" // 100 mm of brick and 200 mm of concrete
)

func newSite() *site {
	s := &site{next: 100}
	s.WriteString(`#1=IFCPROJECT('p',$,'P',$,$,$,$,(#2),#6); #2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#3,$);
#3=IFCAXIS2PLACEMENT3D(#4,$,$); #4=IFCCARTESIANPOINT((0.,0.,0.)); #5=IFCDIRECTION((0.,0.,1.));
#6=IFCUNITASSIGNMENT((#7)); #7=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#20=IFCBUILDINGSTOREY('u',$,'Attic',$,$,$,$,$,.ELEMENT.,3.); #21=IFCBUILDINGSTOREY('l',$,'Cellar',$,$,$,$,$,.ELEMENT.,0.);
#22=IFCRELAGGREGATES('a',$,$,$,#1,(#20,#21));
#30=IFCMATERIAL('Concrete',$,$); #31=IFCMATERIAL('Brick',$,$); #32=IFCMATERIAL('Timber',$,$);
#33=IFCMATERIALPROPERTIES('Common',$,(#34),#30); #34=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(2400.),$);
#35=IFCMATERIALPROPERTIES('Common',$,(#36),#31); #36=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(1800.),$);
#40=IFCMATERIALLAYER(#31,0.1,$,$,$,$,$); #41=IFCMATERIALLAYER(#30,0.2,$,$,$,$,$); #42=IFCMATERIALLAYERSET((#40,#41),$,$);
#43=IFCMATERIALLAYERSETUSAGE(#42,.AXIS2.,.POSITIVE.,0.,$);
`)
	return s
}

func (s *site) add(format string, args ...any) string {
	s.next++
	fmt.Fprintf(s, "#%d=%s;\n", s.next, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", s.next)
}

func (s *site) rectangle(x, y float64) string {
	return s.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,%f,%f)", x, y)
}

// prism adds an element that is a profile extruded upwards. Its material may be "".
func (s *site) prism(class, name, profile string, height float64, material string) string {
	body := s.add("IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(%s))", s.add("IFCEXTRUDEDAREASOLID(%s,#3,#5,%f)", profile, height))
	rest := "$,$"
	if class == "IFCSPACE" {
		rest = "$,$,$,$"
	}

	element := s.add("%s('%s',$,'%s',$,$,$,%s,%s)", class, viewtest.GlobalID(name), name, s.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", body), rest)
	if material != "" {
		s.add("IFCRELASSOCIATESMATERIAL('%d',$,$,$,(%s),%s)", s.next, element, material)
	}
	return element
}

func (s *site) contain(storey string, elements ...string) {
	s.add("IFCRELCONTAINEDINSPATIALSTRUCTURE('%d',$,$,$,(%s),%s)", s.next, strings.Join(elements, ","), storey)
}

func (s *site) open(t *testing.T) session {
	v := viewtest.OpenText(t, steptest.Text("IFC4", s.String()))
	return session{New(Host{View: v, Store: &settings.Store{Folder: t.TempDir()}}), v}
}

// smallSite has a layered wall of 4 × 0.3 × 2.5 and a room in its cellar, and a slab and a round column above.
func smallSite(t *testing.T) session {
	s := newSite()
	s.contain(lowerStorey, s.prism("IFCWALL", "Wall", s.rectangle(4, 0.3), 2.5, layers), s.prism("IFCSPACE", "Hall", s.rectangle(4, 5), 2.5, ""))
	s.contain(upperStorey, s.prism("IFCSLAB", "Slab", s.rectangle(4, 5), 0.2, concrete),
		s.prism("IFCCOLUMN", "Post", s.add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.15)"), 3, timber))
	return s.open(t)
}

// exported runs a script and returns what is then exported in a format.
func (s session) exported(t *testing.T, script, format string) string {
	t.Helper()

	path := filepath.Join(t.TempDir(), "out."+format)
	if result := s.run(script + ";export-" + format + " " + path); !strings.HasPrefix(result, "Wrote") {
		t.Fatalf("%s: %s", script, result)
	}

	content, err := os.ReadFile(path)
	viewtest.Must(t, err)
	return string(content)
}

func TestTakeOffsAreExported(t *testing.T) {
	for script, want := range map[string]string{
		"search storey=Cellar class=IfcWall,IfcSpace;columns name volume_m3;group-by storey": `name,volume_m3,storey
Wall,3,Cellar
Total of built elements / Cellar (1),3,
Total of built elements (1),3,
Hall,50,Cellar
Total of rooms / Cellar (1),50,
Total of rooms (1),50,
`,
		"search material~concrete;take-off-by-material;columns name layer_thickness_m volume_m3 mass_kg": `name,layer_thickness_m,material,volume_m3,mass_kg
Wall,0.2,Concrete,2,4800
Slab,,Concrete,4,9600
`,
		"take-off-template concrete by storey;take-off-summary": `Kind,Storey,Material,Count,Volume (m³),Mass (kg)
Built elements,Cellar,Concrete,1,2.000,4800.0
Built elements,Cellar,Total,1,2.000,4800.0
Built elements,Attic,Concrete,1,4.000,9600.0
Built elements,Attic,Total,1,4.000,9600.0
Built elements,Total,,2,6.000,14400.0
`,
		// A wall's side is that of each of its layers, and counts once in the total.
		"search name=Wall;take-off-by-material;group-by material;take-off-summary;columns side_area_m2 volume_m3": `kind,material,count,side_area_m2,volume_m3
Built elements,Brick,1,10,1
Built elements,Concrete,1,10,2
Built elements,Total,1,10,3
`,
		"columns name mass_kg;take-off-summary":                            "kind,count,mass_kg,missing\nBuilt elements,3,16200,1 without mass\n",
		"columns name height_m;sort-down-by volume_m3":                     "name,height_m\nSlab,0.2\nWall,2.5\nPost,3\n",
		"search name=Post;columns width_m footprint_m2;units mm":           "Box width (mm),Footprint area (m²)\n300,0.071\n",
		"search name=Hall;columns top_m area_m2;units imperial":            "Top level (ft),\"Surface area, all faces (ft²)\"\n8.20,914.9\n",
		"search name=Hall;columns top_m;units mm;take-off-headings fields": "top_m\n2.5\n",
		"take-off-template Rooms;group-by none":                            "Name,Long name,Height (m),Footprint area (m²),Volume (m³)\nHall,,2.500,20.00,50.000\n",
		// A template keeps the search that it was made with.
		"search class=IfcSlab;columns name;save-template Mine;search;reset-take-off;take-off-template mine": "name\nSlab\n",
	} {
		viewtest.Equal(t, script, smallSite(t).exported(t, script, "csv"), want)
	}
}

func TestQuantitiesDoNotDependOnTheDisplay(t *testing.T) {
	const script = "columns volume_m3 area_m2 width_m axis_length_m footprint_m2;search name=Post"

	usual := smallSite(t).exported(t, script, "csv")
	for _, quality := range []string{"coarse", "fine"} {
		viewtest.Equal(t, "the figures at "+quality, smallSite(t).exported(t, "quality "+quality+";"+script, "csv"), usual)
	}

	volume, err := strconv.ParseFloat(strings.Split(strings.Fields(usual)[1], ",")[0], 64)
	viewtest.Must(t, err)
	viewtest.Near(t, "the volume", volume, math.Pi*0.15*0.15*3)
}

func TestAWholeAndItsPartsCountOnce(t *testing.T) {
	s := newSite()
	wall := s.prism("IFCWALL", "Wall", s.rectangle(4, 0.3), 2.5, "")
	s.add("IFCRELAGGREGATES('w',$,$,$,%s,(%s,%s))", wall,
		s.prism("IFCBUILDINGELEMENTPART", "Core", s.rectangle(4, 0.2), 2.5, concrete), s.prism("IFCBUILDINGELEMENTPART", "Skin", s.rectangle(4, 0.1), 2.5, timber))

	viewtest.Equal(t, "the summary", s.open(t).exported(t, "take-off-scope all;columns volume_m3;take-off-summary", "csv"), "kind,count,volume_m3\nBuilt elements,3,3\n")
}

func TestTakeOffCommandsSayWhatIsWrong(t *testing.T) {
	for script, want := range map[string]string{
		"group-by storey, nonsense":                              `no element has a value for "nonsense"`,
		"ungroup class":                                          `the take-off is not grouped by "class"`,
		"columns name;remove-column name":                        "a take-off needs at least one column",
		"take-off-scope all Attic":                               "only the scope storey takes the name of a storey",
		"take-off-scope storey Roof":                             "Cellar",
		"take-off-filter class=Nothing":                          "IFC has no class",
		"take-off-template Roofs":                                "Concrete by storey",
		"delete-template Doors":                                  `you have saved no template as "Doors"`,
		"save-template A;delete-template a;take-off-template A1": "Doors",
	} {
		if got := smallSite(t).run(script); !strings.Contains(got, want) {
			t.Errorf("%s gave %q, want %q in it", script, got, want)
		}
	}
}

// randomSite has elements of any class, shape, material and storey. Each has a name of its own.
func randomSite(t *rapid.T) *site {
	s := newSite()
	size := func() float64 { return float64(rapid.IntRange(1, 6000).Draw(t, "millimetres")) / 1000 }

	for i := range rapid.IntRange(1, 8).Draw(t, "elements") {
		profile := s.rectangle(size(), size())
		if rapid.Bool().Draw(t, "round") {
			profile = s.add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,%f)", size())
		}

		class := rapid.SampledFrom([]string{"IFCWALL", "IFCSLAB", "IFCCOLUMN", "IFCSPACE", "IFCOPENINGELEMENT"}).Draw(t, "class")
		element := s.prism(class, fmt.Sprint("E", i), profile, size(), rapid.SampledFrom([]string{"", concrete, timber, layers}).Draw(t, "material"))
		if storey := rapid.SampledFrom([]string{"", lowerStorey, upperStorey}).Draw(t, "storey"); storey != "" {
			s.contain(storey, element)
		}
	}
	return s
}

func TestAllOutputsAgreeOnQuantities(t *testing.T) {
	modeltest.SeedRapid(t)
	fields := takeoff.ComputedColumns()

	rapid.Check(t, func(rt *rapid.T) {
		s := randomSite(rt).open(t)
		records, err := csv.NewReader(strings.NewReader(s.exported(t, "spaces on;openings on;columns name "+strings.Join(fields, " "), "csv"))).ReadAll()
		viewtest.Must(t, err)

		var tree struct{ Elements []computedElement }
		viewtest.Must(t, json.Unmarshal([]byte(s.exported(t, "search", "json")), &tree))

		for _, record := range records[1:] {
			ref := viewtest.Named(t, s.view, record[0])
			inspected, err := schedule.Measure(t.Context(), s.view, []view.Ref{ref})
			viewtest.Must(t, err)
			inJSON := tree.Elements[slices.IndexFunc(tree.Elements, func(e computedElement) bool { return e.Name == record[0] })]

			for m := range quantity.MeasureCount {
				cell, figure, number := record[1+m], inspected.Figures[m], inJSON.Computed[m.Field()]
				found, _ := search.Find(s.view, m.Field()+"=*")
				if cell != "" {
					found, _ = search.Find(s.view, m.Field()+"="+cell)
				}

				want, _ := strconv.ParseFloat(cell, 64)
				has := cell != ""
				if (figure.Count == 1) != has || (number != nil) != has || slices.Contains(found, ref) != has || has && (figure.Value != want || *number != want) {
					rt.Fatalf("%s of %s: CSV %q, inspector %+v, JSON %v, found %q", m.Field(), record[0], cell, figure, number, viewtest.Names(found...))
				}
			}
		}
	})
}

type computedElement struct {
	Name     string
	Computed map[string]*float64
}

func TestEveryGroupingAddsUpToTheSameSum(t *testing.T) {
	modeltest.SeedRapid(t)

	rapid.Check(t, func(rt *rapid.T) {
		s := randomSite(rt).open(t)
		tableOf := func(layout takeoff.Layout) *takeoff.Table {
			layout.Scope, layout.Filter, layout.Columns = takeoff.All, "name=E*", []string{"volume_m3", "area_m2"}
			viewtest.Must(t, schedule.Apply(s.view, takeoff.Template{Layout: layout}))
			table, err := schedule.Table(t.Context(), s.view, false)
			viewtest.Must(t, err)
			return table
		}

		levels := rapid.Permutation([]string{"storey", "class", "material", "height_m"}).Draw(rt, "fields")[:rapid.IntRange(1, 3).Draw(rt, "levels")]
		layout := takeoff.Layout{GroupBy: levels, ByMaterial: rapid.Bool().Draw(rt, "by material"), SortBy: "area_m2"}
		plain, grouped := tableOf(takeoff.Layout{}), tableOf(layout)

		// Portions are rounded one by one, and an element's area is that of each of its materials.
		volume, added := slices.IndexFunc(grouped.Columns, func(c takeoff.Column) bool { return c.Field == "volume_m3" }), 2
		if layout.ByMaterial && slices.Contains(levels, "material") {
			added = 1
		}

		for i, section := range plain.Sections {
			for c := range 2 {
				wantSame(rt, grouped.Sections[i].Sums[volume+c], section.Sums[c].Number)
			}
			for c := range added {
				checkSums(rt, &grouped.Sections[i], volume+c)
			}

			if slices.ContainsFunc(section.Rows, func(r *takeoff.Row) bool { return r.Kind != section.Rows[0].Kind }) {
				rt.Fatalf("%s mixes kinds", section.Name)
			}
		}
	})
}

// checkSums checks that each group's sum in a column is that of the groups within it.
func checkSums(t *rapid.T, g *takeoff.Group, column int) {
	sum := 0.0
	for i := range g.Groups {
		sum += g.Groups[i].Sums[column].Number
		checkSums(t, &g.Groups[i], column)
	}

	if len(g.Groups) > 0 {
		wantSame(t, g.Sums[column], sum)
	}
}

func wantSame(t *rapid.T, got model.Value, want float64) {
	const sixDigits = 1e-5
	if math.Abs(got.Number-want) > sixDigits*want {
		t.Fatalf("a total is %v, want %v", got.Number, want)
	}
}

func TestConcreteBlocksAreNotConcreteAndCostAWallOnlyTheirLayer(t *testing.T) {
	s := newSite()
	blocks := s.add("IFCMATERIAL('Concrete Block',$,$)")
	faced := s.add("IFCMATERIALLAYERSET((%s,#41),$,$)", s.add("IFCMATERIALLAYER(%s,0.1,$,$,$,$,$)", blocks))
	s.contain(lowerStorey, s.prism("IFCWALL", "Faced", s.rectangle(4, 0.3), 2.5, faced), s.prism("IFCWALL", "Laid", s.rectangle(4, 0.2), 2.5, blocks))

	got := s.open(t).exported(t, "take-off-template concrete by storey;take-off-summary", "csv")
	if !strings.Contains(got, "Cellar,Concrete,1,2.000,4800.0") || strings.Contains(got, "Block") {
		t.Errorf("the table is\n%s", got)
	}
}
