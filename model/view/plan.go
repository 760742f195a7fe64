package view

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/shape"
)

// Plan is a floor plan: the view of one storey from above, cut above its floor.
type Plan struct {
	Storey Ref
	Floor  float64 // the height of the floor in the shared world
	Height float64 // of the cut above the floor

	before Camera // to which leaving the plan returns
}

const (
	// PlanHeight is the usual height of a plan's cut: through windows and doors, and above tables.
	PlanHeight = 1.2
	// planDepth is how far a plan reaches below its floor: through the slab, but not to the rooms beneath.
	planDepth = 0.5
	// FloorClearance is the height in metres up to which something counts as part of a floor.
	FloorClearance = 0.05
)

func (p Plan) cuts() []geom.Plane {
	return []geom.Plane{{Normal: geom.V3(0, 0, 1), Offset: p.Floor + p.Height}, {Normal: geom.V3(0, 0, -1), Offset: planDepth - p.Floor}}
}

// Plan returns the floor plan that is shown, if one is.
func (v *View) Plan() (Plan, bool) { return v.plan, v.plan.Storey.Valid() }

// Storeys returns the storeys of each document in turn, from the lowest up.
func (v *View) Storeys() (storeys []Ref) {
	for _, d := range v.Documents {
		for _, id := range d.Model.Storeys() {
			storeys = append(storeys, Ref{d, id})
		}
	}
	return storeys
}

// ShowPlan shows a storey from above, cut at a height above its floor, with its rooms' labels, its
// grids and its plan annotation. Storeys of other models at that level take part.
func (v *View) ShowPlan(storey Ref, height float64) {
	plan := Plan{storey, storey.Document.floorOf(storey.Element), height, v.plan.before}
	if !v.plan.Storey.Valid() {
		plan.before = v.Camera
	}
	v.setPlan(plan)
	v.Camera.Orthographic = true
	v.waitIfIdle()
	v.LookFrom(geom.V3(0, 0, 1))
}

// SetPlanHeight moves the cut of the floor plan that is shown.
func (v *View) SetPlanHeight(height float64) {
	v.plan.Height = height
	v.changed()
}

// LeavePlan returns to the camera and the sections from before the floor plan, if one is shown.
func (v *View) LeavePlan() {
	if v.plan.Storey.Valid() {
		v.setCamera(v.plan.before)
		v.setPlan(Plan{})
	}
}

func (v *View) setPlan(plan Plan) {
	v.plan = plan
	v.planDrawings()
	v.changed()
}

// floorOf returns the height of a storey's floor in the shared world. Writers state it in the
// storey's placement, in its elevation or in neither, so what stands on the floor decides.
func (d *Document) floorOf(storey model.ElementID) float64 {
	const astray = 1.5 // metres; walls may start at the slab's underside, or on a plinth

	placed, stated := d.levelsOf(storey)
	var feet []float64
	for id, e := range d.Model.Elements {
		if !standsOnFloor(e) || d.Model.StoreyOf(model.ElementID(id)) != storey {
			continue
		}
		if body, ok := d.Model.BodyOf(model.ElementID(id)); ok && !d.BoxOf(body).Empty() {
			feet = append(feet, d.BoxOf(body).Min.Z)
		}
	}

	if len(feet) == 0 {
		return placed
	}

	slices.Sort(feet)
	usual := feet[len(feet)/2]
	for _, level := range [...]float64{placed, stated} {
		if math.Abs(level-usual) < astray {
			return level
		}
	}
	return usual
}

func standsOnFloor(e model.Element) bool {
	return e.Entity.Is(schema.IfcWall) || e.Entity.Is(schema.IfcDoor) || e.Entity.Is(schema.IfcColumn)
}

// levelsOf returns a storey's height in the shared world by its placement, and by its elevation.
func (d *Document) levelsOf(storey model.ElementID) (placed, stated float64) {
	stated = d.Model.Elevation(storey) + d.Placement.Origin.Z
	if building := d.Model.ParentOf(storey); building != model.NoElement {
		if frame, ok := shape.FrameOf(d.Model, building); ok {
			stated += frame.Origin.Z
		}
	}
	if frame, ok := shape.FrameOf(d.Model, storey); ok && frame.Origin.Z != 0 {
		return d.Placement.Point(frame.Origin).Z, stated
	}
	return stated, stated
}

