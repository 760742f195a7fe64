package shape_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// outOfLine gives each record that is written in braces, where its reference belongs, a number from 20000.
func outOfLine(records string) string {
	for id := 20000; ; id++ {
		end := strings.IndexByte(records, '}')
		if end < 0 {
			return records
		}
		start := strings.LastIndexByte(records[:end], '{')
		records = fmt.Sprintf("%s#%d%s\n#%d=%s;", records[:start], id, records[end+1:], id, records[start+1:end])
	}
}

// inline writes a record for [outOfLine]. Its arguments are numbers, or text as it stands in a file.
func inline(class string, args ...any) string { return "{IFC" + class + listOf(args...) + "}" }

func listOf[T any](items ...T) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = fmt.Sprint(item)
		if x, ok := any(item).(float64); ok {
			words[i] = strconv.FormatFloat(x, 'E', 16, 64)
		}
	}
	return "(" + strings.Join(words, ",") + ")"
}

func pointAt(coordinates ...float64) string { return inline("CARTESIANPOINT", listOf(coordinates...)) }

func towards(ratios ...float64) string { return inline("DIRECTION", listOf(ratios...)) }

func axes2D(x, y float64) string { return inline("AXIS2PLACEMENT2D", pointAt(x, y), "$") }

func axes3D(x, y, z float64) string { return inline("AXIS2PLACEMENT3D", pointAt(x, y, z), "$", "$") }

// polylineOf joins points of a dimension whose coordinates are laid end to end.
func polylineOf(dimension int, coordinates ...float64) string {
	var points []string
	for i := 0; i < len(coordinates); i += dimension {
		points = append(points, pointAt(coordinates[i:i+dimension]...))
	}
	return inline("POLYLINE", listOf(points...))
}

func parameterOf(t float64) string { return "IFCPARAMETERVALUE" + listOf(t) }

func lengthOf(distance float64) string { return "IFCLENGTHMEASURE" + listOf(distance) }

func arcOf(radius, from, to float64, sense string) string {
	return inline("TRIMMEDCURVE", inline("CIRCLE", axes2D(0, 0), radius), listOf(parameterOf(from)), listOf(parameterOf(to)), sense, ".PARAMETER.")
}

func compositeOf(parents ...string) string {
	for i, parent := range parents {
		parents[i] = inline("COMPOSITECURVESEGMENT", ".CONTINUOUS.", ".T.", parent)
	}
	return inline("COMPOSITECURVE", listOf(parents...), ".F.")
}

func profileOf(class string, args ...any) string {
	return inline(class+"PROFILEDEF", append([]any{".AREA.", "$"}, args...)...)
}

func prismOf(profile string) string {
	return inline("EXTRUDEDAREASOLID", profile, "$", towards(0, 0, 1), 1)
}

// numbered writes an inline record with a number of its own.
func numbered(id int, record string) string {
	return fmt.Sprintf("#%d=%s;", id, record[1:len(record)-1])
}

// drawInline draws an inline item, as #1, in metres and radians.
func drawInline(t *testing.T, schemaName, item string, others ...string) shapetest.Result {
	t.Helper()
	return shapetest.Item(t, schemaName, outOfLine(numbered(1, item)+strings.Join(others, "")))
}

// drawEdited is drawInline with one piece of [shapetest.Proxy] replaced.
func drawEdited(t *testing.T, schemaName, item, old, replacement string, others ...string) shapetest.Result {
	t.Helper()
	records := numbered(1, item) + strings.Join(others, "") + strings.Replace(shapetest.Proxy, old, replacement, 1)
	return shapetest.Body(t, modeltest.Open(t, schemaName, outOfLine(records)), 9000)
}

// drawInDegrees is drawInline with a degree as the angle unit, rounded as many writers do.
func drawInDegrees(t *testing.T, item string) shapetest.Result {
	t.Helper()
	degree := inline("CONVERSIONBASEDUNIT", "$", ".PLANEANGLEUNIT.", "'DEGREE'", inline("MEASUREWITHUNIT", "IFCRATIOMEASURE(0.01745)", "#9007"))
	return drawEdited(t, "IFC4", item, "#9006,#9007", "#9006,"+degree)
}

// wantBox checks bounds to a tenth of a millimetre.
func wantBox(t *testing.T, r shapetest.Result, x0, y0, z0, x1, y1, z1 float64) {
	t.Helper()
	r.WantBounds(t, geom.V3(x0, y0, z0), geom.V3(x1, y1, z1), 1e-4)
}
