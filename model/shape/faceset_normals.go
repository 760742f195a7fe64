package shape

import (
	"hash/maphash"

	"lintel/geom"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// statedNormals leads to the normals of a triangulated face set. The zero value stands for none.
type statedNormals struct {
	digest uint64 // of their text, so that meshes which differ only in their normals are not shared

	list, coordIndex, pnIndex step.Value
	remap                     []int // see pointIndex
}

var normalsSeed = maphash.MakeSeed()

func (set *faceSet) normals(coordIndex step.Value) statedNormals {
	list := set.entity.Get(attr.Normals)
	if list.Kind() != step.List {
		return statedNormals{}
	}

	return statedNormals{maphash.Bytes(normalsSeed, list.RawUpTo(coordIndex)), list, coordIndex, set.pnIndex, set.remap}
}

// normalTable answers the finisher's questions about stated normals. They are as much text as the
// points, and few are asked for, so each is decoded only then.
type normalTable struct {
	source statedNormals
	welded []uint32 // the mesh's point for each of the face set's
	points int      // of the mesh
	linked bool     // the fields below are those of source

	texts      []step.Value
	directions []geom.Vec3 // zero until decoded
	first      []int32     // for each point: its first use, plus one
	uses       []normalUse
}

// normalUse is a normal at a point.
type normalUse struct{ normal, next int32 } // next is the point's following use, plus one

// AppendAt implements [finish.Normals]. The normals only guide the shading, so any that do not fit are passed over.
func (t *normalTable) AppendAt(dst []geom.Vec3, point uint32) []geom.Vec3 {
	if !t.linked {
		t.link()
	}

	const mostAtOnePoint = 64 // so that the hub of a large fan does not cost quadratic time
	limit := len(dst) + mostAtOnePoint

	for use := t.first[point]; use != 0 && len(dst) < limit; use = t.uses[use-1].next {
		i := t.uses[use-1].normal
		if t.directions[i] != (geom.Vec3{}) || step.Try(func() { t.directions[i] = t.texts[i].Vec3().Unit() }) == nil {
			dst = append(dst, t.directions[i])
		}
	}

	return dst
}

// link finds which normals belong to which points.
func (t *normalTable) link() {
	t.linked, t.texts, t.uses = true, t.source.list.AppendTuples(t.texts[:0]), t.uses[:0]
	t.directions, t.first = geom.Resize(t.directions, len(t.texts)), geom.Resize(t.first, t.points)
	clear(t.directions)
	clear(t.first)

	// Both numbers count from 1.
	set := faceSet{remap: t.source.remap}
	add := func(point, normal int) {
		if position := set.position(point, len(t.welded)); position >= 0 && normal >= 1 && normal <= len(t.texts) {
			first := &t.first[t.welded[position]]
			t.uses = append(t.uses, normalUse{int32(normal - 1), *first})
			*first = int32(len(t.uses))
		}
	}

	switch {
	case set.remap == nil && t.source.pnIndex.Len() > 0: // it is an index of normals
		points, index := flatInts(t.source.coordIndex), flatInts(t.source.pnIndex)
		for i := range min(len(points), len(index)) {
			add(points[i], index[i])
		}
		return
	case len(t.texts) == len(set.remap):
	case len(t.texts) == len(t.welded):
		set.remap = nil
	default:
		return
	}

	for i := range t.texts {
		add(i+1, i+1)
	}
}

// flatInts returns the numbers of a list, or of a list of lists, with 0 for any that is not whole.
func flatInts(list step.Value) (numbers []int) {
	add := func(v step.Value) {
		number, _ := v.AsInt()
		numbers = append(numbers, number)
	}

	for item := range list.Items() {
		if item.Kind() != step.List {
			add(item)
		}
		for inner := range item.Items() {
			add(inner)
		}
	}

	return numbers
}
