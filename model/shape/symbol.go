package shape

import (
	"math"
	"strings"
	"sync"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { groupFuncs[schema.IfcDefinedSymbol] = (*Builder).definedSymbol }

// symbol is a figure about one unit high. The tip of an arrow is at the origin, and points along X.
type symbol struct {
	strokes [][]geom.Vec2
	outline geom.Loop
	filled  bool
	text    string
}

// path returns the points with the coordinates x, y, x, y and so on.
func path(coordinates ...float64) (points []geom.Vec2) {
	for i := 0; i < len(coordinates); i += 2 {
		points = append(points, geom.V2(coordinates[i], coordinates[i+1]))
	}
	return points
}

// arcPoints returns an arc about the origin. A whole turn repeats its first point.
func arcPoints(radius, from, to float64) (points []geom.Vec2) {
	const step = 2 * math.Pi / 48
	steps := math.Round((to - from) / step)
	for i := 0.0; i <= steps; i++ {
		sin, cos := math.Sincos(from + (to-from)*i/steps)
		points = append(points, geom.V2(cos, sin).Scale(radius))
	}
	return points
}

func circleLoop(radius float64) geom.Loop { return arcPoints(radius, 0, 2*math.Pi)[1:] }

// predefinedSymbols returns the point markers, terminators and dimension symbols of ISO 10303-101.
func predefinedSymbols() map[string]symbol {
	type strokes = [][]geom.Vec2
	arrow, box := path(0, 0, -1, 0.27, -1, -0.27), rectangle(geom.V2(-0.5, -0.5), geom.V2(0.5, 0.5))
	plus := strokes{path(-0.5, 0, 0.5, 0), path(0, -0.5, 0, 0.5)}
	rising, falling := path(-0.35, -0.35, 0.35, 0.35), path(-0.35, 0.35, 0.35, -0.35)
	return map[string]symbol{
		"asterisk": {strokes: strokes{plus[0], plus[1], rising, falling}},
		"circle":   {outline: circleLoop(0.5)},
		"dot":      {outline: circleLoop(0.15), filled: true},
		"plus":     {strokes: plus},
		"square":   {outline: box},
		"triangle": {outline: path(-0.5, -0.29, 0.5, -0.29, 0, 0.58)},
		"x":        {strokes: strokes{rising, falling}},

		"blanked arrow":    {outline: arrow},
		"blanked box":      {outline: box},
		"blanked dot":      {outline: circleLoop(0.25)},
		"dimension origin": {outline: circleLoop(0.5)},
		"filled arrow":     {outline: arrow, filled: true},
		"filled box":       {outline: box, filled: true},
		"filled dot":       {outline: circleLoop(0.25), filled: true},
		"integral symbol":  {strokes: strokes{path(-0.3, -0.45, -0.18, -0.5, -0.07, -0.4, 0.07, 0.4, 0.18, 0.5, 0.3, 0.45)}},
		"open arrow":       {strokes: strokes{path(-1, 0.27, 0, 0, -1, -0.27)}},
		"slash":            {strokes: strokes{path(-0.5, -0.5, 0.5, 0.5)}},
		"unfilled arrow":   {outline: arrow, strokes: strokes{path(-1, 0, 0, 0)}},

		"arc length":         {strokes: strokes{arcPoints(0.6, math.Pi/6, 5*math.Pi/6)}},
		"conical taper":      {outline: path(0.6, 0, -0.6, 0.35, -0.6, -0.35), strokes: strokes{path(-0.9, 0, 0.9, 0)}},
		"counterbore":        {strokes: strokes{path(-0.7, 0.4, -0.7, -0.4, 0.7, -0.4, 0.7, 0.4)}},
		"countersink":        {strokes: strokes{path(-0.6, 0.3, 0, -0.3, 0.6, 0.3)}},
		"depth":              {strokes: strokes{path(-0.5, 0.5, 0.5, 0.5), plus[1], path(-0.3, -0.1, 0, -0.5, 0.3, -0.1)}},
		"diameter":           {text: "Ø"},
		"plus minus":         {text: "±"},
		"radius":             {text: "R"},
		"slope":              {outline: path(-0.7, -0.3, 0.7, -0.3, -0.7, 0.3)},
		"spherical diameter": {text: "SØ"},
		"spherical radius":   {text: "SR"},
	}
}

var symbols = sync.OnceValue(predefinedSymbols)

// definedSymbol draws a symbol as high as plain text, times the scale of its target.
func (b *Builder) definedSymbol(e step.Entity) {
	definition := e.Ref(attr.Definition)
	figure, known := symbols()[strings.ToLower(definition.Text(attr.Name))]
	if !known {
		b.warn(definition, "the file does not give the shape of this symbol, so a cross marks its place")
		figure = symbols()["x"]
	}
	s := b.newShape()
	s.Frame = b.operator(e.Ref(attr.Target)).Mul(geom.Scaling(b.paperLength(model.UsualTextHeight)))
	for _, stroke := range figure.strokes {
		s.Lines = append(s.Lines, closedLine(stroke)[:len(stroke)])
	}
	if figure.filled {
		b.fillRegions(&s.Mesh, []geom.Region{{figure.outline}})
	} else if figure.outline != nil {
		s.Lines = append(s.Lines, closedLine(figure.outline))
	}
	label(&s.Mesh, figure.text, geom.Vec3{}, 1, math.Inf(1))
	b.useSymbolColour()
	b.emitFlat(e, s, nil)
}

// useSymbolColour gives the scope's lines the colour of its symbols, if they have one.
func (b *Builder) useSymbolColour() {
	if symbol := b.annotationStyle().Symbol; symbol != nil {
		b.scope.style.Curve = b.model.SolidLine(model.CurveStyle{Colour: symbol.Colour, HasColour: true})
	}
}
