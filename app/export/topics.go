package export

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"lintel/geom"
	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/report"
	"lintel/model/topics"
)

// TopicList is topics as a list for people or scripts.
type TopicList struct {
	bcf.Set
	Title   string
	Notes   []string         // what the list leaves out, and what was wrong with its file
	Numbers map[bcf.GUID]int // the place of each in the list that it was taken from

	// Absent, if not nil, gives each viewpoint the number of its elements that the models lack.
	Absent func(*bcf.Scene) int
}

// NewTopicList returns the topics of a set that pass a filter.
func NewTopicList(title string, s bcf.Set, filter bcf.Filter) *TopicList {
	list := &TopicList{Set: s, Title: title, Numbers: map[bcf.GUID]int{}}
	for i, t := range s.Topics {
		list.Numbers[t.GUID] = i + 1
	}

	list.Topics = filter.Apply(s.Topics)
	if len(list.Topics) < len(s.Topics) {
		list.Notes = []string{fmt.Sprintf("Of %s, only those with %s are listed.", report.Counted(len(s.Topics), "topic"), filter)}
	}
	return list
}

// WriteTopics saves a list, as safely as [Write] does.
func WriteTopics(ctx context.Context, list *TopicList, format Format, path string, options Options) error {
	t := &task{Options: options, ctx: ctx, path: path}
	return t.run(func(w io.Writer) error { return format.writeTopics(t, list, w) })
}

// topicsAs lets a writer of reports write a list.
func topicsAs(write reportWriter) func(*task, *TopicList, io.Writer) error {
	return func(t *task, list *TopicList, w io.Writer) error { return write(t, list.Report(), w) }
}

// Summary counts the topics by their status.
func (l *TopicList) Summary() string {
	counts := map[string]int{}
	for _, t := range l.Topics {
		counts[t.Status]++
	}

	var parts []string
	for _, status := range l.Used(bcf.Status) {
		parts = append(parts, report.Grouped(counts[status])+" "+status)
	}
	if parts == nil {
		return report.Counted(len(l.Topics), "topic") + "."
	}

	if counts[""] > 0 {
		parts = append(parts, report.Grouped(counts[""])+" with no status")
	}
	return report.Counted(len(l.Topics), "topic") + ": " + strings.Join(parts, ", ") + "."
}

// Report returns the list as a table of topics and one of comments.
func (l *TopicList) Report() *report.Report {
	rows := report.Table{Name: "Topics", Headings: strings.Fields(
		"number title status type priority assignee due labels stage description comments author created modified guid")}
	comments := report.Table{Name: "Comments", Headings: strings.Fields("number title date author comment")}

	for _, t := range l.Topics {
		number, said := model.Number(float64(l.Numbers[t.GUID]), nil), commentsWithText(t)
		rows.Rows = append(rows.Rows, report.Row{Cells: slices.Concat(
			[]model.Value{number},
			textCells(t.Title, t.Status, t.Type, t.Priority, t.Assignee, t.Due.Day(), t.Get(bcf.Labels), t.Stage, t.Description),
			[]model.Value{model.Number(float64(len(said)), nil)},
			textCells(t.Created.Author, t.Created.Date.Minute(), t.Modified.Date.Minute(), string(t.GUID)),
		)})

		for _, c := range said {
			cells := append([]model.Value{number}, textCells(t.Title, c.Created.Date.Minute(), c.Created.Author, c.Text)...)
			comments.Rows = append(comments.Rows, report.Row{Cells: cells})
		}
	}

	return &report.Report{Title: l.Title, Summary: l.Summary(), Notes: l.Notes, Tables: []report.Table{rows, comments}, Details: report.JSON(l.jsonForm)}
}

func textCells(texts ...string) []model.Value {
	cells := make([]model.Value, len(texts))
	for i, text := range texts {
		if text != "" {
			cells[i] = model.Text(text)
		}
	}
	return cells
}

func commentsWithText(t *bcf.Topic) []bcf.Comment {
	return slices.DeleteFunc(slices.Clone(t.Comments), func(c bcf.Comment) bool { return strings.TrimSpace(c.Text) == "" })
}

// factsOf returns the names and values of the fields that a topic has, for a page.
func factsOf(t *bcf.Topic) [][2]string {
	var models []string
	for _, m := range t.Models {
		models = append(models, m.BaseName())
	}

	return slices.DeleteFunc([][2]string{
		{"Status", t.Status}, {"Type", t.Type}, {"Priority", t.Priority}, {"Assigned to", t.Assignee}, {"Due", t.Due.Day()},
		{"Labels", t.Get(bcf.Labels)}, {"Stage", t.Stage}, {"Server's number", t.ServerID},
		{"Made", signed(t.Created)}, {"Changed", signed(t.Modified)}, {"Models", strings.Join(models, ", ")},
	}, func(fact [2]string) bool { return strings.Trim(fact[1], ", ") == "" })
}

func signed(s bcf.Stamp) string { return strings.Trim(s.Author+", "+s.Date.Minute(), ", ") }

func (l *TopicList) headingOf(t *bcf.Topic) string {
	return fmt.Sprintf("%d. %s", l.Numbers[t.GUID], topics.TitleOf(t))
}

// footnotes says what the list covers, and where it comes from.
func (t *task) footnotes(list *TopicList) []string {
	return append(slices.Clone(list.Notes), fmt.Sprintf("Made by %s on %s.", t.Generator, time.Now().Format("2006-01-02 15:04 MST")))
}

// jpegPicture is a snapshot for a list. It has no file if that could not be decoded.
type jpegPicture struct {
	file []byte
	size geom.Vec2
}

// within returns the size at which the picture fits a box.
func (p jpegPicture) within(width, height float64) geom.Vec2 {
	return p.size.Scale(min(width/p.size.X, height/p.size.Y))
}

// picturesOfTopics returns up to some snapshots of each topic, at most some pixels on a side. It notes those that are left out.
func (t *task) picturesOfTopics(list *TopicList, most, side int) ([][]jpegPicture, error) {
	pictures, failures := make([][]jpegPicture, len(list.Topics)), make([]error, len(list.Topics))
	advance := job.Counter(t.ctx, len(list.Topics))

	parallel.Each(len(list.Topics), func(i int) {
		defer advance(1)

		for _, v := range list.Topics[i].Viewpoints {
			if !v.HasSnapshot() || len(pictures[i]) == most || t.ctx.Err() != nil {
				continue
			}

			picture, err := v.Picture(side)
			var file []byte
			if err == nil {
				file, err = encodeJPEG(picture)
			}

			if err != nil {
				failures[i] = err
			} else {
				pictures[i] = append(pictures[i], jpegPicture{file, geom.V2(float64(picture.Rect.Dx()), float64(picture.Rect.Dy()))})
			}
		}
	})

	for i, err := range failures {
		if err != nil {
			t.note(fmt.Sprintf("Topic %d lacks a picture: %v.", list.Numbers[list.Topics[i].GUID], err))
		}
	}
	return pictures, t.ctx.Err()
}

func (t *task) writeTopicsXLSX(list *TopicList, w io.Writer) error {
	all, err := t.picturesOfTopics(list, 1, 2*cellPictureWidth)
	if err != nil {
		return err
	}

	r := list.Report()
	table, covers := &r.Tables[0], make([]jpegPicture, len(all))
	table.Headings = slices.Insert(table.Headings, 0, "picture")
	for i, pictures := range all {
		table.Rows[i].Cells = slices.Insert(table.Rows[i].Cells, 0, model.Value{})
		copy(covers[i:i+1], pictures)
	}
	return t.writeWorkbook(r, covers, w)
}
