package step

import (
	"bytes"
	"iter"
	"math"
	"strings"

	"lintel/model/schema/attr"
)

// Kind is the lexical form of a value.
type Kind uint8

// The kinds, each with an example.
const (
	Null    Kind = iota // $, or no value at all
	Derived             // *
	Integer             // 3
	Real                // 3.
	String              // 'three'
	Enum                // .THREE.
	Binary              // "03"
	Ref                 // #3
	List                // (3,3)
	Typed               // IFCINTEGER(3)
	Malformed
)

// Value is a handle on one value in a record. The zero Value is null. The methods that decode
// look through a type wrapper, so that IFCLENGTHMEASURE(2.) reads as 2.
type Value struct {
	file  *File
	at    int // offset of the first byte, or 0 for a value that is not in the record
	owner uint32
	key   attr.Key // for messages
}

func (v Value) moved(at int) Value {
	v.at = at
	return v
}

// first returns the byte that tells the kind.
func (v Value) first() byte {
	if v.at == 0 {
		return '$'
	}
	return v.file.data[v.at]
}

// Null reports whether there is no value to read: it is unset, derived or absent.
func (v Value) Null() bool {
	c := v.first()
	return c == '$' || c == '*' || c == ',' || c == ')'
}

// Kind returns the form of v.
func (v Value) Kind() Kind {
	switch c := v.first(); c {
	case '$', ',', ')':
		return Null
	case '*':
		return Derived
	case '\'':
		return String
	case '"':
		return Binary
	case '#':
		return Ref
	case '(':
		return List
	}
	raw := v.Raw()
	switch _, end := parseNumber(v.file.data, v.at); {
	case end == v.at+len(raw) && end > v.at && bytes.ContainsAny(raw, ".Ee"):
		return Real
	case end == v.at+len(raw) && end > v.at:
		return Integer
	case len(raw) > 2 && raw[0] == '.' && raw[len(raw)-1] == '.':
		return Enum
	case v.TypeName() != "":
		return Typed
	}
	return Malformed
}

// Raw returns v as the file writes it. The caller must not change the bytes.
func (v Value) Raw() []byte {
	if v.at == 0 {
		return nil
	}
	data := v.file.data
	if data[v.at] == '(' {
		return data[v.at:skipList(data, v.at)]
	}
	return bytes.TrimSpace(data[v.at:skipValue(data, v.at)])
}

// wrapper returns the name and the parenthesis of a typed value, or nil.
func (v Value) wrapper() (name []byte, open int) {
	if !isLetter(v.first()) {
		return nil, 0
	}
	data := v.file.data
	end := skipKeyword(data, v.at)
	if open = skipSpace(data, end); data[open] != '(' {
		return nil, 0
	}
	return data[v.at:end], open
}

// TypeName returns the upper-case name of a typed value, such as "IFCLABEL", or "".
func (v Value) TypeName() string {
	name, _ := v.wrapper()
	return strings.ToUpper(string(name))
}

// IsType reports whether v is a typed value with this name in any letter case.
func (v Value) IsType(name string) bool {
	own, _ := v.wrapper()
	return strings.EqualFold(string(own), name)
}

// Inner returns the value inside a type wrapper, or v itself if it has none.
func (v Value) Inner() Value {
	for isLetter(v.first()) {
		name, open := v.wrapper()
		if name == nil {
			break
		}
		v.at = skipSpace(v.file.data, open+1)
	}
	return v
}

// AsFloat returns a finite real or integer.
func (v Value) AsFloat() (float64, bool) {
	if v = v.Inner(); v.at == 0 {
		return 0, false
	}
	x, end := parseNumber(v.file.data, v.at)
	if end == v.at || !endsValue(v.file.data, end) {
		if c := v.first(); isDigit(c) || c == '-' {
			v.file.suspect(v.owner)
		}
		return 0, false
	}
	return x, true
}

// AsInt returns an integer, or a real with a whole value.
func (v Value) AsInt() (int, bool) {
	const exactLimit = 1 << 53
	if x, ok := v.AsFloat(); ok && x == math.Trunc(x) && math.Abs(x) <= exactLimit {
		return int(x), true
	}
	return 0, false
}

func (v Value) enumName() []byte {
	if v = v.Inner(); v.first() != '.' {
		return nil
	}
	end := skipKeyword(v.file.data, v.at+1)
	if v.file.data[end] != '.' {
		v.file.suspect(v.owner)
	}
	return v.file.data[v.at+1 : end]
}

// Enum returns an enumeration value in upper case and without its dots, or "".
func (v Value) Enum() string { return strings.ToUpper(string(v.enumName())) }

// IsEnum reports whether v is the enumeration value with this name, without allocating.
func (v Value) IsEnum(name string) bool { return strings.EqualFold(string(v.enumName()), name) }

// AsBool returns the value of .T. or .F.
func (v Value) AsBool() (value, ok bool) {
	name := v.enumName()
	if len(name) == 1 {
		letter := name[0] | 0x20
		return letter == 't', letter == 't' || letter == 'f'
	}
	value = v.IsEnum("TRUE")
	return value, value || v.IsEnum("FALSE")
}

// AsID returns the # number in a reference, whether or not such a record exists.
func (v Value) AsID() (int64, bool) {
	if v.first() != '#' {
		return 0, false
	}
	id, end := parseID(v.file.data, v.at+1)
	return int64(id), end > v.at+1 && endsValue(v.file.data, end)
}

// AsEntity returns the record that v refers to, or the zero Entity.
func (v Value) AsEntity() Entity {
	if v.first() != '#' {
		return Entity{}
	}
	if index, end := v.file.plainRef(v.at); end != 0 {
		return v.file.At(index)
	}

	if id, ok := v.AsID(); ok {
		if index, found := v.file.ids.find(uint64(id)); found {
			return v.file.At(index)
		}
	}

	v.file.suspect(v.owner)
	return Entity{}
}

// Items yields the members of a list, and nothing for any other value.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		list := v.Inner()
		if list.first() != '(' {
			return
		}
		data := v.file.data
		for at := firstMember(data, list.at); at != 0 && yield(v.moved(at)); {
			at = nextMember(data, at)
		}
	}
}

// Item returns member i of a list, or a null.
func (v Value) Item(i int) Value {
	if v = v.Inner(); v.first() != '(' || i < 0 {
		return v.moved(0)
	}
	return v.moved(member(v.file.data, v.at, i))
}

// Len returns the number of members of a list, or 0.
func (v Value) Len() int {
	n := 0
	for range v.Items() {
		n++
	}
	return n
}

// Entities yields the record of a reference, or those of a list of references. It passes over
// what is not a reference to an existing record.
func (v Value) Entities() iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		if e := v.AsEntity(); e.Valid() {
			yield(e)
			return
		}
		for item := range v.Items() {
			if e := item.AsEntity(); e.Valid() && !yield(e) {
				return
			}
		}
	}
}
