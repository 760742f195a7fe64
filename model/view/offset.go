package view

import (
	"math"

	"lintel/geom"
	"lintel/model"
)

// Offset is how the user has moved a model from where the files put it: a turn about a vertical
// line, and then a shift. The zero Offset does nothing. It is stored as JSON.
type Offset struct {
	Shift   [3]float64 `json:"shift"`             // metres
	Degrees float64    `json:"degrees,omitempty"` // anticlockwise, seen from above
	Pivot   [2]float64 `json:"pivot,omitzero"`    // where the line stands in the shared world, before the shift
}

func (o Offset) transform() geom.Affine {
	pivot := geom.V3(o.Pivot[0], o.Pivot[1], 0)
	turn := geom.Rotation(geom.V3(0, 0, 1), o.Degrees*math.Pi/180)

	return geom.Translation(vector(o.Shift).Add(pivot)).Mul(turn).Mul(geom.Translation(pivot.Neg()))
}

// Offset returns how the user has moved the document.
func (d *Document) Offset() Offset { return d.offset }

// Move turns a document about the middle of its bodies, and shifts it. Both count from where the files
// put it, so moving by nothing puts it back.
func (d *Document) Move(shift geom.Vec3, degrees float64) {
	offset := Offset{Shift: array(shift), Degrees: math.Mod(degrees, 360)}

	bodies := geom.EmptyBox()
	for _, id := range d.Model.Bodies(model.Physical) {
		if d.Scene.Has(id) {
			bodies = bodies.Union(d.boxes[id])
		}
	}

	if offset.Degrees != 0 && !bodies.Empty() {
		middle := d.aligned.Point(bodies.Centre())
		offset.Pivot = [2]float64{middle.X, middle.Y}
	}

	d.SetOffset(offset)
}

// SetOffset moves a document. The others stay, even those that were lined up by it.
func (d *Document) SetOffset(offset Offset) {
	v := d.view
	if v.plan.Storey.Document == d {
		v.plan.Floor += offset.Shift[2] - d.offset.Shift[2]
	}

	d.offset = offset
	d.place()
	v.setPlan(v.plan)
}

// Alignment returns the placement that the files give a document, without its offset.
func (d *Document) Alignment() geom.Affine { return d.aligned }

// SetAlignment replaces the placement that the files give a document. It lasts only for the first,
// by which the others are lined up. With it, a view can take up the shared world of an earlier one
// whose first model is gone.
func (d *Document) SetAlignment(placement geom.Affine) {
	d.aligned = placement
	d.place()
}

// place brings Placement up to date with the alignment and the offset.
func (d *Document) place() {
	placement := d.aligned
	if d.offset != (Offset{}) {
		placement = d.offset.transform().Mul(placement)
	}

	if placement != d.Placement {
		d.Placement = placement
		d.view.geometryChanged()
	}
}
