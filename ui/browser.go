package ui

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// browser asks for files: through the system's dialogue, or else in a box of its own.
type browser struct {
	request picker.Request
	accept  func(paths []string)
	answers chan answer // not nil while the system's dialogue is up

	open      bool
	folder    string
	entries   []picker.Entry
	everyFile bool
	name      kit.Field
	complaint string
	replacing string // the existing file that the user has been warned of
}

type answer struct {
	paths []string
	err   error
}

// ask calls accept in a later frame, unless the user cancels.
func (b *browser) ask(request picker.Request, wake func(), accept func(paths []string)) {
	if b.answers != nil {
		return
	}
	answers := make(chan answer, 1)
	*b = browser{request: request, accept: accept, answers: answers}
	go func() {
		paths, err := picker.Ask(request)
		answers <- answer{paths, err}
		wake()
	}()
}

func (b *browser) draw(k *kit.Kit) {
	select {
	case a := <-b.answers:
		b.answers = nil
		b.take(a)
	default:
	}

	k.Dialogue("browser", &b.open, 680, 520, func() {
		k.DialogueTitle(b.request.Title, &b.open)
		b.drawPlace(k)
		k.Scrolling("entries", -k.Px(84), func() { b.drawEntries(k) })
		b.drawChoice(k)
	})
}

// take acts on the answer of the system's dialogue.
func (b *browser) take(a answer) {
	switch {
	case a.err != nil:
		b.open, b.name.Text = true, b.request.NewName
		b.enter(b.request.Folder)
	case len(a.paths) == 0:
	case b.request.Complete(a.paths[0]) != a.paths[0]:
		// The system has asked about replacing a file of another name than the one to be written.
		b.open, b.name.Text = true, filepath.Base(a.paths[0])
		b.enter(filepath.Dir(a.paths[0]))
		b.submit()
	default:
		b.accept(a.paths)
	}
}

func (b *browser) enter(folder string) {
	var err error
	b.folder, b.complaint, b.replacing, b.name.Focus = folder, "", "", true
	b.entries, err = b.request.List(folder, b.everyFile)
	if err != nil {
		b.complaint = "This folder cannot be read: " + errors.Unwrap(err).Error() + "."
	}
}

func (b *browser) drawPlace(k *kit.Kit) {
	r := k.Row(kit.ControlHeight)
	if k.IconButton(r.CutLeft(r.H), icon.ArrowUp, kit.Tip{Title: "Enclosing folder"}, kit.State{}) {
		b.enter(filepath.Dir(b.folder))
	}
	if home, err := os.UserHomeDir(); k.IconButton(r.CutLeft(r.H), icon.Home, kit.Tip{Title: "Home folder"}, kit.State{Disabled: err != nil}) {
		b.enter(home)
	}

	r.CutLeft(k.Px(kit.Gap))
	filter := r.CutRight(k.Px(76))
	if k.CheckBox(&filter, kit.TickIf(b.everyFile), "all files") {
		b.everyFile = !b.everyFile
		b.enter(b.folder)
	}

	k.Text(filter, "All files", kit.Caption, k.Muted)
	k.Text(r, b.folder, kit.Listed, k.Muted)
	k.Space(kit.Gap)
	k.Rule(k.Strip(k.Px(kit.Gap)))
}

func (b *browser) drawEntries(k *kit.Kit) {
	entries := b.entries // a click replaces them
	if len(entries) == 0 {
		k.EmptyState(icon.Folder, "Nothing here", "This folder has no "+b.request.Kind+".")
		return
	}

	k.List(len(entries), kit.ControlHeight, func(i int, r kit.Rect) {
		entry := entries[i]
		t := k.SenseWith("entry", r, imgui.ButtonFlags(imgui.ButtonFlagsPressedOnClick))
		r = k.RowBackground(r, entry.Name == b.name.Text)
		if entry.Folder {
			k.Icon(r.CutLeft(k.Px(30)), icon.Folder, k.Accent)
		} else {
			k.Icon(r.CutLeft(k.Px(30)), icon.File, k.Muted)
			k.TextRight(&r, fileSize(entry.Size), kit.Caption, k.Faint)
		}

		k.Text(r, entry.Name, kit.Body, k.Ink)
		switch twice := imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft); {
		case !t.Clicked:
		case entry.Folder && !twice:
			b.enter(filepath.Join(b.folder, entry.Name))
			imgui.SetScrollYFloat(0)
		case twice && b.name.Text == entry.Name:
			b.submit()
		case !entry.Folder && !twice:
			b.name.Text, b.complaint, b.replacing = entry.Name, "", ""
		}
	})
}

func (b *browser) drawChoice(k *kit.Kit) {
	k.Rule(k.Strip(k.Px(kit.Margin + 2)))
	r := k.Row(kit.ControlHeight+4).Inset(k.Px(4), 0)
	verb := "Open"
	if b.replacing != "" {
		verb = "Replace"
	} else if b.request.Saving() {
		verb = "Save"
	}

	confirmed := k.ButtonRight(&r, kit.Button{Title: verb, Primary: true, Disabled: b.name.Text == ""})
	if k.ButtonRight(&r, kit.Button{Title: "Cancel"}) {
		b.open = false
	}

	e := k.Field(r.Inset(0, k.Px(2)), &b.name, icon.None, "File name or path")
	if e.Changed {
		b.complaint, b.replacing = "", ""
	}
	if confirmed || e.Entered && b.name.Text != "" {
		b.submit()
	}
	k.Text(k.Row(32).Inset(k.Px(4), 0), b.complaint, kit.Caption, k.Bad)
}

// submit acts on the name in the field: it enters a folder, or answers with a file.
func (b *browser) submit() {
	path := b.name.Text
	if rest, found := strings.CutPrefix(path, "~/"); found {
		home, _ := os.UserHomeDir() // without one, the path is reported as missing
		path = filepath.Join(home, rest)
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(b.folder, path)
	}

	if info, err := os.Stat(path); err == nil && info.IsDir() {
		b.name.Text = b.request.NewName
		b.enter(filepath.Clean(path))
		return
	}

	path = b.request.Complete(path)
	_, err := os.Stat(path)
	switch exists := !errors.Is(err, fs.ErrNotExist); {
	case !b.request.Saving() && !exists:
		b.complaint, b.name.Focus = "There is no file called "+filepath.Base(path)+" there.", true
	case b.request.Saving() && exists && b.replacing != path:
		b.complaint, b.replacing, b.name.Focus = filepath.Base(path)+" exists already. Replace it?", path, true
	default:
		b.open = false
		b.accept([]string{path})
	}
}

func fileSize(bytes int64) string {
	switch size := float64(bytes); {
	case size >= 1e9:
		return fmt.Sprintf("%.1f GB", size/1e9)
	case size >= 1e6:
		return fmt.Sprintf("%.1f MB", size/1e6)
	}
	return fmt.Sprintf("%d kB", (bytes+999)/1000)
}
