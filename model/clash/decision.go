package clash

import (
	"cmp"
	"slices"

	"lintel/geom"
	"lintel/model"
)

// Status is what people have made of a clash.
type Status string

// The statuses.
const (
	New      Status = "new"      // nobody has looked at it
	Active   Status = "active"   // it is to be mended
	Approved Status = "approved" // it may stay
	Resolved Status = "resolved" // it is said to be mended
)

// Statuses lists them in the order in which a clash goes through them.
func Statuses() []Status { return []Status{New, Active, Approved, Resolved} }

// Decision is a status and a note for one clash of one test. A project stores it.
type Decision struct {
	Test   string  `json:"test"`
	Sides  [2]Side `json:"elements"`
	Status Status  `json:"status"`
	Note   string  `json:"note,omitempty"`
}

// Side is how one element of a clash is known again in another revision. Its points are in the
// world of the element's own model, so it does not matter how the models are lined up.
type Side struct {
	GlobalID string    `json:"globalId"`
	Class    string    `json:"class"`
	Centre   geom.Vec3 `json:"centre"` // of the element
	Place    geom.Vec3 `json:"place"`  // the centre of the clash
}

func sideOf(e *element, c *Clash) Side {
	toOwn := e.body.Placement.Inverse()
	return Side{e.globalID, e.Entity().ClassName(), toOwn.Point(e.box.Centre()), toOwn.Point(c.Box.Centre())}
}

func idsOf(sides [2]Side) [2]string {
	return [2]string{min(sides[0].GlobalID, sides[1].GlobalID), max(sides[0].GlobalID, sides[1].GlobalID)}
}

// Decide returns decisions in which a clash of the result has a status and a note. Those given are not changed.
func (r *Result) Decide(decisions []Decision, c *Clash, status Status, note string) []Decision {
	decisions = slices.Clone(decisions)
	if i, known := r.match(decisions)[c]; known {
		decisions = slices.Delete(decisions, i, i+1)
	}

	if status == New && note == "" {
		return decisions
	}
	return append(decisions, Decision{r.Test.Name, c.sides, status, note})
}

// With returns a copy of the result in which the clashes have their decisions, in the same groups
// and order. It also returns the decisions, with the GlobalIds and places that their clashes have now.
func (r *Result) With(decisions []Decision) (*Result, []Decision) {
	decided, matches := *r, r.match(decisions)
	decisions = slices.Clone(decisions)

	copies := make(map[*Clash]*Clash, len(r.all))
	decided.all = make([]*Clash, len(r.all))
	for k, old := range r.all {
		c := *old
		c.Status, c.Note = New, ""
		if i, known := matches[old]; known {
			c.Status, c.Note = decisions[i].Status, decisions[i].Note
			decisions[i].Sides = c.sides
		}
		copies[old], decided.all[k] = &c, &c
	}

	decided.Groups = make([]Group, len(r.Groups))
	for i, g := range r.Groups {
		decided.Groups[i].Name = g.Name
		for _, c := range g.Clashes {
			decided.Groups[i].Clashes = append(decided.Groups[i].Clashes, copies[c])
		}
	}

	decided.Outdated = -len(matches)
	for _, d := range decisions {
		if d.Test == r.Test.Name {
			decided.Outdated++
		}
	}
	return &decided, decisions
}

// samePlace is how far, in metres, a clash may move and still be known again once its GlobalIds have changed.
const samePlace = 0.05

// match pairs clashes with the indices of their decisions, one to one: by GlobalIds, and then by classes and place.
func (r *Result) match(decisions []Decision) map[*Clash]int {
	matches := map[*Clash]int{}
	if len(decisions) == 0 {
		return matches
	}

	byIDs, places := map[[2]string][]*Clash{}, make([]boxed, 0, 2*len(r.all))
	for i, c := range r.all {
		byIDs[idsOf(c.sides)] = append(byIDs[idsOf(c.sides)], c)
		places = append(places, placeOf(c.sides[0], i), placeOf(c.sides[1], i))
	}

	type offer struct {
		clash    *Clash
		decision int
		renamed  int // 1 if the GlobalIds differ
		distance float64
	}
	var offers []offer
	var orphans []boxed
	for i, d := range decisions {
		if d.Test != r.Test.Name {
			continue
		}

		for _, c := range byIDs[idsOf(d.Sides)] {
			distance, _ := distanceBetween(d.Sides, c.sides)
			offers = append(offers, offer{c, i, 0, distance})
		}
		if !r.holds(d.Sides[0].GlobalID) || !r.holds(d.Sides[1].GlobalID) {
			orphans = append(orphans, placeOf(d.Sides[0], i))
		}
	}

	search := pairSearch{reach: samePlace, steps: 1 << 62}
	search.visit = func(i, j int32) {
		if distance, alike := distanceBetween(decisions[i].Sides, r.all[j].sides); alike && r.keepsSurvivors(decisions[i], r.all[j]) {
			offers = append(offers, offer{r.all[j], int(i), 1, distance})
		}
	}
	search.run(orphans, places)

	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Or(a.renamed-b.renamed, cmp.Compare(a.distance, b.distance)) })
	used := map[int]bool{}
	for _, o := range offers {
		if _, taken := matches[o.clash]; !taken && !used[o.decision] {
			matches[o.clash], used[o.decision] = o.decision, true
		}
	}
	return matches
}

func placeOf(s Side, index int) boxed {
	return boxed{geom.Box{Min: s.Place, Max: s.Place}, int32(index)}
}

// holds reports whether any model has an element with a GlobalId.
func (r *Result) holds(globalID string) bool {
	return slices.ContainsFunc(r.Models, func(m *model.Model) bool { return m.ByGlobalID(globalID) != model.NoElement })
}

// keepsSurvivors reports whether a clash involves each element of a decision that still has its GlobalId.
func (r *Result) keepsSurvivors(d Decision, c *Clash) bool {
	return !slices.ContainsFunc(d.Sides[:], func(s Side) bool {
		return s.GlobalID != c.sides[0].GlobalID && s.GlobalID != c.sides[1].GlobalID && r.holds(s.GlobalID)
	})
}

// distanceBetween returns how far two clashes and their elements are from each other, and whether they
// have the same classes and place.
func distanceBetween(a, b [2]Side) (distance float64, alike bool) {
	for i, other := range [...][2]Side{b, {b[1], b[0]}} {
		same := a[0].Class == other[0].Class && a[1].Class == other[1].Class && a[0].Place.Dist(other[0].Place) <= samePlace
		sum := a[0].Place.Dist(other[0].Place) + a[0].Centre.Dist(other[0].Centre) + a[1].Centre.Dist(other[1].Centre)
		if i == 0 || same && !alike || same == alike && sum < distance {
			distance, alike = sum, same
		}
	}
	return distance, alike
}
