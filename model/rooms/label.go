package rooms

import (
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/step"
	"lintel/model/view"
)

// Label is text that has been fitted into a room.
type Label struct {
	Lines   []string    // its name, then its area; none if nothing fits
	Letter  geom.Affine // from ems about the middle of the label to the room's surroundings
	Crowded bool        // it lies over furniture or a symbol
}

// Baseline returns how far above the middle of the label line i stands, in ems.
func (l Label) Baseline(i int) float64 {
	return glyph.LineHeight*(float64(len(l.Lines)-1)/2-float64(i)) - glyph.CapHeight/2
}

// Box returns the box around the label, which is empty if it has no lines.
func (l Label) Box() geom.Box {
	if len(l.Lines) == 0 {
		return geom.EmptyBox()
	}
	half := halfSize(l.Lines).At(0)
	return geom.Box{Min: half.Neg(), Max: half}.Transform(l.Letter)
}

// Lettering returns the label as an overlay shows it, with the sheet behind it if it is crowded.
func (l Label) Lettering() []scene.Instance {
	var lines []TextLine
	for i, text := range l.Lines {
		line := glyph.Set(text, glyph.Style{})
		lines = append(lines, TextLine{line, geom.V2(-line.Width/2, l.Baseline(i))})
	}
	return Lettering(lines, l.Letter, l.Crowded)
}

func halfSize(lines []string) geom.Vec2 {
	half := geom.V2(0.5, glyph.LineHeight*float64(len(lines))/2)
	for _, line := range lines {
		half.X = max(half.X, glyph.Set(line, glyph.Style{}).Width/2)
	}
	return half
}

// wordings returns the ways to label a room. Those of one group say the same, and each group says less
// than the one before: the last has only the room's number.
func wordings(room step.Entity, area string) (groups [][][]string) {
	const longest, mostLines = 60, 3

	title := model.TitleOf(room)
	if letters := []rune(title); len(letters) > longest {
		title = string(letters[:longest]) + "…"
	}

	names := [][]string{wrapped(title)}
	if words := strings.Fields(title); len(words) > len(names[0]) && len(words) <= mostLines {
		names = append(names, words)
	}

	if area != "" {
		var full [][]string
		for _, name := range names {
			full = append(full, append(slices.Clone(name), area))
		}
		groups = append(groups, full)
	}
	groups = append(groups, names)

	if number := strings.TrimSpace(model.NameOf(room)); number != "" && len(number) < len(title) {
		groups = append(groups, [][]string{{number}})
	}
	return groups
}

