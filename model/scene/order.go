package scene

import (
	"slices"

	"lintel/model"
	"lintel/model/schema"
)

// stages lists classes in the order in which their shapes are streamed, so that a building can be
// recognised long before it is whole. An element belongs to the first stage that has one of its supertypes,
// and otherwise comes behind them all, as furniture, services, fasteners and reinforcement do.
var stages = [...][]schema.Class{
	{ // the ground and the envelope
		schema.IfcSite, schema.IfcSlab, schema.IfcRoof, schema.IfcWall, schema.IfcCurtainWall, schema.IfcBuildingElementPart,
		schema.IfcEarthworksElement, schema.IfcCourse, schema.IfcPavement,
	},
	{ // the frame, and what fills the envelope
		schema.IfcColumn, schema.IfcBeam, schema.IfcMember, schema.IfcPlate, schema.IfcWindow, schema.IfcFooting, schema.IfcPile,
		schema.IfcStair, schema.IfcStairFlight, schema.IfcRamp, schema.IfcRampFlight, schema.IfcRail,
	},
	{ // the rest of the fabric, and the runs of ducts and pipes
		schema.IfcDoor, schema.IfcCovering, schema.IfcRailing, schema.IfcChimney, schema.IfcShadingDevice,
		schema.IfcBuildingElementProxy, schema.IfcGeographicElement, schema.IfcCivilElement, schema.IfcFlowSegment,
	},
}

// inStages returns representations by stage. Within one they keep their order, and so their neighbours.
func inStages(m *model.Model, ids []model.RepresentationID) []model.RepresentationID {
	var staged [len(stages) + 1][]model.RepresentationID
	var stageOf [schema.ClassCount]uint8 // plus one, once it is known

	for _, id := range ids {
		element := m.Elements[m.Representations[id].Element].Entity

		stage := &stageOf[element.Class()]
		if *stage == 0 {
			*stage = 1
			for int(*stage) <= len(stages) && !slices.ContainsFunc(stages[*stage-1], element.Is) {
				*stage++
			}
		}
		staged[*stage-1] = append(staged[*stage-1], id)
	}

	return slices.Concat(staged[:]...)
}
