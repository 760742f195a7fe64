package agreements

import (
	"fmt"
	"strings"
)

const squareCorners = ` #11=CartesianPoint{Coordinates=(0.,0.,0.)} #12=CartesianPoint{Coordinates=(4.,0.,0.)}
	#13=CartesianPoint{Coordinates=(4.,4.,0.)} #14=CartesianPoint{Coordinates=(0.,4.,0.)} `

const indexedCurve = `#1=IndexedPolyCurve{Points=#2; Segments=(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4)),IFCLINEINDEX((4,1)))}
	#2=CartesianPointList2D{CoordList=((0.,0.),(4.,0.),(5.,1.),(4.,2.))}`

// longPolyline has so many points that they are sorted.
func longPolyline() string {
	var references []string
	var records string

	for i := 2; i < 60; i++ {
		references = append(references, fmt.Sprint("#", i))
		records += fmt.Sprintf(" #%d=CartesianPoint{Coordinates=(%d.,%d.)}", i, i, i%2)
	}

	return "#1=Polyline{Points=(" + strings.Join(references, ",") + ")}" + records
}

var geometryExamples = []example{
	{"BRP003", v4, `#1=Face{Bounds=(#2,#4)} #2=FaceOuterBound{Bound=#3} #3=PolyLoop{Polygon=(#11,#12,#13,#14)}
		#4=FaceBound{Bound=#5} #5=PolyLoop{Polygon=(#6)} #6=CartesianPoint{Coordinates=(1.,1.,0.)}` + squareCorners, []change{
		{"4.,4.,0.", "4.,4.,0.004", "lies 0.001 from"}, {"4.,4.,0.", "4.,4.,0.00003", ""}, {"1.,1.,0.", "1.,1.,0.5", "lies 0.5 from"},
		{"(#11,#12,#13,#14)", "(#11,#12,#11,#12)", ""},
	}},
	{"GEM111", v2x3, `#1=Polyline{Points=(#11,#12,#13,#11)} #2=PolyLoop{Polygon=(#11,#12,#13,#14)}
		#15=CartesianPoint{Coordinates=(0.,0.,0.000009)}` + squareCorners, []change{
		{"#13,#11", "#13,#15", "closed by a second point"}, {"#13,#14", "#15,#14", "#2 its points 1 and 3"}, {"#13,#14", "#13,#11", "1 and 4"},
	}},
	{"GEM111", v4, longPolyline(), []change{{"(40.,0.)", "(6.,0.000005)", "points 5 and 39"}}},

	// The points are 0.001 apart, and the largest precision of the shapes that use them decides.
	{"GEM111", v4, `#1=Polyline{Points=(#2,#3)} #2=CartesianPoint{Coordinates=(0.,0.)} #3=CartesianPoint{Coordinates=(0.001,0.)}
		#4=GeometricRepresentationContext{Precision=0.0001} #5=GeometricRepresentationContext{Precision=0.01}
		#6=GeometricRepresentationSubContext{ParentContext=#5} #7=ShapeRepresentation{ContextOfItems=#4; Items=(#1)}`, []change{
		{"", "#8=ShapeRepresentation{ContextOfItems=#6; Items=(#1)}", "coincide"},
		{"ContextOfItems=#4; Items=(#1)", "ContextOfItems=#6", ""},
	}},
	{"GEM112", v4, indexedCurve, []change{{"(5.,1.)", "(4.,0.000001)", "points 2 and 3"}, {"(4,1)", "(4,4,1)", "points 4 and 4"}}},
	{"GEM112", v4, `#1=IndexedPolyCurve{Points=#2} #2=CartesianPointList2D{CoordList=((0.,0.),(4.,0.),(0.,0.))}`, []change{
		{"(4.,0.)", "(0.,0.)", "points 1 and 2"},
	}},
	{"GEM113", v4, indexedCurve, []change{{"(5.,1.)", "(4.000009,1.)", "lie in a line"}, {"(5.,1.)", "(4.00002,1.)", ""}}},
	{"SWE002", v4, `#1=DerivedProfileDef{Operator=#2} #2=CartesianTransformationOperator2D{Axis1=#3; Axis2=#4}
		#3=Direction{DirectionRatios=(-1.,0.)} #4=Direction{DirectionRatios=(0.,-1.)}
		#5=MirroredProfileDef{} #6=ExtrudedAreaSolidTapered{SweptArea=#1; EndSweptArea=#1}`, []change{
		{"0.,-1.", "0.,1.", "#1 its operator mirrors"}, {"Axis2=#4", "Axis2=$", ""}, {"EndSweptArea=#1", "EndSweptArea=#5", "EndSweptArea #5"},
	}},
	{"GEM011", v43, `#1=Kerb{Representation=#2} #2=ProductDefinitionShape{Representations=(#3)} #3=ShapeRepresentation{Items=(#4)}
		#4=CompositeCurve{Segments=(#5,#6)} #5=CompositeCurveSegment{} #6=CompositeCurveSegment{}`, []change{
		{"#6=Composite", "#6=", "#6 IfcCurveSegment"}, {"#4=Composite", "#4=Gradient", "an IfcCurveSegment is needed"},
	}},
}
