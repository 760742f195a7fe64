package export

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/step/steptest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// awkward has a cylinder of radius 1 and height 1 as it is (#31), mirrored (#41), and sheared,
// mirrored and doubled (#51); a textured triangle; and a line and a point.
const awkward = `#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCDIRECTION((0.,0.,1.));
#4=IFCDIRECTION((1.,1.,0.));#5=IFCDIRECTION((-1.,0.,0.));#6=IFCDIRECTION((0.,1.,0.));#7=IFCCARTESIANPOINT((1.,2.,3.));
#10=IFCEXTRUDEDAREASOLID(#11,#12,#3,1.);#11=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#12=IFCAXIS2PLACEMENT3D(#1,#3,#4);
#13=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#10));#14=IFCREPRESENTATIONMAP(#2,#13);
#15=IFCCOLOURRGB($,0.5,1.,0.);#16=IFCSURFACESTYLESHADING(#15,0.25);#17=IFCSURFACESTYLE('Lime',.BOTH.,(#16));#18=IFCSTYLEDITEM(#10,(#17),$);
#30=IFCPRODUCTDEFINITIONSHAPE($,$,(#13));#31=IFCCOLUMN('a',$,$,$,$,$,#30,$,$);
#40=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));#41=IFCCOLUMN('b',$,$,$,$,$,#40,$,$);#42=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#43));
#43=IFCMAPPEDITEM(#14,#44);#44=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#5,#6,#7,1.,#3);
#50=IFCPRODUCTDEFINITIONSHAPE($,$,(#52));#51=IFCCOLUMN('c',$,$,$,$,$,#50,$,$);#52=IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#53));
#53=IFCMAPPEDITEM(#14,#54);#54=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM(#5,#6,#1,2.,#3,1.,1.);
#60=IFCPRODUCTDEFINITIONSHAPE($,$,(#62));#61=IFCCOVERING('d',$,$,$,$,$,#60,$,$);#62=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#63));
#63=IFCTRIANGULATEDFACESET(#64,$,.F.,((1,2,3)),$);#64=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));
#65=IFCPIXELTEXTURE(.T.,.F.,$,$,$,1,1,3,("0FF8000"));#66=IFCSURFACESTYLEWITHTEXTURES((#65));#67=IFCSURFACESTYLE($,.BOTH.,(#16,#66));
#68=IFCSTYLEDITEM(#63,(#67),$);#69=IFCTEXTUREVERTEXLIST(((0.,0.),(1.,0.),(0.,1.)));#70=IFCINDEXEDTRIANGLETEXTUREMAP((#65),#63,#69,((1,2,3)));
#80=IFCPRODUCTDEFINITIONSHAPE($,$,(#82));#81=IFCMEMBER('e',$,$,$,$,$,#80,$,$);#82=IFCSHAPEREPRESENTATION($,'Body','GeometricSet',(#83));
#83=IFCGEOMETRICSET((#84,#7));#84=IFCPOLYLINE((#1,#7));`

func openAwkward(t *testing.T) *view.View {
	return viewtest.OpenText(t, steptest.Text("IFC4", awkward))
}

type gltfFile struct {
	gltfDocument
	Nodes []gltfNode
}

// readGLB returns the document, and the triangles of each element in IFC's axes.
func readGLB(t *testing.T, content []byte) (doc gltfFile, meshes map[int64]*geom.Mesh) {
	t.Helper()
	end := 20 + binary.LittleEndian.Uint32(content[12:])
	must(t, json.Unmarshal(content[20:end], &doc))
	data := func(accessor int) []byte {
		return content[int(end)+8+doc.BufferViews[doc.Accessors[accessor].BufferView].ByteOffset:]
	}
	meshes = map[int64]*geom.Mesh{}
	elements, toIFC := doc.Scenes[0].Nodes, yUp.Inverse()
	if len(elements) == 1 && doc.Nodes[elements[0]].Extras.ID == 0 {
		offset := doc.Nodes[elements[0]]
		elements, toIFC = offset.Children, toIFC.Mul(transformOf(offset))
	}
	for _, root := range elements {
		whole := new(geom.Mesh)
		meshes[doc.Nodes[root].Extras.ID] = whole
		for _, n := range append(doc.Nodes[root].Children, root) {
			if doc.Nodes[n].Mesh == nil {
				continue
			}
			for _, p := range doc.Meshes[*doc.Nodes[n].Mesh].Primitives {
				if p.Mode == gltfTriangles {
					whole.Append(readTriangles(data(p.Attributes.Position), data(p.Indices), doc.Accessors[p.Indices].Count), toIFC.Mul(transformOf(doc.Nodes[n])))
				}
			}
		}
	}
	return doc, meshes
}

