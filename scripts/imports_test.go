package scripts

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// layers lists the top folders from the bottom up. A package may import from its own and from earlier ones.
var layers = []string{"assets", "shaders", "geom", "model", "render", "ui", "app", ".", "scripts"}

// cgoPackages may use cgo. The main package only links them.
var cgoPackages = []string{"render", "ui", "ui/kit", "app"}

func layerOf(folder string) int {
	top, _, _ := strings.Cut(folder, "/")
	return slices.Index(layers, top)
}

// eachImport visits the imports of every Go file, for whatever system it is built.
func eachImport(t *testing.T, visit func(file, imported string)) {
	t.Helper()
	root, files := os.DirFS(".."), 0
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && name != "." && strings.ContainsAny(entry.Name()[:1], "._") {
			return fs.SkipDir
		}
		if path.Ext(name) != ".go" {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join("..", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			visit(name, strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	})
	if err != nil || files == 0 {
		t.Fatalf("read %d files: %v", files, err)
	}
}

func TestImportsPointOneWay(t *testing.T) {
	eachImport(t, func(file, imported string) {
		own := layerOf(path.Dir(file))
		if own < 0 {
			t.Fatalf("%s is in none of the layers %v", file, layers)
		}
		if folder, ours := strings.CutPrefix(imported, "lintel/"); ours && layerOf(folder) > own {
			t.Errorf("%s imports %s, which lies above it", file, imported)
		}
	})
}

func TestOnlyTheWindowsPackagesUseCgo(t *testing.T) {
	eachImport(t, func(file, imported string) {
		folder := path.Dir(file)
		if folder == "." || slices.Contains(cgoPackages, folder) {
			return
		}
		if imported == "C" || slices.Contains(cgoPackages, strings.TrimPrefix(imported, "lintel/")) ||
			strings.Contains(imported, "/go-gl/") || strings.Contains(imported, "/cimgui-go") {
			t.Errorf("%s imports %s, but only %v may use cgo", file, imported, cgoPackages)
		}
	})
}
