package check

import (
	"fmt"
	"strings"
)

// faces writes one face for each list of points, numbered from first on. A list that starts with "-" is reversed.
func faces(first int, polygons ...string) string {
	var text strings.Builder
	for i, polygon := range polygons {
		points, reversed := strings.CutPrefix(polygon, "-")
		fmt.Fprintf(&text, "#%[1]d=Face{Bounds=(#1%[1]d)} #1%[1]d=FaceBound{Bound=#2%[1]d; Orientation=%[2]s} #2%[1]d=PolyLoop{Polygon=(%[3]s)}\n",
			first+i, map[bool]string{false: ".T.", true: ".F."}[reversed], points)
	}
	return text.String()
}

// tetrahedra has one from #100 and its inverse from #110. From #120, #130 and #140 come others that touch
// the first in a vertex, in an edge and not at all.
var tetrahedra = `
#60=CartesianPoint{Coordinates=(-1.,0.,0.)} #61=CartesianPoint{Coordinates=(0.,-1.,0.)} #62=CartesianPoint{Coordinates=(0.,0.,-1.)}
#63=CartesianPoint{Coordinates=(-1.,-1.,-1.)} #64=CartesianPoint{Coordinates=(1.000001,0.,0.)} #65=CartesianPoint{Coordinates=(1.001,0.,0.)}` +
	faces(100, "#30,#32,#31", "#30,#31,#33", "#30,#33,#32", "#31,#32,#33", "#64,#32,#33", "#65,#32,#33", "-#33,#32,#31") +
	faces(110, "-#30,#32,#31", "-#30,#31,#33", "-#30,#33,#32", "-#31,#32,#33") +
	faces(120, "#30,#60,#61", "#30,#62,#60", "#30,#61,#62", "#60,#62,#61") +
	faces(130, "#30,#61,#60", "#30,#60,#33", "#30,#33,#61", "#60,#61,#33") +
	faces(140, "#63,#61,#60", "#63,#60,#62", "#63,#62,#61", "#60,#61,#62")

const (
	loopedFace = `#3=Face{Bounds=(#4)} #4=FaceBound{Bound=#5} #5=EdgeLoop{EdgeList=(#6)}
		#6=OrientedEdge{EdgeElement=#7; Orientation=.T.} #7=Edge{EdgeStart=#8; EdgeEnd=#8} #8=VertexPoint{VertexGeometry=#30}`
	holedFace = `#1=Face{Bounds=(#2,#3)} #2=FaceOuterBound{Bound=#4} #3=FaceBound{Bound=#5} #4=PolyLoop{Polygon=(#20,#21,#22)}
		#6=CartesianPoint{Coordinates=(0.1,0.1)} #7=CartesianPoint{Coordinates=(0.1,0.2)}
		#8=CartesianPoint{Coordinates=(0.2,0.1)} #9=CartesianPoint{Coordinates=(2.,0.1)}`
)

// twoEdges has the oriented edges #2 and #3, from the vertex #6 to #7 and on to #8, and #4 and #5 for the way back.
const twoEdges = `#2=OrientedEdge{EdgeElement=#9; Orientation=.T.} #3=OrientedEdge{EdgeElement=#10; Orientation=.F.}
#4=OrientedEdge{EdgeElement=#10; Orientation=.T.} #5=OrientedEdge{EdgeElement=#9; Orientation=.F.}
#6=Vertex{} #7=Vertex{} #8=Vertex{} #9=Edge{EdgeStart=#6; EdgeEnd=#7} #10=Edge{EdgeStart=#8; EdgeEnd=#7}`

// spike is a triangle, as the face #150, with one corner at a point #70 and the others outside the first tetrahedron.
var spike = `#71=CartesianPoint{Coordinates=(0.5,-1.,-1.)} #72=CartesianPoint{Coordinates=(0.6,-1.,-2.)}` + faces(150, "#70,#71,#72")

// twinOnEdge adds, from #160, a tetrahedron that has an edge of the first, but with points of its own.
var twinOnEdge = `#66=CartesianPoint{Coordinates=(0.,0.,0.)} #67=CartesianPoint{Coordinates=(0.,0.,1.)}` +
	faces(160, "#66,#61,#60", "#66,#60,#67", "#66,#67,#61", "#60,#61,#67") + tetrahedra

