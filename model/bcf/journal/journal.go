// Package journal keeps unsaved topics on disk as they are edited, so that they outlast a crash.
//
// A journal is lines of JSON: a header, and then a record for each moment at which something had
// changed. A line is written whole or, after a kill, is the last and is ignored. Each running program
// has a journal of its own, and holds a lock on it which the system lifts when the program ends.
package journal

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"

	"lintel/model/bcf"
	"lintel/model/job"
	"lintel/model/safefile"
)

// formatVersion goes up when an older Lintel would misread a journal.
const formatVersion = 1

const suffix, lockSuffix = ".journal", ".lock"

// State is all that a journal keeps.
type State struct {
	Path    string   // of the BCF file, or "" if there is none yet
	Models  []string // the paths of the models that are open
	Changes Changes
}

type header struct {
	Version int    `json:"lintelJournal"`
	Path    string `json:"path"`
}

// record is what has happened since the one before. The content of a file is stored once, under its sum.
type record struct {
	Models   []string          `json:"models,omitempty"`
	Project  *ProjectChange    `json:"project,omitempty"`
	Topics   []TopicChange     `json:"topics,omitempty"`
	Reverted []bcf.GUID        `json:"reverted,omitempty"` // are as in the file again
	Contents map[string][]byte `json:"contents,omitempty"`
}

// Journal writes in the background. It must not be copied.
type Journal struct {
	Folder string      // "" keeps nothing
	Failed func(error) // if not nil, is told from any goroutine when writing begins to fail

	lock    sync.Mutex // guards the next two
	pending *State
	adopted []*Orphan // whose changes are in pending

	writing sync.Mutex // is held while the disk is used, and guards the rest
	claim   *claim
	failing bool
	orphans []*Orphan // whose changes are not yet on disk here
	onDisk  written
}

// claim is the right to a journal's file.
type claim struct {
	path string
	lock *flock.Flock
}

// written is what the file holds. The zero value has it written anew.
type written struct {
	path            string
	project         *ProjectChange
	topics          map[bcf.GUID]TopicChange
	sums            map[string]bool
	size, firstSize int
}

// Note has a state written at once, without waiting for that. With no changes, the journal is removed.
func (j *Journal) Note(s State) { j.note(s) }

func (j *Journal) note(s State, adopted ...*Orphan) {
	if j.Folder == "" {
		return
	}

	j.lock.Lock()
	defer j.lock.Unlock()

	if j.pending == nil {
		go j.Flush()
	}
	j.pending, j.adopted = &s, append(j.adopted, adopted...)
}

// Flush returns once all that has been noted is on disk. Any goroutine may call it.
func (j *Journal) Flush() {
	j.writing.Lock()
	defer j.writing.Unlock()

	j.lock.Lock()
	s := j.pending
	j.orphans = append(j.orphans, j.adopted...)
	j.pending, j.adopted = nil, nil
	j.lock.Unlock()

	if s == nil {
		return
	}

	err := job.Run(context.Background(), func(context.Context) error { return j.write(s) })
	if err != nil {
		j.onDisk = written{} // the file may end in half a line
		if !j.failing && j.Failed != nil {
			j.Failed(err)
		}
	}
	j.failing = err != nil

	for ; err == nil && len(j.orphans) > 0; j.orphans = j.orphans[1:] {
		j.orphans[0].dispose()
	}
}

// Close lets go of the journal, which stays on disk if it holds anything.
func (j *Journal) Close() {
	j.Flush()

	j.writing.Lock()
	defer j.writing.Unlock()

	j.claim.release()
	j.claim, j.onDisk = nil, written{}
}

