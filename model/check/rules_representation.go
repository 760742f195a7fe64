package check

import (
	"fmt"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func representationRules() []rule {
	const context, subContext = schema.IfcGeometricRepresentationContext, schema.IfcGeometricRepresentationSubContext
	const shape, topology = schema.IfcShapeRepresentation, schema.IfcTopologyRepresentation
	first2x := func(name string) names { return names{v2x: name, v2xA: dropped} }
	solids := []schema.Class{schema.IfcSolidModel, schema.IfcBooleanResult}
	return []rule{
		{context, names{v20: "WR21", v2x: dropped}, "The type is Sketch, Outline, Design, Detail, UserDefined or NotDefined",
			oneOf(attr.ContextType, "Sketch", "Outline", "Design", "Detail", "UserDefined", "NotDefined")},
		{context, names{v2xA: "WR1", v2x2: dropped}, "The world's placement has the context's dimension", worldFitsDimension},
		{context, names{v4: "North2D"}, "True north is 2D", inDimensions(attr.TrueNorth, 2)},
		{subContext, names{v2x2: "WR31", v4: "ParentNoSub"}, "The parent is no sub-context", never(attr.ParentContext, subContext)},
		{subContext, names{v2x2: "WR32", v2x3: dropped}, "A user-defined view is named", userDefinedIsNamed(attr.TargetView, attr.UserDefinedTargetView)},
		{subContext, names{v4: "NoCoordOperation"}, "It has no map conversion of its own", named(0, 0, schema.IfcCoordinateOperation, attr.SourceCRS)},

		{schema.IfcProductDefinitionShape, names{v2x3: "WR11", v4: "OnlyShapeModel"}, "It holds only shape and topology representations", only(attr.Representations, schema.IfcShapeModel)},
		{schema.IfcRepresentationMap, names{v4: "ApplicableMappedRepr"}, "It maps a shape or topology representation", only(attr.MappedRepresentation, schema.IfcShapeModel)},
		{schema.IfcShapeModel, names{v2x3: "WR11"}, "It belongs to one product shape, map or shape aspect", hasOneUser},
		{shape, names{v151: "WR2", v20: "WR22", v2x: dropped}, "It belongs to one product shape or shape aspect", hasOneOldUser},
		{shape, names{v151: "WR1", v20: "WR25", v2x: "WR9", v2xA: dropped}, "A BoundingBox is one bounding box", soleItem("BoundingBox", schema.IfcBoundingBox)},
		{shape, names{v20: "WR23", v2x: "WR1", v2x2: "WR21", v4: "CorrectContext"}, "The context is a geometric one", only(attr.ContextOfItems, context)},
		{shape, names{v20: "WR24", v2x: dropped}, "The type is one that the release knows",
			oneOf(attr.RepresentationType, "BoundingBox", "Standard", "Advanced", "Arbitrary", "Brep", "2D_Geometry", "UserDefined", "NotDefined")},
		{shape, names{v2x: "WR2", v2xA: "WR3", v2x2: "WR23", v4: "HasRepresentationType"}, "It has a type", required(attr.RepresentationType)},
		{shape, names{v4: "HasRepresentationIdentifier"}, "It has an identifier", required(attr.RepresentationIdentifier)},
		{shape, first2x("WR3"), "A GeometricSet is one geometric set", soleItem("GeometricSet", schema.IfcGeometricSet)},
		{shape, first2x("WR4"), "A SurfaceModel is one surface model", soleItem("SurfaceModel", schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel)},
		{shape, first2x("WR5"), "A SolidModel, SweptSolid, CSG or Brep holds only solids", ifType(only(attr.Items, solids...), "SolidModel", "SweptSolid", "CSG", "Brep")},
		{shape, first2x("WR6"), "A SweptSolid holds a swept solid", someItem("SweptSolid", schema.IfcSweptAreaSolid)},
		{shape, first2x("WR7"), "A CSG holds a Boolean result", someItem("CSG", schema.IfcBooleanResult)},
		{shape, first2x("WR8"), "A Brep holds a B-rep", someItem("Brep", schema.IfcManifoldSolidBrep)},
		{shape, first2x("WR10"), "A SectionedSpine holds a sectioned spine", someItem("SectionedSpine", schema.IfcSectionedSpine)},
		{shape, first2x("WR11"), "A MappedRepresentation is one mapped item", soleItem("MappedRepresentation", schema.IfcMappedItem)},
		{shape, names{v2xA: "WR2", v2x2: dropped}, "No item is topological", never(attr.Items, schema.IfcTopologicalRepresentationItem)},
		{shape, names{v2x2: "WR22", v4: "NoTopologicalItem"}, "No item is topology without geometry", each(attr.Items, hasGeometry, "which is topology without geometry")},
		{shape, names{v2xA: "WR4", v2x2: "WR24", v4: "CorrectItemsForType"}, "The items are of the kind that the type names", itemsFitType(shapeTypes)},
		{topology, names{v20: "OfProductDefinitionTopology", v2x: dropped}, "It belongs to one product's topology",
			named(1, 1, schema.IfcProductDefinitionTopology, attr.TopologyRepresentation)},
		{topology, names{v2x2: "WR21"}, "All items are topological", only(attr.Items, schema.IfcTopologicalRepresentationItem)},
		{topology, names{v2x2: "WR22"}, "It has a type", required(attr.RepresentationType)},
		{topology, names{v2x2: "WR23"}, "The items are of the kind that the type names", itemsFitType(topologyTypes)},
	}
}

func worldFitsDimension(c *checker, e step.Entity) string {
	if want, ok := e.Get(attr.CoordinateSpaceDimension).AsInt(); ok {
		return inDimensions(attr.WorldCoordinateSystem, want)(c, e)
	}
	return ""
}

func userDefinedIsNamed(choice, name attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if e.Get(choice).IsEnum("USERDEFINED") && !e.Has(name) {
			return fmt.Sprintf("%s is USERDEFINED, but it has no %s", choice, name)
		}
		return ""
	}
}

