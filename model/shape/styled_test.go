package shape_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
	"lintel/model/shape/shapetest"
)

func rgb(r, g, b float64) string { return inline("COLOURRGB", "$", r, g, b) }

func namedColour(name string) string { return inline("DRAUGHTINGPREDEFINEDCOLOUR", "'"+name+"'") }

func namedFont(name string) string { return inline("DRAUGHTINGPREDEFINEDCURVEFONT", "'"+name+"'") }

func shadingOf(r, g, b float64) string { return inline("SURFACESTYLESHADING", rgb(r, g, b)) }

func paintOf(side string, r, g, b float64) string {
	return inline("SURFACESTYLE", "$", side, listOf(shadingOf(r, g, b)))
}

func styledItemOf(item string, styles ...string) string {
	return inline("STYLEDITEM", item, listOf(inline("PRESENTATIONSTYLEASSIGNMENT", listOf(styles...))), "$")
}

// styledAs returns the record #800, which styles the item #1.
func styledAs(styles ...string) string {
	return numbered(800, styledItemOf("#1", styles...))
}

func layerWith(styles ...string) string {
	return numbered(801, inline("PRESENTATIONLAYERWITHSTYLE", "'L',$,(#1),$,.T.,.F.,.F.", listOf(styles...)))
}

func wantColour(t *testing.T, in shape.Instance, r, g, b float32) {
	t.Helper()
	if got := in.Style.Surface.Colour; got != (model.Colour{R: r, G: g, B: b, A: 1}) {
		t.Errorf("colour = %v, want %g, %g, %g", got, r, g, b)
	}
}

var styledBlock = inline("BLOCK", axes3D(0, 0, 0), 1, 1, 1)

func TestColourComesFromItemThenLayerThenMaterialThenClass(t *testing.T) {
	material := func(id int, of string, r, g, b float64) string {
		look := inline("STYLEDREPRESENTATION", "#9003,$,$", listOf(styledItemOf("$", paintOf(".BOTH.", r, g, b))))
		layers := inline("MATERIALLAYERSET", listOf(inline("MATERIALLAYER", fmt.Sprint("#", id), "0.1,$")), "$")
		return numbered(id, inline("MATERIAL", "'m'")) + numbered(id+1, inline("RELASSOCIATESMATERIAL", "'r',$,$,$", listOf(of), layers)) +
			numbered(id+2, inline("MATERIALDEFINITIONREPRESENTATION", "$,$", listOf(look), fmt.Sprint("#", id)))
	}
	sources := []string{
		styledAs(paintOf(".BOTH.", 1, 0, 0)), layerWith(paintOf(".BOTH.", 0, 1, 0)), material(100, "#9000", 0, 0, 1),
		material(200, "#300", 1, 1, 0) + "#300=IFCBUILDINGELEMENTPROXYTYPE('t',$,$,$,$,$,$,$,$,$);#301=IFCRELDEFINESBYTYPE('d',$,$,$,(#9000),#300);",
	}
	for i, want := range [][3]float32{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}} {
		wantColour(t, drawInline(t, "IFC2X3", styledBlock, sources[i:]...).Instances[0], want[0], want[1], want[2])
	}
	if style := drawInline(t, "IFC2X3", styledBlock).Instances[0].Style.Surface; !style.Default {
		t.Errorf("with no style: %+v", style)
	}
}

func TestSurfaceColourIsShownWithTheTransparencyOfShadingOrRendering(t *testing.T) {
	for _, part := range []string{
		inline("SURFACESTYLESHADING", rgb(1, 0.5, 0), 0.75),
		inline("SURFACESTYLERENDERING", rgb(1, 0.5, 0), 0.75, "IFCNORMALISEDRATIOMEASURE(0.1),$,$,$,$,$,.FLAT."),
	} {
		r := drawInline(t, "IFC4", styledBlock, styledAs(inline("SURFACESTYLE", "$,.BOTH.", listOf(part))))
		if got := r.Instances[0].Style.Surface.Colour; got != (model.Colour{R: 1, G: 0.5, A: 0.25}) {
			t.Errorf("colour = %v", got)
		}
	}
}

func TestEachSideHasItsStyle(t *testing.T) {
	in := drawInline(t, "IFC2X3", styledBlock, styledAs(paintOf(".NEGATIVE.", 0, 0, 1), paintOf(".POSITIVE.", 1, 0, 0))).Instances[0]
	if wantColour(t, in, 1, 0, 0); !in.Style.Surface.HasBack || in.Style.Surface.Back != (model.Colour{B: 1, A: 1}) {
		t.Errorf("style = %+v", in.Style.Surface)
	}
}

