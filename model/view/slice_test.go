package view_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/model/scene"
	"lintel/model/view"
)

func TestANearlyClosedMeshIsFilledInASlice(t *testing.T) {
	var post geom.Mesh
	post.AddBox(geom.Box{Max: geom.V3(1, 2, 5)})
	post.Tris = post.Tris[2:] // it has no bottom

	instances := []scene.Instance{{Transform: geom.Identity(), Mesh: new(finish.Finisher).Surface(&post)[0].Mesh}}
	slice := view.SliceOf(instances, geom.Frame(geom.V3(0.5, 0, 0), geom.Vec3{X: 1}, geom.Vec3{}))

	if len(slice.Regions) != 1 || math.Abs(slice.Regions[0][0].Area()-10) > 1e-6 {
		t.Errorf("the regions are %v, want one of 2 by 5", slice.Regions)
	}
}
