package bcf

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"lintel/model/safefile"
)

// Update replaces the file at a path, all at once, by what change makes of its content. A file that is
// not there yet is empty. If someone else replaces it meanwhile, change is called again with theirs.
// A file that cannot be read is never replaced.
//
// version may be "" for that of the file, or else the usual one. Update returns the new file as it reads back.
func Update(ctx context.Context, path string, version Version, change func(onDisk File) (Set, error)) (File, error) {
	const attempts = 3

	for range attempts {
		onDisk, err := openIfThere(ctx, path)
		if err != nil {
			return File{}, err
		}

		set, err := change(onDisk)
		if err != nil {
			return File{}, err
		}

		written, err := replace(ctx, path, onDisk.Sum, set, cmp.Or(version, max(onDisk.Version, V21)))
		if !errors.Is(err, errOvertaken) {
			return written, err
		}
	}

	return File{}, fmt.Errorf("%w %s: %w", safefile.ErrCannotWrite, path, errOvertaken)
}

var errOvertaken = errors.New("someone else keeps changing it")

// contentOf returns no bytes for a file that is not there.
func contentOf(path string) ([]byte, error) {
	packed, err := readBytes(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return packed, err
}

func openIfThere(ctx context.Context, path string) (File, error) {
	packed, err := contentOf(path)
	file := File{Sum: NewBlob(packed).Sum}
	if err == nil && len(packed) > 0 {
		file, err = Read(ctx, packed)
	}

	if err != nil {
		return File{}, fmt.Errorf("%w %s: the file that is there cannot be merged, since %w; choose another name", safefile.ErrCannotWrite, path, err)
	}
	return file, nil
}

// replace writes a set over the file that has a sum, or fails with errOvertaken.
func replace(ctx context.Context, path, sum string, set Set, version Version) (File, error) {
	var packed bytes.Buffer
	notes, err := Write(ctx, &packed, set, version)
	if err != nil {
		return File{}, err
	}

	// What is beyond a limit of the reader must not take the place of what is not.
	written, err := Read(ctx, packed.Bytes())
	if err == nil && len(written.Notes) > 0 {
		err = errors.New(written.Notes[0])
	}
	if err != nil {
		return File{}, fmt.Errorf("%w %s: it could not be read again: %w", safefile.ErrCannotWrite, path, err)
	}

	var files safefile.Set
	defer files.Discard()
	if err := files.Stage(path, func(w io.Writer) error {
		_, err := packed.WriteTo(w)
		return err
	}); err != nil {
		return File{}, err
	}

	if now, err := contentOf(path); err != nil || NewBlob(now).Sum != sum {
		return File{}, errOvertaken
	}
	if err := ctx.Err(); err != nil {
		return File{}, err
	}

	written.Notes = notes
	return written, files.Commit()
}
