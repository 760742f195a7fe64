package topics

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/measure"
	"lintel/model/report"
	"lintel/model/view"
	"lintel/model/viewpoint"
)

var stageLayer = view.TintLayer{Name: "topic", Rank: view.ResultRank}

// The largest element of some clashes is see-through, so that the others show within and behind it.
var (
	clashingTint = view.Coloured([3]uint8{0xFF, 0xD9, 0x00})
	largestTint  = view.Tint{Colour: [3]uint8{0x26, 0x73, 0xFF}, Coloured: true, Faded: true, Glassy: true}
)

// stage shows the findings of one topic after another, in a view that is its own.
type stage struct {
	Source
	view       *view.View
	photograph Photographer
}

func newStage(of *view.View, s Source, photograph Photographer) *stage {
	v := of.Snapshot()
	v.Camera.Viewport = usualSnapshot
	v.SetOcclusion(false) // it would double the time, and ghosts take none
	measure.Clear(v)
	return &stage{s, v, photograph}
}

// viewpoint returns one that looks at a draft's elements and selects them. They stand among the ghosts of
// their neighbours and all else is hidden, so that any program shows them, and quickly.
func (s *stage) viewpoint(ctx context.Context, d *draft) (bcf.Viewpoint, error) {
	v := s.view
	viewpoint.Leave(v)

	var refs []view.Ref
	for _, e := range s.elementsOf(d) {
		refs = append(refs, v.RefOf(e.Model, e.ID))
	}

	v.SetVisible(refs, true)
	if err := v.Complete(ctx); err != nil {
		return bcf.Viewpoint{}, err
	}

	shaped := slices.DeleteFunc(v.Expand(refs), func(r view.Ref) bool { return viewpoint.BoxOf(r).Empty() })
	if len(shaped) > 0 {
		place := s.placeOf(d, shaped)
		s.dress(d, shaped, place)
		s.aim(shaped, place)
	} else {
		s.look(diagonals[0], v.VisibleBounds())
	}

	var made bcf.Viewpoint
	made.Scene, _ = viewpoint.Capture(v) // there are never too many ghosts
	made.Scene.Selected = viewpoint.Components(refs)

	overlaps := findings.OverlayOfOverlaps(s.Report, d.rows...)
	v.SetOverlay("overlaps", func(*view.View) view.Overlay { return overlaps })

	var err error
	made.Snapshot, err = s.photograph(ctx, v)
	return made, err
}

// placeOf returns the box around the places of a draft's findings, or else around its elements.
func (s *stage) placeOf(d *draft, shaped []view.Ref) geom.Box {
	box := geom.EmptyBox()
	for _, row := range d.rows {
		if place := s.finding(row).Place.Box; place != nil {
			box = box.Union(*place)
		}
	}

	if box.Empty() {
		for _, r := range shaped {
			box = box.Union(viewpoint.BoxOf(r))
		}
	}
	return box
}

// dress hides, fades and colours the elements. For a clash it leaves the largest last in shaped.
func (s *stage) dress(d *draft, shaped []view.Ref, place geom.Box) {
	v, ghosts := s.view, s.neighbours(shaped, place)

	shown := map[view.Ref]bool{}
	for _, r := range slices.Concat(shaped, ghosts) {
		shown[r] = true
	}
	v.ShowOnly(false, false, func(r view.Ref) bool { return shown[r] })
	v.AddTints(stageLayer, ghosts, view.Tint{Faded: true})

	if s.Report.Subject != report.Clash {
		v.AddTints(stageLayer, shaped, view.Coloured(findings.GroupColour(s.Report, d.rows[0].Group)))
		return
	}

	slices.SortStableFunc(shaped, func(a, b view.Ref) int { return cmp.Compare(surfaceOf(a), surfaceOf(b)) })
	v.AddTints(stageLayer, shaped, clashingTint)
	v.AddTints(stageLayer, shaped[len(shaped)-1:], largestTint)
}

// surfaceOf is a measure of how much an element hides.
func surfaceOf(r view.Ref) float64 {
	size := viewpoint.BoxOf(r).Size()
	return size.X*size.Y + size.Y*size.Z + size.Z*size.X
}

