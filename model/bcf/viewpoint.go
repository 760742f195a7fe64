package bcf

import (
	"math"

	"lintel/geom"
)

// Viewpoint is one way of looking at a topic. The standard wants it left as it is once it has been sent.
type Viewpoint struct {
	GUID     GUID
	Scene    Scene  `json:",omitzero"`
	Snapshot Blob   `json:",omitzero"`  // PNG or JPEG
	Marks    []Mark `json:",omitempty"` // which become part of the snapshot when that is written
}

// HasSnapshot reports whether there is a picture.
func (v Viewpoint) HasSnapshot() bool { return v.Snapshot.Exists() }

// Scene is what a viewpoint shows. Lengths are metres in the model's world.
type Scene struct {
	Camera     *Camera        `json:",omitempty"` // nil if the file has none
	Selected   []Component    `json:",omitempty"`
	Visibility *Visibility    `json:",omitempty"` // nil if the file leaves it open
	Colours    []Colouring    `json:",omitempty"`
	Planes     []Plane        `json:",omitempty"`
	Lines      [][2]geom.Vec3 `json:",omitempty"`
	Bitmaps    []Bitmap       `json:",omitempty"`
	Unknown    []string       `json:",omitempty"` // see [Topic]
}

// Camera is as the file states it, so its directions may have any length.
type Camera struct {
	Eye, Direction, Up geom.Vec3

	Parallel bool    `json:",omitempty"`
	Size     float64 // the picture's whole height: in degrees or, if it is Parallel, in metres
	Aspect   float64 `json:",omitempty"` // width over height, or 0 if that is not stated
}

// Usable reports whether the camera looks anywhere.
func (c *Camera) Usable() bool {
	const farthest = 1e12 // metres

	return c != nil && c.Direction.Len() > 0 && !math.IsInf(c.Direction.Len()+c.Up.Len(), 0) && c.Eye.Len() < farthest
}

// Component names an element of a model.
type Component struct {
	GlobalID       string `json:",omitempty"`
	System, ToolID string `json:",omitempty"` // the program that made it, and its name there
}

// Visibility is applied in the order of its fields.
type Visibility struct {
	Default                      bool
	Spaces, Boundaries, Openings bool        `json:",omitempty"`
	Exceptions                   []Component `json:",omitempty"`
}

// Colouring is some elements in one colour.
type Colouring struct {
	Colour     [3]uint8 // sRGB
	Alpha      uint8    // 255 is opaque
	Components []Component
}

// Plane is a clipping plane.
type Plane struct {
	Point, Normal geom.Vec3 // the normal points at what is removed
}

// Bitmap is a picture that stands in the model.
type Bitmap struct {
	Source             Source
	JPEG               bool `json:",omitempty"`
	Centre, Normal, Up geom.Vec3
	Height             float64
}

// Components returns all the elements that the scene names. Some may come more than once.
func (s *Scene) Components() []Component {
	all := append([]Component(nil), s.Selected...)
	if s.Visibility != nil {
		all = append(all, s.Visibility.Exceptions...)
	}

	for _, c := range s.Colours {
		all = append(all, c.Components...)
	}
	return all
}
