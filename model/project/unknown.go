package project

import (
	"bytes"
	"encoding/json"
	"slices"
)

// origin is the file that a project was read from, twice over. Whatever the first holds and the
// second lacks was not understood, and is carried into the next file. The zero origin keeps nothing.
type origin struct {
	whole      json.RawMessage
	understood json.RawMessage // as this release would write what it has read
}

func originOf(text []byte, p *Project) (origin, error) {
	known := *p
	known.Tools = map[string]json.RawMessage{}
	for _, part := range parts {
		if stored, found := p.Tools[part.name]; found {
			if understood, err := part.reword(stored); err == nil {
				known.Tools[part.name] = understood
			}
		}
	}

	understood, err := json.Marshal(&known)
	return origin{text, understood}, err
}

// keepUnknown returns the text of a project with all that was not understood of its origin.
func (o origin) keepUnknown(fresh json.RawMessage) json.RawMessage {
	if o.whole == nil {
		return fresh
	}

	return carryOver(o.whole, o.understood, fresh)
}

type object = map[string]json.RawMessage

// carryOver adds to fresh the members, at any depth, that whole has and understood lacks. Those of
// something that the user has removed since go with it. All three are valid JSON.
func carryOver(whole, understood, fresh json.RawMessage) json.RawMessage {
	var objects [3]object
	if decodeAll(&objects, whole, understood, fresh) {
		return carryMembers(objects[0], objects[1], objects[2], fresh)
	}

	var lists [3][]json.RawMessage
	if decodeAll(&lists, whole, understood, fresh) && len(lists[0]) == len(lists[1]) {
		return carryItems(lists[0], lists[1], lists[2], fresh)
	}

	return fresh
}

// decodeAll reports whether three texts are all of one kind, and none is null.
func decodeAll[T any](values *[3]T, texts ...json.RawMessage) bool {
	for i, text := range texts {
		if string(text) == "null" || json.Unmarshal(text, &values[i]) != nil {
			return false
		}
	}

	return true
}

func carryMembers(whole, understood, fresh object, unchanged json.RawMessage) json.RawMessage {
	changed := false
	for name, value := range whole {
		known, wasKnown := understood[name]
		now, isThere := fresh[name]

		switch {
		case !wasKnown && !isThere:
			fresh[name], changed = value, true
		case wasKnown && isThere:
			fresh[name] = carryOver(value, known, now)
			changed = changed || !bytes.Equal(fresh[name], now)
		}
	}

	return encodeIf(changed, fresh, unchanged)
}

// carryItems finds each item of a list again by its name, or else by being the same as it was.
func carryItems(whole, understood, fresh []json.RawMessage, unchanged json.RawMessage) json.RawMessage {
	waiting := map[string][]int{}
	for i, known := range understood {
		if bytes.HasPrefix(known, []byte("{")) {
			waiting[identityOf(known)] = append(waiting[identityOf(known)], i)
		}
	}
	if len(waiting) == 0 {
		return unchanged
	}

	before := slices.Clone(fresh)
	for k, now := range fresh {
		if earlier := waiting[identityOf(now)]; len(earlier) > 0 {
			waiting[identityOf(now)] = earlier[1:]
			fresh[k] = carryOver(whole[earlier[0]], understood[earlier[0]], now)
		}
	}

	same := func(a, b json.RawMessage) bool { return bytes.Equal(a, b) }
	return encodeIf(!slices.EqualFunc(before, fresh, same), fresh, unchanged)
}

func identityOf(item json.RawMessage) string {
	var names struct{ Name, File string }
	if json.Unmarshal(item, &names) == nil && names.Name+names.File != "" {
		return "named " + names.Name + names.File
	}

	return string(item)
}

// encodeIf leaves a text as it is where it can, since an object that is written again has its members sorted.
func encodeIf[T object | []json.RawMessage](changed bool, value T, unchanged json.RawMessage) json.RawMessage {
	if !changed {
		return unchanged
	}

	text, err := json.Marshal(value)
	if err != nil {
		panic(err) // its parts have all been decoded or encoded before
	}

	return text
}