var topologyExamples = []example{
	{v151, "ClosedShell.IP4", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103,#150)} #70=CartesianPoint{Coordinates=(0.2,0.4,<0.|0.1>)}` + spike + tetrahedra},
	{v2x3, "ClosedShell.IP4", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103,#150)} #70=CartesianPoint{Coordinates=(<1.2|0.2>,0.4,0.1)}` + spike + tetrahedra},
	{v4, "ClosedShell.IP5", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103,#150)} #70=CartesianPoint{Coordinates=(0.5,<0.,0.|0.1,0.1>)}` + spike + tetrahedra},
	{v20, "OrientedEdge.WR31", `#1=OrientedEdge{EdgeElement=<#9|#2>}` + twoEdges},
	{v20, "Path.WR21", `#1=Path{EdgeList=(#2,<#3|#4>)}` + twoEdges},
	{v2x3, "EdgeLoop.WR1", `#1=EdgeLoop{EdgeList=(#2,<#5|#3>)}` + twoEdges},
	{v4, "EdgeLoop.IsContinuous", `#1=EdgeLoop{EdgeList=(#2,<#3,#4|#4,#3>,#5)}` + twoEdges},
	{v151, "PolyLoop.WR21", `#1=PolyLoop{Polygon=(#30,#31,<#32|#22>)}`},
	{v2x2, "FaceBound.WR1", `#1=FaceBound{Bound=#2} #2=<Poly|Edge>Loop{}`},
	{v151, "Face.WR22", `#1=Face{Bounds=(#2,#3)} #2=FaceOuterBound{} #3=Face<|Outer>Bound{}`},
	{v151, "Face.IP1", `#1=Face{Bounds=(#2)} #2=FaceBound{Bound=#3} #3=PolyLoop{Polygon=(#30,#31,#30,<#33|#31>,#32)}`},
	{v151, "Face.IP2", holedFace + `#5=PolyLoop{Polygon=(<#6|#20>,#7,#8)}`},
	{v151, "Face.IP3", holedFace + `#5=PolyLoop{Polygon=(#6,#7,<#8|#9>)}`},
	{v151, "ConnectedFaceSet.IP1", `#1=ConnectedFaceSet{CfsFaces=(#100,<#101|#140>)}` + tetrahedra},
	{v151, "ClosedShell.IP1", `#1=ClosedShell{CfsFaces=(#100,#101,#102<,#103|>)}` + tetrahedra},
	{v4, "ClosedShell.IP1", `#1=ClosedShell{CfsFaces=(#100,#101,#102,<#104|#105>)}` + tetrahedra},
	{v4, "ClosedShell.IP1", `#1=ClosedShell{CfsFaces=(#3<,#9|>)} #9=Face{Bounds=(#10)} #10=FaceBound{Bound=#5; Orientation=.F.}` + loopedFace},
	{v151, "ClosedShell.IP2", `#1=ClosedShell{CfsFaces=(#100,#101,#102,<#106|#113>)}` + tetrahedra},
	{v4, "ClosedShell.IP2", `#1=ClosedShell{CfsFaces=(#3,#9)} #9=Face{Bounds=(#10)} #10=FaceBound{Bound=#5; Orientation=<.F.|.T.>}` + loopedFace},
	{v151, "ClosedShell.IP3", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103<|,#130,#131,#132,#133>)}` + tetrahedra},
	{v151, "ClosedShell.IP6", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103<|,#100>)}` + tetrahedra},
	{v4, "ClosedShell.IP7", `#1=ClosedShell{CfsFaces=(#100,<#101|#3>)}` + loopedFace + tetrahedra},
	{v151, "ClosedShell.IP8", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103<|,#120,#121,#122,#123>)}` + tetrahedra},
	// A face without bounds is one too many.
	{v151, "ClosedShell.IP9", `#1=ClosedShell{CfsFaces=(<#100,#101,#102,#103|#100,#110,#2>)} #2=Face{Bounds=()}` + tetrahedra},
	{v4, "FacetedBrep.IP1", `#1=FacetedBrep{Outer=#2} #2=ClosedShell{CfsFaces=(<#100|#3>)}` + loopedFace + tetrahedra},
	{v151, "ManifoldSolidBrep.Outwards", `#1=FacetedBrep{Outer=#2} #2=ClosedShell{CfsFaces=(<#100,#101,#102,#103|#110,#111,#112,#113>)}` + tetrahedra},
	{v4, "TessellatedFaceSet.Closed", `#1=TriangulatedFaceSet{Coordinates=#2; Closed=.T.; CoordIndex=((1,3,2),(1,2,4),(1,4,3)<,(5,3,4)|>)}
		#2=CartesianPointList3D{CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(1.,0.,0.))}`},

	{v4, "ClosedShell.IP3", `#1=ClosedShell{CfsFaces=(#100,#101,#102,#103<|,#160,#161,#162,#163>)} ` + twinOnEdge},
}
