package rooms

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model/view"
)

func rectangle(half geom.Vec2) geom.Loop {
	return geom.Loop{half, geom.V2(-half.X, half.Y), half.Scale(-1), geom.V2(half.X, -half.Y)}
}

// wrapped breaks a long name at the space nearest to its middle, and cuts a very long one short.
func wrapped(name string) []string {
	const long, longest = 14, 60

	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest]) + "…"
	}

	best := -1
	for i, r := range name {
		if r == ' ' && (best < 0 || math.Abs(float64(2*i-len(name))) < math.Abs(float64(2*best-len(name)))) {
			best = i
		}
	}

	if best < 0 || len([]rune(name)) <= long {
		return []string{name}
	}
	return []string{strings.TrimSpace(name[:best]), strings.TrimSpace(name[best:])}
}

// labeller finds room for text in the rooms of a plan.
type labeller struct {
	size      float64 // of the font in metres, where there is space
	obstacles []shelf // in the shared world
}

// shelf is some boxes that lie near each other in plan.
type shelf struct {
	bounds geom.Box
	boxes  []geom.Box
}

// shelve cuts boxes into strips along x and those into runs along y, so that a room need look at
// about the root of their number. It reorders them.
func shelve(boxes []geom.Box) (shelves []shelf) {
	perShelf := int(math.Sqrt(float64(len(boxes)))) + 1
	slices.SortFunc(boxes, func(a, b geom.Box) int { return cmp.Compare(a.Min.X, b.Min.X) })
	for strip := range slices.Chunk(boxes, perShelf*(int(math.Sqrt(float64(perShelf)))+1)) {
		slices.SortFunc(strip, func(a, b geom.Box) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
		for run := range slices.Chunk(strip, perShelf) {
			shelves = append(shelves, shelf{geom.BoxAround(slices.Values(run)), run})
		}
	}
	return shelves
}

func overlapping(shelves []shelf, area geom.Box) iter.Seq[geom.Box] {
	return func(yield func(geom.Box) bool) {
		for _, s := range shelves {
			if !s.bounds.Overlaps(area) {
				continue
			}
			for _, box := range s.boxes {
				if box.Overlaps(area) && !yield(box) {
					return
				}
			}
		}
	}
}

// place returns the map from ems to an outline's frame, which is at origin. A label keeps clear of
// obstacles unless that would shrink it too much, and turns upright if that lets it be much larger.
func (l labeller) place(lines []string, outline view.Slice, origin geom.Vec3) geom.Affine {
	const smallestClear, smallest, worthTurning = 0.6, 0.2, 1.5

	half := geom.V2(1, glyph.LineHeight*float64(len(lines))/2)
	for _, line := range lines {
		half.X = max(half.X, glyph.Set(line, glyph.Style{}).Width/2)
	}

	site := l.survey(outline, origin)
	at, size := site.roomiest(half, l.size)
	if size < smallestClear*l.size {
		site.obstacles = nil
		at, size = site.roomiest(half, l.size)
	}

	turn := geom.Identity()
	if size*worthTurning < l.size {
		if uprightAt, uprightSize := site.roomiest(geom.V2(half.Y, half.X), l.size); uprightSize > worthTurning*size {
			at, size, turn = uprightAt, uprightSize, geom.Rotation(geom.V3(0, 0, 1), math.Pi/2)
		}
	}
	return geom.Translation(at.At(0)).Mul(turn).Mul(geom.Scaling(max(size, smallest*l.size)))
}

// site is one room as a label sees it.
type site struct {
	box       geom.Box
	walls     [][2]geom.Vec2
	spots     []geom.Vec2 // a lattice of points within the walls
	obstacles []geom.Box
}

func (l labeller) survey(outline view.Slice, origin geom.Vec3) site {
	const steps = 20

	s := site{box: geom.EmptyBox(), walls: outline.Sides()}
	for _, wall := range s.walls {
		s.box = s.box.With(wall[0].At(0))
	}

	for i := range steps * steps {
		p := s.box.Min.XY().Add(geom.V2(float64(i%steps)*s.box.Size().X, float64(i/steps)*s.box.Size().Y).Scale(1.0 / steps))
		if outline.Covers(p) {
			s.spots = append(s.spots, p)
		}
	}

	room := geom.Box{Min: s.box.Min.Add(origin).XY().At(math.Inf(-1)), Max: s.box.Max.Add(origin).XY().At(math.Inf(1))}
	for box := range overlapping(l.obstacles, room) {
		// What spans the whole room, such as a site's boundary, cannot be avoided.
		box = (geom.Box{Min: box.Min.Sub(origin).XY().At(0), Max: box.Max.Sub(origin).XY().At(0)})
		if !box.Encloses(s.box) {
			s.obstacles = append(s.obstacles, box)
		}
	}
	return s
}

// roomiest returns the best spot for text whose box has the half sizes, in ems, and the font size
// up to largest that fits there. Of spots with space to spare, the one nearest the middle wins.
func (s site) roomiest(half geom.Vec2, largest float64) (best geom.Vec2, size float64) {
	const padding, ample = 1.15, 1.3

	squeeze := func(p geom.Vec2) geom.Vec2 { return geom.V2(p.X/half.X, p.Y/half.Y).Scale(1 / padding) }
	middle, merit := s.box.Centre().XY(), 0.0
	best = middle
	for _, p := range s.spots {
		room, centrality := ample*largest, 1-p.Dist(middle)/s.box.Size().Len()/5
		for i := 0; i < len(s.walls) && room*centrality > merit; i++ {
			room = min(room, distanceToSegment(squeeze(p), squeeze(s.walls[i][0]), squeeze(s.walls[i][1])))
		}

		for i := 0; i < len(s.obstacles) && room*centrality > merit; i++ {
			gap := squeeze(s.obstacles[i].Centre().Sub(p.At(0)).Abs().Sub(s.obstacles[i].Size().Scale(0.5)).XY())
			room = min(room, max(gap.X, gap.Y))
		}

		if room*centrality > merit {
			best, size, merit = p, min(room, largest), room*centrality
		}
	}

	return best, size
}

func distanceToSegment(p, a, b geom.Vec2) float64 {
	along := b.Sub(a)
	return p.Dist(a.Lerp(b, min(max(p.Sub(a).Dot(along)/max(along.Dot(along), 1e-30), 0), 1)))
}
