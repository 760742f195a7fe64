package quantity

import (
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// maxOutlineSteps is what one outline may cost: about a second.
const maxOutlineSteps = 200_000_000

// outlineShare of a shape's size is the tolerance of its outline: a few times the rounding of float32.
const outlineShare = 2e-7

// outlineKey is an arrangement of solids and a direction in its axes.
type outlineKey struct {
	arrangement uint64
	along       geom.Vec3
	open        bool // the body is
}

type outlineArea struct {
	area  float64
	doubt Doubt
}

// outlineAlong returns the area that a body covers when seen along a unit direction.
func (w *worker) outlineAlong(b *body, along geom.Vec3) (float64, Doubt) {
	if b.onlyBox {
		return 0, OnlyBox
	}

	arranged := w.arrangementOf(b)
	key := outlineKey{arranged.hash, snapped(arranged.fromWorld.Dir(along)), b.open}
	found := w.outlines.Get(key, func() outlineArea {
		mesh := &w.scratch
		mesh.Reset()
		for _, s := range arranged.solids {
			mesh.Append(s.mesh, s.at)
		}

		regions, ok := w.outline(mesh, geom.Frame(geom.Vec3{}, key.along, geom.Vec3{}), facing(b.open))
		if !ok {
			return outlineArea{doubt: Irregular}
		}
		return outlineArea{area: areaOf(regions)}
	})
	return found.area, found.doubt
}

// A faceFilter picks triangles by their unit normals, in the frame of a view.
type faceFilter func(normal geom.Vec3) bool

// facing picks the triangles that make up an outline. Of a closed shape the front is enough.
func facing(open bool) faceFilter {
	return func(normal geom.Vec3) bool { return open || normal.Z > 0 }
}

// outline returns what some triangles cover in the XY plane of a frame, or false if that is too
// intricate. The regions last until the next call.
func (w *worker) outline(m *geom.Mesh, frame geom.Affine, pick faceFilter) ([]geom.Region, bool) {
	const edgeOn = 1e-6 // the slope of a face that only rounding keeps from being unseen

	// A side that two triangles run along in opposite ways is no border. The lowest bit gives the way.
	toFrame := frame.Inverse()
	sides := w.sides[:0]
	for i := range m.Tris {
		normal := toFrame.Dir(areaVectorAt(m, i)).Unit()
		if max(normal.Z, -normal.Z) < edgeOn || !pick(normal) {
			continue
		}

		a, b, c := m.Tris[i].V[0], m.Tris[i].V[1], m.Tris[i].V[2]
		if normal.Z < 0 {
			b, c = c, b
		}
		sides = append(sides, sideKey(a, b), sideKey(b, c), sideKey(c, a))
	}
	slices.Sort(sides)
	w.sides = sides

	w.overlay.Reset()
	for len(sides) > 0 {
		side, balance := sides[0]>>1, 0
		for ; len(sides) > 0 && sides[0]>>1 == side; sides = sides[1:] {
			balance += 1 - 2*int(sides[0]&1)
		}

		from, to := toFrame.Point(m.Points[side>>31]).XY(), toFrame.Point(m.Points[side&(1<<31-1)]).XY()
		if balance < 0 {
			from, to, balance = to, from, -balance
		}
		for range balance {
			w.overlay.Add(from, to, 0)
		}
	}

	budget := maxOutlineSteps
	if !w.overlay.Resolve(outlineShare*m.Bounds().Size().Len(), &budget) {
		return nil, false
	}
	return w.overlay.Regions(func(winding poly.Winding) bool { return winding[0] > 0 }), true
}

// sideKey packs the lower index, the higher one, and a bit that is set if the side runs downwards.
func sideKey(from, to uint32) uint64 {
	if from > to {
		return uint64(to)<<32 | uint64(from)<<1 | 1
	}
	return uint64(from)<<32 | uint64(to)<<1
}

func areaOf(regions []geom.Region) (area float64) {
	for _, r := range regions {
		area += r.Area()
	}
	return area
}
