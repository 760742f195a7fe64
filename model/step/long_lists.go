package step

import (
	"bytes"

	"lintel/model/schema/attr"
)

// AppendTuples appends the members of a list of lists of numbers without decoding them, which is
// several times faster than [Value.Items]. It stops at a member that is not a list.
func (v Value) AppendTuples(dst []Value) []Value {
	if v.first() != '(' {
		return dst
	}

	data := v.file.data
	for at := v.open(); at != 0 && data[at] == '('; {
		// A string or a deeper list could hide the tuple's end, and has no place here.
		length := bytes.IndexByte(data[at:], ')')
		if length < 0 || bytes.IndexByte(data[at+1:at+length], '(') >= 0 || bytes.IndexByte(data[at:at+length], '\'') >= 0 {
			break
		}

		dst = append(dst, v.moved(at))
		at = afterMember(data, at+length+1)
	}

	return dst
}

// RawUpTo returns the text from the start of v to that of a later value of the same record, or nil
// if there is no such text. Unlike [Value.Raw], it need not search for the end of v.
func (v Value) RawUpTo(later Value) []byte {
	if v.at == 0 || later.at <= v.at || later.owner != v.owner {
		return nil
	}

	return v.file.data[v.at:later.at]
}

// GetBoth returns two attributes as [Entity.Get] does. If the second directly follows the first, the
// values before them, which may be long lists, are passed over only once.
func (e Entity) GetBoth(first, second attr.Key) (a, b Value) {
	a = e.Get(first)
	if a.at == 0 || e.file.Schema.Position(e.Class(), second) != e.file.Schema.Position(e.Class(), first)+1 {
		return a, e.Get(second)
	}

	b = a.moved(nextMember(e.file.data, a.at))
	b.key = second
	if b.at == 0 { // the record is too short, which Get takes note of
		return a, e.Get(second)
	}

	return a, b
}
