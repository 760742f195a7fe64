package model

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// ValueKind says which fields of a Value count.
type ValueKind uint8

// The kinds of value.
const (
	NoValue      ValueKind = iota
	TextValue              // Text; also enumerations, dates and the logical "unknown"
	NumberValue            // Number and Unit; Text too, if it is shown another way, as a latitude is
	BooleanValue           // Number is 1 or 0
	RecordValue            // Record, and its title in Text
	ListValue              // Items
)

// Value is a decoded attribute, property or quantity.
type Value struct {
	Kind   ValueKind
	Text   string
	Number float64 // as the file states it
	Unit   *Unit   // or nil
	Record step.Entity
	Items  []Value
}

// Text returns a text as a Value, which is none for "".
func Text(text string) Value {
	if text == "" {
		return Value{}
	}
	return Value{Kind: TextValue, Text: text}
}

// Number returns a number as a Value. The unit may be nil.
func Number(number float64, unit *Unit) Value {
	return Value{Kind: NumberValue, Number: number, Unit: unit}
}

// Record returns a link to a record as a Value, which is none for the zero Entity.
func Record(e step.Entity) Value {
	if !e.Valid() {
		return Value{}
	}
	return Value{Kind: RecordValue, Text: TitleOf(e), Record: e}
}

// List returns several values as a list, one as itself, and none as no value.
func List(items []Value) Value {
	switch len(items) {
	case 0:
		return Value{}
	case 1:
		return items[0]
	}
	return Value{Kind: ListValue, Items: items}
}

// String returns the value for display, rounded and with its unit.
func (v Value) String() string {
	switch {
	case v.Kind == BooleanValue:
		return strconv.FormatBool(v.Number != 0)
	case v.Kind == ListValue:
		parts := make([]string, len(v.Items))
		for i, item := range v.Items {
			if parts[i] = item.String(); item.Kind == ListValue {
				parts[i] = "(" + parts[i] + ")"
			}
		}
		return strings.Join(parts, ", ")
	case v.Kind != NumberValue || v.Text != "":
		return v.Text
	case v.Unit == nil || v.Unit.Symbol == "":
		return FormatNumber(v.Number)
	case v.Unit.Symbol == "°":
		return FormatNumber(v.Number) + "°"
	}
	return FormatNumber(v.Number) + " " + v.Unit.Symbol
}

// MarshalJSON writes null, a string, an unrounded number without its unit, a boolean or an array.
// A record is written as its title.
func (v Value) MarshalJSON() ([]byte, error) {
	switch v.Kind {
	case NoValue:
		return []byte("null"), nil
	case NumberValue:
		return json.Marshal(v.Number)
	case BooleanValue:
		return json.Marshal(v.Number != 0)
	case ListValue:
		return json.Marshal(v.Items)
	}
	return json.Marshal(v.Text)
}

// FormatNumber writes six significant digits, or three decimals if that is more, without trailing zeros.
func FormatNumber(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size < 1000 || size >= 1e15:
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 3, 64), "0"), ".")
}

// Attribute returns an attribute of a record, with the unit that its declared type implies.
func (m *Model) Attribute(e step.Entity, a schema.Attribute) Value {
	return m.decode(e.Get(a.Key), a.Type.Base(), nil, 0)
}

// maxValueDepth is the nesting of lists beyond which a value is left out. The schemas need three.
const maxValueDepth = 8

// decode reads a value whose type is typeName, unless it names its own. A nil unit means the project's.
func (m *Model) decode(v step.Value, typeName string, unit *Unit, depth int) Value {
	// Most values are typed, and most of those are text, for which the type's name is not needed.
	inner := v.Inner()
	kind := inner.Kind()
	if inner != v && kind != step.String && kind != step.Enum {
		typeName = v.TypeName()
	}

	v = inner
	switch kind {
	case step.Null, step.Derived:
		return Value{}
	case step.String:
		return Text(v.Text())
	case step.Integer, step.Real:
		if number, ok := v.AsFloat(); ok {
			return m.decodeNumber(number, typeName, unit)
		}
	case step.Enum:
		return decodeEnum(v)
	case step.Ref:
		if e := v.AsEntity(); e.Valid() {
			return m.decodeRecord(e, depth)
		}
		return Text(string(v.Raw()) + " (missing)")
	case step.List:
		return m.decodeList(v, typeName, unit, depth)
	}
	return Text(strings.ToValidUTF8(string(v.Raw()), "?"))
}

func (m *Model) decodeNumber(number float64, typeName string, unit *Unit) Value {
	if strings.EqualFold(typeName, "IfcTimeStamp") {
		return Text(time.Unix(int64(number), 0).UTC().Format(time.DateTime))
	}
	if unit == nil {
		unit = m.MeasureUnit(typeName)
	}
	return Number(number, unit)
}

func decodeEnum(v step.Value) Value {
	switch truth, ok := v.AsBool(); {
	case ok && truth:
		return Value{Kind: BooleanValue, Number: 1}
	case ok:
		return Value{Kind: BooleanValue}
	case v.IsEnum("U"):
		return Text("unknown")
	}
	return Text(v.Enum())
}

func (m *Model) decodeRecord(e step.Entity, depth int) Value {
	if e.Is(schema.IfcMeasureWithUnit) && depth < maxValueDepth {
		return m.decode(e.Get(attr.ValueComponent), "", m.UnitOf(e.Link(attr.UnitComponent)), depth+1)
	}
	value := Record(e)
	if unit := m.UnitOf(e); unit != nil {
		value.Text = cmp.Or(unit.Symbol, value.Text)
	}
	return value
}

func (m *Model) decodeList(v step.Value, typeName string, unit *Unit, depth int) Value {
	if depth >= maxValueDepth {
		return Text("…")
	}
	if strings.EqualFold(typeName, "IfcCompoundPlaneAngleMeasure") {
		return compoundAngle(v)
	}
	var items []Value
	for item := range v.Items() {
		items = append(items, m.decode(item, typeName, unit, depth+1))
	}
	if len(items) == 0 {
		return Value{}
	}
	return Value{Kind: ListValue, Items: items}
}

var degreeUnit = &Unit{Symbol: "°", Type: "PLANEANGLEUNIT", Factor: math.Pi / 180}

// compoundAngle reads degrees, minutes, seconds and millionths. Older writers sign only the first part
// that is not zero and newer ones all, so the first sign counts for the whole.
func compoundAngle(list step.Value) Value {
	if list.Len() == 0 {
		return Value{}
	}
	var millionths float64 // of a second
	sign := 1.0
	for i, size := range [...]float64{3600e6, 60e6, 1e6, 1} {
		part, _ := list.Item(i).AsFloat()
		if millionths == 0 && part < 0 {
			sign = -1
		}
		millionths += math.Min(math.Abs(part), 1e9) * size
	}
	return Degrees(sign * millionths / 3600e6)
}

// Degrees returns an angle as a Value that is shown in degrees, minutes and seconds.
func Degrees(angle float64) Value {
	value, thousandths := Number(angle, degreeUnit), int64(math.Round(math.Abs(angle)*3600e3))
	value.Text = fmt.Sprintf("%d° %d′ %s″", thousandths/3600e3, thousandths/60e3%60, FormatNumber(float64(thousandths%60e3)/1000))
	if angle < 0 {
		value.Text = "-" + value.Text
	}
	return value
}
