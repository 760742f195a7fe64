package bcf

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"context"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/beevik/etree"

	"lintel/model/job"
	"lintel/model/report"
)

// writer lays out one archive in memory.
type writer struct {
	version Version
	now     time.Time

	files     []packedFile
	size      int               // of all the files
	sums      map[string]string // of each name that is taken, in lower case; "" for XML and for a folder
	documents []Attachment      // which 3.0 lists

	// These count what the version has made the writer change.
	lenses, blanks, cameras, unknowns int
}

type packedFile struct {
	name    string
	content []byte
}

// Write writes a set so that it is valid by the schemas of 2.1 or 3.0. It returns a sentence for each
// way in which that has changed anything.
func Write(ctx context.Context, to io.Writer, s Set, version Version) (notes []string, err error) {
	w := &writer{version: version, now: time.Now(), sums: map[string]string{}}

	s.Topics = slices.Clone(s.Topics)
	for i, t := range s.Topics {
		s.Topics[i] = w.completed(t)
		w.sums[string(t.GUID)] = ""
	}

	project := withUsedValues(s, version)
	w.addVersion(project.Unknown)
	for i, t := range s.Topics {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		job.SetProgress(ctx, i, len(s.Topics))
		w.addTopic(t)
	}
	w.addProject(&project)

	if w.full() {
		return nil, fmt.Errorf("the topics take more than the limit of %d MiB", maxArchiveBytes>>20)
	}
	return w.notes(), w.pack(to)
}

// full reports whether the archive has outgrown what can be read again. Nothing more need be added then.
func (w *writer) full() bool { return w.size > maxArchiveBytes }

func (w *writer) notes() (notes []string) {
	note := func(count int, noun, format string) {
		if count > 0 {
			notes = append(notes, fmt.Sprintf(format, report.Counted(count, noun)))
		}
	}

	note(w.lenses, "viewpoint", "BCF 2.1 allows only a field of view of 45° to 60°, so other programs show more or less of %s than Lintel does.")
	note(w.blanks, "viewpoint", "A grey picture stands for the missing snapshot of %s.")
	note(w.cameras, "viewpoint", "BCF 3.0 needs a camera, so %s with none got one that looks at the origin.")
	note(w.unknowns, "part", "What the standard has no place for is kept in XML comments, in %s of the file.")
	return notes
}

func (w *writer) addVersion(unknown []string) {
	root := etree.NewElement("Version")
	root.CreateAttr("VersionId", string(w.version))
	if w.version == V21 {
		addText(root, "DetailedVersion", string(V21))
	}

	w.addXML(versionName, root, unknown, nil)
}

func (w *writer) addProject(p *Project) {
	for _, file := range p.Files {
		if file.GUID != "" {
			w.addDocument(".", file)
		} else {
			w.attach(".", file)
		}
	}

	root := etree.NewElement(w.choose("ProjectExtension", "ProjectInfo"))
	if p.ID != "" || p.Name != "" {
		project := root.CreateElement("Project")
		project.CreateAttr("ProjectId", cmp.Or(tidy(p.ID), string(DeriveGUID(p.Name))))
		addText(project, "Name", p.Name)
	}

	switch {
	case w.version == V30:
		w.addXML(listsName, p.listsXML(), nil, nil)
	case p.hasLists():
		w.addXML(oldListsName, p.oldListsXML(), nil, nil)
		addText(root, "ExtensionSchema", oldListsName)
	case len(root.Child) > 0:
		root.CreateElement("ExtensionSchema")
	}

	if len(root.Child) > 0 {
		w.addXML(projectName, root, nil, nil)
	}
	w.listDocuments()
}

