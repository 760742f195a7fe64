// Package survey says where a point of a model is in a surveyor's terms: its easting, northing and
// height on the map, and its chainage and offset along an alignment.
//
// Points are in the model's own world coordinates, and all lengths are in metres.
package survey

import (
	"context"
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/shape"
)

// Survey holds what a model says of the map and of its alignments. It does not change, and is safe
// for concurrent use.
type Survey struct {
	// Alignments are those whose line can be built, in the order of the file.
	Alignments []*Alignment

	conversion    model.MapConversion
	georeferenced bool
	twice         bool
}

// New reads a model's georeferencing and alignments. That may take all its property sets, so keep the
// result. It is incomplete if ctx is cancelled.
func New(ctx context.Context, m *model.Model) *Survey {
	s := new(Survey)
	s.conversion, s.georeferenced = m.MapConversion()
	_, s.twice = m.GeoreferencedTwice()

	builder := shape.NewLibrary(m, shape.Fine).NewBuilder(ctx)
	for _, record := range m.File.All(schema.IfcAlignment) {
		if a := readAlignment(m, builder, record); a != nil {
			s.Alignments = append(s.Alignments, a)
		}
	}

	return s
}

// MapPoint is a place on a projected map.
type MapPoint struct {
	Easting, Northing, Height float64
	CRS                       string  // the map's name, such as EPSG:25832, or ""
	Unit                      float64 // metres in the map's own unit, in which a surveyor expects the figures
	// Doubtful is set if the model seems to lie on the map already, so that its map conversion moves it
	// a second time. The figures are what the file states, and should be shown with a warning.
	Doubtful bool
}

// OnMap returns a point's place on the map, or false if the model is not georeferenced.
func (s *Survey) OnMap(p geom.Vec3) (MapPoint, bool) {
	if !s.georeferenced {
		return MapPoint{}, false
	}

	at := s.conversion.ToMap.Point(p)
	return MapPoint{Easting: at.X, Northing: at.Y, Height: at.Z, CRS: s.conversion.CRS, Unit: s.conversion.Unit, Doubtful: s.twice}, true
}

// UsualReach is the offset up to which a point is commonly thought of as near an alignment.
const UsualReach = 100

// Nearest returns a point's position along the alignment that is nearest to it in plan, or false if
// it is beside none within reach.
func (s *Survey) Nearest(p geom.Vec3, reach float64) (nearest Position, found bool) {
	for _, a := range s.Alignments {
		position, beside := a.Locate(p)
		offset := math.Abs(position.Offset)

		if beside && offset <= reach && (!found || offset < math.Abs(nearest.Offset)) {
			nearest, found = position, true
		}
	}

	return nearest, found
}
