package step

import (
	"iter"
	"strconv"

	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// Entity is a handle on one record. It is comparable. The zero Entity stands for no record, and
// its lenient methods all return zero values, so that lookups can be chained.
type Entity struct {
	file   *File
	record record
	index  uint32
}

// Valid reports whether e is a record.
func (e Entity) Valid() bool { return e.file != nil }

// File returns the file that holds e.
func (e Entity) File() *File { return e.file }

// Index returns e's position among the records, from 0 to [File.Len]: a dense key for side tables.
func (e Entity) Index() uint32 { return e.index }

// Class returns e's own class.
func (e Entity) Class() schema.Class { return e.record.class() }

// Is reports whether e is of the class or one of its subtypes.
func (e Entity) Is(c schema.Class) bool { return e.file != nil && e.file.Schema.Is(e.Class(), c) }

// ID returns the # number. It takes a search: use Index as a key.
func (e Entity) ID() int64 {
	if e.file == nil {
		return 0
	}
	return int64(e.file.ids.idAt(e.index))
}

// Line returns the line on which e starts.
func (e Entity) Line() int {
	if e.file == nil {
		return 0
	}
	return e.file.lineAt(e.record.offset())
}

// ClassName returns the name of e's class, or the file's own word for an unknown one.
func (e Entity) ClassName() string {
	if e.file == nil || e.Class() != schema.Unknown {
		return e.Class().String()
	}
	return string(keywordBefore(e.file.data, e.record.offset()))
}

// String returns "#12 IfcWall".
func (e Entity) String() string { return "#" + strconv.FormatInt(e.ID(), 10) + " " + e.ClassName() }

// Args returns all attributes as one list.
func (e Entity) Args() Value { return Value{e.file, e.record.offset(), e.index, 0} }

// Onwards returns the file's text from the parenthesis that opens the record's attributes. The record
// ends at the first semicolon outside a string. The caller must not change the bytes.
func (e Entity) Onwards() []byte { return e.file.data[e.record.offset():] }

// Get returns an attribute. It is null if e's class has none of this name in the file's release,
// or if the record is too short.
func (e Entity) Get(key attr.Key) Value {
	v := Value{e.file, 0, e.index, key}
	if e.file != nil {
		if n := e.file.Schema.Position(e.Class(), key); n >= 0 {
			if v.at = member(e.file.data, e.record.offset(), n); v.at == 0 {
				e.file.suspect(e.index)
			}
		}
	}
	return v
}

// Has reports whether the attribute has a value.
func (e Entity) Has(key attr.Key) bool { return !e.Get(key).Null() }

// Link returns the record that an attribute refers to, or the zero Entity.
func (e Entity) Link(key attr.Key) Entity { return e.Get(key).AsEntity() }

// Links yields the records that an attribute refers to: see [Value.Entities].
func (e Entity) Links(key attr.Key) iter.Seq[Entity] { return e.Get(key).Entities() }

// Text returns a string attribute, or "".
func (e Entity) Text(key attr.Key) string { return e.Get(key).Text() }

// Enum returns an enumeration attribute in upper case and without its dots, or "".
func (e Entity) Enum(key attr.Key) string { return e.Get(key).Enum() }

// Bool returns a boolean or logical attribute, or otherwise if it is neither true nor false.
func (e Entity) Bool(key attr.Key, otherwise bool) bool {
	if b, ok := e.Get(key).AsBool(); ok {
		return b
	}
	return otherwise
}

// Ref returns the record that an attribute refers to. It is strict.
func (e Entity) Ref(key attr.Key) Entity { return e.Get(key).Ref() }

// OptRef is Ref for an optional attribute: it returns the zero Entity for a null.
func (e Entity) OptRef(key attr.Key) Entity {
	if v := e.Get(key); !v.Null() {
		return v.Ref()
	}
	return Entity{}
}

// Refs yields the records of a list of references. It is strict.
func (e Entity) Refs(key attr.Key) iter.Seq[Entity] { return e.Get(key).Refs() }

// Float returns a numeric attribute. It is strict.
func (e Entity) Float(key attr.Key) float64 { return e.Get(key).Float() }

// FloatOr is Float for an optional attribute: it returns otherwise for a null.
func (e Entity) FloatOr(key attr.Key, otherwise float64) float64 {
	if v := e.Get(key); !v.Null() {
		return v.Float()
	}
	return otherwise
}

// Int returns a whole-number attribute. It is strict.
func (e Entity) Int(key attr.Key) int { return e.Get(key).Int() }

// Expect returns e, and fails unless it is of the class or one of its subtypes.
func (e Entity) Expect(c schema.Class) Entity {
	if e.Class() != c && !e.Is(c) {
		e.Fail("stands where an %s is needed", c)
	}
	return e
}
