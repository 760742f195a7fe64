package journal

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"lintel/model/bcf"
)

// Orphan is a journal that a program has left behind, and that this one has claimed.
type Orphan struct {
	State
	Damaged int // lines that could not be read, apart from a last one that was cut off

	claim *claim
}

// Find claims the latest journal that no running program has, among those whose BCF file is wanted. It
// returns nil if there is none. The caller must adopt or release it.
func (j *Journal) Find(wanted func(path string) bool) (*Orphan, error) {
	var failures []error

	for _, path := range j.newestFirst() {
		c, err := tryClaim(path)
		if c == nil {
			failures = append(failures, err)
			continue
		}

		orphan, err := read(path, wanted)
		switch {
		case orphan != nil && !orphan.Changes.Empty():
			orphan.claim = c
			return orphan, nil
		case errors.Is(err, fs.ErrNotExist): // its program has just removed it
			err = c.remove()
		default:
			c.release()
		}
		failures = append(failures, err)
	}

	return nil, errors.Join(failures...)
}

func (j *Journal) newestFirst() (paths []string) {
	if j.Folder == "" {
		return nil
	}

	entries, _ := os.ReadDir(j.Folder) // there is none until something has been journalled
	times := map[string]time.Time{}
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasSuffix(entry.Name(), suffix) {
			path := filepath.Join(j.Folder, entry.Name())
			paths, times[path] = append(paths, path), info.ModTime()
		}
	}

	slices.SortFunc(paths, func(a, b string) int { return times[b].Compare(times[a]) })
	return paths
}

// Release leaves an orphan, which may be nil, for another time.
func (o *Orphan) Release() {
	if o != nil {
		o.claim.release()
	}
}

// Adopt notes a state that has taken in an orphan's changes. The orphan's file goes once those are safe in this journal.
func (j *Journal) Adopt(o *Orphan, s State) {
	j.note(s, o)
}

// dispose removes the file of an orphan whose changes are safe. A damaged one is only set aside.
func (o *Orphan) dispose() {
	if o.Damaged > 0 {
		_ = os.Rename(o.claim.path, o.claim.path+".damaged") // otherwise it is merged again next time, to no effect
		o.claim.release()
		return
	}

	_ = o.claim.remove() // likewise
}

// read returns nil for a journal that is not wanted.
func read(path string, wanted func(path string) bool) (*Orphan, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()

	lines := bufio.NewReader(file)
	first, _ := lines.ReadBytes('\n') // a failure gives no valid header

	var head header
	switch {
	case json.Unmarshal(first, &head) != nil || head.Version < 1:
		return nil, fmt.Errorf("the unsaved topics in %s cannot be read: the file is damaged", path)
	case !wanted(head.Path):
		return nil, nil
	case head.Version > formatVersion:
		return nil, fmt.Errorf("the unsaved topics in %s are from a newer Lintel, and are left for that", path)
	}

	r := replay{Orphan: Orphan{State: State{Path: head.Path}}, contents: map[string][]byte{}, places: map[bcf.GUID]int{}}
	for {
		line, err := lines.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			r.Changes.Topics = slices.DeleteFunc(r.Changes.Topics, func(c TopicChange) bool { return c == TopicChange{} })
			return &r.Orphan, nil
		} else if err != nil {
			return nil, err
		}
		r.take(line)
	}
}

// replay builds a state from records. A change that has been reverted is zero until the end.
type replay struct {
	Orphan
	contents map[string][]byte
	places   map[bcf.GUID]int // among the changes
}

func (r *replay) take(line []byte) {
	var next record
	if json.Unmarshal(line, &next) != nil || slices.Contains(next.Topics, TopicChange{}) {
		r.Damaged++
		return
	}

	maps.Copy(r.contents, next.Contents)
	for blob := range next.blobs() {
		content, stored := r.contents[blob.Sum]
		blob.Bytes = content
		if !stored { // its line was damaged
			*blob = bcf.Blob{}
		}
	}

	r.Models, r.Changes.Project = next.Models, cmp.Or(next.Project, r.Changes.Project)
	for _, change := range next.Topics {
		if _, known := r.places[change.guid()]; !known {
			r.places[change.guid()], r.Changes.Topics = len(r.Changes.Topics), append(r.Changes.Topics, change)
		}
		r.Changes.Topics[r.places[change.guid()]] = change
	}

	for _, guid := range next.Reverted {
		if place, known := r.places[guid]; known {
			r.Changes.Topics[place] = TopicChange{}
		}
	}
}
