package quantity

import (
	"context"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/shape"
)

// SizeTogether returns the length, width and height of an upright box around several bodies. Those that
// have a curve, as told by each one's quantities, are built again, so that the display's quality does
// not count. It fails only if it is cancelled.
func SizeTogether(ctx context.Context, bodies []scene.Body, quantities []*Quantities) (geom.Vec3, error) {
	// Chords are then within half a millimetre of their curves, or a quarter of that for a few bodies.
	const few = 200
	halvings := 1
	if len(bodies) <= few {
		halvings = 2
	}

	var all []shape.Instance
	builders := map[*model.Model]*shape.Builder{}
	for i, b := range bodies {
		id, ok := b.Model.BodyOf(b.Element)
		if !ok || !quantities[i].curved {
			all = append(all, b.Instances...)
			continue
		}

		if builders[b.Model] == nil {
			builders[b.Model] = shape.NewMeasuringBuilder(ctx, b.Model, halvings)
		}

		instances, _ := builders[b.Model].Build(id)
		for _, in := range instances {
			if isMatter(in) {
				in.Transform = b.Placement.Mul(in.Transform)
				all = append(all, in)
			}
		}
	}

	return sizeOf(all, len(builders) > 0), ctx.Err()
}
