// Package fold finds EXPRESS names, which are ASCII and compare without regard to case.
package fold

import "slices"

// Index returns the position of name in a list sorted by upper-case form, or 0 if it is not there.
func Index(sorted []string, name string) int {
	if i, found := slices.BinarySearchFunc(sorted, name, compare); found {
		return i
	}
	return 0
}

func compare(a, b string) int {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] && upper(a[i]) != upper(b[i]) {
			return int(upper(a[i])) - int(upper(b[i]))
		}
	}
	return len(a) - len(b)
}

func upper(c byte) byte {
	if 'a' <= c && c <= 'z' {
		return c - 'a' + 'A'
	}
	return c
}
