package csg

import (
	"testing"

	"lintel/geom"
)

func TestTwoHalvesOfAPrismCutAsOne(t *testing.T) {
	const area = 4 * 3
	for name, test := range map[string]struct {
		first, second *geom.Mesh
		joined        bool
		removed       float64
	}{
		"they meet":        {box(1, 1, -1, 2, 2, 0.1), box(1, 1, 0.1, 2, 2, 1), true, 0.3},
		"the upper first":  {box(1, 1, 0.1, 2, 2, 1), box(1, 1, -1, 2, 2, 0.1), true, 0.3},
		"they overlap":     {box(1, 1, -1, 2, 2, 0.2), box(1, 1, 0.1, 2, 2, 1), true, 0.3},
		"a web is left":    {box(1, 1, -1, 2, 2, 0.1), box(1, 1, 0.15, 2, 2, 1), false, 0.25},
		"one is wider":     {box(1, 1, -1, 2, 2, 0.1), box(1, 1, 0.1, 3, 2, 1), false, 0.5},
		"on the same side": {box(1, 1, -1, 2, 2, 0.1), box(1, 1, -1, 2, 2, 0.2), false, 0.2},
		"a recess":         {box(1, 1, -1, 2, 2, 0.1), box(1, 1, 0.1, 2, 2, 0.2), true, 0.2},
		"one is shifted":   {box(1, 1, -1, 2, 2, 0.1), box(1.5, 1, 0.1, 2.5, 2, 1), false, 0.3},
		"round":            {moved(cylinder(4, 1, -1, 0.1), 2, 1.5, 0), moved(cylinder(4, 1, 0.1, 1), 2, 1.5, 0), true, 0.6},
	} {
		for _, at := range placements {
			host, cutters := placed(at, box(0, 0, 0, 4, 3, 0.3)), meshes{placed(at, test.first), placed(at, test.second)}

			k := newKernel()
			k.refill()
			if err := k.load(host, cutters, false); err != nil {
				t.Fatal(err)
			}
			k.joinHalves()
			if joined := len(k.solids) == 2; joined != test.joined {
				t.Errorf("%s: joined is %v", name, joined)
			}

			checkNear(t, name, difference(t, host, cutters...).Volume(), area*0.3-test.removed, 1e-6)
		}
	}
}
