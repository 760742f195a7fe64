package render

import "time"

// pace chooses how many triangles and lines a draft may have, from how long the last ones took.
type pace struct {
	budget, least int
	target        time.Duration
}

func newPace(software bool) pace {
	if software {
		return pace{budget: 180_000, least: 120_000, target: 30 * time.Millisecond}
	}
	return pace{budget: 8_000_000, least: 1_000_000, target: 12 * time.Millisecond}
}

// observe takes in a draft. The budget moves in small steps and only when it is well off, so that
// detail does not flicker.
func (p *pace) observe(draft Stats) {
	const step = 8 // an eighth
	spent := draft.Triangles+draft.Lines >= p.budget-p.budget/step
	switch {
	case spent && draft.Time > 2*p.target:
		p.budget = max(p.budget/2, p.least)
	case spent && draft.Time > p.target+p.target/4:
		p.budget = max(p.budget-p.budget/step, p.least)
	case spent && draft.Time < p.target-p.target/4:
		p.budget += p.budget / step
	}
}