func TestSurfaceStyleUsageOfIFC2x(t *testing.T) {
	style := inline("SURFACESTYLE", "'s'", listOf(inline("SURFACESHADINGPROPERTIES", "$,(0.,1.,1.)")))
	wantColour(t, drawInline(t, "IFC2X_FINAL", guideWall, numbered(2, inline("SURFACESTYLEUSAGE", "(#9002)", style, ".BOTH."))).Instances[0], 0, 1, 1)
}

func wantLine(t *testing.T, got *model.CurveStyle, colour model.Colour, width float64, dashes ...float64) {
	t.Helper()
	near := func(a, b float64) bool { return a-b < 1e-9 && b-a < 1e-9 }
	if got == nil || got.Colour != colour || !near(got.Width, width) || !slices.EqualFunc(got.Dashes, dashes, near) {
		t.Errorf("style = %+v, want %v, %g wide, dashes %v", got, colour, width, dashes)
	}
}

func TestEachPartOfACurveStyleIsExplicitElseTheLayers(t *testing.T) {
	line, red, blue := polylineOf(2, 0, 0, 1, 0), model.Colour{R: 1, A: 1}, model.Colour{B: 1, A: 1}
	layer := layerWith(inline("CURVESTYLE", "$", namedFont("dotted"), "IFCPOSITIVELENGTHMEASURE(0.0005)", namedColour("blue")))
	styled := func(font, width, colour string) *model.CurveStyle {
		return drawInline(t, "IFC2X3", line, layer, styledAs(inline("CURVESTYLE", "$", font, width, colour))).Instances[0].Style.Curve
	}
	wantLine(t, styled("$", "$", namedColour("red")), red, 0.0005, 0.1, 0.1)
	wantLine(t, styled(namedFont("continuous"), "IFCDESCRIPTIVEMEASURE('by layer')", namedColour("by layer")), blue, 0.0005)
	wantLine(t, styled(namedFont("chain double dash"), "IFCPOSITIVELENGTHMEASURE(0.00035)", "$"), blue, 0.00035, 0.7, 0.1, 0.1, 0.1, 0.1, 0.1)
	wantLine(t, styled(inline("CURVESTYLEFONTANDSCALING", "$", namedFont("dashed"), 50), "$", "$"), blue, 0.0005, 0.2, 0.075)
	own := inline("CURVESTYLEFONT", "$", listOf(inline("CURVESTYLEFONTPATTERN", 3, 1), inline("CURVESTYLEFONTPATTERN", 0, 1)))
	wantLine(t, styled(inline("CURVESTYLEFONTANDSCALING", "$", own, 0.1), "$", "$"), blue, 0.0005, 0.3, 0.1, 0, 0.1)
	if style := drawInline(t, "IFC2X3", line).Instances[0].Style.Curve; style != nil {
		t.Errorf("with no style: %+v", style)
	}
}

func TestALayerOfIFC2x2GivesColourWidthAndFont(t *testing.T) {
	pen := inline("MEASUREWITHUNIT", lengthOf(0.7), inline("SIUNIT", "*,.LENGTHUNIT.,.MILLI.,.METRE."))
	layer := inline("PRESENTATIONLAYERASSIGNMENTWITHSTYLE", "'L',$,(#1),$,.F.,.F.,.T.,.F.,.T.", namedColour("cyan"), pen, namedFont("chain"))
	m := modeltest.Open(t, "IFC2X2_FINAL", outOfLine(numbered(1, polylineOf(2, 0, 0, 1, 0))+numbered(2, layer)+shapetest.Proxy))
	wantLine(t, shapetest.Body(t, m, 9000).Instances[0].Style.Curve, model.Colour{G: 1, B: 1, A: 1}, 0.0007, 0.7, 0.1, 0.1, 0.1)
	if l := m.Layers[0]; l.On || !l.Frozen || !l.Blocked {
		t.Errorf("layer = %+v", l)
	}
}

// drawChannel builds an element's representations in the channels with an identifier.
func drawChannel(t *testing.T, m *model.Model, id int64, identifier string) (results []shapetest.Result) {
	t.Helper()
	for r := range m.RepresentationsOf(modeltest.Element(t, m, id)) {
		if m.Channels[m.Representations[r].Channel].Identifier == identifier {
			results = append(results, shapetest.Representation(t, m, r))
			if problems := results[len(results)-1].Problems; len(problems) > 0 {
				t.Error(problems)
			}
		}
	}
	if len(results) == 0 {
		t.Fatalf("#%d has nothing in %q", id, identifier)
	}
	return results
}

