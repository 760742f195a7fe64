package step

// AppendReferences appends the [Entity.Index] of each record that e refers to, in any attribute and at
// any depth of lists. It passes over the text once, and over references to records that do not exist.
func (e Entity) AppendReferences(dst []uint32) []uint32 {
	if e.file == nil {
		return dst
	}

	data := e.file.data
	for at := e.record.offset(); ; {
		for !referenceStops[data[at]] {
			at++
		}

		switch data[at] {
		case ';':
			return dst
		case '\'':
			at = skipIndexedString(data, at)
		default:
			id, end := parseID(data, at+1)
			if index, found := e.file.ids.find(id); found && end > at+1 {
				dst = append(dst, index)
			}
			at = max(end, at+1)
		}
	}
}

// referenceStops marks the bytes that start a reference or a string, or end a record.
var referenceStops = [256]bool{'#': true, '\'': true, ';': true}
