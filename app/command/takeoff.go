package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
)

const takeoffMenu = "Tools/Take-off"

func (c commands) takeoff() []*row {
	quantities := &row{
		Name: "quantities", Title: "Quantities of the selection", Menu: takeoffMenu, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Gives the measured volume, areas and size of the selection, or of what a query finds.", Long: c.quantities,
	}
	return slices.Concat([]*row{quantities}, c.takeoffTemplates(), c.takeoffScope(), c.takeoffColumns(), c.takeoffOrder(), c.takeoffForm())
}

// laying returns the Run of a command that changes the layout of the take-off.
func (c commands) laying(change func(layout *takeoff.Layout, words []string) error) runFunc {
	return quietly(func(words []string) error {
		layout := schedule.Chosen(c.View)
		if err := change(&layout, words); err != nil {
			return err
		}
		return schedule.SetLayout(c.View, layout)
	})
}

func (c commands) takeoffScope() []*row {
	scopes := []string{"auto"}
	for _, scope := range takeoff.Scopes() {
		scopes = append(scopes, string(scope))
	}

	return []*row{{
		Name: "take-off-scope", Title: "Scope", Menu: takeoffMenu, Group: "take-off layout",
		Args: args{{Name: strings.Join(scopes, "|"), Choices: among(scopes...)}, {Name: "STOREY", Kind: action.Text, Optional: true}},
		Help: "Sets what the take-off covers. At first it is auto: the search, or else the storey of a floor plan, or else what is visible.",
		Current: func() string {
			return scopes[1+slices.Index(takeoff.Scopes(), schedule.Chosen(c.View).Scope)]
		},
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			i, err := parseKeyword(words[0], scopes...)
			if err != nil {
				return err
			}

			layout.Scope, layout.Storey = append([]takeoff.Scope{takeoff.Automatic}, takeoff.Scopes()...)[i], ""
			if len(words) > 1 {
				layout.Storey, err = c.storeyOfScope(layout.Scope, words[1])
			}
			return err
		}),
	}, {
		Name: "take-off-filter", Title: "Filter the take-off", Args: args{optionalQuery},
		Help: "Narrows the take-off's scope to what a query finds, as a template does. With no query, it removes the filter.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.Filter = optional(words, 0)
			_, err := search.Find(c.View, layout.Filter)
			return err
		}),
	}}
}

func (c commands) storeyOfScope(scope takeoff.Scope, text string) (string, error) {
	if scope != takeoff.Storey {
		return "", errors.New("only the scope storey takes the name of a storey")
	}

	var names []string
	for _, d := range c.Documents {
		for _, id := range d.Model.Storeys() {
			names = append(names, model.TitleOf(d.Model.Elements[id].Entity))
		}
	}

	names = distinct(names)
	i, err := choose("storey", text, names)
	if err != nil {
		return "", err
	}
	return names[i], nil
}

func (c commands) takeoffColumns() []*row {
	field := args{{Name: "FIELD", Kind: action.Text}}
	return []*row{{
		Name: "columns", Title: "Default columns", Menu: takeoffMenu, Group: "take-off layout",
		Args: args{{Name: "FIELD", Kind: action.Words, Optional: true}},
		Help: "Sets the columns of the take-off: fields of the search, which include " + strings.Join(takeoff.ComputedColumns(), ", ") +
			". With none, they are " + strings.Join(takeoff.DefaultColumns(), ", ") + ".",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.Columns = words
			return nil
		}),
	}, {
		Name: "add-column", Title: "Add a column", Args: field, Help: "Adds a column at the end of the take-off.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.Columns = takeoff.With(schedule.Layout(c.View).Columns, words[0])
			return nil
		}),
	}, {
		Name: "remove-column", Title: "Remove a column", Args: field, Help: "Removes a column from the take-off.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			columns := schedule.Layout(c.View).Columns
			layout.Columns = takeoff.Without(columns, words[0])

			switch len(layout.Columns) {
			case len(columns):
				return noSuch("column", words[0], columns)
			case 0:
				return errors.New("a take-off needs at least one column")
			}
			return nil
		}),
	}}
}

func (c commands) takeoffOrder() []*row {
	groups := args{{Name: "FIELD", Kind: action.Text, Choices: among("none", "class", "storey", "type", "material")}}
	sorted := args{{Name: "FIELD", Kind: action.Text, Choices: func() []string { return append([]string{"none"}, schedule.Layout(c.View).Columns...) }}}
	sorting := func(descending bool) runFunc {
		return c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.SortBy, layout.Descending = words[0], descending
			if words[0] == "none" {
				layout.SortBy, layout.Descending = "", false
			}
			return nil
		})
	}

	return []*row{{
		Name: "group-by", Title: "Group by", Menu: takeoffMenu, Group: "take-off layout", Args: groups,
		Help: "Groups the take-off by a field, with totals for each group, or by none. Commas part several levels, as in storey, type.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.GroupBy = c.levelsIn(words[0])
			return nil
		}),
	}, {
		Name: "then-group-by", Title: "Add a level of groups", Args: args{{Name: "FIELD", Kind: action.Text}},
		Help: "Divides the take-off's groups by a further field.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			layout.GroupBy = takeoff.With(layout.GroupBy, words[0])
			return nil
		}),
	}, {
		Name: "ungroup", Title: "Remove a level of groups", Args: args{{Name: "FIELD", Kind: action.Text}},
		Help: "Stops grouping the take-off by a field, and keeps the other levels.",
		Run: c.laying(func(layout *takeoff.Layout, words []string) error {
			if takeoff.IndexOf(layout.GroupBy, words[0]) < 0 {
				return fmt.Errorf("the take-off is not grouped by %q", words[0])
			}

			layout.GroupBy = takeoff.Without(layout.GroupBy, words[0])
			return nil
		}),
	}, {
		Name: "sort-by", Title: "Sort by", Menu: takeoffMenu, Group: "take-off layout", Args: sorted, Run: sorting(false),
		Help: "Sorts the take-off by a field, from the least up, or by none. An amount also sorts the groups, by their totals.",
	}, {
		Name: "sort-down-by", Title: "Sort downwards by", Args: sorted, Run: sorting(true),
		Help: "Sorts the take-off by a field, from the greatest down.",
	}}
}

