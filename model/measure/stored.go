package measure

import (
	"fmt"
	"slices"

	"lintel/geom"
	"lintel/model/view"
)

// Stored is a measurement as a file holds it. Lengths are metres in the shared world.
type Stored struct {
	Kind   string          `json:"kind"`
	Value  float64         `json:"value"`
	Points [][3]float64    `json:"points"`
	Lines  [][2][3]float64 `json:"lines,omitempty"`
	Anchor [3]float64      `json:"anchor"`
	Skew   float64         `json:"skew,omitempty"`
	Depth  float64         `json:"depth,omitempty"`
	Chords bool            `json:"chords,omitempty"`
	Lock   string          `json:"lock,omitempty"`
	Ends   []string        `json:"ends,omitempty"`
}

func array(p geom.Vec3) [3]float64  { return [3]float64{p.X, p.Y, p.Z} }
func vector(a [3]float64) geom.Vec3 { return geom.V3(a[0], a[1], a[2]) }

// Store returns a view's measurements.
func Store(v *view.View) (all []Stored) {
	for _, m := range All(v) {
		s := Stored{Kind: m.Kind.ID, Value: m.Value, Anchor: array(m.Anchor), Skew: m.Skew, Depth: m.Depth, Chords: m.Chords, Ends: m.Ends}
		if m.Lock != Free {
			s.Lock = LockNames[m.Lock]
		}

		for _, p := range m.Points {
			s.Points = append(s.Points, array(p))
		}
		for _, line := range m.Lines {
			s.Lines = append(s.Lines, [2][3]float64{array(line[0]), array(line[1])})
		}
		all = append(all, s)
	}
	return all
}

// Restore replaces a view's measurements, once its models are open. It restores all that it can; the
// error names the first that it cannot.
func Restore(v *view.View, stored []Stored) (err error) {
	var all []Measurement
	for i, s := range stored {
		k := slices.IndexFunc(kinds, func(k *Kind) bool { return k.ID == s.Kind })
		if k < 0 || len(s.Points) < max(kinds[k].Points, 1) {
			if err == nil {
				err = fmt.Errorf("measurement %d, of the kind %q, is damaged or from a newer Lintel", i+1, s.Kind)
			}
			continue
		}

		m := Measurement{Kind: kinds[k], Value: s.Value, Anchor: vector(s.Anchor), Skew: s.Skew, Depth: s.Depth, Chords: s.Chords, Ends: s.Ends}
		m.Lock = Lock(max(slices.Index(LockNames, s.Lock), 0))
		for _, p := range s.Points {
			m.Points = append(m.Points, vector(p))
		}
		for _, line := range s.Lines {
			m.Lines = append(m.Lines, [2]geom.Vec3{vector(line[0]), vector(line[1])})
		}

		if m.Kind == Point {
			m.locate(v, m.Anchor)
		}
		all = append(all, m)
	}

	finished.Set(v, all)
	return err
}
