package check

import (
	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// structureRules are those of structural analysis and reinforcement.
func structureRules() []rule {
	const linear, planar, varying = schema.IfcStructuralLinearAction, schema.IfcStructuralPlanarAction, schema.IfcStructuralSurfaceMemberVarying
	const area, heat = schema.IfcSurfaceReinforcementArea, schema.IfcStructuralLoadTemperature
	const suits, constant, global = "The load suits where it acts", "The load is constant", "A projected load is given in global coordinates"
	const noneNegative, coded = "No area is negative", "Bending parameters come with a shape code"

	atPoint := only(attr.AppliedLoad, schema.IfcStructuralLoadSingleForce, schema.IfcStructuralLoadSingleDisplacement)
	projectedIsGlobal := when(is(attr.ProjectedOrTrue, "PROJECTED_LENGTH"), oneOf(attr.GlobalOrLocal, "GLOBAL_COORDS"))
	places := func(inner test) test {
		return inside(attr.VaryingThicknessLocation, inside(attr.ShapeRepresentations, inner))
	}

	return []rule{
		{schema.IfcStructuralPointAction, renamed("WR61", "SuitableLoadType"), suits, atPoint},
		{schema.IfcStructuralPointReaction, renamed("WR61", "SuitableLoadType"), suits, atPoint},
		{linear, renamed("WR61", "SuitableLoadType"), suits, only(attr.AppliedLoad, schema.IfcStructuralLoadLinearForce, heat)},
		{planar, renamed("WR61", "SuitableLoadType"), suits, only(attr.AppliedLoad, schema.IfcStructuralLoadPlanarForce, heat)},
		{linear, since4("ConstPredefinedType"), constant, oneOf(attr.PredefinedType, "CONST")},
		{planar, since4("ConstPredefinedType"), constant, oneOf(attr.PredefinedType, "CONST")},
		{schema.IfcStructuralCurveAction, since4("ProjectedIsGlobal"), global, projectedIsGlobal},
		{schema.IfcStructuralSurfaceAction, since4("ProjectedIsGlobal"), global, projectedIsGlobal},
		{schema.IfcStructuralCurveAction, since4("SuitablePredefinedType"), "An action is not given at equal distances", noneOf(attr.PredefinedType, "EQUIDISTANT")},
		{schema.IfcStructuralCurveReaction, since4("SuitablePredefinedType"), "A reaction is neither a sine nor a parabola", noneOf(attr.PredefinedType, "SINUS", "PARABOLA")},
		{schema.IfcStructuralLoadCase, since4("IsLoadCasePredefinedType"), "A load case says that it is one", oneOf(attr.PredefinedType, "LOAD_CASE")},
		{schema.IfcStructuralLoadConfiguration, since4("ValidListSize"), "Each load has a location", sameCount(attr.Locations, attr.Values, 0)},
		{schema.IfcStructuralLoadGroup, since4("HasObjectType"), "A user-defined type, action or source is named in ObjectType",
			all(userDefinedIsNamed(attr.PredefinedType, attr.ObjectType), userDefinedIsNamed(attr.ActionType, attr.ObjectType), userDefinedIsNamed(attr.ActionSource, attr.ObjectType))},

		{varying, only2x3("WR61"), "It has a first thickness", required(attr.Thickness)},
		{varying, only2x3("WR62"), "Each thickness has one location", places(hasCount(attr.Items, 1))},
		{varying, only2x3("WR63"), "Each thickness is given at a point", places(only(attr.Items, schema.IfcCartesianPoint, schema.IfcPointOnSurface))},

		{area, since4("SurfaceAndOrShearAreaSpecified"), "It gives an area", someOf(attr.SurfaceReinforcement1, attr.SurfaceReinforcement2, attr.ShearReinforcement)},
		{area, since4("NonnegativeArea1"), noneNegative, notNegative(attr.SurfaceReinforcement1)},
		{area, since4("NonnegativeArea2"), noneNegative, notNegative(attr.SurfaceReinforcement2)},
		{area, since4("NonnegativeArea3"), noneNegative, notNegative(attr.ShearReinforcement)},
		{schema.IfcReinforcingBarType, since4("BendingShapeCodeProvided"), coded, needs(attr.BendingParameters, attr.BendingShapeCode)},
		{schema.IfcReinforcingMeshType, since4("BendingShapeCodeProvided"), coded, needs(attr.BendingParameters, attr.BendingShapeCode)},
	}
}
