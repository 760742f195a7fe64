package plansymbol

import (
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
	"lintel/model/view"
)

// leafThickness is that with which an open leaf is drawn, in metres.
const leafThickness = 0.04

// doorway is a door as the plan cuts it, in the door's own frame: x runs across the opening from left
// to right, and the leaves open towards +y.
type doorway struct {
	pen
	cut         view.Slice
	left, right float64 // of the clear opening, between the jambs
	back, front float64 // the faces of the closed leaves
}

// cutAt returns an element's level frame at a height, and its body's slice in that frame.
func cutAt(r view.Ref, height float64) (frame geom.Affine, cut view.Slice, ok bool) {
	const upright = 0.99 // the cosine of the most that a door or a window may lean

	frame, ok = shape.FrameOf(r.Document.Model, r.Element)
	frame = r.Document.Placement.Mul(frame)
	if !ok || math.Abs(frame.Z.Unit().Z) < upright {
		return frame, cut, false
	}

	// Writers mirror a door by turning its frame upside down, so Y is kept as stated.
	x := frame.X.XY().Unit()
	y := x.Perp().Scale(math.Copysign(1, x.Cross(frame.Y.XY())))
	frame = geom.Affine{X: x.At(0), Y: y.At(0), Z: geom.V3(0, 0, 1), Origin: frame.Origin.XY().At(height)}

	body, _ := r.Document.Model.BodyOf(r.Element)
	return frame, view.SliceOf(r.Document.Placed(body), frame), true
}

// drawDoor draws a door as its operation type says. One whose type is not stated gets no symbol: a
// swing that was guessed would mislead.
func (s *Symbol) drawDoor(height float64) {
	operation, leftShare := operationOf(s.Document.Model, s.Entity())
	frame, cut, ok := cutAt(s.Ref, height)
	d := doorway{pen: pen{frame: frame}, cut: cut}
	if !ok || !d.measure() {
		return
	}

	s.Replaces = d.drawOpen(operation, leftShare)
	if !s.Replaces {
		d.drawSliding(operation)
	}

	s.Lines, d.lines = d.lines, nil
	d.drawJambs()
	s.bodyLines = d.lines
}

// operationOf returns the operation type of a door or else of its type, and the share of the width that
// the left of two panels takes.
func operationOf(m *model.Model, door step.Entity) (operation string, leftShare float64) {
	operation, leftShare = door.Enum(attr.OperationType), 0.5
	for _, typ := range m.TypeObjectsOf(door) {
		if operation == "" || operation == "NOTDEFINED" {
			operation = typ.Enum(attr.OperationType)
		}

		for panel := range typ.Links(attr.HasPropertySets) {
			share, _ := panel.Get(attr.PanelWidth).AsFloat()
			if panel.Is(schema.IfcDoorPanelProperties) && panel.Enum(attr.PanelPosition) == "LEFT" && share > 0.1 && share < 0.9 {
				leftShare = share
			}
		}
	}
	return operation, leftShare
}

// measure finds the closed leaves and the jambs. It fails if the body does not lie along the frame's x,
// or has its leaves open already.
func (d *doorway) measure() bool {
	const narrowest, deepest = 0.3, 0.8 // metres
	const widestJamb, halfLeaf = 0.16, 0.036

	sides, box := d.cut.Sides(), geom.EmptyBox()
	for _, side := range sides {
		box = box.With(side[0].At(0)).With(side[1].At(0))
	}
	size := box.Size()
	if box.Empty() || size.X < narrowest || size.Y > min(deepest, size.X) {
		return false
	}

	// A third of the way across there is neither a jamb nor a handle. Of the two such places, one may
	// still have a mullion.
	d.back, d.front = 0, math.Inf(1)
	for _, share := range [...]float64{0.33, 0.67} {
		if back, front := depthAt(sides, box.Min.X+share*size.X); back <= front && front-back < d.front-d.back {
			d.back, d.front = back, front
		}
	}
	if math.IsInf(d.front, 1) {
		return false
	}

	// A jamb is what stands out from the leaf near an end. A handle can only make one seem wider.
	middle, left, right := (d.back+d.front)/2, 0.0, 0.0
	for _, side := range sides {
		p := side[0]
		if math.Abs(p.Y-middle) < max(halfLeaf, d.front-middle+0.002) {
			continue
		}
		if p.X-box.Min.X < widestJamb {
			left = max(left, p.X-box.Min.X)
		}
		if box.Max.X-p.X < widestJamb {
			right = max(right, box.Max.X-p.X)
		}
	}

	jamb := min(left, right, size.X/4)
	d.left, d.right = box.Min.X+jamb, box.Max.X-jamb
	return true
}

// depthAt returns the least and the greatest y at which sides cross an x.
func depthAt(sides [][2]geom.Vec2, x float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, side := range sides {
		if a, b := side[0], side[1]; (a.X < x) != (b.X < x) {
			y := a.Lerp(b, (x-a.X)/(b.X-a.X)).Y
			low, high = min(low, y), max(high, y)
		}
	}
	return low, high
}

