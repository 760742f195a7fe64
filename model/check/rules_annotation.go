package check

import (
	"fmt"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func annotationRules() []rule {
	const fill, hatching, dimension = schema.IfcFillAreaStyle, schema.IfcFillAreaStyleHatching, schema.IfcDimensionCurve
	const callout, related, pair = schema.IfcDimensionCurveDirectedCallout, schema.IfcDimensionCalloutRelationship, schema.IfcDimensionPair
	dimensions := []schema.Class{schema.IfcAngularDimension, schema.IfcDiameterDimension, schema.IfcLinearDimension, schema.IfcRadiusDimension}
	before4 := func(name string) names { return names{v2x2: name, v4: dropped} }
	return []rule{
		{schema.IfcAnnotationFillAreaOccurrence, only2x3("WR31"), "It styles a fill area", only(attr.Item, schema.IfcAnnotationFillArea)},
		{schema.IfcAnnotationSymbolOccurrence, only2x3("WR31"), "It styles a symbol", only(attr.Item, schema.IfcDefinedSymbol)},
		{schema.IfcAnnotationTextOccurrence, only2x3("WR31"), "It styles a text", only(attr.Item, schema.IfcTextLiteral)},
		{schema.IfcAnnotationSurface, only2x3("WR01"), "Its item is a surface, a surface model or a solid", only(attr.Item, schema.IfcSurface,
			schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel, schema.IfcSolidModel, schema.IfcBooleanResult, schema.IfcCsgPrimitive3D)},

		{fill, names{v2x2: "WR11", v4: "MaxOneColour"}, "It has at most one colour", oneFillColour},
		{fill, names{v2x3: "WR12", v4: "MaxOneExtHatchStyle"}, "It has at most one external hatching", atMostOne(attr.FillStyles, schema.IfcExternallyDefinedHatchStyle)},
		{fill, names{v2x3: "WR13", v4: "ConsistentHatchStyleDef"}, "It has one external hatching alone, or at most one colour with either hatching or tiles", fillsAgree},
		{hatching, only2x3("WR21"), "It repeats in one direction", never(attr.StartOfNextHatchLine, schema.IfcTwoDirectionRepeatFactor)},
		{hatching, names{v2x3: "WR22", v4: "PatternStart2D"}, "The pattern's start is 2D", inDimensions(attr.PatternStart, 2)},
		{hatching, names{v2x3: "WR23", v4: "RefHatchLine2D"}, "The point of the reference line is 2D", inDimensions(attr.PointOfReferenceHatchLine, 2)},

		{schema.IfcTextLiteralWithExtent, names{v2x3: "WR31"}, "The extent has no placement of its own", never(attr.Extent, schema.IfcPlanarBox)},
		{schema.IfcTextStyle, names{v2x2: "WR12", v2x3: dropped}, "Its parts are of different classes", textStylesDiffer},
		{schema.IfcTextStyleFontModel, names{v2x3: "WR31", v4: "MeasureOfFontSize"}, "The size is a length above zero", fontSizeIsLength},
		{schema.IfcDraughtingPreDefinedTextFont, before4("WR31"), "It is font A or B of ISO 3098-1", oneOf(attr.Name, "ISO 3098-1 font A", "ISO 3098-1 font B")},

		{schema.IfcPreDefinedPointMarkerSymbol, before4("WR31"), "It is one of the seven markers",
			oneOf(attr.Name, "asterisk", "circle", "dot", "plus", "square", "triangle", "x")},
		{schema.IfcPreDefinedTerminatorSymbol, before4("WR31"), "It is one of the eleven terminators", oneOf(attr.Name, "blanked arrow", "blanked box",
			"blanked dot", "dimension origin", "filled arrow", "filled box", "filled dot", "integral symbol", "open arrow", "slash", "unfilled arrow")},
		{schema.IfcPreDefinedDimensionSymbol, before4("WR31"), "It is one of the twelve dimension symbols", oneOf(attr.Name, "arc length", "conical taper",
			"counterbore", "countersink", "depth", "diameter", "plus minus", "radius", "slope", "spherical diameter", "spherical radius", "square")},

		{dimension, before4("WR51"), "It is in a callout", named(1, unlimited, schema.IfcDraughtingCallout, attr.Contents)},
		{dimension, before4("WR52"), "It has at most one terminator at each end", oneTerminatorAtEachEnd},
		{dimension, before4("WR53"), "Its terminators are those of dimension curves", onlyDimensionTerminators},
		{schema.IfcDimensionCurveTerminator, before4("WR61"), "It ends a dimension curve", only(attr.AnnotatedCurve, dimension)},
		{callout, before4("WR41"), "It has one dimension curve", contains(1, 1, dimension)},
		{callout, before4("WR42"), "It has at most two projection curves", contains(0, 2, schema.IfcProjectionCurve)},
		{schema.IfcStructuredDimensionCallout, only2x3("WR31"), "Its texts are named as parts of a dimension", inside(attr.Contents,
			when(isAny(schema.IfcAnnotationTextOccurrence), oneOf(attr.Name, "dimension value", "tolerance value", "unit text", "prefix text", "suffix text")))},
		{related, only2x3("WR11"), "It is primary or secondary", oneOf(attr.Name, "primary", "secondary")},
		{related, only2x3("WR12"), "It starts at a dimension", only(attr.RelatingDraughtingCallout, dimensions...)},
		{related, only2x3("WR13"), "It leads to a callout without a dimension curve", never(attr.RelatedDraughtingCallout, callout)},
		{pair, only2x3("WR11"), "It is chained or parallel", oneOf(attr.Name, "chained", "parallel")},
		{pair, only2x3("WR12"), "It starts at a dimension", only(attr.RelatingDraughtingCallout, dimensions...)},
		{pair, only2x3("WR13"), "It leads to a dimension", only(attr.RelatedDraughtingCallout, dimensions...)},
	}
}

func oneFillColour(_ *checker, e step.Entity) string {
	return breachIf(countIn(e, attr.FillStyles, schema.IfcColourSpecification, schema.IfcPreDefinedColour) > 1, "it has more than one colour")
}

func fillsAgree(c *checker, e step.Entity) string {
	has := func(class schema.Class) bool { return countIn(e, attr.FillStyles, class) > 0 }
	switch {
	case has(schema.IfcExternallyDefinedHatchStyle) && e.Get(attr.FillStyles).Len() > 1:
		return "it has an external hatching and another fill"
	case has(schema.IfcFillAreaStyleHatching) && has(schema.IfcFillAreaStyleTiles):
		return "it has both hatching and tiles"
	}
	return oneFillColour(c, e)
}

func textStylesDiffer(_ *checker, e step.Entity) string {
	for _, class := range [...]schema.Class{schema.IfcTextStyleWithMirror, schema.IfcTextStyleWithSpacing, schema.IfcTextStyleWithBoxCharacteristics} {
		if countIn(e, attr.TextStyles, class) > 1 {
			return "it has more than one " + class.String()
		}
	}
	return ""
}

func fontSizeIsLength(_ *checker, e step.Entity) string {
	v := e.Get(attr.FontSize)
	size, _ := v.AsFloat()
	length := v.IsType("IfcLengthMeasure") || v.IsType("IfcPositiveLengthMeasure")
	return breachIf(v.Kind() == step.Typed && (!length || size <= 0), "FontSize is no length above zero")
}

func oneTerminatorAtEachEnd(c *checker, e step.Entity) string {
	taken := map[string]bool{}
	for terminator := range c.model.Referrers(e, schema.IfcTerminatorSymbol, attr.AnnotatedCurve) {
		role := terminator.Enum(attr.Role)
		if role != "" && taken[role] {
			return "it has two terminators with the role " + role
		}
		taken[role] = true
	}
	return ""
}

func onlyDimensionTerminators(c *checker, e step.Entity) string {
	for terminator := range c.model.Referrers(e, schema.IfcTerminatorSymbol, attr.AnnotatedCurve) {
		if !terminator.Is(schema.IfcDimensionCurveTerminator) {
			return fmt.Sprintf("it is ended by %s, which is no IfcDimensionCurveTerminator", terminator)
		}
	}
	return ""
}

// contains requires that a callout has from least to most records of a class.
func contains(least, most int, class schema.Class) test {
	return func(_ *checker, e step.Entity) string {
		if count := countIn(e, attr.Contents, class); count < least || count > most {
			return fmt.Sprintf("its Contents have %d of %s", count, class)
		}
		return ""
	}
}
