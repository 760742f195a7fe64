package topics

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"lintel/model/bcf"
	"lintel/model/viewpoint"
)

func (d *Desk) stamp() bcf.Stamp {
	return bcf.Stamp{Author: d.Signature(), Date: bcf.DateOf(time.Now())}
}

// edit replaces a topic by a copy that change has made something else of. Only one that has been saved
// counts as modified.
func (d *Desk) edit(t *bcf.Topic, change func(*bcf.Topic) error) error {
	if t == nil {
		return ErrNoTopic
	}

	t = t.Clone()
	if err := change(t); err != nil {
		return err
	}

	if d.file.Find(t.GUID) != nil || t.Modified != (bcf.Stamp{}) {
		t.Modified = d.stamp()
	}
	d.put(d.set.With(t))
	return nil
}

// Add makes a topic of the view as it is, and turns to it. Its snapshot follows with [Desk.Photograph].
// The view must have a document. Add returns what the viewpoint leaves out, or "".
func (d *Desk) Add(title string) (note string) {
	t := &bcf.Topic{
		GUID: bcf.NewGUID(), Title: title, Created: d.stamp(), Models: modelFilesOf(d.view.Models()),
		Type: firstChoice(d.set, bcf.Type, "Issue"), Status: firstChoice(d.set, bcf.Status, "Open"),
	}

	shown, note := d.capture()
	t.Viewpoints = []bcf.Viewpoint{shown}
	d.put(d.set.With(t))

	d.chosen, d.viewpoint, d.draft, d.arrival = t.GUID, shown.GUID, "", NewTopic
	return note
}

// firstChoice returns the usual value of a field as the project spells it, or else the first that it allows.
func firstChoice(s bcf.Set, f bcf.Field, usual string) string {
	allowed := s.Project.Choices[f]
	if len(allowed) == 0 {
		return usual
	}
	return allowed[max(slices.IndexFunc(allowed, func(choice string) bool { return strings.EqualFold(choice, usual) }), 0)]
}

func (d *Desk) capture() (_ bcf.Viewpoint, note string) {
	scene, hiddenGhosts := viewpoint.Capture(d.view)
	if hiddenGhosts > 0 {
		note = fmt.Sprintf("The viewpoint keeps the nearest %d see-through elements, and hides the other %d.", viewpoint.MaxGhosts, hiddenGhosts)
	}
	return bcf.Viewpoint{GUID: bcf.NewGUID(), Scene: scene}, note
}

// AddViewpoint is [Desk.Add] for another viewpoint of the chosen topic.
func (d *Desk) AddViewpoint() (note string, err error) {
	err = d.edit(d.Chosen(), func(t *bcf.Topic) error {
		var shown bcf.Viewpoint
		shown, note = d.capture()
		t.Viewpoints = append(t.Viewpoints, shown)

		d.viewpoint, d.arrival = shown.GUID, NewViewpoint
		return nil
	})
	return note, err
}

// setSnapshot gives a viewpoint its picture, unless it has gone meanwhile.
func (d *Desk) setSnapshot(topic, guid bcf.GUID, snapshot bcf.Blob) {
	if t := d.set.Find(topic); t != nil && t.ViewpointAt(guid) >= 0 {
		t = t.Clone()
		t.Viewpoints[t.ViewpointAt(guid)].Snapshot = snapshot
		d.put(d.set.With(t))
	}
}

// SetField changes a field of the chosen topic.
func (d *Desk) SetField(f bcf.Field, value string) error {
	if t := d.Chosen(); t != nil && t.Get(f) == value {
		return nil
	}
	return d.edit(d.Chosen(), func(t *bcf.Topic) error { return t.Put(f, value) })
}

// SetMarks replaces what is drawn on the chosen viewpoint. One that has been saved may have been sent,
// and must not change, so the marks then go on a copy of it.
func (d *Desk) SetMarks(marks []bcf.Mark) error {
	return d.edit(d.Chosen(), func(t *bcf.Topic) error {
		if len(t.Viewpoints) == 0 {
			return errors.New("the topic has no snapshot to draw on")
		}

		position := d.Viewpoint()
		if saved := d.file.Find(t.GUID); saved != nil && saved.ViewpointAt(t.Viewpoints[position].GUID) >= 0 {
			t.Viewpoints, position = append(t.Viewpoints, t.Viewpoints[position]), len(t.Viewpoints)
			t.Viewpoints[position].GUID = bcf.NewGUID()
		}

		t.Viewpoints[position].Marks, d.viewpoint = marks, t.Viewpoints[position].GUID
		return nil
	})
}

// Draft returns the comment that is being typed, or the zero Comment.
func (d *Desk) Draft() bcf.Comment {
	if t := d.Chosen(); t != nil && t.CommentAt(d.draft) >= 0 {
		return t.Comments[t.CommentAt(d.draft)]
	}
	return bcf.Comment{}
}

