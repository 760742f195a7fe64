package hiddenline

import (
	"fmt"
	"testing"

	"lintel/geom"
)

func TestASquareHidesWhatLiesBelowIt(t *testing.T) {
	var screen Screen
	screen.Add(geom.V3(0, 0, 1), geom.V3(2, 0, 1), geom.V3(2, 2, 1))
	screen.Add(geom.V3(0, 0, 1), geom.V3(0, 2, 1), geom.V3(2, 2, 1)) // clockwise
	screen.Add(geom.V3(5, 0, 0), geom.V3(5, 2, 0), geom.V3(5, 2, 9)) // edge on
	screen.Seal()
	for name, c := range map[string]struct {
		from, to geom.Vec3
		want     string
	}{
		"below":           {geom.V3(-1, 1, 0), geom.V3(6, 1, 0), "[[{-1.00 1.00} {-0.00 1.00}] [{2.00 1.00} {6.00 1.00}]]"},
		"above":           {geom.V3(-1, 1, 2), geom.V3(3, 1, 2), "[[{-1.00 1.00} {3.00 1.00}]]"},
		"its own edge":    {geom.V3(0, 0, 1), geom.V3(2, 0, 1), "[[{0.00 0.00} {2.00 0.00}]]"},
		"under its edge":  {geom.V3(0, 0, 0), geom.V3(2, 0, 0), "[]"},
		"under its seam":  {geom.V3(0, 0, 0), geom.V3(2, 2, 0), "[]"},
		"through it":      {geom.V3(0, 1, 0), geom.V3(2, 1, 2), "[[{1.00 1.00} {2.00 1.00}]]"},
		"towards the eye": {geom.V3(3, 3, 0), geom.V3(3, 3, 2), "[]"},
	} {
		if got := fmt.Sprintf("%.2f", screen.AppendVisible(nil, c.from, c.to)); got != c.want {
			t.Errorf("%s: %s is visible, want %s", name, got, c.want)
		}
	}
}
