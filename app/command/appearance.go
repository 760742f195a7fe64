package command

import (
	"fmt"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/legend"
	"lintel/model/view"
	"lintel/model/viewpoint"
)

func (c commands) appearance() []*row {
	return []*row{
		toggle(row{Name: "xray", Title: "X-ray", Icon: icon.XRay, Menu: "View", Keys: keys{"X"}, Help: "Makes all but the selection see-through."}, c.XRay, c.SetXRay),
		{
			Name: "see-through", Title: "Make see-through", Menu: "View", Keys: keys{"T"}, Args: args{optionalQuery}, Enabled: c.hasSelection,
			Help: "Makes the selection, or what a query finds, see-through until it is made opaque again.",
			Run:  c.onSubjects("Faded", c.makeSeeThrough),
		},
		{
			Name: "opaque", Title: "Make opaque", Menu: "View", Keys: keys{"Shift+T"}, Args: args{optionalQuery}, Enabled: c.HasSeeThrough,
			Help: "Makes what a query finds opaque again; else the selection, if any of that is see-through; else all.", Run: c.makeOpaque,
		},
		toggle(row{Name: "edges", Title: "Edges", Menu: "View", Help: "Draws the creases and borders of shapes."}, c.Edges, c.SetEdges),
		toggle(row{Name: "occlusion", Title: "Ambient occlusion", Menu: "View", Help: "Shades corners while the camera rests."}, c.Occlusion, c.SetOcclusion),
	}
}

// makeSeeThrough also deselects the elements, since the highlight of the selection is opaque.
func (c commands) makeSeeThrough(refs []view.Ref) {
	c.SetSeeThrough(refs, true)
	c.Select(slices.DeleteFunc(slices.Clone(c.Selection()), c.IsSeeThrough)...)
}

func (c commands) makeOpaque(words []string) (string, error) {
	if len(words) == 0 && !slices.ContainsFunc(c.Expand(c.Selection()), c.IsSeeThrough) {
		c.ClearSeeThrough()
		return "", nil
	}
	return c.onSubjects("Restored", func(refs []view.Ref) { c.SetSeeThrough(refs, false) })(words)
}

var colourArgument = action.Argument{Name: "COLOUR", Choices: func() (names []string) {
	for _, colour := range view.Palette() {
		names = append(names, colour.Name)
	}
	return names
}}

func (c commands) colours() []*row {
	return []*row{{
		Name: "colour-by", Title: "Colour by", Icon: icon.Colour, Menu: "View",
		Args: args{{Name: "FIELD", Kind: action.Text, Choices: among("class", "storey", "material", "layer", "type", "model")}},
		Help: "Colours elements by class, storey, material, layer, model, " +
			"any other field of the search, such as Pset_WallCommon.IsExternal, or by none.",
		Run: func(words []string) (string, error) {
			if words[0] == "none" {
				return "", legend.ColourBy(c.View, "")
			}
			if err := legend.ColourBy(c.View, words[0]); err != nil {
				return "", err
			}
			return fmt.Sprintf("Coloured by %s, with %s", words[0], counted(len(legend.Of(c.View).Entries), "colour")), nil
		},
	}, {
		Name: "legend", Title: "Filter by the legend", Args: args{{Name: "on|off|only"}, {Name: "VALUE", Kind: action.Text}},
		Enabled: func() bool { return legend.Of(c.View).Field != "" },
		Help:    "Shows or hides the elements of an entry in the legend, or shows those alone.", Run: quietly(c.filterLegend),
	}, {
		Name: "paint", Title: "Paint the selection", Menu: "View", Args: args{colourArgument, optionalQuery}, Enabled: c.hasSelection,
		Help: "Gives the selection, or what a query finds, a colour: #rrggbb or one of " + strings.Join(colourArgument.Choices(), ", ") + ".",
		Run: func(words []string) (string, error) {
			refs, err := c.subjects(optional(words, 1))
			if err != nil {
				return "", err
			}
			return c.paint(words[0], refs)
		},
	}, {
		Name: "clear-colours", Title: "Original colours", Menu: "View", Help: "Returns to the models' own colours.",
		Enabled: func() bool {
			return legend.Of(c.View).Field != "" || c.Painted() || c.board.Coloured() || viewpoint.Marked(c.View)
		}, Run: simply(c.clearColours),
	}}
}

func (c commands) paint(name string, refs []view.Ref) (string, error) {
	colour, err := view.ParseColour(name)
	if err != nil {
		return "", err
	}
	c.Paint(refs, colour)
	return "Painted " + counted(len(refs), "element"), nil
}

func (c commands) filterLegend(words []string) error {
	const on, off = 0, 1

	mode, err := parseKeyword(words[0], "on", "off", "only")
	if err != nil {
		return err
	}

	entries := legend.Of(c.View).Entries
	chosen, err := chooseEntry(entries, words[1])
	if err != nil {
		return err
	}

	legend.Filter(c.View, func(i int) bool {
		if i == chosen {
			return mode != off
		}
		return (mode == on || mode == off) && !entries[i].Hidden
	})
	return nil
}

// chooseEntry finds an entry of the legend by its label, or by the name in IFC of one of its classes.
func chooseEntry(entries []legend.Entry, text string) (int, error) {
	var labels, classes []string
	var owners []int // of the classes
	for i, entry := range entries {
		labels = append(labels, entry.Label)
		for _, class := range entry.Classes {
			classes, owners = append(classes, class), append(owners, i)
		}
	}

	chosen, err := choose("entry in the legend", text, labels)
	if err == nil {
		return chosen, nil
	}
	if class, classErr := choose("class", text, classes); classErr == nil {
		return owners[class], nil
	}
	return 0, err
}

func (c commands) clearColours() {
	legend.Restore(c.View, legend.Stored{})
	c.ClearAllTints()
}