func readTriangles(positions, indices []byte, count int) *geom.Mesh {
	mesh := new(geom.Mesh)
	for i := range count {
		var p [3]float64
		for k := range p {
			p[k] = float64(math.Float32frombits(binary.LittleEndian.Uint32(positions[12*int(binary.LittleEndian.Uint16(indices[2*i:]))+4*k:])))
		}
		if last := mesh.AddPoint(geom.V3(p[0], p[1], p[2])); i%3 == 2 {
			mesh.AddTri(last-2, last-1, last)
		}
	}
	return mesh
}

func transformOf(node gltfNode) geom.Affine {
	q, s, at := node.Rotation, cmp.Or(node.Scale, [3]float64{1, 1, 1}), node.Translation
	axis := geom.V3(q[0], q[1], q[2])
	scaling := geom.Affine{X: geom.V3(s[0], 0, 0), Y: geom.V3(0, s[1], 0), Z: geom.V3(0, 0, s[2])}
	return geom.Translation(geom.V3(at[0], at[1], at[2])).Mul(geom.Rotation(axis.Unit(), 2*math.Atan2(axis.Len(), q[3]))).Mul(scaling)
}

func TestGLBKeepsMapCoordinatesAndIdentity(t *testing.T) {
	origin := geom.V3(691_234.5678, 5_334_567.8912, 512.3)
	v := viewtest.Open(t, viewtest.Hut{Origin: origin, Millimetres: true})
	_, content := exported(t, v, "out.glb")
	doc, meshes := readGLB(t, content)
	south := viewtest.Named(t, v, "South").Entity().ID()
	equal(t, "the extras", doc.Nodes[0].Extras, gltfExtras{ID: south, GlobalID: viewtest.GlobalID("South"), Class: "IfcWall"})
	equal(t, "the elements", len(meshes), 9)
	near(t, "the wall's volume", meshes[south].Volume(), 2)
	near(t, "its corner's error", meshes[south].Bounds().Min.Dist(origin.Add(geom.V3(-0.2, -0.2, 0))), 0)
	near(t, "its height in glTF", doc.Nodes[doc.Scenes[0].Nodes[0]].Translation[1]+doc.Nodes[0].Translation[1], origin.Z+1.25)
	equal(t, "the mesh of East", *doc.Nodes[3].Mesh, *doc.Nodes[2].Mesh)
}

func TestGLBHasTheMapOffsetInOneRoot(t *testing.T) {
	_, content := exported(t, viewtest.Open(t, viewtest.Hut{Origin: geom.V3(691_234.5678, 5_334_567.8912, 512.3)}), "out.glb")
	doc, _ := readGLB(t, content)
	equal(t, "the roots", len(doc.Scenes[0].Nodes), 1)

	for i, node := range doc.Nodes {
		for _, exact := range node.Translation {
			if lost := math.Abs(float64(float32(exact)) - exact); lost > 1e-6 {
				t.Errorf("as float32, node %d moves by %g m", i, lost)
			}
		}
	}

	_, content = exported(t, viewtest.Open(t, viewtest.Hut{}), "out.glb")
	doc, _ = readGLB(t, content)
	equal(t, "the roots of a model near the origin", len(doc.Scenes[0].Nodes), 9)
}

func TestGLBMirrorsShearsAndColours(t *testing.T) {
	_, content := exported(t, openAwkward(t), "out.glb")
	doc, meshes := readGLB(t, content)
	plain := meshes[31].Volume()
	near(t, "the cylinder's volume, to 1 %", math.Round(plain/math.Pi*50), 50)
	near(t, "the mirrored volume", meshes[41].Volume(), plain)
	near(t, "the sheared volume", meshes[51].Volume(), 2*plain)
	near(t, "the sheared width", meshes[51].Bounds().Size().X, 2*meshes[31].Bounds().Size().X)
	equal(t, "the mirrored mesh", *doc.Nodes[1].Mesh, *doc.Nodes[0].Mesh)
	near(t, "the linear red", float64(doc.Materials[0].PBR.Colour[0]), 0.21404)
	near(t, "the alpha", float64(doc.Materials[0].PBR.Colour[3]), 0.75)
	equal(t, "the images", len(doc.Images), 1)
}

