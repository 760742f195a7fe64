package bcf

import (
	"cmp"
	"path"
	"slices"
	"strconv"
)

// topic reads a markup file in the form of any version, whatever the archive claims. It returns nil if it cannot.
func (r *reader) topic(markup *entry) *Topic {
	root, folder := r.xml(markup), path.Dir(markup.name)
	n := root.child("Topic")
	if !n.exists() {
		if root.exists() {
			markup.used = false
			r.note("%s has no topic. It is kept as an attachment.", markup.name)
		}
		return nil
	}

	t := &Topic{
		GUID:     cmp.Or(n.guid(), ParseGUID(path.Base(folder))),
		ServerID: cmp.Or(n.attribute("ServerAssignedId"), n.extra("ServerAssignedId")), Index: n.integer("Index"),
		Title: n.text("Title"), Description: n.text("Description"),
		Type: n.attribute("TopicType"), Status: n.attribute("TopicStatus"),
		Priority: n.text("Priority"), Stage: n.text("Stage"), Assignee: n.text("AssignedTo"), Due: n.date("DueDate"),
		Created:  Stamp{n.text("CreationAuthor"), n.date("CreationDate")},
		Modified: Stamp{n.text("ModifiedAuthor"), n.date("ModifiedDate")},
		Labels:   textsOf(n.list("Labels", "Label")),
		Links:    textsOf(n.list("ReferenceLinks", "ReferenceLink")),
	}

	r.readReferences(t, n, folder)
	for _, file := range root.child("Header").list("Files", "File") {
		t.Models = append(t.Models, r.modelFile(file, folder))
	}

	t.readComments(append(root.all("Comment"), n.list("Comments", "Comment")...))
	r.readViewpoints(t, folder, append(root.all("Viewpoints"), n.all("Viewpoints")...))

	t.Unknown = root.unknown()
	return t
}

func (r *reader) modelFile(n node, folder string) ModelFile {
	external := n.attribute("IsExternal")

	return ModelFile{
		Name: n.text("Filename"), Date: n.date("Date"), Source: r.source(folder, n.text("Reference")),
		Project: n.attributeIf("IfcProject", isGlobalID), Structure: n.attributeIf("IfcSpatialStructureElement", isGlobalID),
		Internal: external != "" && !isTrue(external),
	}
}

// readReferences goes by whether a file is there, and not by whether it is said to be external.
func (r *reader) readReferences(t *Topic, n node, folder string) {
	for _, related := range n.list("RelatedTopics", "RelatedTopic") {
		if guid := related.guid(); guid != "" {
			t.Related = append(t.Related, guid)
		}
	}

	for _, document := range n.list("DocumentReferences", "DocumentReference") {
		document.attribute("IsExternal")
		reference := cmp.Or(document.text("ReferencedDocument"), document.text("DocumentGuid"), document.text("Url"))

		d := Document{Description: document.text("Description"), Source: r.source(folder, reference)}
		d.GUID = cmp.Or(document.guid(), DeriveGUID(string(t.GUID), "document", reference, d.Description))
		t.Documents = append(t.Documents, d)
	}

	if snippet := n.child("BimSnippet"); snippet.exists() {
		snippet.attribute("IsExternal")
		t.Snippet = Snippet{snippet.attribute("SnippetType"), snippet.text("ReferenceSchema"), r.source(folder, snippet.text("Reference"))}
	}
}

// readComments also gives the topic what early versions stated only in its comments.
func (t *Topic) readComments(nodes []node) {
	taken := map[GUID]bool{"": true}
	var first, last *Comment
	var kind, status string

	t.Comments = slices.Grow(t.Comments, len(nodes)) // so that first and last stay valid
	for i, n := range nodes {
		n.child("Topic") // which can only be this one
		t.Comments = append(t.Comments, Comment{
			GUID: t.unusedGUID(n.guid(), taken, "comment", i), Text: n.text("Comment"), Viewpoint: n.child("Viewpoint").guid(),
			Created: Stamp{n.text("Author"), n.date("Date")}, Modified: Stamp{n.text("ModifiedAuthor"), n.date("ModifiedDate")},
		})

		c := &t.Comments[i]
		if first == nil || c.Created.Date.Time().Before(first.Created.Date.Time()) {
			first = c
		}
		if last == nil || !c.Created.Date.Time().Before(last.Created.Date.Time()) {
			last, kind, status = c, n.child("Status").peek(), n.child("VerbalStatus").peek()
		}
	}

	if first != nil {
		t.Type, t.Status = cmp.Or(t.Type, kind), cmp.Or(t.Status, status)
		t.Created = Stamp{cmp.Or(t.Created.Author, first.Created.Author), cmp.Or(t.Created.Date, first.Created.Date)}
	}
}

// unusedGUID returns guid or, if that is missing or taken, one that will be the same when the file is next read.
func (t *Topic) unusedGUID(guid GUID, taken map[GUID]bool, kind string, position int) GUID {
	for taken[guid] {
		guid = DeriveGUID(string(t.GUID), kind, strconv.Itoa(position), string(guid))
	}

	taken[guid] = true
	return guid
}

// readViewpoints takes the elements called Viewpoints: each is one before 3.0, and a list of them since.
func (r *reader) readViewpoints(t *Topic, folder string, lists []node) {
	var nodes []node
	for _, n := range lists {
		if n.guid() != "" || n.child("Viewpoint").peek() != "" {
			nodes = append(nodes, n)
		} else {
			nodes = append(nodes, n.all("ViewPoint")...)
		}
	}

	taken, order := map[GUID]bool{"": true}, map[GUID]int{}
	for i, n := range nodes {
		v := r.viewpoint(folder, n.text("Viewpoint"), n.text("Snapshot"))
		v.GUID = t.unusedGUID(n.guid(), taken, "viewpoint", i)
		t.Viewpoints = append(t.Viewpoints, v)

		if index, err := strconv.Atoi(n.integer("Index")); err == nil {
			order[v.GUID] = index
		}
	}

	if len(order) == len(nodes) {
		slices.SortStableFunc(t.Viewpoints, func(a, b Viewpoint) int { return cmp.Compare(order[a.GUID], order[b.GUID]) })
	}

	if len(nodes) == 0 && r.version == V10 {
		r.readUnlistedViewpoint(t, folder)
	}
}

// readUnlistedViewpoint reads the one viewpoint of 1.0, which is known by the names of its files.
func (r *reader) readUnlistedViewpoint(t *Topic, folder string) {
	present := func(name string) string {
		if r.find(folder, name) == nil {
			return ""
		}
		return name
	}

	if scene, snapshot := present(firstViewName), present("snapshot.png"); scene+snapshot != "" {
		v := r.viewpoint(folder, scene, snapshot)
		v.GUID = DeriveGUID(string(t.GUID), "viewpoint")
		t.Viewpoints = []Viewpoint{v}
	}
}
