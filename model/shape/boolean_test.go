package shape_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/shape/shapetest"
)

// blockRecords returns the records of a block between two corners. They take three numbers from id.
func blockRecords(id int, x0, y0, z0, x1, y1, z1 float64) string {
	return fmt.Sprintf("#%d=IFCBLOCK(#%d,%.9f,%.9f,%.9f);\n", id, id+1, x1-x0, y1-y0, z1-z0) +
		fmt.Sprintf("#%d=IFCAXIS2PLACEMENT3D(#%d,$,$);\n#%[2]d=IFCCARTESIANPOINT((%.9f,%.9f,%.9f));\n", id+1, id+2, x0, y0, z0)
}

func TestBooleanOperators(t *testing.T) {
	for operator, volume := range map[string]float64{"UNION": 15, "INTERSECTION": 1, "DIFFERENCE": 7} {
		t.Run(operator, func(t *testing.T) {
			r := shapetest.Item(t, "IFC4", "#1=IFCCSGSOLID(#2);#2=IFCBOOLEANRESULT(."+operator+".,#10,#20);"+
				blockRecords(10, 5, 0, 0, 7, 2, 2)+blockRecords(20, 6, 1, 1, 8, 3, 3))
			r.WantSolid(t, volume, shapetest.Flat)
		})
	}
}

func TestBooleanTreeKeepsItsOrder(t *testing.T) {
	// The union fills half of the hole again, and the cutter is a difference itself.
	r := shapetest.Item(t, "IFC4", `
#1=IFCBOOLEANRESULT(.UNION.,#2,#40);
#2=IFCBOOLEANRESULT(.DIFFERENCE.,#10,#3);
#3=IFCBOOLEANRESULT(.DIFFERENCE.,#20,#30);`+
		blockRecords(10, 0, 0, 0, 5, 1, 3)+blockRecords(20, 1, 0, 1, 4, 1, 2)+
		blockRecords(30, 3, 0, 0, 5, 1, 3)+blockRecords(40, 1, 0, 1, 2, 1, 2))
	r.WantSolid(t, 14, shapetest.Flat)
	if r.Edges < 24 {
		t.Errorf("%d edges, want at least those of a block with a hole", r.Edges)
	}
}

func TestLongChainOfCuts(t *testing.T) {
	const cuts = 600
	var records strings.Builder
	for i := 1; i <= cuts; i++ {
		fmt.Fprintf(&records, "#%d=IFCBOOLEANRESULT(.DIFFERENCE.,#%d,#%d);\n", i, i+1, 1000+3*i)
		records.WriteString(blockRecords(1000+3*i, float64(i), 0, 1, float64(i)+0.5, 0.5, 2))
	}
	records.WriteString(blockRecords(cuts+1, 0, 0, 0, cuts+1, 1, 3))
	shapetest.Item(t, "IFC4", records.String()).WantSolid(t, 3*(cuts+1)-0.25*cuts, shapetest.Flat)
}

func TestFaultyOperandLeavesTheHost(t *testing.T) {
	for name, c := range map[string]struct {
		records, words string
		at             int64
	}{
		"no size":        {"#1=IFCBOOLEANRESULT(.DIFFERENCE.,#10,#2);#2=IFCSPHERE(#11,0.);", "Radius", 2},
		"missing":        {"#1=IFCBOOLEANRESULT(.INTERSECTION.,#10,#2);", "#2", 1},
		"no operator":    {"#1=IFCBOOLEANRESULT($,#10,#10);", "operator", 1},
		"endless union":  {"#1=IFCBOOLEANRESULT(.UNION.,#10,#2);#2=IFCHALFSPACESOLID(#3,.T.);#3=IFCPLANE(#11);", "no end", 2},
		"no such cutter": {"#1=IFCBOOLEANRESULT(.DIFFERENCE.,#10,#11);", "cannot draw", 11},
	} {
		t.Run(name, func(t *testing.T) {
			r := shapetest.Item(t, "IFC4", c.records+blockRecords(10, 0, 0, 0, 1, 2, 3))
			r.WantProblem(t, c.at, c.words)
			shapetest.Near(t, "volume", r.Volume, 6, shapetest.Flat)
		})
	}
}

func TestBooleanThatRefersToItself(t *testing.T) {
	for _, operands := range []string{"#1,#10", "#10,#1", "#1,#1"} {
		r := shapetest.Item(t, "IFC4", "#1=IFCBOOLEANRESULT(.UNION.,"+operands+");"+blockRecords(10, 0, 0, 0, 1, 1, 1))
		if len(r.Problems) == 0 || !strings.Contains(r.Problems[0].Message, "refers to itself") {
			t.Errorf("problems = %v, want a cycle", r.Problems)
		}
	}
}

func TestBooleanStyles(t *testing.T) {
	styled := func(id, item int, name string) string {
		return fmt.Sprintf("#%d=IFCSTYLEDITEM(#%d,(#%d),$);#%[3]d=IFCSURFACESTYLE('%s',.BOTH.,(#%d));", id, item, id+1, name, id+2) +
			fmt.Sprintf("#%d=IFCSURFACESTYLESHADING(#%d,0.);#%[2]d=IFCCOLOURRGB($,0.%d,0.,0.);", id+2, id+3, id)
	}
	operands := blockRecords(10, 0, 0, 0, 2, 2, 2) + blockRecords(20, 1, 1, 1, 3, 3, 3) + styled(30, 10, "first") + styled(40, 20, "second")
	for records, want := range map[string]string{
		"#1=IFCBOOLEANRESULT(.DIFFERENCE.,#10,#20);":                      "first",
		"#1=IFCBOOLEANRESULT(.UNION.,#10,#20);":                           "first second",
		"#1=IFCBOOLEANRESULT(.UNION.,#10,#20);" + styled(50, 1, "result"): "result",
	} {
		var names []string
		for _, in := range shapetest.Item(t, "IFC4", records+operands).Instances {
			names = append(names, in.Style.Surface.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s has the styles %q, want %q", records, got, want)
		}
	}
}

func TestPrimitives(t *testing.T) {
	for record, want := range map[string]struct {
		volume    float64
		low, high geom.Vec3
	}{
		"IFCBLOCK(#2,1.,2.,3.)":              {6, geom.V3(0, 0, 1), geom.V3(1, 2, 4)},
		"IFCRECTANGULARPYRAMID(#2,2.,4.,3.)": {8, geom.V3(0, 0, 1), geom.V3(2, 4, 4)},
		"IFCRIGHTCIRCULARCONE(#2,3.,1.)":     {math.Pi, geom.V3(-1, -1, 1), geom.V3(1, 1, 4)},
		"IFCRIGHTCIRCULARCYLINDER(#2,3.,1.)": {3 * math.Pi, geom.V3(-1, -1, 1), geom.V3(1, 1, 4)},
		"IFCSPHERE(#2,1.)":                   {4 * math.Pi / 3, geom.V3(-1, -1, 0), geom.V3(1, 1, 2)},
	} {
		t.Run(record, func(t *testing.T) {
			r := shapetest.Item(t, "IFC4", "#1="+record+";#2=IFCAXIS2PLACEMENT3D(#3,$,$);#3=IFCCARTESIANPOINT((0.,0.,1.));")
			r.WantSolid(t, want.volume, shapetest.Curved)
			r.WantBounds(t, want.low, want.high, 1e-6)
		})
	}
}
