package command

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"lintel/model/action"
)

// markdown returns the reference of a table's commands, as docs/commands.md has it.
func markdown(table *action.Table) string {
	var text strings.Builder
	headings, members := sectionsOf(table)
	for _, heading := range headings {
		fmt.Fprintf(&text, "\n## %s\n\n| Command | In the menu | Keys | What it does |\n|---|---|---|---|\n", heading)
		for _, c := range members[heading] {
			fmt.Fprintf(&text, "| `%s` | %s | %s | %s |\n", strings.ReplaceAll(c.Usage(), "|", `\|`), c.Title,
				strings.Join(c.Keys, ", "), strings.ReplaceAll(c.Help, "*", `\*`))
		}
	}
	return text.String()
}

var update = flag.Bool("update", false, "rewrite the tables in docs/commands.md")

func TestTheReferenceIsCurrent(t *testing.T) {
	const path, mark = "../../docs/commands.md", "<!-- What follows is made by: go test ./app/command -update -->\n"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	introduction, _, _ := strings.Cut(string(text), mark)
	want := introduction + mark + markdown(start(t).Table)
	if *update {
		err = os.WriteFile(path, []byte(want), 0o600)
	} else if string(text) != want {
		t.Error("docs/commands.md is out of date; run: go test ./app/command -update")
	}
	if err != nil {
		t.Error(err)
	}
}
