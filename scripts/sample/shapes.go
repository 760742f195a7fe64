package main

import (
	"math"
	"strconv"
)

type (
	xy  [2]float64
	xyz [3]float64
)

func (w *writer) point2(p xy) value     { return w.share("IfcCartesianPoint", numbers(p[:]...)) }
func (w *writer) point(p xyz) value     { return w.share("IfcCartesianPoint", numbers(p[:]...)) }
func (w *writer) direction(d xyz) value { return w.share("IfcDirection", numbers(d[:]...)) }

func (w *writer) frame(origin, z, x xyz) value {
	return w.share("IfcAxis2Placement3D", w.point(origin), w.direction(z), w.direction(x))
}

// upright is a frame turned about the vertical by degrees.
func (w *writer) upright(origin xyz, degrees float64) value {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return w.frame(origin, xyz{0, 0, 1}, xyz{cos, sin, 0})
}

func (w *writer) frame2(origin xy) value {
	return w.share("IfcAxis2Placement2D", w.point2(origin), unset)
}

func (w *writer) line(points ...xy) value {
	return w.add("IfcPolyline", list(each(points, w.point2)...))
}

func (w *writer) loop(points ...xy) value {
	return w.line(append(points[:len(points):len(points)], points[0])...)
}

func (w *writer) polygon(points ...xy) value {
	return w.add("IfcArbitraryClosedProfileDef", enum("AREA"), unset, w.loop(points...))
}

func rectangle(low, high xy) []xy { return []xy{low, {high[0], low[1]}, high, {low[0], high[1]}} }

func (w *writer) extrude(profile, frame value, depth float64) value {
	return w.add("IfcExtrudedAreaSolid", profile, frame, w.direction(xyz{0, 0, 1}), number(depth))
}

// prism raises a plan outline from bottom to top.
func (w *writer) prism(outline []xy, bottom, top float64) value {
	return w.extrude(w.polygon(outline...), w.upright(xyz{0, 0, bottom}, 0), top-bottom)
}

// alongX extrudes a profile drawn in y and z.
func (w *writer) alongX(profile value, from, to float64) value {
	return w.extrude(profile, w.frame(xyz{from, 0, 0}, xyz{1, 0, 0}, xyz{0, 1, 0}), to-from)
}

// alongY extrudes a profile drawn in x and z.
func (w *writer) alongY(profile value, from, to float64) value {
	return w.extrude(profile, w.frame(xyz{0, to, 0}, xyz{0, -1, 0}, xyz{1, 0, 0}), to-from)
}

func (w *writer) cuboid(low, high xyz) value {
	profile := w.share("IfcRectangleProfileDef", enum("AREA"), unset, unset, number(high[0]-low[0]), number(high[1]-low[1]))
	return w.extrude(profile, w.upright(xyz{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]}, 0), high[2]-low[2])
}

// cushion is a cuboid with its vertical edges rounded.
func (w *writer) cushion(low, high xyz, radius float64) value {
	profile := w.share("IfcRoundedRectangleProfileDef", enum("AREA"), unset, unset,
		number(high[0]-low[0]), number(high[1]-low[1]), number(radius))
	return w.extrude(profile, w.upright(xyz{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]}, 0), high[2]-low[2])
}

func (w *writer) cylinder(base xyz, radius, height float64) value {
	return w.extrude(w.share("IfcCircleProfileDef", enum("AREA"), unset, unset, number(radius)), w.upright(base, 0), height)
}

func (w *writer) tube(radius float64, path ...xyz) value {
	directrix := w.add("IfcPolyline", list(each(path, w.point)...))
	return w.add("IfcSweptDiskSolid", directrix, number(radius), unset, unset, unset)
}

func (w *writer) boundingBox(low, high xyz) value {
	return w.add("IfcBoundingBox", w.point(low), number(high[0]-low[0]), number(high[1]-low[1]), number(high[2]-low[2]))
}

// crown is a faceted ellipsoid: rings of points, each turned half a step from the one below.
func (w *writer) crown(centre xyz, radius, halfHeight float64) value {
	sides, rings := 6, 3
	if halfHeight < 1 {
		sides, rings = 5, 2
	}
	points := []value{numbers(centre[0], centre[1], centre[2]-halfHeight), numbers(centre[0], centre[1], centre[2]+halfHeight)}
	const bottom, top = 1, 2
	index := func(ring, side int) int { return top + 1 + ring*sides + side%sides }
	var triangles []value
	triangle := func(corners ...int) { triangles = append(triangles, list(each(corners, strconv.Itoa)...)) }
	for ring := range rings {
		spread, drop := math.Sincos(math.Pi * float64(ring+1) / float64(rings+1))
		for side := range sides {
			sin, cos := math.Sincos(2 * math.Pi * (float64(side) + float64(ring)/2) / float64(sides))
			reach := radius * spread * (1 + 0.08*math.Sin(float64(5*side+11*ring)))
			points = append(points, numbers(centre[0]+reach*cos, centre[1]+reach*sin, centre[2]-halfHeight*drop))
			if ring > 0 {
				triangle(index(ring-1, side), index(ring-1, side+1), index(ring, side))
				triangle(index(ring-1, side+1), index(ring, side+1), index(ring, side))
			}
		}
	}
	for side := range sides {
		triangle(bottom, index(0, side+1), index(0, side))
		triangle(top, index(rings-1, side), index(rings-1, side+1))
	}
	coordinates := w.add("IfcCartesianPointList3D", list(points...))
	return w.add("IfcTriangulatedFaceSet", coordinates, unset, enum("T"), list(triangles...), unset)
}
