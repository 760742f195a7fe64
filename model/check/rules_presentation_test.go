package check

var presentationExamples = []example{
	{v2x3, "StyledRepresentation.WR21", `#1=StyledRepresentation{Items=(<#2|#26>)} #2=StyledItem{}`},
	{v2x3, "StyledItem.WR11", `#1=StyledItem{Styles=(#2<|,#3>)} #2=PresentationStyleAssignment{} #3=PresentationStyleAssignment{}`},
	{v4, "StyledItem.ApplicableItem", `#1=StyledItem{Item=<#40|#2>} #2=StyledItem{}`},
	{v2x3, "AnnotationCurveOccurrence.WR31", `#1=AnnotationCurveOccurrence{Item=<#26|#40>}`},
	{v2x3, "AnnotationSurfaceOccurrence.WR31", `#1=AnnotationSurfaceOccurrence{Item=<#40|#26>}`},
	{v2x3, "CurveStyle.WR11", `#1=CurveStyle{CurveWidth=IFCDESCRIPTIVEMEASURE(<'by layer'|'thick'>)}`},
	{v4, "CurveStyle.IdentifiableCurveStyle", `#1=CurveStyle{<CurveWidth=IFCPOSITIVELENGTHMEASURE(1.)|>}`},
	{v2x3, "CurveStyleFontPattern.WR01", `#1=CurveStyleFontPattern{VisibleSegmentLength=<0.|-1.>}`},
	{v2x2, "DraughtingPreDefinedCurveFont.WR31", `#1=DraughtingPreDefinedCurveFont{Name=<'chain'|'by layer'>}`},
	{v2x3, "DraughtingPreDefinedCurveFont.WR31", `#1=DraughtingPreDefinedCurveFont{Name=<'by layer'|'wavy'>}`},
	{v2x2, "DraughtingPreDefinedColour.WR31", `#1=DraughtingPreDefinedColour{Name=<'cyan'|'orange'>}`},
	{v2x, "SurfaceStyle.WR11", `#1=SurfaceStyle{Properties=(#2<|,#3>)} #2=SurfaceRenderingProperties{} #3=SurfaceRenderingProperties{}`},
	{v2x3, "SurfaceStyle.WR11", `#1=SurfaceStyle{Styles=(#2,#3)} #2=SurfaceStyleShading{} #3=SurfaceStyle<Lighting|Rendering>{}`},
	{v2x3, "SurfaceStyle.WR12", `#1=SurfaceStyle{Styles=(#2,#3)} #2=SurfaceStyleLighting{} #3=SurfaceStyle<Shading|Lighting>{}`},
	{v2x3, "SurfaceStyle.WR13", `#1=SurfaceStyle{Styles=(#2,#3)} #2=SurfaceStyleRefraction{} #3=SurfaceStyle<Shading|Refraction>{}`},
	{v2x3, "SurfaceStyle.WR14", `#1=SurfaceStyle{Styles=(#2,#3)} #2=SurfaceStyleWithTextures{} #3=SurfaceStyle<Shading|WithTextures>{}`},
	{v2x3, "SurfaceStyle.WR15", `#1=SurfaceStyle{Styles=(#2<|,#3>)} #2=ExternallyDefinedSurfaceStyle{} #3=ExternallyDefinedSurfaceStyle{}`},
	{v4, "PresentationLayerAssignment.ApplicableItems", `#1=PresentationLayerAssignment{AssignedItems=(#2)} #2=<Shape|Topology>Representation{}`},
	{v4, "PresentationLayerWithStyle.ApplicableOnlyToItems", `#1=PresentationLayerWithStyle{AssignedItems=(<#40|#2>)} #2=ShapeRepresentation{}`},
}
