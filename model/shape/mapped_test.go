package shape_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// mappedBlock is the map #10 of a block #12 from the origin to (1, 2, 3), with its origin at x = 5.
const mappedBlock = `#10=IFCREPRESENTATIONMAP(#14,#11);#11=IFCSHAPEREPRESENTATION(#9003,'Body','CSG',(#12));
#12=IFCBOUNDINGBOX(#13,1.,2.,3.);#13=IFCCARTESIANPOINT((0.,0.,0.));
#14=IFCAXIS2PLACEMENT3D(#15,$,$);#15=IFCCARTESIANPOINT((5.,0.,0.));
#20=IFCDIRECTION((1.,0.,0.));#21=IFCDIRECTION((0.,-1.,0.));#22=IFCCARTESIANPOINT((0.,0.,10.));`

func TestMappedItemAppliesOriginMirrorAndUnevenScale(t *testing.T) {
	r := shapetest.Item(t, "IFC4", mappedBlock+"#1=IFCMAPPEDITEM(#10,#2);#2=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM(#20,#21,#22,2.,$,3.,$);")
	r.WantSolid(t, 6*2*3*2, shapetest.Flat)
	r.WantBounds(t, geom.V3(10, -6, 10), geom.V3(12, 0, 16), 1e-6)
}

func TestTheInnerItemsStyleWinsOverTheMappedItems(t *testing.T) {
	const styles = `#1=IFCMAPPEDITEM(#10,$);#30=IFCSTYLEDITEM(#1,(#31),$);
		#31=IFCSURFACESTYLE($,.BOTH.,(#32));#32=IFCSURFACESTYLESHADING(#33,$);#33=IFCCOLOURRGB($,1.,0.,0.);
		#41=IFCSURFACESTYLE($,.BOTH.,(#42));#42=IFCSURFACESTYLESHADING(#43,$);#43=IFCCOLOURRGB($,0.,1.,0.);`
	for inner, want := range map[string]model.Colour{"": {R: 1, A: 1}, "#40=IFCSTYLEDITEM(#12,(#41),$);": {G: 1, A: 1}} {
		if got := shapetest.Item(t, "IFC4", mappedBlock+styles+inner).Instances[0].Style.Surface.Colour; got != want {
			t.Errorf("with %q the colour is %v", inner, got)
		}
	}
}

func TestCyclesEndInAMessage(t *testing.T) {
	r := shapetest.Item(t, "IFC4", strings.Replace(mappedBlock, "(#12)", "(#1,#1)", 1)+"#1=IFCMAPPEDITEM(#10,$);")
	if !strings.Contains(fmt.Sprint(r.Problems), "refers to itself") {
		t.Errorf("a cycle of maps: %v", r.Problems)
	}
	placed := strings.Replace(shapetest.Proxy, "$,$,$,#9001", "$,$,#2,#9001", 1)
	m := modeltest.Open(t, "IFC4", placed+mappedBlock+"#1=IFCMAPPEDITEM(#10,$);#2=IFCLOCALPLACEMENT(#2,#14);")
	shapetest.Body(t, m, 9000).WantProblem(t, 2, "refers to itself")
}

func TestPlacementsChainInTheFilesUnit(t *testing.T) {
	records := strings.NewReplacer("$,$,$,#9001", "$,$,#2,#9001", "$,.METRE.", ".MILLI.,.METRE.").Replace(shapetest.Proxy)
	m := modeltest.Open(t, "IFC4", records+mappedBlock+`#1=IFCBOUNDINGBOX(#13,100.,200.,300.);
		#2=IFCLOCALPLACEMENT(#3,#14);#3=IFCLOCALPLACEMENT($,#4);#4=IFCAXIS2PLACEMENT3D(#22,$,#21);`)
	shapetest.Body(t, m, 9000).WantBounds(t, geom.V3(0, -0.105, 0.01), geom.V3(0.2, -0.005, 0.31), 1e-7)
}