// Type sets the text of the comment that is being typed. It is part of the topic from its first letter,
// so that neither a crash nor turning to another topic can lose it. It points at the viewpoint last shown.
func (d *Desk) Type(text string) error {
	return d.edit(d.Chosen(), func(t *bcf.Topic) error {
		d.draft = cmp.Or(d.draft, bcf.NewGUID())
		t.Comments = slices.DeleteFunc(t.Comments, func(c bcf.Comment) bool { return c.GUID == d.draft })

		if strings.TrimSpace(text) != "" {
			t.Comments = append(t.Comments, bcf.Comment{GUID: d.draft, Text: text, Viewpoint: d.viewpoint, Created: d.stamp()})
		}
		return nil
	})
}

// Post ends the comment that is being typed.
func (d *Desk) Post() { d.draft = "" }

// Deletion is something that [Desk.Restore] can bring back.
type Deletion struct {
	What   string // such as "a comment"
	Latest bool   // nothing has been edited since

	before, after *bcf.Topic // the topic; after is nil if all of it went
}

// LastDeletion returns the latest, if there is one.
func (d *Desk) LastDeletion() (Deletion, bool) {
	if len(d.deleted) == 0 {
		return Deletion{}, false
	}

	last := d.deleted[len(d.deleted)-1]
	last.Latest = d.justDeleted
	return last, true
}

func deletionOf(t *bcf.Topic) Deletion { return Deletion{What: "“" + TitleOf(t) + "”", before: t} }

// TitleOf returns a topic's title, or a word for having none.
func TitleOf(t *bcf.Topic) string { return cmp.Or(strings.TrimSpace(t.Title), "Untitled") }

// Delete removes the chosen topic.
func (d *Desk) Delete() error {
	t := d.Chosen()
	if t == nil {
		return ErrNoTopic
	}

	d.put(d.set.Without(t.GUID))
	d.noteDeletion(deletionOf(t))
	return nil
}

func (d *Desk) noteDeletion(deletion Deletion) {
	d.deleted, d.justDeleted = append(d.deleted, deletion), true
}

// DropIfBlank removes the chosen topic without a trace if it is new, and the user has put nothing in it.
// It reports whether it has.
func (d *Desk) DropIfBlank() bool {
	t := d.Chosen()
	if t == nil || d.file.Find(t.GUID) != nil || len(t.Comments) > 0 || len(t.Viewpoints) != 1 || len(t.Viewpoints[0].Marks) > 0 {
		return false
	}

	if slices.ContainsFunc(bcf.Fields(), func(f bcf.Field) bool { return f != bcf.Type && f != bcf.Status && t.Get(f) != "" }) {
		return false
	}

	d.put(d.set.Without(t.GUID))
	return true
}

// SignAs changes the user's name, also on the chosen topic if they have just made that.
func (d *Desk) SignAs(name string) {
	t, before := d.Chosen(), d.Signature()
	d.Author = name

	if t != nil && t.Created.Author == before && d.file.Find(t.GUID) == nil {
		t = t.Clone()
		t.Created.Author = d.Signature()
		d.put(d.set.With(t))
	}
}

// DeleteComment removes the comment at a position from the chosen topic.
func (d *Desk) DeleteComment(position int) error {
	return d.deletePart("a comment", func(t *bcf.Topic) error {
		if position < 0 || position >= len(t.Comments) {
			return fmt.Errorf("the topic has no comment %d", position+1)
		}

		t.Comments = slices.Delete(t.Comments, position, position+1)
		return nil
	})
}

// DeleteViewpoint removes the chosen viewpoint. Its comments stay.
func (d *Desk) DeleteViewpoint() error {
	return d.deletePart("a viewpoint", func(t *bcf.Topic) error {
		if len(t.Viewpoints) == 0 {
			return errors.New("the topic has no viewpoint")
		}

		position := d.Viewpoint()
		for i := range t.Comments {
			if t.Comments[i].Viewpoint == t.Viewpoints[position].GUID {
				t.Comments[i].Viewpoint = ""
			}
		}

		t.Viewpoints, d.viewpoint = slices.Delete(t.Viewpoints, position, position+1), ""
		return nil
	})
}

func (d *Desk) deletePart(what string, remove func(*bcf.Topic) error) error {
	before := d.Chosen()
	if err := d.edit(before, remove); err != nil {
		return err
	}

	d.noteDeletion(Deletion{What: what, before: before, after: d.Chosen()})
	return nil
}

// Restore takes back the latest deletion, and keeps what has been done since. It returns what has come back.
func (d *Desk) Restore() (string, error) {
	last, found := d.LastDeletion()
	if !found {
		return "", errors.New("nothing has been deleted")
	}
	d.deleted = d.deleted[:len(d.deleted)-1]

	only := func(t *bcf.Topic) bcf.Set {
		if t == nil {
			return bcf.Set{}
		}
		return bcf.Set{Topics: []*bcf.Topic{t}}
	}

	restored := bcf.Rebase(only(last.after), only(d.set.Find(last.before.GUID)), only(last.before))
	d.put(d.set.With(restored.Topics...))
	return last.What, nil
}
