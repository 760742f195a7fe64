package action

import (
	"fmt"
	"testing"
)

func echoes() *Table {
	echo := func(args []string) (string, error) { return fmt.Sprintf("%q", args), nil }
	table := new(Table)
	table.Add(
		&Command{Name: "move", Title: "Shift", Keys: []string{"M"}, Args: []Argument{{Name: "X"}, {Name: "Y", Optional: true}}, Run: echo},
		&Command{Name: "open", Help: "Does not move.", Args: []Argument{{Name: "FILE", Kind: OpenFile}}, Run: echo},
		&Command{Name: "remove", Args: []Argument{{Name: "QUERY", Kind: Query}}, Run: echo},
		&Command{Name: "columns", Args: []Argument{{Name: "FIELD", Kind: Words, Optional: true}}, Run: echo},
	)
	return table
}

func TestRunSplitsLines(t *testing.T) {
	for line, want := range map[string]string{
		" MOVE  1\t-2 ":             `["1" "-2"]`,
		`open C:\My files\it's.ifc`: `["C:\\My files\\it's.ifc"]`,
		`open " a b.ifc"`:           `[" a b.ifc"]`,
		`remove "Level 1"`:          `["\"Level 1\""]`,
		`columns a "b c" 'd"e'`:     `["a" "b c" "d\"e"]`,
		"columns":                   `[]`,
		"move":                      "move: X is missing; write: move X [Y]",
		"move 1 2 3":                `move: "3" is one argument too many; write: move X [Y]`,
		`columns "a`:                "columns: a quote is not closed; write: columns [FIELD...]",
		"colums":                    `there is no command "colums"; did you mean columns?`,
		"zzz":                       `there is no command "zzz"`,
		" ":                         "the command is empty",
	} {
		got, err := echoes().Run(line)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", line, got, want)
		}
	}
}

func TestSearchPutsTheClosestFirst(t *testing.T) {
	var names []string
	for _, c := range echoes().Search("Move") {
		names = append(names, c.Name)
	}
	if got := fmt.Sprint(names); got != "[move remove open]" {
		t.Errorf("the order is %s", got)
	}
}

func TestAKeyCannotBeTakenTwice(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	echoes().Add(&Command{Name: "measure", Keys: []string{"M"}})
}
