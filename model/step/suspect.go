package step

import (
	"fmt"
	"math/bits"
	"sync"
	"sync/atomic"

	"lintel/model/schema"
)

// suspects marks the records in which a lenient read has stumbled. Testing every record on opening
// would cost more than indexing them; this costs a sound file nothing. A mark is only a suspicion.
type suspects struct {
	once  sync.Once
	marks []atomic.Uint64 // a bit for each record, once count is not 0
	count atomic.Int64
}

func (f *File) suspect(index uint32) {
	if int(index) >= len(f.records) { // the header has none
		return
	}
	l := &f.suspects
	l.once.Do(func() { l.marks = make([]atomic.Uint64, len(f.records)/64+1) })
	if word, bit := &l.marks[index/64], uint64(1)<<(index%64); word.Load()&bit == 0 && word.Or(bit)&bit == 0 {
		l.count.Add(1)
	}
}

// Suspects grows whenever [File.Damage] may have more to say, and costs nothing.
func (f *File) Suspects() int { return int(f.suspects.count.Load()) }

// Damage lists the damage that the lenient methods have passed over so far: one problem for each
// record, but for those whose # numbers have been told already.
func (f *File) Damage(told func(id int64) bool) (problems []Problem) {
	if f.Suspects() == 0 {
		return nil
	}
	count := 0
	for w := range f.suspects.marks {
		for word := f.suspects.marks[w].Load(); word != 0; word &= word - 1 {
			e := f.At(uint32(64*w + bits.TrailingZeros64(word)))
			if cause := e.damage(); cause != "" && !told(e.ID()) {
				if count++; count <= maxListed {
					problems = append(problems, e.Problem(Warning, "%s", cause))
				}
			}
		}
	}
	if count > maxListed {
		problems = append(problems, unlisted(Warning, count, "records with missing or malformed values"))
	}
	return problems
}

// damage words the first thing that is wrong with the form of e, or returns "".
func (e Entity) damage() string {
	arity, count := e.file.Schema.Arity(e.Class()), 0
	for v := range e.Args().Items() {
		if e.file.data[skipValue(e.file.data, v.at)] == ';' {
			return "the record breaks off before its closing parenthesis; the rest of it is missing"
		}
		if cause := v.damage(0); cause != "" && count < arity {
			return e.file.Schema.Attributes(e.Class())[count].Key.String() + " " + cause
		}
		count++
	}
	// Writers keep to the shorter form of another release, which loses nothing.
	for _, v := range []schema.Version{e.file.Schema.Version, schema.IFC2X3, schema.IFC4} {
		if count >= arity || v.Release().Entity(e.Class()) != nil && count >= v.Release().Arity(e.Class()) {
			return ""
		}
	}
	return fmt.Sprintf("the record has only %d of its %d attributes; the rest are taken as unset", count, arity)
}

func (v Value) damage(depth int) string {
	const deepest, longestQuote = 4, 40 // the schemas nest lists three deep
	switch v = v.Inner(); v.Kind() {
	case Ref:
		id, ok := v.AsID()
		if !ok {
			break
		}
		if v.file.ByID(id).Valid() {
			return ""
		}
		return fmt.Sprintf("refers to #%d, which is not in the file, and is left out", id)
	case List:
		for item := range v.Items() {
			if depth == deepest {
				break
			}
			if cause := item.damage(depth + 1); cause != "" {
				return cause
			}
		}
		return ""
	case Malformed:
	default:
		return ""
	}
	raw := v.Raw()
	return fmt.Sprintf("holds %q, which is not a valid value, and is left out", raw[:min(len(raw), longestQuote)])
}
