package ids

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// datum is one value of a model, in the form in which IDS compares it. Unlike a [model.Value] it keeps its
// type, and tells an empty text from none.
type datum struct {
	kind     datumKind
	dataType string // such as IfcLabel, in any letter case; or ""
	text     string
	number   float64 // in SI units; 1 or 0 for a truth

	stated float64 // the number in the file, which is in unit
	unit   *model.Unit
}

type datumKind uint8

const (
	nullDatum  datumKind = iota
	emptyDatum           // an empty text or list, or the logical UNKNOWN; text says which
	textDatum            // also the value of an enumeration
	realDatum
	integerDatum
	truthDatum
	otherDatum // a list or a record, which can be present but has no value to compare; text describes it
)

func (d *datum) hasValue() bool { return d.kind > emptyDatum }

func (d *datum) isNumber() bool { return d.kind == realDatum || d.kind == integerDatum }

// String gives a number in SI units, as the rules do, and then as the file states it.
func (d *datum) String() string {
	switch d.kind {
	case nullDatum:
		return "not set"
	case textDatum:
		return quoted(d.text)
	case truthDatum:
		return strconv.FormatBool(d.number != 0)
	case emptyDatum, otherDatum:
		return d.text
	}

	if d.stated != d.number {
		return plainNumber(d.number) + " (" + plainNumber(d.stated) + " " + d.unit.Symbol + ")"
	}
	return plainNumber(d.number)
}

// plainNumber keeps every digit: a value that misses a bound by a hair must not be shown as the bound.
func plainNumber(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// measure is what a model's release and units say of a type of number.
type measure struct {
	isInteger bool
	unit      *model.Unit // the project's, or nil
}

func (x *examiner) measureOf(dataType string) measure {
	found, known := x.measures[dataType]
	if known {
		return found
	}

	base := dataType
	for t := x.release().Type(base); t != nil && t.Underlying != ""; t = x.release().Type(base) {
		base = t.Underlying.Base()
	}

	found = measure{base == "INTEGER", x.model.MeasureUnit(dataType)}
	x.measures[dataType] = found
	return found
}

// decode reads a value of a data type, unless it names its own. A nil unit means the project's.
func (x *examiner) decode(v step.Value, dataType string, unit *model.Unit) datum {
	if own := v.TypeName(); own != "" {
		dataType, v = own, v.Inner()
	}
	d := datum{dataType: dataType}

	switch v.Kind() {
	case step.Null, step.Derived:
	case step.String:
		d.kind, d.text = textDatum, v.Text()
		if d.text == "" {
			d.kind, d.text = emptyDatum, "empty"
		}
	case step.Integer, step.Real:
		x.decodeNumber(&d, v, unit)
	case step.Enum:
		decodeEnum(&d, v)
	case step.List:
		d.kind, d.text = otherDatum, "a list"
		if v.Item(0).Null() {
			d.kind, d.text = emptyDatum, "an empty list"
		}
	case step.Ref:
		d.kind, d.text = otherDatum, string(v.Raw())
		if !v.AsEntity().Valid() {
			d.kind, d.text = emptyDatum, d.text+", which is not in the file"
		}
	case step.Binary:
		d.kind, d.text = textDatum, string(bytes.Trim(v.Raw(), `"`))
	default:
		d.kind, d.text = emptyDatum, "unreadable"
	}
	return d
}

func decodeEnum(d *datum, v step.Value) {
	isLogical := strings.EqualFold(d.dataType, "IfcLogical") || d.dataType == "LOGICAL"

	switch truth, isTruth := v.AsBool(); {
	case isTruth && truth:
		d.kind, d.number = truthDatum, 1
	case isTruth:
		d.kind = truthDatum
	case v.IsEnum("U"), isLogical:
		d.kind, d.text = emptyDatum, "UNKNOWN"
	default:
		d.kind, d.text = textDatum, v.Enum()
	}
}

func (x *examiner) decodeNumber(d *datum, v step.Value, unit *model.Unit) {
	stated, ok := v.AsFloat()
	if !ok {
		d.kind, d.text = emptyDatum, "unreadable"
		return
	}

	m := x.measureOf(d.dataType)
	d.kind, d.stated, d.unit = realDatum, stated, cmp.Or(unit, m.unit)
	d.number = toSI(stated, d.unit)
	if m.isInteger && d.number == stated {
		d.kind = integerDatum
	}
}

// toSI converts as if in decimal. Bounds have no tolerance, and in binary 2100 × 0.001 is not 2.1.
func toSI(x float64, unit *model.Unit) float64 {
	const freezing, fahrenheitZero = 273.15, 459.67

	switch {
	case unit == nil || unit.Factor == 0:
		return x
	case unit.Symbol == "°C":
		return rounded(x + freezing)
	case unit.Symbol == "°F":
		return rounded((x + fahrenheitZero) * 5 / 9)
	case unit.Factor == 1:
		return x
	}

	shift := int(math.Round(math.Log10(math.Abs(unit.Factor))))
	if math.Abs(unit.Factor/math.Pow10(shift)-1) > 1e-14 {
		return rounded(x * unit.Factor)
	}

	digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	shifted, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(power+shift), 64) // infinite if out of range
	return shifted
}

// rounded keeps the 15 digits that survive one operation.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return x
}

// attributeOf reads an attribute with the type that the release declares for it.
func (x *examiner) attributeOf(e step.Entity, a *schema.Attribute) datum {
	return x.decode(e.Get(a.Key), a.Type.Base(), nil)
}