// addDocument stores a file as a document, and returns the reference to it from a folder: its GUID in 3.0.
func (w *writer) addDocument(folder string, file Attachment) string {
	if w.version == V21 {
		if file.GUID != "" && file.Name != "" { // in 3.0 its path was only its GUID
			file.Path = path.Join(path.Dir(file.Path), path.Base(safeName(strings.ReplaceAll(file.Name, `\`, "/"))))
		}
		return w.attach(folder, file)
	}

	file.GUID, file.Name = cmp.Or(file.GUID, DeriveGUID(file.Content.Sum)), cmp.Or(tidy(file.Name), tidy(path.Base(file.Path)), "document")
	for {
		name := path.Join(documentFolder, string(file.GUID))
		switch sum, taken := w.sums[name]; {
		case !taken:
			w.add(name, file.Content)
			w.documents = append(w.documents, file)
			return string(file.GUID)
		case sum == file.Content.Sum && slices.ContainsFunc(w.documents, func(d Attachment) bool { return d.GUID == file.GUID }):
			return string(file.GUID)
		}
		file.GUID = DeriveGUID(string(file.GUID), file.Content.Sum)
	}
}

func (w *writer) listDocuments() {
	if len(w.documents) == 0 {
		return
	}

	root := etree.NewElement("DocumentInfo")
	list := root.CreateElement("Documents")
	for _, file := range w.documents {
		document := addWithGUID(list, "Document", file.GUID)
		addText(document, "Filename", file.Name)
		addText(document, "Description", file.Description)
	}
	w.addXML(documentsName, root, nil, nil)
}

// reference stores the file of a source, if it has one, and returns what refers to it from a folder.
func (w *writer) reference(folder string, s Source) string {
	if s.File.Content.Exists() {
		return w.attach(folder, s.File)
	}
	return tidy(s.Address)
}

// attach stores a file as near to its old name as it can, and returns the path to it from a folder.
func (w *writer) attach(folder string, file Attachment) string {
	wanted := safeName(path.Join(folder, file.Path))
	if hasStandardName(wanted) { // other programs would take it for part of the structure
		wanted += ".kept"
	}

	name, suffix := wanted, path.Ext(wanted)
	for {
		sum, taken := w.sums[strings.ToLower(name)]
		if !taken {
			w.add(name, file.Content)
		}
		if !taken || sum == file.Content.Sum {
			break
		}
		name = strings.TrimSuffix(name, suffix) + "-" + file.Content.Sum[:8] + suffix
	}

	return (&entry{name: name}).pathFrom(folder)
}

func hasStandardName(name string) bool {
	return slices.ContainsFunc([]string{markupName, ".bcfv", versionName, projectName, listsName, oldListsName, documentsName},
		func(end string) bool { return strings.HasSuffix(strings.ToLower(name), end) })
}

func (w *writer) add(name string, content Blob) {
	w.sums[strings.ToLower(name)] = content.Sum
	w.files = append(w.files, packedFile{name, content.Bytes})
	w.size += len(content.Bytes)
}

// addXML puts Lintel's comments before the root, where other writers put theirs and every reader passes over them.
func (w *writer) addXML(name string, root *etree.Element, unknown, extras []string) {
	document := etree.NewDocument()
	document.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)

	for _, text := range unknown {
		document.CreateComment(unknownMark + forComment(text) + " ")
	}
	for _, text := range extras {
		document.CreateComment(extrasMark + forComment(text) + " ")
	}
	if len(unknown) > 0 {
		w.unknowns++
	}

	document.SetRoot(root)
	document.Indent(2)
	text, _ := document.WriteToBytes() // writing to memory cannot fail
	w.add(name, Blob{Bytes: text})
}

// forComment escapes two hyphens in a row, and replaces the characters that XML has no room for.
func forComment(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, strings.NewReplacer("%", "%25", "--", "-%2D").Replace(text))
}

func (w *writer) pack(to io.Writer) error {
	packer, folders := zip.NewWriter(to), map[string]bool{}

	// Most of the bytes are pictures, on which a higher level would only spend time. Storing them would be
	// quicker still, but Java's streaming reader refuses a stored entry whose size follows it.
	squeezer, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	packer.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		squeezer.Reset(to)
		return squeezer, nil
	})

	for _, file := range w.files {
		for i, r := range file.name { // some importers need an entry for each folder
			if folder := file.name[:i+1]; r == '/' && !folders[folder] {
				folders[folder] = true
				if _, err := packer.CreateHeader(&zip.FileHeader{Name: folder, Modified: w.now}); err != nil {
					return err
				}
			}
		}

		packing, err := packer.CreateHeader(&zip.FileHeader{Name: file.name, Method: zip.Deflate, Modified: w.now})
		if err != nil {
			return err
		}
		if _, err := packing.Write(file.content); err != nil {
			return err
		}
	}

	return packer.Close()
}

// choose returns the word of the version that is being written.
func (w *writer) choose(in21, in30 string) string {
	if w.version == V30 {
		return in30
	}
	return in21
}

// addText adds an element with a text, unless that is blank.
func addText(parent *etree.Element, name, text string) {
	if !isBlank(text) {
		parent.CreateElement(name).SetText(tidy(text))
	}
}

func addTexts(parent *etree.Element, name string, texts []string) {
	for _, text := range texts {
		addText(parent, name, text)
	}
}

// addAttribute adds an attribute, unless its value is blank.
func addAttribute(e *etree.Element, name, value string) {
	if !isBlank(value) {
		e.CreateAttr(name, tidy(value))
	}
}

func addWithGUID(parent *etree.Element, name string, guid GUID) *etree.Element {
	e := parent.CreateElement(name)
	e.CreateAttr("Guid", string(guid))
	return e
}

// wrapperIf returns a new element for the members of a list if one is wanted, and else the parent itself.
func wrapperIf(wanted bool, parent *etree.Element, name string) *etree.Element {
	if wanted {
		return parent.CreateElement(name)
	}
	return parent
}
