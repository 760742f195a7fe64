package ui

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/schedule"
	"lintel/model/takeoff"
	"lintel/ui/kit"
)

var scopeTitles = map[takeoff.Scope]string{
	takeoff.Selection: "Selection", takeoff.Search: "Search results", takeoff.Storey: "Storey", takeoff.Visible: "Visible", takeoff.All: "All",
}

// drawControls draws the row of menus above the table, which is nil while it is being made.
func (p *takeoffPanel) drawControls(u *UI, r kit.Rect, table *takeoff.Table) {
	layout := schedule.Layout(u.view)

	place := r.CutRight(r.H)
	if u.IconButton(place, icon.Export, kit.Tip{Title: "Export the take-off"}, kit.State{}) {
		imgui.OpenPopupStr("exports")
	}
	u.MenuAt("exports", place, kit.MenuWidth, func() { drawTakeoffExports(u) })

	u.DropDown(&r, "templates", "Template", kit.MenuWidth, func() { p.drawTemplateMenu(u) })
	u.DropDown(&r, "scope", scopeTitle(u, layout), kit.MenuWidth, func() { drawScopeMenu(u, layout) })
	u.DropDown(&r, "Columns", "Columns", fieldMenuWidth, func() { drawColumnMenu(u, layout) })
	u.DropDown(&r, "groups", groupTitle(layout), fieldMenuWidth, func() { drawGroupMenu(u, layout) })

	r = r.Inset(u.Px(kit.Gap), 0)
	if table != nil && r.W > u.Px(80) {
		if u.Hovering(r) {
			u.OfferTip(r, kit.Tip{Title: report.Counted(table.Count(), "element"), Detail: kit.Sentence(table.Covers)})
		}
		u.Text(r, kit.Sentence(table.Covers), kit.Caption, u.Faint)
	}
}

func drawTakeoffExports(u *UI) {
	for _, export := range [...]struct{ title, command string }{
		{"Excel workbook…", "export-xlsx"}, {"CSV for Excel…", "export-excel-csv"}, {"CSV for programs…", "export-csv"},
	} {
		if u.MenuEntry(kit.Entry{Title: export.title, Icon: icon.Table}) {
			u.invoke(u.command(export.command))
		}
	}
}

func (p *takeoffPanel) drawTemplateMenu(u *UI) {
	if imgui.IsWindowAppearing() {
		p.templates = u.command("take-off-template").Args[0].Choices()
	}

	for _, name := range p.templates {
		if u.MenuEntry(kit.Entry{Title: name}) {
			u.run("take-off-template", name)
		}
	}

	u.MenuRule()
	if u.MenuEntry(kit.Entry{Title: "Save as a template…", Icon: icon.Bookmark}) {
		u.invoke(u.command("save-template"))
	}
	if u.MenuEntry(kit.Entry{Title: "Delete a template…", Icon: icon.Bin}) {
		u.invoke(u.command("delete-template"))
	}
	if u.MenuEntry(kit.Entry{Title: "Start afresh", Icon: icon.Reload}) {
		u.run("reset-take-off")
	}
}

func scopeTitle(u *UI, layout takeoff.Layout) string {
	title := scopeTitles[schedule.Scope(u.view)]
	if name := schedule.StoreyName(u.view); schedule.Scope(u.view) == takeoff.Storey && name != "" {
		title = name
	}

	if layout.Filter != "" {
		title += ", filtered"
	}
	return "Scope: " + title
}

func drawScopeMenu(u *UI, layout takeoff.Layout) {
	if u.MenuEntry(kit.Entry{Title: "Follow the search or the plan", State: kit.State{On: layout.Scope == takeoff.Automatic}}) {
		u.run("take-off-scope", "auto")
	}

	u.MenuRule()
	for _, scope := range takeoff.Scopes() {
		entry := kit.Entry{Title: scopeTitles[scope], State: kit.State{On: layout.Scope == scope}}
		if scope == takeoff.Storey {
			entry.Disabled = len(u.view.Storeys()) == 0
			u.Submenu(entry, func() { drawScopeStoreys(u, layout) })
		} else if u.MenuEntry(entry) {
			u.run("take-off-scope", string(scope))
		}
	}

	if layout.Filter != "" {
		u.MenuRule()
		u.MenuHeading(layout.Filter)
		if u.MenuEntry(kit.Entry{Title: "Remove the filter", Icon: icon.Close}) {
			u.run("take-off-filter")
		}
	}
}

func drawScopeStoreys(u *UI, layout takeoff.Layout) {
	for _, storey := range slices.Backward(u.view.Storeys()) {
		name := model.TitleOf(storey.Entity())
		if u.MenuEntry(kit.Entry{Title: name, State: kit.State{On: layout.Storey == name}}) {
			u.run("take-off-scope", string(takeoff.Storey), name)
		}
	}
}

func drawColumnMenu(u *UI, layout takeoff.Layout) {
	extra := takeoff.ComputedColumns()
	if layout.ByMaterial {
		extra = append(extra, takeoff.MaterialColumns()...)
	}

	switch field, picked := u.fields.draw(u, extra, layout.Columns); {
	case !picked:
	case takeoff.IndexOf(layout.Columns, field) >= 0:
		u.run("remove-column", field)
	default:
		u.run("add-column", field)
	}
}

func groupTitle(layout takeoff.Layout) string {
	if len(layout.GroupBy) == 0 {
		return "Group by nothing"
	}

	var titles []string
	for _, field := range layout.GroupBy {
		titles = append(titles, strings.ToLower(takeoff.TitleOf(field)))
	}
	if len(titles) > 1 {
		return "By " + strings.Join(titles, ", ")
	}
	return "Group by " + titles[0]
}

// drawGroupMenu adds the field that is picked as the innermost level, or removes it if it is one.
func drawGroupMenu(u *UI, layout takeoff.Layout) {
	if field, picked := u.fields.draw(u, nil, layout.GroupBy); picked {
		command := "then-group-by"
		if takeoff.IndexOf(layout.GroupBy, field) >= 0 {
			command = "ungroup"
		}
		u.run(command, field)
		imgui.CloseCurrentPopup()
	}

	u.MenuRule()
	if u.MenuEntry(kit.Entry{Title: "No groups", State: kit.State{On: len(layout.GroupBy) == 0}}) {
		u.run("group-by", "none")
	}
	for _, name := range [...]string{"take-off-by-material", "take-off-summary"} {
		if c := u.command(name); u.MenuEntry(kit.Entry{Title: c.Title, State: stateOf(c)}) {
			u.run(name)
		}
	}
}
