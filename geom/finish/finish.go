// Package finish turns triangle meshes into what the GPU draws: it closes their seams, faces them
// outwards, finds their creases, and gives curved parts smooth normals. It judges by geometry,
// so extrusions, boundary representations and the results of booleans all look alike. Stated normals
// only tell a coarse curve from a crease.
package finish

import (
	"math"
	"slices"

	"lintel/geom"
)

// Piece is the part of a mesh that has one tag.
type Piece struct {
	Tag  uint32
	Mesh *geom.Display
}

// Finisher holds scratch memory and the arenas in which its results live. Its zero value is ready.
type Finisher struct {
	adjacency
	clashes  []uint32 // for each half-edge
	sides    []int8   // for each triangle: +1 agrees with the first of its patch, −1 does not
	seams    seams
	shells   []shell
	reached  []bool // for each triangle
	folds    []fold
	facets   []facet
	joints   []joint // for each half-edge
	anySoft  bool
	stated   statedNormals
	fans     fans
	vertexOf []uint32 // for each point, then for each fan: its vertex plus one
	sources  []uint32 // for each vertex of a piece: its place in vertexOf
	order    []uint32
	vertices []geom.Vertex
	edges    []uint32

	vertexArena  geom.Arena[geom.Vertex]
	indexArena   geom.Arena[uint32]
	displayArena geom.Arena[geom.Display]
	pieceArena   geom.Arena[Piece]
}

// Surface finishes m, which must be in metres and near the origin, and may change it. There is a
// piece for each tag, in ascending order.
func (f *Finisher) Surface(m *geom.Mesh) []Piece { return f.SurfaceWithNormals(m, nil) }

// SurfaceWithNormals is [Finisher.Surface] for a mesh whose author gave normals. It asks for normals,
// which may be nil, only at an edge that could be either a crease or a coarse curve.
func (f *Finisher) SurfaceWithNormals(m *geom.Mesh, normals Normals) []Piece {
	f.stated = statedNormals{source: normals, scratch: f.stated.scratch}

	dropCollapsed(m)
	closed := f.orient(m)
	if len(m.Tris) == 0 {
		return nil
	}
	f.measureFacets(m)

	var cover *geom.Cover
	if !closed {
		cover = f.cover(m)
	}

	f.classifyJoints(m)
	if f.unfold() {
		f.classifyJoints(m)
	}

	pieces := f.piecesByTag(m)
	for i, piece := range pieces {
		piece.Mesh.Closed, piece.Mesh.Cover = closed, cover
		if cover != nil && i > 0 { // the lids must count only once
			piece.Mesh.Cover = &geom.Cover{Inward: cover.Inward}
		}
	}

	return pieces
}

// piecesByTag builds the display meshes, once the joints are known.
func (f *Finisher) piecesByTag(m *geom.Mesh) []Piece {
	slots := len(m.Points)
	if f.anySoft {
		f.fans.build(f, m)
		slots += len(f.fans.fans)
	}
	f.vertexOf = geom.Resize(f.vertexOf, slots)
	clear(f.vertexOf)

	tags := f.sortByTag(m)
	pieces := f.pieceArena.Take(tags)
	rest := f.order
	for i := range pieces {
		tag, n := m.Tris[rest[0]].Tag, len(rest)
		if tags > 1 {
			n = runOfTag(m, rest)
		}

		pieces[i] = Piece{tag, f.piece(m, rest[:n])}
		if n < len(rest) {
			f.forgetVertices(m, rest[:n])
		}
		rest = rest[n:]
	}

	return pieces
}

// dropCollapsed removes triangles that name a point twice.
func dropCollapsed(m *geom.Mesh) {
	kept := 0
	for i := range m.Tris {
		t := &m.Tris[i]
		if t.V[0] == t.V[1] || t.V[1] == t.V[2] || t.V[2] == t.V[0] {
			continue
		}
		if kept != i {
			m.Tris[kept] = *t
			if len(m.UV) > 0 {
				m.UV[kept] = m.UV[i]
			}
		}
		kept++
	}
	m.Tris, m.UV = m.Tris[:kept], m.UV[:min(kept, len(m.UV))]
}

