package source

import (
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/unicode/norm"

	"lintel/model/safefile"
)

// sameName reports whether a model can mean a stored file by a name. Models written on Windows name
// their images in any letter case; macOS stores accents apart from their letters; and Windows
// packs names in the code page of its console, without saying which.
func sameName(stored, name string) bool {
	if utf8.ValidString(stored) {
		return strings.EqualFold(norm.NFC.String(stored), norm.NFC.String(name))
	}
	return slices.ContainsFunc([]encoding.Encoding{
		charmap.CodePage850, charmap.CodePage852, charmap.CodePage866, charmap.Windows1252,
		japanese.ShiftJIS, simplifiedchinese.GBK, traditionalchinese.Big5, korean.EUCKR,
	}, func(page encoding.Encoding) bool { return sameName(decoderOf(page)([]byte(stored)), name) })
}

// folderFS is the regular files in and below a folder. Neither a name nor a link can lead out of it.
type folderFS string

func (folder folderFS) Open(name string) (fs.File, error) {
	root, err := os.OpenRoot(string(folder))
	if err != nil {
		return nil, err
	}
	defer root.Close()
	files := root.FS()
	if fs.ValidPath(name) {
		name = spelling(files, name)
	}
	info, err := fs.Stat(files, name)
	if err != nil {
		return nil, err
	}
	if !safefile.IsFile(info.Mode()) { // opening a pipe would wait for ever
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	return files.Open(name)
}

// spelling returns a name in the letter case that the files have.
func spelling(files fs.FS, name string) string {
	if _, err := fs.Stat(files, name); err == nil || name == "." {
		return name
	}
	folder, base := spelling(files, path.Dir(name)), path.Base(name)
	if info, err := fs.Stat(files, folder); err == nil && info.IsDir() {
		siblings, _ := fs.ReadDir(files, folder) // if it cannot be listed, the name stands
		for _, sibling := range siblings {
			if sameName(sibling.Name(), base) {
				return path.Join(folder, sibling.Name())
			}
		}
	}
	return path.Join(folder, base)
}

// zipFS is the files of an archive. A name counts from the model's folder; failing that it is
// looked for in any folder, as people rearrange files when they pack them.
type zipFS struct {
	entries []entry
	folder  string
}

func (z zipFS) Open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	for _, matches := range []func(entryName string) bool{
		func(entryName string) bool { return sameName(entryName, path.Join(z.folder, name)) },
		func(entryName string) bool { return sameName(entryName, name) },
		func(entryName string) bool { return sameName(path.Base(entryName), path.Base(name)) },
	} {
		for i := range z.entries {
			if e := &z.entries[i]; matches(path.Clean(e.Name)) {
				stream, err := e.open()
				if err != nil {
					return nil, &fs.PathError{Op: "open", Path: name, Err: err}
				}
				return zipFile{io.NopCloser(stream), e.FileInfo()}, nil
			}
		}
	}
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

type zipFile struct {
	io.ReadCloser
	info fs.FileInfo
}

func (f zipFile) Stat() (fs.FileInfo, error) { return f.info, nil }
