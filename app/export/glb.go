package export

import (
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/view"
)

// glb gathers a glTF document. The file states the length of its text first, so that text is held in
// memory. Its one buffer is only laid out, and then streamed.
type glb struct {
	gltfDocument
	nodes      []gltfNode // that have yet to be encoded
	nodeCount  int
	origin     geom.Vec3     // of the root node, in IFC's axes; zero if there is none
	contents   []viewContent // of each buffer view
	bufferSize int
	geometries map[geometryKey][]gltfPrimitive // without materials
	meshes     map[meshKey]int
	materials  map[materialKey]int
	textures   map[*model.Texture]int
}

// geometryKey is a mesh, and the linear map that its vertices go through on their way to the file.
type geometryKey struct {
	mesh  *geom.Display
	baked geom.Affine
}

type meshKey struct {
	geometryKey
	surface, line materialKey
}

// yUp turns IFC's x, y, z into x, z, −y.
var yUp = geom.Affine{X: geom.Vec3{X: 1}, Y: geom.Vec3{Z: -1}, Z: geom.Vec3{Y: 1}}

func (t *task) writeGLB(w io.Writer) error {
	g := glb{
		geometries: map[geometryKey][]gltfPrimitive{}, meshes: map[meshKey]int{},
		materials: map[materialKey]int{}, textures: map[*model.Texture]int{},
	}
	g.Asset = gltfAsset{"2.0", t.Generator}
	g.origin = rootOrigin(t.view)

	text := gltfText{parts: [][]byte{[]byte("{")}}
	text.addNodes(g.nodeBatches(cutShown(t.ctx, t.view), len(t.view.Documents) > 1))
	text.addDocument(&g.gltfDocument, g.bufferSize)
	if text.err != nil {
		return text.err
	}
	return g.writeTo(w, text.parts)
}

// nodeBatches adds elements to the document, and yields their nodes.
func (g *glb) nodeBatches(elements iter.Seq2[view.Ref, []scene.Instance], nameModel bool) iter.Seq[[]gltfNode] {
	return func(yield func([]gltfNode) bool) {
		for ref, instances := range elements {
			g.addElement(ref, instances, nameModel)
			if len(g.nodes) < gltfItemsPerBatch {
				continue
			}

			if !yield(g.nodes) {
				return
			}
			g.nodes = make([]gltfNode, 0, len(g.nodes))
		}

		g.addRoot()
		if len(g.nodes) > 0 {
			yield(g.nodes)
		}
	}
}

// rootOrigin returns a point in whole metres among the elements, or zero if they are near the origin.
// Many importers hold a node's translation as float32, which at map coordinates resolves half a metre.
// With the large part in one root, its rounding moves all elements alike.
func rootOrigin(v *view.View) geom.Vec3 {
	const nearby = 1000 // metres, within which float32 resolves 0.06 mm

	var x, y, z []float64
	for _, instances := range v.Shown() {
		for _, in := range instances {
			at := in.Transform.Origin
			x, y, z = append(x, at.X), append(y, at.Y), append(z, at.Z)
		}
	}
	if len(x) == 0 {
		return geom.Vec3{}
	}

	// The median, since a georeferenced model often has a stray element at the origin.
	median := func(values []float64) float64 {
		slices.Sort(values)
		return math.Round(values[len(values)/2])
	}
	origin := geom.V3(median(x), median(y), median(z))
	if origin.Len() < nearby {
		return geom.Vec3{}
	}

	return origin
}

// addRoot puts all elements below a node at g.origin, if they need one.
func (g *glb) addRoot() {
	elements := g.Scenes[0].Nodes
	if g.origin == (geom.Vec3{}) || len(elements) == 0 {
		return
	}

	root := gltfNode{Name: "Map offset", Children: elements, Translation: gltfPosition(g.origin)}
	g.Scenes[0].Nodes = []int{g.addNode(root)}
}

// gltfPosition turns a point in IFC's axes as yUp does.
func gltfPosition(p geom.Vec3) [3]float64 { return [3]float64{p.X, p.Z, 0 - p.Y} } // -p.Y could be written as -0

func (g *glb) addElement(ref view.Ref, instances []scene.Instance, nameModel bool) {
	var node gltfNode
	if len(instances) == 1 {
		node = g.node(instances[0])
	} else {
		for _, in := range instances {
			node.Children = append(node.Children, g.addNode(g.node(in)))
		}
	}
	e := ref.Entity()
	node.Name, node.Extras = model.NameOf(e), gltfExtras{ID: e.ID(), GlobalID: model.GlobalIDOf(e), Class: e.ClassName()}
	if nameModel {
		node.Extras.Model = ref.Document.Model.Name
	}
	push(&g.Scenes[0].Nodes, g.addNode(node))
}

