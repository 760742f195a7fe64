// Package view holds what the user has chosen: the open models, the camera, what is visible and
// selected, sections, colours and measurements. It needs no window, so the command line and the
// window share it.
//
// A View belongs to one goroutine. Its background work reaches it only through [View.Poll].
// Coordinates are metres in the shared world, which is the world of the first model opened.
package view

import (
	"errors"
	"fmt"

	"lintel/geom"
	"lintel/model/shape"
	"lintel/model/step"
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
	Documents []*Document // for reading; a reloaded model is a new Document in the old one's place
	Camera    Camera      // may be changed at will
	Preferences

	state
	options  Options
	stop     <-chan struct{} // of the work that can be interrupted, or nil
	loads    []*load
	history  history
	hovered  Ref
	tool     Tool
	clicks   []Snap // of the measurement in the making
	search   search
	overlay  overlay
	messages []Message
	version  uint64
	builtAt  uint64 // the version at which documents last came, went, moved or finished building
	framed   Camera // as the view last placed it; once the user moves it, loading leaves it alone
}

// Preferences outlast the documents, and are not undone.
type Preferences struct {
	Units       Units     // for text that the user reads
	Scale       float64   // of exported drawings: 100 for 1:100
	PictureSize geom.Vec2 // of exported pictures in pixels, or zero for the camera's viewport
}

// state is the part of a view that can be undone, with each document's choices and the camera.
// Its slices are replaced and never changed, so that a copy is a snapshot.
type state struct {
	revision         uint64 // differs between different states
	selection        []Ref
	aspect           aspect
	spaces, openings bool
	xray             bool
	noEdges          bool
	noOcclusion      bool
	sections         []Section
	plan             Plan
	colouring        Colouring
	takeoff          Takeoff
	measurements     []Measurement
}

// New returns a view of nothing.
func New(options Options) *View {
	if options.Wake == nil {
		options.Wake = func() {}
	}
	v := &View{options: options, Camera: newCamera(), Preferences: Preferences{Scale: 100}}
	v.framed = v.Camera
	return v
}

// Version changes whenever anything but the camera does, so that panels can cache what they show.
func (v *View) Version() uint64 { return v.version }

// changed notes a change that can be undone.
func (v *View) changed() {
	v.touch()
	v.revision = v.version
}

// touch notes that whatever was derived from the view is out of date.
func (v *View) touch() { v.version++ }

// Bounds returns the box around all geometry that has been built, visible or not.
func (v *View) Bounds() geom.Box {
	bounds := geom.EmptyBox()
	for _, d := range v.Documents {
		bounds = bounds.Union(d.Scene.Bounds.Transform(d.Placement))
	}
	return bounds
}

// Message is one sentence for the user about something that happened in the background.
// Severity Error means that a file could not be opened.
type Message struct {
	Severity step.Severity
	Text     string
}

// TakeMessages returns the messages that have come up since the last call.
func (v *View) TakeMessages() []Message {
	messages := v.messages
	v.messages = nil
	return messages
}

func (v *View) say(severity step.Severity, format string, args ...any) {
	v.messages = append(v.messages, Message{severity, fmt.Sprintf(format, args...)})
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
