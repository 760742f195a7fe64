package export

import (
	"bytes"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"lintel/model"
)

// writeOBJ writes Wavefront geometry in metres with Y up, as GLB has it, and puts the materials and their
// images beside it.
func (t *task) writeOBJ(w io.Writer) error {
	stem := companionStem(t.path)
	if _, err := fmt.Fprintf(w, "# %s\nmtllib %s.mtl\n", t.Generator, filepath.Base(stem)); err != nil {
		return err
	}

	layout := objLayout{next: objNumbers{1, 1, 1}, names: map[materialKey]string{}}
	err := writeBatchesWith(w, layout.batches(cutShown(t.ctx, t.view)), func() encoder[[]objInstance] { return new(objEncoder).appendBatch })
	if err != nil {
		return err
	}
	return t.writeMaterials(stem, layout.materials)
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

func (t *task) writeMaterials(stem string, materials []materialKey) error {
	library := bytes.NewBufferString(materialsMark(t.path))
	images := map[*model.Texture]string{}
	for number, key := range materials {
		c := key.colour
		fmt.Fprintf(library, "\nnewmtl %s\nKd %.4f %.4f %.4f\nd %.4f\nillum 1\n", materialName(number, key), c.R, c.G, c.B, c.A)
		if key.texture == nil {
			continue
		}
		if images[key.texture] == "" {
			images[key.texture] = fmt.Sprintf("%s.texture-%d.png", stem, len(images)+1)
			if err := t.stage(images[key.texture], func(w io.Writer) error { return png.Encode(w, key.texture.Image) }); err != nil {
				return err
			}
		}
		fmt.Fprintf(library, "map_Kd %s\n", filepath.Base(images[key.texture]))
	}

	return t.stage(stem+".mtl", func(w io.Writer) error {
		_, err := library.WriteTo(w)
		return err
	})
}
