package shape

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// matched returns the sections of the profiles of the loft e, with the same number of points in each
// loop and line. Points answer to each other in order where the file allows, else by their tags,
// else by how far along their outlines they lie.
func (b *Builder) matched(e step.Entity, profiles ...step.Entity) []section {
	sections := b.sections(profiles, b.tolerance)
	if matchTags(profiles, sections) || sameCounts(sections) {
		return sections
	}
	// Arcs of different radii have the same number of chords if the angle alone decides.
	if even := b.sections(profiles, geom.Tolerance{Chord: math.Inf(1), Angle: b.tolerance.Angle / 2, Halvings: b.tolerance.Halvings}); sameCounts(even) {
		return even
	}
	first := sections[0]
	for _, s := range sections {
		if len(s.lines) != len(first.lines) || !slices.EqualFunc(s.regions, first.regions, sameLength) {
			e.Fail("its profiles differ in their number of parts or holes")
		}
	}
	for r, region := range first.regions {
		for l := range region {
			b.equalise(e, sections, true, func(s section) *[]geom.Vec2 { return (*[]geom.Vec2)(&s.regions[r][l]) })
		}
	}
	for l := range first.lines {
		b.equalise(e, sections, false, func(s section) *[]geom.Vec2 { return &s.lines[l] })
	}
	return sections
}

// sections builds profiles with a tolerance of their own.
func (b *Builder) sections(profiles []step.Entity, tolerance geom.Tolerance) []section {
	usual := b.tolerance
	defer func() { b.tolerance = usual }()
	b.tolerance = tolerance
	sections := make([]section, len(profiles))
	for i, profile := range profiles {
		sections[i] = b.settled(b.profile(profile))
	}
	return sections
}

func sameLength[S ~[]E, E any](a, b S) bool { return len(a) == len(b) }

func sameCounts(sections []section) bool {
	sameLoops := func(a, b geom.Region) bool { return slices.EqualFunc(a, b, sameLength) }
	return !slices.ContainsFunc(sections, func(s section) bool {
		return !slices.EqualFunc(s.regions, sections[0].regions, sameLoops) || !slices.EqualFunc(s.lines, sections[0].lines, sameLength)
	})
}

// maxTags bounds the different tags of one loft. With more, points are matched without them.
const maxTags = 256

// matchTags gives each section a point for every tag, if all are open lines with a tag for each point.
// A section that lacks a tag repeats the point before.
func matchTags(profiles []step.Entity, sections []section) bool {
	var all []string
	tags := make([][]string, len(profiles))
	for i, profile := range profiles {
		for tag := range profile.Get(attr.Tags).Items() {
			tags[i] = append(tags[i], tag.Text())
		}
		if len(sections[i].lines) != 1 || len(tags[i]) != len(sections[i].lines[0]) || len(all)+len(tags[i]) > 2*maxTags {
			return false
		}
		next := 0
		for _, tag := range tags[i] {
			if ahead := slices.Index(all[next:], tag); ahead >= 0 {
				next += ahead
			} else {
				all = slices.Insert(all, next, tag)
			}
			next++
		}
	}
	for i, s := range sections {
		line, used := make([]geom.Vec2, len(all)), 0
		for k, tag := range all {
			if used < len(tags[i]) && tags[i][used] == tag {
				used++
			}
			line[k] = s.lines[0][max(used-1, 0)]
		}
		s.lines[0] = line
	}
	return true
}

// equalise adds points to one chain of each section until it has as many as the fullest.
func (b *Builder) equalise(e step.Entity, sections []section, closed bool, chain func(section) *[]geom.Vec2) {
	fullest := *chain(slices.MaxFunc(sections, func(s, t section) int { return len(*chain(s)) - len(*chain(t)) }))
	for _, s := range sections {
		b.spend(e, len(fullest))
		switch points := chain(s); {
		case len(*points) == len(fullest):
		case closed:
			*points = paddedLoop(*points, fullest)
		default:
			*points = paddedLine(*points, fullest)
		}
	}
}

// paddedLoop is paddedLine for loops, which it starts on the same side of their middles.
func paddedLoop(loop, pattern []geom.Vec2) []geom.Vec2 {
	side, centre := loop[0].Sub(middle(loop)), middle(pattern)
	start := 0
	for i, p := range pattern {
		if p.Sub(centre).Unit().Dot(side) > pattern[start].Sub(centre).Unit().Dot(side) {
			start = i
		}
	}
	padded := paddedLine(slices.Concat(loop, loop[:1]), slices.Concat(pattern[start:], pattern[:start+1]))
	return slices.Concat(padded[len(pattern)-start:len(pattern)], padded[:len(pattern)-start])
}

func middle(points []geom.Vec2) geom.Vec2 {
	box := geom.EmptyBox()
	for _, p := range points {
		box = box.With(p.At(0))
	}
	return box.Centre().XY()
}

// paddedLine returns a line with points added on its sides, so that it has as many as pattern.
// Each of its own points takes the place of the pattern's that is about as far along.
func paddedLine(line, pattern []geom.Vec2) []geom.Vec2 {
	own, wanted := shares(line), shares(pattern)
	padded := append(make([]geom.Vec2, 0, len(pattern)), line[0])
	for i := 1; i < len(line); i++ {
		from, to, latest := len(padded)-1, len(padded), len(pattern)-len(line)+i
		for to < latest && (i == len(line)-1 || wanted[to+1]-own[i] < own[i]-wanted[to]) {
			to++
		}
		for k := from + 1; k < to; k++ {
			padded = append(padded, line[i-1].Lerp(line[i], float64(k-from)/float64(to-from)))
		}
		padded = append(padded, line[i])
	}
	for len(padded) < len(pattern) { // the line is a single point
		padded = append(padded, line[0])
	}
	return padded
}

// shares returns how far along a line each of its points lies, from 0 to 1.
func shares(line []geom.Vec2) []float64 {
	along := make([]float64, len(line))
	for i := 1; i < len(line); i++ {
		along[i] = along[i-1] + line[i].Dist(line[i-1])
	}
	for i := range along {
		along[i] /= along[len(along)-1]
	}
	return along
}
