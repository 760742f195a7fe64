package shape

import (
	"hash/maphash"
	"slices"

	"lintel/geom/finish"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// statedNormals leads to the normals of a triangulated face set, which are read only if the
// finisher asks for them. The zero value stands for none.
type statedNormals struct {
	faceSet step.Entity
	digest  uint64 // of their text, so that meshes which differ only in their normals are not shared
}

var normalsSeed = maphash.MakeSeed()

func normalsOf(faceSet step.Entity) statedNormals {
	list := faceSet.Get(attr.Normals)
	if list.Kind() != step.List {
		return statedNormals{}
	}

	return statedNormals{faceSet, maphash.Bytes(normalsSeed, list.Raw())}
}

// readNormals returns the normals of the face set that was built last. They only guide the shading,
// so if they do not fit its points there are none.
func (b *Builder) readNormals(e step.Entity) (normals []finish.Normal) {
	welded := b.faces.welded

	fault := b.try(func() {
		directions := slices.Collect(e.Get(attr.Normals).Vec3s())
		set := faceSet{remap: pointIndex(e)}

		// Both numbers count from 1.
		add := func(point, normal int) {
			if position := set.position(point, len(welded)); position >= 0 && normal >= 1 && normal <= len(directions) {
				normals = append(normals, finish.Normal{Point: welded[position], Direction: directions[normal-1].Unit()})
			}
		}

		switch {
		case set.remap == nil && e.Get(attr.PnIndex).Len() > 0: // an index of normals: see pointIndex
			points, index := flatInts(e.Get(attr.CoordIndex)), flatInts(e.Get(attr.PnIndex))
			for i := range min(len(points), len(index)) {
				add(points[i], index[i])
			}
			return
		case len(directions) == len(set.remap):
		case len(directions) == len(welded):
			set.remap = nil
		default:
			return
		}

		for i := range directions {
			add(i+1, i+1)
		}
	})
	if fault != nil {
		return nil
	}

	return normals
}

// flatInts returns the numbers of a list, or of a list of lists.
func flatInts(list step.Value) (numbers []int) {
	if list.Item(0).Kind() != step.List {
		return list.AppendInts(nil)
	}

	for inner := range list.Items() {
		numbers = inner.AppendInts(numbers)
	}

	return numbers
}
