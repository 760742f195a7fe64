package ui

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/project"
	"lintel/model/step"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// projectKeeper keeps the session, and puts the open project among the recent files.
type projectKeeper struct {
	session  project.Session
	failures chan error // of writing the session
	path     string     // of the project, as last seen
}

func (k *projectKeeper) setUp(host Host) {
	k.failures = make(chan error, 1) // a session tells of one at most
	k.session.Folder = host.Store.Folder
	k.session.Failed = func(err error) {
		k.failures <- err
		host.Wake()
	}
}

func (k *projectKeeper) follow(u *UI) {
	if !u.Moving() {
		k.session.Note(u.view)
	}

	if len(k.failures) > 0 {
		err := <-k.failures
		u.logIfBug(err)
		u.Tell(step.Warning, "This session cannot be kept for next time: "+err.Error())
	}

	if path := project.Path(u.view); path != k.path {
		k.path, u.views.known = path, false
		if path != "" {
			u.host.Settings.Remember(path)
			u.keepSettings()
		}
	}
}

// KeepSession writes the session as it is at the end.
func (u *UI) KeepSession() { u.keeper.session.Close(u.view) }

// askForProjectFile suggests the project's own file, or else one beside the first model.
func (u *UI) askForProjectFile(save *action.Command) {
	first := u.documents[0].File()
	path := cmp.Or(project.Path(u.view), first.Path, first.Name)

	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	request := picker.Request{
		Title: save.Title, Kind: "Lintel projects",
		Suffixes: []string{project.Suffix[1:]}, NewName: picker.FileName(name) + project.Suffix,
	}

	if filepath.IsAbs(path) {
		u.host.Settings.Remember(path) // the dialogue starts in the folder of the latest file
	}
	u.askForFiles(request, func(paths []string) { u.run(save.Name, paths[0]) })
}

// drawMissingModels names a model that the project or a saved view lacks, and offers to find it.
func (u *UI) drawMissingModels(stack *kit.Rect) {
	wanted := project.Wanted(u.view)
	if len(wanted) == 0 || u.view.Reading() {
		return
	}

	first := wanted[0]
	text := first.Name + " is missing from " + first.NeededBy
	if len(wanted) > 1 {
		text = fmt.Sprintf("%s and %d more are missing from %s", first.Name, len(wanted)-1, first.NeededBy)
	}

	find, skip := kit.Button{Title: "Find…", Primary: true}, kit.Button{Title: "Go without"}
	width := min(u.TextWidth(text, kit.Body)+u.ButtonWidth(find)+u.ButtonWidth(skip)+u.Px(84), stack.W)
	r := stack.CutBottom(u.Px(44)).Centred(width, u.Px(44))
	stack.CutBottom(u.Px(8))

	u.Floating("missing", r, func() {
		u.Icon(r.CutLeft(u.Px(40)), icon.Warning, u.Accent)
		r.CutRight(u.Px(8))
		if u.ButtonRight(&r, find) {
			u.askForMissing(first)
		}
		if u.ButtonRight(&r, skip) {
			u.run("drop-missing")
		}

		u.Text(r, text, kit.Body, u.Ink)
		if u.Hovering(r) {
			var places []string
			for _, m := range wanted {
				places = append(places, cmp.Or(m.Path, m.Name))
			}
			u.OfferTip(r, kit.Tip{Title: "Last seen as", Detail: strings.Join(places, "\n")})
		}
	})
}

func (u *UI) askForMissing(m project.Missing) {
	request := picker.Request{Title: "Find " + m.Name, Kind: "IFC models", Suffixes: modelSuffixes()}
	u.askForFiles(request, func(paths []string) { u.run("find-model", paths[0]) })
}

func modelSuffixes() []string { return []string{"ifc", "ifczip", "ifcxml", "zip", "gz"} }
