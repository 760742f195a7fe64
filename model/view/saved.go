package view

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/model"
)

// Saved is a view in a form that outlasts changes to its models: elements are named by GlobalId,
// layers and contexts by name. It is stored as JSON.
type Saved struct {
	Name     string         `json:"name"`
	Camera   savedCamera    `json:"camera"`
	Sections []savedSection `json:"sections,omitempty"`
	Plan     savedPlan      `json:"plan,omitzero"`
	Spaces   bool           `json:"spaces,omitempty"`
	Openings bool           `json:"openings,omitempty"`
	XRay     bool           `json:"xray,omitempty"`
	Models   []savedModel   `json:"models"`
}

type savedCamera struct {
	Target       [3]float64 `json:"target"`
	Distance     float64    `json:"distance"`
	Yaw          float64    `json:"yaw"`
	Pitch        float64    `json:"pitch"`
	Orthographic bool       `json:"orthographic,omitempty"`
	Walking      bool       `json:"walking,omitempty"`
	Roll         float64    `json:"roll,omitempty"`
	FieldOfView  float64    `json:"fieldOfView,omitempty"`
}

func saveCamera(c Camera) savedCamera {
	return savedCamera{array(c.Target), c.Distance, c.Yaw, c.Pitch, c.Orthographic, c.Walking, c.Roll, c.FieldOfView}
}

func (c savedCamera) usable() bool {
	const farthest = 1e13 // metres

	return c.Distance >= minDistance && c.Distance <= maxDistance && math.Abs(c.Pitch) <= math.Pi/2 &&
		vector(c.Target).Len() < farthest && c.FieldOfView >= 0 && c.FieldOfView < math.Pi
}

func (c savedCamera) camera() Camera {
	return Camera{
		Target: vector(c.Target), Distance: c.Distance, Yaw: c.Yaw, Pitch: c.Pitch,
		Orthographic: c.Orthographic, Walking: c.Walking, Roll: c.Roll, FieldOfView: c.FieldOfView,
	}
}

type savedSection struct {
	Point  [3]float64 `json:"point"`
	Normal [3]float64 `json:"normal"`
}

type savedPlan struct {
	Storey string      `json:"storey"`
	Floor  float64     `json:"floor"`
	Height float64     `json:"height"`
	Before savedCamera `json:"before,omitzero"` // only in a project: see [View.WithWayBack]
}

// savedModel holds only what differs from a model that has just been opened.
type savedModel struct {
	File     string              `json:"file"`
	Path     string              `json:"path,omitempty"`
	Project  string              `json:"project"`
	Off      bool                `json:"off,omitempty"`
	Isolated bool                `json:"isolated,omitempty"` // all is hidden but Shown
	Hidden   []string            `json:"hidden,omitempty"`
	Shown    []string            `json:"shown,omitempty"`
	Selected []string            `json:"selected,omitempty"`
	Paint    map[string][]string `json:"paint,omitempty"` // by colour
	Contexts map[string]bool     `json:"contexts,omitempty"`
	Layers   map[string]bool     `json:"layers,omitempty"`

	SeeThrough []string `json:"seeThrough,omitempty"`
}

func array(v geom.Vec3) [3]float64  { return [3]float64{v.X, v.Y, v.Z} }
func vector(a [3]float64) geom.Vec3 { return geom.V3(a[0], a[1], a[2]) }

// keyOf names an element by its GlobalId, or by its # number if that would not tell it from another.
func keyOf(r Ref) string {
	if id := model.GlobalIDOf(r.Entity()); id != "" && r.Document.Model.ByGlobalID(id) == r.Element {
		return id
	}
	return fmt.Sprintf("#%d", r.Entity().ID())
}

// find returns the element that [keyOf] names, or the zero Ref.
func (d *Document) find(key string) Ref {
	id := d.Model.ByGlobalID(key)
	if number, err := strconv.ParseInt(strings.TrimPrefix(key, "#"), 10, 64); id == model.NoElement && err == nil {
		id = d.Model.ElementOf(d.Model.File.ByID(number))
	}
	if id == model.NoElement {
		return Ref{}
	}
	return Ref{d, id}
}

// Identity returns what stays the same from one edition of a model to the next: its project's
// GlobalId, or else its file's name.
func (d *Document) Identity() string { return cmp.Or(model.GlobalIDOf(d.Model.Project), d.Model.Name) }

// Save returns the camera, sections, visibility and paint under a name.
func (v *View) Save(name string) Saved {
	s := Saved{
		Name: name, Camera: saveCamera(v.Camera),
		Spaces: v.spaces, Openings: v.openings, XRay: v.xray,
	}

	for _, section := range v.sections {
		s.Sections = append(s.Sections, savedSection{array(section.Point), array(section.Normal)})
	}

	if v.plan.Storey.Valid() {
		s.Plan = savedPlan{Storey: keyOf(v.plan.Storey), Floor: v.plan.Floor, Height: v.plan.Height}
	}

	for _, d := range v.Documents {
		s.Models = append(s.Models, d.save())
	}
	return s
}

// WithWayBack adds to a saved plan the camera to which leaving it returns. A project needs that, as it
// is restored in a view that has no camera of its own yet.
func (v *View) WithWayBack(s Saved) Saved {
	if v.plan.Storey.Valid() {
		s.Plan.Before = saveCamera(v.plan.before)
	}

	return s
}

