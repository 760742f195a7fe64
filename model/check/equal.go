package check

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lintel/model/schema/attr"
	"lintel/model/step"
)

// maxListDepth is the nesting of lists that is looked into. The schemas need three.
const maxListDepth = 4

// canonical returns a text that two values share if they are equal, however they are written.
// References are equal if they lead to one record.
func canonical(v step.Value) string { return canonicalAt(v, 0) }

func canonicalAt(v step.Value, depth int) string {
	switch kind := v.Kind(); {
	case depth > maxListDepth:
		return string(v.Raw())
	case kind == step.String:
		return strconv.Quote(v.Text())
	case kind == step.Integer, kind == step.Real:
		x, _ := v.AsFloat()
		return strconv.FormatFloat(x+0, 'g', -1, 64) // adding zero takes the sign off −0
	case kind == step.Typed:
		return v.TypeName() + "(" + canonicalAt(v.Inner(), depth+1) + ")"
	case kind == step.List:
		var items []string
		for item := range v.Items() {
			items = append(items, canonicalAt(item, depth+1))
		}
		return "(" + strings.Join(items, ",") + ")"
	}
	return strings.ToUpper(string(v.Raw()))
}

// sameContent reports whether two records are equal in value: they are of one class, and their
// attributes are equal or lead to records that are.
func sameContent(a, b step.Entity) bool {
	assumed := map[[2]step.Entity]bool{}
	pending := [][2]step.Value{{a.Args(), b.Args()}}

	for len(pending) > 0 {
		one, other := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]

		switch pair := [2]step.Entity{one.AsEntity(), other.AsEntity()}; {
		case pair[0].Class() != pair[1].Class():
			return false
		case pair[0].Valid() && pair[1].Valid():
			if pair[0] != pair[1] && !assumed[pair] {
				assumed[pair] = true
				pending = append(pending, [2]step.Value{pair[0].Args(), pair[1].Args()})
			}
		case one.Kind() == step.List && other.Kind() == step.List && one.Len() == other.Len():
			others := slices.Collect(other.Items())
			for item := range one.Items() {
				pending, others = append(pending, [2]step.Value{item, others[0]}), others[1:]
			}
		case canonical(one) != canonical(other):
			return false
		}
	}

	return a.Class() == b.Class()
}

// namedRecord is a record with its Name, which is a slice of the file unless it had to be decoded.
type namedRecord struct {
	name  []byte
	index uint32
}

// noteName adds a record to those among which [checker.namesakes] looks, if it has a name.
func (c *checker) noteName(e step.Entity) {
	v := e.Get(attr.Name)
	name := v.RawText()
	if slices.ContainsFunc(name, func(b byte) bool { return b == '\\' || b == '\'' || b < ' ' || b >= utf8.RuneSelf }) {
		name = []byte(v.Text())
	}

	if name != nil {
		c.named = append(c.named, namedRecord{name, e.Index()})
	}
}

// namesakes returns two of the noted records that have one name. A record is not its own namesake.
func (c *checker) namesakes() (one, other step.Entity, found bool) {
	slices.SortFunc(c.named, func(a, b namedRecord) int {
		if len(a.name) != len(b.name) { // which is quicker to tell than their order
			return len(a.name) - len(b.name)
		}
		return cmp.Or(bytes.Compare(a.name, b.name), cmp.Compare(a.index, b.index))
	})

	for i := 1; i < len(c.named); i++ {
		if a, b := c.named[i-1], c.named[i]; a.index != b.index && bytes.Equal(a.name, b.name) {
			return c.model.File.At(a.index), c.model.File.At(b.index), true
		}
	}
	return one, other, false
}
