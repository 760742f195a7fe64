package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/step"
	"lintel/model/unit"
)

// preferences store what the user changes, but not what the command line does: that holds for one run.
type preferences []func(store bool)

// follow adds a value that is stored when it has changed.
func follow[T comparable](p *preferences, value func() T, keep func(T)) {
	seen := value()
	*p = append(*p, func(store bool) {
		if now := value(); now != seen {
			seen = now
			if store {
				keep(now)
			}
		}
	})
}

// takeChanges stores, or else passes over, the changes since it was last called.
func (p preferences) takeChanges(store bool) {
	for _, take := range p {
		take(store)
	}
}

func (u *UI) followPreferences() {
	p, s := &u.preferences, u.host.Settings
	u.themeName, u.zoom = s.Theme, min(max(s.Scale, minZoom), maxZoom)
	follow(p, func() string { return u.themeName }, func(theme string) { s.Theme = theme })
	follow(p, func() float64 { return u.zoom }, func(zoom float64) { s.Scale = zoom })
	follow(p, func() unit.System { return u.view.Units }, func(units unit.System) {
		s.Imperial, s.Millimetres = units == unit.Imperial, units == unit.Millimetres
	})
	follow(p, func() string { return u.view.Quality().String() }, func(quality string) { s.Quality = quality })
	follow(p, u.view.Edges, func(on bool) { s.Edges = on })
	follow(p, u.view.Occlusion, func(on bool) { s.Occlusion = on })

	u.desk.Author = s.Author
	follow(p, func() string { return u.desk.Author }, func(author string) { s.Author = author })

	if s.Panels == nil {
		s.Panels = map[string]bool{}
	}

	for _, panel := range u.dock.panels {
		follow(p, func() bool { return panel.open }, func(open bool) { s.Panels[panel.title] = open })
	}
}

// SaveSettings stores the user's preferences as they stand.
func (u *UI) SaveSettings() error {
	u.preferences.takeChanges(true)
	if u.dock.width > 0 { // otherwise there is no layout yet
		u.host.Settings.Layout = imgui.SaveIniSettingsToMemory()
	}
	return u.host.Store.Save(*u.host.Settings)
}

func (u *UI) keepSettings() {
	if err := u.SaveSettings(); err != nil {
		u.Tell(step.Warning, err.Error())
	}
}
