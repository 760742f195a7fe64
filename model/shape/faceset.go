package shape

import (
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	shapeFuncs[schema.IfcTriangulatedFaceSet] = (*Builder).triangulatedFaceSet
	shapeFuncs[schema.IfcPolygonalFaceSet] = (*Builder).polygonalFaceSet
}

// faceCorners says where a triangle of a tessellated face set came from. All count from 0.
type faceCorners struct {
	face    int
	corners [3]int // positions in the face's loops, laid end to end as the file lists them
	points  [3]int // positions in the coordinate list
}

// faceSet is a tessellated face set being read.
type faceSet struct {
	entity   step.Entity
	out      *Shape
	pnIndex  step.Value
	remap    []int    // pnIndex, if it is an index of points
	tags     []uint32 // for each face, from a colour map
	textured bool
	missing  int // faces left out for an index out of range
}

func (b *Builder) beginFaceSet(e step.Entity, pnIndex step.Value, out *Shape) faceSet {
	s := &b.faces
	coordinates := e.Ref(attr.Coordinates).Expect(schema.IfcCartesianPointList).Get(attr.CoordList).List()

	// Decoding all before welding any lets the welder's table have its size from the start.
	s.coordinates = slices.AppendSeq(s.coordinates[:0], coordinates.Vec3s())
	b.welder.Start(&out.Mesh, len(s.coordinates)/2)
	s.welded, s.corners = s.welded[:0], s.corners[:0]
	for _, p := range s.coordinates {
		s.welded = append(s.welded, b.welder.Add(p))
	}
	b.spend(e, len(s.welded))

	return faceSet{entity: e, out: out, pnIndex: pnIndex, remap: pointIndex(e, pnIndex), tags: b.faceColours(e, out), textured: b.isTextured(e)}
}

// pointIndex returns a face set's PnIndex. Before its second addendum, IFC4 had an index of normals
// in that place: a list for each triangle, which some writers flatten.
func pointIndex(e step.Entity, list step.Value) []int {
	if list.Kind() != step.List || list.Item(0).Kind() == step.List {
		return nil
	}
	index, normals := list.AppendInts(nil), e.Get(attr.Normals).Len()
	if normals > 0 && normals < len(index) && slices.Max(index) <= normals && len(index) == 3*e.Get(attr.CoordIndex).Len() {
		return nil
	}
	return index
}

// position resolves a 1-based index of a face to a position in the coordinate list, or to -1.
func (set *faceSet) position(n, points int) int {
	if len(set.remap) > 0 {
		if n < 1 || n > len(set.remap) {
			return -1
		}
		n = set.remap[n-1]
	}
	if n < 1 || n > points {
		return -1
	}
	return n - 1
}

// addFace adds the face whose indices are in b.faces.numbers, with its loops' ends in b.faces.ends.
func (b *Builder) addFace(set *faceSet, face int) {
	s, m := &b.faces, &set.out.Mesh
	numbers, welded, indices := s.numbers, s.welded, geom.Resize(s.indices, len(s.numbers))
	s.indices = indices

	for i, n := range numbers {
		position := set.position(n, len(welded))
		if position < 0 {
			set.missing++
			return
		}
		numbers[i], indices[i] = position, welded[position]
	}

	first := len(m.Tris)
	b.triangulateFace(set.entity, m)
	for i := first; i < len(m.Tris); i++ {
		if face < len(set.tags) {
			m.Tris[i].Tag = set.tags[face]
		}
		if set.textured {
			s.corners = append(s.corners, s.originOf(m.Tris[i], face))
		}
	}
}

func (s *faceState) originOf(t geom.Tri, face int) faceCorners {
	origin := faceCorners{face: face}
	for k, index := range t.V {
		origin.corners[k] = slices.IndexFunc(s.numbers, func(position int) bool { return s.welded[position] == index })
		origin.points[k] = s.numbers[origin.corners[k]]
	}
	return origin
}

func (b *Builder) endFaceSet(set *faceSet) {
	if set.missing > 0 {
		b.report(set.entity.Problem(step.Error, "%d of its faces have an index outside its %d points, and are left out",
			set.missing, len(b.faces.welded)))
	}
	if set.textured {
		b.texture(set.entity, set.out, b.faces.corners)
	}
}

func (b *Builder) triangulatedFaceSet(e step.Entity, out *Shape) {
	coordIndex, pnIndex := e.GetBoth(attr.CoordIndex, attr.PnIndex)
	s, set := &b.faces, b.beginFaceSet(e, pnIndex, out)

	// In a terrain network, a negative flag marks a triangle as a hole or a void.
	var flags []int
	if v := e.Get(attr.Flags); !v.Null() {
		flags = v.AppendInts(nil)
	}

	face := 0
	for s.numbers = range coordIndex.IntLists(s.numbers) {
		if face >= len(flags) || flags[face] >= 0 {
			s.ends = append(s.ends[:0], len(s.numbers))
			b.addFace(&set, face)
		}
		face++
	}

	out.normals = set.normals(coordIndex)
	b.endFaceSet(&set)
}

func (b *Builder) polygonalFaceSet(e step.Entity, out *Shape) {
	s, set := &b.faces, b.beginFaceSet(e, e.Get(attr.PnIndex), out)
	s.faces = e.Get(attr.Faces).AppendRefs(s.faces[:0])
	for i, face := range s.faces {
		s.numbers = face.Expect(schema.IfcIndexedPolygonalFace).Args().Item(0).AppendInts(s.numbers[:0])
		s.ends = append(s.ends[:0], len(s.numbers))
		for hole := range face.Get(attr.InnerCoordIndices).Items() {
			s.numbers = hole.AppendInts(s.numbers)
			s.ends = append(s.ends, len(s.numbers))
		}
		b.addFace(&set, i)
	}
	b.endFaceSet(&set)
}

// faceColours returns the tag of each face that a colour map colours.
func (b *Builder) faceColours(e step.Entity, out *Shape) (tags []uint32) {
	colourMap := b.model.ColourMapOf(e)
	if !colourMap.Valid() {
		return nil
	}
	b.guard(colourMap, func() {
		alpha := model.Component(colourMap.FloatOr(attr.Opacity, 1))
		var palette []uint32
		for rgb := range colourMap.Ref(attr.Colours).Get(attr.ColourList).Vec3s() {
			colour := model.Colour{R: model.Component(rgb.X), G: model.Component(rgb.Y), B: model.Component(rgb.Z), A: alpha}
			palette = append(palette, out.tag(model.Style{Surface: b.model.Surface(model.SurfaceStyle{Colour: colour})}))
		}
		for _, n := range colourMap.Get(attr.ColourIndex).AppendInts(nil) {
			if n < 1 || n > len(palette) {
				colourMap.Fail("the colour index %d is outside its %d colours", n, len(palette))
			}
			tags = append(tags, palette[n-1])
		}
	})
	return tags
}