func (j *Journal) write(s *State) error {
	const slack = 16 << 20 // bytes by which a journal may grow, beyond doubling, before it is written anew

	if s.Changes.Empty() {
		err := j.claim.remove()
		j.claim, j.onDisk = nil, written{}
		return err
	}

	if j.claim == nil {
		if err := j.begin(); err != nil {
			return err
		}
	}

	w := &j.onDisk
	if w.topics == nil || w.path != s.Path || w.size > 2*w.firstSize+slack || w.project != nil && s.Changes.Project == nil {
		return j.rewrite(s)
	}

	line, err := w.advance(s)
	if err != nil {
		return err
	}
	if appendTo(j.claim.path, line) != nil { // someone may have removed the file
		return j.rewrite(s)
	}
	return nil
}

func (j *Journal) begin() error {
	if err := os.MkdirAll(j.Folder, 0o700); err != nil {
		return err
	}

	c, err := tryClaim(filepath.Join(j.Folder, string(bcf.NewGUID())+suffix))
	if c == nil && err == nil {
		err = errors.New("the journal cannot be locked")
	}

	j.claim = c
	return err
}

func (j *Journal) rewrite(s *State) error {
	j.onDisk = written{path: s.Path, topics: map[bcf.GUID]TopicChange{}, sums: map[string]bool{}}
	line, err := j.onDisk.advance(s)
	if err != nil {
		return err
	}
	j.onDisk.firstSize = j.onDisk.size

	return safefile.Write(j.claim.path, func(w io.Writer) error {
		if err := json.NewEncoder(w).Encode(header{formatVersion, s.Path}); err != nil {
			return err
		}

		_, err := w.Write(line)
		return err
	})
}

// advance returns the line that brings the file up to a state, and counts it as written.
func (w *written) advance(s *State) ([]byte, error) {
	r := record{Models: s.Models, Contents: map[string][]byte{}}
	if !s.Changes.Project.equal(w.project) {
		r.Project, w.project = s.Changes.Project, s.Changes.Project
	}

	current := map[bcf.GUID]TopicChange{}
	for _, change := range s.Changes.Topics {
		current[change.guid()] = change
		if w.topics[change.guid()] != change {
			r.Topics = append(r.Topics, change)
		}
	}
	for guid := range w.topics {
		if _, still := current[guid]; !still {
			r.Reverted = append(r.Reverted, guid)
		}
	}
	w.topics = current

	for blob := range r.blobs() {
		if blob.Exists() && !w.sums[blob.Sum] {
			w.sums[blob.Sum], r.Contents[blob.Sum] = true, blob.Bytes
		}
	}

	var line bytes.Buffer
	err := json.NewEncoder(&line).Encode(r)
	w.size += line.Len()
	return line.Bytes(), err
}

func (r *record) blobs() iter.Seq[*bcf.Blob] {
	var sources []iter.Seq[*bcf.Blob]
	if r.Project != nil {
		sources = append(sources, r.Project.Before.Blobs(), r.Project.After.Blobs())
	}

	for _, change := range r.Topics {
		for _, t := range [...]*bcf.Topic{change.Before, change.After} {
			if t != nil {
				sources = append(sources, t.Blobs())
			}
		}
	}

	return func(yield func(*bcf.Blob) bool) {
		for _, source := range sources {
			for blob := range source {
				if !yield(blob) {
					return
				}
			}
		}
	}
}

func appendTo(path string, line []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}

	_, err = file.Write(line)
	return errors.Join(err, file.Sync(), file.Close())
}

// tryClaim returns nil if a running program has the journal.
func tryClaim(path string) (*claim, error) {
	lock := flock.New(path + lockSuffix)
	if locked, err := lock.TryLock(); !locked {
		return nil, err
	}
	return &claim{path, lock}, nil
}

func (c *claim) release() {
	if c != nil {
		_ = c.lock.Close() // the system lifts it in any case when the program ends
	}
}

// remove deletes the journal, and releases it.
func (c *claim) remove() error {
	if c == nil {
		return nil
	}

	err := os.Remove(c.path)
	c.release()
	_ = os.Remove(c.lock.Path()) // at worst an empty file is left

	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
