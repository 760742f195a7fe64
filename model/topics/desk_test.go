package topics

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/bcf/bcftest"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

var must = viewtest.Must

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	viewtest.Equal(t, what, got, want)
}

func photographGrey(context.Context, *view.View) (bcf.Blob, error) {
	return bcf.NewBlob([]byte(bcftest.PNG(16, 10))), nil
}

func finish(t *testing.T, task action.Task) string {
	t.Helper()
	must(t, task.Work(t.Context()))
	return task.Finish()
}

func open(t *testing.T, d *Desk, path string) string {
	t.Helper()
	task, err := d.Open(path)
	must(t, err)
	return finish(t, task)
}

func save(t *testing.T, d *Desk, path string) string {
	t.Helper()
	task, err := d.Save(path)
	must(t, err)
	return finish(t, task)
}

func say(t *testing.T, d *Desk, text string) {
	t.Helper()
	must(t, d.Type(text))
	d.Post()
}

// atFull returns a desk that is at the topic of a new copy of bcftest.Full.
func atFull(t *testing.T) *Desk {
	path := filepath.Join(t.TempDir(), "a.bcf")
	must(t, os.WriteFile(path, bcftest.Zip(bcftest.Full()...), 0o600))
	return atFile(t, path, "us")
}

func atFile(t *testing.T, path, author string) *Desk {
	d := NewDesk(viewtest.Open(t, viewtest.Hut{}))
	d.Author = author
	open(t, d, path)
	d.Show(d.Set().Topics[0], 0)
	return d
}

func commentsOf(t *bcf.Topic) string {
	var texts []string
	for _, c := range t.Comments {
		texts = append(texts, c.Text)
	}
	return strings.Join(texts, "|")
}

func TestTwoPeopleSaveOneFileAndNeitherLosesAnything(t *testing.T) {
	ours := atFull(t)
	theirs := atFile(t, ours.Path(), "them")

	say(t, theirs, "Theirs")
	must(t, theirs.SetField(bcf.Status, "Mended"))
	theirs.Add("Their topic")
	save(t, theirs, "")

	say(t, ours, "Ours")
	must(t, ours.SetField(bcf.Priority, "Low"))
	if line := save(t, ours, ""); !strings.Contains(line, "merged in: 1 new topic, 1 changed topic") {
		t.Errorf("saving says %q", line)
	}

	topic := atFile(t, ours.Path(), "").Chosen()
	equal(t, "the topic", commentsOf(topic)+" "+topic.Status+" "+topic.Priority, "梁を移動|Theirs|Ours Mended Low")
	equal(t, "whether anything is unsaved", ours.Unsaved(), false)
}

func TestATopicThatSomeoneElseHasDeletedCanBeBroughtBack(t *testing.T) {
	ours := atFull(t)
	theirs := atFile(t, ours.Path(), "them")
	must(t, theirs.Delete())
	save(t, theirs, "")

	save(t, ours, "")
	equal(t, "the topics", len(ours.Set().Topics), 0)

	what, err := ours.Restore()
	must(t, err)
	equal(t, "what is back", what+commentsOf(ours.Set().Topics[0]), "“Duct & wall”梁を移動")
}

func TestWhatIsTypedWhileSavingStaysUnsaved(t *testing.T) {
	d := atFull(t)
	must(t, d.Type("Half "))

	task, err := d.Save("")
	must(t, err)
	must(t, task.Work(t.Context()))
	must(t, d.Type("Half a thought"))
	task.Finish()

	equal(t, "the comments", commentsOf(d.Chosen()), "梁を移動|Half a thought")
	equal(t, "the unsaved topics", d.UnsavedTopics(), 1)

	if _, err := d.Open(d.Path()); !errors.Is(err, ErrUnsaved) {
		t.Errorf("opening over unsaved work gives %v", err)
	}
}

func TestSavingOverAnotherFileMergesIt(t *testing.T) {
	other, d := atFull(t), NewDesk(viewtest.Open(t, viewtest.Hut{}))
	d.Add("New")
	save(t, d, other.Path())

	equal(t, "the topics in the file", len(atFile(t, other.Path(), "").Set().Topics), 2)
}

func TestRestoringKeepsLaterEdits(t *testing.T) {
	d := atFull(t)
	must(t, d.DeleteViewpoint())
	must(t, d.DeleteComment(0))
	say(t, d, "Later")

	for range 2 {
		_, err := d.Restore()
		must(t, err)
	}

	equal(t, "the comments", commentsOf(d.Chosen()), "梁を移動|Later")
	equal(t, "the first one's viewpoint", d.Chosen().ViewpointAt(d.Chosen().Comments[0].Viewpoint), 0)
}

func TestMarksOnASavedViewpointGoOnACopy(t *testing.T) {
	d, marks := atFull(t), []bcf.Mark{{Shape: bcf.Text, Text: "Here"}}
	must(t, d.SetMarks(marks))
	must(t, d.SetMarks(append(marks, marks...)))

	all := d.Chosen().Viewpoints
	equal(t, "the viewpoints, and the marks on each", [3]int{len(all), len(all[0].Marks), len(all[1].Marks)}, [3]int{2, 0, 2})
}

func TestOnlyAnUntouchedNewTopicIsDropped(t *testing.T) {
	d := atFull(t)
	d.Add("")
	finish(t, d.Photograph(photographGrey, func() {}))
	equal(t, "whether it has a snapshot", d.Chosen().Viewpoints[0].HasSnapshot(), true)
	equal(t, "whether a blank topic is dropped", d.DropIfBlank() && !d.Unsaved(), true)

	d.Add("")
	must(t, d.SetField(bcf.Description, "x"))
	equal(t, "whether one with a description is", d.DropIfBlank(), false)
}

func TestSteppingGoesOnFromATopicThatHasLeftTheList(t *testing.T) {
	d, filter := NewDesk(viewtest.Open(t, viewtest.Hut{})), bcf.Filter{}
	for _, title := range []string{"A", "B", "C"} {
		d.Add(title)
	}
	filter.Values[bcf.Status] = "Open"
	d.SetFilter(filter)
	equal(t, "the one after the last", d.Next(false).Title, "A")

	d.Show(d.Next(true), 0)
	must(t, d.SetField(bcf.Status, "Closed"))
	equal(t, "those around a closed one", d.Next(true).Title+d.Chosen().Title+d.Next(false).Title, "ABC")
}

func TestModelsAreNamedAndLookedForBesideTheFile(t *testing.T) {
	path, hut := atFull(t).Path(), viewtest.Hut{}.Text()

	d := NewDesk(view.New(view.Options{}))
	equal(t, "the line", open(t, d, path), "Opened 1 topic from a.bcf. Of the models that it names, these are not open: hut.ifc.")

	for name, text := range map[string]string{
		"HUT.ifc":     string(hut),
		"renamed.ifc": strings.Replace(string(hut), "HEADER;", "HEADER;FILE_NAME('hut.ifc','',(''),(''),'','','');", 1),
	} {
		beside := filepath.Join(filepath.Dir(path), name)
		must(t, os.WriteFile(beside, []byte(text), 0o600))

		v := view.New(view.Options{})
		v.Interactive = true
		open(t, NewDesk(v), path)
		v.Wait()

		equal(t, "the model that is opened", v.Documents[0].Model.Name, name)
		must(t, os.Remove(beside))
	}
}
