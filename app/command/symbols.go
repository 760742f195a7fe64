package command

import (
	"cmp"
	"slices"

	"lintel/model/action"
	"lintel/model/symbol"
)

const allLoadCases = "all"

func (c commands) symbols() []*row {
	const menu = "View/Symbols"

	switchFor := func(kind symbol.Kind, name, title, help string) *row {
		return toggle(row{Name: name, Title: title, Menu: menu, Help: help},
			func() bool { return symbol.Chosen(c.View).On[kind] }, func(on bool) { symbol.Switch(c.View, kind, on) })
	}

	return []*row{
		switchFor(symbol.Station, "stations", "Stations", "Marks the chainage along alignments, in the window."),
		switchFor(symbol.Support, "supports", "Supports", "Marks the supports of an analysis model, in the window."),
		switchFor(symbol.MemberAxes, "member-axes", "Member axes", "Marks the x, y and z of each member of an analysis model, in the window."),
		switchFor(symbol.Load, "loads", "Loads", "Marks the loads of an analysis model, in the window."),
		{
			Name: "load-case", Title: "Load case", Menu: menu, Args: args{{Name: "CASE", Kind: action.Text, Choices: c.loadCases}},
			Help:    "Shows only the loads of one load case or group, or those of all.",
			Enabled: func() bool { return len(c.loadCases()) > 1 },
			Current: func() string { return cmp.Or(symbol.Chosen(c.View).LoadCase, allLoadCases) },
			Run:     quietly(c.chooseLoadCase),
		},
	}
}

func (c commands) loadCases() []string {
	var names []string
	for _, d := range c.Documents {
		names = append(names, symbol.LoadCases(d.Model)...)
	}

	slices.Sort(names)
	return slices.Insert(slices.Compact(names), 0, allLoadCases)
}

func (c commands) chooseLoadCase(words []string) error {
	names := c.loadCases()
	i, err := choose("load case", words[0], names)
	if err != nil {
		return err
	}

	names[0] = "" // for all
	symbol.ShowLoadCase(c.View, names[i])
	return nil
}
