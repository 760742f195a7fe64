package model

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/gif"  // a format of textures
	_ "image/jpeg" // likewise
	_ "image/png"  // likewise
	"io"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"

	_ "golang.org/x/image/bmp" // likewise

	"lintel/model/parallel"
	"lintel/model/safefile"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Limits on textures. An image past one is a problem, and its surface shows its colour.
const (
	maxTextureSide   = 8192      // pixels
	maxTextureFile   = 128 << 20 // bytes
	maxTexturePixels = 256 << 20 // of all images of one model
)

type texturing struct {
	present bool
	maps    links // from a face, a face set or, in IFC 2x2, a loop to the record with its coordinates
	rules   links // from a texture to its IfcTextureCoordinateGenerator
	decoded parallel.Memo[uint32, func() (*Texture, *step.Problem)]

	mu     sync.Mutex // images are decoded one at a time, which bounds the memory that it takes
	files  map[string]*image.NRGBA
	pixels int
}

func (m *Model) readTextureMaps() {
	f, t := m.File, &m.styling.texturing
	if t.present = len(f.Indices(schema.IfcSurfaceTexture)) > 0; !t.present {
		return
	}
	t.maps = append(readLinks(f, attr.MappedTo, 0, schema.IfcTextureCoordinate),
		readLinks(f, attr.VertexBasedGeometry, 0, schema.IfcVertexBasedTextureMap)...)
	t.maps.sort()
	t.rules = readLinks(f, attr.Maps, 0, schema.IfcTextureCoordinateGenerator)
	for _, generator := range f.All(schema.IfcTextureCoordinateGenerator) {
		for texture := range generator.Link(attr.Texture).Links(attr.Textures) { // IFC 2x2
			t.rules = append(t.rules, link{texture.Index(), generator.Index()})
		}
	}
	t.rules.sort()
}

// HasTextures reports whether the file has any texture.
func (m *Model) HasTextures() bool { return m.styling.texturing.present }

// TextureMapOf returns the record that gives texture coordinates to a tessellated face set, a face
// or a loop, or the zero Entity.
func (m *Model) TextureMapOf(e step.Entity) step.Entity { return m.styling.texturing.maps.first(e) }

// GeneratorOf returns the IfcTextureCoordinateGenerator of a texture, or the zero Entity.
func (m *Model) GeneratorOf(t *Texture) step.Entity { return m.styling.texturing.rules.first(t.Entity) }

// otherTextureModes are those of images that do not give a surface its colour.
var otherTextureModes = []string{
	"BUMP", "NORMAL", "OPACITY", "REFLECTION", "SELFILLUMINATION", "EMISSIVE", "SHININESS", "SPECULAR",
	"TRANSPARENCYMAP", "METALLICROUGHNESS", "OCCLUSION", "AMBIENT",
}

// TextureIn decodes the first texture of a list that colours a surface, or says why it cannot.
// Both results are nil if there is no such texture.
func (m *Model) TextureIn(list step.Value) (*Texture, *step.Problem) {
	for e := range list.Entities() {
		if mode := strings.ToUpper(e.Text(attr.Mode)) + e.Enum(attr.TextureType); !slices.Contains(otherTextureModes, mode) {
			return m.styling.texturing.decoded.Get(e.Index(), func() func() (*Texture, *step.Problem) {
				return sync.OnceValues(func() (*Texture, *step.Problem) { return m.decodeTexture(e) })
			})()
		}
	}
	return nil, nil
}

func (m *Model) decodeTexture(e step.Entity) (*Texture, *step.Problem) {
	t := &m.styling.texturing
	t.mu.Lock()
	defer t.mu.Unlock()
	var picture *image.NRGBA
	var err error
	switch e.Class() {
	case schema.IfcImageTexture:
		picture, err = t.readFile(m.Images, e.Text(attr.URLReference))
	case schema.IfcPixelTexture:
		picture, err = t.readPixels(e)
	default:
		data, _ := e.Get(attr.RasterCode).AsBinary()
		picture, err = t.decode(data)
	}
	if err != nil {
		return nil, new(e.Problem(step.Warning, "%v, so the surface shows only its colour", err))
	}
	return &Texture{Entity: e, Image: picture, RepeatS: e.Bool(attr.RepeatS, true), RepeatT: e.Bool(attr.RepeatT, true)}, nil
}

