package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/view"
)

var optionalQuery = action.Argument{Name: "QUERY", Kind: action.Query, Optional: true}

func (c commands) hasSelection() bool { return len(c.Selection()) > 0 }
func (c commands) hasFound() bool     { return len(c.Found()) > 0 }

// subjects returns what a query finds, or the selection if there is no query. Finding nothing is an
// error, so that a slip in a script does not pass for an empty result.
func (c commands) subjects(query string) ([]view.Ref, error) {
	if query == "" && !c.hasSelection() {
		return nil, errors.New("nothing is selected")
	} else if query == "" {
		return c.Selection(), nil
	}
	found, err := c.Find(query)
	if err == nil && len(found) == 0 {
		err = fmt.Errorf("nothing matches %s", query)
	}
	return c.Meant(found), err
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
func (c commands) hide(refs []view.Ref)       { c.SetVisible(refs, false) }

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
		Name: "escape", Title: "Stop the tool", Keys: keys{"Escape"}, Run: simply(c.Escape),
		Help: "Ends the measurement in the making; else puts the tool down; else stops walking; else clears the selection.",
	}}
}

func (c commands) click(pixel geom.Vec2) (string, error) {
	tool, measured := c.Tool(), len(c.Measurements())
	switch err := c.Click(pixel, false); {
	case err != nil:
		return "", err
	case len(c.Measurements()) > measured:
		return c.Measurements()[measured].Describe(c.Units), nil
	case tool == view.SelectTool && c.hasSelection():
		e := c.Selection()[0].Entity()
		return strings.TrimSpace(fmt.Sprintf("Selected %s %s", e, model.NameOf(e))), nil
	}
	return "", nil
}

func (c commands) visibility() []*row {
	role := func(r row, role model.Role) *row {
		return toggle(r, func() bool { return c.RoleShown(role) }, func(on bool) { c.ShowRole(role, on) })
	}
	named := func(name string) args { return args{{Name: "on|off"}, {Name: name, Kind: action.Text}} }
	return []*row{{
		Name: "hide", Title: "Hide", Menu: "Edit", Keys: keys{"H"}, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Hides the selection, or what a query finds. A storey or an assembly stands for its contents.",
		Run: c.onSubjects("Hid", func(refs []view.Ref) {
			c.hide(refs)
			c.Select(slices.DeleteFunc(slices.Clone(c.Selection()), func(r view.Ref) bool { return r.Document.Hidden(r.Element) })...)
		}),
	}, {
		Name: "isolate", Title: "Isolate", Menu: "Edit", Keys: keys{"I"}, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Hides all but the selection, or what a query finds. A room keeps its contents.", Run: c.onSubjects("Isolated", c.Isolate),
	}, {
		Name: "show", Title: "Show", Menu: "Edit", Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Shows the selection, or what a query finds. A storey or an assembly stands for its contents.",
		Run:  c.onSubjects("Showed", func(refs []view.Ref) { c.SetVisible(refs, true) }),
	}, {
		Name: "show-all", Title: "Show all", Menu: "Edit", Keys: keys{"Shift+H"}, Run: simply(c.ShowAll),
		Help: "Shows all that was hidden. Spaces, openings, layers and contexts stay as they are switched.",
	},
		role(row{Name: "spaces", Title: "Spaces", Menu: "View", Help: "Shows or hides all rooms and zones."}, model.Space),
		role(row{Name: "openings", Title: "Openings", Menu: "View", Help: "Shows or hides the bodies that cut openings."}, model.Opening),
		{
			Name: "layer", Title: "Switch a layer", Args: named("LAYER"), Run: switching(c.switchLayer),
			Help: "Switches the layers with a name, or all with *.",
		}, {
			Name: "context", Title: "Switch a context", Args: named("CONTEXT"), Run: switching(c.switchContext),
			Help: "Switches representations by their identifier or context, such as Axis, Plan or Model/Body, or all with *.",
		}, {
			Name: "model", Title: "Switch a model", Args: named("MODEL"), Help: "Switches one of several models.",
			Run: switching(func(name string, on bool) error {
				i, err := choose("model", name, c.modelNames())
				if err == nil {
					c.Documents[i].SetOn(on)
				}
				return err
			}),
		}}
}

// switching reads the arguments on|off NAME.
func switching(set func(name string, on bool) error) runFunc {
	return quietly(func(words []string) error {
		on, err := parseSwitch(words[0])
		if err != nil {
			return err
		}
		return set(words[1], on)
	})
}

func (c commands) switchLayer(name string, on bool) error {
	var others []string
	found := false
	for _, d := range c.Documents {
		for id, layer := range d.Model.Layers {
			if others = append(others, layer.Name); name == "*" || strings.EqualFold(layer.Name, name) {
				d.SetLayer(model.LayerID(id), on)
				found = true
			}
		}
	}
	if !found {
		return noSuch("layer", name, others)
	}
	return nil
}

func (c commands) switchContext(name string, on bool) error {
	var others []string
	found := false
	for _, d := range c.Documents {
		for i, channel := range d.Model.Channels {
			path := d.ChannelPath(model.ChannelID(i))
			if others = append(others, path); name == "*" || strings.EqualFold(channel.Identifier, name) ||
				strings.Contains(strings.ToLower("/"+path+"/"), strings.ToLower("/"+name+"/")) {
				d.SetChannel(model.ChannelID(i), on)
				found = true
			}
		}
	}
	if !found {
		return noSuch("context", name, others)
	}
	return nil
}

func (c commands) searching() []*row {
	onFound := func(r row, done string, do func([]view.Ref)) *row {
		r.Menu, r.Enabled = "Edit/Search", c.hasFound
		r.Run = func([]string) (string, error) {
			if !c.hasFound() {
				return "", errNothingFound
			}
			refs := c.Meant(c.Found())
			do(refs)
			return done + " " + counted(len(refs), "element"), nil
		}
		return &r
	}
	return []*row{{
		Name: "search", Title: "Search by query", Menu: "Edit/Search", Args: args{optionalQuery},
		Help: "Searches, for the commands below and for the take-off. With no query, it ends the search.",
		Run: func(words []string) (string, error) {
			if err := c.Search(optional(words, 0)); err != nil || len(words) == 0 {
				return "", err
			}
			return "Found " + counted(len(c.Found()), "element"), nil
		},
	},
		onFound(row{Name: "select-found", Title: "Select the results", Help: "Selects what the search has found."}, "Selected", c.selectOnly),
		onFound(row{Name: "isolate-found", Title: "Isolate the results", Help: "Hides all but what the search has found."}, "Isolated", c.Isolate),
		onFound(row{Name: "hide-found", Title: "Hide the results", Help: "Hides what the search has found."}, "Hid", c.hide),
		{
			Name: "paint-found", Title: "Paint the results", Menu: "Edit/Search", Args: args{colourArgument}, Enabled: c.hasFound,
			Help: "Gives what the search has found a colour: one of the palette's names, or #rrggbb.",
			Run: func(words []string) (string, error) {
				if !c.hasFound() {
					return "", errNothingFound
				}
				return c.paint(words[0], c.Meant(c.Found()))
			},
		}}
}

var errNothingFound = errors.New("no search has found anything")
