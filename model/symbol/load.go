package symbol

import (
	"cmp"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// arrowLength is that of the largest value of each load, in points. Loads are not drawn to one scale.
const arrowLength = 44

// vector is a force or a moment, in the file's unit.
type vector struct {
	geom.Vec3
	unit *model.Unit
}

// effect is a force, and then a moment.
type effect [2]vector

// effectOf reads a single, linear or planar force, whose attributes differ only in how their names begin.
func effectOf(m *model.Model, load step.Entity) (e effect) {
	if !load.Is(schema.IfcStructuralLoad) {
		return e
	}

	for _, a := range m.File.Schema.Attributes(load.Class()) {
		for i, word := range [...]string{"Force", "Moment"} {
			_, letter, _ := strings.Cut(a.Name, word)
			direction, known := map[string]geom.Vec3{"X": {X: 1}, "Y": {Y: 1}, "Z": {Z: 1}}[letter]
			if value := m.Attribute(load, a); known && value.Kind == model.NumberValue {
				e[i] = vector{e[i].Add(direction.Scale(value.Number)), value.Unit}
			}
		}
	}
	return e
}

// sample is a load's effect at a distance along a line, in metres.
type sample struct {
	effect
	distance float64
}

// action is a load that is being drawn.
type action struct {
	record, host step.Entity
	site         site // its own, or else its host's
	hostSite     site
	samples      []sample
	largest      [2]float64 // of the forces and of the moments
}

// LoadCases returns the names of the load cases and groups of a model.
func LoadCases(m *model.Model) (names []string) {
	for _, group := range m.File.All(schema.IfcStructuralLoadGroup) {
		names = append(names, model.TitleOf(group))
	}
	return names
}

// addLoad draws an action as arrows that end on what it acts on, with its size beside them. One that
// arrows cannot show, such as a change of temperature, gets only its name.
func (a *analysis) addLoad(record step.Entity) {
	act, ok := a.locate(record)
	if !ok {
		return
	}
	act.readSamples(a.model)

	symbol := Symbol{Kind: Load, Element: act.hostSite.element}
	for _, group := range a.model.AllGroupsOf(record) {
		symbol.Cases = append(symbol.Cases, model.TitleOf(group))
	}

	var sizes []string
	for kind, largest := range act.largest {
		if largest > 0 {
			symbol.Strokes = append(symbol.Strokes, act.strokes(kind)...)
			sizes = append(sizes, act.size(kind))
		}
	}

	symbol.Label = cmp.Or(strings.Join(sizes, ", "), model.TitleOf(record))
	symbol.LabelAt.Place, _ = act.site.middle()
	if arrows := slices.DeleteFunc(slices.Clone(symbol.Strokes), func(s Stroke) bool { return s.Heads == 0 }); len(arrows) > 0 {
		symbol.LabelAt = arrows[len(arrows)/2].Points[0]
		symbol.LabelAt.Along = symbol.LabelAt.Along.Scale(1.2) // clear of the line through the tails
	}
	a.symbols = append(a.symbols, symbol)
}

func (a *analysis) locate(record step.Entity) (act action, ok bool) {
	act.record = record
	for host := range a.model.Across(record, schema.IfcRelConnectsStructuralActivity, attr.RelatedStructuralActivity, attr.RelatingElement) {
		act.host = host
	}

	own, shaped := a.siteOf(record)
	ofHost, hosted := a.siteOf(act.host)
	switch {
	case !shaped && !hosted:
		return act, false
	case !hosted:
		ofHost = own
	case !shaped:
		own = ofHost
	}

	// A point load with no shape on a member, and not on a node, acts at the origin of its placement.
	if !shaped && own.size > 0 && record.Is(schema.IfcStructuralPointAction) && record.Link(attr.ObjectPlacement).Valid() {
		if frame, placed := shape.FrameOf(a.model, a.model.ElementOf(record)); placed {
			own = site{placement: ofHost.placement, point: frame.Origin}
		}
	}

	act.site, act.hostSite = own, ofHost
	return act, true
}

// readSamples gives a load on a line at least one sample, and any other exactly one for each value.
func (act *action) readSamples(m *model.Model) {
	load := act.record.Link(attr.AppliedLoad)
	values := slices.AppendSeq([]step.Entity{load}, act.record.Links(attr.SubsequentAppliedLoads))
	if load.Is(schema.IfcStructuralLoadConfiguration) {
		values = slices.Collect(load.Links(attr.Values))
	}
	if len(values) == 1 && act.site.isLine() && !act.isDiscrete(load) {
		values = append(values, values[0])
	}

	// Values with no locations are spread evenly.
	locations := slices.Collect(load.Get(attr.Locations).Items())
	for i, value := range values {
		s := sample{effectOf(m, value), act.site.length() / 2}
		if len(locations) == len(values) {
			distance, _ := locations[i].Item(0).AsFloat()
			s.distance = distance * m.Units.Length
		} else if len(values) > 1 {
			s.distance = act.site.length() * float64(i) / float64(len(values)-1)
		}

		act.samples = append(act.samples, s)
		for kind, v := range s.effect {
			act.largest[kind] = max(act.largest[kind], v.Len())
		}
	}
}

// isDiscrete reports whether the load is some single forces, with nothing between them.
func (act *action) isDiscrete(load step.Entity) bool {
	return load.Is(schema.IfcStructuralLoadSingleForce) || act.record.Get(attr.PredefinedType).IsEnum("DISCRETE")
}

// size words the resultant of the forces or of the moments, as a range if it varies.
func (act *action) size(kind int) string {
	least, unit := act.largest[kind], (*model.Unit)(nil)
	for _, s := range act.samples {
		least, unit = min(least, s.effect[kind].Len()), cmp.Or(unit, s.effect[kind].unit)
	}

	text := model.Number(act.largest[kind], unit).String()
	if least < act.largest[kind] {
		text = model.FormatNumber(least) + " to " + text
	}
	return text
}

// strokes returns the arrows of the forces or of the moments. Along a line, their tails are joined.
func (act *action) strokes(kind int) (strokes []Stroke) {
	add := func(place, tangent, value geom.Vec3) (tail Point) {
		tail = Point{Place: place, Along: act.inWorld(value, tangent).Scale(-arrowLength / act.largest[kind])}
		if tail.Along.Len() > arrowLength/8 {
			strokes = append(strokes, Stroke{Points: []Point{tail, {Place: place}}, Heads: 1 + kind})
		}
		return tail
	}

	switch {
	case !act.site.isLine():
		largest := slices.MaxFunc(act.samples, func(a, b sample) int { return cmp.Compare(a.effect[kind].Len(), b.effect[kind].Len()) })
		_, tangent := act.hostSite.middle()
		for _, place := range act.site.spots() {
			add(place, tangent, largest.effect[kind].Vec3)
		}
		return strokes

	case len(act.samples) == 1 || act.isDiscrete(act.record.Link(attr.AppliedLoad)):
		for _, s := range act.samples {
			place, tangent := act.site.along(s.distance)
			add(place, tangent, s.effect[kind].Vec3)
		}
		return strokes
	}

	var tails Stroke
	steps := max(1, 6/(len(act.samples)-1))
	for i, to := range act.samples[1:] {
		from := act.samples[i]
		for n := min(i, 1); n <= steps; n++ {
			share := float64(n) / float64(steps)
			place, tangent := act.site.along(from.distance + share*(to.distance-from.distance))
			tails.Points = append(tails.Points, add(place, tangent, from.effect[kind].Lerp(to.effect[kind].Vec3, share)))
		}
	}
	return append(strokes, tails)
}

// inWorld turns a load's components into a vector of the model's world. It is zero if they refer to
// an axis that the file leaves open: no arrow is better than a wrong one.
func (act *action) inWorld(components, tangent geom.Vec3) (sum geom.Vec3) {
	frame := axesOf(act.hostSite.placement)
	switch {
	case act.record.Get(attr.GlobalOrLocal).IsEnum("LOCAL_COORDS"):
		frame = act.hostSite.localAxes(act.host, tangent)
	case act.record.File().Schema.Entity(schema.IfcStructuralLoadCase) == nil:
		frame = axesOf(geom.Identity()) // before IFC 4, items did not share one placement
	}

	for i, axis := range frame {
		if axis == (geom.Vec3{}) && components.Axis(i) != 0 {
			return geom.Vec3{}
		}
		sum = sum.Add(axis.Scale(components.Axis(i)))
	}
	return sum
}

// spots returns a few places spread over a surface, or the one of a point. The middle one is in its middle.
func (s *site) spots() (places []geom.Vec3) {
	const mostTriangles = 4

	triangles := slices.SortedFunc(slices.Values(s.triangles), func(a, b [3]geom.Vec3) int {
		return cmp.Compare(doubleArea(b[0], b[1], b[2]), doubleArea(a[0], a[1], a[2]))
	})
	for _, t := range triangles[:min(len(triangles), mostTriangles)] {
		centre := t[0].Add(t[1]).Add(t[2]).Scale(1.0 / 3)
		for _, corner := range t {
			places = append(places, centre.Lerp(corner, 0.5))
		}
	}

	middle, _ := s.middle()
	return slices.Insert(places, (len(places)+1)/2, middle)
}
