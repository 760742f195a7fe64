package command

import (
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/legend"
	"lintel/model/view"
)

func (c commands) visibility() []*row {
	role := func(r row, role model.Role) *row {
		return toggle(r, func() bool { return c.RoleShown(role) }, func(on bool) { c.ShowRole(role, on) })
	}

	named := func(name string) args { return args{{Name: "on|off"}, {Name: name, Kind: action.Text}} }
	return []*row{{
		Name: "hide", Title: "Hide", Icon: icon.Hide, Menu: "Edit", Keys: keys{"H"}, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Hides the selection, or what a query finds. A storey or an assembly stands for its contents.",
		Run: c.onSubjects("Hid", func(refs []view.Ref) {
			c.hide(refs)
			c.Select(slices.DeleteFunc(slices.Clone(c.Selection()), func(r view.Ref) bool { return r.Document.Hidden(r.Element) })...)
		}),
	}, {
		Name: "isolate", Title: "Isolate", Icon: icon.Isolate, Menu: "Edit", Keys: keys{"I"}, Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Hides all but the selection, or what a query finds. A room keeps its contents.", Run: c.onSubjects("Isolated", c.Isolate),
	}, {
		Name: "show", Title: "Show", Menu: "Edit", Args: args{optionalQuery}, Enabled: c.hasSelection,
		Help: "Shows the selection, or what a query finds. A storey or an assembly stands for its contents.",
		Run:  c.onSubjects("Showed", func(refs []view.Ref) { c.SetVisible(refs, true) }),
	}, {
		Name: "show-all", Title: "Show all", Icon: icon.Show, Menu: "Edit", Keys: keys{"Shift+H"}, Run: simply(c.showAll),
		Help: "Shows all that was hidden. Spaces, openings, layers and contexts stay as they are switched.",
	},
		role(row{Name: "spaces", Title: "Spaces", Menu: "View", Help: "Shows or hides all rooms and zones."}, model.Space),
		role(row{Name: "openings", Title: "Openings", Menu: "View", Help: "Shows or hides the bodies that cut openings."}, model.Opening),
		{
			Name: "layer", Title: "Switch a layer", Args: named("LAYER"), Run: switching(c.switchLayer),
			Help: "Switches the layers with a name, or all with *.",
		}, {
			Name: "context", Title: "Switch a context", Args: named("CONTEXT"), Run: switching(c.switchContext),
			Help: "Switches representations by their identifier or context, such as Axis, Plan, Model/Body or 1:50, or all with *.",
		}, {
			Name: "reset-contexts", Title: "Reset the contexts", Enabled: c.ChannelsSwitched, Run: simply(c.ResetChannels),
			Help: "Switches the contexts as they were at first: bodies, and in a floor plan the symbols and text that fit its scale.",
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

func (c commands) hide(refs []view.Ref) { c.SetVisible(refs, false) }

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
			others = append(others, layer.Name)
			if name == "*" || strings.EqualFold(layer.Name, name) {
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
		for id := range model.ChannelID(len(d.Model.Channels)) {
			others = append(others, d.ChannelPath(id))
			if namesChannel(name, d, id) {
				d.SetChannel(id, on)
				found = true
			}
		}
	}

	if !found {
		return noSuch("context", name, others)
	}
	return nil
}

// namesChannel reports whether a name is a channel's identifier, its scale, or some steps of its path.
func namesChannel(name string, d *view.Document, id model.ChannelID) bool {
	channel := d.Model.Channels[id]
	if name == "*" || strings.EqualFold(channel.Identifier, name) {
		return true
	}
	if channel.Context != model.NoContext && d.Model.Contexts[channel.Context].ScaleText() == name {
		return name != ""
	}

	within := func(path string) bool {
		return strings.Contains(strings.ToLower("/"+path+"/"), strings.ToLower("/"+name+"/"))
	}
	return within(d.ChannelPath(id)) || within(d.PlainChannelPath(id))
}

func (c commands) showAll() {
	c.ShowAll()
	legend.Filter(c.View, func(int) bool { return true })
}
