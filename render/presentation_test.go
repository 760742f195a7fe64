package render

import (
	"image/color"
	"math"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
	"lintel/model/view"
)

// These are the two examples of presentation in the IFC 2x2 implementation guide, in records of our own.

const presentationContexts = `
#1=Project{RepresentationContexts=(#2); UnitsInContext=#5} #2=GeometricRepresentationContext{CoordinateSpaceDimension=3}
#3=GeometricRepresentationSubContext{ParentContext=#2; TargetView=.GRAPH_VIEW.}
#4=GeometricRepresentationSubContext{ParentContext=#2; TargetView=.MODEL_VIEW.}
#5=UnitAssignment{Units=(#6)} #6=SIUnit{UnitType=.LENGTHUNIT.; Name=.METRE.}
#7=DraughtingPreDefinedColour{Name='red'} #8=DraughtingPreDefinedCurveFont{Name='continuous'}
`

// styledWall is 2.8 m long and 0.2 m thick, along X from the origin.
const styledWall = `
#10=WallStandardCase{Representation=#11} #11=ProductDefinitionShape{Representations=(#12,#13,#14,#15)}
#12=ShapeRepresentation{ContextOfItems=#2; RepresentationIdentifier='Axis'; RepresentationType='GeometricSet'; Items=(#20)}
#13=ShapeRepresentation{ContextOfItems=#2; RepresentationIdentifier='Body'; RepresentationType='SweptSolid'; Items=(#30)}
#14=StyledRepresentation{ContextOfItems=#3; RepresentationIdentifier='AxisStyle'; Items=(#40)}
#15=StyledRepresentation{ContextOfItems=#4; RepresentationIdentifier='BodyStyle'; Items=(#50)}
#20=Polyline{Points=(#21,#22)} #21=CartesianPoint{Coordinates=(0.,0.)} #22=CartesianPoint{Coordinates=(2.8,0.)}
#30=ExtrudedAreaSolid{SweptArea=#31; ExtrudedDirection=#34; Depth=2.8} #31=RectangleProfileDef{Position=#32; XDim=2.8; YDim=0.2}
#32=Axis2Placement2D{Location=#33} #33=CartesianPoint{Coordinates=(1.4,0.)} #34=Direction{DirectionRatios=(0.,0.,1.)}
#40=AnnotationCurveOccurrence{Item=#20; Styles=(#41)} #41=PresentationStyleAssignment{Styles=(#42)}
#42=CurveStyle{CurveFont=#43; CurveColour=#7} #43=CurveStyleFontAndScaling{CurveFont=#44; CurveFontScaling=0.01}
#44=CurveStyleFont{PatternList=(#45,#46)}
#45=CurveStyleFontPattern{VisibleSegmentLength=6.27; InvisibleSegmentLength=6.26}
#46=CurveStyleFontPattern{VisibleSegmentLength=0.02; InvisibleSegmentLength=6.26}
#50=AnnotationSurfaceOccurrence{Item=#30; Styles=(#51)} #51=PresentationStyleAssignment{Styles=(#52,#55)}
#52=SurfaceStyle{Side=.BOTH.; Styles=(#53)} #53=SurfaceStyleShading{SurfaceColour=#54} #54=ColourRgb{Red=0.9686; Green=0.7765; Blue=0.}
#55=CurveStyle{CurveFont=#8; CurveColour=#56} #56=ColourRgb{Red=0.702; Green=0.702; Blue=0.702}
#60=PresentationLayerAssignment{Name='A-WALL-AXIS'; AssignedItems=(#20)} #61=PresentationLayerAssignment{Name='A-WALL-EXT'; AssignedItems=(#30)}
`

