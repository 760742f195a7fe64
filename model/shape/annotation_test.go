package shape_test

import (
	"math"
	"strings"
	"testing"

	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/shape/shapetest"
)

// letteringOf returns a red text style whose capitals are half a metre high.
func letteringOf(background, layout string) string {
	return inline("TEXTSTYLE", "$", inline("TEXTSTYLEFORDEFINEDFONT", namedColour("red"), background), layout,
		inline("TEXTSTYLEFONTMODEL", "'f',$,$,$,$", lengthOf(0.5)))
}

func boxedText(text, alignment string, width float64) string {
	return inline("TEXTLITERALWITHEXTENT", "'"+text+"'", axes2D(10, 20), ".LEFT.", inline("PLANAREXTENT", width, 1), "'"+alignment+"'")
}

func TestTextHasItsSizeAlignmentAndColour(t *testing.T) {
	for alignment, want := range map[string][2]float64{ // the middle of the letters, in widths and metres
		"top-left": {0.5, -0.25}, "center": {0, 0}, "middle-right": {-0.5, 0}, "bottom-middle": {0, 0.395},
	} {
		r := drawInline(t, "IFC2X3", boxedText("HHHHHHHH", alignment, 100), styledAs(letteringOf("$", "$")))
		middle, size := r.Bounds.Centre(), r.Bounds.Size()
		if math.Abs(middle.X-10-want[0]*size.X) > 0.07 || math.Abs(middle.Y-20-want[1]) > 0.002 || math.Abs(size.Y-0.5) > 0.002 {
			t.Errorf("%s: bounds = %v", alignment, r.Bounds)
		}
		if wantColour(t, r.Instances[0], 1, 0, 0); !r.Instances[0].Mesh.Unlit || r.Edges > 0 {
			t.Errorf("%s: the text is lit, or has edges", alignment)
		}
	}
}

func TestTextLayout(t *testing.T) {
	layout := inline("TEXTSTYLETEXTMODEL", "$,$,$,$,$,'uppercase',IFCRATIOMEASURE(2.)")
	r := drawInline(t, "IFC2X3", boxedText(`e\X\0Ae`, "top-left", 100), styledAs(letteringOf(rgb(1, 1, 0), layout)))
	wantColour(t, r.Instances[0], 1, 1, 0)
	shapetest.Near(t, "two lines of capitals", r.Instances[1].Mesh.Bounds.Transform(r.Instances[1].Transform).Size().Y, 1.5, 0.002)

	narrowed := drawInline(t, "IFC2X3", boxedText("HHHHHHHH", "top-left", 3), styledAs(letteringOf("$", "$")))
	shapetest.Near(t, "width within the extent", narrowed.Bounds.Size().X, 3, 0.04)

	plain := drawInline(t, "IFC2X3", inline("TEXTLITERAL", "'HH'", axes2D(0, 0), ".DOWN."))
	if size := plain.Bounds.Size(); !plain.Instances[0].Style.Surface.Ink || math.Abs(size.Y-0.665) > 0.002 || size.X > 0.25 {
		t.Errorf("plain text downwards: size = %v, style = %+v", size, plain.Instances[0].Style.Surface)
	}
	drawInline(t, "IFC2X3", boxedText(strings.Repeat("a", 20001), "center", 1)).WantProblem(t, 1, "limit")
}

