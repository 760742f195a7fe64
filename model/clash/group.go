package clash

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
)

// Result is what a test has found. It is not changed once it has been returned.
type Result struct {
	Test   Test
	Models []*model.Model
	Groups []Group // the largest first

	Tested    int // elements
	Open      int // of those, the ones with an open mesh
	Shapeless int // elements that have no faces, and so were not tested
	Outdated  int // decisions whose clashes were not found

	across bool     // only elements of different models were tested
	all    []*Clash // the ignored ones too
}

// Group is the clashes of one element, or the copies of one.
type Group struct {
	Name    string // no other group has it
	Clashes []*Clash
}

// classesOf returns the classes of a clash's elements in alphabetical order.
func classesOf(c *Clash) [2]string {
	a, b := c.sides[0].Class, c.sides[1].Class
	return [2]string{min(a, b), max(a, b)}
}

// Ignores reports whether the test only counts the clashes between two classes.
func (t Test) Ignores(classes [2]string) bool {
	return slices.ContainsFunc(t.Ignored, func(pair [2]string) bool { return SameClasses(pair, classes) })
}

// SameClasses compares two pairs of classes in either order and any letter case.
func SameClasses(a, b [2]string) bool {
	return strings.EqualFold(a[0], b[0]) && strings.EqualFold(a[1], b[1]) || strings.EqualFold(a[0], b[1]) && strings.EqualFold(a[1], b[0])
}

// arrange puts each clash that is not ignored in one group.
func (r *Result) arrange() {
	var copies, others []*Clash
	for _, c := range r.all {
		switch {
		case r.Test.Ignores(classesOf(c)):
		case c.Kind == Duplicate:
			copies = append(copies, c)
		default:
			others = append(others, c)
		}
	}

	r.Groups = append(groupCopies(copies), groupByElement(others)...)
	slices.SortStableFunc(r.Groups, func(a, b Group) int { return len(b.Clashes) - len(a.Clashes) })

	uses := map[string]int{}
	for i := range r.Groups {
		g := &r.Groups[i]
		slices.SortStableFunc(g.Clashes, func(a, b *Clash) int {
			return cmp.Or(cmp.Compare(rounded(b.Depth, 4), rounded(a.Depth, 4)), cmp.Compare(rounded(a.Gap, 4), rounded(b.Gap, 4)))
		})

		uses[g.Name]++
		if uses[g.Name] > 1 {
			g.Name = fmt.Sprintf("%s (%d)", g.Name, uses[g.Name])
		}
	}
}

// clashesByElement also returns the elements, in the order in which the clashes name them.
func clashesByElement(clashes []*Clash) (of map[report.Element][]*Clash, elements []report.Element) {
	of = map[report.Element][]*Clash{}
	for _, c := range clashes {
		for _, e := range [...]report.Element{c.A, c.B} {
			if of[e] == nil {
				elements = append(elements, e)
			}
			of[e] = append(of[e], c)
		}
	}
	return of, elements
}

// groupCopies makes one group of all the elements that duplicates connect.
func groupCopies(copies []*Clash) (groups []Group) {
	of, elements := clashesByElement(copies)
	taken := map[*Clash]bool{}

	for _, first := range elements {
		var clashes []*Clash
		count := 0
		for waiting := []report.Element{first}; len(waiting) > 0; waiting = waiting[1:] {
			if of[waiting[0]] != nil {
				count++
			}
			for _, c := range of[waiting[0]] {
				if !taken[c] {
					taken[c] = true
					clashes, waiting = append(clashes, c), append(waiting, c.A, c.B)
				}
			}
			delete(of, waiting[0])
		}

		if count > 0 {
			groups = append(groups, Group{fmt.Sprintf("%d copies of %s", count, model.TitleOf(first.Entity())), clashes})
		}
	}
	return groups
}

// groupByElement gives the element with the most clashes a group, and so on with the clashes that are left.
func groupByElement(clashes []*Clash) (groups []Group) {
	of, elements := clashesByElement(clashes)
	taken := map[*Clash]bool{}

	queue := make(busiestFirst, len(elements))
	for i, e := range elements {
		queue[i] = busy{i, len(of[e])}
	}
	heap.Init(&queue)

	for len(queue) > 0 && queue[0].clashes > 0 {
		e := elements[queue[0].element]
		of[e] = slices.DeleteFunc(of[e], func(c *Clash) bool { return taken[c] })

		if len(of[e]) == queue[0].clashes { // or else its place in the queue was out of date
			for _, c := range of[e] {
				taken[c] = true
			}
			groups = append(groups, Group{model.TitleOf(e.Entity()), of[e]})
			of[e] = nil
		}

		queue[0].clashes = len(of[e])
		heap.Fix(&queue, 0)
	}
	return groups
}

type busy struct{ element, clashes int }

// busiestFirst is a heap that keeps its length.
type busiestFirst []busy

func (q *busiestFirst) Len() int      { return len(*q) }
func (q *busiestFirst) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *busiestFirst) Push(any)      {}
func (q *busiestFirst) Pop() any      { return nil }

func (q *busiestFirst) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	return cmp.Or(b.clashes-a.clashes, a.element-b.element) < 0
}

// Matrix returns the number of clashes between each two of the result's models, leaving out the ignored ones.
func (r *Result) Matrix() [][]int {
	counts := make([][]int, len(r.Models))
	for i := range counts {
		counts[i] = make([]int, len(r.Models))
	}

	for _, g := range r.Groups {
		for _, c := range g.Clashes {
			i, j := slices.Index(r.Models, c.A.Model), slices.Index(r.Models, c.B.Model)
			counts[i][j]++
			counts[j][i] = counts[i][j]
		}
	}
	return counts
}

// Covers reports whether elements of two models, by their indices, were tested against each other.
func (r *Result) Covers(i, j int) bool { return i != j || !r.across }

// ClassPair counts the clashes between two classes.
type ClassPair struct {
	Classes [2]string `json:"classes"`
	Count   int       `json:"count"`
	Ignored bool      `json:"ignored"`
}

// ClassPairs returns the pairs of classes that clash, ignored or not, the commonest first.
func (r *Result) ClassPairs() []ClassPair {
	counts := map[[2]string]int{}
	for _, c := range r.all {
		counts[classesOf(c)]++
	}

	pairs := make([]ClassPair, 0, len(counts))
	for classes, count := range counts {
		pairs = append(pairs, ClassPair{classes, count, r.Test.Ignores(classes)})
	}
	slices.SortFunc(pairs, func(a, b ClassPair) int { return cmp.Or(b.Count-a.Count, slices.Compare(a.Classes[:], b.Classes[:])) })
	return pairs
}
