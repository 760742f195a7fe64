package plansymbol

import (
	"math"
	"slices"
	"testing"

	"lintel/geom"
	"lintel/model/view/viewtest"
)

// shown returns the symbol that a plan draws for an element, or the zero Symbol.
func shown(h viewtest.Fixture, name string) Symbol {
	h.Wait()
	for _, s := range Shown(h.View) {
		if s.Ref == h.Named(name)[0] {
			return s
		}
	}
	return Symbol{}
}

// passes reports whether lines go through a point.
func passes(lines [][2]geom.Vec2, p geom.Vec2) bool {
	return slices.ContainsFunc(lines, func(line [2]geom.Vec2) bool { return geom.DistanceToSegment(p, line[0], line[1]) < 2e-3 })
}

func TestDoorsOpenAsTheirOperationSays(t *testing.T) {
	// Points in the door's frame: on the open leaves at either jamb, and a third of the way round each swing.
	left, right := geom.V2(0.05, 0.4), geom.V2(0.95, 0.4)
	leftBack, rightBack := geom.V2(0.05, -0.4), geom.V2(0.95, -0.4)
	leftSwing, rightSwing := geom.V2(0.05+0.9*math.Sqrt(0.75), 0.49), geom.V2(0.95-0.9*math.Sqrt(0.75), 0.49)

	for operation, want := range map[string][]geom.Vec2{
		"SINGLE_SWING_LEFT":                       {left, leftSwing},
		"SINGLE_SWING_RIGHT":                      {right, rightSwing},
		"DOUBLE_SWING_LEFT":                       {left, leftBack, leftSwing},
		"DOUBLE_DOOR_SINGLE_SWING":                {left, right},
		"DOUBLE_DOOR_DOUBLE_SWING":                {left, right, leftBack, rightBack},
		"DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT":  {left, rightBack},
		"DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_RIGHT": {leftBack, right},
		"SWING_FIXED_RIGHT":                       {right},
	} {
		for _, sense := range []float64{1, -1} {
			cottage := viewtest.Cottage{Hut: viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}, Operation: operation, TurnedDoor: sense < 0}
			door := shown(cottage.Plan(t, "Ground"), "Door")
			viewtest.Equal(t, "replacing the body", door.Replaces, true)

			for _, p := range []geom.Vec2{left, right, leftBack, rightBack, leftSwing, rightSwing} {
				if got := passes(door.Lines, viewtest.OnMap.XY().Add(geom.V2(6, 0)).Add(p.Scale(sense))); got != slices.Contains(want, p) {
					t.Errorf("%s, in sense %v: passing through %v is %v", operation, sense, p, got)
				}
			}
		}
	}
}

func TestADoorThatDoesNotSwingKeepsItsBody(t *testing.T) {
	viewtest.Equal(t, "the lines of a door of no stated type", len(shown(viewtest.Cottage{}.Plan(t, "Ground"), "Door").Lines), 0)

	door := shown(viewtest.Cottage{Operation: "SLIDING_TO_LEFT"}.Plan(t, "Ground"), "Door")
	viewtest.Equal(t, "replacing the body", door.Replaces, false)
	viewtest.Equal(t, "an arrow to the left", door.Lines[0][1].X < door.Lines[0][0].X, true)
}

func TestTheFilesOwnSwingComesFirst(t *testing.T) {
	cottage := viewtest.Cottage{Operation: "SINGLE_SWING_LEFT", Footprint: "(0.,0.),(0.,1.),(0.7,0.7),(1.,0.)"}
	viewtest.Equal(t, "the lines beside the file's swing", len(shown(cottage.Plan(t, "Ground"), "Door").Lines), 0)

	cottage.Footprint = "(0.,0.),(1.,0.),(1.,0.1),(0.,0.1),(0.,0.)"
	door := shown(cottage.Plan(t, "Ground"), "Door")
	viewtest.Equal(t, "a leaf beside the file's bare outline", passes(door.Lines, geom.V2(6.05, 0.5)), true)
	viewtest.Equal(t, "replacing that outline", door.Replaces, false)
}

func TestSymbolsFollowWhatIsShown(t *testing.T) {
	h := viewtest.Cottage{Operation: "SINGLE_SWING_LEFT"}.Plan(t, "Ground")
	first := Overlay(h.View)
	viewtest.Equal(t, "what the overlay replaces", viewtest.Names(first.Replaces...), "Door")

	h.Select(h.Named("Door")...)
	viewtest.Equal(t, "its version after selecting", Overlay(h.View).Version, first.Version)

	h.SetVisible(h.Named("Door"), false)
	viewtest.Equal(t, "the lines of a hidden door", len(shown(h, "Door").Lines), 0)

	h.LeavePlan()
	viewtest.Equal(t, "the overlay outside a plan", len(Overlay(h.View).Instances), 0)
}

func TestABlockOfAWindowGetsGlass(t *testing.T) {
	lines := shown(viewtest.Cottage{}.Plan(t, "Ground"), "Window").Lines
	viewtest.Equal(t, "the lines", len(lines), 2)
	viewtest.Equal(t, "both faces of the pane", passes(lines, geom.V2(6.1, 2.038)) && passes(lines, geom.V2(6.9, 2.062)), true)
}

func TestAStairsArrowPointsUpOnBothStoreys(t *testing.T) {
	barb := geom.V2(8.5+0.072, 3.625-0.18)

	leaving := shown(viewtest.Cottage{}.Plan(t, "Ground"), "Stair")
	viewtest.Equal(t, "the line and its head", passes(leaving.Lines, geom.V2(8.5, 0.3)) && passes(leaving.Lines, barb), true)
	viewtest.Equal(t, "the outline above the cut", passes(leaving.Overhead, geom.V2(9, 3)), true)
	viewtest.Equal(t, "that outline below it", passes(leaving.Overhead, geom.V2(9, 1)), false)

	arriving := shown(viewtest.Cottage{}.Plan(t, "Upper"), "Stair")
	viewtest.Equal(t, "the head, from above", passes(arriving.Lines, barb), true)
	viewtest.Equal(t, "a tread far below the floor", passes(arriving.Lines, geom.V2(8.2, 0.5)), true)
}

func TestTheWalkingLineTurnsSquareOnALanding(t *testing.T) {
	var treads []tread
	add := func(x, y, width, depth float64) {
		face := geom.Rectangle(geom.V2(x, y), geom.V2(x+width, y+depth))
		treads = append(treads, tread{geom.V3(x+width/2, y+depth/2, float64(len(treads))), width * depth, []geom.Region{{face}}})
	}
	add(0, 0, 1, 0.3)
	add(0, 0.3, 1, 0.3)
	add(0, 0.6, 2.2, 1)
	add(1.2, 0.3, 1, 0.3)
	add(1.2, 0, 1, 0.3)

	line := walkingLine(treads)
	viewtest.Equal(t, "the corners", len(line), 4)
	for i, want := range []geom.Vec2{{X: 0.5, Y: 0.15}, {X: 0.5, Y: 1.1}, {X: 1.7, Y: 1.1}, {X: 1.7, Y: 0.15}} {
		viewtest.NearPoint(t, "a corner", line[i].XY().At(0), want.At(0))
	}
}
