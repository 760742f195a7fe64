package agreements

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func geometryRules() []rule {
	return []rule{{
		code: "GEM001", name: "ClosedShellEdges", in: inAll, run: findUnpairedEdges,
		demand: "In a faceted B-rep, and in a face set that says it is closed, each edge is run along once in each direction",
		why:    "A shell with a gap or a flipped face has no inside, so volumes, cuts and clashes come out wrong.",

		repeats: []string{"IfcClosedShell.IP1", "IfcClosedShell.IP2", "IfcClosedShell.IP3", "IfcTessellatedFaceSet.Closed"},
	}, {
		code: "BRP002", name: "FacesConnected", in: inAll, run: findLoosePieces,
		demand: "The faces of a connected face set hang together by their vertices",
		why:    "A program that makes one solid of each shell may keep one piece and lose the rest.",

		repeats: []string{"IfcConnectedFaceSet.IP1"},
	}, {
		code: "BRP003", name: "PlanarFaces", in: inAll, run: each(isPlanar, schema.IfcFace),
		demand: "The points of a polygonal face lie within the precision of one plane",
		why:    "A warped polygon has no one surface, so each program draws a different one, or none.",
	}, {
		code: "GEM111", name: "DistinctPoints", in: inAll, run: each(hasDistinctPoints, schema.IfcPolyLoop, schema.IfcPolyline),
		demand: "No two points of a polygon or polyline coincide. A polyline is closed by repeating the record of its first point",
		why:    "A repeated point makes a side of no length or a pinched outline, on which solid modellers fail.",
	}, {
		code: "GEM112", name: "DistinctIndexedPoints", in: from4, run: each(hasDistinctNeighbours, schema.IfcIndexedPolyCurve),
		demand: "No two points that follow each other on an indexed curve coincide",
		why:    "A side of no length has no direction, so sweeps and offsets along it fail.",
	}, {
		code: "GEM113", name: "ArcsNotStraight", in: from4, run: each(hasCurvedArcs, schema.IfcIndexedPolyCurve),
		demand: "The middle point of an indexed arc is off the line through its ends by at least the precision",
		why:    "Three points in a line define no circle.",
	}, {
		code: "SWE001", name: "SimpleProfiles", in: inAll, run: each(hasSimpleOutlines, schema.IfcArbitraryClosedProfileDef),
		demand: "No curve of an arbitrary profile touches or crosses itself, or folds back along itself",
		why:    "An outline that meets itself has no clear inside, so its solid differs from program to program.",
	}, {
		code: "SWE002", name: "ProfilesNotMirrored", in: from4,
		run: together(each(doesNotMirror, schema.IfcDerivedProfileDef),
			each(tapersUnmirrored, schema.IfcExtrudedAreaSolidTapered, schema.IfcRevolvedAreaSolidTapered)),
		demand: "Only an IfcMirroredProfileDef mirrors a profile, and neither profile of a tapered solid is mirrored",
		why:    "A mirrored outline runs the other way round, which turns its solid inside out or twists it.",
	}, {
		code: "GEM011", name: "UniformSegments", in: in43, run: each(productHasUniformSegments, schema.IfcProduct),
		demand: "The segments of a product's composite curve are of one class, which for a gradient or cant curve is IfcCurveSegment",
		why:    "The two classes of segment are placed and measured differently, and programs cannot join them.",
	}}
}

func isPlanar(w *worker, e step.Entity) string {
	if e.Class() != schema.IfcFace {
		return ""
	}

	var loops []step.Entity // but for the outer one
	var outer step.Entity
	for bound := range e.Refs(attr.Bounds) {
		switch loop := bound.Ref(attr.Bound); {
		case !bound.Is(schema.IfcFaceOuterBound):
			loops = append(loops, loop)
		case outer.Valid():
			return ""
		default:
			outer = loop
		}
	}

	if !outer.Is(schema.IfcPolyLoop) {
		return ""
	}

	const triangle = 3
	polygon := outer.Get(attr.Polygon)
	if len(loops) == 0 && polygon.Item(triangle).Null() {
		return ""
	}

	points := w.readPoints(polygon)
	centre, normal := planeOf(points)
	warp := farthestFrom(centre, normal, points)

	for _, loop := range loops {
		if loop.Is(schema.IfcPolyLoop) {
			warp = max(warp, farthestFrom(centre, normal, w.readPoints(loop.Get(attr.Polygon))))
		}
	}

	return w.mustMeet(e, func(precision float64) string {
		if warp > precision {
			return fmt.Sprintf("it is not flat: a point lies %.3g from its plane", warp)
		}
		return ""
	})
}

