package check

import (
	"bytes"
	"fmt"
	"math"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func presentationRules() []rule {
	const surface, font = schema.IfcSurfaceStyle, schema.IfcDraughtingPreDefinedCurveFont
	const item, mapped = schema.IfcGeometricRepresentationItem, schema.IfcMappedItem
	const blob, pixels = schema.IfcBlobTexture, schema.IfcPixelTexture
	fonts := []string{"continuous", "chain", "chain double dash", "dashed", "dotted"}
	return []rule{
		{schema.IfcStyledRepresentation, names{v2x3: "WR21", v4: "OnlyStyledItems"}, "All items are styled items", only(attr.Items, schema.IfcStyledItem)},
		{schema.IfcStyledItem, names{v2x2: "WR1", v2x3: "WR11", v4: dropped}, "It has one style assignment", oneAssignment},
		{schema.IfcStyledItem, names{v2x3: "WR12", v4: "ApplicableItem"}, "It does not style a styled item", never(attr.Item, schema.IfcStyledItem)},
		{schema.IfcAnnotationCurveOccurrence, names{v2x3: "WR31", v4: dropped}, "It styles a curve", only(attr.Item, schema.IfcCurve)},
		{schema.IfcAnnotationSurfaceOccurrence, names{v2x3: "WR31", v4: dropped}, "It styles a surface, a surface model or a solid",
			only(attr.Item, schema.IfcSurface, schema.IfcFaceBasedSurfaceModel, schema.IfcShellBasedSurfaceModel, schema.IfcSolidModel)},
		{schema.IfcCurveStyle, names{v2x3: "WR11", v4: "MeasureOfWidth"}, "The width is a positive length or 'by layer'", widthIsLength},
		{schema.IfcCurveStyle, names{v4: "IdentifiableCurveStyle"}, "It has a font, a width or a colour", saysSomething},
		{schema.IfcCurveStyleFontPattern, names{v2x3: "WR01", v4: "VisibleLengthGreaterEqualZero"}, "The dash is not negative", notNegative(attr.VisibleSegmentLength)},
		{font, names{v2x2: "WR31", v2x2A: dropped}, "It is one of the five fonts", oneOf(attr.Name, fonts...)},
		{font, names{v2x2A: "WR31", v4: "PreDefinedCurveFontNames"}, "It is one of the five fonts, or 'by layer'", oneOf(attr.Name, append(fonts, "by layer")...)},
		{schema.IfcDraughtingPreDefinedColour, names{v2x2: "WR31", v4: "PreDefinedColourNames"}, "It is one of the eight colours, or 'by layer'",
			oneOf(attr.Name, "black", "red", "green", "blue", "yellow", "magenta", "cyan", "white", "by layer")},
		{surface, names{v2x: "WR11", v2x2: dropped}, "It has at most one rendering", atMostOne(attr.Properties, schema.IfcSurfaceRenderingProperties)},
		{surface, names{v2x3: "WR11", v4: "MaxOneShading"}, "It has at most one shading", atMostOne(attr.Styles, schema.IfcSurfaceStyleShading)},
		{surface, names{v2x3: "WR12", v4: "MaxOneLighting"}, "It has at most one lighting", atMostOne(attr.Styles, schema.IfcSurfaceStyleLighting)},
		{surface, names{v2x3: "WR13", v4: "MaxOneRefraction"}, "It has at most one refraction", atMostOne(attr.Styles, schema.IfcSurfaceStyleRefraction)},
		{surface, names{v2x3: "WR14", v4: "MaxOneTextures"}, "It has at most one list of textures", atMostOne(attr.Styles, schema.IfcSurfaceStyleWithTextures)},
		{surface, names{v2x3: "WR15", v4: "MaxOneExtDefined"}, "It has at most one external style", atMostOne(attr.Styles, schema.IfcExternallyDefinedSurfaceStyle)},
		{schema.IfcPresentationLayerAssignment, names{v4: "ApplicableItems"}, "It holds shape representations, geometric and mapped items",
			only(attr.AssignedItems, schema.IfcShapeRepresentation, item, mapped)},
		{schema.IfcPresentationLayerWithStyle, names{v4: "ApplicableOnlyToItems"}, "It holds only geometric and mapped items", only(attr.AssignedItems, item, mapped)},
		{schema.IfcMaterialDefinitionRepresentation, renamed("WR11", "OnlyStyledRepresentations"), "A material has only styled representations",
			only(attr.Representations, schema.IfcStyledRepresentation)},

		{blob, renamed("WR11", "SupportedRasterFormat"), "The picture is a BMP, JPG, GIF or PNG", oneOf(attr.RasterFormat, "BMP", "JPG", "GIF", "PNG")},
		{blob, since4("RasterCodeByteStream"), "The picture is whole bytes", rasterInBytes},
		{pixels, renamed("WR21", "MinPixelInS"), "The picture has a width", positive(attr.Width)},
		{pixels, renamed("WR22", "MinPixelInT"), "The picture has a height", positive(attr.Height)},
		{pixels, renamed("WR23", "NumberOfColours"), "A pixel has 1 to 4 components", number(attr.ColourComponents, func(x float64) bool { return 1 <= x && x <= 4 }, "from 1 to 4")},
		{pixels, renamed("WR24", "SizeOfPixelList"), "The pixels fill the picture", pixelsFill},
		{pixels, since4("PixelAsByteAndSameLength"), "The pixels are whole bytes, and of one length", pixelsInBytes},
		{pixels, only2x3("Length"), "A pixel has at most 32 bits", pixelsShort},
		{schema.IfcTextureMap, only2x3("WR11"), "It lies on a surface model or a faceted B-rep", inReferrers(schema.IfcAnnotationSurface, attr.TextureCoordinates,
			only(attr.Item, schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel, schema.IfcFacetedBrep, schema.IfcFacetedBrepWithVoids))},
	}
}

func oneAssignment(_ *checker, e step.Entity) string {
	return breachIf(e.Get(attr.Styles).Len() > 1, "it has more than one style assignment")
}

func widthIsLength(_ *checker, e step.Entity) string {
	width := e.Get(attr.CurveWidth)
	fits := width.Null() || width.IsType("IfcPositiveLengthMeasure") || width.IsType("IfcDescriptiveMeasure") && width.Text() == "by layer"
	return breachIf(!fits, "CurveWidth is neither an IfcPositiveLengthMeasure nor 'by layer'")
}

func saysSomething(_ *checker, e step.Entity) string {
	return breachIf(!e.Has(attr.CurveFont) && !e.Has(attr.CurveWidth) && !e.Has(attr.CurveColour), "it has no font, width or colour")
}

// bitsOf returns the length of a binary, whose first digit counts the unused bits of the rest, or 0.
func bitsOf(v step.Value) int {
	raw := v.Raw()
	if v.Kind() != step.Binary || len(raw) < len(`"0"`) {
		return 0
	}

	breaks := bytes.Count(raw, []byte("\n")) + bytes.Count(raw, []byte("\r"))
	return 4*(len(raw)-breaks-len(`"0"`)) - int(raw[1]-'0')
}

func rasterInBytes(_ *checker, e step.Entity) string {
	return breachIf(bitsOf(e.Get(attr.RasterCode))%8 != 0, "RasterCode is not a whole number of bytes")
}

func pixelsFill(_ *checker, e step.Entity) string {
	count, area := e.Get(attr.Pixel).Len(), numberOrNaN(e.Get(attr.Width))*numberOrNaN(e.Get(attr.Height))
	if count > 0 && !math.IsNaN(area) && float64(count) != area {
		return fmt.Sprintf("it has %d pixels, but Width and Height make %.0f", count, area)
	}
	return ""
}

func pixelsInBytes(_ *checker, e step.Entity) string {
	first := bitsOf(e.Get(attr.Pixel).Item(0))
	for pixel := range e.Get(attr.Pixel).Items() {
		if bits := bitsOf(pixel); bits%8 != 0 || bits != first {
			return "its pixels are not all of the same whole number of bytes"
		}
	}
	return ""
}

func pixelsShort(_ *checker, e step.Entity) string {
	for pixel := range e.Get(attr.Pixel).Items() {
		if bitsOf(pixel) > 32 {
			return "a pixel has more than 32 bits"
		}
	}
	return ""
}
