//go:build linux

package app

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/app/command"
)

var update = flag.Bool("update", false, "rewrite the table of commands in docs/guide.md")

func TestTheGuideListsTheCommandsOfTheWindow(t *testing.T) {
	const path, mark = "../docs/guide.md", "<!-- What follows is made by: go test ./app -run TestTheGuideLists -update -->\n"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	prose, _, _ := strings.Cut(string(text), mark)
	want.WriteString(prose + mark + "\n| Command | In the menu | Keys | What it does |\n|---|---|---|---|\n")
	h := newHeadless(t, imgui.NewVec2(leastWidth, leastHeight))
	windowless := command.New(command.Host{View: h.view})
	for _, c := range h.commands.Commands {
		if windowless.Find(c.Name) == nil {
			fmt.Fprintf(&want, "| `%s` | %s > %s | %s | %s |\n", c.Usage(), c.Menu, c.Title, strings.Join(c.Keys, ", "), c.Help)
		}
	}
	if *update {
		err = os.WriteFile(path, []byte(want.String()), 0o600)
	} else if string(text) != want.String() {
		t.Error("docs/guide.md is out of date; run: go test ./app -run TestTheGuideLists -update")
	}
	if err != nil {
		t.Error(err)
	}
}
