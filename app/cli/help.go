package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

const helpEnd = `
Examples:
  lintel export house.ifc -o house.glb
  lintel export house.ifc -o plan.svg --do 'plan Ground floor' --do 'scale 50'
  lintel export house.ifc -o walls.xlsx --do 'search class=IfcWall'
  lintel check house.ifc -o report.html
  lintel ids handover.ids house.ifc -o report.xlsx
  lintel clash walls.ifc ducts.ifc -o clashes.bcf

The exit code is 0 on success, 1 if a file cannot be read or written or breaks a rule,
and 2 for a wrong call.
`

// helpText is made from the table of subcommands, and from the options that they declare.
func helpText(parsers []parser) string {
	var text strings.Builder
	text.WriteString("Lintel shows IFC building models.\n\nUsage:\n")
	for _, c := range parsers {
		fmt.Fprintf(&text, "  lintel %-32s%s\n", strings.TrimSpace(c.name+" "+c.usage), c.summary)
	}

	listOptions := func(heading string, flags *pflag.FlagSet) {
		const width = 100
		if flags.HasFlags() {
			fmt.Fprintf(&text, "\n%s:\n%s", heading, flags.FlagUsagesWrapped(width))
		}
	}
	shared := newFlagSet()
	new(common).declare(shared)
	listOptions("Options", shared)
	for _, c := range parsers {
		listOptions("Options of "+c.title(), c.own)
	}

	return text.String() + helpEnd
}
