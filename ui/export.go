package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/action"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// exporter asks what an export needs: the size of a picture or the scale of a drawing, and then the file.
type exporter struct {
	open      bool
	export    *action.Command
	setting   *action.Command // takes the value
	value     kit.Field
	complaint string
}

func (e *exporter) start(u *UI, export *action.Command) {
	*e = exporter{export: export, open: true}

	if name := export.Args[0].Setting; name != "" {
		e.setting = u.command(name)
		e.value = kit.Field{Text: e.setting.Current(), Focus: true}
	} else {
		e.askForFile(u)
	}
}

func (e *exporter) draw(u *UI) {
	u.Dialogue("export", &e.open, 480, 240, func() {
		u.DialogueTitle("Export: "+e.export.Title, &e.open)
		u.Text(u.Row(24).Inset(u.Px(4), 0), e.setting.Title, kit.Label, u.Muted)
		choices := e.setting.Args[0].Choices()
		if chosen := slices.Index(choices, e.value.Text); u.Segments(u.Row(30).Inset(u.Px(4), 0), &chosen, choices...) {
			e.value.Text, e.complaint = choices[chosen], ""
		}

		u.Space(8)
		typed := u.Field(u.Row(30).Inset(u.Px(4), 0), &e.value, icon.None, "Any other value")
		u.Space(8)
		r := u.Remaining().Inset(u.Px(16), 0)
		buttons := r.CutBottom(u.Px(56))
		if e.complaint == "" {
			u.Lines(&r, u.Wrap(e.export.Help, kit.Caption, r.W), kit.Caption, u.Muted, kit.Left)
		} else {
			u.Lines(&r, u.Wrap(e.complaint, kit.Caption, r.W), kit.Caption, u.Bad, kit.Left)
		}

		if u.ButtonRight(&buttons, kit.Button{Title: "Export…", Primary: true}) || typed.Entered {
			e.accept(u)
		}
		if u.ButtonRight(&buttons, kit.Button{Title: "Cancel"}) {
			e.open = false
		}
	})
}

func (e *exporter) accept(u *UI) {
	if _, err := e.setting.Run([]string{strings.TrimSpace(e.value.Text)}); err != nil {
		e.complaint, e.value.Focus = kit.Sentence(err.Error()), true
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
		Title: "Export: " + e.export.Title, Kind: suffix + " files",
		Suffixes: []string{suffix[1:]}, NewName: picker.FileName(name) + suffix,
	}

	export := e.export.Name
	u.askForFiles(request, func(paths []string) { u.run(export, paths[0]) })
}
