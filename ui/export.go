package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/action"
	"lintel/ui/icon"
	"lintel/ui/picker"
)

// exporter asks what an export needs: the size of a picture or the scale of a drawing, and then the file.
type exporter struct {
	open      bool
	export    *action.Command
	setting   *action.Command // takes the value
	value     field
	complaint string
}

func (e *exporter) start(u *UI, export *action.Command) {
	*e = exporter{export: export, open: true}
	switch export.Args[0].Suffix {
	case ".png":
		e.setting, e.value.text = u.command("picture-size"), "window"
		if size := u.view.PictureSize; size != (geom.Vec2{}) {
			e.value.text = fmt.Sprintf("%.0fx%.0f", size.X, size.Y)
		}
	case ".svg":
		e.setting, e.value.text = u.command("scale"), "1:100"
		if u.view.Scale > 0 {
			e.value.text = fmt.Sprint("1:", u.view.Scale)
		}
	default:
		e.askForFile(u)
	}
	e.value.focus = true
}

func (e *exporter) draw(u *UI) {
	u.dialogue("export", &e.open, 480, 240, func() {
		u.dialogueTitle("Export: "+e.export.Title, &e.open)
		u.text(u.row(24).inset(u.px(4), 0), e.setting.Title, label, u.muted)
		choices := e.setting.Args[0].Choices()
		if chosen := slices.Index(choices, e.value.text); u.segments(u.row(30).inset(u.px(4), 0), &chosen, choices...) {
			e.value.text, e.complaint = choices[chosen], ""
		}
		u.space(8)
		typed := u.field(u.row(30).inset(u.px(4), 0), &e.value, icon.None, "Any other value")
		u.space(8)
		r := u.remaining().inset(u.px(16), 0)
		buttons := r.cutBottom(u.px(56))
		if e.complaint == "" {
			u.lines(&r, u.wrap(e.export.Help, caption, r.w), caption, u.muted, left)
		} else {
			u.lines(&r, u.wrap(e.complaint, caption, r.w), caption, u.bad, left)
		}
		if u.buttonRight(&buttons, button{title: "Export…", primary: true}) || typed.entered {
			e.accept(u)
		}
		if u.buttonRight(&buttons, button{title: "Cancel"}) {
			e.open = false
		}
	})
}

func (e *exporter) accept(u *UI) {
	if _, err := e.setting.Run([]string{strings.TrimSpace(e.value.text)}); err != nil {
		e.complaint, e.value.focus = sentence(err.Error()), true
		return
	}
	e.askForFile(u)
}

func (e *exporter) askForFile(u *UI) {
	e.open = false
	name, suffix := u.documents[0].Model.Name, e.export.Args[0].Suffix
	name = strings.TrimSuffix(name, filepath.Ext(name))
	if plan, shown := u.view.Plan(); shown {
		name += " " + model.TitleOf(plan.Storey.Entity())
	}
	request := picker.Request{
		Title: "Export: " + e.export.Title, Folder: u.usualFolder(), Kind: suffix + " files",
		Suffixes: []string{suffix[1:]}, NewName: picker.FileName(name) + suffix,
	}
	export := e.export.Name
	u.browser.ask(request, u.host.Wake, func(paths []string) { u.run(export, paths[0]) })
}
