package render

import (
	"lintel/geom"
	"lintel/model/scene"
	"lintel/model/view"
)

// choices gives the defaults for what a view does not offer.
type choices struct {
	*view.View
	deeper
}
type deeper struct{ defaults }
type defaults struct{}

func (defaults) Cuts() []geom.Plane                  { return nil }
func (defaults) Hovered() view.Ref                   { return view.Ref{} }
func (defaults) Overlay() ([]scene.Instance, uint64) { return nil, 0 }
func (defaults) Plan() (int, bool)                   { return 0, false }
func (defaults) Edges() bool                         { return true }
func (defaults) Occlusion() bool                     { return true }
