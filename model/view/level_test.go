package view_test

import (
	"fmt"
	"testing"

	"lintel/geom"
	"lintel/model/view/viewtest"
)

func TestStoreysAtOneHeightAreOneLevel(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{}, viewtest.Hut{Origin: geom.V3(9, 0, -0.1)}, viewtest.Hut{Origin: geom.V3(0, 0, 2.7)})

	got := ""
	for _, level := range v.Levels() {
		got += fmt.Sprintf("%.1f: %s; ", v.ElevationOf(level), viewtest.Names(level.Storeys...))
	}

	viewtest.Equal(t, "the levels", got, "0.0: Ground Ground; 2.7: Upper Upper Ground; 5.4: Upper; ")
	viewtest.Equal(t, "the level of the third ground floor", v.LevelOf(v.Storeys()[4]), 1)
}