func TestTextIsWrappedWhereItsExtentHasRoom(t *testing.T) {
	const pitch = 0.5 * glyph.LineHeight / glyph.CapHeight
	for _, c := range []struct {
		width, height float64
		lines         int
		widest        float64
	}{
		{20, 5, 1, 9}, {4.5, 5, 2, 4.5}, {2.5, 5, 4, 2.5},
		{3.5, 1.5, 2, 3.5}, // narrowed, as four lines would not fit
		{4.5, 0.6, 1, 0.6 * 9},
	} {
		text := inline("TEXTLITERALWITHEXTENT", "'HHHH HHHH HHHH HHHH'", axes2D(0, 0), ".RIGHT.", inline("PLANAREXTENT", c.width, c.height), "'top-left'")
		box := drawInline(t, "IFC2X3", text, styledAs(letteringOf("$", "$"))).Bounds
		if math.Abs(box.Min.Y+0.5+pitch*float64(c.lines-1)) > 0.002 || box.Max.X > c.widest {
			t.Errorf("in %v by %v: bounds = %v, want %d lines within %v", c.width, c.height, box, c.lines, c.widest)
		}
	}
	unsized := inline("TEXTLITERALWITHEXTENT", "'"+strings.Repeat("word ", 12)+"'", axes2D(0, 0), ".RIGHT.", inline("PLANAREXTENT", 3, 2), "'top-left'")
	if box := drawInline(t, "IFC2X3", unsized).Bounds; box.Max.X > 3 || box.Min.Y < -2 {
		t.Errorf("text with no size leaves its extent: %v", box)
	}
}

func TestACalloutDrawsEachTerminatorOfItsCurveOnce(t *testing.T) {
	terminator := func(id int, x float64) string {
		dot := inline("DEFINEDSYMBOL", inline("PREDEFINEDTERMINATORSYMBOL", "'filled box'"), inline("CARTESIANTRANSFORMATIONOPERATOR2D", "$,$", pointAt(x, 0), 4))
		return numbered(id, inline("DIMENSIONCURVETERMINATOR", dot, "(),$,#2,.ORIGIN."))
	}
	r := drawInline(t, "IFC2X3", inline("LINEARDIMENSION", "(#2,#3)"),
		numbered(2, inline("DIMENSIONCURVE", polylineOf(2, 0, 0, 5, 0), "(),$")), terminator(3, 0), terminator(4, 5))
	shapetest.Near(t, "two boxes", r.Area, 2, shapetest.Flat)
}

func TestAStyledRepresentationHasTheOpeningsOfTheBody(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC2X3, outOfLine(numbered(10, guideWall)+numbered(11, styledBlock))+`
		#1=Wall{Representation=#2} #2=ProductDefinitionShape{Representations=(#3,#4)} #3=ShapeRepresentation{Items=(#10)}
		#4=StyledRepresentation{RepresentationIdentifier='BodyStyle'; Items=(#5)} #5=StyledItem{Item=#10}
		#6=OpeningElement{Representation=#7} #7=ProductDefinitionShape{Representations=(#8)} #8=ShapeRepresentation{Items=(#11)}
		#9=RelVoidsElement{RelatingBuildingElement=#1; RelatedOpeningElement=#6}`)
	drawChannel(t, m, 1, "BodyStyle")[0].WantSolid(t, 1.568-0.1, shapetest.Flat)
}

func TestSymbols(t *testing.T) {
	symbol := func(definition string) string {
		return inline("DEFINEDSYMBOL", definition, inline("CARTESIANTRANSFORMATIONOPERATOR2D", "$,$", pointAt(5, 5), 4))
	}
	arrow := drawInline(t, "IFC2X3", symbol(inline("PREDEFINEDTERMINATORSYMBOL", "'filled arrow'")),
		styledAs(inline("SYMBOLSTYLE", "$", namedColour("magenta"))))
	wantBox(t, arrow, 4, 4.73, 0, 5, 5.27, 0)
	wantColour(t, arrow.Instances[0], 1, 0, 1)
	shapetest.Near(t, "plus", drawInline(t, "IFC2X3", symbol(inline("PREDEFINEDPOINTMARKERSYMBOL", "'plus'"))).Length, 2, shapetest.Flat)
	drawInline(t, "IFC2X3", symbol("#2"), "#2=IFCEXTERNALLYDEFINEDSYMBOL($,$,'North');").WantProblem(t, 2, "a cross marks its place")
}

