package check

import (
	"fmt"
	"math"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func profileRules() []rule {
	const asymmetric, c, i, l = schema.IfcAsymmetricIShapeProfileDef, schema.IfcCShapeProfileDef, schema.IfcIShapeProfileDef, schema.IfcLShapeProfileDef
	const hollow, open, cross = schema.IfcRectangleHollowProfileDef, schema.IfcArbitraryOpenProfileDef, schema.IfcOpenCrossProfileDef
	const flanges, web, wall, fillet = "The flanges fit the depth", "The web is thinner than the flange is wide", "The walls leave a hollow", "The fillets fit"
	const structural, steel = schema.IfcStructuralProfileProperties, schema.IfcStructuralSteelProfileProperties

	halfX, halfY, halfDepth, halfWidth := half(attr.XDim), half(attr.YDim), half(attr.Depth), half(attr.Width)
	wallThickness, halfWeb := whole(attr.WallThickness), half(attr.WebThickness)
	curve := oneOf(attr.ProfileType, "CURVE")

	return []rule{
		{open, since2x3("WR11"), "An open profile without a thickness is a curve", unless(isAny(schema.IfcCenterLineProfileDef), curve)},
		{open, since2x3("WR12"), "The curve is 2D", inDimensions(attr.Curve, 2)},
		{cross, since43("CorrectProfileType"), "It is a curve", curve},
		{cross, since43("CorrespondingSlopeWidths"), "Each width has a slope", sameCount(attr.Slopes, attr.Widths, 0)},
		{cross, since43("CorrespondingTags"), "Each point has a tag", sameCount(attr.Tags, attr.Slopes, 1)},
		{schema.IfcCompositeProfileDef, renamed("WR1", "InvariantProfileType"), "The parts are all areas or all curves", alike(attr.Profiles, "profile type", sameProfileType)},
		{schema.IfcCompositeProfileDef, renamed("WR2", "NoRecursion"), "No part is itself composite", never(attr.Profiles, schema.IfcCompositeProfileDef)},
		{schema.IfcDerivedProfileDef, renamed("WR1", "InvariantProfileType"), "It is an area or a curve, as its parent is", typeOfParent},

		{asymmetric, since4("ValidFlangeThickness"), flanges, below(attr.TopFlangeThickness, whole(attr.OverallDepth).less(whole(attr.BottomFlangeThickness)))},
		{asymmetric, since4("ValidWebThickness"), web, below(attr.WebThickness, whole(attr.BottomFlangeWidth), whole(attr.TopFlangeWidth))},
		{asymmetric, since4("ValidBottomFilletRadius"), fillet, upTo(attr.BottomFlangeFilletRadius, half(attr.BottomFlangeWidth).less(halfWeb))},
		{asymmetric, since4("ValidTopFilletRadius"), fillet, upTo(attr.TopFlangeFilletRadius, half(attr.TopFlangeWidth).less(halfWeb))},
		{c, renamed("WR1", "ValidGirth"), "The lips do not meet", below(attr.Girth, halfDepth)},
		{c, only2x3("WR2"), fillet, upTo(attr.InternalFilletRadius, halfWidth, halfDepth)},
		{c, since4("ValidInternalFilletRadius"), fillet, upTo(attr.InternalFilletRadius, halfWidth.less(wallThickness), halfDepth.less(wallThickness))},
		{c, renamed("WR3", "ValidWallThickness"), wall, below(attr.WallThickness, halfWidth, halfDepth)},
		{i, renamed("WR1", "ValidFlangeThickness"), flanges, below(attr.FlangeThickness, half(attr.OverallDepth))},
		{i, renamed("WR2", "ValidWebThickness"), web, below(attr.WebThickness, whole(attr.OverallWidth))},
		{i, renamed("WR3", "ValidFilletRadius"), fillet,
			upTo(attr.FilletRadius, half(attr.OverallWidth).less(halfWeb), half(attr.OverallDepth).less(whole(attr.FlangeThickness)))},
		{l, only2x3("WR21"), "A leg is thinner than the depth", below(attr.Thickness, whole(attr.Depth))},
		{l, only2x3("WR22"), "A leg is thinner than the width", below(attr.Thickness, whole(attr.Width))},
		{l, since4("ValidThickness"), "The legs are thinner than they are long", below(attr.Thickness, whole(attr.Depth), whole(attr.Width))},
		{schema.IfcTShapeProfileDef, renamed("WR1", "ValidFlangeThickness"), "The flange fits the depth", below(attr.FlangeThickness, whole(attr.Depth))},
		{schema.IfcTShapeProfileDef, renamed("WR2", "ValidWebThickness"), web, below(attr.WebThickness, whole(attr.FlangeWidth))},
		{schema.IfcUShapeProfileDef, renamed("WR21", "ValidFlangeThickness"), flanges, below(attr.FlangeThickness, halfDepth)},
		{schema.IfcUShapeProfileDef, renamed("WR22", "ValidWebThickness"), web, below(attr.WebThickness, whole(attr.FlangeWidth))},
		{schema.IfcZShapeProfileDef, renamed("WR21", "ValidFlangeThickness"), flanges, below(attr.FlangeThickness, halfDepth)},
		{schema.IfcCircleHollowProfileDef, since2x3("WR1"), wall, below(attr.WallThickness, whole(attr.Radius))},
		{hollow, renamed("WR31", "ValidWallThickness"), wall, below(attr.WallThickness, halfX, halfY)},
		{hollow, renamed("WR32", "ValidOuterRadius"), fillet, upTo(attr.OuterFilletRadius, halfX, halfY)},
		{hollow, renamed("WR33", "ValidInnerRadius"), fillet, upTo(attr.InnerFilletRadius, halfX.less(wallThickness), halfY.less(wallThickness))},
		{schema.IfcRoundedRectangleProfileDef, renamed("WR31", "ValidRadius"), fillet, upTo(attr.RoundingRadius, halfX, halfY)},

		{schema.IfcGeneralProfileProperties, only2x3("WR1"), "The area is above zero", positive(attr.CrossSectionArea)},
		{structural, only2x3("WR21"), "No area is negative", notNegative(attr.ShearDeformationAreaY)},
		{structural, only2x3("WR22"), "No area is negative", notNegative(attr.ShearDeformationAreaZ)},
		{steel, only2x3("WR31"), "No area is negative", notNegative(attr.ShearAreaY)},
		{steel, only2x3("WR32"), "No area is negative", notNegative(attr.ShearAreaZ)},
	}
}

func typeOfParent(_ *checker, e step.Entity) string {
	return breachIf(!sameProfileType(e, e.Link(attr.ParentProfile)), "its ProfileType is not that of its ParentProfile")
}

// limit is a measure that follows from a record's attributes. It is NaN if one of them is missing, so
// that no comparison with it holds.
type limit struct {
	words string
	of    func(step.Entity) float64
}

func numberOrNaN(v step.Value) float64 {
	if x, ok := v.AsFloat(); ok {
		return x
	}
	return math.NaN()
}

func whole(key attr.Key) limit {
	return limit{key.String(), func(e step.Entity) float64 { return numberOrNaN(e.Get(key)) }}
}

func half(key attr.Key) limit {
	return limit{"half of " + key.String(), func(e step.Entity) float64 { return numberOrNaN(e.Get(key)) / 2 }}
}

func (l limit) less(other limit) limit {
	return limit{l.words + " less " + other.words, func(e step.Entity) float64 { return l.of(e) - other.of(e) }}
}

func below(key attr.Key, limits ...limit) test {
	return limited(key, "below", func(x, most float64) bool { return x >= most }, limits)
}

// upTo allows for the rounding of decimals: a fillet often takes exactly the room that there is.
func upTo(key attr.Key, limits ...limit) test {
	const rounding = 1e-12
	return limited(key, "at most", func(x, most float64) bool { return x-most > rounding*math.Abs(x) }, limits)
}

func limited(key attr.Key, relation string, exceeds func(x, most float64) bool, limits []limit) test {
	return func(_ *checker, e step.Entity) string {
		v := e.Get(key)
		for _, l := range limits {
			if most := l.of(e); exceeds(numberOrNaN(v), most) {
				return fmt.Sprintf("%s is %s, but must be %s %s, which is %s", key, describe(v), relation, l.words, model.FormatNumber(most))
			}
		}
		return ""
	}
}
