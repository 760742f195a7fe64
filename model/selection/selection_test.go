package selection

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lintel/geom"
	"lintel/model/step/steptest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestBoxTakesWhatIsInsideOrTouched(t *testing.T) {
	for _, origin := range []geom.Vec3{{}, viewtest.OnMap} {
		h := viewtest.Fixture{View: viewtest.Open(t, viewtest.Hut{Origin: origin}), T: t}
		h.SetOrthographic(true)
		want := func(a, b geom.Vec3, reach Reach, names string) {
			t.Helper()
			viewtest.Equal(t, "what the box takes", viewtest.Names(InBox(h.View, h.Pixel(origin.Add(a)), h.Pixel(origin.Add(b)), reach)...), names)
		}

		h.LookFrom(geom.V3(0, 0, 1))
		want(geom.V3(0.5, 0.5, 0), geom.V3(2.5, 2, 0), Inside, "Table")
		want(geom.V3(2.5, 0.5, 0), geom.V3(0.5, 2, 0), Touching, "Floor Table Deck") // the sheet's layer is blocked
		want(geom.V3(1.5, 1.2, 0), geom.V3(1.5, 1.2, 0), Touching, "Floor Table Deck")

		// The hole in the south wall lies within that wall's bounds, but has none of its triangles.
		h.LookFrom(geom.V3(0, -1, 0))
		want(geom.V3(1.2, 0, 1.1), geom.V3(1.8, 0, 1.7), Touching, "North")

		h.SetVisible(h.Named("North"), false)
		want(geom.V3(1.2, 0, 1.1), geom.V3(1.8, 0, 1.7), Touching, "")

		// Only what a section leaves has to be inside.
		viewtest.Must(t, h.AddSection(view.Section{Point: origin.Add(geom.V3(0, 0, 1)), Normal: geom.V3(0, 0, 1)}))
		want(geom.V3(-1, 0, -0.1), geom.V3(5, 0, 1.2), Inside, "South West East Table")
		want(geom.V3(-1, 0, 1.2), geom.V3(5, 0, 5), Touching, "")
	}
}

// A cube is inside if all its corners are, and touched if a click within the box could hit it.
func TestBoxAgreesWithCornersAndClicksInPerspective(t *testing.T) {
	v := viewtest.OpenText(t, viewtest.Blocks(600))
	d, random := v.Documents[0], rand.New(rand.NewPCG(1, 2))
	viewtest.Must(t, v.Camera.LookAt(geom.V3(30, 5, 6), geom.V3(50, 7, 0))) // some cubes lie behind the eye

	insideCount := 0
	for range 40 {
		from := geom.V2(800*random.Float64(), 500*random.Float64())
		size := geom.V2(800*random.Float64(), 500*random.Float64())
		to := from.Add(size)

		inside := gather(v, func(r view.Ref) bool {
			body, _ := d.Model.BodyOf(r.Element)
			for corner := range 8 {
				if p, seen := v.Camera.Project(d.BoxOf(body).Corner(corner)); !seen || p.X < from.X || p.X > to.X || p.Y < from.Y || p.Y > to.Y {
					return false
				}
			}
			return true
		})
		viewtest.Equal(t, "what is inside", viewtest.Names(InBox(v, from, to, Inside)...), viewtest.Names(inside...))
		insideCount += len(inside)

		touched := InBox(v, to, from, Touching)
		for range 20 {
			hit := v.Pick(from.Add(geom.V2(size.X*random.Float64(), size.Y*random.Float64())))
			if hit.Valid() && !slices.Contains(touched, hit.Ref) {
				t.Fatalf("a click finds %s, but the box does not", viewtest.Names(hit.Ref))
			}
		}
	}

	if insideCount == 0 {
		t.Error("no box had anything inside")
	}
}

func TestSameComparesWhatPeopleMean(t *testing.T) {
	v := viewtest.OpenText(t, steptest.Text("IFC4", `
		#1=IFCWALL('1',$,'a',$,'Thin',$,$,$,$); #2=IFCWALLSTANDARDCASE('2',$,'b',$,'Thin',$,$,$,$); #3=IFCWALL('3',$,'c',$,'Thin',$,$,$,$);
		#4=IFCPIPESEGMENT('4',$,'d',$,$,$,$,$,$); #5=IFCPIPESEGMENT('5',$,'e',$,$,$,$,$,$); #6=IFCPUMP('6',$,'f',$,$,$,$,$,$);
		#10=IFCWALLTYPE('10',$,'Brick',$,$,$,$,$,$,.SOLIDWALL.); #11=IFCRELDEFINESBYTYPE('11',$,$,$,(#3),#10);
		#12=IFCMATERIAL('Steel',$,$); #13=IFCRELASSOCIATESMATERIAL('13',$,$,$,(#1,#5),#12);
		#20=IFCSYSTEM('20',$,'Water',$,$); #21=IFCSYSTEM('21',$,'Water',$,$); #22=IFCSYSTEM('22',$,'Pumps',$,$);
		#23=IFCRELASSIGNSTOGROUP('23',$,$,$,(#4,#22),$,#20); #24=IFCRELASSIGNSTOGROUP('24',$,$,$,(#5),$,#21);
		#25=IFCRELASSIGNSTOGROUP('25',$,$,$,(#6,#20),$,#22);`))

	for _, c := range []struct{ like, respect, want string }{
		{"b", "class", "a b c"}, {"a", "type", "a b"}, {"c", "type", "c"}, {"d", "type", ""},
		{"a", "material", "a e"}, {"b", "material", ""}, {"d", "system", "d f"}, {"a", "system", ""},
	} {
		like := gather(v, func(r view.Ref) bool { return viewtest.Names(r) == c.like })
		viewtest.Equal(t, "the same "+c.respect+" as "+c.like, viewtest.Names(Same(v, like, c.respect)...), c.want)
	}

	h := viewtest.OpenHut(t)
	viewtest.Equal(t, "the same layer", viewtest.Names(Same(h.View, h.Named("West"), "layer")...), "South North West East")
}

func BenchmarkBoxOn100000Elements(b *testing.B) {
	v := viewtest.OpenText(b, viewtest.Blocks(100_000))
	from, to := geom.V2(400, 250), geom.V2(1300, 800)

	b.Run("find", func(b *testing.B) {
		for b.Loop() {
			InBox(v, from, to, Touching)
		}
	})
	b.Run("find and highlight", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			v.Select(InBox(v, from, to, Reach(i%2))...)
			v.Documents[0].Looks()
		}
	})
}
