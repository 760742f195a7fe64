package ui

import "testing"

func TestANewPanelJoinsOneWithItsHome(t *testing.T) {
	const stored = "[Window][Model]\nDockId=0x00000001,0\n\n[Window][Problems]\nPos=1,2\n\n[Window][Take-off]\nSize=3,4\nDockId=0x00000006,1\n\n[Docking][Data]\n"
	panels := []*panel{{title: "Model"}, {title: "Problems", home: below}, {title: "Take-off", home: below}, {title: "New", home: below}}

	if got, want := withNewPanels(stored, panels), "[Window][New]\nDockId=0x00000006\n\n"+stored; got != want {
		t.Errorf("the layout is\n%s\nwant\n%s", got, want)
	}
}