func TestABoxStandsInForASolidThatCannotBeBuilt(t *testing.T) {
	r := shapetest.Item(t, "IFC4", mappedBlock+"#1=IFCEXTRUDEDAREASOLID(#2,#14,#777,3.);#2=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,4.);")
	r.WantProblem(t, 1, "ExtrudedDirection refers to #777")
	r.WantProblem(t, 1, "a box is drawn in its place")
	r.WantBounds(t, geom.V3(4, -2, 0), geom.V3(6, 2, 3), 1e-6)

	withBox := strings.Replace(shapetest.Proxy, "(#9002)", "(#9002,#3)", 1)
	m := modeltest.Open(t, "IFC4", withBox+mappedBlock+"#1=IFCFACETEDBREP(#777);#3=IFCSHAPEREPRESENTATION(#9003,'Box','BoundingBox',(#12));")
	r = shapetest.Body(t, m, 9000)
	r.WantProblem(t, 9002, "bounding box is drawn in its place")
	r.WantBounds(t, geom.Vec3{}, geom.V3(1, 2, 3), 1e-6)
}

func TestAMissingParentPlacementIsTakenAsTheOrigin(t *testing.T) {
	placed := strings.Replace(shapetest.Proxy, "$,$,$,#9001", "$,$,#2,#9001", 1)
	r := shapetest.Body(t, modeltest.Open(t, "IFC4", placed+mappedBlock+"#1=IFCBOUNDINGBOX(#13,1.,1.,1.);#2=IFCLOCALPLACEMENT(#777,#14);"), 9000)
	r.WantProblem(t, 2, "the origin is assumed")
	r.WantBounds(t, geom.V3(5, 0, 0), geom.V3(6, 1, 1), 1e-6)
}

func TestAMissingAxis2ComesFromY(t *testing.T) {
	mapped := func(operator string) shapetest.Result {
		return drawInline(t, "IFC4", inline("MAPPEDITEM", "#10", operator), mappedBlock)
	}
	inSpace := func(x, y float64) string {
		return inline("CARTESIANTRANSFORMATIONOPERATOR3D", towards(x, y, 0), "$,#13,$,$")
	}

	mirrored := mapped(inSpace(-1, 0))
	wantBox(t, mirrored, -6, 0, 0, -5, 2, 3)
	mirrored.WantSolid(t, 6, shapetest.Flat)

	// A quarter turn is no mirror, whichever way it was rounded, and nor is a half turn in the plane.
	wantBox(t, mapped(inSpace(-1e-9, 1)), -2, 5, 0, 0, 6, 3)
	wantBox(t, mapped(inline("CARTESIANTRANSFORMATIONOPERATOR2D", towards(-1, 0), "$", pointAt(0, 0), "$")), -6, -2, 0, -5, 0, 3)
}

func TestAMapIsWhatItsSourceSays(t *testing.T) {
	placing := func(identifier, kind, item string) string {
		source := inline("REPRESENTATIONMAP", axes3D(0, 0, 0), inline("SHAPEREPRESENTATION", "#9003", identifier, kind, listOf(item)))
		return inline("MAPPEDITEM", source, "$")
	}
	stray, block := polylineOf(2, 70, 0, 80, 0), inline("BLOCK", axes3D(1, 0, 0), 1, 1, 1)
	footprint := placing("'FootPrint'", "'Curve2D'", stray)

	for name, c := range map[string]struct {
		item, channel string
		reach         float64 // of the body, along x
	}{
		"a footprint":         {footprint, "FootPrint", 1},
		"through another map": {placing("'Body'", "'MappedRepresentation'", footprint), "FootPrint", 1},
		"beside a true part":  {footprint + "," + placing("'Body'", "'CSG'", block), "FootPrint", 2},
		"a clearance":         {placing("'Clearance'", "'CSG'", block), "Clearance", 1},
		"more of the body":    {placing("'Body'", "'CSG'", block), "Body", 2},
		"a misnamed solid":    {placing("'FootPrint'", "'CSG'", block), "Body", 2},
	} {
		t.Run(name, func(t *testing.T) {
			second := numbered(2, inline("SHAPEREPRESENTATION", "#9003,'Body','MappedRepresentation'", listOf(c.item)))
			records := numbered(1, inline("BLOCK", axes3D(0, 0, 0), 1, 1, 1)) + second + strings.Replace(shapetest.Proxy, "(#9002)", "(#9002,#2)", 1)
			m := modeltest.Open(t, "IFC4", outOfLine(records))

			wantBox(t, shapetest.Body(t, m, 9000), 0, 0, 0, c.reach, 1, 1)
			if len(drawChannel(t, m, 9000, c.channel)[0].Instances) == 0 {
				t.Errorf("nothing is drawn under %s", c.channel)
			}
		})
	}
}
