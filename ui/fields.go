package ui

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/query"
	"lintel/ui/icon"
)

const fieldMenuWidth = 340

// fieldPicker is the part of a menu in which one of the models' fields is found and picked.
type fieldPicker struct {
	filter field
	listed []query.Field
	known  bool
}

// draw lists some extra names and then the models' fields, and ticks those that are chosen.
func (p *fieldPicker) draw(u *UI, extra, chosen []string) (name string, picked bool) {
	if imgui.IsWindowAppearing() {
		*p = fieldPicker{filter: field{focus: true}}
	}
	e := u.field(u.strip(u.px(controlHeight)).inset(u.px(gap), 0), &p.filter, icon.Search, "Find a property")
	if e.changed || !p.known {
		p.gather(u, extra)
	}
	if e.entered && len(p.listed) > 0 {
		return p.listed[0].Name, true
	}
	u.space(gap)
	u.scrolling("fields", u.px(9.5*controlHeight), func() {
		if len(p.listed) == 0 && p.known {
			u.emptyState(icon.Search, "No such property", "No element has a value by that name.")
		}
		u.list(len(p.listed), controlHeight, func(i int, r rect) {
			f := p.listed[i]
			if u.sense("field", r).clicked {
				name, picked = f.Name, true
			}
			r = u.rowBackground(r, false)
			if sign := r.cutLeft(u.px(24)); slices.Contains(chosen, f.Name) {
				u.icon(sign, icon.Tick, u.accent)
			}
			u.textLeft(&r, strings.TrimPrefix(f.Name, f.Group+"."), body, u.ink)
			u.textAligned(r, f.Group, caption, u.faint, right)
		})
	})
	return name, picked
}

func (p *fieldPicker) gather(u *UI, extra []string) {
	var all []query.Field
	for _, name := range extra {
		all = append(all, query.Field{Name: name, Group: "Computed"})
	}
	p.listed, p.known = nil, true
	for _, d := range u.documents {
		fields, ready := d.fields.get(&u.workers, d.Index().Fields)
		all, p.known = append(all, fields...), p.known && ready
	}
	seen, wanted := map[string]bool{}, strings.ToLower(p.filter.text)
	for _, f := range all {
		if !seen[f.Name] && strings.Contains(strings.ToLower(f.Name), wanted) {
			seen[f.Name], p.listed = true, append(p.listed, f)
		}
	}
}
