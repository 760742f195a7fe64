// Package clashtest writes models of a few blocks, whose clashes are easily worked out by hand.
package clashtest

import (
	"cmp"
	"fmt"
	"strings"

	"lintel/geom"
	"lintel/model/step/steptest"
)

// Part is one element. Part i of a file is record 1000(i + 1).
type Part struct {
	Name   string
	Class  string     // one with nine attributes; a wall if it is empty
	Blocks []geom.Box // its solids, in metres
	Open   bool       // each block lacks the two faces across y
	Origin geom.Vec3  // of its placement
	Along  geom.Vec2  // the x axis of its placement, or zero
}

// Block returns the box with a lowest corner and a size.
func Block(x, y, z, width, depth, height float64) []geom.Box {
	return []geom.Box{{Min: geom.V3(x, y, z), Max: geom.V3(x+width, y+depth, z+height)}}
}

// A wall 0.2 thick, and a duct of 0.5 × 0.4 and a pipe of 0.1 × 0.1 that pass right through it.
var (
	Wall = Part{Name: "Wall", Blocks: Block(0, 0, 0, 4, 0.2, 2.5)}
	Duct = Part{Name: "Duct", Class: "IFCDUCTSEGMENT", Blocks: Block(1, -1, 1, 0.5, 2, 0.4)}
	Pipe = Part{Name: "Pipe", Class: "IFCPIPESEGMENT", Blocks: Block(3, -1, 1, 0.1, 2, 0.1)}
)

// Text returns a file of some parts. Their GlobalIds are made of the revision and their names.
func Text(revision string, parts ...Part) []byte { return TextWith("", revision, parts...) }

// TextWith is [Text] with further records, whose numbers are from 10 to 999.
func TextWith(records, revision string, parts ...Part) []byte {
	var text strings.Builder
	text.WriteString(records + "\n")
	for i, p := range parts {
		p.write(&text, 1000*(i+1), revision)
	}
	return steptest.Text("IFC4", text.String())
}

func (p Part) write(text *strings.Builder, id int, revision string) {
	const sides, ends = "(1,3,4),(1,4,2),(5,6,8),(5,8,7),(1,5,7),(1,7,3),(2,4,8),(2,8,6)", ",(1,2,6),(1,6,5),(3,7,8),(3,8,4)"

	faces := sides + ends
	if p.Open {
		faces = sides
	}

	var items []string
	for k, box := range p.Blocks {
		var corners []string
		for i := range 8 {
			corners = append(corners, pointText(box.Corner(i)))
		}

		item := id + 10 + 2*k
		fmt.Fprintf(text, "#%d=IFCTRIANGULATEDFACESET(#%d,$,$,(%s),$);#%[2]d=IFCCARTESIANPOINTLIST3D((%[4]s));\n", item, item+1, faces, strings.Join(corners, ","))
		items = append(items, fmt.Sprint("#", item))
	}

	fmt.Fprintf(text, "#%d=%s('%s',$,'%s',$,$,#%d,#%d,$,$);\n", id, cmp.Or(p.Class, "IFCWALL"), ("0" + revision + p.Name + strings.Repeat("_", 21))[:22], p.Name, id+1, id+5)
	fmt.Fprintf(text, "#%d=IFCLOCALPLACEMENT($,#%d);#%[2]d=IFCAXIS2PLACEMENT3D(#%d,$,#%d);\n", id+1, id+2, id+3, id+4)
	fmt.Fprintf(text, "#%d=IFCCARTESIANPOINT(%s);#%d=IFCDIRECTION(%s);\n", id+3, pointText(p.Origin), id+4, pointText(cmp.Or(p.Along, geom.V2(1, 0)).At(0)))
	fmt.Fprintf(text, "#%d=IFCPRODUCTDEFINITIONSHAPE($,$,(#%d));#%[2]d=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(%s));\n", id+5, id+6, strings.Join(items, ","))
}

func pointText(p geom.Vec3) string { return fmt.Sprintf("(%.9f,%.9f,%.9f)", p.X, p.Y, p.Z) }
