package measure

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"lintel/geom"
	"lintel/model/survey"
	"lintel/model/unit"
	"lintel/model/view"
)

// Station is where a point lies beside an alignment.
type Station struct {
	Alignment string  `json:"alignment"`
	Chainage  string  `json:"chainage"` // as drawings write it
	Offset    float64 `json:"offset"`   // metres to the left
}

// surveys has one for each document, once a point has been measured.
var surveys = view.Slot[[]*survey.Survey]{Lifetime: view.Cached}

// locate gives a measurement of a point its place on the map, by the first model that is
// georeferenced, and beside the nearest alignment of any.
func (m *Measurement) locate(v *view.View, point geom.Vec3) {
	all := surveys.Get(v)
	if all == nil {
		for _, d := range v.Documents {
			all = append(all, survey.New(context.Background(), d.Model))
		}
		surveys.Set(v, all)
	}

	reach := float64(survey.UsualReach)
	for i, s := range all {
		own := v.Documents[i].Placement.Inverse().Point(point)
		if onMap, known := s.OnMap(own); known && m.Map == nil {
			m.Map = &onMap
		}
		if at, near := s.Nearest(own, reach); near {
			m.Station, reach = &Station{at.Alignment.Name, at.Label(), at.Offset}, math.Abs(at.Offset)
		}
	}
}

// describeMap words a place in the map's own unit, whatever units the user has chosen: that is how
// a surveyor's coordinates are known.
func describeMap(p *survey.MapPoint) []string {
	const surveyFoot = 1200.0 / 3937

	symbol, metres := "m", 1.0
	switch {
	case math.Abs(p.Unit-unit.Foot) < 1e-8:
		symbol, metres = "ft", unit.Foot
	case math.Abs(p.Unit-surveyFoot) < 1e-7:
		symbol, metres = "US ft", p.Unit
	}

	lines := []string{
		fmt.Sprintf("E %.3f %s, N %.3f %[2]s", p.Easting/metres, symbol, p.Northing/metres),
		fmt.Sprintf("height %.3f %s on %s", p.Height/metres, symbol, cmp.Or(p.CRS, "the map")),
	}
	if p.Doubtful {
		lines = append(lines, "doubtful: the model is georeferenced twice")
	}
	return lines
}

func (s *Station) describe(units unit.System) []string {
	side := "left"
	if s.Offset < 0 {
		side = "right"
	}
	return []string{
		fmt.Sprintf("chainage %s on %s", s.Chainage, cmp.Or(s.Alignment, "the alignment")),
		fmt.Sprintf("offset %s %s", units.Length(math.Abs(s.Offset)), side),
	}
}
