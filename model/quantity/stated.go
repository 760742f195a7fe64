package quantity

import (
	"math"

	"lintel/model"
	"lintel/model/schema"
)

// Contradiction is a quantity that a file states and that the element's shape belies.
type Contradiction struct {
	Set, Name string
	Stated    model.Value // as the file has it
	Measure   Measure
	Measured  float64
}

// claim says what a stated quantity asserts about a measure.
type claim struct {
	measure Measure
	// gross quantities leave out openings, so they are wrong only if they are too small.
	gross bool
	// applies is nil if the quantity means this on every element.
	applies func(*model.Element, *Quantities) bool
}

// claims are by the names in the standard's quantity sets, and the plain ones that Revit writes.
var claims = map[string]claim{
	"NetVolume":          {measure: Volume},
	"Volume":             {measure: Volume},
	"GrossVolume":        {measure: Volume, gross: true},
	"NetSideArea":        {measure: SideArea},
	"GrossSideArea":      {measure: SideArea, gross: true},
	"NetFloorArea":       {measure: Footprint, applies: isLevel},
	"GrossFloorArea":     {measure: Footprint, gross: true, applies: isLevel},
	"NetArea":            {measure: Footprint, applies: isLevelSlab},
	"GrossArea":          {measure: Footprint, gross: true, applies: isLevelSlab},
	"GrossFootprintArea": {measure: Footprint, gross: true},
	"Length":             {measure: AxisLength},
	"NetWeight":          {measure: Mass},
	"GrossWeight":        {measure: Mass, gross: true},
}

// contradictingShare is how far a stated quantity may be off. Rules of measurement pass over small
// openings and fillets, and exporters round.
const contradictingShare = 0.05

// isLevel reports whether a shape is an upright prism, whose floor is therefore its footprint.
func isLevel(_ *model.Element, q *Quantities) bool {
	const leastFill = 0.98
	return q.values[Volume] > leastFill*q.values[Footprint]*q.values[Height]
}

func isLevelSlab(e *model.Element, q *Quantities) bool {
	return e.Entity.Is(schema.IfcSlab) && isLevel(e, q) && q.values[Height] < q.values[Width]
}

// Contradictions holds the quantities that an element states against those that were measured. An
// opening is left out: its shape is often made larger than the hole.
func Contradictions(m *model.Model, id model.ElementID, q *Quantities) (found []Contradiction) {
	element := &m.Elements[id]
	if element.Role == model.Opening {
		return nil
	}

	for _, set := range m.PropertySets(element.Entity) {
		for _, p := range set.Properties {
			c, known := claims[p.Name]
			if known && (c.applies == nil || c.applies(element, q)) && c.isBelied(p.Value, q) {
				found = append(found, Contradiction{set.Name, p.Name, p.Value, c.measure, q.values[c.measure]})
			}
		}
	}
	return found
}

func (c claim) isBelied(stated model.Value, q *Quantities) bool {
	measured, known := q.Get(c.measure)
	if !known || stated.Kind != model.NumberValue || stated.Unit == nil || stated.Unit.Type != c.measure.Unit().Type || stated.Unit.Factor == 0 {
		return false
	}

	excess := stated.Number*stated.Unit.Factor - measured
	allowed := contradictingShare * measured
	if c.measure == AxisLength {
		allowed = max(allowed, min(q.values[Width], q.values[Height])) // a length may be to the tips of mitres, or to the nodes
	}

	if c.gross {
		return -excess > allowed
	}
	return math.Abs(excess) > allowed
}
