package shape_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// openingRecords returns the records of an opening in host whose shape is the item id+10.
// They take five numbers from id.
func openingRecords(id, host int, identifier, placement string) string {
	return fmt.Sprintf(`
#%[1]d=IFCOPENINGELEMENT('o%[1]d',$,$,$,$,%[8]s,#%[2]d,$,$);
#%[2]d=IFCPRODUCTDEFINITIONSHAPE($,$,(#%[3]d));
#%[3]d=IFCSHAPEREPRESENTATION(#9003,'%[7]s','SolidModel',(#%[5]d));
#%[4]d=IFCRELVOIDSELEMENT('v%[1]d',$,$,$,#%[6]d,#%[1]d);
`, id, id+1, id+2, id+3, id+10, host, identifier, placement)
}

var uncutWall = blockRecords(1, 0, 0, 0, 4, 0.2, 3) // volume 2.4, area 26.8

func TestOpenings(t *testing.T) {
	for name, c := range map[string]struct {
		identifier, cutter string
		volume, area       float64
		edges              int
	}{
		"flush":           {"Body", blockRecords(110, 1, 0, 1, 2, 0.2, 2), 2.2, 25.6, 24},
		"nearly flush":    {"Body", blockRecords(110, 1, 0.00001, 1, 2, 0.19999, 2), 2.2, 25.6, 24},
		"short by 0.3 mm": {"Body", blockRecords(110, 1, 0, 1, 2, 0.1997, 2), 2.2, 25.6, 24},
		"short by 1 mm":   {"Body", blockRecords(110, 1, 0, 1, 2, 0.199, 2), 2.201, 27.596, 24},
		"door":            {"Body", blockRecords(110, 1, -1, 0, 2, 1, 2), 2, 23.6, 24},
		"recess":          {"Body", blockRecords(110, 1, 0, 1, 2, 0.1, 2), 2.3, 27.2, 24},
		"thin cutter":     {"Body", blockRecords(110, 1, 0, 1, 2, 0.0002, 2), 2.3998, 26.8008, 24},
		"cut already":     {"Reference", blockRecords(110, 1, 0, 1, 2, 0.2, 2), 2.4, 26.8, 12},
	} {
		t.Run(name, func(t *testing.T) {
			r := shapetest.Item(t, "IFC4", uncutWall+openingRecords(100, 9000, c.identifier, "$")+c.cutter)
			r.WantSolid(t, c.volume, shapetest.Flat)
			shapetest.Near(t, "area", r.Area, c.area, shapetest.Flat)
			if r.Edges != c.edges {
				t.Errorf("%d edges, want %d", r.Edges, c.edges)
			}
		})
	}
}

func TestOpeningInAThinSheet(t *testing.T) {
	r := shapetest.Item(t, "IFC4", blockRecords(1, 0, 0, 0, 2, 2, 0.0001)+
		openingRecords(100, 9000, "Body", "$")+blockRecords(110, 0.5, 0.5, 0.00004, 1.5, 1.5, 1))
	r.WantSolid(t, 0.0004-0.00006, shapetest.Flat)
}

func TestOpeningInAWholeCutsItsParts(t *testing.T) {
	r := shapetest.Item(t, "IFC4", uncutWall+"#50=IFCWALL('w',$,$,$,$,$,$,$,$);#51=IFCRELAGGREGATES('a',$,$,$,#50,(#9000));"+
		openingRecords(100, 50, "Body", "$")+blockRecords(110, 1, 0, 1, 2, 0.2, 2))
	r.WantSolid(t, 2.2, shapetest.Flat)
}

func TestOpeningInAMirroredMapAtMapCoordinates(t *testing.T) {
	m := modeltest.Open(t, "IFC4", shapetest.Proxy+uncutWall+`
#50=IFCWALL('w',$,$,$,$,#60,#51,$,$);#51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));
#52=IFCSHAPEREPRESENTATION(#9003,'Body','MappedRepresentation',(#53));#53=IFCMAPPEDITEM(#54,#55);
#54=IFCREPRESENTATIONMAP(#2,#9002);#55=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,#56,#3,2.,$);#56=IFCDIRECTION((0.,-1.,0.));
#60=IFCLOCALPLACEMENT($,#61);#61=IFCAXIS2PLACEMENT3D(#62,$,#63);
#62=IFCCARTESIANPOINT((512345.678,6543210.987,300.));#63=IFCDIRECTION((0.8,0.7,0.));`+
		openingRecords(100, 50, "Body", "#60")+blockRecords(110, 1, -0.4, 1, 2, 0, 2))
	shapetest.Body(t, m, 50).WantSolid(t, 8*2.4-0.4, shapetest.Flat)
	shapetest.Body(t, m, 9000).WantSolid(t, 2.4, shapetest.Flat)
}

func TestHundredsOfOpenings(t *testing.T) {
	var records strings.Builder
	records.WriteString(blockRecords(1, 0, 0, 0, 21, 21, 0.25))
	for i := range 400 {
		id, x, y := 100+20*i, float64(i%20+1), float64(i/20+1)
		records.WriteString(openingRecords(id, 9000, "Body", "$") + blockRecords(id+10, x, y, 0, x+0.5, y+0.5, 0.25))
	}
	shapetest.Item(t, "IFC4", records.String()).WantSolid(t, (21*21-100)*0.25, shapetest.Flat)
}

