package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"lintel/model/memory"
	"lintel/model/parallel"
	"lintel/model/safefile"
)

const (
	maxFileSize = 16 << 30
	readBlock   = 2 << 20 // bytes for one task
)

var (
	errTooLarge = fmt.Errorf("it is larger than the limit of %d GiB", maxFileSize>>30)
	errChanged  = errors.New("it shrank while it was being read; try again once it has been written")
)

// readFile returns a file's content, which no later change to the file affects.
func readFile(ctx context.Context, path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, reason(err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, reason(err)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case info.Mode()&fs.ModeDevice != 0:
		return nil, errors.New("it is a device, not a file")
	case !safefile.IsFile(info.Mode()):
		return fillText(ctx, fillerOf(file), 0, maxFileSize)
	}
	return readBlocks(ctx, file, info.Size())
}

func readBlocks(ctx context.Context, file io.ReaderAt, size int64) ([]byte, error) {
	if size > maxFileSize {
		return nil, errTooLarge
	}

	content, err := memory.ForText(int(size))
	if err != nil {
		return nil, err
	}

	borrowed := 0
	if onDisk, ok := file.(*os.File); ok {
		borrowed, err = memory.Borrow(content, onDisk)
		if err != nil {
			return nil, err
		}
	}

	rest := content[borrowed:]
	failures := make([]error, len(rest)/readBlock+1)
	parallel.Ranges(len(rest), readBlock, func(from, to int) {
		if ctx.Err() == nil {
			_, failures[from/readBlock] = file.ReadAt(rest[from:to], int64(borrowed+from))
		}
	})

	for _, err := range failures {
		if errors.Is(err, io.EOF) {
			return nil, errChanged
		} else if err != nil {
			return nil, reason(err)
		}
	}
	return content, ctx.Err()
}

// A filler adds to a text from filled on, and returns how far the text is filled then. The error is
// [io.EOF] at the end. It may read what it has added before.
type filler func(text []byte, filled int) (int, error)

func fillerOf(stream io.Reader) filler {
	return func(text []byte, filled int) (int, error) {
		n, err := stream.Read(text[filled:])
		return filled + n, err
	}
}

// fillText reads about expected bytes, or errTooLarge past the limit. With an error of the
// filler's it also returns what came before.
func fillText(ctx context.Context, fill filler, expected, limit int64) ([]byte, error) {
	content, err := memory.ForText(int(expected + 1)) // one more, to meet the end without growing
	if err != nil {
		return nil, err
	}
	content = content[:0]

	for ctx.Err() == nil {
		if len(content) == cap(content) {
			larger, err := memory.ForText(int(min(2*int64(len(content))+headSize, limit+1)))
			if err != nil {
				return nil, err
			}
			content = append(larger[:0], content...)
		}

		filled, err := fill(content[:min(cap(content), len(content)+readBlock)], len(content))
		content = content[:filled]
		switch {
		case int64(len(content)) > limit:
			return nil, errTooLarge
		case errors.Is(err, io.EOF):
			return content, nil
		case err != nil:
			return content, err
		}
	}
	return nil, ctx.Err()
}

// wordedError gives an error of the system's in plain words.
type wordedError struct {
	clause string
	cause  error
}

func (e wordedError) Error() string { return e.clause }
func (e wordedError) Unwrap() error { return e.cause }

// reason drops the path from an error, since the caller names the file.
func reason(err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return wordedError{"there is no such file", err}
	case errors.Is(err, fs.ErrPermission):
		return wordedError{"you have no permission to read it", err}
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
