package quantity

import (
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Most bodies have only flat faces and straight edges, so building them more finely would change nothing.
// Their records tell so in a fraction of the time that a second build takes. The test errs on one side
// only: a class that it does not know may be curved.

// bearing is what a class of record says about the shape that it is part of.
type bearing uint8

const (
	mayCurve   bearing = iota
	straight           // whatever it refers to
	asItsParts         // straight if all that it refers to is
)

// bearingsOf returns the bearing of each class in a file.
func bearingsOf(f *step.File) *[schema.ClassCount]bearing {
	bearings := new([schema.ClassCount]bearing)
	set := func(b bearing, classes ...schema.Class) {
		for _, class := range classes {
			bearings[class] = b
		}
	}

	set(straight,
		schema.IfcGeometricRepresentationContext, schema.IfcGeometricRepresentationSubContext,
		schema.IfcCartesianPoint, schema.IfcDirection, schema.IfcAxis2Placement2D, schema.IfcAxis2Placement3D,
		schema.IfcCartesianTransformationOperator2D, schema.IfcCartesianTransformationOperator2DnonUniform,
		schema.IfcCartesianTransformationOperator3D, schema.IfcCartesianTransformationOperator3DnonUniform,
		schema.IfcLine, schema.IfcPolyline, schema.IfcPolyLoop, schema.IfcPlane, schema.IfcRectangleProfileDef,
		schema.IfcTriangulatedFaceSet, schema.IfcPolygonalFaceSet, schema.IfcBoundingBox, schema.IfcBlock)

	set(asItsParts,
		schema.IfcShapeRepresentation, schema.IfcMappedItem, schema.IfcRepresentationMap,
		schema.IfcExtrudedAreaSolid, schema.IfcArbitraryClosedProfileDef, schema.IfcArbitraryProfileDefWithVoids,
		schema.IfcDerivedProfileDef, schema.IfcCompositeProfileDef,
		schema.IfcCompositeCurve, schema.IfcCompositeCurveSegment, schema.IfcTrimmedCurve,
		schema.IfcBooleanResult, schema.IfcBooleanClippingResult, schema.IfcCsgSolid,
		schema.IfcHalfSpaceSolid, schema.IfcBoxedHalfSpace, schema.IfcPolygonalBoundedHalfSpace,
		schema.IfcFacetedBrep, schema.IfcFacetedBrepWithVoids, schema.IfcShellBasedSurfaceModel, schema.IfcFaceBasedSurfaceModel,
		schema.IfcFace, schema.IfcFaceBound, schema.IfcFaceOuterBound)

	// Faces are most of a file. They need not be read if it has nothing with which to bend one.
	shells := straight
	if f.Count(schema.IfcEdgeLoop)+f.Count(schema.IfcVertexLoop)+f.Count(schema.IfcFaceSurface)+f.Count(schema.IfcAdvancedFace) > 0 {
		shells = asItsParts
	}
	set(shells, schema.IfcConnectedFaceSet, schema.IfcClosedShell, schema.IfcOpenShell)

	return bearings
}

// straightness finds out which bodies are sure to have no curve, on one goroutine.
type straightness struct {
	model    *model.Model
	bearings *[schema.ClassCount]bearing
	maps     map[step.Entity]bool

	openings []model.ElementID
	parts    []uint32 // a stack of record indices
	steps    int      // that are left for the present body
}

// ofBody reports whether a representation, and every opening in it, is sure to have no curve.
func (s *straightness) ofBody(id model.RepresentationID) bool {
	const mostSteps = 1_000_000 // ends the search in records that refer to one another many times over

	s.steps = mostSteps
	s.openings = s.model.AppendOpenings(s.openings[:0], s.model.Representations[id].Element)
	for _, opening := range s.openings {
		if void, ok := s.model.BodyOf(opening); ok && !s.ofRepresentation(void) {
			return false
		}
	}
	return s.ofRepresentation(id)
}

func (s *straightness) ofRepresentation(id model.RepresentationID) bool {
	for part := range s.model.Representations[id].Parts {
		if !s.ofRecord(part, 0) {
			return false
		}
	}
	return true
}

func (s *straightness) ofRecord(e step.Entity, depth int) bool {
	const deepest = 200 // ends a cycle

	s.steps--
	switch {
	case s.bearings[e.Class()] == straight:
		return true
	case e.Class() == schema.IfcIndexedPolyCurve:
		return !hasArcs(e)
	case s.bearings[e.Class()] == mayCurve || depth == deepest || s.steps < 0:
		return false
	case e.Class() != schema.IfcRepresentationMap:
		return s.ofParts(e, depth)
	}

	found, known := s.maps[e]
	if !known {
		found = s.ofParts(e, depth)
		s.maps[e] = found
	}
	return found
}

func (s *straightness) ofParts(e step.Entity, depth int) bool {
	first := len(s.parts)
	s.parts = e.AppendReferences(s.parts)

	found := true
	for i := first; i < len(s.parts) && found; i++ {
		found = s.ofRecord(s.model.File.At(s.parts[i]), depth+1)
	}

	s.parts = s.parts[:first]
	return found
}

func hasArcs(curve step.Entity) bool {
	for segment := range curve.Get(attr.Segments).Items() {
		if segment.IsType("IfcArcIndex") {
			return true
		}
	}
	return false
}
