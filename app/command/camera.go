package command

import (
	"cmp"
	"errors"
	"math"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/walk"
)

const radiansPerDegree = math.Pi / 180

func (c commands) camera() []*row {
	from := func(name, title, key, where string, side geom.Vec3) *row {
		return &row{
			Name: name, Title: title, Menu: "View/Look from", Keys: keys{key}, Help: "Looks from " + where + ", and frames all.",
			Run: simply(func() { c.LookFrom(side) }),
		}
	}

	isometric := from("isometric", "Isometric", "0", "above the front right corner", geom.V3(1, -1, 1))
	isometric.Icon = icon.Cube

	return append([]*row{{
		Name: "fit", Title: "Fit all", Icon: icon.Fit, Menu: "View", Keys: keys{"F", "Home"}, Help: "Frames all that is visible.",
		Run: simply(func() { c.Camera.ResetLens(); c.FitAll() }),
	}, {
		Name: "fit-selection", Title: "Fit the selection", Icon: icon.FitSelection, Menu: "View", Keys: keys{"Shift+F"}, Help: "Frames the selection.", Enabled: c.hasSelection,
		Run: quietly(func([]string) error {
			c.Camera.Walking = false
			if !c.FitSelection() {
				return errors.New("nothing with a shape is selected")
			}
			return nil
		}),
	},
		isometric,
		from("top", "Top", "1", "above", geom.V3(0, 0, 1)),
		from("front", "Front", "2", "the side of negative y", geom.V3(0, -1, 0)),
		from("right", "Right", "3", "the side of positive x", geom.V3(1, 0, 0)),
		from("back", "Back", "4", "the side of positive y", geom.V3(0, 1, 0)),
		from("left", "Left", "5", "the side of negative x", geom.V3(-1, 0, 0)),
		from("bottom", "Bottom", "6", "below", geom.V3(0, 0, -1)),
		toggle(row{Name: "orthographic", Title: "Orthographic", Icon: icon.Orthographic, Menu: "View", Keys: keys{"O"}, Help: "Switches between parallel projection and perspective."},
			func() bool { return c.Camera.Orthographic }, c.SetOrthographic),
		toggle(row{
			Name: "walk", Title: "Walk", Icon: icon.Walk, Menu: "View", Keys: keys{"G"},
			Help: "Walks at eye height with W, A, S and D, from the selected room, floor or storey, else the floor plan, else outside.",
		}, func() bool { return c.Camera.Walking }, func(on bool) {
			if on {
				walk.Start(c.View)
			} else {
				c.Camera.Walking = false
			}
		}),
	}, c.moves()...)
}

// moves do for a script what the mouse and the keys do in the window.
func (c commands) moves() []*row {
	numeric := func(do func(numbers [3]float64)) runFunc {
		return quietly(func(words []string) error {
			numbers, err := parseNumbers(words)
			if err == nil {
				do(numbers)
			}
			return err
		})
	}

	return []*row{{
		Name: "camera", Title: "Place the camera", Args: args{{Name: "EYE"}, {Name: "TARGET"}},
		Help: "Looks from one point at another.", Run: quietly(c.placeCamera),
	}, {
		Name: "orbit", Title: "Orbit", Args: args{{Name: "RIGHT"}, {Name: "UP", Optional: true}},
		Help: "Moves the camera round its target by some degrees. A walker turns on the spot.",
		Run: numeric(func(degrees [3]float64) {
			pivot, sign := c.Camera.Target, 1.0
			if c.Camera.Walking {
				pivot, sign = c.Camera.Eye(), -1
			}
			c.Camera.Orbit(pivot, sign*degrees[0]*radiansPerDegree, -sign*degrees[1]*radiansPerDegree)
		}),
	}, {
		Name: "pan", Title: "Pan", Args: args{{Name: "RIGHT"}, {Name: "UP", Optional: true}}, Help: "Slides the camera by some pixels.",
		Run: numeric(func(pixels [3]float64) { c.Camera.Pan(c.Camera.Target, geom.V2(-pixels[0], pixels[1])) }),
	}, {
		Name: "zoom", Title: "Zoom", Args: args{{Name: "FACTOR"}}, Help: "Makes what is in the middle look so many times as large.",
		Run: quietly(func(words []string) error {
			factor, err := parsePositive(words[0])
			if err == nil {
				c.Camera.Zoom(c.Camera.Target, factor)
			}
			return err
		}),
	}, {
		Name: "step", Title: "Step", Args: args{{Name: "AHEAD"}, {Name: "RIGHT", Optional: true}, {Name: "UP", Optional: true}},
		Help: "Walks some metres, following floors and stairs, and through walls.", Run: numeric(func(metres [3]float64) { walk.Step(c.View, metres[0], metres[1], metres[2]) }),
	}, {
		Name: "advance", Title: "Advance", Args: args{{Name: "AHEAD"}, {Name: "RIGHT", Optional: true}, {Name: "UP", Optional: true}},
		Help: "Walks some metres as the keys do: walls stop the walker, and doors do not.",
		Run:  numeric(func(metres [3]float64) { walk.Advance(c.View, metres[0], metres[1], metres[2]) }),
	}}
}

func (c commands) placeCamera(words []string) error {
	eye, eyeErr := parsePoint(words[0])
	target, targetErr := parsePoint(words[1])
	if err := cmp.Or(eyeErr, targetErr); err != nil {
		return err
	}
	return c.Camera.LookAt(eye, target)
}
