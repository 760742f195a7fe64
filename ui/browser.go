package ui

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/crash"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// browser asks for files: through the system's dialogue, or else in a box of its own. It touches the
// disk only in the background, since a dead share can take a minute to answer.
type browser struct {
	request picker.Request
	accept  func(paths []string)
	wake    func()
	pending chan func() // brings what to do once the background has an answer; nil if none is awaited

	open      bool
	folder    string
	entries   []picker.Entry
	listed    bool // entries are those of folder
	everyFile bool
	name      kit.Field
	several   []string // the names chosen with Ctrl, in place of the one in the field
	complaint string
	replacing string // the existing file that the user has been warned of
}

// askForFiles calls accept in a later frame, unless the user cancels. It starts in the folder of the latest model.
func (u *UI) askForFiles(request picker.Request, accept func(paths []string)) {
	b := &u.browser
	if b.waiting() && !b.open {
		return // the system's dialogue is up
	}
	*b = browser{request: request, accept: accept, wake: u.host.Wake}

	recent, ask := slices.Clone(u.host.Settings.Recent), u.host.AskForFiles
	b.inBackground(func() func() {
		request.Folder = picker.StartFolder(recent)
		if ask == nil {
			return func() { b.show(request.Folder, request.NewName) }
		}

		paths, err := ask(request)
		if err != nil {
			return func() { b.show(request.Folder, request.NewName) }
		}

		return func() { b.take(paths) }
	})
}

// inBackground runs work, and in a later frame the function that it returns. Any earlier work is
// forgotten. This is no job: it cannot be cancelled, and closing the window must not wait for it.
func (b *browser) inBackground(work func() (then func())) {
	pending, wake := make(chan func(), 1), b.wake
	b.pending = pending

	go func() {
		defer wake()
		defer func() {
			if cause := recover(); cause != nil {
				crash.Record("asking for files", cause, debug.Stack())
				pending <- func() { b.open, b.complaint = true, fmt.Sprint("Internal error: ", cause) }
			}
		}()

		pending <- work()
	}()
}

func (b *browser) waiting() bool { return b.pending != nil }

func (b *browser) draw(k *kit.Kit) {
	select {
	case then := <-b.pending:
		b.pending = nil
		then()
	default:
	}

	wasOpen := b.open
	k.Dialogue("browser", &b.open, 680, 520, func() {
		k.DialogueTitle(b.request.Title, &b.open)
		b.drawPlace(k)
		k.Scrolling("entries", -k.Px(84), func() { b.drawEntries(k) })
		b.drawChoice(k)
	})
	if wasOpen && !b.open {
		b.pending = nil // a late answer must not open a file after Cancel
	}
}

// take acts on the answer of the system's dialogue.
func (b *browser) take(paths []string) {
	switch {
	case len(paths) == 0:
	case b.request.Complete(paths[0]) != paths[0]:
		// The system has asked about replacing a file of another name than the one to be written.
		b.open, b.folder, b.name.Text = true, filepath.Dir(paths[0]), filepath.Base(paths[0])
		b.submit()
	default:
		b.accept(paths)
	}
}

// show opens the browser's own box.
func (b *browser) show(folder, name string) {
	b.open, b.name.Text = true, name
	b.enter(folder)
}

func (b *browser) enter(folder string) {
	b.folder, b.complaint, b.replacing, b.name.Focus = folder, "", "", true
	b.entries, b.listed, b.several = nil, false, nil
	b.list()
}