// sortByTag fills f.order with the triangles' indices and returns the number of tags.
func (f *Finisher) sortByTag(m *geom.Mesh) int {
	f.order = geom.Resize(f.order, len(m.Tris))
	order, differences := f.order, uint32(0)
	for i := range m.Tris {
		order[i] = uint32(i)
		differences |= m.Tris[i].Tag ^ m.Tris[0].Tag
	}
	if differences == 0 {
		return 1
	}
	slices.SortStableFunc(f.order, func(a, b uint32) int { return int(m.Tris[a].Tag) - int(m.Tris[b].Tag) })
	tags := 0
	for rest := f.order; len(rest) > 0; rest = rest[runOfTag(m, rest):] {
		tags++
	}
	return tags
}

func runOfTag(m *geom.Mesh, tris []uint32) int {
	n := 1
	for n < len(tris) && m.Tris[tris[n]].Tag == m.Tris[tris[0]].Tag {
		n++
	}
	return n
}

// piece builds the display mesh of some triangles.
func (f *Finisher) piece(m *geom.Mesh, tris []uint32) *geom.Display {
	d := &f.displayArena.Take(1)[0]
	d.Triangles = f.indexArena.Take(3 * len(tris))

	textured := len(m.UV) == len(m.Tris)
	f.numberVertices(m, tris, d.Triangles, textured)
	d.Vertices = f.vertexArena.Take(len(f.sources))
	d.Bounds = f.fillVertices(m, d.Vertices)
	d.Edges = f.indexArena.Clone(f.drawnEdges(tris, d.Triangles))

	if textured {
		d.UV = make([][2]float32, 0, 3*len(tris))
		for _, t := range tris {
			for _, uv := range m.UV[t] {
				d.UV = append(d.UV, [2]float32{float32(uv.X), float32(uv.Y)})
			}
		}
	}

	return d
}

// numberVertices gives each corner of some triangles the index of a vertex, and lists in f.sources what
// each vertex is made from: a point, or behind those a fan. Corners share them unless told to stay apart.
func (f *Finisher) numberVertices(m *geom.Mesh, tris, indices []uint32, apart bool) {
	vertexOf, sources, count := f.vertexOf, geom.Resize(f.sources, len(indices)), uint32(0)
	number := func(source uint32) uint32 {
		if vertexOf[source] == 0 || apart {
			sources[count] = source
			count++
			vertexOf[source] = count
		}
		return vertexOf[source] - 1
	}

	for i, t := range tris {
		from, first := &m.Tris[t].V, uint32(0)
		if f.anySoft && f.fans.smooth(t) {
			from, first = (*[3]uint32)(f.fans.of[3*t:]), uint32(len(m.Points))
		}

		corners := (*[3]uint32)(indices[3*i:])
		corners[0] = number(first + from[0])
		corners[1] = number(first + from[1])
		corners[2] = number(first + from[2])
	}

	f.sources = sources[:count]
}

// fillVertices makes the vertices of f.sources, and returns the box around them.
func (f *Finisher) fillVertices(m *geom.Mesh, vertices []geom.Vertex) geom.Box {
	for i, source := range f.sources {
		v, point := &vertices[i], source
		if int(source) >= len(m.Points) {
			fan := &f.fans.fans[int(source)-len(m.Points)]
			point = fan.point
			packNormal(&v.Normal, fan.direction)
		}

		p := m.Points[point]
		v.Pos[0], v.Pos[1], v.Pos[2] = float32(p.X), float32(p.Y), float32(p.Z)
	}

	return boundsOf(vertices)
}