func (d *Document) save() savedModel {
	m, paint := d.Model, d.Tints(paintLayer)
	s := savedModel{
		File: m.Name, Path: d.File().Path, Project: d.Identity(), Off: d.off,
		Paint: map[string][]string{}, Contexts: map[string]bool{}, Layers: map[string]bool{},
	}

	hidden := 0
	for id := range m.Elements {
		if d.hidden.has(id) && d.view.RoleShown(m.Elements[id].Role) {
			hidden++
		}
	}

	s.Isolated = 2*hidden > len(m.Elements)
	for id := range model.ElementID(len(m.Elements)) {
		switch usual := s.Isolated || !d.view.RoleShown(m.Elements[id].Role); {
		case d.Hidden(id) && !usual:
			s.Hidden = append(s.Hidden, keyOf(Ref{d, id}))
		case !d.Hidden(id) && usual:
			s.Shown = append(s.Shown, keyOf(Ref{d, id}))
		}

		if d.selected.has(int(id)) {
			s.Selected = append(s.Selected, keyOf(Ref{d, id}))
		}
		if d.view.IsSeeThrough(Ref{d, id}) {
			s.SeeThrough = append(s.SeeThrough, keyOf(Ref{d, id}))
		}
		if paint != nil && paint[id].Coloured {
			colour := FormatColour(paint[id].Colour)
			s.Paint[colour] = append(s.Paint[colour], keyOf(Ref{d, id}))
		}
	}

	for id, switched := range d.channels {
		if switched != untouched {
			s.Contexts[d.ChannelPath(model.ChannelID(id))] = switched == switchedOn
		}
	}

	for id, layer := range m.Layers {
		if d.layers[id] != onAtFirst(layer) {
			s.Layers[layer.Name] = d.layers[id]
		}
	}
	return s
}

// Restore returns to a saved view. It reports how many of the elements that this names are gone.
// A model that was not open then is left as it is.
func (v *View) Restore(s Saved) (missing int, err error) {
	if !s.Camera.usable() || len(s.Sections) > MaxSections {
		return 0, errors.New("the saved view is damaged")
	}

	v.LeavePlan()
	v.spaces, v.openings, v.xray, v.sections = s.Spaces, s.Openings, s.XRay, nil
	for _, section := range s.Sections {
		v.sections = append(v.sections, Section{vector(section.Point), vector(section.Normal).Unit()})
	}

	var selection []Ref
	plan := Plan{Floor: s.Plan.Floor, Height: s.Plan.Height, before: v.Camera}
	if s.Plan.Before.usable() {
		plan.before = s.Plan.Before.camera()
	}

	matched := s.match(v.Documents)
	for _, d := range v.Documents {
		if i := slices.Index(matched, d); i >= 0 {
			saved := s.Models[i]
			missing += d.restore(saved)
			for _, key := range saved.Selected {
				selection = append(selection, d.find(key))
			}
		}
		if s.Plan.Storey != "" {
			plan.Storey = cmp.Or(plan.Storey, d.find(s.Plan.Storey))
		}
	}

	v.Select(selection...)
	if plan.Storey.Valid() {
		v.setPlan(plan)
	}

	v.elementsChanged()
	v.setCamera(s.Camera.camera())
	return missing, nil
}

func (d *Document) restore(s savedModel) (missing int) {
	each := func(keys []string, do func(id int)) {
		for _, key := range keys {
			if r := d.find(key); r.Valid() {
				do(int(r.Element))
			} else {
				missing++
			}
		}
	}
	d.choices = d.firstChoices()
	d.off = s.Off
	if s.Isolated {
		d.hidden = fullBitset(len(d.Model.Elements))
	}
	each(s.Hidden, func(id int) { d.hidden.set(id, true) })
	each(s.Shown, func(id int) { d.hidden.set(id, false) })

	if len(s.SeeThrough) > 0 {
		faded := make([]Tint, len(d.Model.Elements))
		each(s.SeeThrough, func(id int) { faded[id].Faded = true })
		d.SetTints(seeThroughLayer, faded)
	}

	if len(s.Paint) > 0 {
		paint := make([]Tint, len(d.Model.Elements))
		for name, keys := range s.Paint {
			if colour, err := ParseColour(name); err == nil {
				each(keys, func(id int) { paint[id] = Coloured(colour) })
			}
		}
		d.SetTints(paintLayer, paint)
	}

	d.restoreChannels(s.Contexts)

	for id, layer := range d.Model.Layers {
		if on, saved := s.Layers[layer.Name]; saved {
			d.layers[id] = on
		}
	}
	return missing
}

// restoreChannels sets the switches of a document whose choices are fresh. A path with no scale, as
// earlier releases stored it, stands for all the channels that share it, unless one has it for its own.
func (d *Document) restoreChannels(saved map[string]bool) {
	if len(saved) == 0 {
		return
	}

	paths := make([]string, len(d.channels))
	for id := range paths {
		paths[id] = d.ChannelPath(model.ChannelID(id))
	}

	for id, path := range paths {
		on, found := saved[path]
		if plain := d.PlainChannelPath(model.ChannelID(id)); !found && !slices.Contains(paths, plain) {
			on, found = saved[plain]
		}

		if found {
			d.channels[id] = switchFor(on)
		}
	}
}