func (b *browser) list() {
	request, folder, all := b.request, b.folder, b.everyFile
	b.inBackground(func() func() {
		entries, err := request.List(folder, all)

		return func() {
			b.entries, b.listed = entries, true
			if err != nil {
				b.complaint = "This folder cannot be read: " + errors.Unwrap(err).Error() + "."
			}
		}
	})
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
	if !b.listed {
		k.Text(k.Row(kit.ControlHeight), "Reading the folder…", kit.Body, k.Muted)
		return
	}
	if len(entries) == 0 {
		k.EmptyState(icon.Folder, "Nothing here", "This folder has no "+b.request.Kind+".")
		return
	}

	k.List(len(entries), kit.ControlHeight, func(i int, r kit.Rect) {
		entry := entries[i]
		t := k.SenseWith("entry", r, imgui.ButtonFlags(imgui.ButtonFlagsPressedOnClick))
		r = k.RowBackground(r, entry.Name == b.name.Text || slices.Contains(b.several, entry.Name))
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
		case !entry.Folder && imgui.CurrentIO().KeyCtrl() && !b.request.Saving():
			b.toggle(entry.Name)
		case twice && b.name.Text == entry.Name:
			b.submit()
		case !entry.Folder && !twice:
			b.name.Text, b.several, b.complaint, b.replacing = entry.Name, nil, "", ""
		}
	})
}

// toggle adds a file to those that are chosen, or takes it out.
func (b *browser) toggle(name string) {
	if slices.Contains(b.several, name) {
		b.several = slices.DeleteFunc(b.several, func(other string) bool { return other == name })
		return
	}

	isFirst := func(entry picker.Entry) bool { return !entry.Folder && entry.Name == b.name.Text }
	if b.name.Text != name && slices.ContainsFunc(b.entries, isFirst) {
		b.several = append(b.several, b.name.Text)
	}
	b.several, b.name.Text = append(b.several, name), ""
}

func (b *browser) drawChoice(k *kit.Kit) {
	r := drawFooter(k)
	verb, chosen := "Open", b.name.Text != "" || len(b.several) > 0
	switch {
	case b.replacing != "":
		verb = "Replace"
	case b.request.Saving():
		verb = "Save"
	case len(b.several) > 1:
		verb = fmt.Sprintf("Open %d files", len(b.several))
	}

	confirmed := k.ButtonRight(&r, kit.Button{Title: verb, Primary: true, Disabled: !chosen})
	if k.ButtonRight(&r, kit.Button{Title: "Cancel"}) {
		b.open = false
	}

	e := k.Field(r.Inset(0, k.Px(2)), &b.name, icon.None, "File name or path")
	if e.Changed {
		b.several, b.complaint, b.replacing = nil, "", ""
	}
	if confirmed || e.Entered && chosen {
		b.submit()
	}
	k.Text(k.Row(32).Inset(k.Px(4), 0), b.complaint, kit.Caption, k.Bad)
}

// submit acts on the name in the field: it enters a folder, or answers with a file.
func (b *browser) submit() {
	if len(b.several) > 0 {
		var paths []string
		for _, name := range b.several {
			paths = append(paths, filepath.Join(b.folder, name))
		}

		b.open = false
		b.accept(paths)

		return
	}

	path := b.name.Text
	if rest, found := strings.CutPrefix(path, "~/"); found {
		home, _ := os.UserHomeDir() // without one, the path is reported as missing
		path = filepath.Join(home, rest)
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(b.folder, path)
	}

	file := b.request.Complete(path)
	b.inBackground(func() func() {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return func() { b.show(filepath.Clean(path), b.request.NewName) }
		}
		_, err := os.Stat(file)

		return func() { b.answer(file, !errors.Is(err, fs.ErrNotExist)) }
	})
}

// answer accepts a file, unless the user must first be told that it exists or does not.
func (b *browser) answer(path string, exists bool) {
	switch {
	case !b.request.Saving() && !exists:
		b.complaint, b.name.Focus = "There is no file called "+filepath.Base(path)+" there.", true
	case b.request.Saving() && exists && b.replacing != path:
		b.complaint, b.replacing, b.name.Focus = filepath.Base(path)+" exists already. Replace it?", path, true
	default:
		b.open = false
		b.accept([]string{path})
	}

	if b.open && !b.listed {
		b.list()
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
