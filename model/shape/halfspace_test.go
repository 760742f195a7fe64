package shape_test

import (
	"math"
	"testing"

	"lintel/model/shape/shapetest"
)

// halfSpaceParts has the block #10 of 4 × 1 × 3, the level plane #20 at the height 2, the plane #30
// that falls from the middle of the block's top to the height 1 at its far end, and the square #40
// of side 1 with the frame #45, which stands over the block from x = 1 to 2.
var halfSpaceParts = blockRecords(10, 0, 0, 0, 4, 1, 3) + `
#20=IFCPLANE(#21);#21=IFCAXIS2PLACEMENT3D(#22,$,$);#22=IFCCARTESIANPOINT((0.,0.,2.));
#30=IFCPLANE(#31);#31=IFCAXIS2PLACEMENT3D(#32,#33,$);#32=IFCCARTESIANPOINT((2.,0.,3.));#33=IFCDIRECTION((1.,0.,1.));
#40=IFCPOLYLINE((#41,#42,#43,#44,#41));
#41=IFCCARTESIANPOINT((0.,0.));#42=IFCCARTESIANPOINT((0.,1.));#43=IFCCARTESIANPOINT((1.,1.));#44=IFCCARTESIANPOINT((1.,0.));
#45=IFCAXIS2PLACEMENT3D(#46,$,$);#46=IFCCARTESIANPOINT((1.,0.,50.));
#50=IFCBOUNDINGBOX(#12,1.,1.,5.);
`

func TestHalfSpaces(t *testing.T) {
	const clip = "#1=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#10,#2);"
	for name, c := range map[string]struct {
		records string
		volume  float64
	}{
		"above":                 {clip + "#2=IFCHALFSPACESOLID(#20,.F.);", 8},
		"below":                 {clip + "#2=IFCHALFSPACESOLID(#20,.T.);", 4},
		"sloping":               {clip + "#2=IFCHALFSPACESOLID(#30,.F.);", 10},
		"boxed":                 {clip + "#2=IFCBOXEDHALFSPACE(#20,.F.,#50);", 8},
		"boxed, alone":          {"#1=IFCBOXEDHALFSPACE(#20,.F.,#50);", 3},
		"bounded":               {clip + "#2=IFCPOLYGONALBOUNDEDHALFSPACE(#20,.F.,#45,#40);", 11},
		"bounded, missing":      {clip + "#2=IFCPOLYGONALBOUNDEDHALFSPACE(#30,.F.,#45,#40);", 12},
		"bounded, intersected":  {"#1=IFCBOOLEANRESULT(.INTERSECTION.,#10,#2);#2=IFCPOLYGONALBOUNDEDHALFSPACE(#20,.T.,#45,#40);", 2},
		"first of intersection": {"#1=IFCBOOLEANRESULT(.INTERSECTION.,#2,#10);#2=IFCHALFSPACESOLID(#20,.T.);", 8},
		"bounded all round": {"#1=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#60,#2);#2=IFCPOLYGONALBOUNDEDHALFSPACE(#20,.F.,#45,#40);" +
			blockRecords(60, 1, 0, 0, 2.00001, 1, 3), 2.00002},
		"chained and repeated": {`
#1=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#2,#5);#2=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#3,#6);
#3=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#4,#5);#4=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#10,#7);
#5=IFCHALFSPACESOLID(#30,.F.);#6=IFCHALFSPACESOLID(#20,.F.);#7=IFCPOLYGONALBOUNDEDHALFSPACE(#20,.F.,#45,#40);`, 7.5},
	} {
		t.Run(name, func(t *testing.T) {
			shapetest.Item(t, "IFC4", c.records+halfSpaceParts).WantSolid(t, c.volume, shapetest.Flat)
		})
	}
}

func TestRoundHalfSpaces(t *testing.T) {
	for records, volume := range map[string]float64{
		"#2=IFCHALFSPACESOLID(#3,.T.);#3=IFCCYLINDRICALSURFACE(#21,1.);": 12 - 3*math.Pi/4,
		"#2=IFCHALFSPACESOLID(#3,.F.);#3=IFCCYLINDRICALSURFACE(#21,1.);": 3 * math.Pi / 4,
		"#2=IFCHALFSPACESOLID(#3,.F.);#3=IFCSPHERICALSURFACE(#21,1.);":   math.Pi / 3,
	} {
		r := shapetest.Item(t, "IFC4", "#1=IFCBOOLEANRESULT(.DIFFERENCE.,#10,#2);"+records+halfSpaceParts)
		r.WantSolid(t, volume, shapetest.Curved)
	}
}

func TestResultsOfHalfSpaces(t *testing.T) {
	below := func(z float64) string { return inline("HALFSPACESOLID", planeAt(z), ".T.") }
	above := func(z float64) string { return inline("HALFSPACESOLID", planeAt(z), ".F.") }
	result := func(operator, first, second string) string { return inline("BOOLEANRESULT", operator, first, second) }

	post := inline("BLOCK", axes3D(0, 0, 0), 1, 1, 10)
	band := result(".INTERSECTION.", above(2), below(5))

	for name, c := range map[string]struct {
		item   string
		volume float64
	}{
		"less a band":            {result(".DIFFERENCE.", post, band), 7},
		"within a band":          {result(".INTERSECTION.", post, band), 3},
		"the band first":         {result(".INTERSECTION.", band, post), 3},
		"a band by difference":   {result(".DIFFERENCE.", post, result(".DIFFERENCE.", below(5), below(1))), 6},
		"less both ends":         {result(".DIFFERENCE.", post, result(".UNION.", below(1), above(3))), 2},
		"a band that is far off": {result(".DIFFERENCE.", post, result(".INTERSECTION.", above(50), below(60))), 10},
	} {
		t.Run(name, func(t *testing.T) { drawInline(t, "IFC4", c.item).WantSolid(t, c.volume, shapetest.Flat) })
	}

	t.Run("as an opening", func(t *testing.T) {
		drawInline(t, "IFC4", post, openingRecords(100, 9000, "Body", "$"), numbered(110, band)).WantSolid(t, 7, shapetest.Flat)
	})

	t.Run("with nothing to end it", func(t *testing.T) {
		if r := drawInline(t, "IFC4", band); len(r.Problems) == 0 || r.Triangles > 0 {
			t.Errorf("%d triangles and the problems %v, want only a problem", r.Triangles, r.Problems)
		}
	})
}
