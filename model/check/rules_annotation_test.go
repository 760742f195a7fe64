package check

const (
	fills = `#2=ColourRgb{} #3=DraughtingPreDefinedColour{} #4=FillAreaStyleHatching{} #5=FillAreaStyleTiles{}
		#6=ExternallyDefinedHatchStyle{} #7=ExternallyDefinedHatchStyle{}`
	calloutParts = `#2=DimensionCurve{} #3=ProjectionCurve{} #4=ProjectionCurve{} #5=ProjectionCurve{}`
)

var annotationExamples = []example{
	{v2x3, "AnnotationFillAreaOccurrence.WR31", `#1=AnnotationFillAreaOccurrence{Item=<#2|#26>} #2=AnnotationFillArea{}`},
	{v2x3, "AnnotationSymbolOccurrence.WR31", `#1=AnnotationSymbolOccurrence{Item=<#2|#26>} #2=DefinedSymbol{}`},
	{v2x3, "AnnotationTextOccurrence.WR31", `#1=AnnotationTextOccurrence{Item=<#2|#26>} #2=TextLiteralWithExtent{}`},
	{v2x3, "AnnotationSurface.WR01", `#1=AnnotationSurface{Item=<#43|#26>}`},
	{v2x2, "FillAreaStyle.WR11", `#1=FillAreaStyle{FillStyles=(#2,<#4|#3>)}` + fills},
	{v2x3, "FillAreaStyle.WR12", `#1=FillAreaStyle{FillStyles=(#6<|,#7>)}` + fills},
	{v2x3, "FillAreaStyle.WR13", `#1=FillAreaStyle{FillStyles=(#4,<#2|#5>)}` + fills},
	{v4, "FillAreaStyle.ConsistentHatchStyleDef", `#1=FillAreaStyle{FillStyles=(#6<|,#2>)}` + fills},
	{v2x3, "FillAreaStyleHatching.WR21", `#1=FillAreaStyleHatching{StartOfNextHatchLine=#2} #2=<One|Two>DirectionRepeatFactor{}`},
	{v2x3, "FillAreaStyleHatching.WR22", `#1=FillAreaStyleHatching{PatternStart=<#20|#30>}`},
	{v4, "FillAreaStyleHatching.RefHatchLine2D", `#1=FillAreaStyleHatching{PointOfReferenceHatchLine=<#20|#30>}`},
	{v4, "TextLiteralWithExtent.WR31", `#1=TextLiteralWithExtent{Extent=#2} #2=Planar<Extent|Box>{}`},
	{v2x2, "TextStyle.WR12", `#1=TextStyle{TextStyles=(#2,#3)} #2=TextStyleWithMirror{} #3=TextStyleWith<Spacing|Mirror>{}`},
	{v2x3, "TextStyleFontModel.WR31", `#1=TextStyleFontModel{FontSize=IFC<POSITIVELENGTH|RATIO>MEASURE(1.)}`},
	{v4, "TextStyleFontModel.MeasureOfFontSize", `#1=TextStyleFontModel{FontSize=IFCLENGTHMEASURE(<1.|0.>)}`},
	{v2x2, "DraughtingPreDefinedTextFont.WR31", `#1=DraughtingPreDefinedTextFont{Name=<'ISO 3098-1 font B'|'Arial'>}`},
	{v2x2, "PreDefinedPointMarkerSymbol.WR31", `#1=PreDefinedPointMarkerSymbol{Name=<'dot'|'slash'>}`},
	{v2x2, "PreDefinedTerminatorSymbol.WR31", `#1=PreDefinedTerminatorSymbol{Name=<'slash'|'dot'>}`},
	{v2x3, "PreDefinedDimensionSymbol.WR31", `#1=PreDefinedDimensionSymbol{Name=<'radius'|'dot'>}`},
	{v2x2, "DimensionCurve.WR51", `#1=DimensionCurve{} <#2=LinearDimension{Contents=(#1)}|>`},
	{v2x2, "DimensionCurve.WR52", `#1=DimensionCurve{} #2=DimensionCurveTerminator{AnnotatedCurve=#1; Role=.ORIGIN.}
		#3=DimensionCurveTerminator{AnnotatedCurve=#1; Role=<.TARGET.|.ORIGIN.>}`},
	{v2x3, "DimensionCurve.WR53", `#1=DimensionCurve{} #2=<DimensionCurveTerminator|TerminatorSymbol>{AnnotatedCurve=#1}`},
	{v2x3, "DimensionCurveTerminator.WR61", `#1=DimensionCurveTerminator{AnnotatedCurve=<#2|#3>}` + calloutParts},
	{v2x2, "DimensionCurveDirectedCallout.WR41", `#1=LinearDimension{Contents=(<#2|#3>)}` + calloutParts},
	{v2x2, "DimensionCurveDirectedCallout.WR42", `#1=LinearDimension{Contents=(#3,#4,<#2|#5>)}` + calloutParts},

	{v2x3, "StructuredDimensionCallout.WR31", `#1=StructuredDimensionCallout{Contents=(#2,#3)} #2=AnnotationCurveOccurrence{Name='A'} #3=AnnotationTextOccurrence{Name=<'unit text'|'A'>}`},
	{v2x3, "DimensionCalloutRelationship.WR11", `#1=DimensionCalloutRelationship{Name=<'primary'|'A'>}`},
	{v2x3, "DimensionCalloutRelationship.WR12", `#1=DimensionCalloutRelationship{RelatingDraughtingCallout=#2} #2=<LinearDimension|DraughtingCallout>{}`},
	{v2x3, "DimensionCalloutRelationship.WR13", `#1=DimensionCalloutRelationship{RelatedDraughtingCallout=#2} #2=<DraughtingCallout|LinearDimension>{}`},
	{v2x3, "DimensionPair.WR11", `#1=DimensionPair{Name=<'chained'|'A'>}`},
	{v2x3, "DimensionPair.WR12", `#1=DimensionPair{RelatingDraughtingCallout=#2} #2=<LinearDimension|DraughtingCallout>{}`},
	{v2x3, "DimensionPair.WR13", `#1=DimensionPair{RelatedDraughtingCallout=#2} #2=<LinearDimension|DraughtingCallout>{}`},
}
