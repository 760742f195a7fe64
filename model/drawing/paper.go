package drawing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
)

// Paper is a size of sheet.
type Paper struct {
	Name        string
	Long, Short float64 // sides, in millimetres
}

// AutoPaper is the name that stands for the smallest ISO sheet that holds a drawing.
const AutoPaper = "auto"

// The sides of a sheet, in millimetres. The title block needs the least, and PDF allows 200 inches.
const leastSide, greatestSide = 210, 5080

var (
	isoPapers   = []Paper{{"A4", 297, 210}, {"A3", 420, 297}, {"A2", 594, 420}, {"A1", 841, 594}, {"A0", 1189, 841}}
	otherPapers = []Paper{
		{"Letter", 279.4, 215.9}, {"Tabloid", 431.8, 279.4}, {"ANSI-C", 558.8, 431.8}, {"ANSI-D", 863.6, 558.8}, {"ANSI-E", 1117.6, 863.6},
		{"ARCH-C", 609.6, 457.2}, {"ARCH-D", 914.4, 609.6}, {"ARCH-E", 1219.2, 914.4},
	}
)

// ParsePaper reads the name of a paper, or its sides in millimetres as in 900x600. For "" and
// [AutoPaper] it returns the zero Paper.
func ParsePaper(text string) (Paper, error) {
	if text == "" || strings.EqualFold(text, AutoPaper) {
		return Paper{}, nil
	}

	var names []string
	for _, paper := range slices.Concat(isoPapers, otherPapers) {
		if strings.EqualFold(paper.Name, text) {
			return paper, nil
		}
		names = append(names, paper.Name)
	}

	first, second, _ := strings.Cut(text, "x")
	a, firstErr := strconv.Atoi(first)
	b, secondErr := strconv.Atoi(second)
	if firstErr != nil || secondErr != nil {
		return Paper{}, fmt.Errorf("%q is not a paper size: write %s, %s, or millimetres as in 900x600", text, AutoPaper, strings.Join(names, ", "))
	}
	if min(a, b) < leastSide || max(a, b) > greatestSide {
		return Paper{}, fmt.Errorf("the sides of a sheet must be from %d to %d mm", leastSide, greatestSide)
	}
	return customPaper(float64(a), float64(b)), nil
}

func customPaper(a, b float64) Paper {
	return Paper{fmt.Sprintf("%.0fx%.0f", max(a, b), min(a, b)), max(a, b), min(a, b)}
}

// holding returns the paper's width and height, on its long side if it can, so that it is at least
// as large as needed. It reports whether either way is.
func (p Paper) holding(needed geom.Vec2) (geom.Vec2, bool) {
	for _, size := range [...]geom.Vec2{{X: p.Long, Y: p.Short}, {X: p.Short, Y: p.Long}} {
		if size.X >= needed.X && size.Y >= needed.Y {
			return size, true
		}
	}
	return geom.Vec2{}, false
}

// smallestHolding returns the first ISO paper that is as large as needed, or else one cut from a roll.
func smallestHolding(needed geom.Vec2) Paper {
	for _, paper := range isoPapers {
		if _, fits := paper.holding(needed); fits {
			return paper
		}
	}

	side := func(length float64) float64 {
		return min(max(10*float64(int(min(length, greatestSide)/10)+1), leastSide), greatestSide)
	}
	return customPaper(side(needed.X), side(needed.Y))
}
