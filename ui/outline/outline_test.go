package outline

import (
	"slices"
	"testing"

	"lintel/model"
)

// twoBranches is a(b(c), d) and e.
func twoBranches() *model.Tree {
	return &model.Tree{Nodes: []model.Node{
		{Title: "a", Parent: model.NoNode, End: 4},
		{Title: "b", Parent: 0, End: 3, Depth: 1},
		{Title: "c", Parent: 1, End: 3, Depth: 2},
		{Title: "d", Parent: 0, End: 4, Depth: 1},
		{Title: "e", Parent: model.NoNode, End: 5},
	}}
}

func titles(o *Outline) (text string) {
	for _, row := range o.Rows() {
		if row.Node == model.NoNode {
			text += "|"
		} else {
			text += o.Tree(row).Nodes[row.Node].Title
		}
	}
	return text
}

func TestRevealOpensTheWayToARow(t *testing.T) {
	var o Outline
	o.Show([]*model.Tree{twoBranches()})
	if _, listed := o.Index(Row{0, 2}); listed || titles(&o) != "ae" {
		t.Fatalf("at first the rows are %s", titles(&o))
	}
	o.Reveal(Row{0, 2})
	if index, _ := o.Index(Row{0, 2}); index != 2 || titles(&o) != "abcde" {
		t.Errorf("the row is at %d of %s", index, titles(&o))
	}
	if o.SetOpen(Row{0, 1}, false); titles(&o) != "abde" {
		t.Errorf("after closing b the rows are %s", titles(&o))
	}
}

func TestASecondTreeBringsHeadingsAndKeepsWhatIsOpen(t *testing.T) {
	var o Outline
	trees := []*model.Tree{twoBranches(), twoBranches()}
	o.Show(trees[:1])
	o.SetOpen(Row{0, 0}, true)
	slices.Reverse(trees)
	if o.Show(trees); titles(&o) != "|ae|abde" || o.Depth(Row{1, 1}) != 2 {
		t.Errorf("the rows are %s, and b is at depth %d", titles(&o), o.Depth(Row{1, 1}))
	}
}