func TestOneItemHasAStyleForEachContext(t *testing.T) {
	styled := func(name, view string, r, g, b float64) string {
		context := inline("GEOMETRICREPRESENTATIONSUBCONTEXT", "$,'Model',*,*,*,*,#9003,$", view, "$")
		return inline("STYLEDREPRESENTATION", context, name, "$", listOf(styledItemOf("#1", paintOf(".BOTH.", r, g, b))))
	}
	shapes := listOf("#9002", styled("'Sketch'", ".SKETCH_VIEW.", 1, 0, 0), styled("'Model'", ".MODEL_VIEW.", 0, 1, 0))
	m := modeltest.Open(t, "IFC2X3", outOfLine(numbered(1, styledBlock)+strings.Replace(shapetest.Proxy, "(#9002)", shapes, 1)))
	wantColour(t, shapetest.Body(t, m, 9000).Instances[0], 0, 1, 0)
	wantColour(t, drawChannel(t, m, 9000, "Sketch")[0].Instances[0], 1, 0, 0)
	wantColour(t, drawChannel(t, m, 9000, "Model")[0].Instances[0], 0, 1, 0)
}

func TestAnAspectTakesTheColourOfTheConstituentWithItsName(t *testing.T) {
	constituent := func(id int, name string, r, g, b float64) string {
		look := inline("STYLEDREPRESENTATION", "#9003,$,$", listOf(styledItemOf("$", paintOf(".BOTH.", r, g, b))))
		return numbered(id, inline("MATERIALCONSTITUENT", name, "$", fmt.Sprint("#", id+1), "$,$")) + numbered(id+1, inline("MATERIAL", "'m',$,$")) +
			numbered(id+2, inline("MATERIALDEFINITIONREPRESENTATION", "$,$", listOf(look), fmt.Sprint("#", id+1)))
	}
	madeOf := func(id int, element, constituents string) string {
		return numbered(id, inline("RELASSOCIATESMATERIAL", "'r',$,$,$", listOf(element), inline("MATERIALCONSTITUENTSET", "$,$", constituents)))
	}
	mapped := inline("MAPPEDITEM", "#10,$")
	m := modeltest.Open(t, "IFC4", outOfLine(shapetest.Proxy+numbered(1, mapped)+
		numbered(10, inline("REPRESENTATIONMAP", axes3D(0, 0, 0), inline("SHAPEREPRESENTATION", "#9003,'Body','CSG',(#11,#12,#13)")))+
		numbered(11, styledBlock)+numbered(12, styledBlock)+numbered(13, styledBlock)+numbered(14, styledItemOf("#13", paintOf(".BOTH.", 1, 1, 1)))+
		numbered(20, inline("SHAPEASPECT", listOf(inline("SHAPEREPRESENTATION", "#9003,'Body','CSG',(#12,#13)")), "'Glazing',$,.T.,#10"))+
		constituent(100, "'Lining'", 1, 0, 0)+constituent(110, "'Glazing'", 0, 0, 1)+constituent(120, "'glazing'", 0, 1, 0)+
		"#30=IFCBUILDINGELEMENTPROXY('2',$,$,$,$,$,#9001,$,$);"+madeOf(200, "#9000", "(#100,#110)")+madeOf(201, "#30", "(#100,#120)")))

	builder := shape.NewLibrary(m, shape.Normal).NewBuilder(t.Context()) // one, so that both elements share the map
	for element, glass := range map[int64][3]float32{9000: {0, 0, 1}, 30: {0, 1, 0}} {
		body, _ := m.BodyOf(modeltest.Element(t, m, element))
		parts, _ := builder.Build(body)
		wantColour(t, parts[0], 1, 0, 0)
		wantColour(t, parts[1], glass[0], glass[1], glass[2])
		wantColour(t, parts[2], 1, 1, 1)
	}
}

func TestPensAndDashesGrowWithWhatTheFileStates(t *testing.T) {
	styled := func(font string, width float64) *model.CurveStyle {
		style := inline("CURVESTYLE", "$", font, "IFCPOSITIVELENGTHMEASURE"+listOf(width), "$")
		return drawInline(t, "IFC2X3", polylineOf(2, 0, 0, 1, 0), styledAs(style)).Instances[0].Style.Curve
	}

	for _, scaling := range []float64{5, 10, 20, 200} {
		font := inline("CURVESTYLEFONTANDSCALING", "$", namedFont("dashed"), scaling)
		wantLine(t, styled(font, 0.003), model.Colour{A: 1}, 0.003, 0.004*scaling, 0.0015*scaling)
	}
	wantLine(t, styled("$", 0.005), model.Colour{A: 1}, 0.005)

	// Where the typical width is beyond any pen, all are lengths in the model.
	wantLine(t, styled("$", 0.035), model.Colour{A: 1}, 0.00035)
}
