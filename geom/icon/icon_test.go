package icon

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"
)

func TestStraightStrokesLieOnWholePixels(t *testing.T) {
	for size, width := range map[int]int{17: 1, 21: 1, 26: 2, 34: 2} {
		mask, solid := Dash.Mask(size), 0
		for y := range size {
			switch alpha := mask.AlphaAt(size/2, y).A; {
			case alpha == 255:
				solid++
			case alpha > 32:
				t.Errorf("size %d: row %d is blurred, with alpha %d", size, y, alpha)
			}
		}
		if solid != width {
			t.Errorf("size %d: the stroke is %d pixels wide, want %d", size, solid, width)
		}
	}
}

func TestEveryIconDrawsInsideItsSquare(t *testing.T) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "set.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	kind, _ := parser.ParseFile(files, "", "package icon; type Icon string", 0)
	set, err := new(types.Config).Check("icon", files, []*ast.File{file, kind}, nil)
	if err != nil {
		t.Fatal(err)
	}
	const size = 34
	for _, name := range set.Scope().Names() {
		c, ok := set.Scope().Lookup(name).(*types.Const)
		if !ok || name == "None" {
			continue
		}
		mask := Icon(constant.StringVal(c.Val())).Mask(size)
		if slices.Max(mask.Pix) < 255 {
			t.Errorf("%s draws nothing", name)
		}
		if slices.Max(mask.Pix[:size]) > 128 || slices.Max(mask.Pix[size*(size-1):]) > 128 {
			t.Errorf("%s runs over the edge", name)
		}
	}
}
