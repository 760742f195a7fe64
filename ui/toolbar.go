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

// toolSlot is a place in the toolbar.
type toolSlot struct {
	width float32 // in points
	draw  func(rect)
}

const dividerWidth = 13

// drawToolbar floats the tools in the middle of a strip. Where that is narrow they draw closer, and
// then the last are left to the menu bar.
func (u *UI) drawToolbar(strip rect) {
	const padding, closest = 5, 0.8
	slots, wanted, room := u.toolSlots(), float32(0), strip.w-2*u.px(padding)
	for i, slot := range slots {
		if (wanted+u.px(slot.width))*closest > room {
			slots = slots[:i]
			break
		}
		wanted += u.px(slot.width)
	}
	if last := len(slots) - 1; last >= 0 && slots[last].width == dividerWidth {
		slots, wanted = slots[:last], wanted-u.px(dividerWidth)
	}
	if len(slots) == 0 {
		return
	}
	r := strip.centred(min(wanted, room)+2*u.px(padding), strip.h)
	u.floating("toolbar", r, func() {
		r = r.inset(u.px(padding), u.px(padding))
		for _, slot := range slots {
			slot.draw(r.cutLeft(whole(u.px(slot.width) * min(1, room/wanted))))
		}
	})
}

func (u *UI) toolSlots() []toolSlot {
	divider := toolSlot{dividerWidth, u.divider}
	command := func(name string) toolSlot { return toolSlot{36, func(r rect) { u.commandButton(r, name) }} }
	menu := func(i icon.Icon, title string, on bool, draw func()) toolSlot {
		return toolSlot{46, func(r rect) { u.toolMenu(r, toolMenu{i, tip{title: title}, on, draw}) }}
	}
	entries := func(names ...string) func() { return func() { u.commandEntries(names...) } }
	tool := u.view.Tool()
	_, plan := u.view.Plan()
	return []toolSlot{
		{36, u.drawSelectButton},
		menu(icon.Ruler, "Measure", tool >= view.DistanceTool, entries("measure-distance", "measure-faces", "measure-length",
			"measure-angle", "measure-area", "measure-point", "", "units", "clear-measurements")),
		menu(icon.Section, "Section", tool == view.SectionTool,
			entries("section-face", "section-x", "section-y", "section-z", "section-box", "", "clear-sections")),
		divider,
		command("fit"),
		menu(icon.Cube, "Standard views", false,
			entries("isometric", "top", "front", "back", "left", "right", "bottom", "", "fit-selection", "orthographic")),
		menu(icon.Plan, "Floor plans", plan, u.drawStoreyMenu),
		command("walk"),
		divider,
		command("hide"), command("isolate"), command("show-all"),
		divider,
		command("xray"),
		menu(icon.Colour, "Colour by", u.view.Colouring().Field != "", u.drawColourMenu),
	}
}

func (u *UI) drawSelectButton(r rect) {
	about := tip{"Select", "Esc", "Click an element to inspect it. Hold Shift to select more."}
	if u.iconButton(r, icon.Pointer, about, state{on: u.view.Tool() == view.SelectTool}) {
		u.later(func() { u.view.SetTool(view.SelectTool) })
	}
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
		title, prompt = "Walk", u.lettersAt('W', 'A', 'S', 'D')+" to move, "+u.lettersAt('Q', 'E')+" for down and up, Shift to run"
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