// planeOf returns the mean of a polygon's points and its unit normal by Newell's method. The normal is
// zero if the polygon has no area.
func planeOf(points []geom.Vec3) (centre, normal geom.Vec3) {
	if len(points) == 0 {
		return centre, normal
	}

	// The sums are of differences, since coordinates on a map would drown the digits that matter.
	for _, p := range points {
		centre = centre.Add(p.Sub(points[0]))
	}
	centre = points[0].Add(centre.Scale(1 / float64(len(points))))

	var extent float64
	before := points[len(points)-1].Sub(centre)
	for _, p := range points {
		p = p.Sub(centre)
		normal, extent = normal.Add(before.Cross(p)), extent+p.Dot(p)
		before = p
	}

	const rounding = 1e-12 // of the sum of squares, which is what the cross products cancel from
	if normal.Len() <= rounding*extent {
		return centre, geom.Vec3{}
	}

	return centre, normal.Unit()
}

func farthestFrom(centre, normal geom.Vec3, points []geom.Vec3) (distance float64) {
	for _, p := range points {
		distance = max(distance, math.Abs(p.Sub(centre).Dot(normal)))
	}

	return distance
}

func hasDistinctPoints(w *worker, e step.Entity) string {
	points := w.readPoints(e.Args().Item(0))

	last := len(points) - 1
	isLine := e.Class() == schema.IfcPolyline
	if isLine && last > 0 && w.records[0] == w.records[last] {
		points = points[:last]
	}

	return w.mustPart(e, func(precision float64) string {
		i, j, found := w.findCoincident(points, precision)

		switch {
		case !found:
			return ""
		case isLine && i == 0 && j == last && last > 2:
			return fmt.Sprintf("it is closed by a second point at %s, not by its first point", place(points[0]))
		}

		return fmt.Sprintf("its points %d and %d coincide, at %s", i+1, j+1, place(points[i]))
	})
}

func coincide(a, b geom.Vec3, precision float64) bool {
	apart := a.Sub(b)
	return apart.Dot(apart) < precision*precision
}

// findCoincident returns the places, in order, of two points that are less than a precision apart.
func (w *worker) findCoincident(points []geom.Vec3, precision float64) (i, j int, found bool) {
	const few = 24 // for which trying all pairs is quicker than sorting

	if len(points) <= few {
		for j, p := range points {
			for i, q := range points[:j] {
				if coincide(p, q, precision) {
					return i, j, true
				}
			}
		}
		return 0, 0, false
	}

	// Sorting along a skew direction keeps the points of one straight side from all being neighbours.
	skew := geom.V3(0.5377, 0.7313, 0.4196).Unit()
	along := func(i int) float64 { return points[i].Sub(points[0]).Dot(skew) }

	w.order = w.order[:0]
	for i := range points {
		w.order = append(w.order, i)
	}
	slices.SortFunc(w.order, func(a, b int) int { return cmp.Compare(along(a), along(b)) })

	for n, i := range w.order {
		for _, j := range w.order[n+1:] {
			if along(j)-along(i) >= precision {
				break
			}
			if coincide(points[i], points[j], precision) {
				return min(i, j), max(i, j), true
			}
		}
	}

	return 0, 0, false
}