// wrapped breaks a long name at the space nearest to its middle.
func wrapped(name string) []string {
	const long = 14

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

// Sizes are font sizes in metres.
type Sizes struct{ Usual, Least float64 }

// Labeller finds room for text in rooms.
type Labeller struct {
	sizes     Sizes
	obstacles []shelf
}

// NewLabeller returns a labeller that keeps clear of obstacles. It takes over the slice.
func NewLabeller(sizes Sizes, obstacles []Obstacle) Labeller {
	return Labeller{sizes, shelve(obstacles)}
}

// Fit labels a room within its outline, and clear of the labels that are taken. The area may be "".
// In a small room the label shrinks, then says less, and at last is left out.
func (l Labeller) Fit(room step.Entity, area string, outline view.Slice, taken []geom.Box) Label {
	return l.survey(outline, taken).fit(wordings(room, area), l.sizes)
}

// upright returns a box that is endless in z.
func upright(box geom.Box) geom.Box {
	return geom.Box{Min: box.Min.XY().At(math.Inf(-1)), Max: box.Max.XY().At(math.Inf(1))}
}

// site is one room as a label sees it.
type site struct {
	box   geom.Box
	walls [][2]geom.Vec2
	spots []geom.Vec2 // a lattice of points within the walls
	boxes []geom.Box  // of what may be written over
}

func (l Labeller) survey(outline view.Slice, taken []geom.Box) site {
	const steps = 20

	s := site{box: geom.BoxOfRegions(outline.Regions), walls: outline.Sides(), spots: make([]geom.Vec2, 0, steps*steps)}
	obstacles := slices.Collect(overlapping(l.obstacles, upright(s.box)))
	for _, box := range taken {
		if upright(s.box).Overlaps(box) {
			obstacles = append(obstacles, Solid(box))
		}
	}

	var solids []Obstacle
	for _, o := range obstacles {
		switch {
		case len(o.Shape.Regions) > 0:
			solids, s.walls = append(solids, o), append(s.walls, o.Shape.Sides()...)
		case !upright(o.Box).Encloses(s.box): // what spans the whole room, such as a site's boundary, cannot be avoided
			s.boxes = append(s.boxes, o.Box)
		}
	}

	for i := range steps * steps {
		p := s.box.Min.XY().Add(geom.V2(float64(i%steps)*s.box.Size().X, float64(i/steps)*s.box.Size().Y).Scale(1.0 / steps))
		if outline.Covers(p) && !anyCovers(solids, p) {
			s.spots = append(s.spots, p)
		}
	}
	return s
}

func anyCovers(solids []Obstacle, p geom.Vec2) bool {
	for i := range solids {
		box := &solids[i].Box
		if box.Min.X <= p.X && p.X <= box.Max.X && box.Min.Y <= p.Y && p.Y <= box.Max.Y && solids[i].Shape.Covers(p) {
			return true
		}
	}
	return false
}

// fit returns the largest label of the first group of wordings that has one of the least size.
func (s site) fit(groups [][][]string, sizes Sizes) Label {
	const ample = 0.85 // of the usual size: no other wording need be tried

	for _, group := range groups {
		best := Label{}
		for _, lines := range group {
			if best.merit() >= ample*sizes.Usual {
				break
			}
			if label := s.place(lines, sizes); label.Letter.X.Len() >= sizes.Least && label.merit() > best.merit() {
				best = label
			}
		}

		if len(best.Lines) > 0 {
			return best
		}
	}
	return Label{}
}

// merit ranks the labels of a room by their size, and prefers one that is clear of everything.
func (l Label) merit() float64 {
	const crowdedWorth = 0.6
	if l.Crowded {
		return crowdedWorth * l.Letter.X.Len()
	}
	return l.Letter.X.Len()
}

// place keeps a label clear of furniture unless that would shrink it too much, and turns it upright if
// that lets it be much larger.
func (s site) place(lines []string, sizes Sizes) Label {
	const smallestClear, worthTurning = 0.6, 1.5

	half := halfSize(lines)
	at, size := s.roomiest(half, sizes.Usual)
	boxes := s.boxes
	if size < max(smallestClear*sizes.Usual, sizes.Least) {
		s.boxes = nil
		at, size = s.roomiest(half, sizes.Usual)
	}

	turn := geom.Identity()
	if size*worthTurning < sizes.Usual {
		if uprightAt, uprightSize := s.roomiest(geom.V2(half.Y, half.X), sizes.Usual); uprightSize > worthTurning*size || size < sizes.Least && uprightSize > size {
			at, size, turn = uprightAt, uprightSize, geom.Rotation(geom.V3(0, 0, 1), math.Pi/2)
		}
	}

	label := Label{Lines: lines, Letter: geom.Translation(at.At(0)).Mul(turn).Mul(geom.Scaling(size))}
	around := geom.Box{Min: half.At(0).Neg(), Max: half.At(0)}.Transform(label.Letter)
	label.Crowded = slices.ContainsFunc(boxes, upright(around).Overlaps)
	return label
}

// roomiest returns the best spot for text whose box has the half sizes, in ems, and the font size
// up to largest that fits there. Of spots with space to spare, the one nearest the middle wins.
// It reorders the walls.
func (s site) roomiest(half geom.Vec2, largest float64) (best geom.Vec2, size float64) {
	const padding = 0.32 // ems: for the patch behind the text, and half of the pen around a wall
	const ample = 1.3    // times the largest size

	squeeze := func(p geom.Vec2) geom.Vec2 { return geom.V2(p.X/(half.X+padding), p.Y/(half.Y+padding)) }
	middle, diagonal, merit := s.box.Centre().XY(), s.box.Size().Len(), 0.0
	best = middle
	for _, p := range s.spots {
		room, centrality := ample*largest, 1-p.Dist(middle)/diagonal/5
		for k := 0; k < len(s.walls) && room*centrality > merit; k++ {
			room = min(room, squareDistance(squeeze(s.walls[k][0].Sub(p)), squeeze(s.walls[k][1].Sub(p))))

			// The wall that rules out a spot is likely to rule out the next.
			if room*centrality <= merit {
				s.walls[0], s.walls[k] = s.walls[k], s.walls[0]
			}
		}

		for i := 0; i < len(s.boxes) && room*centrality > merit; i++ {
			gap := squeeze(s.boxes[i].Centre().Sub(p.At(0)).Abs().Sub(s.boxes[i].Size().Scale(0.5)).XY())
			room = min(room, max(gap.X, gap.Y))
		}

		if room*centrality > merit {
			best, size, merit = p, min(room, largest), room*centrality
		}
	}

	return best, size
}

// squareDistance returns half the side of the largest square about the origin that a segment does not
// enter. The square meets it at an end, or with a corner where the segment crosses a diagonal.
func squareDistance(a, b geom.Vec2) float64 {
	reach := func(p geom.Vec2) float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }

	least := min(reach(a), reach(b))
	for _, slope := range [...]float64{1, -1} {
		if from, to := a.Y-slope*a.X, b.Y-slope*b.X; from*to < 0 {
			least = min(least, reach(a.Lerp(b, from/(from-to))))
		}
	}
	return least
}
