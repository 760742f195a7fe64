package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/legend"
	"lintel/model/pointer"
	"lintel/model/view"
	"lintel/ui/kit"
)

// toolMenu is a button of the toolbar that opens a menu.
type toolMenu struct {
	icon  icon.Icon
	about kit.Tip
	on    bool
	draw  func()
}

// toolSlot is a place in the toolbar.
type toolSlot struct {
	width float32 // in points
	draw  func(kit.Rect)
}

const dividerWidth = 13

// drawToolbar floats the tools in the middle of a strip. Where that is narrow they draw closer, and
// then the last are left to the menu bar.
func (u *UI) drawToolbar(strip kit.Rect) {
	const padding, closest = 5, 0.8

	slots, wanted, room := u.toolSlots(), float32(0), strip.W-2*u.Px(padding)
	for i, slot := range slots {
		if (wanted+u.Px(slot.width))*closest > room {
			slots = slots[:i]
			break
		}
		wanted += u.Px(slot.width)
	}

	if last := len(slots) - 1; last >= 0 && slots[last].width == dividerWidth {
		slots, wanted = slots[:last], wanted-u.Px(dividerWidth)
	}
	if len(slots) == 0 {
		return
	}

	r := strip.Centred(min(wanted, room)+2*u.Px(padding), strip.H)
	u.Floating("toolbar", r, func() {
		r = r.Inset(u.Px(padding), u.Px(padding))
		for _, slot := range slots {
			slot.draw(r.CutLeft(kit.Whole(u.Px(slot.width) * min(1, room/wanted))))
		}
	})
}

func (u *UI) toolSlots() []toolSlot {
	divider := toolSlot{dividerWidth, u.Divider}
	command := func(name string) toolSlot { return toolSlot{36, func(r kit.Rect) { u.commandButton(r, name) }} }
	menu := func(i icon.Icon, title string, on bool, draw func()) toolSlot {
		return toolSlot{46, func(r kit.Rect) { u.toolMenu(r, toolMenu{i, kit.Tip{Title: title}, on, draw}) }}
	}

	entries := func(names ...string) func() { return func() { u.commandEntries(names...) } }
	tool := pointer.Current(u.view)
	_, plan := u.view.Plan()
	return []toolSlot{
		{36, u.drawSelectButton},
		menu(icon.Ruler, "Measure", tool != nil && tool.Measures != nil, entries("measure-distance", "measure-faces", "measure-height", "measure-width", "measure-length",
			"measure-angle", "measure-area", "measure-point", "", "units", "clear-measurements")),
		menu(icon.Section, "Section", tool == pointer.Section,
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
		menu(icon.Colour, "Colour by", legend.Of(u.view).Field != "", u.drawColourMenu),
	}
}

func (u *UI) drawSelectButton(r kit.Rect) {
	about := kit.Tip{Title: "Select", Key: "Esc", Detail: "Click an element to inspect it. Hold Shift to select more, or drag a box with " + keyLabel("Ctrl") + "."}
	if u.IconButton(r, icon.Pointer, about, kit.State{On: pointer.Current(u.view) == nil}) {
		u.later(func() { pointer.Take(u.view, nil) })
	}
}

func (u *UI) toolMenu(r kit.Rect, m toolMenu) {
	id, s := m.about.Title, kit.State{On: m.on}
	t, open := u.Sense(id, r), imgui.IsPopupOpenStr(id)
	if t.Clicked {
		imgui.OpenPopupStr(id)
	} else if t.Hovered {
		u.OfferTip(r, m.about)
	}

	if m.on {
		u.Fill(r, u.Chosen, kit.CornerRadius)
	}

	u.Feedback(r, kit.Touch{Hovered: t.Hovered || open, Held: t.Held || open})
	u.Announce(id, r)
	content := r.Centred(u.Px(34), r.H)
	u.IconSized(content.CutLeft(u.Px(22)), m.icon, u.InkFor(s, u.Ink), 20)
	u.IconSized(content, icon.ChevronDown, u.InkFor(s, u.Muted), 13)
	u.MenuAt(id, r, kit.MenuWidth, m.draw)
}

// drawStoreyMenu lists the levels as they stand: the highest first.
func (u *UI) drawStoreyMenu() {
	plan, _ := u.view.Plan()
	levels := u.view.Levels()
	if len(levels) == 0 {
		u.MenuEntry(kit.Entry{Title: "This model has no storeys", State: kit.State{Disabled: true}})
	}

	for i, level := range slices.Backward(levels) {
		entry := kit.Entry{
			Title: model.TitleOf(level.Storey().Entity()), Key: u.view.Units.Length(u.view.ElevationOf(level)),
			Icon: icon.Storey, State: kit.State{On: slices.Contains(level.Storeys, plan.Storey)},
		}

		imgui.PushIDInt(int32(i))
		if u.MenuEntry(entry) {
			u.showPlan(level.Storey())
		}
		imgui.PopID()
	}

	u.commandEntries("", "leave-plan")
}

func (u *UI) showPlan(storey view.Ref) {
	u.edit("Floor plan", func() { u.view.ShowPlan(storey, view.PlanHeight) })
}

func (u *UI) drawColourMenu() {
	current := legend.Of(u.view).Field
	for _, field := range [...]string{"class", "storey", "material", "layer", "type", "model"} {
		if u.MenuEntry(kit.Entry{Title: kit.Sentence(field), State: kit.State{On: field == current}}) {
			u.run("colour-by", field)
		}
	}

	u.Submenu(kit.Entry{Title: "Any property"}, func() {
		if field, picked := u.fields.draw(u, nil, []string{current}); picked {
			u.run("colour-by", field)
			imgui.CloseCurrentPopup()
		}
	})
	u.commandEntries("", "clear-colours")
}
