package bcf

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"

	"lintel/model/job"
	"lintel/model/safefile"
)

// File is a set as it lies on disk.
type File struct {
	Set
	Sum   string   // of the file's bytes
	Notes []string // what was wrong with it, or what writing has changed; a sentence each
}

// Open reads a file. Its error is one sentence that names the file, and wraps [fs.ErrNotExist] if there is none.
func Open(ctx context.Context, name string) (File, error) {
	packed, err := readBytes(name)
	if err != nil {
		return File{}, fmt.Errorf("cannot open %s: %w", name, err)
	}

	file, err := Read(ctx, packed)
	if err != nil {
		return File{}, fmt.Errorf("cannot open %s: %w", name, err)
	}
	return file, nil
}

func readBytes(name string) ([]byte, error) {
	info, err := os.Stat(name)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathError.Err
	} else if err != nil {
		return nil, err
	}

	switch {
	case !safefile.IsFile(info.Mode()):
		return nil, errors.New("it is a folder or a device")
	case info.Size() > maxArchiveBytes:
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxArchiveBytes>>20)
	}

	file, err := os.Open(name)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()

	return io.ReadAll(io.LimitReader(file, maxArchiveBytes))
}

// reader reads one archive.
type reader struct {
	*archive
	version Version
	listed  map[*entry]Attachment // the documents of 3.0, without their paths
	scenes  map[*entry]Scene
}

// Read takes what it can from the bytes of a file. What it cannot read it notes, and keeps as attachments.
func Read(ctx context.Context, packed []byte) (File, error) {
	a, err := unpack(ctx, packed)
	if err != nil {
		return File{}, err
	}

	r := &reader{archive: a, listed: map[*entry]Attachment{}, scenes: map[*entry]Scene{}}
	set := Set{Project: r.project()}
	set.Version = r.version

	folders, places := map[string]*Topic{}, map[GUID]int{}
	for i, e := range a.entries {
		if err := ctx.Err(); err != nil {
			return File{}, err
		}
		job.SetProgress(ctx, i, len(a.entries))

		if !e.is(markupName) {
			continue
		}
		t := r.topic(e)
		if t == nil {
			continue
		}

		if place, repeated := places[t.GUID]; repeated {
			r.note("%s repeats the GUID of another topic, and is merged with that.", e.name)
			*set.Topics[place] = *new(merger).topic(nil, set.Topics[place], t)
		} else {
			places[t.GUID], set.Topics = len(set.Topics), append(set.Topics, t)
		}
		folders[path.Dir(e.name)] = set.Topics[places[t.GUID]]
	}

	r.keepTheRest(&set.Project, folders)
	return File{set, NewBlob(packed).Sum, r.notes}, nil
}

// keepTheRest gives each file that nothing refers to to the topic in whose folder it lies, or to the project.
func (r *reader) keepTheRest(project *Project, folders map[string]*Topic) {
	for _, e := range r.entries {
		if e.used {
			continue
		}

		folder := path.Dir(e.name)
		for folder != "." && folders[folder] == nil {
			folder = path.Dir(folder)
		}

		if folder == "." {
			project.Files = append(project.Files, r.attachment(e, e.name))
		} else {
			folders[folder].Files = append(folders[folder].Files, r.attachment(e, e.pathFrom(folder)))
		}
	}
}

func (r *reader) attachment(e *entry, path string) Attachment {
	a := r.listed[e]
	a.Path, a.Content = path, e.content
	return a
}

// source returns what a reference from a topic's folder leads to.
func (r *reader) source(folder, reference string) Source {
	e := r.find(folder, reference)
	if e == nil {
		return Source{Address: reference}
	}

	e.used = true
	return Source{File: r.attachment(e, e.pathFrom(folder))}
}

// xml returns the root of a file, which may be nil, or else a node with no element.
func (r *reader) xml(e *entry) node {
	if e == nil {
		return node{}
	}

	root, mended, err := parseXML(e.content.Bytes)
	if err != nil {
		r.note("%s cannot be read (%v). It is kept as an attachment.", e.name, err)
		return node{}
	}

	if mended != nil {
		r.note("%s is not well formed (%v), and was read as far as it makes sense.", e.name, mended)
	}
	e.used = true
	return root
}

func (r *reader) project() (p Project) {
	versionRoot := r.xml(r.byName[versionName])
	r.readVersion(versionRoot)

	root := r.xml(r.byName[projectName])
	project := root.child("Project")
	p.ID, p.Name = project.attribute("ProjectId"), project.text("Name")

	oldLists := r.find(".", root.text("ExtensionSchema"))
	if oldLists == nil {
		oldLists = r.byName[oldListsName]
	}

	lists, schema, documents := r.xml(r.byName[listsName]), r.xml(oldLists), r.xml(r.byName[documentsName])
	p.readLists(lists)
	p.readOldLists(schema)
	r.readDocuments(documents)

	p.Unknown = union(versionRoot.unknown(), root.unknown(), lists.unknown(), schema.unknown(), documents.unknown())
	return p
}

func (r *reader) readVersion(root node) {
	stated, detailed := root.attribute("VersionId"), root.text("DetailedVersion")
	for _, text := range [...]string{stated, detailed} {
		for _, v := range [...]Version{V10, V20, V21, V30} {
			if strings.HasPrefix(text+".0", string(v)) {
				r.version = v
				return
			}
		}
	}

	switch {
	case r.byName[versionName] == nil:
		r.version = V10
		return
	case r.byName[listsName] != nil:
		r.version = V30
	default:
		r.version = V21
	}
	r.note("%s names no known version, so the file is read as %s.", versionName, r.version)
}

func (r *reader) readDocuments(root node) {
	for _, document := range root.list("Documents", "Document") {
		guid := document.guid()
		if e := r.find(documentFolder, string(guid)); e != nil {
			r.listed[e] = Attachment{GUID: guid, Name: document.text("Filename"), Description: document.text("Description")}
		}
	}
}