func TestGLBIsCutAndCapped(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	must(t, v.AddSection(view.Section{Point: geom.V3(0, 0, 1.4), Normal: geom.V3(0, 0, 1)}))
	_, content := exported(t, v, "out.glb")
	_, meshes := readGLB(t, content)
	equal(t, "the elements below the plane", len(meshes), 6)
	near(t, "the wall's volume", meshes[viewtest.Named(t, v, "South").Entity().ID()].Volume(), (4.4*1.4-0.5)*0.2)

	v.ClearSections()
	must(t, v.AddSection(view.Section{Point: geom.V3(0.25, 0, 0), Normal: geom.V3(1, 0, 0)}))
	_, content = exported(t, v, "out.glb")
	_, meshes = readGLB(t, content)
	near(t, "the open sheet's area", meshes[viewtest.Named(t, v, "Sheet").Entity().ID()].Area(), 0.25)
}

func TestANearlyClosedMeshIsCapped(t *testing.T) {
	var post geom.Mesh
	post.AddBox(geom.Box{Max: geom.V3(1, 2, 5)})
	post.Tris = post.Tris[2:] // it has no bottom

	c := cutter{cuts: []geom.Plane{{Normal: geom.V3(0, 0, 1), Offset: 3}}}
	kept := c.cut([]scene.Instance{{Transform: geom.Identity(), Mesh: c.finisher.Surface(&post)[0].Mesh}})
	_, area := kept[0].Mesh.Measure(kept[0].Transform)
	near(t, "the area of its sides and its cap", area, 6*3+2)
}

func TestDecomposeUndoesAnyRotation(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 200 {
		axis, angle := geom.V3(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit(), math.Pi*float64(i%9)/4
		want := geom.Rotation(axis, angle).Mul(geom.Affine{X: geom.V3(2, 0, 0), Y: geom.V3(0, float64(i%2*2-1), 0), Z: geom.V3(0, 0, 0.5)})
		var node gltfNode
		node.Rotation, node.Scale = decompose(want)
		got := transformOf(node)
		near(t, "the error", got.X.Dist(want.X)+got.Y.Dist(want.Y)+got.Z.Dist(want.Z), 0)
	}
}

func TestGLBPassesTheKhronosValidator(t *testing.T) {
	validator, err := filepath.Abs("../../.tools/node_modules/gltf-validator")
	must(t, err)
	if _, err := os.Stat(validator); err != nil {
		t.Skip("make test installs the validator")
	}
	sample, cut, empty := viewtest.OpenText(t, assets.Sample), openAwkward(t), openAwkward(t)
	sample.ShowRole(model.Space, true)
	for channel := range model.ChannelID(len(sample.Documents[0].Model.Channels)) {
		sample.Documents[0].SetChannel(channel, true)
	}
	must(t, cut.AddSection(view.Section{Point: geom.V3(0.5, 0.2, 0.5), Normal: geom.V3(1, 1, 1)}))
	empty.Isolate(nil)
	arguments := []string{"-e", `
		const [validator, ...files] = process.argv.slice(1);
		for (const file of files) require(validator).validateBytes(new Uint8Array(require('fs').readFileSync(file))).then(
			({issues}) => console.log(issues.messages.filter((m) => m.severity < 2).map((m) => m.pointer + ' ' + m.message).join('; ') || 'valid'));`, validator}
	for _, v := range []*view.View{sample, openAwkward(t), cut, empty, viewtest.Open(t, viewtest.Hut{Origin: geom.V3(7e5, 5e6, 0)})} {
		path, _ := exported(t, v, "out.glb")
		arguments = append(arguments, path)
	}
	output, err := exec.CommandContext(t.Context(), "node", arguments...).CombinedOutput()
	equal(t, "the verdict", string(output), "valid\nvalid\nvalid\nvalid\nvalid\n")
	must(t, err)
}
