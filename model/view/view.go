// Package view holds the open models and how the user looks at them: the camera, the selection,
// what is visible, the sections, and the history of all these. It needs no window, so the command
// line and the window share it.
//
// A View knows no tool. A tool reads [View.Bodies], colours elements through a [TintLayer], adds
// geometry through an [Overlay], and keeps its own state in a [Slot].
//
// A View belongs to one goroutine. Its background work reaches it only through [View.Poll], and a
// job gets a [View.Snapshot] of its own.
//
// Coordinates are metres in the shared world, which is the world of the first model opened.
package view

import (
	"errors"
	"fmt"

	"lintel/geom"
	"lintel/model/shape"
	"lintel/model/step"
	"lintel/model/unit"
)

// Options say how models are opened.
type Options struct {
	Quality  shape.Quality
	Encoding string // the name of the files' code page, or "" to guess it

	// Wake, if not nil, is called from any goroutine when [View.Poll] has something to take in.
	Wake func()
}

// View is some models and the way in which they are looked at.
type View struct {
	Documents []*Document // for reading
	Camera    Camera      // may be changed at will
	Preferences

	// Interactive is set for the view of a window, whose tools must not wait for slow work. A snapshot lacks it.
	Interactive bool

	state
	options  Options
	loads    []*load
	history  history
	hovered  Ref
	messages []Message
	overlays []namedOverlay
	lasting  slotValues // of the slots that are Lasting
	cached   slotValues // of the slots that are Cached

	// Three numbers tell whoever derives something from the view whether that is out of date.
	// version goes up with every change but one of the camera. The other two are values that version
	// once had. state.revision is that of the last change which can be undone, and comes back with
	// Undo. geometryVersion is that at which documents last came, went, moved or finished building.
	version, geometryVersion uint64

	// autoCamera is the camera as the view last placed it by itself. Once the user has moved it,
	// Camera differs, and loading leaves it alone.
	autoCamera Camera

	covered Covered
	fitted  Camera // as FitAll last left it
}

// Preferences outlast the documents, and are not undone.
type Preferences struct {
	Units       unit.System // for text that the user reads
	Scale       float64     // of exported drawings: 100 for 1:100
	Paper       string      // of exported sheets, such as "A3"; or "" for the smallest that holds the drawing
	PictureSize geom.Vec2   // of exported pictures in pixels, or zero for the camera's viewport
}

// state is the part of a view that can be undone, with each document's choices and the camera.
// Its slices are replaced and never changed, so that a copy is a snapshot.
type state struct {
	revision         uint64
	looksRevision    uint64 // of the last change that was not just one of the sections
	choicesRevision  uint64 // of the last that was not just one of the sections or the selection
	selection        []Ref
	aspect           aspect
	spaces, openings bool
	xray             bool
	noEdges          bool
	noOcclusion      bool
	sections         []Section
	plan             Plan
	undoable         slotValues // of the slots that are Undoable
}

// New returns a view of nothing.
func New(options Options) *View {
	if options.Wake == nil {
		options.Wake = func() {}
	}

	camera := newCamera()
	return &View{options: options, Camera: camera, autoCamera: camera, Preferences: Preferences{Scale: 100}}
}

// Version changes whenever anything but the camera does, so that panels can cache what they show.
func (v *View) Version() uint64 { return v.version }

// Revision names the state of all that can be undone. Undoing a step brings back the revision before it.
func (v *View) Revision() uint64 { return v.revision }

// GeometryVersion changes when documents come, go, move or finish building.
func (v *View) GeometryVersion() uint64 { return v.geometryVersion }

// touch notes that whatever was derived from the view is out of date.
func (v *View) touch() { v.version++ }

// changed notes a change that can be undone.
func (v *View) changed() {
	v.selectionChanged()
	v.choicesRevision = v.version
}

// selectionChanged is changed for the selection alone. Only the looks of what it held and holds are out of date.
func (v *View) selectionChanged() {
	v.sectionsChanged()
	v.looksRevision = v.version
}

// sectionsChanged is changed for the sections alone. The looks stay valid, which keeps a drag smooth.
func (v *View) sectionsChanged() {
	v.touch()
	v.revision = v.version
}

func (v *View) geometryChanged() {
	v.touch()
	v.geometryVersion = v.version
}

// Bounds returns the box around all geometry that has been built, visible or not.
func (v *View) Bounds() geom.Box {
	bounds := geom.EmptyBox()
	for _, d := range v.Documents {
		bounds = bounds.Union(d.Scene.Bounds.Transform(d.Placement))
	}
	return bounds
}

// Message is one sentence for the user about something that happened in the background.
// Severity Error means that a file could not be opened, or its shapes could not be built.
type Message struct {
	Severity step.Severity
	Text     string
	Cause    error // of an Error
}

// TakeMessages returns the messages that have come up since the last call.
func (v *View) TakeMessages() []Message {
	messages := v.messages
	v.messages = nil
	return messages
}

func (v *View) addMessage(severity step.Severity, format string, args ...any) {
	v.messages = append(v.messages, Message{Severity: severity, Text: fmt.Sprintf(format, args...)})
}

func (v *View) addError(err error) {
	v.messages = append(v.messages, Message{step.Error, err.Error(), err})
	v.touch()
}

// ParseQuality returns the quality with a name.
func ParseQuality(name string) (shape.Quality, error) {
	for _, quality := range []shape.Quality{shape.Coarse, shape.Normal, shape.Fine} {
		if name == quality.String() {
			return quality, nil
		}
	}
	return shape.Normal, errors.New("it must be coarse, normal or fine")
}
