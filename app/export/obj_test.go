package export

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/search"
	"lintel/model/view/viewtest"
)

// readOBJ returns a mesh for each object, and how often each keyword occurs.
func readOBJ(t *testing.T, content []byte) (objects []*geom.Mesh, keywords map[string]int) {
	t.Helper()
	var points []geom.Vec3
	keywords = map[string]int{}
	for line := range strings.Lines(string(content)) {
		words := strings.Fields(line)
		switch keywords[words[0]]++; words[0] {
		case "o":
			objects = append(objects, new(geom.Mesh))
		case "v":
			var p geom.Vec3
			_, err := fmt.Sscan(line[1:], &p.X, &p.Y, &p.Z)
			must(t, err)
			points = append(points, p)
		case "f":
			mesh := objects[len(objects)-1]
			var corners [3]uint32
			for k := range corners {
				var index int
				_, err := fmt.Sscanf(words[k+1], "%d", &index)
				must(t, err)
				corners[k] = mesh.AddPoint(points[index-1])
			}
			mesh.AddTri(corners[0], corners[1], corners[2])
		}
	}
	return objects, keywords
}

func TestOBJHasWhatIsVisible(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{TableName: hostile})
	found, err := search.Find(v, "class=IfcFurniture")
	must(t, err)
	v.Isolate(found)
	v.Paint(found, [3]uint8{255, 51, 0})
	path, content := exported(t, v, "my table.obj")
	objects, keywords := readOBJ(t, content)
	equal(t, "the vertices", keywords["v"], 8)
	near(t, "the volume", objects[0].Volume(), 0.375)
	equal(t, "the box", objects[0].Bounds(), geom.Box{Min: geom.V3(1, 0, -1.5), Max: geom.V3(2, 0.75, -1)})
	equal(t, "naming the library", strings.Contains(string(content), "mtllib my_table.mtl\n"), true)
	library, err := os.ReadFile(filepath.Join(filepath.Dir(path), "my_table.mtl"))
	must(t, err)
	equal(t, "the library", string(library), materialsMark(path)+"\nnewmtl m1\nKd 1.0000 0.2000 0.0000\nd 1.0000\nillum 1\n")
}

func TestOBJMirrorsAndLeavesForeignMaterialsAlone(t *testing.T) {
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "out.mtl"), []byte("newmtl mine"), 0o600))
	for range 2 {
		must(t, write(t, openAwkward(t), filepath.Join(folder, "out.obj"), Options{}))
	}
	entries, err := os.ReadDir(folder)
	must(t, err)
	equal(t, "the files", fmt.Sprint(entries), "[- out-2.mtl - out-2.texture-1.png - out.mtl - out.obj]")
	content, err := os.ReadFile(filepath.Join(folder, "out.obj"))
	must(t, err)
	objects, keywords := readOBJ(t, content)
	near(t, "the mirrored volume", objects[1].Volume(), objects[0].Volume())
	equal(t, "the lines, points and texture coordinates", [...]int{keywords["l"], keywords["p"], keywords["vt"]}, [...]int{1, 1, 3})
}

func TestAFailedOBJLeavesAllItsFilesAsTheyWere(t *testing.T) {
	t.Chdir(t.TempDir())
	old := []string{"out.obj", "out.texture-1.png"}
	for _, name := range old {
		must(t, os.WriteFile(name, []byte("old"), 0o600))
	}
	must(t, os.Mkdir("out.mtl", 0o700)) // the last to be written
	equal(t, "failing", write(t, openAwkward(t), "out.obj", Options{}) != nil, true)
	for _, name := range old {
		content, err := os.ReadFile(name)
		must(t, err)
		equal(t, name, string(content), "old")
	}
	entries, err := os.ReadDir(".")
	must(t, err)
	equal(t, "the number of files", len(entries), 3)
}

func TestOBJFilesWithLikeNamesKeepTheirOwnMaterials(t *testing.T) {
	t.Chdir(t.TempDir())
	v := viewtest.Open(t, viewtest.Hut{})
	must(t, write(t, v, "a b.obj", Options{}))
	must(t, write(t, v, "a_b.obj", Options{}))
	libraries, err := filepath.Glob("*.mtl")
	must(t, err)
	equal(t, "the libraries", fmt.Sprint(libraries), "[a_b-2.mtl a_b.mtl]")
}
