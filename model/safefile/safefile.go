// Package safefile replaces files in such a way that a failure leaves the old one as it was.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrCannotWrite is what every error of this package wraps.
var ErrCannotWrite = errors.New("cannot write")

// Write gives the file at path what write produces, all at once or not at all. An existing file
// keeps its permissions, and a symbolic link its target. The error is one sentence that names path.
func Write(path string, write func(io.Writer) error) error {
	var set Set
	defer set.Discard()
	if err := set.Stage(path, write); err != nil {
		return err
	}
	return set.Commit()
}

// Set is files that belong together: none is replaced until all have been written.
type Set struct{ staged []staged }

type staged struct{ path, target, temporary string }

// Stage writes what is to become the file at path, as [Write] does. Write may stage further files.
func (s *Set) Stage(path string, write func(io.Writer) error) error {
	return explained(path, s.stage(path, write))
}

// Commit gives the staged files their names, in the order in which they were begun.
func (s *Set) Commit() error {
	for ; len(s.staged) > 0; s.staged = s.staged[1:] {
		file := s.staged[0]
		if err := replace(file.temporary, file.target); err != nil {
			return explained(file.path, err)
		}
	}
	return nil
}

// Discard removes what has been staged and not committed.
func (s *Set) Discard() {
	for _, file := range s.staged {
		_ = os.Remove(file.temporary) // at worst a hidden file is left
	}
	s.staged = nil
}

func explained(path string, err error) error {
	if err == nil || errors.Is(err, ErrCannotWrite) {
		return err
	}
	// The system's errors name the temporary file, which means nothing to the user.
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = errors.New("its folder does not exist")
	}
	return fmt.Errorf("%w %s: %w", ErrCannotWrite, path, err)
}

func (s *Set) stage(path string, write func(io.Writer) error) error {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	old, err := os.Stat(target)
	exists := err == nil
	switch {
	case exists && !IsFile(old.Mode()):
		return errors.New("it is a folder or a device")
	case exists && old.Mode()&0o200 == 0:
		return errors.New("it is read-only")
	}
	temporary := filepath.Join(filepath.Dir(target), ".lintel-"+rand.Text())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer file.Close()
	s.staged = append(s.staged, staged{path, target, temporary})
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return fill(file, write)
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}
