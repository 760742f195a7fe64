package command

import (
	"errors"

	"lintel/geom/icon"
	"lintel/model/search"
	"lintel/model/view"
)

func (c commands) hasFound() bool { return len(search.Found(c.View)) > 0 }

func (c commands) searching() []*row {
	onFound := func(r row, done string, do func([]view.Ref)) *row {
		r.Menu, r.Group, r.Enabled = "Edit/Search", "results", c.hasFound
		r.Run = func([]string) (string, error) {
			if !c.hasFound() {
				return "", errNothingFound
			}
			refs := c.ResolveTargets(search.Found(c.View))
			do(refs)
			return done + " " + counted(len(refs), "element"), nil
		}
		return &r
	}

	return []*row{{
		Name: "search", Title: "Search by query", Icon: icon.Search, Menu: "Edit/Search", Args: args{optionalQuery},
		Help: "Searches, for the commands below and for the take-off. With no query, it ends the search.",
		Run: func(words []string) (string, error) {
			if err := search.Set(c.View, optional(words, 0)); err != nil || len(words) == 0 {
				return "", err
			}
			return "Found " + counted(len(search.Found(c.View)), "element"), nil
		},
	},
		onFound(row{Name: "select-found", Title: "Select the results", Icon: icon.Pointer, Help: "Selects what the search has found."}, "Selected", c.selectOnly),
		onFound(row{Name: "isolate-found", Title: "Isolate the results", Icon: icon.Isolate, Help: "Hides all but what the search has found."}, "Isolated", c.Isolate),
		onFound(row{Name: "hide-found", Title: "Hide the results", Icon: icon.Hide, Help: "Hides what the search has found."}, "Hid", c.hide),
		{
			Name: "paint-found", Title: "Paint the results", Icon: icon.Colour, Group: "results", Menu: "Edit/Search", Args: args{colourArgument}, Enabled: c.hasFound,
			Help: "Gives what the search has found a colour: one of the palette's names, or #rrggbb.",
			Run: func(words []string) (string, error) {
				if !c.hasFound() {
					return "", errNothingFound
				}
				return c.paint(words[0], c.ResolveTargets(search.Found(c.View)))
			},
		}}
}

var errNothingFound = errors.New("no search has found anything")
