package takeoff

import (
	"math"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/unit"
)

// Column is one field of a table.
type Column struct {
	Field   string
	Heading string
	Meaning string      // what a measured column covers, or ""
	Unit    *model.Unit // of all its numbers, or nil
	Numeric bool        // it holds measures or amounts, which a # number is not
	Adds    bool        // a sum of its numbers has a meaning

	// Decimals is the precision of its kind of measure, or [AnyDecimals].
	Decimals int

	measure   quantity.Measure
	measured  bool
	ofPortion bool // by material, each row of an element has its own value
}

// AnyDecimals is the precision of a column whose numbers are written as the file has them.
const AnyDecimals = -1

func newColumn(field string, byMaterial bool) Column {
	c := Column{Field: field, Decimals: AnyDecimals}
	c.measure, c.measured = quantity.MeasureOf(field)
	if c.measured {
		c.Meaning, c.Unit, c.Numeric = c.measure.Meaning(), c.measure.Unit(), true
	}

	divided := c.measured && (c.measure == quantity.Volume || c.measure == quantity.Mass)
	c.ofPortion = byMaterial && (divided || IndexOf(append(MaterialColumns(), materialField), field) >= 0)
	return c
}

func (c *Column) is(field string) bool { return strings.EqualFold(c.Field, field) }

func (c *Column) portionValue(p *quantity.Portion) model.Value {
	switch {
	case c.is(materialField):
		return model.Text(p.Material)
	case c.is(SplitField):
		return model.Text(p.Basis.String())
	case c.is(ThicknessField):
		if p.Thickness > 0 {
			return model.Number(quantity.Round(p.Thickness, sumDigits), quantity.Metre)
		}
	case c.measure == quantity.Volume && p.HasVolume:
		return model.Number(p.Volume, c.measure.Unit())
	case c.measure == quantity.Mass && p.HasMass:
		return model.Number(p.Mass, c.measure.Unit())
	}
	return model.Value{}
}

// unify converts the numbers in a place of the rows to one unit: that of the first, or in a plain table
// that of the user's system. A number that cannot be converted becomes text, so that it is never added.
func (c *Column) unify(rows []*Row, place int, request Request) {
	adopt := func(u *model.Unit) {
		c.Unit = u
		if shown, ok := request.Units.TableUnit(u.Type); ok && request.Plain && u.Factor != 0 {
			c.Unit = &model.Unit{Symbol: shown.Symbol, Type: u.Type, Factor: shown.Factor}
			c.Decimals = shown.Decimals
		}
	}
	if c.Unit != nil {
		adopt(c.Unit)
	}

	for _, row := range rows {
		cell := &row.Cells[place]
		if cell.Kind != model.NumberValue {
			continue
		}

		c.Numeric = !c.is("id")
		if c.Unit == nil && cell.Unit != nil {
			adopt(cell.Unit)
		}

		switch {
		case cell.Unit == nil || *cell.Unit == *c.Unit:
		case convertible(cell.Unit, c.Unit):
			*cell = model.Number(quantity.Round(cell.Number*cell.Unit.Factor/c.Unit.Factor, sumDigits), c.Unit)
		default:
			*cell = model.Text(cell.String())
		}
	}

	c.Adds = c.addsUp(request.Plain)
}

func convertible(from, to *model.Unit) bool {
	return from.Type == to.Type && from.Factor != 0 && to.Factor != 0 && to.Type != "THERMODYNAMICTEMPERATUREUNIT"
}

// addsUp reports whether a sum has a meaning, as it has for amounts but not for a # number or a U-value.
func (c *Column) addsUp(plain bool) bool {
	switch {
	case c.measured:
		return !slices.Contains([]quantity.Measure{quantity.Width, quantity.Height, quantity.Bottom, quantity.Top}, c.measure)
	case c.Unit == nil || c.is(ThicknessField):
		return false
	case c.Unit.Type == "LENGTHUNIT" && plain: // the widths of doors, or the levels of their sills, make no sum
		name := strings.ToLower(c.Field)
		return strings.Contains(name, "length") || strings.Contains(name, "perimeter")
	}

	return slices.Contains([]string{
		"LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "MASSUNIT", "TIMEUNIT", "POWERUNIT", "ENERGYUNIT", "MONETARYUNIT",
	}, c.Unit.Type)
}

// setDecimals gives all columns of one kind of measure the same precision: the usual one, or more if
// the middle figure of any would show fewer than two digits, as the volumes of bolts do.
func setDecimals(columns []Column, rows []*Row) {
	const most = 9

	needed := map[string]int{}
	for c, column := range columns {
		if column.Decimals == AnyDecimals {
			continue
		}

		var sizes []float64
		for _, row := range rows {
			if cell := row.Cells[c]; cell.Kind == model.NumberValue && cell.Number != 0 {
				sizes = append(sizes, math.Abs(cell.Number))
			}
		}

		decimals := column.Decimals
		if len(sizes) > 0 && column.Adds {
			slices.Sort(sizes)
			decimals = max(decimals, 1-int(math.Floor(math.Log10(sizes[len(sizes)/2]))))
		}
		needed[column.Unit.Type] = min(max(needed[column.Unit.Type], decimals), most)
	}

	for c := range columns {
		if columns[c].Decimals != AnyDecimals {
			columns[c].Decimals = needed[columns[c].Unit.Type]
		}
	}
}

// Text words a cell for the screen. A number has no unit, which stands in the heading.
func (c *Column) Text(v model.Value) string {
	switch {
	case v.Kind != model.NumberValue:
		return v.String()
	case c.Decimals == AnyDecimals || v.Unit == nil:
		return model.FormatNumber(v.Number)
	}

	text := unit.Decimal(v.Number, c.Decimals)
	if strings.Trim(text, "-0.") != "" {
		return text
	}

	// An amount that is too small to show must not pass for nothing.
	if v.Number > 0 && c.Adds {
		return "< " + strings.TrimSuffix(text, "0") + "1"
	}
	return text
}
