package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
)

// square is the sine below which two directions are taken to be at right angles.
const square = 1e-6

// viewpoint is where a drawing is seen from.
type viewpoint struct {
	view    *view.View
	frame   geom.Affine  // of the drawing in the shared world; z comes towards the viewer, and the cut is at z = 0
	toSheet geom.Affine  // its inverse
	cuts    []geom.Plane // in that frame
	section int          // the index of the section that is drawn, or −1
	inPlan  bool
	mm      float64 // metres of the building in a millimetre of paper
}

// viewpointOf picks the floor plan; else the section that most faces the camera; else what the camera faces.
func viewpointOf(v *view.View, scale float64) viewpoint {
	p := viewpoint{view: v, frame: v.Camera.Frame(), section: -1, mm: scale / 1000}
	p.frame.Origin = v.Camera.Target
	_, p.inPlan = v.Plan()

	cuts := v.Cuts()
	if len(cuts) > 0 {
		cut := cuts[0]
		if !p.inPlan {
			cut = slices.MaxFunc(cuts, func(a, b geom.Plane) int { return cmp.Compare(a.Normal.Dot(p.frame.Z), b.Normal.Dot(p.frame.Z)) })
			p.section = slices.Index(cuts, cut)
		}

		var facing view.Camera
		facing.LookAlong(cut.Normal.Neg())
		if math.Abs(cut.Normal.Z) == 1 && math.Abs(p.frame.Z.Z) == 1 {
			facing.Yaw = v.Camera.Yaw // a plan keeps the way the user has turned it
		}

		facing.Target = p.frame.Origin.Sub(cut.Normal.Scale(cut.Dist(p.frame.Origin)))
		p.frame = facing.Frame()
	}

	p.toSheet = p.frame.Inverse()
	for _, cut := range cuts {
		p.cuts = append(p.cuts, geom.Plane{Normal: p.toSheet.Dir(cut.Normal), Offset: -cut.Dist(p.frame.Origin)})
	}
	return p
}

// upright reports whether heights run up the drawing, as in an elevation and most sections.
func (p viewpoint) upright() bool { return math.Abs(p.frame.Z.Z) < square }

// point returns where a point of the shared world is drawn.
func (p viewpoint) point(world geom.Vec3) geom.Vec2 { return p.toSheet.Point(world).XY() }

// SectionName returns the name of the section with an index: Section A for the first.
func SectionName(i int) string { return "Section " + sectionLetter(i) }

func sectionLetter(i int) string { return string(rune('A' + i)) }

// Title returns the name of the drawing that a view gives.
func Title(v *view.View) string {
	title, _ := viewpointOf(v, v.Scale).titles()
	return title
}

// titles returns the drawing's name, and a line that says where it is taken.
func (p viewpoint) titles() (title, detail string) {
	v := p.view
	if plan, ok := v.Plan(); ok {
		return model.TitleOf(plan.Storey.Entity()), "Floor plan, cut " + v.Units.Length(plan.Height) + " above the floor"
	}

	switch {
	case p.section >= 0:
		return SectionName(p.section), p.whereCut()
	case !p.upright():
		return "View", ""
	}

	side := p.compass(p.frame.Z)
	return string(side[0]-'a'+'A') + side[1:] + " elevation", ""
}

func (p viewpoint) whereCut() string {
	s, looking := p.view.Sections()[p.section], "Looking up"
	switch {
	case p.upright():
		looking = "Looking " + p.compass(s.Normal.Neg())
	case s.Normal.Z > 0:
		looking = "Looking down"
	}

	if axis, across := s.Axis(); across {
		return fmt.Sprintf("%s, cut at %c = %s", looking, "xyz"[axis], p.view.Units.Length(s.Position()))
	}
	return looking
}

// north returns the direction of north in the shared world. Unless a model states it, that is +y.
func (p viewpoint) north() (north geom.Vec3, stated bool) {
	documents := p.view.Documents
	if plan, ok := p.view.Plan(); ok {
		documents = []*view.Document{plan.Storey.Document}
	}

	for _, d := range documents {
		if own, stated := d.Model.TrueNorth(); stated {
			return d.Placement.Dir(own.At(0)), true
		}
	}
	return geom.V3(0, 1, 0), false
}

// compass returns the point of the compass that is nearest to a direction.
func (p viewpoint) compass(direction geom.Vec3) string {
	points := [...]string{"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"}

	north, _ := p.north()
	bearing := math.Atan2(direction.XY().Cross(north.XY()), direction.XY().Dot(north.XY()))
	return points[(int(math.Round(bearing/(math.Pi/4)))+len(points))%len(points)]
}
