package scene

import (
	"lintel/geom"
	"lintel/model"
)

// Body is an element with the faces that stand for it. It is what tools measure and test.
type Body struct {
	Model     *model.Model
	Element   model.ElementID
	Placement geom.Affine // from the model's world to the one that all open models share
	// Instances are placed in the shared world, with the openings cut out. An element with no shape,
	// or with only lines and lettering, has none.
	Instances []Instance
}
