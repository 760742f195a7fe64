package command

import (
	"errors"
	"fmt"
	"slices"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/systems"
	"lintel/model/view"
)

// traces are the ways to trace, in the order of their flows from [systems.Upstream] on.
var traces = []string{"upstream", "all", "downstream"}

func (c commands) tracing() []*row {
	return []*row{{
		Name: "trace", Title: "Trace", Icon: icon.Pipe, Menu: "Edit", Group: "selection",
		Args: args{{Name: "upstream|downstream|all", Choices: among("upstream", "downstream", "all")}, optionalQuery},
		Help: "Selects what is joined through ports to the selection, or to what a query finds: against the flow, with it, or all.",
		Enabled: func() bool {
			return slices.ContainsFunc(c.Selection(), func(r view.Ref) bool { return systems.HasPorts(r.Document.Model) })
		},
		Run: c.trace,
	}}
}

func (c commands) trace(words []string) (string, error) {
	way, err := parseKeyword(words[0], traces...)
	if err != nil {
		return "", err
	}

	starts, err := c.subjects(optional(words, 1))
	if err != nil {
		return "", err
	}
	if !slices.ContainsFunc(starts, hasConnection) {
		return "", errors.New("nothing is joined to that through a port")
	}

	var found []view.Ref
	var unsure int
	var circular bool
	for _, d := range c.Documents {
		route := systems.Trace(d.Model, elementsIn(d, starts), systems.Upstream+systems.Flow(way))
		for _, id := range route.Elements {
			found = append(found, view.Ref{Document: d, Element: id})
		}
		unsure, circular = unsure+route.Unsure, circular || route.Circular
	}

	// The starts come last, so that the tree stays where the user was.
	c.Select(slices.Concat(found, starts)...)

	result := "Traced " + counted(len(found), "element")
	if traces[way] != "all" {
		result += " " + traces[way]
	}
	if circular {
		result += "; the circuit is closed, so the trace stops at terminals and plant"
	}
	if unsure > 0 {
		result += fmt.Sprintf("; for %d of them the ports do not state the direction", unsure)
	}
	return result, nil
}

func hasConnection(r view.Ref) bool {
	return slices.ContainsFunc(systems.ConnectionsOf(r.Document.Model, r.Element), func(c systems.Connection) bool { return c.Other != model.NoElement })
}

func elementsIn(d *view.Document, refs []view.Ref) (ids []model.ElementID) {
	for _, r := range refs {
		if r.Document == d {
			ids = append(ids, r.Element)
		}
	}
	return ids
}
