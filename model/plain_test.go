package model_test

import (
	"testing"

	"lintel/model"
)

func TestPlainClassNames(t *testing.T) {
	for class, want := range map[string]string{
		"IfcWall": "Wall", "IfcWallStandardCase": "Wall", "IfcSlabElementedCase": "Slab", "IfcOpeningElement": "Opening",
		"IfcOpeningStandardCase": "Opening", "IfcBuildingElementProxy": "Building element proxy", "IFCWIDGET": "IFCWIDGET",
	} {
		if got := model.PlainClassName(class); got != want {
			t.Errorf("%s is called %q, want %q", class, got, want)
		}
	}
}