func hasOneUser(c *checker, e step.Entity) string {
	return usedOnce("by a product's shape, a map or a shape aspect", c.count(e, schema.IfcProductRepresentation, attr.Representations),
		c.count(e, schema.IfcRepresentationMap, attr.MappedRepresentation), c.count(e, schema.IfcShapeAspect, attr.ShapeRepresentations))
}

func hasOneOldUser(c *checker, e step.Entity) string {
	products := c.count(e, schema.IfcProductShape, attr.ShapeRepresentations) + c.count(e, schema.IfcProductDefinitionShape, attr.ShapeRepresentations)
	return usedOnce("by a product's shape or a shape aspect", products, c.count(e, schema.IfcShapeAspect, attr.ShapeRepresentations))
}

func hasGeometry(e step.Entity) bool {
	return !e.Is(schema.IfcTopologicalRepresentationItem) || e.Is(schema.IfcVertexPoint) || e.Is(schema.IfcEdgeCurve) || e.Is(schema.IfcFaceSurface)
}

// ifType applies a test to the representations of some types.
func ifType(inner test, types ...string) test {
	return func(c *checker, e step.Entity) string {
		v := e.Get(attr.RepresentationType)
		if i := slices.IndexFunc(types, func(name string) bool { return string(v.RawText()) == name || v.IsEnum(name) }); i >= 0 {
			if message := inner(c, e); message != "" {
				return fmt.Sprintf("its type is %s, but %s", types[i], message)
			}
		}
		return ""
	}
}

func soleItem(kind string, classes ...schema.Class) test {
	fits := only(attr.Items, classes...)
	return ifType(func(c *checker, e step.Entity) string {
		if e.Get(attr.Items).Len() > 1 {
			return "it has more than one item"
		}
		return fits(c, e)
	}, kind)
}

func someItem(kind string, class schema.Class) test {
	return ifType(func(_ *checker, e step.Entity) string {
		return breachIf(!slices.ContainsFunc(slices.Collect(e.Links(attr.Items)), isAny(class)), "it has no "+class.String())
	}, kind)
}

// itemKind is what a type of representation may hold, from a release on.
type itemKind struct {
	name   string
	since  schema.Version
	fits   func(step.Entity) bool
	single bool
}

func itemsFitType(table func() []itemKind) test {
	kinds := table()
	return func(c *checker, e step.Entity) string {
		name := e.Get(attr.RepresentationType).RawText()
		for _, kind := range slices.Backward(kinds) {
			if kind.name != string(name) || kind.since > c.version {
				continue
			}
			if kind.single && e.Get(attr.Items).Len() > 1 {
				return fmt.Sprintf("its type is %s, but it has more than one item", name)
			}
			for item := range e.Links(attr.Items) {
				if !c.layouts[item.Class()].foreign && !kind.fits(item) {
					return fmt.Sprintf("its type %s does not allow the item %s", name, item)
				}
			}
			break
		}
		return ""
	}
}

func topologyTypes() []itemKind {
	return []itemKind{
		{"Vertex", v2x2, isAny(schema.IfcVertex), false},
		{"Edge", v2x2, isAny(schema.IfcEdge), false},
		{"Path", v2x2, isAny(schema.IfcPath), false},
		{"Face", v2x2, isAny(schema.IfcFace), false},
		{"Shell", v2x2, isAny(schema.IfcOpenShell, schema.IfcClosedShell), false},
	}
}

