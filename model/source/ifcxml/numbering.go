package ifcxml

import (
	"bytes"
	"strconv"
	"strings"
)

// numbering gives each XML id a reference such as "#12". An id like "i12" keeps its number; other
// elements get numbers above all of those.
type numbering struct {
	last  uint64
	named map[string]string
}

const longestNumber = 12 // digits

func newNumbering(document []byte) numbering {
	n := numbering{named: map[string]string{}}
	for _, opener := range []string{`"i`, `'i`, `#i`} {
		for rest := range bytes.SplitSeq(document, []byte(opener)) {
			if end := bytes.IndexAny(rest[:min(len(rest), longestNumber+1)], `"'`); end > 0 {
				number, _ := ownNumber(string(rest[:end]))
				n.last = max(n.last, number)
			}
		}
	}
	return n
}

func ownNumber(digits string) (uint64, bool) {
	number, err := strconv.ParseUint(digits, 10, 64)
	if err != nil || digits[0] == '0' || len(digits) > longestNumber {
		return 0, false
	}
	return number, true
}

// reference returns the reference for an id, or a new one for "".
func (n *numbering) reference(id string) string {
	if digits, ok := strings.CutPrefix(id, "i"); ok {
		if _, ok := ownNumber(digits); ok {
			return "#" + digits
		}
	}
	if reference, ok := n.named[id]; ok {
		return reference
	}
	n.last++
	reference := "#" + strconv.FormatUint(n.last, 10)
	if id != "" {
		n.named[id] = reference
	}
	return reference
}
