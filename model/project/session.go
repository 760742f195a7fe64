package project

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"lintel/model/job"
	"lintel/model/view"
)

// sessionDelay is how long a change waits to be written, and so the most work that a crash can cost.
const sessionDelay = time.Second

// Session keeps what a window shows as a project in the configuration folder, so that the next one
// can carry on from there, even after a crash. Its paths are absolute. It must not be copied.
type Session struct {
	Folder string      // "" keeps nothing
	Failed func(error) // if not nil, is told of the first failure to write, from any goroutine

	noted sessionKey // belongs to the view's goroutine

	lock    sync.Mutex // guards pending
	pending *view.View

	writing sync.Mutex // is held while the file is written, and guards failed
	failed  bool
}

// sessionKey changes when there is something new to keep.
type sessionKey struct {
	revision uint64
	camera   view.Camera
	scale    float64
	path     string
}

func sessionPath(folder string) string { return filepath.Join(folder, "session"+Suffix) }

// Note has a view written soon, in the background, if it has changed. It is cheap enough for every frame.
func (s *Session) Note(v *view.View) {
	if key := (sessionKey{v.Revision(), v.Camera, v.Scale, Path(v)}); key != s.noted && s.take(v) {
		s.noted = key
	}
}

// take reports whether the view is one to keep. One that is still opening, or whose opening was
// cancelled, is not whole. And a look at the sample should not cost the user their last session.
func (s *Session) take(v *view.View) bool {
	onDisk := func(d *view.Document) bool { return d.Model.Path != "" }
	if s.Folder == "" || v.Reading() || current.Get(v).halfOpen || !slices.ContainsFunc(v.Documents, onDisk) {
		return false
	}

	s.lock.Lock()
	defer s.lock.Unlock()

	if s.pending == nil {
		time.AfterFunc(sessionDelay, s.Flush)
	}
	s.pending = v.WithoutShapes()

	return true
}

// Close writes a view as it is at the end.
func (s *Session) Close(v *view.View) {
	s.take(v)
	s.Flush()
}

// Flush returns once all that has been noted is written. Any goroutine may call it.
func (s *Session) Flush() {
	s.writing.Lock()
	defer s.writing.Unlock()

	s.lock.Lock()
	v := s.pending
	s.pending = nil
	s.lock.Unlock()

	if v == nil {
		return
	}

	err := job.Run(context.Background(), func(context.Context) error { return s.write(v) })
	if err != nil && !s.failed && s.Failed != nil {
		s.failed = true
		s.Failed(err)
	}
}

func (s *Session) write(v *view.View) error {
	p, err := Capture(v)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.Folder, 0o700); err != nil {
		return err
	}

	p.Of = Path(v)
	return p.write(sessionPath(s.Folder))
}

// Summary says what the last session was, to someone who may want to go back to it.
type Summary struct {
	Project string   // the name of its file, or "" if it had none
	Models  []string // their names
	Ended   time.Time
}

// Last returns what the last session holds, and false if there is none that can be opened.
func (s *Session) Last() (Summary, bool) {
	s.Flush()

	p, err := readSession(s.Folder)
	if err != nil {
		return Summary{}, false
	}

	var summary Summary
	if info, err := os.Stat(sessionPath(s.Folder)); err == nil {
		summary.Ended = info.ModTime()
	}
	if p.Of != "" {
		summary.Project = filepath.Base(p.Of)
	}
	for _, m := range p.Models {
		summary.Models = append(summary.Models, m.Name)
	}

	return summary, true
}

func readSession(folder string) (*Project, error) {
	if folder == "" || isGone(sessionPath(folder)) {
		return nil, errors.New("there is no last session")
	}

	return Read(sessionPath(folder))
}

// OpenSession starts to open the session that is kept in a configuration folder, as [Open] does a project.
func OpenSession(v *view.View, folder string) {
	start(v, "the last session", nil, func() (*Project, string, error) {
		p, err := readSession(folder)
		if err != nil {
			return nil, "", err
		}

		return p, p.Of, nil
	})
}
