package agreements

// tetrahedron gives one of its corners by two records.
const tetrahedron = `#1=FacetedBrep{Outer=#2} #2=ClosedShell{CfsFaces=(#21,#22,#23,#24)}
	#11=CartesianPoint{Coordinates=(0.,0.,0.)} #12=CartesianPoint{Coordinates=(1.,0.,0.)} #13=CartesianPoint{Coordinates=(0.,1.,0.)}
	#14=CartesianPoint{Coordinates=(0.,0.,1.)} #15=CartesianPoint{Coordinates=(-0.,0.,1.0)}
	#21=Face{Bounds=(#31)} #31=FaceOuterBound{Bound=#41; Orientation=.F.} #41=PolyLoop{Polygon=(#11,#12,#13)}
	#22=Face{Bounds=(#32)} #32=FaceOuterBound{Bound=#42; Orientation=.T.} #42=PolyLoop{Polygon=(#11,#12,#14)}
	#23=Face{Bounds=(#33)} #33=FaceOuterBound{Bound=#43; Orientation=.T.} #43=PolyLoop{Polygon=(#12,#13,#15)}
	#24=Face{Bounds=(#34)} #34=FaceOuterBound{Bound=#44; Orientation=.T.} #44=PolyLoop{Polygon=(#13,#11,#14)}`

const meshCorners = ` #2=CartesianPointList3D{CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(0.,0.,1.))}`

var shellExamples = []example{
	{"GEM001", v2x3, tetrahedron, []change{
		{",#24)", ")", "along 3 edges"},
		{".F.", ".T.", "is run the same way"},
		{",#24)", ",#24,#24)", "has 3 faces"},
		{"1.0)", "1.0000001)", "has 1 face"},
		{"FacetedBrep{Outer=#2} #2=ClosedShell{CfsFaces=(#21,", "Wall{} #2=ClosedShell{CfsFaces=(", ""},
	}},
	{"GEM001", v4, `#1=TriangulatedFaceSet{Coordinates=#2; Closed=.T.; CoordIndex=((1,3,2),(1,2,4),(2,3,5),(3,1,4))}` + meshCorners, []change{
		{"(1,3,2)", "(1,2,3)", "is run the same way"},
		{".T.; CoordIndex=((1,3,2),", ".F.; CoordIndex=(", ""},
		{"Closed", "PnIndex=(2,1,3,4,1); Closed", "do not pair up"},
	}},
	{"GEM001", v4, `#1=PolygonalFaceSet{Coordinates=#2; Closed=.T.; Faces=(#3,#4)} #3=IndexedPolygonalFace{CoordIndex=(1,2,3)}
		#4=IndexedPolygonalFace{CoordIndex=(3,2,1)}` + meshCorners, []change{
		{"(1,2,3)", "(1,2,2,3)", "has no length"},
		{"#4=IndexedPolygonalFace{", "#4=IndexedPolygonalFaceWithVoids{InnerCoordIndices=((1,2,4)); ", "along 3 edges"},
	}},
	{"BRP002", v4, `#1=OpenShell{CfsFaces=(#2,#3)} #2=Face{Bounds=(#4,#5)} #3=Face{Bounds=(#6)}
		#4=FaceOuterBound{Bound=#7} #5=FaceBound{Bound=#8} #6=FaceOuterBound{Bound=#9}
		#7=PolyLoop{Polygon=(#11,#12)} #8=PolyLoop{Polygon=(#13)} #9=PolyLoop{Polygon=(#14,#15)}
		#15=CartesianPoint{Coordinates=(4.,4.,0.)}` + squareCorners, []change{
		{"(#4,#5)", "(#4)", "2 separate pieces"}, {"4.,4.,0.", "4.,4.,0.0000001", "2 separate pieces"},
	}},
}
