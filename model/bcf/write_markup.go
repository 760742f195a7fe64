package bcf

import (
	"cmp"
	"path"
	"slices"
	"strconv"

	"github.com/beevik/etree"
)

// unstated stands where a schema demands a text that the set lacks.
const unstated = "Unknown"

// completed returns a copy of a topic that has all that the version demands.
func (w *writer) completed(t *Topic) *Topic {
	t = t.Clone()
	t.Created = Stamp{cmp.Or(tidy(t.Created.Author), unstated), cmp.Or(t.Created.Date, t.Modified.Date, DateOf(w.now))}
	t.Title = cmp.Or(tidy(t.Title), "Untitled")

	if w.version == V30 {
		t.Type, t.Status = cmp.Or(tidy(t.Type), "Issue"), cmp.Or(tidy(t.Status), "Open")
		t.Comments = slices.DeleteFunc(t.Comments, func(c Comment) bool { return isBlank(c.Text) && c.Viewpoint == "" })
	}

	for i := range t.Comments {
		c := &t.Comments[i]
		c.Created = Stamp{cmp.Or(tidy(c.Created.Author), unstated), cmp.Or(c.Created.Date, t.Created.Date)}
	}
	return t
}

func (w *writer) addTopic(t *Topic) {
	folder, wraps := string(t.GUID), w.version == V30

	// Viewpoints are stored first, so that they get the names that importers look for.
	viewpoints := make([]*etree.Element, len(t.Viewpoints))
	for i, v := range t.Viewpoints {
		if w.full() {
			return
		}
		viewpoints[i] = w.addViewpoint(folder, v, i)
	}

	root := etree.NewElement("Markup")
	w.addHeader(root, t)
	topic := addWithGUID(root, "Topic", t.GUID)
	w.addFields(topic, t)
	w.addReferences(topic, t)

	owner := root
	if wraps {
		owner = topic
	}

	comments := wrapperIf(wraps, owner, "Comments")
	for _, c := range t.Comments {
		w.addComment(comments, c)
	}
	list := wrapperIf(wraps, owner, "Viewpoints")
	for _, v := range viewpoints {
		list.AddChild(v)
	}

	var extras []string
	if t.ServerID != "" && !wraps {
		extras = []string{"ServerAssignedId=" + t.ServerID}
	}
	w.addXML(path.Join(folder, markupName), root, t.Unknown, extras)

	for _, file := range t.Files {
		w.attach(folder, file)
	}
}

func (w *writer) addHeader(root *etree.Element, t *Topic) {
	if len(t.Models) == 0 {
		return
	}

	files := wrapperIf(w.version == V30, root.CreateElement("Header"), "Files")
	for _, m := range t.Models {
		file := files.CreateElement("File")
		if isGlobalID(m.Project) {
			file.CreateAttr("IfcProject", m.Project)
		}
		if isGlobalID(m.Structure) {
			file.CreateAttr("IfcSpatialStructureElement", m.Structure)
		}
		file.CreateAttr(w.choose("isExternal", "IsExternal"), strconv.FormatBool(!m.Internal))

		addText(file, "Filename", m.Name)
		addText(file, "Date", string(m.Date))
		addText(file, "Reference", w.reference(string(t.GUID), m.Source))
	}
}

func (w *writer) addFields(topic *etree.Element, t *Topic) {
	wraps := w.version == V30

	if wraps {
		addAttribute(topic, "ServerAssignedId", t.ServerID)
	}
	addAttribute(topic, "TopicType", t.Type)
	addAttribute(topic, "TopicStatus", t.Status)

	addTexts(wrapperIf(wraps && len(t.Links) > 0, topic, "ReferenceLinks"), "ReferenceLink", t.Links)
	addText(topic, "Title", t.Title)
	addText(topic, "Priority", t.Priority)
	addText(topic, "Index", t.Index)
	addTexts(wrapperIf(wraps && len(t.Labels) > 0, topic, "Labels"), w.choose("Labels", "Label"), t.Labels)

	addText(topic, "CreationDate", string(t.Created.Date))
	addText(topic, "CreationAuthor", t.Created.Author)
	addText(topic, "ModifiedDate", string(t.Modified.Date))
	addText(topic, "ModifiedAuthor", t.Modified.Author)

	addText(topic, "DueDate", string(t.Due))
	addText(topic, "AssignedTo", t.Assignee)
	addText(topic, "Stage", t.Stage)
	addText(topic, "Description", t.Description)
}

func (w *writer) addReferences(topic *etree.Element, t *Topic) {
	folder, wraps := string(t.GUID), w.version == V30

	if reference := w.reference(folder, t.Snippet.Source); reference+t.Snippet.Type+t.Snippet.Schema != "" {
		snippet := topic.CreateElement("BimSnippet")
		snippet.CreateAttr("SnippetType", cmp.Or(tidy(t.Snippet.Type), unstated))
		snippet.CreateAttr(w.choose("isExternal", "IsExternal"), strconv.FormatBool(!t.Snippet.Source.File.Content.Exists()))
		addText(snippet, "Reference", cmp.Or(reference, unstated))
		addText(snippet, "ReferenceSchema", cmp.Or(tidy(t.Snippet.Schema), unstated))
	}

	documents := wrapperIf(wraps && len(t.Documents) > 0, topic, "DocumentReferences")
	for _, d := range t.Documents {
		document, internal := addWithGUID(documents, "DocumentReference", d.GUID), d.Source.File.Content.Exists()
		if !wraps {
			document.CreateAttr("isExternal", strconv.FormatBool(!internal))
		}

		if internal {
			addText(document, w.choose("ReferencedDocument", "DocumentGuid"), w.addDocument(folder, d.Source.File))
		} else {
			addText(document, w.choose("ReferencedDocument", "Url"), d.Source.Address)
		}
		addText(document, "Description", d.Description)
	}

	related := wrapperIf(wraps && len(t.Related) > 0, topic, "RelatedTopics")
	for _, guid := range t.Related {
		addWithGUID(related, "RelatedTopic", guid)
	}
}

func (w *writer) addComment(parent *etree.Element, c Comment) {
	comment := addWithGUID(parent, "Comment", c.GUID)
	addText(comment, "Date", string(c.Created.Date))
	addText(comment, "Author", c.Created.Author)

	if w.version == V21 || !isBlank(c.Text) {
		comment.CreateElement("Comment").SetText(tidy(c.Text))
	}
	if c.Viewpoint != "" {
		addWithGUID(comment, "Viewpoint", c.Viewpoint)
	}

	addText(comment, "ModifiedDate", string(c.Modified.Date))
	addText(comment, "ModifiedAuthor", c.Modified.Author)
}
