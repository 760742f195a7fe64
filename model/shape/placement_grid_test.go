package shape_test

import (
	"math"
	"testing"
)

// gridAtHeight is a grid at the height 10 with the axes #2 northwards at x = 3, #3 eastwards at y = 4
// by its reversed curve, #4 on the circle of radius 5, and #5 eastwards at y = 0.
var gridAtHeight = numbered(2, inline("GRIDAXIS", "'1'", polylineOf(2, 3, 0, 3, 9), ".T.")) +
	numbered(3, inline("GRIDAXIS", "'A'", polylineOf(2, 9, 4, 0, 4), ".F.")) +
	numbered(4, inline("GRIDAXIS", "'R'", arcOf(5, 0, math.Pi/2, ".T."), ".T.")) +
	numbered(5, inline("GRIDAXIS", "'B'", alongX, ".T.")) +
	numbered(6, inline("GRID", "'g',$,$,$,$", inline("LOCALPLACEMENT", "$", axes3D(0, 0, 10)), "$,(#2,#4),(#3,#5),$,$"))

func TestGridPlacement(t *testing.T) {
	crossing := func(axes string, offsets ...float64) string {
		return inline("VIRTUALGRIDINTERSECTION", axes, listOf(offsets...))
	}
	for _, c := range []struct {
		name, location, reference string
		x, y, z                   float64
	}{
		{"along the first axis", crossing("(#2,#3)", 0, 0), "$", 3, 5, 10},
		{"offsets to the left and up", crossing("(#2,#3)", 1, 2, 3), towards(1, 0), 3, 6, 13},
		{"towards another crossing", crossing("(#2,#3)", 0, 0), crossing("(#2,#5)", 0, 0), 3, 3, 10},
		{"on an arc", crossing("(#4,#2)", 0, 0), "$", 3 - 0.8, 4 + 0.6, 10},
		{"outside an arc", crossing("(#5,#4)", 0, -2), "$", 8, 0, 10},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantDot(t, drawPlaced(t, "IFC4", inline("GRIDPLACEMENT", c.location, c.reference), gridAtHeight), c.x, c.y, c.z)
		})
	}
	drawPlaced(t, "IFC4", inline("GRIDPLACEMENT", "#7,$"), gridAtHeight, numbered(7, crossing("(#3,#5)", 0, 0))).WantProblem(t, 7, "do not cross")
}
