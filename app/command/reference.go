package command

import (
	"cmp"
	"fmt"
	"strings"

	"lintel/model/action"
)

// sectionsOf returns the headings under which a reference lists the commands, and those under each.
func sectionsOf(table *action.Table) (headings []string, members map[string][]*action.Command) {
	const noMenu = "In no menu"
	members = map[string][]*action.Command{}
	for _, c := range table.Commands {
		heading := cmp.Or(strings.ReplaceAll(c.Menu, "/", " > "), noMenu)
		if members[heading] == nil && heading != noMenu {
			headings = append(headings, heading)
		}
		members[heading] = append(members[heading], c)
	}
	return append(headings, noMenu), members
}

// Listing returns the reference of a table's commands for a terminal.
func Listing(table *action.Table) string {
	var text strings.Builder
	headings, members := sectionsOf(table)
	for _, heading := range headings {
		fmt.Fprintln(&text, heading)
		for _, c := range members[heading] {
			fmt.Fprintf(&text, "  %s\n      %s\n", c.Usage(), c.Help)
		}
		fmt.Fprintln(&text)
	}
	text.WriteString("A POINT is X,Y,Z in metres; where something is picked, it may be a pixel @X,Y.\n")
	return text.String()
}
