package query

import (
	"testing"

	"lintel/model/modeltest"
	"lintel/model/schema"
)

func TestFreeTextFindsPropertiesMaterialsAndTypes(t *testing.T) {
	wantFinds(t, NewIndex(modeltest.OpenNamed(t, schema.IFC4, statedTwice)), map[string]string{
		"zinc": "1", "leaves": "1", "fixedpanel": "1", "panelw": "1", "GREY": "2", "li*grey": "2", "colour": "2",
		"850": "2", "85": "", "0.4": "1",
		"matt": "", "gloss": "", // the wall's own coat overrides its type's
		"external": "", "IsExternal": "2",
		"#1": "1", "IfcDoor": "1", "door": "1 2",
	})
}
