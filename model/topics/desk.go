// Package topics is the BCF topics that a user has before them: opening, editing, saving and showing
// them, and making them from findings. It needs no window.
package topics

import (
	"cmp"
	"errors"
	"fmt"
	"os/user"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"lintel/model/bcf"
	"lintel/model/bcf/journal"
	"lintel/model/view"
	"lintel/model/viewpoint"
)

// WritersGroup is the group of the commands that export the listed topics.
const WritersGroup = "topic writers"

// Desk holds one set of topics, on the goroutine of its view. It is no part of that view: topics outlast
// the models, and Undo leaves them alone. Every edit goes to the journal at once.
type Desk struct {
	Author  string // of what is written from now on; "" for the system's name for the user
	NoPins  bool
	Journal journal.Journal

	view *view.View
	work
	generation uint64 // goes up when other work takes its place, so that a job can tell
	arrival    Arrival
}

// work is all that goes when the topics are closed.
type work struct {
	path    string      // absolute, or "" if the set has no file yet
	version bcf.Version // to save as, or "" for that of the file
	file    bcf.File    // as it was last read or written
	set     bcf.Set
	changes journal.Changes // from file to set

	filter bcf.Filter
	listed []*bcf.Topic

	chosen, viewpoint bcf.GUID
	draft             bcf.GUID   // the comment that is being typed
	deleted           []Deletion // the latest last
	justDeleted       bool
	nearby            []view.Input // the models that were found beside the file
}

// Arrival is something that the window should bring to the front.
type Arrival uint8

// The arrivals.
const (
	Nothing      Arrival = iota
	Topics               // a list of them
	ChosenTopic          // the one that has been chosen
	NewTopic             // the chosen one has just been made, and wants a title
	NewViewpoint         // the chosen one's viewpoint has just been made, and may be drawn on
)

// NewDesk returns a desk with no topics and no journal.
func NewDesk(v *view.View) *Desk { return &Desk{view: v} }

// TakeArrival returns what has come since the last call.
func (d *Desk) TakeArrival() Arrival {
	arrival := d.arrival
	d.arrival = Nothing
	return arrival
}

// Set returns all the topics.
func (d *Desk) Set() bcf.Set { return d.set }

// InUse reports whether there are topics, or a file, or something to save.
func (d *Desk) InUse() bool { return len(d.set.Topics) > 0 || d.path != "" || d.Unsaved() }

// Path returns the file of the topics, or "".
func (d *Desk) Path() string { return d.path }

// Name returns what to call the topics' file.
func (d *Desk) Name() string {
	if d.path == "" {
		return "New topics"
	}
	return filepath.Base(d.path)
}

// Notes returns what was wrong with the file when it was read.
func (d *Desk) Notes() []string { return d.file.Notes }

// Unsaved reports whether the topics differ from their file.
func (d *Desk) Unsaved() bool { return !d.changes.Empty() }

// UnsavedTopics returns how many are new, changed or deleted.
func (d *Desk) UnsavedTopics() int { return len(d.changes.Topics) }

// Version returns the one in which the topics will be saved.
func (d *Desk) Version() bcf.Version { return cmp.Or(d.version, max(d.file.Version, bcf.V21)) }

// ChosenVersion returns the one that the user has asked for, or "".
func (d *Desk) ChosenVersion() bcf.Version { return d.version }

// SetVersion asks for a version.
func (d *Desk) SetVersion(v bcf.Version) { d.version = v }

// Signature returns the name under which the user writes.
func (d *Desk) Signature() string {
	if name := strings.TrimSpace(d.Author); name != "" {
		return name
	}
	return systemUser()
}

var systemUser = sync.OnceValue(func() string {
	account, err := user.Current()
	if err != nil {
		return "Lintel"
	}

	name, _, _ := strings.Cut(account.Name, ",") // Unix lists a room and a telephone after it
	return cmp.Or(name, account.Username)
})

// put replaces the topics, and journals that.
func (d *Desk) put(s bcf.Set) {
	d.putQuietly(s)
	d.Journal.Note(d.state())
}

func (d *Desk) putQuietly(s bcf.Set) {
	d.set, d.changes, d.listed = s, journal.Between(d.file.Set, s), d.filter.Apply(s.Topics)
	d.justDeleted = false
}

func (d *Desk) state() journal.State {
	s := journal.State{Path: d.path, Changes: d.changes}
	for _, document := range d.view.Documents {
		if path := document.File().Path; path != "" {
			s.Models = append(s.Models, path)
		}
	}
	return s
}

// Filter returns what picks the topics that are listed.
func (d *Desk) Filter() bcf.Filter { return d.filter }

// SetFilter changes that.
func (d *Desk) SetFilter(f bcf.Filter) { d.filter, d.listed = f, f.Apply(d.set.Topics) }

// Listed returns the topics that pass the filter. The slice is replaced and never changed.
func (d *Desk) Listed() []*bcf.Topic { return d.listed }

// Number returns the place of a topic in the whole list, from 1.
func (d *Desk) Number(t *bcf.Topic) int { return slices.Index(d.set.Topics, t) + 1 }

// Chosen returns the topic that the user is at, or nil.
func (d *Desk) Chosen() *bcf.Topic { return d.set.Find(d.chosen) }

// Viewpoint returns the position of the chosen topic's viewpoint that was last shown, or else 0.
func (d *Desk) Viewpoint() int {
	if t := d.Chosen(); t != nil {
		return max(t.ViewpointAt(d.viewpoint), 0)
	}
	return 0
}

// ErrNoTopic says that a command needs a chosen topic.
var ErrNoTopic = errors.New("no topic is chosen; choose one with topic, or make one with new-topic")

// Show turns to a topic and, if models are open, gives the view one of its viewpoints. It returns a
// sentence for each way in which the view differs from that.
func (d *Desk) Show(t *bcf.Topic, position int) (notes []string) {
	if t.GUID != d.chosen {
		d.draft = ""
	}
	d.chosen, d.viewpoint, d.arrival = t.GUID, "", ChosenTopic
	if position >= len(t.Viewpoints) {
		return nil
	}

	d.viewpoint = t.Viewpoints[position].GUID
	if len(d.view.Documents) == 0 {
		return nil
	}

	outcome := viewpoint.Apply(d.view, &t.Viewpoints[position].Scene)
	notes = outcome.Notes()
	if names := namesOf(t.Models); outcome.Absent > 0 && names != "" {
		notes = slices.Insert(notes, 1, fmt.Sprintf("The topic is about %s.", names))
	}
	return notes
}

// Next returns the listed topic after the chosen one or, with backwards, the one before. It goes round
// at the ends, and returns nil if none is listed.
func (d *Desk) Next(backwards bool) *bcf.Topic {
	if len(d.listed) == 0 {
		return nil
	}

	// The chosen one may have left the list by an edit, as when it is closed.
	numbers := map[*bcf.Topic]int{}
	for i, t := range d.set.Topics {
		numbers[t] = i + 1
	}
	place, listed := slices.BinarySearchFunc(d.listed, numbers[d.Chosen()], func(t *bcf.Topic, number int) int { return numbers[t] - number })

	if backwards {
		place--
	} else if listed {
		place++
	}
	return d.listed[(place+len(d.listed))%len(d.listed)]
}
