package ui

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"lintel/model/bcf"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/topics"
	"lintel/ui/picker"
)

// topicKeeper sees to it that the user's topics are not lost, and puts their file among the recent ones.
type topicKeeper struct {
	failures chan error // of the journal
	path     string     // as last seen
}

func (k *topicKeeper) setUp(host Host) {
	k.failures = make(chan error, 1)
	host.Topics.Journal.Failed = func(err error) {
		select {
		case k.failures <- err:
			host.Wake()
		default: // one is waiting to be told
		}
	}
}

func (k *topicKeeper) follow(u *UI) {
	if len(k.failures) > 0 {
		err := <-k.failures
		u.logIfBug(err)
		u.Tell(step.Error, "Your topics would not outlast a crash, so save them soon: "+err.Error())
	}

	if path := u.desk.Path(); path != k.path {
		k.path = path
		if path != "" {
			u.host.Settings.Remember(path)
			u.keepSettings()
		}
	}

	switch arrival := u.desk.TakeArrival(); arrival {
	case topics.Nothing:
	case topics.NewTopic, topics.NewViewpoint:
		u.editor.start(arrival)
	default:
		u.topics.atTopic = arrival == topics.ChosenTopic
		u.showTopics()
	}
}

func (u *UI) showTopics() {
	if p := u.dock.panel(topicsTitle); !p.showing() {
		p.show()
	}
	u.WakeAt(u.Now)
}

// RecoverTopics brings back, in the background, the topics that a crash has left unsaved.
func (u *UI) RecoverTopics() {
	task := u.desk.Recover()
	u.jobs.quiet.Start(context.Background(), task.Title, task.Work, func(err error) {
		if err != nil {
			u.tellOutcome("", err)
		} else if line := task.Finish(); line != "" {
			u.Tell(step.Warning, line)
		}
	})
}

// MayQuit reports whether the window can close now. If not, it asks the user, and quits once they have answered.
func (u *UI) MayQuit() bool {
	if !u.desk.Unsaved() {
		return true
	}

	u.onceSaved("quitting", u.host.Quit)
	return false
}

// onceSaved does something once the topics are saved, or the user has given them up.
func (u *UI) onceSaved(doing string, then func()) {
	if !u.desk.Unsaved() {
		then()
		return
	}

	text := fmt.Sprintf("%s has unsaved work in %s.", u.desk.Name(), report.Counted(u.desk.UnsavedTopics(), "topic"))
	if u.desk.Path() == "" {
		text = fmt.Sprintf("You have %s with no file yet.", report.Counted(u.desk.UnsavedTopics(), "topic"))
	}

	u.ask("Save the topics before "+doing+"?", text,
		answer{"Save", func() { u.saveTopics(func() { u.onceSaved(doing, then) }) }},
		answer{"Don't save", func() {
			u.desk.Discard()
			then()
		}})
}

// saveTopics asks for a file if they have none. then, which may be nil, follows a save that has succeeded.
func (u *UI) saveTopics(then func()) {
	if u.desk.Path() == "" {
		u.saveTopicsAs(then)
		return
	}

	// Unlike other long commands, it does not wait for the models.
	u.later(func() { u.startLong(longCommand{Command: u.command("save-bcf"), then: then}) })
}

func (u *UI) saveTopicsAs(then func()) {
	request := picker.Request{Title: "Save the topics", Kind: "BCF files", Suffixes: []string{bcf.Suffix[1:]}, NewName: u.topicsName() + bcf.Suffix}
	u.askForFiles(request, func(paths []string) {
		u.later(func() { u.startLong(longCommand{u.command("save-bcf"), paths[:1], then}) })
	})
}

// topicsName returns a name, with no suffix, to suggest for a file of the topics.
func (u *UI) topicsName() string {
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

	switch {
	case u.desk.Path() != "":
		return picker.FileName(stem(u.desk.Name()))
	case len(u.documents) > 0:
		return picker.FileName(stem(u.documents[0].Model.Name) + " topics")
	}
	return cmp.Or(picker.FileName(u.desk.Set().Project.Name), "topics")
}

// openTopics opens BCF files that the user has dropped or chosen. Where there are topics already, they
// may be answers to those, so it asks.
func (u *UI) openTopics(paths []string) {
	mergeFrom := func(first int) {
		for _, path := range paths[first:] {
			u.run("import-bcf", path)
		}
	}
	open := func() {
		u.onceSaved("opening others", func() {
			u.later(func() {
				u.jobs.waiting = append(u.jobs.waiting, longCommand{u.command("open-bcf"), paths[:1], func() { mergeFrom(1) }})
			})
		})
	}

	if len(u.desk.Set().Topics) == 0 || paths[0] == u.desk.Path() && !u.desk.Unsaved() {
		open()
		return
	}

	u.ask("Merge "+filepath.Base(paths[0])+"?", "Merging adds its topics, comments and changes to the topics that are open. Choose that for an answer to them.",
		answer{"Merge", func() { mergeFrom(0) }}, answer{"Open instead", open})
}
