// Package bcf reads, merges and writes issues in the BIM Collaboration Format. It reads 1.0, 2.0, 2.1
// and 3.0 as loosely as real files need, and writes 2.1 and 3.0 strictly. It knows no view and no model.
//
// Nothing that a [Set] points to is ever changed: an edit replaces a topic by a changed copy. So any
// goroutine may read a set, and two topics are the same if their pointers are.
//
// The journal stores these types as JSON, so the names of their fields are part of a stored format.
package bcf

import (
	"errors"
	"iter"
	"path/filepath"
	"slices"
	"strings"
)

// Suffix is that of the files that are written.
const Suffix = ".bcf"

// Is reports whether a path is named as a BCF file is.
func Is(path string) bool {
	suffix := strings.ToLower(filepath.Ext(path))
	return suffix == Suffix || suffix == ".bcfzip"
}

// Version is a release of the standard. Later ones compare as greater.
type Version string

// The versions.
const (
	V10 Version = "1.0"
	V20 Version = "2.0"
	V21 Version = "2.1"
	V30 Version = "3.0"
)

// ParseVersion returns one of the versions that can be written.
func ParseVersion(text string) (Version, error) {
	if v := Version(text); v == V21 || v == V30 {
		return v, nil
	}
	return "", errors.New("it must be 2.1 or 3.0")
}

// Set is the content of one file. The zero Set is empty.
type Set struct {
	Version Version // of the file that it was read from, or ""
	Project Project
	Topics  []*Topic
}

// Project is all that belongs to no one topic.
type Project struct {
	ID, Name string               `json:",omitempty"`
	Choices  [fieldCount][]string `json:",omitzero"`  // the values that the project allows, for each [Field] that has a list
	Snippets []string             `json:",omitempty"` // the types of snippet that it allows
	Files    []Attachment         `json:",omitempty"` // those that no topic refers to
	Unknown  []string             `json:",omitempty"` // see [Topic]
}

// Topic is one issue.
type Topic struct {
	GUID     GUID
	ServerID string `json:",omitempty"` // the number that a server has given it
	Index    string `json:",omitempty"` // an integer, or ""

	Title, Description                      string   `json:",omitempty"`
	Type, Status, Priority, Stage, Assignee string   `json:",omitempty"`
	Labels                                  []string `json:",omitempty"`
	Due                                     Date     `json:",omitempty"`
	Created, Modified                       Stamp    `json:",omitzero"`

	Comments   []Comment   `json:",omitempty"`
	Viewpoints []Viewpoint `json:",omitempty"`
	Models     []ModelFile `json:",omitempty"`

	Links     []string     `json:",omitempty"` // only ever shown as text
	Related   []GUID       `json:",omitempty"`
	Documents []Document   `json:",omitempty"`
	Snippet   Snippet      `json:",omitzero"`
	Files     []Attachment `json:",omitempty"` // the rest of its folder

	// Unknown is the XML that was not understood, each piece with the elements that led to it. No schema
	// has room for that, so it is written as XML comments, from which it is read again.
	Unknown []string `json:",omitempty"`
}

// Stamp says who did something, and when.
type Stamp struct {
	Author string `json:",omitempty"`
	Date   Date   `json:",omitempty"`
}

// Comment is one remark on a topic.
type Comment struct {
	GUID              GUID
	Text              string `json:",omitempty"`
	Viewpoint         GUID   `json:",omitempty"`
	Created, Modified Stamp  `json:",omitzero"`
}

// ModelFile is a model that a topic is about.
type ModelFile struct {
	Name               string `json:",omitempty"` // often with the folder that it had on its author's computer
	Date               Date   `json:",omitempty"`
	Project, Structure string `json:",omitempty"` // GlobalIds
	Source             Source `json:",omitzero"`
	Internal           bool   `json:",omitempty"` // is what the file says, though the model is seldom there
}

