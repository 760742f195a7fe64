package step

import (
	"bytes"
	"fmt"

	"lintel/model/schema"
)

// chooseRelease sets f.Schema to the candidate that fits the records best, widened by any classes
// that they take from other releases. It says so wherever it had to assume something.
func (f *File) chooseRelease(candidates []schema.Version, official bool) {
	best := candidates[0]
	fewest := f.misfits(best)
	for _, v := range candidates[1:] {
		if fewest == 0 {
			break
		}
		if n := f.misfits(v); n < fewest {
			best, fewest = v, n
		}
	}
	f.Schema = best.Release()
	if !official {
		message := fmt.Sprintf("the schema %q is a draft or unknown; the file is read as %s", f.Header.SchemaName, best)
		if f.Header.SchemaName == "" {
			message = fmt.Sprintf("the file names no schema; it is read as %s", best)
		}
		f.Problems = append(f.Problems, Problem{Severity: Note, Message: message})
	}
	var foreign []schema.Class
	for c := schema.Unknown + 1; int(c) < schema.ClassCount; c++ {
		if f.Count(c) > 0 && f.Schema.Entity(c) == nil {
			foreign = append(foreign, c)
			f.Problems = append(f.Problems, f.firstOf(c).Problem(Note,
				"%s has no such entity; it is read as the nearest release defines it%s", best, andMore(f.Count(c))))
		}
	}
	if foreign != nil {
		f.Schema = f.Schema.Borrowing(foreign)
	}
}

// misfits counts the classes whose first record a release cannot explain.
func (f *File) misfits(v schema.Version) int {
	release, n := v.Release(), 0
	for c := schema.Unknown + 1; int(c) < schema.ClassCount; c++ {
		if f.Count(c) > 0 && (release.Entity(c) == nil || release.Arity(c) != f.firstOf(c).Args().Len()) {
			n++
		}
	}
	return n
}

// reportUnknown adds one problem for each name that no release has.
func (f *File) reportUnknown() {
	counts := map[string]int{}
	var firsts []Entity
	for _, index := range f.ofClass(schema.Unknown) {
		e := f.At(index)
		if counts[e.ClassName()]++; counts[e.ClassName()] == 1 {
			firsts = append(firsts, e)
		}
	}
	for _, e := range firsts[:min(len(firsts), maxListed)] {
		f.Problems = append(f.Problems,
			e.Problem(Error, "no IFC release has this entity, so it is left out%s", andMore(counts[e.ClassName()])))
	}
	f.reportUnlisted(len(firsts), "unknown entity names")
}

func andMore(count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprintf(" (and %d more like it)", count-1)
}

// loadLikelyRelease reads the tables of the release that the header seems to name, so that they are ready
// when the records have been scanned.
func loadLikelyRelease(data []byte) {
	const searched = 16 << 10
	_, rest, _ := bytes.Cut(data[:min(len(data), searched)], []byte("FILE_SCHEMA"))
	_, rest, _ = bytes.Cut(rest, []byte("'"))
	name, _, _ := bytes.Cut(rest, []byte("'"))

	if candidates, _ := schema.Identify(string(name)); candidates != nil {
		candidates[0].Release()
	}
}
