package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
	"lintel/model/view"
	"lintel/ui/icon"
)

// toolMenu is a button of the toolbar that opens a menu.
type toolMenu struct {
	icon  icon.Icon
	about tip
	on    bool
	draw  func()
}

// drawToolbar floats the tools in the middle of a strip. They draw closer where it is narrow.
func (u *UI) drawToolbar(strip rect) {
	const buttons, menus, dividers, menuShare, dividerShare = 7, 5, 3, 1.3, 0.35
	const shares = buttons + menus*menuShare + dividers*dividerShare
	unit := min(u.px(36), float32(int((strip.w-u.px(10))/shares)))
	menuWidth, dividerWidth := whole(unit*menuShare), whole(unit*dividerShare)
	r := strip.centred(buttons*unit+menus*menuWidth+dividers*dividerWidth+u.px(10), strip.h)
	u.floating("toolbar", r, func() {
		r = r.inset(u.px(5), u.px(5))
		commands := func(names ...string) {
			for _, name := range names {
				u.commandButton(r.cutLeft(unit), name)
			}
		}
		tool := u.view.Tool()
		_, plan := u.view.Plan()
		if u.iconButton(r.cutLeft(unit), icon.Pointer, tip{"Select", "Esc", "Click an element to inspect it. Hold Shift to select more."}, state{on: tool == view.SelectTool}) {
			u.later(func() { u.view.SetTool(view.SelectTool) })
		}
		u.toolMenu(r.cutLeft(menuWidth), toolMenu{icon.Ruler, tip{title: "Measure"}, tool >= view.DistanceTool, func() {
			u.commandEntries("measure-distance", "measure-faces", "measure-length", "measure-angle", "measure-area", "measure-point", "", "units", "clear-measurements")
		}})
		u.toolMenu(r.cutLeft(menuWidth), toolMenu{icon.Section, tip{title: "Section"}, tool == view.SectionTool, func() {
			u.commandEntries("section-face", "section-x", "section-y", "section-z", "section-box", "", "clear-sections")
		}})
		u.divider(r.cutLeft(dividerWidth))
		commands("fit")
		u.toolMenu(r.cutLeft(menuWidth), toolMenu{icon.Cube, tip{title: "Standard views"}, false, func() {
			u.commandEntries("isometric", "top", "front", "back", "left", "right", "bottom", "", "fit-selection", "orthographic")
		}})
		u.toolMenu(r.cutLeft(menuWidth), toolMenu{icon.Plan, tip{title: "Floor plans"}, plan, u.drawStoreyMenu})
		commands("walk")
		u.divider(r.cutLeft(dividerWidth))
		commands("hide", "isolate", "show-all")
		u.divider(r.cutLeft(dividerWidth))
		commands("xray")
		u.toolMenu(r.cutLeft(menuWidth), toolMenu{icon.Colour, tip{title: "Colour by"}, u.view.Colouring().Field != "", u.drawColourMenu})
	})
}

func (u *UI) toolMenu(r rect, m toolMenu) {
	id, s := m.about.title, state{on: m.on}
	t, open := u.sense(id, r), imgui.IsPopupOpenStr(id)
	if t.clicked {
		imgui.OpenPopupStr(id)
	} else if t.hovered {
		u.offerTip(r, m.about)
	}
	if m.on {
		u.fill(r, u.chosen, cornerRadius)
	}
	u.feedback(r, touch{hovered: t.hovered || open, held: t.held || open})
	u.announce(id, r)
	content := r.centred(u.px(34), r.h)
	u.iconSized(content.cutLeft(u.px(22)), m.icon, u.inkFor(s, u.ink), 20)
	u.iconSized(content, icon.ChevronDown, u.inkFor(s, u.muted), 13)
	u.menuAt(id, r, menuWidth, m.draw)
}

// drawStoreyMenu lists the storeys as they stand: the highest first.
func (u *UI) drawStoreyMenu() {
	plan, _ := u.view.Plan()
	storeys := u.view.Storeys()
	if len(storeys) == 0 {
		u.menuEntry(entry{title: "This model has no storeys", state: state{disabled: true}})
	}
	for i, storey := range slices.Backward(storeys) {
		m := storey.Document.Model
		if len(u.documents) > 1 && (i == len(storeys)-1 || storeys[i+1].Document != storey.Document) {
			u.menuHeading(m.Name)
		}
		elevation := u.view.Units.Length(m.Elevation(storey.Element))
		if u.menuEntry(entry{model.TitleOf(storey.Entity()), elevation, icon.Storey, state{on: storey == plan.Storey}}) {
			u.showPlan(storey)
		}
	}
	u.commandEntries("", "leave-plan")
}

func (u *UI) showPlan(storey view.Ref) {
	u.edit("Floor plan", func() { u.view.ShowPlan(storey, view.PlanHeight) })
}

func (u *UI) drawColourMenu() {
	current := u.view.Colouring().Field
	for _, field := range [...]string{"class", "storey", "material", "layer", "type", "model"} {
		if u.menuEntry(entry{title: sentence(field), state: state{on: field == current}}) {
			u.run("colour-by", field)
		}
	}
	u.submenu(entry{title: "Any property"}, func() {
		if field, picked := u.fields.draw(u, nil, []string{current}); picked {
			u.run("colour-by", field)
			imgui.CloseCurrentPopup()
		}
	})
	u.commandEntries("", "clear-colours")
}

// drawPrompt says what the tool in hand wants, above the toolbar.
func (u *UI) drawPrompt(stack *rect) {
	title, prompt := u.view.Tool().String(), u.view.Prompt()
	if prompt == "" && u.view.Camera.Walking {
		title, prompt = "Walk", "W A S D to move, Q and E for down and up, Shift to run"
	}
	if prompt == "" {
		return
	}
	width := u.textWidth(title, strong) + u.textWidth(prompt, body) + u.keyWidth("Esc") + u.px(52)
	r := stack.cutBottom(u.px(34)).centred(min(width, stack.w), u.px(34))
	stack.cutBottom(u.px(8))
	u.card(r, cardRadius)
	r = r.inset(u.px(margin), 0)
	u.keyCap(&r, "Esc")
	u.textLeft(&r, title, strong, u.accent)
	u.text(r, prompt, body, u.ink)
}

// drawStaleFiles offers to read again the files that have changed on disk.
func (u *UI) drawStaleFiles(stack *rect) {
	i := slices.IndexFunc(u.documents, func(d *document) bool { return d.stale })
	if i < 0 || u.view.Busy() {
		return
	}
	d := u.documents[i]
	text := d.Model.Name + " has changed on disk"
	r := stack.cutBottom(u.px(44)).centred(min(u.textWidth(text, body)+u.px(136), stack.w), u.px(44))
	stack.cutBottom(u.px(8))
	u.floating("stale", r, func() {
		u.icon(r.cutLeft(u.px(40)), icon.Reload, u.accent)
		r.cutRight(u.px(8))
		if u.buttonRight(&r, button{title: "Reload", primary: true}) {
			u.later(func() { u.view.Reload(d.Document) })
		}
		u.text(r, text, body, u.ink)
	})
}
