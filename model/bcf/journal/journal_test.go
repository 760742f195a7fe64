package journal

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lintel/model/bcf"
	"lintel/model/bcf/bcftest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func full(t *testing.T) bcf.Set {
	file, err := bcf.Read(t.Context(), bcftest.Zip(bcftest.Full()...))
	must(t, err)
	return file.Set
}

func titled(s bcf.Set, title string) bcf.Set {
	topic := s.Topics[0].Clone()
	topic.Title = title
	return s.With(topic)
}

func anyPath(string) bool { return true }

// recovered returns what the journal in a folder makes of a file, and leaves it there.
func recovered(t *testing.T, folder string, file bcf.Set) bcf.Set {
	t.Helper()

	orphan, err := (&Journal{Folder: folder}).Find(anyPath)
	must(t, err)
	if orphan == nil {
		return file
	}

	defer orphan.Release()
	return orphan.Changes.Apply(file)
}

func onlyJournal(t *testing.T, folder string) (path string, content []byte) {
	t.Helper()

	paths, _ := filepath.Glob(filepath.Join(folder, "*"+suffix))
	if len(paths) != 1 {
		t.Fatalf("the journals are %q", paths)
	}

	content, err := os.ReadFile(paths[0])
	must(t, err)
	return paths[0], content
}

func TestAJournalCutOffAnywhereGivesTheLastWholeState(t *testing.T) {
	file, j := full(t), &Journal{Folder: t.TempDir()}
	added := file.Topics[0].Clone()
	added.GUID = bcf.NewGUID()

	states := []bcf.Set{titled(file, "A"), titled(file, "AB").With(added), file.With(added), file.With(added).Without(bcftest.Topic)}
	states[3].Project.Name = "Renamed"
	for _, s := range states {
		j.Note(State{Changes: Between(file, s)})
		j.Flush()
	}
	j.Close()

	path, content := onlyJournal(t, j.Folder)
	if copies := bytes.Count(content, []byte(`":"iVBOR`)); copies != 2 {
		t.Errorf("two pictures are stored %d times", copies)
	}

	// The first record is written with the header, all at once.
	first := len(bytes.Join(bytes.SplitAfterN(content, []byte("\n"), 3)[:2], nil))
	for size := len(content); size >= first; size-- {
		if content[size-1] != '\n' && size%97 != 0 {
			continue
		}
		must(t, os.Truncate(path, int64(size)))

		want := states[bytes.Count(content[:size], []byte("\n"))-2]
		if got := recovered(t, j.Folder, file); !reflect.DeepEqual(got, want) {
			t.Fatalf("after %d of %d bytes the set is\n%+v, want\n%+v", size, len(content), got, want)
		}
	}
}

func TestARunningProgramsJournalIsLeftAlone(t *testing.T) {
	file, j := full(t), &Journal{Folder: t.TempDir()}
	j.Note(State{Changes: Between(file, titled(file, "Mine"))})
	j.Flush()

	if got := recovered(t, j.Folder, file).Topics[0].Title; got == "Mine" {
		t.Error("a second program has taken the journal")
	}

	j.Note(State{})
	j.Close()
	if left, _ := os.ReadDir(j.Folder); len(left) > 0 {
		t.Errorf("with nothing to save, %v are left", left)
	}
}

func TestAnOrphanGoesOnlyWhenItsChangesAreSafe(t *testing.T) {
	file, first := full(t), &Journal{Folder: t.TempDir()}
	first.Note(State{Changes: Between(file, titled(file, "Mine"))})
	first.Close()

	var failure error
	second := &Journal{Folder: first.Folder, Failed: func(err error) { failure = err }}
	orphan, err := second.Find(anyPath)
	must(t, err)

	old, _ := onlyJournal(t, first.Folder)
	second.Folder = filepath.Join(old, "no folder")
	second.Adopt(orphan, orphan.State)
	second.Flush()
	if path, _ := onlyJournal(t, first.Folder); path != old || failure == nil {
		t.Fatalf("the journal is %s, and the failure %v", path, failure)
	}

	second.Folder = first.Folder
	second.Note(orphan.State)
	second.Close()
	if path, _ := onlyJournal(t, first.Folder); path == old || recovered(t, first.Folder, file).Topics[0].Title != "Mine" {
		t.Error("the changes have not moved to the new journal")
	}
}

func TestChangesAreMergedWithAFileThatHasChangedToo(t *testing.T) {
	file := full(t)
	theirs := file.Topics[0].Clone()
	theirs.Status = "Mended"

	got := Between(file, titled(file, "Mine")).Apply(file.With(theirs)).Topics[0]
	if got.Title != "Mine" || got.Status != "Mended" {
		t.Errorf("the topic is %q, and %q", got.Title, got.Status)
	}
}

// This text must open in every later release.
const version1 = `{"lintelJournal":1,"path":"/site/a.bcf"}
{"models":["/site/a.ifc"],"project":{"before":{},"after":{"Name":"Hut","Choices":[null,null,["Open"],null,null,null,null,null,null]}},` +
	`"topics":[{"after":{"GUID":"` + bcftest.Topic + `","Title":"Duct","Labels":["Fire"],"Created":{"Author":"me","Date":"2026-01-06T09:30:00Z"},` +
	`"Comments":[{"GUID":"` + bcftest.Comment + `","Text":"Half typ"}],"Viewpoints":[{"GUID":"` + bcftest.Viewpoint + `",` +
	`"Scene":{"Camera":{"Eye":{"X":1,"Y":2,"Z":3},"Size":35},"Selected":[{"GlobalID":"A"}]},"Snapshot":{"Sum":"s"},` +
	`"Marks":[{"Shape":"arrow","To":{"X":0.5,"Y":1}}]}]}}],"contents":{"s":"UE5H"}}
`

func TestVersion1OpensAndALaterOneIsLeft(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a"+suffix)
	must(t, os.WriteFile(path, []byte(version1), 0o600))

	set := recovered(t, folder, bcf.Set{})
	topic := set.Topics[0]
	shown := topic.Viewpoints[0]
	got := []string{set.Project.Choices[bcf.Status][0], topic.Title, topic.Labels[0], topic.Created.Author, topic.Comments[0].Text, string(shown.Snapshot.Bytes), shown.Scene.Selected[0].GlobalID}
	if strings.Join(got, "|") != "Open|Duct|Fire|me|Half typ|PNG|A" || shown.Scene.Camera.Eye.Z != 3 || shown.Marks[0].To.X != 0.5 {
		t.Errorf("the topic is %q, with %+v", got, shown)
	}

	must(t, os.WriteFile(path, []byte(strings.Replace(version1, ":1,", ":2,", 1)), 0o600))
	if orphan, err := (&Journal{Folder: folder}).Find(anyPath); orphan != nil || err == nil || !strings.Contains(err.Error(), "newer Lintel") {
		t.Errorf("the orphan is %v, and the error %v", orphan, err)
	}
	onlyJournal(t, folder)
}
