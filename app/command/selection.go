package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/measure"
	"lintel/model/pointer"
	"lintel/model/search"
	"lintel/model/selection"
	"lintel/model/view"
)

var optionalQuery = action.Argument{Name: "QUERY", Kind: action.Query, Optional: true}

func (c commands) hasSelection() bool { return len(c.Selection()) > 0 }

// subjects returns what a query finds, or the selection if there is no query. Finding nothing is an
// error, so that a slip in a script does not pass for an empty result.
func (c commands) subjects(query string) ([]view.Ref, error) {
	if query == "" && !c.hasSelection() {
		return nil, errors.New("nothing is selected")
	} else if query == "" {
		return c.Selection(), nil
	}
	found, err := search.Find(c.View, query)
	if err == nil && len(found) == 0 {
		err = fmt.Errorf("nothing matches %s", query)
	}
	return c.ResolveTargets(found), err
}

// onSubjects acts on what the first argument finds, or on the selection.
func (c commands) onSubjects(done string, do func([]view.Ref)) runFunc {
	return func(words []string) (string, error) {
		refs, err := c.subjects(optional(words, 0))
		if err != nil {
			return "", err
		}
		do(refs)
		return done + " " + counted(len(refs), "element"), nil
	}
}

func (c commands) selectOnly(refs []view.Ref) { c.Select(refs...) }

func (c commands) selection() []*row {
	query := args{{Name: "QUERY", Kind: action.Query}}
	return []*row{{
		Name: "select", Title: "Select by query", Menu: "Edit", Args: query,
		Help: "Selects what a query finds.", Run: c.onSubjects("Selected", c.selectOnly),
	}, {
		Name: "select-more", Title: "Add to the selection by query", Menu: "Edit", Args: query, Help: "Selects what a query finds as well.",
		Run: c.onSubjects("Added", func(refs []view.Ref) { c.AddToSelection(refs...) }),
	}, {
		Name: "select-all", Title: "Select all", Menu: "Edit", Keys: keys{"Ctrl+A"}, Help: "Selects all that is visible.",
		Run: simply(func() {
			var shown []view.Ref
			for ref := range c.Shown() {
				shown = append(shown, ref)
			}
			c.Select(shown...)
		}),
	}, {
		Name: "select-same", Title: "Select the same", Menu: "Edit", Enabled: c.hasSelection, Run: c.selectSame,
		Args: args{{Name: "FIELD", Choices: func() []string { return selection.Respects(c.Selection()) }}, optionalQuery},
		Help: "Selects all of the same type, class, layer, material or system as the selection, or as what a query finds. Any other field of the search serves too.",
	}, {
		Name: "select-box", Title: "Select in a box", Run: c.selectBox,
		Args: args{{Name: "@X,Y"}, {Name: "@X,Y"}, {Name: "inside|touching", Optional: true}, {Name: "add", Optional: true}},
		Help: "Selects what is inside the box between two pixels, or all that the box touches. With add, what was selected stays so.",
	}, {
		Name: "deselect", Title: "Select nothing", Menu: "Edit", Help: "Clears the selection.",
		Enabled: c.hasSelection, Run: simply(func() { c.Select() }),
	}, {
		Name: "click", Title: "Click at a pixel", Args: args{{Name: "@X,Y"}},
		Help: "Does what a click in the picture does: selects what shows there, or uses the current tool.",
		Run: func(words []string) (string, error) {
			pixel, err := parsePixel(words[0])
			if err != nil {
				return "", err
			}
			return c.click(pixel)
		},
	}, {
		Name: "delete", Title: "Hide, or remove a measurement", Keys: keys{"Delete", "Backspace"}, Args: args{{Name: "@X,Y", Optional: true}},
		Help:    "Removes the measurement at a pixel; else hides the selection. While measuring, or with nothing selected, it removes the latest measurement.",
		Enabled: func() bool { return c.hasSelection() || len(measure.All(c.View)) > 0 }, Run: c.remove,
	}, {
		Name: "escape", Title: "Stop the tool", Keys: keys{"Escape"}, Run: simply(func() { pointer.Escape(c.View) }),
		Help: "Ends the measurement in the making; else puts the tool down; else stops walking; else clears the selection.",
	}}
}

func (c commands) selectSame(words []string) (string, error) {
	like, err := c.subjects(optional(words, 1))
	if err != nil {
		return "", err
	}

	same := c.ResolveTargets(selection.Same(c.View, like, words[0]))
	if len(same) == 0 {
		return "", fmt.Errorf("there is no %s to compare", words[0])
	}

	c.Select(same...)
	return "Selected " + counted(len(same), "element"), nil
}

func (c commands) selectBox(words []string) (string, error) {
	from, fromErr := parsePixel(words[0])
	to, toErr := parsePixel(words[1])
	if err := cmp.Or(fromErr, toErr); err != nil {
		return "", err
	}

	var kept []view.Ref
	reach := selection.Inside
	for _, word := range words[2:] {
		const touching, add = 1, 2

		switch keyword, err := parseKeyword(word, "inside", "touching", "add"); {
		case err != nil:
			return "", err
		case keyword == touching:
			reach = selection.Touching
		case keyword == add:
			kept = c.Selection()
		}
	}

	c.Select(slices.Insert(selection.InBox(c.View, from, to, reach), 0, kept...)...)
	return "Selected " + counted(len(c.Selection()), "element"), nil
}

func (c commands) click(pixel geom.Vec2) (string, error) {
	tool, measured := pointer.Current(c.View), len(measure.All(c.View))
	if err := pointer.Click(c.View, pixel, false); err != nil {
		return "", err
	}

	switch all := measure.All(c.View); {
	case len(all) > measured:
		return all[measured].Describe(c.Units), nil
	case tool == nil && c.hasSelection():
		e := c.Selection()[0].Entity()
		return strings.TrimSpace(fmt.Sprintf("Selected %s %s", e, model.NameOf(e))), nil
	}
	return "", nil
}
