package view

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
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
	plan := Plan{storey, storey.Document.FloorOf(storey.Element), height, v.plan.before}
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

// storeysAt returns the document's storeys that take part in a plan: that of its level, and any
// other at that height, as of a second building.
func (d *Document) storeysAt(plan Plan) (storeys []model.ElementID) {
	for _, level := range d.ownLevels() {
		if level.Storey() == plan.Storey || math.Abs(level.Floor-plan.Floor) < sameLevel {
			storeys = append(storeys, level.Storey().Element)
		}
	}

	return storeys
}

func (d *Document) planDrawings(storeys []model.ElementID) {
	m := d.Model
	d.planned = newBitset(len(m.Elements))

	var otherGrids []model.ElementID
	ownGrid := false
	for i, e := range m.Elements {
		id := model.ElementID(i)
		if !slices.Contains(storeys, m.StoreyOf(id)) {
			if isGrid(e) {
				otherGrids = append(otherGrids, id)
			}
			continue
		}

		d.planned.set(i, true)
		ownGrid = ownGrid || isGrid(e)
		if body, ok := m.BodyOf(id); ok && e.Entity.Is(schema.IfcSpace) {
			d.rooms = append(d.rooms, body)
		}
	}

	// A grid is mostly filed under one storey, and meant for all.
	for _, id := range otherGrids {
		if !ownGrid && m.StoreyOf(id) == m.StoreyOf(otherGrids[0]) {
			d.planned.set(int(id), true)
		}
	}
}

func isGrid(e model.Element) bool {
	return e.Entity.Is(schema.IfcGrid) || e.Entity.Is(schema.IfcDesignGrid)
}

func (d *Document) inPlan() bool { return d.planned != nil }

// PlanRooms returns the bodies of the spaces that lie in the floor plan. The caller must not change the slice.
func (d *Document) PlanRooms() []model.RepresentationID { return d.rooms }
