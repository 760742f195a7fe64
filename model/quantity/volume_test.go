package quantity

import "testing"

func TestOverlappingSolidsCountOnce(t *testing.T) {
	for name, c := range map[string]struct {
		items  func(f *file) []string
		volume float64
	}{
		"crossing": {func(f *file) []string { return []string{f.box(0, 1, 0, 3, 2, 1), f.box(1, 0, 0, 2, 3, 1)} }, 5},
		"touching": {func(f *file) []string { return []string{f.box(0, 0, 0, 1, 1, 1), f.box(1, 0, 0, 2, 1, 1)} }, 2},
		"twice":    {func(f *file) []string { return []string{f.box(0, 0, 0, 1, 1, 1), f.box(0, 0, 0, 1, 1, 1)} }, 1},
		"within":   {func(f *file) []string { return []string{f.box(1, 1, 1, 2, 2, 2), f.box(0, 0, 0, 3, 3, 3)} }, 27},
		"pile in its cap": {func(f *file) []string {
			return []string{f.extruded(f.circle(0.3), f.at(0, 0, -5), 5.2), f.box(-0.5, -0.5, 0, 0.5, 0.5, 0.5)}
		}, 0.5 + 5*pi*0.09},
		"two shells of one item": {func(f *file) []string {
			points := f.add("CartesianPointList3D{CoordList=((0.,0.,0.),(2.,0.,0.),(0.,2.,0.),(0.,0.,2.),(1.,0.,0.),(3.,0.,0.),(1.,2.,0.),(1.,0.,2.))}")
			return []string{f.add("TriangulatedFaceSet{Coordinates=%s; CoordIndex=((1,3,2),(1,2,4),(2,3,4),(3,1,4),(5,7,6),(5,6,8),(6,7,8),(7,5,8))}", points)}
		}, 15.0 / 6},
	} {
		t.Run(name, func(t *testing.T) {
			anywhere(t, func(t *testing.T, f *file) {
				wantFigures(t, f.measure(t, f.element("Footing", c.items(f)...)), figures{Volume: c.volume})
			})
		})
	}
}

func TestCavityIsNoSolid(t *testing.T) {
	f := &file{}
	tank := f.element("Tank", f.box(0, 0, 0, 3, 3, 3))
	f.void(tank, f.box(1, 1, 1, 2, 2, 2))

	wantFigures(t, f.measure(t, tank), figures{Volume: 26})
}

func TestOpenShapeHasNoVolume(t *testing.T) {
	f := &file{}
	points := f.add("CartesianPointList3D{CoordList=((0.,0.,0.),(2.,0.,0.),(0.,2.,0.))}")
	q := f.measure(t, f.element("Covering", f.add("TriangulatedFaceSet{Coordinates=%s; CoordIndex=((1,3,2))}", points)))

	wantNone(t, q, Volume, Open)
	wantNone(t, q, Mass, Open)
	wantFigures(t, q, figures{SurfaceArea: 2, Footprint: 2})
}

func TestBrokenShapeHasNoFigures(t *testing.T) {
	f := &file{}
	q := f.measure(t, f.element("Slab", f.box(0, 0, 0, 1, 1, 1), f.extruded("#7", "#95", 1)))

	for m := range MeasureCount {
		wantNone(t, q, m, Incomplete)
	}
}

func TestBoundingBoxHasOnlyASize(t *testing.T) {
	f := &file{}
	q := f.measure(t, f.elementWith("Stair", f.representation("Box", f.add("BoundingBox{Corner=#90; XDim=3.; YDim=1.; ZDim=2.}"))))

	wantNone(t, q, Volume, OnlyBox)
	wantFigures(t, q, figures{Length: 3, Width: 1, Height: 2})
}
