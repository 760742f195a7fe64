package export

import (
	"bufio"
	"bytes"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
)

// obj writes Wavefront geometry in metres with Y up, as GLB has it.
type obj struct {
	*bufio.Writer // keeps the first error for Flush
	materials     []materialKey
	numbers       map[materialKey]int
	// The numbers, from 1, of the next position, normal and texture coordinate.
	position, normal, uv int
}

// writeOBJ puts the materials and their images beside the geometry.
func (j *task) writeOBJ(w io.Writer) error {
	stem := companionStem(j.path)
	o := obj{Writer: bufio.NewWriter(w), numbers: map[materialKey]int{}, position: 1, normal: 1, uv: 1}
	fmt.Fprintf(o, "# %s\nmtllib %s.mtl\n", j.Generator, filepath.Base(stem))
	for ref, instances := range cutShown(j.ctx, j.view) {
		e := ref.Entity()
		fmt.Fprintf(o, "o %s\n", word(fmt.Sprintf("%s_%d_%s", e.ClassName(), e.ID(), model.NameOf(e))))
		for _, in := range instances {
			o.instance(in)
		}
	}

	if err := o.Flush(); err != nil {
		return err
	}
	return j.writeMaterials(stem, o.materials)
}

// materialsMark starts the material library of the OBJ file at path.
func materialsMark(path string) string {
	return fmt.Sprintf("# Materials of %q, written by Lintel\n", filepath.Base(path))
}

// companionStem returns the path, without a suffix, of the files beside an OBJ file. Its name has no
// spaces, which the format cannot hold, and is not that of another file's materials.
func companionStem(path string) string {
	base := filepath.Join(filepath.Dir(path), word(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))))
	for stem, n := base, 2; ; stem, n = fmt.Sprintf("%s-%d", base, n), n+1 {
		if old, err := os.ReadFile(stem + ".mtl"); err != nil || bytes.HasPrefix(old, []byte(materialsMark(path))) {
			return stem
		}
	}
}

// word makes text one token that no reader takes for a comment or a continued line.
func word(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) || r == '#' || r == '\\' {
			return '_'
		}
		return r
	}, text)
}

func materialName(number int, key materialKey) string {
	return word(strings.TrimSpace(fmt.Sprint("m", number+1, " ", key.name)))
}

func (o *obj) use(key materialKey) {
	key.twoSided = false // the format has no such thing
	number := once(o.numbers, key, func() int { return push(&o.materials, key) })
	fmt.Fprintf(o, "usemtl %s\n", materialName(number, key))
}

func (o *obj) instance(in scene.Instance) {
	at, mesh := yUp.Mul(in.Transform), in.Mesh
	normals := make([]int, len(mesh.Vertices))
	for i, vertex := range mesh.Vertices {
		o.vector("v", at.Point(vertex.Point()))
		if n, smooth := vertex.Smooth(); smooth {
			o.vector("vn", at.Normal(n))
			normals[i], o.normal = o.normal, o.normal+1
		}
	}

	for _, uv := range mesh.UV {
		fmt.Fprintf(o, "vt %g %g\n", uv[0], uv[1])
	}

	if len(mesh.Triangles) > 0 {
		o.use(surfaceMaterial(in))
	}

	order := [...]int{0, 1, 2}
	if at.Det() < 0 {
		order = [...]int{0, 2, 1}
	}

	for t := range slices.Chunk(mesh.Triangles, 3) {
		line := o.startLine("f")
		for _, k := range order {
			line = o.appendCorner(line, int(t[k]), len(mesh.UV) > 0, normals[t[k]])
		}
		o.endLine(line)
	}

	if len(mesh.Lines)+len(mesh.Dots) > 0 {
		o.use(lineMaterial(in))
	}

	for ends := range slices.Chunk(mesh.Lines, 2) {
		fmt.Fprintf(o, "l %d %d\n", o.position+int(ends[0]), o.position+int(ends[1]))
	}

	for _, index := range mesh.Dots {
		fmt.Fprintf(o, "p %d\n", o.position+int(index))
	}
	o.position, o.uv = o.position+len(mesh.Vertices), o.uv+len(mesh.UV)
}

func (o *obj) appendCorner(line []byte, index int, textured bool, normal int) []byte {
	line = strconv.AppendInt(append(line, ' '), int64(o.position+index), 10)
	if textured || normal > 0 {
		line = append(line, '/')
	}
	if textured {
		line = strconv.AppendInt(line, int64(o.uv+index), 10)
	}
	if normal > 0 {
		line = strconv.AppendInt(append(line, '/'), int64(normal), 10)
	}
	return line
}

func (o *obj) vector(keyword string, v geom.Vec3) {
	line := o.startLine(keyword)
	for axis := range 3 {
		line = strconv.AppendFloat(append(line, ' '), v.Axis(axis), 'f', 6, 64)
	}
	o.endLine(line)
}

// startLine and endLine build a line in the writer's own buffer.
func (o *obj) startLine(keyword string) []byte { return append(o.AvailableBuffer(), keyword...) }
func (o *obj) endLine(line []byte)             { _, _ = o.Write(append(line, '\n')) }

func (j *task) writeMaterials(stem string, materials []materialKey) error {
	library := bytes.NewBufferString(materialsMark(j.path))
	images := map[*model.Texture]string{}
	for number, key := range materials {
		c := key.colour
		fmt.Fprintf(library, "\nnewmtl %s\nKd %.4f %.4f %.4f\nd %.4f\nillum 1\n", materialName(number, key), c.R, c.G, c.B, c.A)
		if key.texture == nil {
			continue
		}
		if images[key.texture] == "" {
			images[key.texture] = fmt.Sprintf("%s.texture-%d.png", stem, len(images)+1)
			if err := j.stage(images[key.texture], func(w io.Writer) error { return png.Encode(w, key.texture.Image) }); err != nil {
				return err
			}
		}
		fmt.Fprintf(library, "map_Kd %s\n", filepath.Base(images[key.texture]))
	}

	return j.stage(stem+".mtl", func(w io.Writer) error {
		_, err := library.WriteTo(w)
		return err
	})
}