// eachRun calls visit with the places in points, from 0, of each segment of an indexed curve, until it
// returns false. A curve without segments is one run of straight sides.
func (w *worker) eachRun(e step.Entity, points []geom.Vec3, visit func(run []int, isArc bool) bool) {
	segments := e.Get(attr.Segments)

	if segments.Item(0).Null() {
		w.indices = w.indices[:0]
		for i := range points {
			w.indices = append(w.indices, i)
		}

		visit(w.indices, false)
		return
	}

	for segment := range segments.Items() {
		w.indices = segment.AppendInts(w.indices[:0])
		for i, index := range w.indices {
			if index < 1 || index > len(points) {
				e.Fail("an index is out of range")
			}
			w.indices[i]--
		}

		if !visit(w.indices, len(w.indices) == 3 && segment.IsType("IfcArcIndex")) {
			return
		}
	}
}

func hasDistinctNeighbours(w *worker, e step.Entity) string {
	points := w.readPointList(e.Ref(attr.Points))

	return w.mustPart(e, func(precision float64) (message string) {
		w.eachRun(e, points, func(run []int, _ bool) bool {
			for i := 1; i < len(run) && message == ""; i++ {
				if from, to := run[i-1], run[i]; coincide(points[from], points[to], precision) {
					message = fmt.Sprintf("its points %d and %d follow each other and coincide, at %s", from+1, to+1, place(points[to]))
				}
			}
			return message == ""
		})

		return message
	})
}

func hasCurvedArcs(w *worker, e step.Entity) string {
	if !e.Has(attr.Segments) {
		return ""
	}

	points := w.readPointList(e.Ref(attr.Points))
	flattest, middle := math.Inf(1), 0

	w.eachRun(e, points, func(run []int, isArc bool) bool {
		if !isArc {
			return true
		}

		start := points[run[0]]
		if rise := points[run[1]].Sub(start).Cross(points[run[2]].Sub(start).Unit()).Len(); rise < flattest {
			flattest, middle = rise, run[1]
		}
		return true
	})

	return w.mustPart(e, func(precision float64) string {
		if flattest < precision {
			return fmt.Sprintf("the three points of its arc through %s lie in a line", place(points[middle]))
		}
		return ""
	})
}

// mirrors reports whether a profile is derived by a mirroring. The scales of an operator may be negative only
// against the schema, but count all the same.
func mirrors(profile step.Entity) bool {
	if profile.Class() != schema.IfcDerivedProfileDef {
		return profile.Is(schema.IfcMirroredProfileDef)
	}

	operator := profile.Ref(attr.Operator)
	scale := operator.FloatOr(attr.Scale, 1)
	determinant := scale * operator.FloatOr(attr.Scale2, scale)

	// An axis that is left out is at a right angle to the other, anticlockwise from X to Y.
	if x, y := operator.OptRef(attr.Axis1), operator.OptRef(attr.Axis2); x.Valid() && y.Valid() {
		determinant *= x.Get(attr.DirectionRatios).Vec3().XY().Cross(y.Get(attr.DirectionRatios).Vec3().XY())
	}

	return determinant <= 0
}

func doesNotMirror(_ *worker, e step.Entity) string {
	if e.Class() == schema.IfcDerivedProfileDef && mirrors(e) {
		return "its operator mirrors or flattens the profile"
	}

	return ""
}

func tapersUnmirrored(_ *worker, e step.Entity) string {
	for _, key := range [...]attr.Key{attr.SweptArea, attr.EndSweptArea} {
		if profile := e.Ref(key); mirrors(profile) {
			return fmt.Sprintf("its %s #%d is mirrored", key, profile.ID())
		}
	}

	return ""
}

func productHasUniformSegments(_ *worker, e step.Entity) string {
	if e.Is(schema.IfcAlignment) {
		return ""
	}

	return firstFault(itemsOf(e), mixesSegments)
}

// mixesSegments words, for a product, what is wrong with the classes of the segments of one of its items.
func mixesSegments(item step.Entity) string {
	if !item.Is(schema.IfcCompositeCurve) {
		return ""
	}

	wanted := first(item.Links(attr.Segments)).Class()
	if item.Is(schema.IfcGradientCurve) || item.Is(schema.IfcSegmentedReferenceCurve) {
		wanted = schema.IfcCurveSegment
	}

	for segment := range item.Links(attr.Segments) {
		if segment.Class() != wanted {
			return fmt.Sprintf("its curve #%d has %s where an %s is needed", item.ID(), segment, wanted)
		}
	}

	return ""
}
