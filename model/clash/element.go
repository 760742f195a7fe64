package clash

import (
	"hash/maphash"
	"math"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/quantity"
	"lintel/model/report"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// element is a body that takes part in a test.
type element struct {
	report.Element
	body     *scene.Body
	globalID string
	inSet    [2]bool
	rank     int
	reach    geom.Box // holds the body, with room to spare if that is turned
	open     bool     // some mesh is; prepare may yet close it

	// These are read when a pair first needs them, by the one goroutine that finds the pairs.
	related bool
	whole   model.ElementID   // the outermost assembly that it is a part of, or itself
	hosts   []model.ElementID // the wholes whose openings it fills

	// These are set by prepare.
	prepared sync.Once
	solids   []solid
	box      geom.Box // with no room to spare
}

// solid is one connected piece of an element.
type solid struct {
	mesh   *geom.Mesh      // other elements use it too, so it must not be changed
	bounds geom.Box        // of the mesh
	tree   func() *boxTree // of the mesh
	at     geom.Affine     // to the shared world
	box    geom.Box        // in the shared world
	closed bool
}

// survey finds what is needed of every element, whether or not it comes near another.
func (e *element) survey() {
	e.globalID, e.reach = model.GlobalIDOf(e.Entity()), geom.EmptyBox()
	for _, in := range e.body.Instances {
		e.reach = e.reach.Union(in.Mesh.Bounds.Transform(in.Transform))
		e.open = e.open || !in.Mesh.Closed
	}
}

// shapeCache holds what the copies of a shape share.
type shapeCache struct {
	items  parallel.Memo[*geom.Display, item] // by their first meshes
	closes parallel.Memo[uint64, bool]        // whether open solids bound a volume, by the hash of their arrangement
}

// item is the solids that some instances in a row come to, not yet placed.
type item struct {
	solids    []solid
	instances int
}

func firstItem(instances []scene.Instance) (it item) {
	meshes, count := quantity.FirstSolids(instances)
	for _, m := range meshes {
		closed := instances[0].Mesh.Closed && m.Closed()
		tree := sync.OnceValue(func() *boxTree { return newBoxTree(m, closed) })
		it.solids = append(it.solids, solid{mesh: m, bounds: m.Bounds(), tree: tree, closed: closed})
	}

	it.instances = count
	return it
}

// prepare divides the body into solids. Any goroutine may call it.
func (e *element) prepare(shapes *shapeCache) {
	e.prepared.Do(func() {
		e.box = geom.EmptyBox()
		for rest := e.body.Instances; len(rest) > 0; {
			it := shapes.items.Get(rest[0].Mesh, func() item { return firstItem(rest) })
			e.add(it, rest[0].Transform)
			rest = rest[min(it.instances, len(rest)):]
		}

		e.closeTogether(shapes)
		e.open = slices.ContainsFunc(e.solids, isOpen)
	})
}

func (e *element) add(it item, at geom.Affine) {
	for _, s := range it.solids {
		s.at, s.box = at, geom.BoxOfPlaced(s.mesh.Points, at)
		e.solids, e.box = append(e.solids, s), e.box.Union(s.box)
	}
}

func isOpen(s solid) bool { return !s.closed }

// closeTogether joins the open items if they bound a volume between them, as the outside of a chimney does with its flue.
func (e *element) closeTogether(shapes *shapeCache) {
	open := slices.DeleteFunc(slices.Clone(e.solids), func(s solid) bool { return s.closed })
	if len(open) < 2 {
		return
	}

	// Finding out takes long, and mostly the answer is no. It is the same for all copies.
	arranged, hash := arrange(open)
	if !shapes.closes.Get(hash, func() bool { return closedFrom(arranged, geom.Vec3{}) != nil }) {
		return
	}

	origin := e.box.Centre()
	if closed := closedFrom(open, origin); closed != nil {
		e.solids = slices.DeleteFunc(e.solids, isOpen)
		e.add(firstItem([]scene.Instance{{Mesh: closed}}), geom.Translation(origin))
	}
}

// closedFrom returns the one closed mesh that open solids make, measured from an origin, or nil.
func closedFrom(open []solid, origin geom.Vec3) *geom.Display {
	var joined geom.Mesh
	for i := range open {
		joined.Append(open[i].mesh, open[i].from(origin))
	}

	if pieces := new(finish.Finisher).Surface(&joined); len(pieces) == 1 && pieces[0].Mesh.Closed {
		return pieces[0].Mesh
	}
	return nil
}

var arrangementSeed = maphash.MakeSeed()

// arrange returns solids in the axes of the first, and a hash. Both are the same wherever their copies stand.
func arrange(solids []solid) (arranged []solid, hash uint64) {
	// About 0.06 micrometres: coarser than the rounding of map coordinates, and finer than that of vertices.
	snapped := func(v geom.Vec3) geom.Vec3 {
		const steps = 1 << 24
		return geom.V3(math.Round(v.X*steps), math.Round(v.Y*steps), math.Round(v.Z*steps)).Scale(1.0 / steps)
	}

	var sum maphash.Hash
	sum.SetSeed(arrangementSeed)

	first := solids[0].at
	toFirst := geom.Frame(geom.Vec3{}, first.Z, first.X).Inverse()
	for _, s := range solids {
		at := toFirst.Mul(s.from(first.Origin))
		s.at = geom.Affine{X: snapped(at.X), Y: snapped(at.Y), Z: snapped(at.Z), Origin: snapped(at.Origin)}
		maphash.WriteComparable(&sum, s.mesh)
		maphash.WriteComparable(&sum, s.at)
		arranged = append(arranged, s)
	}
	return arranged, sum.Sum64()
}

// from returns the solid's placement as seen from an origin near it, where far-off coordinates cost no digits.
func (s *solid) from(origin geom.Vec3) geom.Affine {
	at := s.at
	at.Origin = at.Origin.Sub(origin)
	return at
}

// placeIn replaces the contents of m by the solid, measured from an origin.
func (s *solid) placeIn(m *geom.Mesh, origin geom.Vec3) *geom.Mesh {
	m.Reset()
	m.Append(s.mesh, s.from(origin))
	return m
}

// scale returns the length in the world of each of the mesh's own axes.
func (s *solid) scale() geom.Vec3 { return geom.V3(s.at.X.Len(), s.at.Y.Len(), s.at.Z.Len()) }

// belongTogether reports whether two elements overlap by design: they are parts of one assembly, or
// one fills an opening in the other.
func belongTogether(a, b *element) bool {
	if a.Model != b.Model {
		return false
	}

	a.relate()
	b.relate()
	return a.whole == b.whole || slices.Contains(a.hosts, b.whole) || slices.Contains(b.hosts, a.whole)
}

func (e *element) relate() {
	if e.related {
		return
	}

	m, wholes := e.Model, wholesOf(e.Model, e.ID)
	e.related, e.whole = true, wholes[len(wholes)-1]
	for _, id := range wholes {
		for opening := range m.Across(m.Elements[id].Entity, schema.IfcRelFillsElement, attr.RelatedBuildingElement, attr.RelatingOpeningElement) {
			if id := m.ElementOf(opening); id != model.NoElement {
				hosts := wholesOf(m, id)
				e.hosts = append(e.hosts, hosts[len(hosts)-1])
			}
		}
	}
}

// wholesOf returns an element, and then the physical elements that it is a part of or a void in, from the inside out.
func wholesOf(m *model.Model, id model.ElementID) []model.ElementID {
	wholes := []model.ElementID{id}
	for parent := m.ParentOf(id); parent != model.NoElement; parent = m.ParentOf(parent) {
		if e := m.Elements[parent]; e.Role != model.Physical || !e.Entity.Is(schema.IfcElement) {
			break
		}
		wholes = append(wholes, parent)
	}
	return wholes
}
