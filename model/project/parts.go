package project

import (
	"encoding/json"
	"errors"
	"reflect"

	"lintel/model/coordination"
	"lintel/model/drawing"
	"lintel/model/measure"
	"lintel/model/revisions"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
)

// parts is what the tools keep in a project, in the order in which it is restored. A name is part of
// the format, and never changes.
var parts = []part{
	partOf("measurements", measure.Store, measure.Restore),
	partOf("search", search.Text, search.Set),
	partOf("takeOff", schedule.Chosen, schedule.Restore),
	partOf("takeOffTemplates", schedule.Templates, restoreTemplates),
	partOf("scale", storeScale, restoreScale),
	partOf("paper", storePaper, restorePaper),
	partOf("clashes", coordination.Stored, coordination.Restore),
	partOf("comparison", revisions.Store, revisions.Restore),
}

// part is one member of a project's "tools".
type part struct {
	name    string
	store   func(*view.View) (json.RawMessage, error) // gives nil if there is nothing to keep
	restore func(*view.View, json.RawMessage) error
	reword  func(json.RawMessage) (json.RawMessage, error) // leaves out what this release does not know
}

// partOf makes a part from a type that package json can store. The zero value is left out of the file.
//
// store is called in the background on [View.WithoutShapes], so it may read slots and models but no
// geometry. restore is called on the view's goroutine once the models have been read, while their
// shapes are still being built. It must not trust the value: people edit these files.
func partOf[T any](name string, store func(*view.View) T, restore func(*view.View, T) error) part {
	return part{
		name: name,
		store: func(v *view.View) (json.RawMessage, error) {
			value := store(v)
			if reflect.ValueOf(&value).Elem().IsZero() {
				return nil, nil
			}
			return json.Marshal(value)
		},
		restore: func(v *view.View, text json.RawMessage) error {
			var value T
			if json.Unmarshal(text, &value) != nil {
				return errors.New("it is damaged, or from a newer Lintel")
			}
			return restore(v, value)
		},
		reword: func(text json.RawMessage) (json.RawMessage, error) {
			var value T
			if err := json.Unmarshal(text, &value); err != nil {
				return nil, err
			}
			return json.Marshal(value)
		},
	}
}

func restoreTemplates(v *view.View, templates []takeoff.Template) error {
	schedule.SetTemplates(v, templates) // a template is checked when it is used
	return nil
}

func storeScale(v *view.View) float64 { return v.Scale }

func restoreScale(v *view.View, scale float64) error {
	if scale < 0.01 || scale > 1e6 {
		return errors.New("it must be from 0.01 to 1000000")
	}

	v.Scale = scale
	return nil
}

func storePaper(v *view.View) string { return v.Paper }

func restorePaper(v *view.View, name string) error {
	paper, err := drawing.ParsePaper(name)
	if err == nil {
		v.Paper = paper.Name
	}

	return err
}

// remainder is a part that could be restored only in part, such as measurements of which one is of
// a kind that this release lacks.
type remainder struct {
	stored   json.RawMessage // in the file
	restored json.RawMessage // what the view made of it
}

// keepIn returns what to store in place of a part as it is now. While the user has not changed the
// part, that is what the file had. After that, a list still keeps the items that were never restored.
func (r remainder) keepIn(p part, now json.RawMessage) json.RawMessage {
	if string(now) == string(r.restored) {
		return r.stored
	}

	reworded, err := p.reword(r.stored)
	var stored, understood, restored, items []json.RawMessage
	if err != nil || json.Unmarshal(r.stored, &stored) != nil || json.Unmarshal(reworded, &understood) != nil {
		return now
	}
	_, _ = json.Unmarshal(r.restored, &restored), json.Unmarshal(now, &items) // nil stands for an empty list

	came := map[string]bool{}
	for _, item := range restored {
		came[string(item)] = true
	}
	for i, item := range understood {
		if !came[string(item)] {
			items = append(items, stored[i])
		}
	}

	return encodeIf(len(items) > 0, items, now)
}
