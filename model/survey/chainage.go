package survey

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// stretch is a part of an alignment along which the chainage runs without a break. It lasts until the next starts.
type stretch struct {
	distance, chainage float64 // at its start
	sense              float64 // 1 if the chainage grows with the distance, and -1 if it falls
}

func (s stretch) chainageAt(distance float64) float64 {
	return s.chainage + s.sense*(distance-s.distance)
}

// Chainage returns what the place at a distance from the start is called. At a station equation
// that is the chainage ahead.
func (a *Alignment) Chainage(distance float64) float64 {
	const tie = 1e-6
	i := sort.Search(len(a.stretches)-1, func(i int) bool { return a.stretches[i+1].distance > distance+tie })

	return a.stretches[i].chainageAt(distance)
}

// referent is a place on an alignment whose chainage the file states.
type referent struct {
	stretch             // that starts there; its sense is 0 if the file does not say
	incoming    float64 // the chainage behind a station equation
	hasIncoming bool
	restarts    bool // it is a break in the chainage, and says nothing of what lies behind
}

// stretchesOf divides an alignment at the referents that break its chainage. Start is the chainage
// at its start if no referent tells otherwise.
func stretchesOf(referents []referent, start float64) []stretch {
	slices.SortStableFunc(referents, func(a, b referent) int { return cmp.Compare(a.distance, b.distance) })
	stretches := []stretch{{0, start, 1}}

	for i, r := range referents {
		last := &stretches[len(stretches)-1]
		r.sense = cmp.Or(r.sense, impliedSense(referents[i:]), last.sense)

		// The first referent also tells the chainage behind it.
		if i == 0 && !r.restarts {
			behind := r.stretch
			if r.hasIncoming {
				behind.chainage = r.incoming
			}
			*last = stretch{0, behind.chainageAt(0), r.sense}
		}

		switch {
		case r.sense == last.sense && math.Abs(last.chainageAt(r.distance)-r.chainage) <= rounding: // a mere marker
		case r.distance <= last.distance+rounding:
			*last = stretch{last.distance, r.chainageAt(last.distance), r.sense}
		default:
			stretches = append(stretches, r.stretch)
		}
	}

	return stretches
}

// impliedSense returns the sense in which the chainage of the first referent leads to that of the
// second, or 0 if it leads there in neither.
func impliedSense(referents []referent) float64 {
	if len(referents) < 2 {
		return 0
	}

	from, to := referents[0], referents[1]
	if to.hasIncoming {
		to.chainage = to.incoming
	}

	const slack = 0.01 // of the way between them
	ratio := (to.chainage - from.chainage) / (to.distance - from.distance)
	if math.Abs(math.Abs(ratio)-1) < slack {
		return math.Copysign(1, ratio)
	}

	return 0
}

// readReferents returns the referents of the alignment that state a chainage and can be located.
// Start is what a linear placement calls the alignment's start.
func (a *Alignment) readReferents(m *model.Model, builder *shape.Builder, start float64) (referents []referent) {
	alignment := m.Elements[a.Element].Entity
	curves := m.AlignmentCurves(alignment)

	for _, record := range m.File.All(schema.IfcReferent) {
		basis, distance := placeOf(record)
		if !belongsTo(m, record, alignment) && !slices.Contains(curves, basis) {
			continue
		}

		r, stated := readStationing(m, record)
		if !stated {
			continue
		}

		// A referent that has no place on the line can only mean the start, and only if it comes first.
		along, isLength := distance.AsFloat()
		if isLength && basis.Is(schema.IfcAlignmentCurve) {
			r.distance = along*a.unit - start
		} else if isLength && slices.Contains(curves, basis) && !distance.IsType("IfcParameterValue") {
			r.distance = along * a.unit
		} else if position, ok := a.locateElement(builder, m.ElementOf(record)); ok {
			r.distance = position.Distance
		} else if len(referents) > 0 {
			continue
		}

		if r.distance <= a.Length+rounding {
			referents = append(referents, r)
		}
	}

	return referents
}

// belongsTo reports whether a referent is nested in an alignment or positioned by it.
func belongsTo(m *model.Model, referent, alignment step.Entity) bool {
	return slices.Contains(slices.Collect(m.Across(referent, schema.IfcRelNests, attr.RelatedObjects, attr.RelatingObject)), alignment) ||
		slices.Contains(slices.Collect(m.Across(referent, schema.IfcRelPositions, attr.RelatedProducts, attr.RelatingPositioningElement)), alignment)
}

// placeOf returns the curve and the distance along it that a product's linear placement names.
// Both are zero for any other placement.
func placeOf(product step.Entity) (basis step.Entity, distance step.Value) {
	placement := product.Link(attr.ObjectPlacement)
	expression := cmp.Or(placement.Link(attr.Distance), placement.Link(attr.RelativePlacement).Link(attr.Location))
	if !expression.Has(attr.DistanceAlong) {
		return step.Entity{}, step.Value{}
	}

	basis = cmp.Or(expression.Link(attr.BasisCurve), placement.Link(attr.PlacementMeasuredAlong), placement.Link(attr.PlacementRelTo))
	return basis, expression.Get(attr.DistanceAlong)
}

// locateElement returns the position of an element's origin, if that is near the alignment.
func (a *Alignment) locateElement(builder *shape.Builder, id model.ElementID) (Position, bool) {
	if id == model.NoElement {
		return Position{}, false
	}

	origin, placed := builder.ReadOrigin(id)
	position, beside := a.Locate(origin.Scale(a.unit))

	return position, placed && beside && math.Abs(position.Offset) <= UsualReach
}

// readStationing returns what a referent says of the chainage, but not its distance.
func readStationing(m *model.Model, record step.Entity) (r referent, stated bool) {
	if restart, ok := record.Get(attr.RestartDistance).AsFloat(); ok {
		r.chainage, r.restarts, stated = restart*m.Units.Length, true, true
	}

	for set := range m.SetRecords(record) {
		if !strings.EqualFold(model.SetName(set), "Pset_Stationing") {
			continue
		}

		for _, property := range m.ReadSet(set).Properties {
			value, unit := property.Value, m.Units.Length
			if value.Unit != nil && value.Unit.Factor > 0 {
				unit = value.Unit.Factor
			}

			switch isNumber := value.Kind == model.NumberValue; {
			case property.Name == "Station" && isNumber:
				r.chainage, stated = value.Number*unit, true
			case property.Name == "IncomingStation" && isNumber:
				r.incoming, r.hasIncoming, r.restarts = value.Number*unit, true, false
			case property.Name == "HasIncreasingStation" && value.Kind == model.BooleanValue:
				r.sense = 2*value.Number - 1
			}
		}
	}

	return r, stated
}