// drawnEdges returns the ends of the edges that some triangles draw, given their vertices. They are valid until the next call.
func (f *Finisher) drawnEdges(tris, indices []uint32) []uint32 {
	// Which edges are drawn cannot be predicted, so each is written, and kept by moving on.
	edges, count := geom.Resize(f.edges, 2*len(indices)), 0
	add := func(j joint, from, to uint32) {
		edges[count], edges[count+1] = from, to
		if j == drawn {
			count += 2
		}
	}

	for i, t := range tris {
		joints, corners := (*[3]joint)(f.joints[3*t:]), (*[3]uint32)(indices[3*i:])
		add(joints[0], corners[0], corners[1])
		add(joints[1], corners[1], corners[2])
		add(joints[2], corners[2], corners[0])
	}

	f.edges = edges
	return edges[:count]
}

// forgetVertices makes the next piece start its own vertices.
func (f *Finisher) forgetVertices(m *geom.Mesh, tris []uint32) {
	for _, t := range tris {
		for k, point := range m.Tris[t].V {
			f.vertexOf[point] = 0
			if f.anySoft {
				f.vertexOf[len(m.Points)+int(f.fans.of[3*t+uint32(k)])] = 0
			}
		}
	}
}

// Wire finishes polylines and single points. It returns them scaled and relative to their middle,
// with that middle unscaled. The mesh is nil if there is nothing to draw.
func (f *Finisher) Wire(lines [][]geom.Vec3, dots []geom.Vec3, scale float64) (d *geom.Display, centre geom.Vec3) {
	bounds := geom.BoxOf(dots)
	for _, line := range lines {
		bounds = bounds.Union(geom.BoxOf(line))
	}
	centre = bounds.Centre()
	f.vertices, f.edges, f.order = f.vertices[:0], f.edges[:0], f.order[:0]
	add := func(p geom.Vec3) uint32 {
		f.vertices = append(f.vertices, vertexAt(p.Sub(centre).Scale(scale)))
		return uint32(len(f.vertices) - 1)
	}
	for _, line := range lines {
		for i, p := range line {
			if v := add(p); i > 0 {
				f.edges = append(f.edges, v-1, v)
			}
		}
	}
	for _, p := range dots {
		f.order = append(f.order, add(p))
	}
	if len(f.edges)+len(f.order) == 0 {
		return nil, centre
	}
	d = &f.displayArena.Take(1)[0]
	d.Vertices, d.Bounds = f.vertexArena.Clone(f.vertices), boundsOf(f.vertices)
	d.Lines, d.Dots = f.indexArena.Clone(f.edges), f.indexArena.Clone(f.order)
	return d, centre
}

func vertexAt(p geom.Vec3) geom.Vertex {
	return geom.Vertex{Pos: [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}}
}

// boundsOf returns the box around vertices. It compares their bits as integers, which needs no branches.
func boundsOf(vertices []geom.Vertex) geom.Box {
	// Negative numbers run backwards, and turning their bits over undoes that. Doing so twice changes nothing.
	turn := func(bits int32) int32 { return bits ^ int32(uint32(bits>>31)>>1) }
	key := func(x float32) int32 { return turn(int32(math.Float32bits(x))) }
	value := func(key int32) float64 { return float64(math.Float32frombits(uint32(turn(key)))) }

	lowX, lowY, lowZ := int32(math.MaxInt32), int32(math.MaxInt32), int32(math.MaxInt32)
	highX, highY, highZ := int32(math.MinInt32), int32(math.MinInt32), int32(math.MinInt32)
	for i := range vertices {
		p := &vertices[i].Pos
		x, y, z := key(p[0]), key(p[1]), key(p[2])
		lowX, lowY, lowZ = min(lowX, x), min(lowY, y), min(lowZ, z)
		highX, highY, highZ = max(highX, x), max(highY, y), max(highZ, z)
	}

	return geom.Box{Min: geom.V3(value(lowX), value(lowY), value(lowZ)), Max: geom.V3(value(highX), value(highY), value(highZ))}
}