// neighbours returns the elements that tell best where a place is: the large and the near. Those of a
// change come from one revision.
func (s *stage) neighbours(shaped []view.Ref, place geom.Box) (refs []view.Ref) {
	const most, leastReach = 150, 1.5 // metres

	own := map[view.Ref]bool{}
	for _, r := range shaped {
		own[r] = true
	}

	documents := s.view.Documents
	if s.Report.Subject == report.Change {
		documents = []*view.Document{shaped[0].Document}
	}

	around, weights := place.Grow(max(place.Size().Len()/2, leastReach)), map[view.Ref]float64{}
	for _, d := range documents {
		for id := range model.ElementID(len(d.Model.Elements)) {
			r := view.Ref{Document: d, Element: id}
			if box := viewpoint.BoxOf(r); box.Overlaps(around) && r.IsPhysical() && !own[r] && !view.IsTerrain(r.Entity()) {
				refs, weights[r] = append(refs, r), box.Size().Len()/(around.Size().Len()+4*viewpoint.DistanceTo(box, place.Centre()))
			}
		}
	}

	slices.SortStableFunc(refs, func(a, b view.Ref) int { return cmp.Compare(weights[b], weights[a]) })
	return refs[:min(len(refs), most)]
}

// diagonals are the sides to look from, the best first. None is square on to the usual walls.
var diagonals = []geom.Vec3{
	{X: 3, Y: -4, Z: 2.5}, {X: -4, Y: -3, Z: 2.5}, {X: 4, Y: 3, Z: 2.5}, {X: -3, Y: 4, Z: 2.5},
	{X: 3, Y: -4, Z: -2.5}, {X: -4, Y: -3, Z: -2.5}, {X: 4, Y: 3, Z: -2.5}, {X: -3, Y: 4, Z: -2.5},
}

// aim looks at a place. For a clash it takes the side from which the largest element hides least of the
// others, since a program that selects that one draws it opaque.
func (s *stage) aim(shaped []view.Ref, place geom.Box) {
	const most = 8 // elements to try

	if s.Report.Subject != report.Clash {
		s.look(diagonals[0], place)
		return
	}

	largest, others := shaped[len(shaped)-1], shaped[:min(len(shaped)-1, most)]
	best, mostSeen := diagonals[0], 0
	for _, side := range diagonals {
		s.look(side, place)

		seen := 0
		for _, r := range others {
			for _, p := range samplesOf(viewpoint.BoxOf(r), place) {
				ray := geom.Ray{Origin: s.view.Camera.Eye(), Dir: p.Sub(s.view.Camera.Eye()).Unit()}
				if s.view.Cast(ray, nil, func(hit view.Hit) bool { return hit.Ref == r || hit.Ref == largest }).Ref == r {
					seen++
				}
			}
		}

		if seen > mostSeen {
			best, mostSeen = side, seen
		}
	}
	s.look(best, place)
}

// samplesOf returns points along the middle of the part of a box that is within a place.
func samplesOf(box, place geom.Box) (points []geom.Vec3) {
	if !box.Overlaps(place) {
		return nil
	}

	part := box.Intersection(place)
	for _, share := range [...]float64{0.1, 0.5, 0.9} {
		var along [3]float64
		axis := part.Size().GreatestAxis()
		along[axis] = (share - 0.5) * part.Size().Axis(axis)
		points = append(points, part.Centre().Add(geom.V3(along[0], along[1], along[2])))
	}
	return points
}

// look frames a box from a side, through a lens that every version of BCF allows.
func (s *stage) look(side geom.Vec3, box geom.Box) {
	const fieldOfView, stepBack = math.Pi / 4, 1.5

	c := &s.view.Camera
	*c = view.Camera{Distance: 1, FieldOfView: fieldOfView, Viewport: c.Viewport}
	c.LookAlong(side.Neg())

	if !box.Empty() {
		s.view.FitBox(box)
		c.Distance, c.Target = c.Distance*stepBack, box.Centre()
	}
}
