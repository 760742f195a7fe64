package layering_test

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/layering"
	"lintel/model/step/steptest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// element has 0.1 of brick and 0.2 of concrete. Its class, the profile and the Z axis of its extrusion,
// its depth, its axis and the usage of its layers are filled in.
const element = `
#1=IFCCARTESIANPOINT((0.,0.,0.)); #2=IFCAXIS2PLACEMENT3D(#1,$,$); #3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#2,$);
#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.); #5=IFCUNITASSIGNMENT((#4)); #6=IFCPROJECT('0Project______________',$,'P',$,$,$,$,(#3),#5);
#7=IFCLOCALPLACEMENT($,#2); #8=IFCDIRECTION((0.,0.,1.));
#10=%s('0Element______________',$,'Element',$,$,#7,#11,$,$); #11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12,#20));
#12=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(#13));
#14=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#15); #15=IFCINDEXEDPOLYCURVE(#16,$,$); #16=IFCCARTESIANPOINTLIST2D((%s));
#17=IFCAXIS2PLACEMENT3D(#1,#18,#19); #18=IFCDIRECTION((%s)); #19=IFCDIRECTION((1.,0.,0.)); #13=IFCEXTRUDEDAREASOLID(#14,#17,#8,%s);
#20=IFCSHAPEREPRESENTATION(#3,'Axis','Curve2D',(#21)); #21=IFCINDEXEDPOLYCURVE(#22,$,$); #22=IFCCARTESIANPOINTLIST2D((%s));
#30=IFCMATERIAL('Brick',$,$); #31=IFCMATERIAL('Concrete',$,$); #32=IFCMATERIALLAYER(#30,0.1,$,$,$,$,$); #33=IFCMATERIALLAYER(#31,0.2,$,$,$,$,$);
#34=IFCMATERIALLAYERSET((#32,#33),$,$); #35=%s; #36=IFCRELASSOCIATESMATERIAL('0Relation_____________',$,$,$,(#10),#35);`

func TestBands(t *testing.T) {
	const (
		up, down = "0.,0.,1.", "0.,0.,-1."
		straight = "(0.,0.),(4.,0.)"
		wall     = "(0.,0.),(4.,0.),(4.,0.3),(0.,0.3),(0.,0.)"
		thick    = "(0.,-1.),(4.,-1.),(4.,1.),(0.,1.),(0.,-1.)"
		bent     = "(0.,0.),(4.,0.),(4.,2.),(3.7,2.),(3.7,0.3),(0.,0.3),(0.,0.)"
	)
	usage := func(rest string) string { return "IFCMATERIALLAYERSETUSAGE(#34," + rest + ",$)" }
	level := geom.Translation(geom.V3(0, 0, 0.1))
	upright := geom.Affine{X: geom.V3(1, 0, 0), Y: geom.V3(0, 0, 1), Z: geom.V3(0, -1, 0), Origin: geom.V3(0, 0.15, 0)}

	for _, c := range []struct {
		name, class, profile, z, depth, axis, usage string
		plane                                       geom.Affine
		want                                        string // each band's material, area, and least y in the plane
	}{
		{"a wall", "IFCWALL", wall, up, "2.", straight, usage(".AXIS2.,.POSITIVE.,0."), level, "Brick 0.40 0.0, Concrete 0.80 0.1"},
		{"its other sense", "IFCWALL", wall, up, "2.", straight, usage(".AXIS2.,.NEGATIVE.,0.3"), level, "Brick 0.40 0.2, Concrete 0.80 0.0"},
		{"a bent wall", "IFCWALL", bent, up, "2.", straight + ",(4.,2.)", usage(".AXIS2.,.POSITIVE.,0."), level, "Brick 0.59 0.0, Concrete 1.12 0.1"},
		{"a slab", "IFCSLAB", thick, up, "0.3", straight, usage(".AXIS3.,.POSITIVE.,0."), upright, "Brick 0.40 0.0, Concrete 0.80 0.1"},
		{"a slab extruded downwards", "IFCSLAB", thick, down, "0.3", straight, usage(".AXIS3.,.POSITIVE.,0."), upright, "Brick 0.40 -0.1, Concrete 0.80 -0.3"},
		{"a sloping slab", "IFCSLAB", thick, "0.,-0.6,0.8", "0.3", straight, usage(".AXIS3.,.POSITIVE.,0."), upright, "Brick 0.50 0.1, Concrete 1.00 0.2"},
		{"a cut along a wall", "IFCWALL", wall, up, "2.", straight, usage(".AXIS2.,.POSITIVE.,0."), upright, ""},
		{"layers that do not fit", "IFCWALL", thick, up, "2.", straight, usage(".AXIS2.,.POSITIVE.,0."), level, ""},
		{"layers that could lie either way", "IFCWALL", wall, up, "2.", straight, "IFCMATERIALLAYERSET((#32,#33),$,$)", level, ""},
	} {
		v := viewtest.OpenText(t, steptest.Text("IFC4", fmt.Sprintf(element, c.class, c.profile, c.z, c.depth, c.axis, c.usage)))
		ref := viewtest.Named(t, v, "Element")
		body, _ := ref.Document.Model.BodyOf(ref.Element)
		instances := ref.Document.Scene.Of(body)

		var bands []string
		if stack := layering.Of(ref.Document.Model, ref.Element, instances); stack != nil {
			for _, band := range stack.Bands(view.SliceOf(instances, c.plane).Regions, c.plane) {
				bands = append(bands, fmt.Sprintf("%s %.2f %.1f", band.Material, geom.AreaOfRegions(band.Regions), geom.BoxOfRegions(band.Regions).Min.Y+1e-4))
			}
		}
		viewtest.Equal(t, c.name, strings.Join(bands, ", "), c.want)
	}
}

func TestKindOf(t *testing.T) {
	for name, want := range map[string]layering.Kind{
		"Rigid insulation": layering.Insulation, "Wärmedämmung": layering.Insulation, "EPS 100": layering.Insulation,
		"Misc. Air Layers - Air Space": layering.Cavity, "Gipskarton": layering.Finish,
		"Stair concrete": layering.Solid, "Steps": layering.Solid, "": layering.Solid,
	} {
		viewtest.Equal(t, name, layering.KindOf(name), want)
	}
}
