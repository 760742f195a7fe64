package layering

import (
	"math"

	"lintel/geom"
	"lintel/geom/poly"
)

// Band is the part of a cut that lies in one layer.
type Band struct {
	Layer
	Regions []geom.Region
}

// tolerance is the distance in metres within which points of a cut are one.
const tolerance = 2e-5

// Bands divides a cut among the layers. Its regions lie in the plane z = 0 of a frame, which is placed
// in the model's world. Bands returns nil if the layers do not account for the cut.
func (s *Stack) Bands(cut []geom.Region, frame geom.Affine) (bands []Band) {
	const leastCovered, mostCovered, parallel = 0.9, 1.02, 0.999

	// A cut along a wall would show one layer at random, and a cavity would look like a hole.
	if len(s.cells) == 1 && math.Abs(s.cells[0].start.Normal.Dot(frame.X.Cross(frame.Y).Unit())) > parallel {
		return nil
	}

	box, area := geom.BoxOfRegions(cut), geom.AreaOfRegions(cut)
	if box.Empty() {
		return nil
	}
	box = box.Grow(0.1 * box.Size().Len())
	sheet := []geom.Vec3{box.Min.XY().At(0), geom.V3(box.Max.X, box.Min.Y, 0), box.Max.XY().At(0), geom.V3(box.Min.X, box.Max.Y, 0)}

	// The outer layers take up what the chords of a curve or a rounded thickness leave over.
	slack := s.thickness() / 2
	if len(s.cells) == 1 {
		slack = math.Inf(1)
	}

	toFrame, depth, covered := frame.Inverse(), 0.0, 0.0
	for i, layer := range s.Layers {
		from, to := depth, depth+layer.Thickness
		depth = to
		if i == 0 {
			from -= slack
		}
		if i == len(s.Layers)-1 {
			to += slack
		}

		var strips []geom.Region
		for _, c := range s.cells {
			if strip := c.strip(sheet, toFrame, from, to); len(strip) >= 3 {
				strips = append(strips, geom.Region{strip})
			}
		}

		regions, err := poly.Intersection(cut, strips, tolerance)
		if err != nil {
			return nil
		}
		if len(regions) > 0 {
			bands = append(bands, Band{layer, regions})
			covered += geom.AreaOfRegions(regions)
		}
	}

	if covered < leastCovered*area || covered > mostCovered*area {
		return nil
	}
	return bands
}

// strip returns the part of a convex polygon that lies in the cell between two depths.
func (c cell) strip(polygon []geom.Vec3, toFrame geom.Affine, from, to float64) (strip geom.Loop) {
	near, far := c.start, c.start
	near.Offset += from
	far.Offset += to

	for _, side := range append([]geom.Plane{near.Flip(), far}, c.ends...) {
		if !math.IsInf(side.Offset, 0) {
			polygon = geom.AppendCutPolygon(nil, polygon, side.Transform(toFrame))
		}
	}

	for _, p := range polygon {
		strip = append(strip, p.XY())
	}
	return strip
}
