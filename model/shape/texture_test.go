package shape_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"testing"
	"testing/fstest"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// redOverBlue is an image one pixel wide and two high.
const redOverBlue = `1,2,3,("00000FF","0FF0000")`

func pngOf(t *testing.T, width int) []byte {
	t.Helper()
	picture := image.NewNRGBA(image.Rect(0, 0, width, 2))
	picture.SetNRGBA(0, 0, color.NRGBA{R: 255, A: 255})
	var data bytes.Buffer
	if err := png.Encode(&data, picture); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

var (
	squarePoints   = inline("CARTESIANPOINTLIST3D", "((0.,0.,0.),(2.,0.,0.),(2.,2.,0.),(0.,2.,0.)),$")
	squareUV       = inline("TEXTUREVERTEXLIST", "((0.,0.),(1.,0.),(1.,1.),(0.,1.))")
	rotatedUV      = inline("TEXTUREVERTEXLIST", "((0.,1.),(0.,0.),(1.,0.),(1.,1.))")
	squareFaceSet  = inline("TRIANGULATEDFACESET", squarePoints, "$,$,((1,2,3),(1,3,4)),$")
	squareFace     = inline("FACE", listOf(inline("FACEOUTERBOUND", inline("POLYLOOP", "(#21,#22,#23,#24)"), ".T.")))
	squareCorners  = numbered(21, pointAt(0, 0, 0)) + numbered(22, pointAt(2, 0, 0)) + numbered(23, pointAt(2, 2, 0)) + numbered(24, pointAt(0, 2, 0))
	squareVertices = "({IFCTEXTUREVERTEX((0.,0.))},{IFCTEXTUREVERTEX((1.,0.))},{IFCTEXTUREVERTEX((1.,1.))},{IFCTEXTUREVERTEX((0.,1.))})"
	// texturedGreen gives the item #1 a colour and the texture #5.
	texturedGreen = styledAs(inline("SURFACESTYLE", "$,.BOTH.", listOf(shadingOf(0, 1, 0), inline("SURFACESTYLEWITHTEXTURES", "(#5)"))))
)

// wantTexture checks that the image is red at its top left, and that u and v are x and y times a scale.
func wantTexture(t *testing.T, r shapetest.Result, scale float64) {
	t.Helper()
	in := r.Instances[0]
	if len(r.Problems) > 0 || in.Style.Surface.Texture == nil || len(in.Mesh.UV) != len(in.Mesh.Vertices) {
		t.Fatalf("problems = %v, style = %+v, %d coordinates", r.Problems, in.Style.Surface, len(in.Mesh.UV))
	}
	if got := in.Style.Surface.Texture.Image.NRGBAAt(0, 0); got != (color.NRGBA{R: 255, A: 255}) {
		t.Errorf("the top left pixel is %v", got)
	}
	for i, v := range in.Mesh.Vertices {
		p := in.Transform.Point(v.Point())
		if uv := geom.V2(float64(in.Mesh.UV[i][0]), float64(in.Mesh.UV[i][1])); uv.Dist(p.XY().Scale(scale)) > 1e-6 {
			t.Errorf("the coordinates at %v are %v", p, uv)
		}
	}
}

func TestEveryWayToGiveTextureCoordinates(t *testing.T) {
	pixels := numbered(5, inline("PIXELTEXTURE", ".T.,.T.,$,$,$", redOverBlue))
	thrice := inline("CARTESIANTRANSFORMATIONOPERATOR2D", "$,$", pointAt(0, 0), 3)
	for name, c := range map[string]struct {
		schema, item, others string
		scale                float64
	}{
		"by triangle": {"IFC4X3", squareFaceSet, pixels + texturedGreen +
			numbered(6, inline("INDEXEDTRIANGLETEXTUREMAP", "(#5),#1", rotatedUV, "((2,3,4),(2,4,1))")), 0.5},
		"by point, with no style": {"IFC4X3", squareFaceSet, pixels + numbered(6, inline("INDEXEDTRIANGLETEXTUREMAP", "(#5),#1", squareUV, "$")), 0.5},
		"by polygon": {"IFC4X3_ADD2", inline("POLYGONALFACESET", squarePoints, "$,(#7),$"), pixels + "#7=IFCINDEXEDPOLYGONALFACE((1,2,3,4));" +
			numbered(6, inline("INDEXEDPOLYGONALTEXTUREMAP", "(#5),#1", rotatedUV, listOf(inline("TEXTURECOORDINATEINDICES", "(2,3,4,1),#7")))), 0.5},
		"by face": {"IFC4", inline("OPENSHELL", "(#7)"), pixels + squareCorners + numbered(7, squareFace) +
			numbered(6, inline("TEXTUREMAP", "(#5)", squareVertices, "#7")), 0.5},
		"generated": {"IFC4X3", squareFaceSet, pixels + texturedGreen + "#6=IFCTEXTURECOORDINATEGENERATOR((#5),'COORD',$);", 1},
		"none, and transformed": {"IFC4X3", squareFaceSet, texturedGreen +
			numbered(5, inline("PIXELTEXTURE", ".T.,.T.,$", thrice, "$", redOverBlue)), 3},
		"on an annotation surface": {
			"IFC2X3", inline("ANNOTATIONSURFACE", squareFace,
				inline("TEXTUREMAP", listOf(inline("VERTEXBASEDTEXTUREMAP", squareVertices, "(#21,#22,#23,#24)")))),
			squareCorners + texturedGreen + numbered(5, inline("PIXELTEXTURE", ".T.,.T.,.TEXTURE.,$", redOverBlue)), 0.5,
		},
		"in a blob": {"IFC4X3", squareFaceSet, texturedGreen + fmt.Sprintf(`#5=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',"0%X");`, pngOf(t, 1)), 1},
	} {
		t.Run(name, func(t *testing.T) {
			wantTexture(t, drawInline(t, c.schema, c.item, c.others), c.scale)
			cut := drawInline(t, c.schema, c.item, c.others, openingRecords(100, 9000, "Body", "$"), blockRecords(110, 0.5, 0.5, -1, 1.5, 1.5, 1))
			shapetest.Near(t, "area round an opening", cut.Area, 3, shapetest.Flat)
			wantTexture(t, cut, c.scale)
		})
	}
}

func drawWithImage(t *testing.T, reference string) shapetest.Result {
	t.Helper()
	texture := numbered(5, inline("IMAGETEXTURE", ".T.,.T.,$,$,$", "'"+reference+"'"))
	m := modeltest.Open(t, "IFC4X3", outOfLine(numbered(1, squareFaceSet)+texture+texturedGreen+shapetest.Proxy))
	m.Images = fstest.MapFS{
		"maps/red brick.png": {Data: pngOf(t, 1)}, "wide.png": {Data: pngOf(t, 8193)},
		"text.png": {Data: []byte("no image")}, "cut.png": {Data: pngOf(t, 1)[:50]},
	}
	return shapetest.Body(t, m, 9000)
}

func TestImagesAreFoundInTheModelsFolder(t *testing.T) {
	for _, reference := range []string{"maps/red brick.png", "./maps/red%20brick.png", `C:\\Users\\a\\maps\\red brick.png`} {
		wantTexture(t, drawWithImage(t, reference), 1)
	}
}

func TestAnImageThatCannotBeUsedLeavesTheColour(t *testing.T) {
	for reference, words := range map[string]string{
		"../elsewhere.png": "not in the model's folder", "https://example.invalid/a.png": "not in the model's folder",
		"wide.png": "limit of 8192", "text.png": "not PNG", "cut.png": "damaged",
	} {
		r := drawWithImage(t, reference)
		r.WantProblem(t, 5, words)
		wantColour(t, r.Instances[0], 0, 1, 0)
	}
}
