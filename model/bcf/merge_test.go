package bcf

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/model/bcf/bcftest"
)

// edited returns a set whose first topic someone has changed, on a day of March.
func edited(s Set, author, day string, change func(*Topic)) Set {
	t := s.Topics[0].Clone()
	change(t)
	if author != "" {
		t.Modified = Stamp{author, Date("2026-03-" + day + "T12:00:00Z")}
	}
	return s.With(t)
}

func saying(text string) func(*Topic) {
	return func(t *Topic) {
		t.Comments = append(t.Comments, Comment{GUID: DeriveGUID(text), Text: text, Created: Stamp{Date: "2026-03-01T00:00:00Z"}})
	}
}

func commentsOf(s Set) string {
	var texts []string
	for _, c := range s.Topics[0].Comments[1:] {
		texts = append(texts, c.Text)
	}
	return strings.Join(texts, "|")
}

func TestEditsToDifferentPartsAreAllKept(t *testing.T) {
	base := read(t, bcftest.Full()...).Set
	ours := edited(edited(base, "us", "09", saying("ours")), "us", "09", func(t *Topic) { t.Priority, t.Labels = "", []string{"Services", "Fire"} })
	theirs := edited(edited(base, "them", "02", saying("theirs")), "them", "02", func(t *Topic) { t.Status, t.Viewpoints = "Mended", nil })

	merged, outcome := Merge(base, ours, theirs.With(&Topic{GUID: NewGUID()}))
	got := merged.Topics[0]
	equal(t, "the fields", []string{got.Priority, got.Status, got.Get(Labels)}, []string{"", "Mended", "Services, Fire"})
	equal(t, "the comments", commentsOf(merged), "ours|theirs")
	equal(t, "the viewpoints", got.Viewpoints, nil)
	equal(t, "the outcome", outcome.String(), "1 new topic, 1 changed topic")
}

func TestTheLaterEditWinsAndTheOtherBecomesAComment(t *testing.T) {
	base := read(t, bcftest.Full()...).Set
	ours := edited(base, "us", "02", func(t *Topic) { t.Description = "Our words" })
	theirs := edited(base, "them", "03", func(t *Topic) { t.Description = "Their words" })

	for _, known := range []Set{base, {}} {
		merged, _ := Merge(known, ours, theirs)
		equal(t, "the description", merged.Topics[0].Description, "Their words")
		equal(t, "the comments", commentsOf(merged), "Before a merge, the description was: Our words")

		_, outcome := Merge(Set{}, merged, theirs)
		equal(t, "merging again", outcome.String(), "nothing new")
	}

	rebased := Rebase(base, ours, theirs)
	equal(t, "a rebase", rebased.Topics[0].Description+commentsOf(rebased), "Our words")
}

func TestAnAnswerIsMergedEvenIfItsProgramIsCareless(t *testing.T) {
	sent := read(t, bcftest.Full()...).Set

	// It notes no modification, and drops what it has no field for.
	answer := edited(sent, "", "", func(t *Topic) {
		t.Status, t.Stage, t.Labels, t.Documents, t.Viewpoints[0].Snapshot = "Mended", "", nil, nil, Blob{}
		saying("Moved")(t)
	})

	merged, _ := Merge(Set{}, sent, answer)
	equal(t, "the topic", merged.Topics, edited(edited(sent, "", "", saying("Moved")), "", "", func(t *Topic) { t.Status = "Mended" }).Topics)
}

func TestAChangeBeatsADeletion(t *testing.T) {
	base := read(t, bcftest.Full()...).Set
	changed, deleted := edited(base, "us", "02", saying("Wait")), base.Without(bcftest.Topic)

	for _, c := range []struct {
		ours, theirs  Set
		left, removed int
	}{{changed, deleted, 1, 0}, {deleted, changed, 1, 0}, {deleted, base, 0, 0}, {base, deleted, 0, 1}} {
		merged, outcome := Merge(base, c.ours, c.theirs)
		equal(t, "the topics that are left and removed", [2]int{len(merged.Topics), len(outcome.Removed)}, [2]int{c.left, c.removed})
	}
}

func TestUpdateStartsAgainIfTheFileChangesUnderIt(t *testing.T) {
	path, calls := filepath.Join(t.TempDir(), "a.bcf"), 0

	file, err := Update(t.Context(), path, "", func(onDisk File) (Set, error) {
		calls++
		if calls == 1 {
			return onDisk.With(&Topic{GUID: NewGUID()}), os.WriteFile(path, bcftest.Zip(fullWith(`"2.1"`, `"3.0"`)...), 0o600)
		}
		return onDisk.With(&Topic{GUID: NewGUID()}), nil
	})

	if err != nil || len(file.Topics) != 2 || file.Version != V30 {
		t.Errorf("there are %d topics in version %s, and the error is %v", len(file.Topics), file.Version, err)
	}
}

func TestAFailedUpdateLeavesTheFileAsItWas(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()

	for _, c := range []struct {
		ctx     context.Context
		content []byte
		failure error
	}{
		{t.Context(), []byte("someone's letter"), nil},
		{t.Context(), bcftest.Zip(bcftest.Full()...), errors.New("no pictures")},
		{cancelled, bcftest.Zip(bcftest.Full()...), nil},
	} {
		path := filepath.Join(t.TempDir(), "a.bcf")
		if err := os.WriteFile(path, c.content, 0o600); err != nil {
			t.Fatal(err)
		}

		_, err := Update(c.ctx, path, "", func(File) (Set, error) { return Set{}, c.failure })
		after, _ := os.ReadFile(path)
		if left, _ := os.ReadDir(filepath.Dir(path)); err == nil || !bytes.Equal(after, c.content) || len(left) != 1 {
			t.Errorf("the error is %v, and the folder has %v", err, left)
		}
	}
}
