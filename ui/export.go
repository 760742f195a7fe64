package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/drawing"
	"lintel/model/topics"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// exporter asks what an export needs, such as the size of a picture or the scale of a drawing, and then the file.
type exporter struct {
	open      bool
	export    *action.Command
	settings  []exportSetting
	complaint string
}

// exportSetting is a value that is being typed, and the command that takes it.
type exportSetting struct {
	*action.Command
	value kit.Field
}

func (e *exporter) start(u *UI, export *action.Command) {
	*e = exporter{export: export, open: true}

	for i, name := range export.Args[0].Settings {
		setting := u.command(name)
		e.settings = append(e.settings, exportSetting{setting, kit.Field{Text: setting.Current(), Focus: i == 0}})
	}

	if len(e.settings) == 0 {
		e.askForFile(u)
	}
}

func (e *exporter) draw(u *UI) {
	const bareHeight, settingHeight = 140, 100

	u.Dialogue("export", &e.open, 480, float32(bareHeight+settingHeight*len(e.settings)), func() {
		u.DialogueTitle("Export: "+e.export.Title, &e.open)
		entered := false
		for i := range e.settings {
			entered = e.drawSetting(u, &e.settings[i]) || entered
		}

		r := u.Remaining().Inset(u.Px(16), 0)
		buttons := r.CutBottom(u.Px(56))
		if e.complaint == "" {
			u.Lines(&r, u.Wrap(e.export.Help, kit.Caption, r.W), kit.Caption, u.Muted, kit.Left)
		} else {
			u.Lines(&r, u.Wrap(e.complaint, kit.Caption, r.W), kit.Caption, u.Bad, kit.Left)
		}

		if u.ButtonRight(&buttons, kit.Button{Title: "Export…", Primary: true}) || entered {
			e.accept(u)
		}
		if u.ButtonRight(&buttons, kit.Button{Title: "Cancel"}) {
			e.open = false
		}
	})
}

// drawSetting offers a setting's usual values and a field for any other. It reports Enter in the field.
func (e *exporter) drawSetting(u *UI, s *exportSetting) bool {
	imgui.PushIDStr(s.Name)
	defer imgui.PopID()

	u.Text(u.Row(24).Inset(u.Px(4), 0), s.Title, kit.Label, u.Muted)
	choices := s.Args[0].Choices()
	chosen := slices.Index(choices, s.value.Text)
	if u.Segments(u.Row(30).Inset(u.Px(4), 0), &chosen, choices...) {
		s.value.Text, e.complaint = choices[chosen], ""
	}

	u.Space(8)
	typed := u.Field(u.Row(30).Inset(u.Px(4), 0), &s.value, icon.None, "Any other value")
	u.Space(8)
	return typed.Entered
}

func (e *exporter) accept(u *UI) {
	for i := range e.settings {
		s := &e.settings[i]
		if _, err := s.Run([]string{strings.TrimSpace(s.value.Text)}); err != nil {
			e.complaint, s.value.Focus = kit.Sentence(err.Error()), true
			return
		}
	}
	e.askForFile(u)
}

// suggestedName has no suffix.
func (e *exporter) suggestedName(u *UI) string {
	if e.export.Group == topics.WritersGroup {
		return u.topicsName() + " list"
	}

	name := u.documents[0].Model.Name
	name = strings.TrimSuffix(name, filepath.Ext(name))

	switch _, inPlan := u.view.Plan(); {
	case e.export.Name == "export-plans":
		return name + " plans"
	case inPlan || len(u.view.Sections()) > 0 && slices.Contains(e.export.Args[0].Settings, "scale"):
		return name + " " + drawing.Title(u.view)
	}
	return name
}

func (e *exporter) askForFile(u *UI) {
	e.open = false
	name, suffix := e.suggestedName(u), e.export.Args[0].Suffix

	request := picker.Request{
		Title: "Export: " + e.export.Title, Kind: suffix + " files",
		Suffixes: []string{suffix[1:]}, NewName: picker.FileName(name) + suffix,
	}

	export := e.export.Name
	u.askForFiles(request, func(paths []string) { u.run(export, paths[0]) })
}