// drawOpen draws the leaves of a door that swings or folds, and reports whether it is one.
func (d *doorway) drawOpen(operation string, leftShare float64) bool {
	meet := d.left + leftShare*(d.right-d.left)

	switch operation {
	case "SINGLE_SWING_LEFT":
		d.swing(d.left, d.right, 1)
	case "SINGLE_SWING_RIGHT":
		d.swing(d.right, d.left, 1)
	case "DOUBLE_SWING_LEFT":
		d.swingBothWays(d.left, d.right)
	case "DOUBLE_SWING_RIGHT":
		d.swingBothWays(d.right, d.left)
	case "DOUBLE_DOOR_SINGLE_SWING", "DOUBLE_PANEL_SINGLE_SWING":
		d.swing(d.left, meet, 1)
		d.swing(d.right, meet, 1)
	case "DOUBLE_DOOR_DOUBLE_SWING", "DOUBLE_PANEL_DOUBLE_SWING":
		d.swingBothWays(d.left, meet)
		d.swingBothWays(d.right, meet)
	case "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT", "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_LEFT":
		d.swing(d.left, meet, 1)
		d.swing(d.right, meet, -1)
	case "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_RIGHT", "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_RIGHT":
		d.swing(d.left, meet, -1)
		d.swing(d.right, meet, 1)
	case "SWING_FIXED_LEFT":
		d.swing(d.left, meet, 1)
		d.loop(geom.Rectangle(geom.V2(meet, d.back), geom.V2(d.right, d.front)))
	case "SWING_FIXED_RIGHT":
		d.swing(d.right, meet, 1)
		d.loop(geom.Rectangle(geom.V2(d.left, d.back), geom.V2(meet, d.front)))
	case "FOLDING_TO_LEFT":
		d.fold(d.left, d.right)
	case "FOLDING_TO_RIGHT":
		d.fold(d.right, d.left)
	case "DOUBLE_DOOR_FOLDING", "DOUBLE_PANEL_FOLDING":
		d.fold(d.left, meet)
		d.fold(d.right, meet)
	default:
		return false
	}
	return true
}

// swing draws a leaf that is hung at one x and closes at another, open towards the side of +y or −y.
func (d *doorway) swing(hung, closes, side float64) {
	hinge := geom.V2(hung, d.front)
	if side < 0 {
		hinge.Y = d.back
	}

	open := geom.V2(0, side*math.Abs(closes-hung))
	thickness := geom.V2(math.Copysign(leafThickness, closes-hung), 0)
	d.loop(geom.Loop{hinge, hinge.Add(open), hinge.Add(open).Add(thickness), hinge.Add(thickness)})
	d.arc(hinge, open, geom.V2(closes-hung, 0), 1)
}

// swingBothWays draws the leaf on its main side, and a bare line on the other.
func (d *doorway) swingBothWays(hung, closes float64) {
	d.swing(hung, closes, 1)

	hinge, open := geom.V2(hung, d.front), geom.V2(0, -math.Abs(closes-hung))
	d.polyline(hinge, hinge.Add(open))
	d.arc(hinge, open, geom.V2(closes-hung, 0), 1)
}

// fold draws leaves that are partly folded towards the x at which they are hung.
func (d *doorway) fold(hung, closes float64) {
	const leaves, cos, sin = 4, 0.8, 0.6

	leaf := (closes - hung) / leaves
	var zigzag []geom.Vec2
	for i := range leaves + 1 {
		zigzag = append(zigzag, geom.V2(hung+float64(i)*leaf*cos, d.front+float64(i%2)*math.Abs(leaf)*sin))
	}
	d.polyline(zigzag...)
}

// drawSliding draws an arrow beside each leaf of a door that slides.
func (d *doorway) drawSliding(operation string) {
	const clearance, head = 0.25, 0.12 // metres

	arrow := func(from, to float64) {
		tail, tip := geom.V2(from, d.front+clearance), geom.V2(to, d.front+clearance)
		tail, tip = tail.Lerp(tip, 0.2), tail.Lerp(tip, 0.8)
		d.polyline(tail, tip)
		d.arrowhead(tip, tip.Sub(tail), head)
	}

	switch operation {
	case "SLIDING_TO_LEFT":
		arrow(d.right, d.left)
	case "SLIDING_TO_RIGHT":
		arrow(d.left, d.right)
	case "DOUBLE_DOOR_SLIDING", "DOUBLE_PANEL_SLIDING":
		arrow((d.left+d.right)/2, d.left)
		arrow((d.left+d.right)/2, d.right)
	}
}

// drawJambs draws what the cut has beside the clear opening.
func (d *doorway) drawJambs() {
	for _, opening := range [...]geom.Plane{{Normal: geom.V3(1, 0, 0), Offset: d.left}, {Normal: geom.V3(-1, 0, 0), Offset: -d.right}} {
		d.strokes(d.cut.Within([]geom.Plane{opening}, geom.Identity()).Sides())
	}
}