// BaseName returns the model's name without a folder.
func (m ModelFile) BaseName() string { return m.Name[strings.LastIndexAny(m.Name, `/\`)+1:] }

// Source is what a reference leads to: a file of the archive, or else an address, which is never followed.
type Source struct {
	Address string     `json:",omitempty"`
	File    Attachment `json:",omitzero"`
}

// Attachment is a file of the archive that is kept as it is.
type Attachment struct {
	Path    string // from the topic's folder for what belongs to a topic, and else from the top
	Content Blob

	// Version 3.0 lists its documents with these.
	GUID              GUID   `json:",omitempty"`
	Name, Description string `json:",omitempty"`
}

// Document is a reference from a topic to a document.
type Document struct {
	GUID        GUID
	Description string `json:",omitempty"`
	Source      Source `json:",omitzero"`
}

// Snippet is a small model that goes with a topic, such as of the holes that are asked for.
type Snippet struct {
	Type, Schema string `json:",omitempty"`
	Source       Source `json:",omitzero"`
}

// Find returns the topic with a GUID, or nil.
func (s Set) Find(guid GUID) *Topic {
	if i := s.indexOf(guid); i >= 0 {
		return s.Topics[i]
	}
	return nil
}

func (s Set) indexOf(guid GUID) int {
	return slices.IndexFunc(s.Topics, func(t *Topic) bool { return t.GUID == guid })
}

// ByGUID returns an index of the topics.
func (s Set) ByGUID() map[GUID]*Topic {
	index := make(map[GUID]*Topic, len(s.Topics))
	for _, t := range s.Topics {
		index[t.GUID] = t
	}
	return index
}

// With returns the set with topics in place of those that have their GUIDs, or else at its end.
func (s Set) With(topics ...*Topic) Set {
	places := make(map[GUID]int, len(s.Topics))
	for i, t := range s.Topics {
		places[t.GUID] = i
	}

	s.Topics = slices.Clone(s.Topics)
	for _, t := range topics {
		if i, known := places[t.GUID]; known {
			s.Topics[i] = t
		} else {
			places[t.GUID], s.Topics = len(s.Topics), append(s.Topics, t)
		}
	}
	return s
}

// Without returns the set without a topic.
func (s Set) Without(guid GUID) Set {
	s.Topics = slices.DeleteFunc(slices.Clone(s.Topics), func(t *Topic) bool { return t.GUID == guid })
	return s
}

// Clone returns a copy whose lists may be changed.
func (t *Topic) Clone() *Topic {
	c := *t
	c.Labels, c.Comments, c.Viewpoints = slices.Clone(t.Labels), slices.Clone(t.Comments), slices.Clone(t.Viewpoints)
	c.Models, c.Links, c.Related = slices.Clone(t.Models), slices.Clone(t.Links), slices.Clone(t.Related)
	c.Documents, c.Files, c.Unknown = slices.Clone(t.Documents), slices.Clone(t.Files), slices.Clone(t.Unknown)
	return &c
}

// ViewpointAt returns the position of a viewpoint, or −1.
func (t *Topic) ViewpointAt(guid GUID) int {
	return slices.IndexFunc(t.Viewpoints, func(v Viewpoint) bool { return v.GUID == guid })
}

// CommentAt returns the position of a comment, or −1.
func (t *Topic) CommentAt(guid GUID) int {
	return slices.IndexFunc(t.Comments, func(c Comment) bool { return c.GUID == guid })
}

// Cover returns the first viewpoint that has a snapshot, or the zero Viewpoint.
func (t *Topic) Cover() Viewpoint {
	if i := slices.IndexFunc(t.Viewpoints, Viewpoint.HasSnapshot); i >= 0 {
		return t.Viewpoints[i]
	}
	return Viewpoint{}
}

// Blobs yields the content of each file that belongs to the topic, some of them empty.
func (t *Topic) Blobs() iter.Seq[*Blob] {
	blobs := append(blobsOf(t.Files), &t.Snippet.Source.File.Content)
	for i := range t.Models {
		blobs = append(blobs, &t.Models[i].Source.File.Content)
	}
	for i := range t.Documents {
		blobs = append(blobs, &t.Documents[i].Source.File.Content)
	}

	for i := range t.Viewpoints {
		v := &t.Viewpoints[i]
		blobs = append(blobs, &v.Snapshot)
		for k := range v.Scene.Bitmaps {
			blobs = append(blobs, &v.Scene.Bitmaps[k].Source.File.Content)
		}
	}
	return slices.Values(blobs)
}

// Blobs yields the content of each of the project's files.
func (p *Project) Blobs() iter.Seq[*Blob] { return slices.Values(blobsOf(p.Files)) }

func blobsOf(files []Attachment) (blobs []*Blob) {
	for i := range files {
		blobs = append(blobs, &files[i].Content)
	}
	return blobs
}
