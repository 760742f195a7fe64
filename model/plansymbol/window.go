package plansymbol

import (
	"slices"

	"lintel/geom"
)

// drawWindow draws the glass of a window that is modelled as a plain block. Any other shows its own
// frame and panes in the cut.
func (s *Symbol) drawWindow(height float64) {
	const glass = 0.024 // metres

	frame, cut, ok := cutAt(s.Ref, height)
	if !ok {
		return
	}

	body := pen{frame: frame}
	body.strokes(cut.Sides())
	s.bodyLines = body.lines
	if len(cut.Regions) != 1 || len(slices.Concat(cut.Regions[0]...)) != 4 {
		return
	}

	// The pane runs along the longer sides.
	c := cut.Regions[0][0]
	if c[0].Dist(c[1]) < c[1].Dist(c[2]) {
		c = geom.Loop{c[1], c[2], c[3], c[0]}
	}
	depth := c[1].Dist(c[2])
	if depth < 2*glass {
		return
	}

	p := pen{frame: frame}
	for _, share := range [...]float64{0.5 - glass/depth/2, 0.5 + glass/depth/2} {
		p.polyline(c[0].Lerp(c[3], share), c[1].Lerp(c[2], share))
	}
	s.Lines = p.lines
}
