package shape

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// maxTiles is the number of times that a tile is repeated over one area.
const maxTiles = 20_000

// tilingVectors returns the two steps of a tiling. One that repeats in a single direction has a
// second step so long that no second row is drawn.
func tilingVectors(e step.Entity) (u, v geom.Vec2) {
	pattern := e.Get(attr.TilingPattern)
	if pattern.Kind() == step.List {
		return planeVector(pattern.Item(0).Ref()), planeVector(pattern.Item(1).Ref())
	}
	u = planeVector(pattern.Ref())
	if second := pattern.Ref().Link(attr.SecondRepeatFactor); second.Valid() {
		return u, planeVector(second)
	}
	return u, u.Perp().Scale(1e9)
}

// tile repeats some styled items over an area, and cuts them off at its outline.
func (b *Builder) tile(e step.Entity, regions []geom.Region, origin geom.Vec2) {
	u, v := tilingVectors(e)
	lattice := geom.Affine{X: u.At(0), Y: v.At(0), Z: geom.Vec3{Z: 1}, Origin: origin.At(0)}
	outer := b.scope.style
	for tile := range e.Refs(attr.Tiles) {
		styled := cmp.Or(tile.Link(attr.Symbol), tile)
		b.scope.style = b.model.StyleFrom(styled)
		b.useSymbolColour()
		for _, part := range b.collect(nil, styled, geom.Scaling(cmp.Or(e.FloatOr(attr.TilingScale, 1), 1))) {
			var colour *model.SurfaceStyle
			if len(part.Styles) > 0 {
				colour = part.Styles[0].Surface
			}
			b.emitFlat(e, b.repeat(e, part, lattice, regions), colour)
		}
	}
	b.scope.style = outer
}

// repeat returns the copies of a shape, moved by the whole points of a lattice, that lie in some regions.
func (b *Builder) repeat(e step.Entity, tile *Shape, lattice geom.Affine, regions []geom.Region) *Shape {
	s, own, area := b.newShape(), tile.bounds().Transform(tile.Frame), geom.EmptyBox()
	for _, region := range regions {
		area = area.Union(geom.BoxOf(closedLine(region[0])))
	}
	if own.Empty() || area.Empty() {
		return s
	}
	reach := geom.Box{Min: area.Min.Sub(own.Max), Max: area.Max.Sub(own.Min)}.Transform(lattice.Inverse())
	first := geom.V2(math.Ceil(reach.Min.X), math.Ceil(reach.Min.Y))
	columns, rows := max(math.Floor(reach.Max.X)-first.X+1, 0), max(math.Floor(reach.Max.Y)-first.Y+1, 0)
	if !(columns*rows <= maxTiles) {
		b.warn(e, "it needs more than the limit of %d tiles for one area, and is left out", maxTiles)
		return s
	}
	for i := range int(columns * rows) {
		at, cell := tile.Frame, first.Add(geom.V2(float64(i%int(columns)), float64(i/int(columns))))
		at.Origin = at.Origin.Add(lattice.Point(cell.At(0)))
		b.addTile(e, s, tile, at, regions)
	}
	return s
}

func (s *Shape) bounds() geom.Box {
	box := s.Mesh.Bounds().Union(geom.BoxOf(s.Dots))
	for _, line := range s.Lines {
		box = box.Union(geom.BoxOf(line))
	}
	return box
}

// addTile adds to s the part of a placed tile that lies in some regions.
func (b *Builder) addTile(e step.Entity, s, tile *Shape, at geom.Affine, regions []geom.Region) {
	loops, corners := slices.Concat(regions...), 0
	for _, loop := range loops {
		corners += len(loop)
	}
	for _, p := range tile.Dots {
		if p = at.Point(p); encloses(loops, p.XY()) {
			s.Dots = append(s.Dots, p)
		}
	}
	for _, line := range tile.Lines {
		b.spend(e, len(line)*(1+corners/16))
		for i := 1; i < len(line); i++ {
			s.Lines = appendInside(s.Lines, at.Point(line[i-1]), at.Point(line[i]), loops)
		}
	}
	var covered []geom.Region
	for _, t := range tile.Mesh.Tris {
		p, q, r := tile.Mesh.Corners(t)
		covered = append(covered, poly.Nest([]geom.Loop{{at.Point(p).XY(), at.Point(q).XY(), at.Point(r).XY()}})...)
	}
	if len(covered) > 0 {
		const above = 1e-4 // metres; keeps a tile from fighting with the area's colour
		b.spend(e, 3*len(covered)+corners)
		inside, err := poly.Intersection(covered, regions, b.precision)
		if err != nil {
			e.Fail("%v", err)
		}
		first := len(s.Mesh.Points)
		b.fillRegions(&s.Mesh, inside)
		for i := first; i < len(s.Mesh.Points); i++ {
			s.Mesh.Points[i].Z = above / b.units.Length
		}
	}
}

func encloses(loops []geom.Loop, p geom.Vec2) (inside bool) {
	for _, loop := range loops {
		inside = inside != poly.Contains(loop, p)
	}
	return inside
}

// appendInside appends the parts of a chord that some loops enclose.
func appendInside(lines [][]geom.Vec3, from, to geom.Vec3, loops []geom.Loop) [][]geom.Vec3 {
	shares, way := []float64{0, 1}, to.Sub(from).XY()
	for _, loop := range loops {
		for i, p := range loop {
			side, offset := loop[(i+1)%len(loop)].Sub(p), p.Sub(from.XY())
			share, onSide := offset.Cross(side)/way.Cross(side), offset.Cross(way)/way.Cross(side)
			if share > 0 && share < 1 && onSide >= 0 && onSide <= 1 {
				shares = append(shares, share)
			}
		}
	}
	slices.Sort(shares)
	for i := 1; i < len(shares); i++ {
		start, end := from.Lerp(to, shares[i-1]), from.Lerp(to, shares[i])
		switch last := len(lines) - 1; {
		case start == end || !encloses(loops, start.Lerp(end, 0.5).XY()):
		case last >= 0 && lines[last][len(lines[last])-1].Dist(start) < 1e-9*way.Len():
			lines[last] = append(lines[last], end)
		default:
			lines = append(lines, []geom.Vec3{start, end})
		}
	}
	return lines
}
