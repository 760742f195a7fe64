package surface

import (
	"math"
	"slices"

	"lintel/geom"
)

// vastShare bounds the work on vast faces: however small the chord error asked for, a face that is
// as broad as its radius gets steps no finer than about a tenth of the tolerance's angle.
const vastShare = 1e-3

// lines are the ascending values of one parameter at which a face is divided. There are at least two.
type lines []float64

// cell maps a parameter to a scale on which line i is at i.
func (l lines) cell(t float64) float64 {
	low, high := 0, len(l)-1
	for high-low > 1 {
		if middle := (low + high) >> 1; l[middle] < t {
			low = middle
		} else {
			high = middle
		}
	}

	return float64(low) + (t-l[low])/(l[high]-l[low])
}

// grid is the lines of both parameters.
type grid [2]lines

// cell maps parameters to the plane in which the grid's cells are unit squares.
func (g grid) cell(uv geom.Vec2) geom.Vec2 { return geom.V2(g[0].cell(uv.X), g[1].cell(uv.Y)) }

// newGrid divides the rectangle of parameters around a face's outlines.
//
// Where the outlines' own points line up, as those of a cylinder's two circles do, the grid follows
// them. Otherwise triangles must connect points that are out of step, and one whose base sags as
// much as it is high would tilt far from the surface. So the grid is then made finer.
func newGrid(s Surface, outlines [][]node, tolerance geom.Tolerance) (g grid, ok bool) {
	const (
		sagOfBreadth = 0.06 // tilts a triangle that is a third of a cell high by 10°
		finestChord  = 0.05 // of the tolerance; bounds the work for hairline faces
		finerAngle   = 0.75
	)

	box := geom.EmptyBox()
	for _, outline := range outlines {
		for _, n := range outline {
			box = box.With(n.uv.At(0))
		}
	}
	if size := box.Size(); !size.Finite() || !(size.X > 0 && size.Y > 0) {
		return g, false
	}

	gauges := [2]gauge{newGauge(s, 0, box.Min.XY(), box.Max.XY()), newGauge(s, 1, box.Min.XY(), box.Max.XY())}
	tolerance.Chord = max(tolerance.Chord, min(gauges[0].breadth, gauges[1].breadth)*tolerance.Angle*tolerance.Angle*vastShare)
	for direction := range g {
		gauges[direction].measure(tolerance)
		g[direction] = gauges[direction].divide(tolerance)
	}

	coarse, slanting := g, g.slants(outlines)
	for direction := range g {
		if !slanting {
			if followed := followOutlines(outlines, direction, coarse[direction]); followed != nil {
				g[direction] = followed
				continue
			}
		}

		cellBreadth := gauges[direction].breadth / float64(max(1, (len(coarse[1-direction])-1)>>tolerance.Halvings))
		g[direction] = gauges[direction].divide(geom.Tolerance{
			Chord:    min(max(sagOfBreadth*cellBreadth, finestChord*tolerance.Chord), tolerance.Chord),
			Angle:    finerAngle * tolerance.Angle,
			Halvings: tolerance.Halvings,
		})
	}

	return g, true
}

// followOutlines returns lines through all points of the outlines, or nil if a chord would then
// cross a line, or the lines would be much farther apart than the needed ones.
func followOutlines(outlines [][]node, direction int, needed lines) lines {
	const sameLine, widest = 0.02, 1.3 // in cells between the needed lines

	values := make([]float64, 0, 256) // a constant size keeps usual outlines on the stack
	for _, outline := range outlines {
		for i, n := range outline {
			if n.point != outline[(i+1)%len(outline)].point || n.point != outline[(i+len(outline)-1)%len(outline)].point {
				values = append(values, along(n.uv, direction))
			}
		}
	}
	slices.Sort(values)

	found, last := lines{needed[0]}, 0.0
	for _, t := range values {
		switch cell := needed.cell(t); {
		case cell-last > widest:
			return nil
		case cell-last > sameLine:
			found, last = append(found, t), cell
		}

		if len(found) > 4*len(needed) || len(needed) == 2 && len(found) > 2 {
			return nil
		}
	}
	if len(found) < 2 {
		return nil
	}

	for _, outline := range outlines {
		before := outline[len(outline)-1]
		from := found.cell(along(before.uv, direction))
		for _, n := range outline {
			to := found.cell(along(n.uv, direction))
			if n.point != before.point && math.Abs(to-from) > 1.5 {
				return nil
			}
			before, from = n, to
		}
	}

	return found
}

// slants reports whether any chord of the outlines runs across both directions of a grid.
func (g grid) slants(outlines [][]node) bool {
	const steepest = 0.2 // in cells
	for _, outline := range outlines {
		from := g.cell(outline[len(outline)-1].uv)
		for _, n := range outline {
			to := g.cell(n.uv)
			if math.Abs(to.X-from.X) > steepest && math.Abs(to.Y-from.Y) > steepest {
				return true
			}
			from = to
		}
	}

	return false
}