const styledAnnotation = `
#10=Annotation{Representation=#11} #11=ProductDefinitionShape{Representations=(#12,#13)}
#12=ShapeRepresentation{ContextOfItems=#2; Items=(#20,#30)} #13=StyledRepresentation{ContextOfItems=#4; Items=(#40,#50)}
#20=Polyline{Points=(#21,#22,#23)}
#21=CartesianPoint{Coordinates=(0.,3.,0.)} #22=CartesianPoint{Coordinates=(5.,3.,0.)} #23=CartesianPoint{Coordinates=(5.,5.,0.)}
#30=Circle{Position=#31; Radius=1.} #31=Axis2Placement3D{Location=#32} #32=CartesianPoint{Coordinates=(5.,6.,0.)}
#40=AnnotationCurveOccurrence{Item=#20; Styles=(#41)} #41=PresentationStyleAssignment{Styles=(#42)}
#42=CurveStyle{CurveFont=#43; CurveColour=#44} #43=DraughtingPreDefinedCurveFont{Name='dashed'} #44=DraughtingPreDefinedColour{Name='black'}
#50=AnnotationCurveOccurrence{Item=#30; Styles=(#51)} #51=PresentationStyleAssignment{Styles=(#52)} #52=CurveStyle{CurveFont=#8; CurveColour=#7}
`

// stageExample shows an example from above, with a point in the middle and some metres across.
// It doubles the pixel scale, so that a line's middle has its full colour.
func stageExample(t *testing.T, records string, middle geom.Vec3, across float64) (*stage, *view.Document) {
	t.Helper()
	const size = 640
	s := &stage{View: view.New(view.Options{}), t: t, renderer: newRenderer(t), options: Options{Width: size, Height: size, PixelScale: 2}}
	d := s.AddModel(modeltest.OpenNamed(t, schema.IFC2X2, presentationContexts+records))
	s.Wait()
	s.SetOcclusion(false)
	s.Camera = view.Camera{Target: middle, Pitch: -math.Pi / 2, Orthographic: true, Viewport: geom.V2(size, size)}
	s.Camera.Distance = across / 2 / s.Camera.Slope()
	return s, d
}

// wantNear checks whether a colour is within a pixel or two of a point.
func (p photo) wantNear(what string, point geom.Vec3, colour color.NRGBA, present bool) {
	p.t.Helper()
	reach := xy(1, 1).Scale(1.5 * p.camera.PixelSize(point))
	if found := p.count(point.Sub(reach), point.Add(reach), colour, 40) > 0; found != present {
		p.t.Errorf("%s at %v: %v is there = %v, want %v", what, point, colour, found, present)
	}
}

func TestTheGuidesStyledWall(t *testing.T) {
	s, d := stageExample(t, styledWall, xy(0.6, 0), 1.4)
	p := s.photo()
	p.want("the body", xy(1, 0.05), color.NRGBA{247, 198, 0, 255})
	p.wantNear("its edge", xy(1, 0.1), color.NRGBA{179, 179, 179, 255}, true)

	for i, c := range d.Model.Channels {
		d.SetChannel(model.ChannelID(i), c.Primary || c.Identifier == "Axis")
	}
	d.SetLayer(1, false)
	s.Wait()
	p = s.photo()
	p.want("the body, with its layer off", xy(1, 0.05), paper)
	const period = 0.1881
	p.wantNear("a dash", xy(period+0.03, 0), red, true)
	p.wantNear("a gap", xy(period+0.094, 0), red, false)
	p.wantNear("a dot", xy(period+0.1254, 0), red, true)

	d.SetLayer(0, false)
	s.photo().wantNear("the axis, with its layer off", xy(period+0.03, 0), red, false)
}

func TestTheGuidesAnnotation(t *testing.T) {
	s, _ := stageExample(t, styledAnnotation, xy(3, 5), 8)
	p := s.photo()
	for dash := range 9 {
		p.wantNear("a dash", xy(0.55*float64(dash)+0.2, 3), black, true)
		p.want("a gap", xy(0.55*float64(dash)+0.475, 3), paper)
	}
	for degrees := 0.0; degrees < 360; degrees += 3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		p.wantNear("the circle", xy(5+cos, 6+sin), red, true)
	}
	s.options.Dark = true
	if dash := s.photo().at(xy(0.2, 3)); difference(dash, Background(true)) < 100 {
		t.Errorf("on the dark theme a black dash is %v", dash)
	}
}