// planDrawings chooses what the plan draws over its cut, what it leaves out, and the rooms that it labels.
func (v *View) planDrawings() {
	walled := false
	for _, d := range v.Documents {
		d.planned, d.beneath, d.rooms = nil, nil, nil
		if v.plan.Storey.Valid() {
			d.planDrawings(d.storeysAt(v.plan))
			walled = d.findBeneath(v.plan.Floor) || walled
		}
	}

	for _, d := range v.Documents {
		if !walled { // what lies beneath may be all that there is to see
			d.beneath = nil
		}
	}
}

// findBeneath notes the walls and columns of the storey below. Their tops would show wherever the
// slab is flush with them, or is in another model. It reports whether any others rise from the floor.
func (d *Document) findBeneath(floor float64) (walled bool) {
	d.beneath = newBitset(len(d.Model.Elements))
	for id, e := range d.Model.Elements {
		body, shaped := d.Model.BodyOf(model.ElementID(id))
		if !shaped || !standsOnFloor(e) {
			continue
		}

		switch box := d.BoxOf(body); {
		case box.Empty():
		case box.Max.Z > floor+FloorClearance:
			walled = walled || box.Min.Z < floor+PlanHeight
		case box.Min.Z < floor-planDepth:
			d.beneath.set(id, true)
		}
	}

	return walled
}

func (d *Document) storeysAt(plan Plan) (storeys []model.ElementID) {
	for _, id := range d.Model.Storeys() {
		if placed, _ := d.levelsOf(id); plan.Storey == (Ref{d, id}) || math.Abs(placed-plan.Floor) < planDepth {
			storeys = append(storeys, id)
		}
	}
	return storeys
}

func (d *Document) planDrawings(storeys []model.ElementID) {
	m := d.Model
	d.planned = newBitset(len(m.Representations))
	var otherGrids []int
	ownGrid := false
	for i, r := range m.Representations {
		e, channel := m.Elements[r.Element].Entity, &m.Channels[r.Channel]
		grid := e.Is(schema.IfcGrid) || e.Is(schema.IfcDesignGrid)
		switch {
		case !slices.Contains(storeys, m.StoreyOf(r.Element)):
			if grid {
				otherGrids = append(otherGrids, i)
			}
		case e.Is(schema.IfcSpace) && channel.Primary:
			d.rooms = append(d.rooms, model.RepresentationID(i))
		case grid || isPlanDrawing(m, r):
			d.planned.set(i, true)
			ownGrid = ownGrid || grid
		}
	}

	// A grid is mostly filed under one storey, and meant for all.
	for _, i := range otherGrids {
		if !ownGrid && m.StoreyOf(m.Representations[i].Element) == m.StoreyOf(m.Representations[otherGrids[0]].Element) {
			d.planned.set(i, true)
		}
	}
}

// IsDrawing reports whether the floor plan draws a representation over its cut.
func (d *Document) IsDrawing(id model.RepresentationID) bool {
	return d.planned != nil && d.planned.has(int(id))
}

// isPlanDrawing reports whether a representation adds to a plan. The footprints of walls, slabs and
// furniture would only repeat their bodies, but those of doors and stairs show swings and walking lines.
func isPlanDrawing(m *model.Model, r model.Representation) bool {
	e, channel := m.Elements[r.Element].Entity, &m.Channels[r.Channel]
	switch channel.Identifier {
	case "Annotation", "Plan":
		return true
	case "FootPrint":
		_, shaped := m.BodyOf(r.Element)
		return !shaped || e.Is(schema.IfcDoor) || e.Is(schema.IfcStair) || e.Is(schema.IfcAnnotation)
	}
	return e.Is(schema.IfcAnnotation) && !channel.Primary && channel.Identifier != "Box"
}

// PlanRooms returns the bodies of the spaces that lie in the floor plan. The caller must not change the slice.
func (d *Document) PlanRooms() []model.RepresentationID { return d.rooms }