func TestFaultyOpeningCostsOnlyItself(t *testing.T) {
	r := shapetest.Item(t, "IFC4", uncutWall+openingRecords(100, 9000, "Body", "$")+blockRecords(110, 1, 0, 1, 2, 0, 2)+
		openingRecords(200, 9000, "Body", "$")+blockRecords(210, 1, 0, 1, 2, 0.2, 2))
	r.WantProblem(t, 110, "YLength")
	shapetest.Near(t, "volume", r.Volume, 2.2, shapetest.Flat)
}

func TestOpeningThatLeavesNothingIsNoted(t *testing.T) {
	r := shapetest.Item(t, "IFC4", uncutWall+openingRecords(100, 9000, "Body", "$")+blockRecords(110, 0, -1, 0, 4, 1, 3))
	r.WantProblem(t, 1, "leave nothing")
	if r.Triangles > 0 {
		t.Errorf("%d triangles are left", r.Triangles)
	}
}

func TestARowOfWindowsLeavesNoSeamsBetweenThem(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for windows := 2; windows < 60; windows++ {
		records := blockRecords(1, 0, 0, 0, 2*float64(windows)+1, 0.2, 3)
		for i := range windows {
			id, x, noise := 100+30*i, 2*float64(i)+1, random.NormFloat64()*math.Pow(10, -float64(5+windows%8))
			records += openingRecords(id, 9000, "Body", "$") +
				numbered(id+10, inline("BLOCK", axes3D(x, -1, 1+noise), 1, 2, 1))
		}
		if r := shapetest.Item(t, "IFC4", outOfLine(records)); r.Edges != 12*(windows+1) {
			t.Errorf("%d windows: %d edges, want %d", windows, r.Edges, 12*(windows+1))
		}
	}
}

func TestAHalfSpaceAsAnOpening(t *testing.T) {
	lowered := "#120=IFCLOCALPLACEMENT($,#121);#121=IFCAXIS2PLACEMENT3D(#122,$,$);#122=IFCCARTESIANPOINT((0.,0.,-1.));"
	host := halfSpaceParts + "#1=IFCCSGSOLID(#10);" + lowered + openingRecords(100, 9000, "Body", "#120")
	shapetest.Item(t, "IFC4", host+"#110=IFCHALFSPACESOLID(#20,.F.);").WantSolid(t, 4, shapetest.Flat)
	shapetest.Item(t, "IFC4", host+"#110=IFCPOLYGONALBOUNDEDHALFSPACE(#20,.F.,#45,#40);").WantSolid(t, 10, shapetest.Flat)

	r := shapetest.Item(t, "IFC4", host+"#110=IFCBOOLEANRESULT(.DIFFERENCE.,#111,#10);#111=IFCHALFSPACESOLID(#20,.F.);")
	r.WantSolid(t, 8, shapetest.Flat) // the lowered block shields all but the top metre
}

func TestOpeningsCutTheSolidsBesideABodyButNotItsClearance(t *testing.T) {
	for identifier, volume := range map[string]float64{"Facetation": 2.2, "Body-Fallback": 2.2, "Clearance": 2.4} {
		proxy := strings.Replace(shapetest.Proxy, "(#9002)", "(#9002,#50)", 1)
		m := modeltest.Open(t, "IFC4", proxy+uncutWall+"#50=IFCSHAPEREPRESENTATION(#9003,'"+identifier+"','CSG',(#1));"+
			openingRecords(100, 9000, "Body", "$")+blockRecords(110, 1, 0, 1, 2, 0.2, 2))
		body, _ := m.BodyOf(modeltest.Element(t, m, 9000))
		shapetest.Representation(t, m, body+1).WantSolid(t, volume, shapetest.Flat)
	}
}

func TestAnOpeningInAWholeSparesWhatFillsIt(t *testing.T) {
	hole := `#50=IFCELEMENTASSEMBLY('w',$,$,$,$,$,$,$,$,$);#60=IFCDOOR('d',$,$,$,$,$,$,$,$,$,$,$,$);` +
		openingRecords(100, 50, "Body", "$") + blockRecords(110, 1, -1, 0, 2, 1, 2)
	parts := func(id, whole int, parts string) string {
		return fmt.Sprintf("#%d=IFCRELAGGREGATES('a',$,$,$,#%d,(%s));", id, whole, parts)
	}
	filledBy := func(id int) string { return fmt.Sprintf("#70=IFCRELFILLSELEMENT('f',$,$,$,#100,#%d);", id) }

	for name, c := range map[string]struct {
		records string
		volume  float64
	}{
		"the filling":           {parts(51, 50, "#9000") + filledBy(9000), 2.4},
		"a part of the filling": {parts(51, 50, "#60") + parts(52, 60, "#9000") + filledBy(60), 2.4},
		"beside the filling":    {parts(51, 50, "#60,#9000") + filledBy(60), 2},
	} {
		t.Run(name, func(t *testing.T) {
			shapetest.Item(t, "IFC4", uncutWall+hole+c.records).WantSolid(t, c.volume, shapetest.Flat)
		})
	}
}
