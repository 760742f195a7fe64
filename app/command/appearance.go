package command

import (
	"fmt"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/legend"
	"lintel/model/view"
)

func (c commands) appearance() []*row {
	return []*row{
		toggle(row{Name: "xray", Title: "X-ray", Icon: icon.XRay, Menu: "View", Keys: keys{"X"}, Help: "Makes all but the selection see-through."}, c.XRay, c.SetXRay),
		toggle(row{Name: "edges", Title: "Edges", Menu: "View", Help: "Draws the creases and borders of shapes."}, c.Edges, c.SetEdges),
		toggle(row{Name: "occlusion", Title: "Ambient occlusion", Menu: "View", Help: "Shades corners while the camera rests."}, c.Occlusion, c.SetOcclusion),
	}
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
		Enabled: func() bool { return legend.Of(c.View).Field != "" || c.Painted() || c.board.Coloured() }, Run: simply(c.clearColours),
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
	var labels []string
	for _, entry := range entries {
		labels = append(labels, entry.Label)
	}

	chosen, err := choose("entry in the legend", words[1], labels)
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

func (c commands) clearColours() {
	legend.Restore(c.View, legend.Stored{})
	c.ClearAllTints()
}
