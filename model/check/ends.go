package check

import (
	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// curveEnds are the first and last point of a curve, if it can be built.
type curveEnds struct {
	start, end geom.Vec3
	known      bool
}

// maxCurveDepth is the number of composite curves and segments, one inside another, that are followed.
const maxCurveDepth = 64

// ends returns where a bounded curve or a segment starts and stops. Of a composite curve it builds
// only the outermost pieces, as nesting can multiply a few records to millions of segments.
func (c *checker) ends(e step.Entity) (start, end geom.Vec3, ok bool) {
	found := c.endsAt(e, 0)
	return found.start, found.end, found.known
}

func (c *checker) endsAt(e step.Entity, depth int) curveEnds {
	found, seen := c.curves[e]
	if seen || !e.Valid() || depth > maxCurveDepth {
		return found
	}
	switch e.Class() {
	case schema.IfcCompositeCurveSegment, schema.IfcReparametrisedCompositeCurveSegment:
		if found = c.endsAt(e.Link(attr.ParentCurve), depth+1); !e.Bool(attr.SameSense, true) {
			found.start, found.end = found.end, found.start
		}
	case schema.IfcCompositeCurve, schema.Ifc2DCompositeCurve:
		segments := e.Get(attr.Segments)
		first := c.endsAt(segments.Item(0).AsEntity(), depth+1)
		last := c.endsAt(segments.Item(segments.Len()-1).AsEntity(), depth+1)
		found = curveEnds{first.start, last.end, first.known && last.known}
	default:
		found = c.build(e)
	}
	c.curves[e] = found
	return found
}

func (c *checker) build(e step.Entity) (found curveEnds) {
	builder, _ := c.builders.Get().(*shape.Builder)
	defer c.builders.Put(builder)
	if path := builder.ReadCurve(e); path != nil {
		from, to := path.Domain()
		found.start, _ = path.Eval(from)
		found.end, _ = path.Eval(to)
		found.known = true
	}
	return found
}
