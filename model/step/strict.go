package step

import (
	"iter"

	"lintel/geom"
)

// Owner returns the record that holds v.
func (v Value) Owner() Entity {
	if v.file == nil {
		return Entity{}
	}
	return v.file.At(v.owner)
}

// fail panics with a fault that says what v is and what it should have been.
func (v Value) fail(wanted string) {
	const longestQuote = 40
	name := v.key.String()
	if name == "" {
		name = "an attribute"
	}
	if v.Null() {
		v.Owner().Fail("%s has no value, but %s is needed", name, wanted)
	}
	if id, ok := v.AsID(); ok && !v.AsEntity().Valid() {
		v.Owner().Fail("%s refers to #%d, which is not in the file", name, id)
	}
	raw := v.Raw()
	v.Owner().Fail("%s holds %q where %s is needed", name, raw[:min(len(raw), longestQuote)], wanted)
}

// Ref returns the record that v refers to. It is strict.
func (v Value) Ref() Entity {
	e := v.AsEntity()
	if !e.Valid() {
		v.fail("a reference")
	}
	return e
}

// Float returns a finite number. It is strict.
func (v Value) Float() float64 {
	x, ok := v.AsFloat()
	if !ok {
		v.fail("a finite number")
	}
	return x
}

// Int returns a whole number. It is strict.
func (v Value) Int() int {
	n, ok := v.AsInt()
	if !ok {
		v.fail("a whole number")
	}
	return n
}

// List returns v without any type wrapper, and fails unless that is a list.
func (v Value) List() Value {
	if v.first() != '(' {
		if v = v.Inner(); v.first() != '(' {
			v.fail("a list")
		}
	}
	return v
}

// Refs yields the records of a list of references. It is strict.
func (v Value) Refs() iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		for at := v.List().open(); at != 0; {
			var e Entity
			if e, at = v.refAt(at); !yield(e) {
				return
			}
		}
	}
}

// AppendRefs appends the records of a list of references. It is strict.
func (v Value) AppendRefs(dst []Entity) []Entity {
	for at := v.List().open(); at != 0; {
		var e Entity
		e, at = v.refAt(at)
		dst = append(dst, e)
	}
	return dst
}

// AppendFloats appends a list of numbers. It is strict.
func (v Value) AppendFloats(dst []float64) []float64 {
	for at := v.List().open(); at != 0; {
		var x float64
		x, at = v.floatAt(at)
		dst = append(dst, x)
	}
	return dst
}

// AppendInts appends a list of whole numbers. It is strict.
func (v Value) AppendInts(dst []int) []int {
	list := v.List()
	if ints, end := appendPlainInts(dst, v.file.data, list.at); end != 0 {
		return ints
	}

	for item := range list.Items() {
		dst = append(dst, item.Int())
	}

	return dst
}

// appendPlainInts decodes "(1,2,3)" and returns the offset behind it. It may return 0 for any other form.
func appendPlainInts(dst []int, data []byte, at int) (ints []int, end int) {
	const room = 16
	if data[at] != '(' {
		return dst, 0
	}

	// at is the parenthesis or the comma before each number.
	for data[at] != ')' {
		at = skipSpace(data, at+1)
		if at+room > len(data) {
			return dst, 0
		}

		n, digits := leadingDigits(wordAt(data, at))
		at += digits
		if digits == 0 || !endsMember[data[at]] {
			return dst, 0
		}
		dst = append(dst, int(n))
	}

	return dst, at + 1
}

// Vec3 returns a list of one to three numbers, with zero for those left out. It is strict.
func (v Value) Vec3() geom.Vec3 {
	if v.at != 0 {
		if p, end := plainTuple(v.file.data, v.at); end != 0 {
			return p
		}
	}

	var p geom.Vec3
	at := v.List().open()
	if at == 0 {
		v.fail("a list of coordinates")
	}
	if p.X, at = v.floatAt(at); at != 0 {
		if p.Y, at = v.floatAt(at); at != 0 {
			p.Z, _ = v.floatAt(at)
		}
	}
	return p
}

// open returns the offset of the first member of the list v, or 0.
func (v Value) open() int { return firstMember(v.file.data, v.at) }

// floatAt decodes the list member at an offset, and returns the offset of the next, or 0.
func (v Value) floatAt(at int) (x float64, next int) {
	data := v.file.data
	if x, end := parseNumber(data, at); end > at && (data[end] == ',' || data[end] == ')') {
		return x, afterMember(data, end)
	}
	return v.moved(at).Float(), nextMember(data, at)
}

// refAt is floatAt for a reference.
func (v Value) refAt(at int) (e Entity, next int) {
	data := v.file.data
	if index, end := v.file.plainRef(at); end != 0 {
		return v.file.At(index), afterMember(data, end)
	}

	return v.moved(at).Ref(), nextMember(data, at)
}

// plainRef resolves a reference that is directly followed by a comma or a closing parenthesis, and
// returns the offset of that. It returns 0 for any other text, and whenever it cannot answer quickly.
func (f *File) plainRef(at int) (index uint32, end int) {
	const room = 16
	if at+room > len(f.data) {
		return 0, 0
	}
	text := (*[room]byte)(f.data[at : at+room : at+room])

	id, digits := leadingDigits(wordAt(text[:], 1))
	index, found := f.ids.findDense(id)
	if !found {
		index, found = f.ids.findSparse(id)
	}
	if !found || text[0] != '#' || digits == 0 || !endsMember[text[1+digits]] {
		return 0, 0
	}

	return index, at + 1 + digits
}

// endsMember marks the bytes that end a member of a list.
var endsMember = [256]bool{',': true, ')': true}

// Vec3s yields each list of a list of lists, as Vec3 returns it. It is strict.
func (v Value) Vec3s() iter.Seq[geom.Vec3] {
	return func(yield func(geom.Vec3) bool) {
		for at := v.List().open(); at != 0; {
			p, end := plainTuple(v.file.data, at)
			if end == 0 {
				p, end = v.moved(at).Vec3(), skipValue(v.file.data, at)
			}

			at = afterMember(v.file.data, skipSpace(v.file.data, end))
			if !yield(p) {
				return
			}
		}
	}
}

// plainTuple decodes "(1.,2.)" or "(1.,2.,3.)" and returns the offset behind it. It may return 0 for any other form.
func plainTuple(data []byte, at int) (p geom.Vec3, end int) {
	if data[at] != '(' {
		return p, 0
	}

	var numbers [3]decimal
	if end := scanTuple(data, at+1, &numbers); end != 0 {
		return geom.V3(numbers[0].value(), numbers[1].value(), numbers[2].value()), end
	}

	at = skipSpace(data, at+1)
	p.X, end = parseNumber(data, at)
	if end == at || data[end] != ',' {
		return p, 0
	}

	at = skipSpace(data, end+1)
	p.Y, end = parseNumber(data, at)
	if end > at && data[end] == ',' {
		at = skipSpace(data, end+1)
		p.Z, end = parseNumber(data, at)
	}

	closing := skipSpace(data, end)
	if end == at || data[closing] != ')' {
		return p, 0
	}

	return p, closing + 1
}

// IntLists yields each list of a list of lists of whole numbers, in the memory of scratch. It is strict.
func (v Value) IntLists(scratch []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for at := v.List().open(); at != 0; {
			data := v.file.data

			ints, end := appendPlainInts(scratch[:0], data, at)
			if end == 0 || !endsMember[data[end]] {
				ints, end = v.moved(at).AppendInts(scratch[:0]), skipValue(data, at)
			}

			scratch, at = ints, afterMember(data, end)
			if !yield(ints) {
				return
			}
		}
	}
}
