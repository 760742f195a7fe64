package step

import "encoding/binary"

// Tree is a record written out with all that it refers to in the place of each reference. Records that
// differ only in their # numbers give the same text. Its zero value is ready, and keeps its memory.
type Tree struct {
	Text    []byte
	Records []uint32 // the index of each record in Text, in its order there
}

// Read writes out a record. It fails on a reference that is missing or oddly written, and on
// passing a limit in bytes, as every cycle does.
func (t *Tree) Read(root Entity, limit int) bool {
	t.Text, t.Records = t.Text[:0], t.Records[:0]
	return t.add(root.file, root.index, limit)
}

func (t *Tree) add(f *File, index uint32, limit int) bool {
	data, r := f.data, f.records[index]
	t.Records = append(t.Records, index)
	t.Text = binary.LittleEndian.AppendUint16(t.Text, uint16(r.class()))

	for at := r.offset(); ; {
		from := at
		for !referenceStops[data[at]] {
			at++
		}
		if len(t.Text)+at-from > limit {
			return false
		}
		t.Text = append(t.Text, data[from:at+1]...)

		switch data[at] {
		case ';':
			return true
		case '\'':
			from, at = at+1, skipIndexedString(data, at)
			t.Text = append(t.Text, data[from:min(at, from+limit)]...)
		default:
			child, end := f.plainRef(at)
			if end == 0 || !t.add(f, child, limit) {
				return false
			}
			at = end
		}
	}
}
