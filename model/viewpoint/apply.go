// Package viewpoint turns a view into the scene of a BCF viewpoint, and a scene into a view.
package viewpoint

import (
	"fmt"
	"maps"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/legend"
	"lintel/model/report"
	"lintel/model/view"
)

var colourLayer = view.TintLayer{Name: "viewpoint", Rank: view.ResultRank}

// A colour's alpha makes a faint ghost below the first of these, and a plain one below the second.
const faintBelow, glassyBelow = 0x40, 0xD0

// Outcome says how far the open models could show a scene.
type Outcome struct {
	Named, Absent int  // the different elements that it names, and those that no open model has
	OnMap         bool // its coordinates are those of the map
	Reframed      bool // it has no camera, or one that misses the models
	SparePlanes   int  // that were left out, being more than a view can have
	Bitmaps       int  // that could not be drawn
}

// Notes returns a sentence for each way in which the view differs from the scene.
func (o Outcome) Notes() (notes []string) {
	note := func(applies bool, format string, args ...any) {
		if applies {
			notes = append(notes, fmt.Sprintf(format, args...))
		}
	}

	note(o.Absent > 0, "The open models lack %s of the %s that it names.", report.Grouped(o.Absent), report.Counted(o.Named, "element"))
	note(o.OnMap, "Its camera is in map coordinates.")
	note(o.Reframed, "It has no camera that sees the models, so its elements are framed instead.")
	note(o.SparePlanes > 0, "Only the first %d clipping planes cut, and not the other %d.", view.MaxSections, o.SparePlanes)
	note(o.Bitmaps > 0, "Not drawn, being missing, damaged or too large: %s.", report.Counted(o.Bitmaps, "bitmap"))
	return notes
}

// Apply gives a view the camera, sections, visibility, selection, colours, lines and bitmaps of a scene.
func Apply(v *view.View, s *bcf.Scene) Outcome {
	finder := newFinder(v)

	var outcome Outcome
	outcome.Named, outcome.Absent = finder.count(s.Components())

	Leave(v)
	showElements(v, s, finder)
	colourElements(v, s, finder)
	v.Select(finder.selection(s.Selected)...)

	subject := finder.subjectOf(s)
	world, sees := worldOf(v, s.Camera, subject)
	outcome.OnMap, outcome.Reframed = world.onMap, !sees

	// The planes and lines of a camera that misses are as far out as it is.
	if sees || !s.Camera.Usable() {
		outcome.SparePlanes = cut(v, s.Planes, world.toShared)
		outcome.Bitmaps = showMarkup(v, s, world.toShared)
	} else {
		shownMarkup.Set(v, markup{})
	}

	if sees {
		place(v, s.Camera, world.toShared, subject)
	} else if !v.FitSelection() {
		v.FitAll()
	}
	return outcome
}

// Leave shows the models whole and in their own colours again, from where the camera is.
func Leave(v *view.View) {
	v.ClearSections()
	legend.Restore(v, legend.Stored{})

	onlySpaces := len(v.Documents) > 0 && v.Documents[0].Model.MainRole() == model.Space
	v.ShowOnly(onlySpaces, false, func(r view.Ref) bool { return v.RoleShown(roleOf(r)) })
	v.Camera.Walking, v.Camera.Roll = false, 0
}

// Marked reports whether a view shows a viewpoint, with whatever colours and lines that has.
func Marked(v *view.View) bool { return v.HasTints(colourLayer) }

func roleOf(r view.Ref) model.Role { return r.Document.Model.Elements[r.Element].Role }

// shows reports whether an element is visible. An exception inverts what holds for its kind, but never
// brings a space or an opening into a model that shows by default: programs list there the ones that they
// hide, hint or no hint, as the snapshots of the standard's own test files prove.
func shows(rules *bcf.Visibility, r view.Ref, excepted bool) bool {
	usual := [...]bool{model.Physical: rules.Default, model.Space: rules.Spaces, model.Opening: rules.Openings}[roleOf(r)]
	if excepted {
		return !usual && !rules.Default
	}
	return usual
}

func showElements(v *view.View, s *bcf.Scene, finder *finder) {
	if s.Visibility == nil { // early versions colour a space or an opening without saying that it shows
		for _, c := range s.Colours {
			v.SetVisible(slices.Collect(maps.Keys(finder.withParts(c.Components))), true)
		}
		return
	}

	rules, excepted := s.Visibility, finder.withParts(s.Visibility.Exceptions)
	v.ShowOnly(rules.Spaces, rules.Openings, func(r view.Ref) bool { return shows(rules, r, excepted[r]) })

	// A boundary shows only with its space, as otherwise it would count as showing that.
	for _, d := range v.Documents {
		for id, channel := range d.Model.Channels {
			if channel.Identifier == model.BoundaryChannel && rules.Boundaries && rules.Spaces {
				d.SetChannel(model.ChannelID(id), true)
			}
		}
	}
}

func colourElements(v *view.View, s *bcf.Scene, finder *finder) {
	tints := map[*view.Document][]view.Tint{}
	for _, d := range v.Documents {
		tints[d] = make([]view.Tint, len(d.Model.Elements))
	}

	for _, c := range s.Colours {
		tint := view.Tint{Colour: c.Colour, Coloured: true, OverSelection: c.Alpha == 0 || c.Alpha >= faintBelow}
		if c.Alpha > 0 { // 0 comes from programs that leave the channel unset
			tint.Faded, tint.Glassy = c.Alpha < glassyBelow, c.Alpha >= faintBelow && c.Alpha < glassyBelow
		}

		for r := range finder.withParts(c.Components) {
			tints[r.Document][r.Element] = tint
		}
	}

	for d, own := range tints {
		d.SetTints(colourLayer, own)
	}
}

// cut adds the planes that remove anything, and returns how many of those there was no room for.
func cut(v *view.View, planes []bcf.Plane, toShared geom.Affine) (spare int) {
	bounds := v.Bounds()
	sections := make([]view.Section, 0, len(planes))
	for _, p := range planes {
		sections = append(sections, view.Section{Point: toShared.Point(p.Point), Normal: toShared.Dir(p.Normal).Unit()})
	}

	if len(sections) > view.MaxSections && !bounds.Empty() {
		sections = slices.DeleteFunc(sections, func(s view.Section) bool {
			_, greatest := s.Plane().Reach(bounds)
			return greatest <= 0
		})
	}

	for _, s := range sections {
		if len(v.Sections()) == view.MaxSections {
			spare++
		} else {
			_ = v.AddSection(s) // a plane with no direction removes nothing
		}
	}
	return spare
}
