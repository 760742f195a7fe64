package model

import (
	"fmt"
	"math"
	"strings"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// WorldSystem returns the WorldCoordinateSystem of the model's main context, in metres. Shapes are
// not moved by it: it counts only on the map, and when models are lined up.
func (m *Model) WorldSystem() geom.Affine { return m.worldSystemOf(m.mainContext()) }

// mainContext returns the first three-dimensional context that has a world coordinate system, or
// else the first of any dimension, or else the zero Entity.
func (m *Model) mainContext() (found step.Entity) {
	for _, context := range m.Contexts {
		if !context.Entity.Link(attr.WorldCoordinateSystem).Valid() {
			continue
		}

		if context.Dimension == 3 {
			return context.Entity
		}
		if !found.Valid() {
			found = context.Entity
		}
	}

	return found
}

// worldSystemOf returns a context's WorldCoordinateSystem in metres, or the identity if it has none
// that can be read.
func (m *Model) worldSystemOf(context step.Entity) geom.Affine {
	if context.Is(schema.IfcGeometricRepresentationSubContext) {
		context = context.Link(attr.ParentContext)
	}

	axes := context.Link(attr.WorldCoordinateSystem)
	system := geom.Frame(
		looseVector(axes.Link(attr.Location).Get(attr.Coordinates)).Scale(m.Units.Length),
		looseVector(axes.Link(attr.Axis).Get(attr.DirectionRatios)),
		looseVector(axes.Link(attr.RefDirection).Get(attr.DirectionRatios)),
	)
	if !system.Finite() {
		return geom.Identity()
	}

	return system
}

// throughWorldSystem extends a map conversion, which starts from a context's world coordinate system,
// so that it starts from the coordinates that the placements give.
func (m *Model) throughWorldSystem(conversion geom.Affine, context step.Entity) geom.Affine {
	system := m.worldSystemOf(context)
	if system == geom.Identity() {
		return conversion
	}

	// Placements share the coordinates in which the system is stated. But if the system lies out on
	// the map and the model does not, the writer has counted the placements from the system.
	if !onMap(system.Origin) || len(m.farPoints()) > 0 {
		return conversion.Mul(system.Inverse())
	}

	// The system and the conversion may then both state the same move, which must be made only once.
	if onMap(conversion.Origin) {
		return conversion
	}

	return conversion.Mul(system)
}

// worldSystemProblems tells of a world coordinate system that is not at the origin.
func (m *Model) worldSystemProblems() []step.Problem {
	const leastShift, leastTurn = 1e-4, 1e-6 // metres and radians; less is a writer's rounding

	context := m.mainContext()
	system := m.worldSystemOf(context)

	var changes []string
	if origin := system.Origin; origin.Len() > leastShift {
		changes = append(changes, fmt.Sprintf("shifted by %.3f, %.3f, %.3f m", origin.X, origin.Y, origin.Z))
	}
	if tilt := geom.AngleBetween(system.Z, geom.Vec3{Z: 1}); tilt > leastTurn {
		changes = append(changes, fmt.Sprintf("tilted by %.6g°", tilt*180/math.Pi))
	} else if turn := math.Atan2(system.X.Y, system.X.X); math.Abs(turn) > leastTurn {
		changes = append(changes, fmt.Sprintf("turned by %.6g°", turn*180/math.Pi))
	}
	if len(changes) == 0 {
		return nil
	}

	return []step.Problem{context.Problem(step.Note,
		"its WorldCoordinateSystem is %s; the model is not moved, but this counts for map coordinates and for lining up models",
		strings.Join(changes, " and "))}
}
