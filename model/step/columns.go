package step

import (
	"math"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// The methods here read the same attribute of many records. Following references one by one waits for
// memory at each step; here the waits overlap. Records are given by their [Entity.Index], and references
// come back as # numbers, which [File.Resolve] turns into indices.
//
// They know only the usual forms, and return false for anything else. The caller then reads the same
// records with the strict methods, which either succeed or name the fault.

// ClassAt returns the class of the record with this [Entity.Index].
func (f *File) ClassAt(index uint32) schema.Class { return f.records[index].class() }

// Resolve replaces # numbers by the indices of their records, and reports whether all exist.
func (f *File) Resolve(ids []uint32) bool {
	x := f.ids
	for i, id := range ids {
		index, found := x.findDense(uint64(id))
		if !found {
			index, found = x.findSparse(uint64(id))
		}
		if !found {
			return false
		}
		ids[i] = index
	}

	return true
}

// fetch brings the first bytes of each record into the cache. Its loads depend neither on each other nor
// on a branch, so they all wait together. It reports whether the same byte follows each opening parenthesis.
func (f *File) fetch(records []uint32, first byte) bool {
	var difference byte
	for _, index := range records {
		difference |= f.data[f.records[index].offset()+1] ^ first
	}

	return difference == 0
}

// idRoom is the number of bytes behind the start of a reference that the methods here may look at.
const idRoom = 16

// mostIDs bounds what AppendFirstIDs gathers, since the records may all be the same long one.
const mostIDs = 1 << 20

// AppendFirstIDs takes records whose first attribute is a list of references. It appends their # numbers,
// and for each record the length of ids behind its own.
func (f *File) AppendFirstIDs(ids []uint32, ends []int, records []uint32) ([]uint32, []int, bool) {
	data, tight := f.data, f.fetch(records, '(')
	for _, index := range records {
		if len(ids) > mostIDs {
			return ids, ends, false
		}

		at := f.records[index].offset() + 1
		if !tight {
			at = skipSpace(data, at)
			if data[at] != '(' {
				return ids, ends, false
			}
		}

		// at is the parenthesis or the comma before each reference.
		for data[at] != ')' {
			at++
			if data[at] != '#' {
				at = skipSpace(data, at)
			}
			if data[at] != '#' || at+idRoom > len(data) {
				return ids, ends, false
			}

			id, digits := leadingDigits(wordAt(data, at+1))
			at += 1 + digits
			if !endsMember[data[at]] || digits == 0 {
				id, at = looseID(data, at-digits)
				if at == 0 {
					return ids, ends, false
				}
			}
			ids = append(ids, uint32(id))
		}
		ends = append(ends, len(ids))
	}

	return ids, ends, true
}

// looseID reads a # number that may be long or have blanks behind it. It returns the offset of the comma
// or parenthesis that follows, or 0 if there is none or the number does not fit in 32 bits.
func looseID(data []byte, at int) (id uint64, end int) {
	id, end = parseID(data, at)
	if end == at || id > math.MaxUint32 || !endsValue(data, end) {
		return 0, 0
	}

	return id, skipSpace(data, end)
}

// AppendBounds takes face bounds, and appends the # number of each one's loop and its Orientation.
func (f *File) AppendBounds(loops []uint32, forward []bool, bounds []uint32) ([]uint32, []bool, bool) {
	data, tight := f.data, f.fetch(bounds, '#')
	for _, index := range bounds {
		r := f.records[index]
		if class := r.class(); class != schema.IfcFaceOuterBound && class != schema.IfcFaceBound {
			return loops, forward, false
		}

		if at := r.offset() + 1; tight && at+idRoom <= len(data) {
			id, digits := leadingDigits(wordAt(data, at+1))
			if rest := data[at+1+digits:][:4]; digits > 0 && rest[0] == ',' && rest[1] == '.' && rest[3] == '.' && isLetter(rest[2]) {
				loops, forward = append(loops, uint32(id)), append(forward, rest[2]|0x20 != 'f')
				continue
			}
		}

		bound := f.At(index)
		id, ok := bound.Get(attr.Bound).AsID()
		if !ok || id > math.MaxUint32 {
			return loops, forward, false
		}
		loops, forward = append(loops, uint32(id)), append(forward, bound.Bool(attr.Orientation, true))
	}

	return loops, forward, true
}

// AppendPoints takes Cartesian points, and appends their coordinates.
func (f *File) AppendPoints(points []geom.Vec3, records []uint32) ([]geom.Vec3, bool) {
	tight := f.fetch(records, '(')
	for _, index := range records {
		r := f.records[index]
		at := r.offset() + 1
		if !tight {
			at = skipSpace(f.data, at)
		}

		p, end := plainTuple(f.data, at)
		if end == 0 || r.class() != schema.IfcCartesianPoint {
			return points, false
		}
		points = append(points, p)
	}

	return points, true
}

// Prefetch starts to bring the text from so many bytes before a record to so many behind its start into
// the cache. Writers put much of what a record refers to close by.
func (e Entity) Prefetch(before, behind int) {
	if e.file != nil {
		at := e.record.offset()
		prefetch(e.file.data[max(at-before, 0):min(at+behind, len(e.file.data))])
	}
}
