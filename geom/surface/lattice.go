package surface

import (
	"math"

	"lintel/geom"
)

// lattice is a face's grid in the plane where its cells are unit squares. It knows how each crossing
// of the lines lies to the face's outlines. A cell goes by its corner with the least x and y.
type lattice struct {
	columns, rows int
	marks         []mark // of the crossings, row by row
}

type mark uint8

const (
	crowded mark = 1 << iota // so close to an outline that it would make slivers
	near                     // an outline passes through a cell beside it
	inside                   // exact only for a crossing that is not near
	core                     // its cell is inside, and no outline comes within a cell of it
)

// survey marks the crossings of a grid for the outlines of a region.
func (l *lattice) survey(g grid, region geom.Region) {
	l.columns, l.rows = len(g[0]), len(g[1])
	l.marks = geom.Resize(l.marks, l.columns*l.rows)
	clear(l.marks)
	if l.columns == 2 || l.rows == 2 {
		return
	}

	for _, loop := range region {
		for i, from := range loop {
			to := loop[(i+1)%len(loop)]
			l.markBeside(from, to)
			l.markCrossedRows(from, to)
		}
	}

	for y := range l.rows {
		row := l.marks[y*l.columns:][:l.columns]
		for x := 1; x < len(row); x++ {
			row[x] ^= row[x-1] & inside
		}
	}

	for i := range len(l.marks) - l.columns - 1 {
		a, b, c, d := l.marks[i], l.marks[i+1], l.marks[i+l.columns], l.marks[i+l.columns+1]
		if a&b&c&d&inside != 0 && (a|b|c|d)&near == 0 && (i+1)%l.columns != 0 {
			l.marks[i] |= core
		}
	}
}

// index returns the position in marks of the crossing at whole numbers x and y, or -1 if there is none.
func (l *lattice) index(x, y float64) int {
	if x >= 0 && y >= 0 && x < float64(l.columns) && y < float64(l.rows) {
		return int(y)*l.columns + int(x)
	}
	return -1
}

func (l *lattice) set(x, y float64, m mark) {
	if i := l.index(x, y); i >= 0 {
		l.marks[i] |= m
	}
}

// markBeside marks the crossings that are near a side of an outline, or crowded by it.
func (l *lattice) markBeside(from, to geom.Vec2) {
	const clearance, stride = 0.45, 0.2 // in cells

	steps := min(math.Ceil(from.Dist(to)/stride), float64(l.columns+l.rows)/stride)
	cell := geom.V2(math.NaN(), 0)
	for step := 0.0; step < steps; step++ {
		p := from.Lerp(to, step/steps)
		nearest := geom.V2(math.Floor(p.X+0.5), math.Floor(p.Y+0.5))
		if way := p.Sub(nearest); way.Dot(way) < clearance*clearance {
			l.set(nearest.X, nearest.Y, crowded)
		}

		if next := geom.V2(math.Floor(p.X), math.Floor(p.Y)); next != cell {
			cell = next
			l.set(cell.X, cell.Y, near)
			l.set(cell.X+1, cell.Y, near)
			l.set(cell.X, cell.Y+1, near)
			l.set(cell.X+1, cell.Y+1, near)
		}
	}
}

// markCrossedRows toggles inside at the first crossing after a side of an outline, in each row that it crosses.
func (l *lattice) markCrossedRows(from, to geom.Vec2) {
	end := min(max(from.Y, to.Y), float64(l.rows))
	for y := max(math.Ceil(min(from.Y, to.Y)), 0); y < end; y++ {
		x := from.X + (to.X-from.X)*(y-from.Y)/(to.Y-from.Y)
		if i := l.index(max(math.Ceil(x), 0), y); i >= 0 {
			l.marks[i] ^= inside
		}
	}
}

// appendRim appends the crossings that are to be triangulated with the outlines: all that may be
// inside and keep clear of them, but for those amid core cells.
func (l *lattice) appendRim(dst []geom.Vec2) []geom.Vec2 {
	for y := 1; y < l.rows-1; y++ {
		for x := 1; x < l.columns-1; x++ {
			i := y*l.columns + x
			amidCore := l.marks[i]&l.marks[i-1]&l.marks[i-l.columns]&l.marks[i-l.columns-1]&core != 0
			if m := l.marks[i]; m&crowded == 0 && m&(near|inside) != 0 && !amidCore {
				dst = append(dst, geom.V2(float64(x), float64(y)))
			}
		}
	}

	return dst
}

// inCore reports whether p lies in a core cell.
func (l *lattice) inCore(p geom.Vec2) bool {
	i := l.index(math.Floor(p.X), math.Floor(p.Y))
	return i >= 0 && l.marks[i]&core != 0
}