func (g *glb) addNode(node gltfNode) int {
	g.nodes = append(g.nodes, node)
	g.nodeCount++
	return g.nodeCount - 1
}

// node places a mesh. A node cannot shear, so a sheared instance gets vertices of its own.
func (g *glb) node(in scene.Instance) gltfNode {
	node := gltfNode{Translation: gltfPosition(in.Transform.Origin.Sub(g.origin))}

	at := yUp.Mul(in.Transform)
	at.Origin = geom.Vec3{}
	key := meshKey{geometryKey{in.Mesh, at}, surfaceMaterial(in), lineMaterial(in)}
	if linear := at.Mul(yUp.Inverse()); rightAngled(linear) {
		key.baked = yUp
		node.Rotation, node.Scale = decompose(linear)
	}
	node.Mesh = new(once(g.meshes, key, func() int { return g.addMesh(key) }))
	return node
}

// rightAngled reports whether m is a scaling along the axes and then a rotation.
func rightAngled(m geom.Affine) bool {
	const slack = 1e-9 // far below what float32 vertices resolve
	x, y, z := m.X.Unit(), m.Y.Unit(), m.Z.Unit()
	return math.Abs(x.Dot(y))+math.Abs(y.Dot(z))+math.Abs(z.Dot(x)) < slack && m.Det() != 0
}

// decompose splits a right-angled map into a unit quaternion and scales. Each is zero if it does nothing.
func decompose(m geom.Affine) (rotation [4]float64, scale [3]float64) {
	size := geom.V3(math.Copysign(m.X.Len(), m.Det()), m.Y.Len(), m.Z.Len())
	if size.Dist(geom.V3(1, 1, 1)) > 1e-12 {
		scale = [3]float64{size.X, size.Y, size.Z}
	}
	x, y, z := m.X.Scale(1/size.X), m.Y.Scale(1/size.Y), m.Z.Scale(1/size.Z)
	// Row i is the quaternion times 4 times its component i, so the row with the largest diagonal is the surest.
	rows := [4][4]float64{
		{1 + x.X - y.Y - z.Z, x.Y + y.X, z.X + x.Z, y.Z - z.Y},
		{x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y, z.X - x.Z},
		{z.X + x.Z, y.Z + z.Y, 1 - x.X - y.Y + z.Z, x.Y - y.X},
		{y.Z - z.Y, z.X - x.Z, x.Y - y.X, 1 + x.X + y.Y + z.Z},
	}
	best := 0
	for i := range rows {
		if rows[i][i] > rows[best][best] {
			best = i
		}
	}
	q := rows[best]
	if q[0] == 0 && q[1] == 0 && q[2] == 0 {
		return rotation, scale
	}
	length := math.Sqrt(q[0]*q[0] + q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	return [4]float64{q[0] / length, q[1] / length, q[2] / length, q[3] / length}, scale
}

// writeTo writes the file around the parts of its text.
func (g *glb) writeTo(w io.Writer, text [][]byte) error {
	const fileHeader, chunkHeader = 12, 8 // bytes

	textSize := 0
	for _, part := range text {
		textSize += len(part)
	}
	text = append(text, []byte("   ")[:padding(textSize)])
	textSize += padding(textSize)

	size := fileHeader + chunkHeader + textSize
	if g.bufferSize > 0 {
		size += chunkHeader + g.bufferSize
		text = append(text, sizeThen(g.bufferSize, "BIN\x00"))
	}
	if size > math.MaxUint32 {
		return errors.New("the format holds at most 4 GiB; hide some of the model")
	}

	start := slices.Concat([]byte("glTF\x02\x00\x00\x00"), sizeThen(size, ""), sizeThen(textSize, "JSON"))
	for _, part := range slices.Insert(text, 0, start) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}

	return writeBatches(w, g.contentBatches, func(dst []byte, contents []viewContent) []byte {
		for _, appendContent := range contents {
			dst = appendContent(dst)
			dst = append(dst, "\x00\x00\x00"[:padding(len(dst))]...)
		}
		return dst
	})
}

// contentBatches yields the buffer's contents, about half a megabyte at a time.
func (g *glb) contentBatches(yield func([]viewContent) bool) {
	const batchSize = 512 << 10

	first := 0
	for i, v := range g.BufferViews {
		if i+1 < len(g.BufferViews) && v.ByteOffset+v.ByteLength-g.BufferViews[first].ByteOffset < batchSize {
			continue
		}

		if !yield(g.contents[first : i+1]) {
			return
		}
		first = i + 1
	}
}

func sizeThen(size int, kind string) []byte {
	return append(binary.LittleEndian.AppendUint32(nil, uint32(size)), kind...)
}

// padding returns the bytes that fill a size up to a multiple of four.
func padding(size int) int { return -size & 3 }