// shapeTypes lists each type again for each release that changes it.
func shapeTypes() []itemKind {
	const shells, faces, mesh = schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel, schema.IfcTessellatedItem
	const point, curve, fill, text = schema.IfcPoint, schema.IfcCurve, schema.IfcAnnotationFillArea, schema.IfcTextLiteral
	const faceted, voided = schema.IfcFacetedBrep, schema.IfcFacetedBrepWithVoids
	in := func(want int, class schema.Class) func(step.Entity) bool {
		return func(e step.Entity) bool { return e.Is(class) && slices.Contains([]int{0, want}, dimension(e)) }
	}
	return []itemKind{
		{"Point", v4, isAny(point), false},
		{"Point", v43, isAny(point, schema.IfcCartesianPointList), false},
		{"PointCloud", v4, isAny(schema.IfcCartesianPointList3D), false},
		{"Curve", v4, isAny(curve), false},
		{"Curve2D", v2xA, in(2, curve), false},
		{"Curve3D", v4, in(3, curve), false},
		{"Segment", v43, isAny(schema.IfcSegment), false},
		{"Surface", v4, isAny(schema.IfcSurface), false},
		{"Surface2D", v4, in(2, schema.IfcSurface), false},
		{"Surface3D", v4, in(3, schema.IfcSurface), false},
		{"SectionedSurface", v43, isAny(schema.IfcSectionedSurface), false},
		{"AdvancedSurface", v4, isAny(schema.IfcBSplineSurface), false},
		{"FillArea", v4, isAny(fill), false},
		{"Text", v4, isAny(text), false},
		{"Annotation2D", v2x3, isAny(point, curve, schema.IfcGeometricCurveSet, fill, text, schema.IfcDefinedSymbol, schema.IfcDraughtingCallout), false},
		{"GeometricSet", v2xA, isAny(schema.IfcGeometricSet, point, curve, schema.IfcSurface), false},
		{"GeometricCurveSet", v2xA, pointsAndCurves, false},
		{"Tessellation", v4, isAny(mesh), false},
		{"SurfaceOrSolidModel", v4, isAny(mesh, shells, faces, schema.IfcSolidModel), false},
		{"SurfaceModel", v2xA, isAny(shells, faces), false},
		{"SurfaceModel", v2x2, isAny(shells, faces, faceted, voided), false},
		{"SurfaceModel", v4, isAny(shells, faces, mesh), false},
		{"SolidModel", v2xA, isAny(schema.IfcSolidModel), false},
		{"SweptSolid", v2xA, isAny(schema.IfcSweptAreaSolid), false},
		{"SweptSolid", v4, plainSweep, false},
		{"AdvancedSweptSolid", v2x2, isAny(schema.IfcSurfaceCurveSweptAreaSolid, schema.IfcSweptDiskSolid), false},
		{"AdvancedSweptSolid", v4, isAny(schema.IfcSweptAreaSolid, schema.IfcSweptDiskSolid), false},
		{"AdvancedSweptSolid", v43RC4, isAny(schema.IfcSweptAreaSolid, schema.IfcSweptDiskSolid, schema.IfcSectionedSolidHorizontal), false},
		{"CSG", v2xA, isAny(schema.IfcBooleanResult), false},
		{"CSG", v4, isAny(schema.IfcBooleanResult, schema.IfcCsgPrimitive3D, schema.IfcCsgSolid), false},
		{"Clipping", v2xA, isAny(schema.IfcBooleanClippingResult), false},
		{"Clipping", v4, isAny(schema.IfcBooleanClippingResult, schema.IfcCsgSolid), false},
		{"Brep", v2xA, isAny(faceted, voided), false},
		{"AdvancedBrep", v4, isAny(schema.IfcManifoldSolidBrep), false},
		{"BoundingBox", v2xA, isAny(schema.IfcBoundingBox), true},
		{"SectionedSpine", v2xA, isAny(schema.IfcSectionedSpine), false},
		{"LightSource", v4, isAny(schema.IfcLightSource), false},
		{"MappedRepresentation", v2xA, isAny(schema.IfcMappedItem), true},
		{"MappedRepresentation", v2x3, isAny(schema.IfcMappedItem), false},
	}
}

func pointsAndCurves(e step.Entity) bool {
	if e.Is(schema.IfcGeometricSet) {
		return !slices.ContainsFunc(slices.Collect(e.Links(attr.Elements)), isAny(schema.IfcSurface))
	}
	return e.Is(schema.IfcPoint) || e.Is(schema.IfcCurve)
}

func plainSweep(e step.Entity) bool {
	return e.Class() == schema.IfcExtrudedAreaSolid || e.Class() == schema.IfcRevolvedAreaSolid
}
