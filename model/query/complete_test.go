package query

import (
	"slices"
	"strings"
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestTheFirstCompletion(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building))

	// A bar stands for the cursor.
	for typed, want := range map[string]string{
		"sto|":                     "storey=|",
		"wall -(MAT|) door":        "wall -(material=|) door",
		"isext|":                   "Pset_WallCommon.IsExternal=|",
		"isext|xx >= 1":            "Pset_WallCommon.IsExternal| >= 1",
		`"My set"."to|`:            `"My set.Top level"=|`,
		"storey=|":                 `storey="Level 1"|`,
		"storey = 10| wall":        `storey = "Level 10"| wall`,
		`material="mineral w|`:     `material="Mineral wool"|`,
		`material="mi|neral" wall`: `material="Mineral wool"| wall`,
		"material=wool,b|":         "material=wool,Brick|",
		"material=brick ty|":       "material=brick type=|",
		"class=do|":                "class=IfcDoor|",
		"Width<2|":                 "Width<240mm|",
		"space=kü|":                "space=Küche|",
		"zzz|":                     "",
		"Nothing=|":                "",
	} {
		query, got := strings.Replace(typed, "|", "", 1), ""
		if c := Complete(query, strings.Index(typed, "|"), 5, ix); len(c.Items) > 0 {
			completed, cursor := c.Apply(query, c.Items[0])
			got = completed[:cursor] + "|" + completed[cursor:]
		}

		if got != want {
			t.Errorf("%s becomes %s, want %s", typed, got, want)
		}
	}
}

func TestCompletionsCountOverAllModels(t *testing.T) {
	ix := NewIndex(modeltest.OpenNamed(t, schema.IFC4, building))

	c := Complete("storey=", len("storey="), 1, ix, ix)
	if want := []Completion{{Label: "Level 1", Count: 6, Text: `"Level 1"`}}; !slices.Equal(c.Items, want) || c.More != 1 {
		t.Errorf("got %+v", c)
	}
}
