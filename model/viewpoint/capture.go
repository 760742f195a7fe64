package viewpoint

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/measure"
	"lintel/model/scene"
	"lintel/model/schema/attr"
	"lintel/model/view"
)

// MaxGhosts is how many see-through elements a scene lists. BCF has to name each, and the standard
// warns against long lists, so those farthest from the target are hidden instead.
const MaxGhosts = 500

// The alpha and the colour that stand for a view's ghosts.
const faintAlpha, glassyAlpha = 0x26, 0x60

var ghostColour = [3]uint8{0xA0, 0xA8, 0xB4}

// drawn is an element that has a shape, and how a view shows it.
type drawn struct {
	view.Ref
	view.Look
}

// Capture returns what a view shows, in the world of its first model. Measurements become lines. It
// also returns how many ghosts it has hidden. The view must have a document.
func Capture(v *view.View) (s bcf.Scene, hiddenGhosts int) {
	toOwn := v.Documents[0].Placement.Inverse()
	s.Camera, s.Selected = captureCamera(v, toOwn), Components(v.Selection())

	for _, plane := range v.Cuts() {
		foot := v.Camera.Target.Sub(plane.Normal.Scale(plane.Dist(v.Camera.Target)))
		s.Planes = append(s.Planes, bcf.Plane{Point: toOwn.Point(foot), Normal: toOwn.Dir(plane.Normal).Unit()})
	}

	lines := slices.Clone(markupIn(v).ends)
	for _, m := range measure.All(v) {
		lines = append(lines, m.Lines...)
	}
	for _, line := range lines {
		s.Lines = append(s.Lines, [2]geom.Vec3{toOwn.Point(line[0]), toOwn.Point(line[1])})
	}

	elements := elementsOf(v)
	hiddenGhosts = hideFarGhosts(elements, v.Camera.Target)
	s.Visibility, s.Colours = visibilityOf(elements), coloursOf(elements)
	return s, hiddenGhosts
}

// Components names elements by their GlobalIds, and by their Tags for the programs that made them.
// An element that has neither cannot be named.
func Components(refs []view.Ref) (components []bcf.Component) {
	for _, r := range refs {
		if c := componentOf(r, true); c != (bcf.Component{}) {
			components = append(components, c)
		}
	}
	return components
}

// componentOf leaves out the Tag, which would treble a long list, unless it is wanted or all there is.
func componentOf(r view.Ref, withTag bool) bcf.Component {
	c := bcf.Component{GlobalID: model.GlobalIDOf(r.Entity())}
	if withTag || c.GlobalID == "" {
		c.ToolID = r.Entity().Text(attr.Tag)
	}
	return c
}

// elementsOf returns the elements that have a body and can be named. One that shows in any way, as by
// its symbol in a plan, has the look of its body and is Visible.
func elementsOf(v *view.View) (elements []drawn) {
	for _, d := range v.Documents {
		looks := d.Looks()
		for id := range model.ElementID(len(d.Model.Elements)) {
			ref := view.Ref{Document: d, Element: id}
			body, has := d.Model.BodyOf(id)
			if !has || componentOf(ref, false) == (bcf.Component{}) {
				continue
			}

			look := looks.Of[body]
			if instances := d.Scene.Of(body); d.IsReplaced(body) {
				look.Flags |= view.Visible
			} else if len(instances) > 0 && !anyShows(looks, instances) {
				look.Flags &^= view.Visible
			}
			elements = append(elements, drawn{ref, look})
		}
	}
	return elements
}

func hideFarGhosts(elements []drawn, target geom.Vec3) (hidden int) {
	type ghost struct {
		*drawn
		distance float64
	}

	var ghosts []ghost
	for i := range elements {
		if e := &elements[i]; e.Flags&(view.Visible|view.Ghost) == view.Visible|view.Ghost {
			ghosts = append(ghosts, ghost{e, DistanceTo(BoxOf(e.Ref), target)})
		}
	}
	if len(ghosts) <= MaxGhosts {
		return 0
	}

	slices.SortStableFunc(ghosts, func(a, b ghost) int { return cmp.Compare(a.distance, b.distance) })
	for _, g := range ghosts[MaxGhosts:] {
		g.Flags &^= view.Visible
	}
	return len(ghosts) - MaxGhosts
}

// DistanceTo returns how far a point is outside a box, which is infinite for an empty one.
func DistanceTo(box geom.Box, p geom.Vec3) float64 {
	if box.Empty() {
		return math.Inf(1)
	}
	return clamped(p, box).Dist(p)
}

func clamped(p geom.Vec3, box geom.Box) geom.Vec3 {
	return geom.V3(min(max(p.X, box.Min.X), box.Max.X), min(max(p.Y, box.Min.Y), box.Max.Y), min(max(p.Z, box.Min.Z), box.Max.Z))
}

// visibilityOf writes the shorter list. Spaces and openings follow the default if any of them shows, as
// the standard advises, since programs disagree on every other case. Of two revisions' copies of an
// element, one that shows counts.
func visibilityOf(elements []drawn) *bcf.Visibility {
	var shown, hidden [3]int // by role
	showing := map[bcf.Component]bool{}
	for _, e := range elements {
		if e.Flags&view.Visible != 0 {
			shown[roleOf(e.Ref)]++
			showing[componentOf(e.Ref, false)] = true
		} else {
			hidden[roleOf(e.Ref)]++
		}
	}

	toHide := 0
	for role, count := range hidden {
		if model.Role(role) == model.Physical || shown[role] > 0 {
			toHide += count
		}
	}

	rules := &bcf.Visibility{Default: toHide < len(showing)}
	rules.Spaces, rules.Openings = rules.Default && shown[model.Space] > 0, rules.Default && shown[model.Opening] > 0

	listed := map[bcf.Component]bool{}
	for _, e := range elements {
		if c := componentOf(e.Ref, false); showing[c] != shows(rules, e.Ref, false) && !listed[c] {
			listed[c], rules.Exceptions = true, append(rules.Exceptions, c)
		}
	}
	return rules
}

func coloursOf(elements []drawn) (colours []bcf.Colouring) {
	places := map[[4]uint8]int{}
	for _, e := range elements {
		if e.Flags&view.Visible == 0 || e.Flags&(view.Tinted|view.Ghost) == 0 {
			continue
		}

		c := bcf.Colouring{Colour: ghostColour, Alpha: 0xFF}
		if e.Flags&view.Tinted != 0 {
			c.Colour = e.Tint
		}
		switch e.Flags & (view.Ghost | view.Glassy) {
		case view.Ghost | view.Glassy:
			c.Alpha = glassyAlpha
		case view.Ghost:
			c.Alpha = faintAlpha
		}

		key := [4]uint8(append(c.Colour[:], c.Alpha))
		if _, known := places[key]; !known {
			places[key], colours = len(colours), append(colours, c)
		}
		colours[places[key]].Components = append(colours[places[key]].Components, componentOf(e.Ref, false))
	}
	return colours
}

func anyShows(looks *view.Looks, instances []scene.Instance) bool {
	return slices.ContainsFunc(instances, func(in scene.Instance) bool { return looks.Shows(&in) })
}
