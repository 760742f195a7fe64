// Package fold finds EXPRESS names, which are ASCII and compare without regard to case.
package fold

import "sync"

// Finder returns a function that gives the position of a name in a list, or 0 if it is not there. The
// list must have fewer than 4,096 names. Its hash table is made at the first call.
func Finder(names []string) func(name string) int {
	const slots = 8192

	table := sync.OnceValue(func() *[slots]uint16 {
		table := new([slots]uint16)
		for i := 1; i < len(names); i++ {
			slot := hash(names[i])
			for table[slot%slots] != 0 {
				slot++
			}
			table[slot%slots] = uint16(i)
		}

		return table
	})

	return func(name string) int {
		table := table()
		for slot := hash(name); ; slot++ {
			if i := table[slot%slots]; i == 0 || equal(names[i], name) {
				return int(i)
			}
		}
	}
}

// hash is the same for names that differ only in case.
func hash(name string) uint32 {
	var h uint32
	for i := range len(name) {
		h = 33*h + uint32(name[i]|0x20)
	}

	return h * 0x9E3779B1 >> 16
}

func equal(a, b string) bool {
	if len(a) != len(b) || a == b {
		return len(a) == len(b)
	}

	for i := range len(a) {
		if upper(a[i]) != upper(b[i]) {
			return false
		}
	}

	return true
}

func upper(c byte) byte {
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	return c
}