// drawFill draws a square of 4 m with a square hole of 2 m, both just above whole coordinates.
func drawFill(t *testing.T, schemaName string, fills ...string) shapetest.Result {
	t.Helper()
	area := inline("ANNOTATIONFILLAREA", squareAt(0.1, 0.1, 4), listOf(squareAt(1.1, 1.1, 2)))
	return drawInline(t, schemaName, area, styledAs(inline("FILLAREASTYLE", "$", listOf(fills...))))
}

func hatchingOf(font, next string, angle float64) string {
	return inline("FILLAREASTYLEHATCHING", inline("CURVESTYLE", "$", font, "$", namedColour("blue")), next, "$,$", angle)
}

func vectorOf(x, y float64) string { return inline("VECTOR", towards(x, y), math.Hypot(x, y)) }

func TestFillWithColourAndHatching(t *testing.T) {
	r := drawFill(t, "IFC2X3", hatchingOf("$", "IFCPOSITIVELENGTHMEASURE(0.5)", 0), namedColour("yellow"))
	shapetest.Near(t, "area", r.Area, 12, shapetest.Flat)
	shapetest.Near(t, "level lines", r.Length, 12/0.5, shapetest.Flat)
	wantLine(t, r.Instances[0].Style.Curve, model.Colour{B: 1, A: 1}, 0)
	wantColour(t, r.Instances[1], 1, 1, 0)

	const outline = 16 + 8
	dashes := inline("CURVESTYLEFONT", "$", listOf(inline("CURVESTYLEFONTPATTERN", 0.05, 0.15)))
	r = drawFill(t, "IFC4", hatchingOf(dashes, vectorOf(0.5, 0.07), math.Pi/2))
	shapetest.Near(t, "upright dashes", r.Length-outline, 12/0.5/4, shapetest.Flat)
	r = drawFill(t, "IFC4", hatchingOf("$", vectorOf(0, 0.02*math.Sqrt2), math.Pi/4))
	shapetest.Near(t, "slanting lines", r.Length-outline, 12/0.02, 0.001)

	r = drawFill(t, "IFC4", hatchingOf("$", vectorOf(0, 0.5), math.Pi/2))
	shapetest.Near(t, "a step along the lines", r.Length-outline, 12/0.5, shapetest.Flat)

	r = drawFill(t, "IFC2X3", "#7")
	shapetest.Near(t, "no usable fill", r.Length, outline, shapetest.Flat)
	if r = drawFill(t, "IFC2X3", hatchingOf("$", "IFCPOSITIVELENGTHMEASURE(1.E-9)", 0)); len(r.Problems) != 1 || !strings.Contains(r.Problems[0].Message, "limit") {
		t.Errorf("problems = %v", r.Problems)
	}
}

func TestTilesAreCutOffAtTheOutline(t *testing.T) {
	tilesOf := func(tile string) string {
		return inline("FILLAREASTYLETILES", listOf(vectorOf(1, 0), vectorOf(0, 1)), listOf(tile), 0.5)
	}
	const outline = 16 + 8
	r := drawFill(t, "IFC4", tilesOf(styledItemOf(polylineOf(2, 0, 0, 1, 0), inline("CURVESTYLE", "$,$,$", namedColour("green"), "$"))))
	shapetest.Near(t, "strokes", r.Length-outline, 12*0.5, shapetest.Flat)
	wantLine(t, r.Instances[0].Style.Curve, model.Colour{G: 1, A: 1}, 0)

	r = drawFill(t, "IFC4", tilesOf(styledItemOf(inline("ANNOTATIONFILLAREA", squareAt(0, 0, 1), "$"), inline("FILLAREASTYLE", "$", listOf(rgb(0, 0, 1)), "$"))))
	shapetest.Near(t, "squares", r.Area, 12*0.25, shapetest.Flat)
	wantColour(t, r.Instances[0], 0, 0, 1)
}