// levelsIn returns the fields that commas part, unless the text is itself the name of a property.
func (c commands) levelsIn(text string) (levels []string) {
	switch {
	case text == "none":
		return nil
	case strings.Contains(text, ",") && search.HasField(c.View, text):
		return []string{text}
	}

	for field := range strings.SplitSeq(text, ",") {
		if field = strings.TrimSpace(field); field != "" {
			levels = takeoff.With(levels, field)
		}
	}
	return levels
}

func (c commands) takeoffForm() []*row {
	option := func(r row, flag func(*takeoff.Layout) *bool) *row {
		r.Menu, r.Group = takeoffMenu, "take-off form"
		return toggle(r, func() bool { return *flag(new(schedule.Chosen(c.View))) }, func(on bool) {
			layout := schedule.Chosen(c.View)
			*flag(&layout) = on
			_ = schedule.SetLayout(c.View, layout) // its fields have not changed
		})
	}

	names := []string{"auto", "plain", "fields"}
	headings := []takeoff.Headings{takeoff.AutomaticHeadings, takeoff.PlainHeadings, takeoff.FieldHeadings}

	return []*row{
		option(row{
			Name: "take-off-by-material", Title: "Split by material",
			Help: "Gives each material of an element a row of its own in the take-off, with its share of the volume and the mass.",
		}, func(l *takeoff.Layout) *bool { return &l.ByMaterial }),
		option(row{
			Name: "take-off-summary", Title: "Totals only", Help: "Shows and exports the take-off's totals without its rows.",
		}, func(l *takeoff.Layout) *bool { return &l.Summary }),
		{
			Name: "take-off-headings", Title: "Headings of exports", Menu: takeoffMenu, Group: "take-off form",
			Args: args{{Name: strings.Join(names, "|"), Choices: among(names...)}},
			Help: "Sets whether an exported take-off has plain headings and rounded figures in the chosen units, " +
				"or the names of its fields and all digits.",
			Current: func() string { return names[max(0, slices.Index(headings, schedule.Chosen(c.View).Headings))] },
			Run: c.laying(func(layout *takeoff.Layout, words []string) error {
				i, err := parseKeyword(words[0], names...)
				if err == nil {
					layout.Headings = headings[i]
				}
				return err
			}),
		},
	}
}

func (c commands) takeoffTemplates() []*row {
	namesIn := func(list func() ([]takeoff.Template, error)) args {
		return args{{Name: "NAME", Kind: action.Text, Choices: func() []string {
			templates, _ := list() // using or saving one tells what is wrong
			return templateNames(templates)
		}}}
	}

	return []*row{{
		Name: "take-off-template", Title: "Template", Icon: icon.Table, Menu: takeoffMenu, Group: "take-off templates",
		Args: namesIn(c.allTemplates), Run: c.useTemplate,
		Help: "Lays out the take-off by a template: Doors, Windows, Rooms, Walls, Concrete by storey, or one of your own.",
	}, {
		Name: "save-template", Title: "Save as a template", Menu: takeoffMenu, Group: "take-off templates", Args: args{{Name: "NAME", Kind: action.Text}},
		Help: "Stores the take-off's layout under a name, for all models, in place of any template with that name.",
		Run: func(words []string) (string, error) {
			name := strings.TrimSpace(words[0])
			if name == "" {
				return "", errors.New("a template needs a name")
			}
			return "Saved the template " + name, c.saveTemplate(schedule.AsTemplate(c.View, name))
		},
	}, {
		Name: "delete-template", Title: "Delete a template", Menu: takeoffMenu, Group: "take-off templates", Args: namesIn(c.ownTemplates),
		Help: "Removes one of your own templates for good.",
		Run: func(words []string) (string, error) {
			return "Deleted the template " + words[0], c.deleteTemplate(words[0])
		},
	}, {
		Name: "reset-take-off", Title: "Start afresh", Menu: takeoffMenu, Group: "take-off templates",
		Help: "Returns the take-off to its first scope and columns, with no filter, groups or sorting.",
		Run:  quietly(func([]string) error { return schedule.SetLayout(c.View, takeoff.Layout{}) }),
	}}
}

func templateNames(templates []takeoff.Template) (names []string) {
	for _, template := range templates {
		names = append(names, template.Name)
	}
	return names
}

// useTemplate can use a shipped template even if the user's own cannot be read.
func (c commands) useTemplate(words []string) (string, error) {
	templates, unread := c.allTemplates()
	i, err := choose("template", words[0], templateNames(templates))
	if err != nil {
		return "", errors.Join(err, unread)
	}
	return "", schedule.Apply(c.View, templates[i])
}
