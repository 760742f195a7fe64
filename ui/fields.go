package ui

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/query"
	"lintel/model/takeoff"
	"lintel/ui/kit"
)

const fieldMenuWidth = 340

// fieldPicker is the part of a menu in which one of the models' fields is found and picked.
type fieldPicker struct {
	filter kit.Field
	listed []query.Field
	known  bool
}

// draw lists some extra names and then the models' fields, and ticks those that are chosen.
func (p *fieldPicker) draw(u *UI, extra, chosen []string) (name string, picked bool) {
	if imgui.IsWindowAppearing() {
		*p = fieldPicker{filter: kit.Field{Focus: true}}
	}

	e := u.Field(u.Strip(u.Px(kit.ControlHeight)).Inset(u.Px(kit.Gap), 0), &p.filter, icon.Search, "Find a property")
	if e.Changed || !p.known {
		p.gather(u, extra)
	}
	if e.Entered && len(p.listed) > 0 {
		return p.listed[0].Name, true
	}

	u.Space(kit.Gap)
	u.Scrolling("fields", u.Px(9.5*kit.ControlHeight), func() {
		if len(p.listed) == 0 && p.known {
			u.EmptyState(icon.Search, "No such property", "No element has a value by that name.")
		}

		u.List(len(p.listed), kit.ControlHeight, func(i int, r kit.Rect) {
			f := p.listed[i]
			if u.Sense("field", r).Clicked {
				name, picked = f.Name, true
			}

			r = u.RowBackground(r, false)
			if sign := r.CutLeft(u.Px(24)); takeoff.IndexOf(chosen, f.Name) >= 0 {
				u.Icon(sign, icon.Tick, u.Accent)
			}

			u.TextLeft(&r, fieldTitle(f), kit.Body, u.Ink)
			u.TextAligned(r, f.Group, kit.Caption, u.Faint, kit.Right)
		})
	})

	return name, picked
}

func fieldTitle(f query.Field) string {
	if f.Group == query.MeasuredGroup {
		return takeoff.TitleOf(f.Name)
	}
	return strings.TrimPrefix(f.Name, f.Group+".")
}

func (p *fieldPicker) gather(u *UI, extra []string) {
	var all []query.Field
	for _, name := range extra {
		all = append(all, query.Field{Name: name, Group: query.MeasuredGroup})
	}

	p.listed, p.known = nil, true
	for _, d := range u.documents {
		fields, ready := d.fields.get(u, d.Index().Fields)
		all, p.known = append(all, fields...), p.known && ready
	}

	seen, wanted := map[string]bool{}, strings.ToLower(p.filter.Text)
	for _, f := range all {
		if !seen[f.Name] && strings.Contains(strings.ToLower(f.Name+"\n"+fieldTitle(f)), wanted) {
			seen[f.Name], p.listed = true, append(p.listed, f)
		}
	}
}
