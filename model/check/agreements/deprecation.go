package agreements

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func deprecationRules() []rule {
	return []rule{{
		code: "IFC102", name: "NothingDeprecated", in: inAll, run: findDeprecated,
		demand: "No class, attribute or value is used that the file's release has deprecated",
		why:    "A deprecated thing is on its way out of the standard, and newer programs may ignore it.",
	}}
}

// deprecation lists, with blanks between the words, things that some releases have deprecated. It means:
//
//   - with classes alone, exactly those classes;
//   - with attributes, those attributes of the classes and their subtypes;
//   - with values too, those values of the attributes.
type deprecation struct {
	in                          releases
	classes, attributes, values string
}

// deprecations are those that the validation service of buildingSMART International tests.
var deprecations = [...]deprecation{
	{inAll, "IfcTextLiteral", "", ""},
	{inAll, "IfcFillAreaStyleHatching", "PointOfReferenceHatchLine", ""},
	{inAll, "IfcPropertySet", "Name", "Pset_Draughting"},

	{in2x3, "Ifc2DCompositeCurve IfcConnectionPortGeometry IfcElectricalElement IfcEquipmentElement", "", ""},
	{in2x3, "IfcProductRepresentation IfcRelAssociates IfcRepresentation IfcRepresentationContext", "", ""},
	{in2x3, "IfcOwnerHistory", "ChangeAction", "MODIFIEDADDED MODIFIEDDELETED"},

	{from4, "IfcEnergyConversionDevice IfcFlowController IfcFlowFitting IfcFlowMovingDevice IfcFlowSegment", "", ""},
	{from4, "IfcFlowStorageDevice IfcFlowTerminal IfcFlowTreatmentDevice IfcFaceBasedSurfaceModel IfcWallStandardCase", "", ""},
	{from4, "IfcMaterialClassificationRelationship IfcMaterialList IfcRelCoversBldgElements IfcRelCoversSpaces", "", ""},
	{from4, "IfcReinforcingElement", "SteelGrade", ""},
	{from4, "IfcRelAssigns", "RelatedObjectsType", ""},
	{from4, "IfcStairFlight", "NumberOfRisers NumberOfTreads RiserHeight TreadLength", ""},
	{from4, "IfcTendon", "NominalDiameter CrossSectionArea", ""},
	{from4, "IfcWall IfcWallType", "PredefinedType", "POLYGONAL STANDARD"},

	{in4, "IfcBeamStandardCase IfcColumnStandardCase IfcDoorStandardCase IfcMemberStandardCase IfcOpeningStandardCase", "", ""},
	{in4, "IfcPlateStandardCase IfcSlabStandardCase IfcWindowStandardCase IfcSlabElementedCase IfcWallElementedCase", "", ""},
	{in4, "IfcDoorStyle IfcWindowStyle IfcPresentationStyleAssignment IfcProxy", "", ""},
	{in4, "IfcDoorLiningProperties IfcDoorPanelProperties IfcWindowLiningProperties IfcWindowPanelProperties", "ShapeAspectStyle", ""},
	{in4, "IfcTendon", "TensionForce PreStress FrictionCoefficient AnchorageSlip MinCurvatureRadius", ""},
	{in4, "IfcTendonType", "NominalDiameter CrossSectionArea SheathDiameter", ""},
	{in4, "IfcWall IfcWallType", "PredefinedType", "ELEMENTEDWALL"},

	{in43, "IfcBuildingSystem IfcCivilElement IfcCivilElementType IfcElectricDistributionBoard IfcElectricDistributionBoardType", "", ""},
	{in43, "IfcDoorLiningProperties IfcDoorPanelProperties IfcWindowLiningProperties IfcWindowPanelProperties", "", ""},
	{in43, "IfcPermeableCoveringProperties IfcPostalAddress IfcTelecomAddress IfcTrapeziumProfileDef", "", ""},
	{in43, "IfcRelConnectsPortToElement IfcRelServicesBuildings", "", ""},
	{in43, "IfcBuilding", "BuildingAddress ElevationOfRefHeight ElevationOfTerrain", ""},
	{in43, "IfcBuildingStorey", "Elevation", ""},
	{in43, "IfcSite", "LandTitleNumber SiteAddress", ""},
	{in43, "IfcOrganization IfcPerson", "Addresses", ""},
	{in43, "IfcPile", "ConstructionType", ""},
	{in43, "IfcSurfaceStyleRendering", "DiffuseTransmissionColour ReflectionColour TransmissionColour", ""},
	{in43, "IfcSurfaceTexture IfcTextureCoordinateGenerator", "Parameter", ""},
	{in43, "IfcBuildingElementProxy", "PredefinedType", "PROVISIONFORSPACE PROVISIONFORVOID"},
	{in43, "IfcCableCarrierFitting IfcCableCarrierFittingType", "PredefinedType", "CROSS REDUCER TEE"},
	{in43, "IfcFireSuppressionTerminal IfcFireSuppressionTerminalType", "PredefinedType", "SPRINKLERDEFLECTOR"},
	{in43, "IfcGeographicElement IfcGeographicElementType", "PredefinedType", "SOIL_BORING_POINT"},
	{in43, "IfcSpace IfcSpaceType", "PredefinedType", "EXTERNAL INTERNAL"},
	{in43, "IfcShapeRepresentation", "RepresentationType", "PointCloud"},
}

func findDeprecated(s *subject, report reporter) {
	for _, d := range deprecations {
		if d.in&s.release != 0 {
			classes := lookUpClasses(strings.Fields(d.classes))
			each(d.test(classes), classes...)(s, report)
		}
	}
}

func (d deprecation) test(classes []schema.Class) test {
	values := strings.Fields(d.values)

	var keys []attr.Key
	for name := range strings.FieldsSeq(d.attributes) {
		keys = append(keys, attr.Lookup(name))
	}

	return func(_ *worker, e step.Entity) string {
		if len(keys) == 0 && slices.Contains(classes, e.Class()) {
			return "its class is deprecated"
		}

		var used []string
		for _, key := range keys {
			value := e.Get(key)
			if len(values) == 0 && !value.Null() {
				used = append(used, key.String())
			}

			for _, word := range values {
				if value.IsEnum(word) || string(value.RawText()) == word {
					return fmt.Sprintf("its %s is %s, which is deprecated", key, word)
				}
			}
		}

		if len(used) > 0 {
			return "it uses the deprecated " + strings.Join(used, ", ")
		}

		return ""
	}
}