// imageNames returns the places in the model's folder at which a reference may mean an image: the
// path as written, then ever shorter ends of it, since files name folders on their author's machine.
func imageNames(reference string) (names []string) {
	spellings := []string{reference}
	if plain, err := url.PathUnescape(reference); err == nil && plain != reference {
		spellings = append(spellings, plain)
	}
	const deepest = 4
	for _, spelling := range spellings {
		parts := strings.Split(path.Clean(strings.ReplaceAll(spelling, `\`, "/")), "/")
		for i := range parts {
			if i > 0 && i < len(parts)-deepest {
				continue
			}
			if name := strings.Join(parts[i:], "/"); fs.ValidPath(name) && !strings.Contains(name, ":") {
				names = append(names, name)
			}
		}
	}
	return names
}

func (t *texturing) readFile(folder fs.FS, reference string) (*image.NRGBA, error) {
	for _, name := range imageNames(reference) {
		if picture := t.files[name]; picture != nil {
			return picture, nil
		}
		if folder == nil {
			break
		}
		if info, err := fs.Stat(folder, name); err != nil || !safefile.IsFile(info.Mode()) {
			continue
		}
		data, err := readLimited(folder, name)
		if err != nil {
			return nil, fmt.Errorf("the image %q cannot be read (%w)", reference, err)
		}
		picture, err := t.decode(data)
		if t.files == nil {
			t.files = map[string]*image.NRGBA{}
		}
		t.files[name] = picture
		return picture, err
	}
	return nil, fmt.Errorf("the image %q is not in the model's folder or archive", reference)
}

func readLimited(folder fs.FS, name string) ([]byte, error) {
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxTextureFile+1))
	if len(data) > maxTextureFile {
		return nil, fmt.Errorf("it is larger than the limit of %d MB", maxTextureFile>>20)
	}
	return data, err
}

// newImage returns a blank image, if the limits allow it.
func (t *texturing) newImage(width, height int) (*image.NRGBA, error) {
	if width < 1 || height < 1 || width > maxTextureSide || height > maxTextureSide {
		return nil, fmt.Errorf("its size of %d × %d pixels is outside the limit of %d a side", width, height, maxTextureSide)
	}
	if t.pixels+width*height > maxTexturePixels {
		return nil, fmt.Errorf("the model's images pass the limit of %d million pixels in all", maxTexturePixels>>20)
	}
	t.pixels += width * height
	return image.NewNRGBA(image.Rect(0, 0, width, height)), nil
}

func (t *texturing) decode(data []byte) (*image.NRGBA, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, errors.New("its image is not PNG, JPEG, GIF or BMP")
	}
	picture, err := t.newImage(config.Width, config.Height)
	if err != nil {
		return nil, err
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("its image is damaged (%w)", err)
	}
	draw.Draw(picture, picture.Rect, decoded, decoded.Bounds().Min, draw.Src)
	return picture, nil
}

// readPixels decodes an IfcPixelTexture, whose rows run from the bottom up.
func (t *texturing) readPixels(e step.Entity) (*image.NRGBA, error) {
	width, _ := e.Get(attr.Width).AsInt()
	height, _ := e.Get(attr.Height).AsInt()
	components, _ := e.Get(attr.ColourComponents).AsInt()
	pixels := e.Get(attr.Pixel)
	if count := pixels.Len(); count != width*height || components < 1 || components > 4 {
		return nil, fmt.Errorf("it has %d pixels of %d components for a size of %d × %d", count, components, width, height)
	}
	picture, err := t.newImage(width, height)
	if err != nil {
		return nil, err
	}
	i := 0
	for v := range pixels.Items() {
		data, ok := v.AsBinary()
		if !ok { // IFC 2x2 has strings of hexadecimal digits; what is none gives too few bytes
			data, _ = hex.DecodeString(strings.TrimPrefix(strings.ToLower(v.Text()), "0x"))
		}
		if len(data) < components {
			return nil, fmt.Errorf("its pixel %d does not have %d components", i+1, components)
		}
		picture.SetNRGBA(i%width, height-1-i/width, pixelOf(data[len(data)-components:]))
		i++
	}
	return picture, nil
}

// pixelOf decodes grey or red, green and blue, each with or without opacity.
func pixelOf(c []byte) color.NRGBA {
	pixel := color.NRGBA{c[0], c[0], c[0], 255}
	if len(c) >= 3 {
		pixel.G, pixel.B = c[1], c[2]
	}
	if len(c)%2 == 0 {
		pixel.A = c[len(c)-1]
	}
	return pixel
}
