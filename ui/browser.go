package ui

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/icon"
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
	name      field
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

func (b *browser) draw(k *kit) {
	select {
	case a := <-b.answers:
		b.answers = nil
		b.take(a)
	default:
	}
	k.dialogue("browser", &b.open, 680, 520, func() {
		k.dialogueTitle(b.request.Title, &b.open)
		b.drawPlace(k)
		k.scrolling("entries", -k.px(84), func() { b.drawEntries(k) })
		b.drawChoice(k)
	})
}

// take acts on the answer of the system's dialogue.
func (b *browser) take(a answer) {
	switch {
	case a.err != nil:
		b.open, b.name.text = true, b.request.NewName
		b.enter(b.request.Folder)
	case len(a.paths) == 0:
	case b.request.Complete(a.paths[0]) != a.paths[0]:
		// The system has asked about replacing a file of another name than the one to be written.
		b.open, b.name.text = true, filepath.Base(a.paths[0])
		b.enter(filepath.Dir(a.paths[0]))
		b.submit()
	default:
		b.accept(a.paths)
	}
}

func (b *browser) enter(folder string) {
	var err error
	b.folder, b.complaint, b.replacing, b.name.focus = folder, "", "", true
	if b.entries, err = b.request.List(folder, b.everyFile); err != nil {
		b.complaint = "This folder cannot be read: " + errors.Unwrap(err).Error() + "."
	}
}

func (b *browser) drawPlace(k *kit) {
	r := k.row(controlHeight)
	if k.iconButton(r.cutLeft(r.h), icon.ArrowUp, tip{title: "Enclosing folder"}, state{}) {
		b.enter(filepath.Dir(b.folder))
	}
	if home, err := os.UserHomeDir(); k.iconButton(r.cutLeft(r.h), icon.Home, tip{title: "Home folder"}, state{disabled: err != nil}) {
		b.enter(home)
	}
	r.cutLeft(k.px(gap))
	filter := r.cutRight(k.px(76))
	if k.checkBox(&filter, tickIf(b.everyFile), "all files") {
		b.everyFile = !b.everyFile
		b.enter(b.folder)
	}
	k.text(filter, "All files", caption, k.muted)
	k.text(r, b.folder, listed, k.muted)
	k.space(gap)
	k.rule(k.strip(k.px(gap)))
}

func (b *browser) drawEntries(k *kit) {
	entries := b.entries // a click replaces them
	if len(entries) == 0 {
		k.emptyState(icon.Folder, "Nothing here", "This folder has no "+b.request.Kind+".")
		return
	}
	k.list(len(entries), controlHeight, func(i int, r rect) {
		entry := entries[i]
		t := k.senseWith("entry", r, imgui.ButtonFlags(imgui.ButtonFlagsPressedOnClick))
		r = k.rowBackground(r, entry.Name == b.name.text)
		if entry.Folder {
			k.icon(r.cutLeft(k.px(30)), icon.Folder, k.accent)
		} else {
			k.icon(r.cutLeft(k.px(30)), icon.File, k.muted)
			k.textRight(&r, fileSize(entry.Size), caption, k.faint)
		}
		k.text(r, entry.Name, body, k.ink)
		switch twice := imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft); {
		case !t.clicked:
		case entry.Folder && !twice:
			b.enter(filepath.Join(b.folder, entry.Name))
			imgui.SetScrollYFloat(0)
		case twice && b.name.text == entry.Name:
			b.submit()
		case !entry.Folder && !twice:
			b.name.text, b.complaint, b.replacing = entry.Name, "", ""
		}
	})
}

func (b *browser) drawChoice(k *kit) {
	k.rule(k.strip(k.px(margin + 2)))
	r := k.row(controlHeight+4).inset(k.px(4), 0)
	verb := "Open"
	if b.replacing != "" {
		verb = "Replace"
	} else if b.request.Saving() {
		verb = "Save"
	}
	confirmed := k.buttonRight(&r, button{title: verb, primary: true, disabled: b.name.text == ""})
	if k.buttonRight(&r, button{title: "Cancel"}) {
		b.open = false
	}
	e := k.field(r.inset(0, k.px(2)), &b.name, icon.None, "File name or path")
	if e.changed {
		b.complaint, b.replacing = "", ""
	}
	if confirmed || e.entered && b.name.text != "" {
		b.submit()
	}
	k.text(k.row(32).inset(k.px(4), 0), b.complaint, caption, k.bad)
}

// submit acts on the name in the field: it enters a folder, or answers with a file.
func (b *browser) submit() {
	path := b.name.text
	if rest, found := strings.CutPrefix(path, "~/"); found {
		home, _ := os.UserHomeDir() // without one, the path is reported as missing
		path = filepath.Join(home, rest)
	} else if !filepath.IsAbs(path) {
		path = filepath.Join(b.folder, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		b.name.text = b.request.NewName
		b.enter(filepath.Clean(path))
		return
	}
	path = b.request.Complete(path)
	_, err := os.Stat(path)
	switch exists := !errors.Is(err, fs.ErrNotExist); {
	case !b.request.Saving() && !exists:
		b.complaint, b.name.focus = "There is no file called "+filepath.Base(path)+" there.", true
	case b.request.Saving() && exists && b.replacing != path:
		b.complaint, b.replacing, b.name.focus = filepath.Base(path)+" exists already. Replace it?", path, true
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
