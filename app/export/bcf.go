package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/topics"
	"lintel/model/view"
)

// Studio takes the snapshots of one job, all of one view. It is used and closed on one goroutine.
type Studio struct {
	Options Options
	Failure error // why there are no pictures, or nil

	painter Painter
}

// Snapshot is a [topics.Photographer]. On a computer with no OpenGL the topics are made all the same.
func (s *Studio) Snapshot(ctx context.Context, v *view.View) (bcf.Blob, error) {
	if s.painter == nil && s.Failure == nil {
		s.painter, s.Failure = s.Options.newPainter()
	}
	if s.Failure != nil {
		return bcf.Blob{}, ctx.Err()
	}

	if err := v.Complete(ctx); err != nil {
		return bcf.Blob{}, err
	}
	picture, err := s.painter.Paint(ctx, v)
	if err != nil {
		return bcf.Blob{}, err
	}
	return bcf.NewSnapshot(annotated(picture, v)), nil
}

// Close frees the renderer.
func (s *Studio) Close() {
	if s.painter != nil {
		s.painter.Close()
	}
}

// Notes says that there are no pictures, if so.
func (s *Studio) Notes() []string {
	if s.Failure == nil {
		return nil
	}
	return []string{fmt.Sprintf("There are no snapshots: %v.", s.Failure)}
}

// updateTopics gives the BCF file at the task's path the topics of a report.
func (t *task) updateTopics(r *report.Report) error {
	if t.view == nil {
		return errors.New("topics cannot be made without the models")
	}

	studio := Studio{Options: t.Options}
	defer studio.Close()

	maker := topics.NewMaker(t.view, topics.SourceOf(findings.NewList(r), t.Grain), t.Author, studio.Snapshot)
	defer maker.Close()

	var tally topics.Tally
	written, err := bcf.Update(t.ctx, t.path, t.BCFVersion, func(onDisk bcf.File) (set bcf.Set, err error) {
		set, tally, err = maker.Make(t.ctx, onDisk.Set)
		return set, err
	})
	if err != nil {
		return err
	}

	t.note(fmt.Sprintf("%s: %s.", t.path, tally))
	t.note(studio.Notes()...)
	t.note(written.Notes...)
	return nil
}

func (t *task) writeTopicsBCF(list *TopicList, w io.Writer) error {
	notes, err := bcf.Write(t.ctx, w, list.Set, cmp.Or(t.BCFVersion, bcf.V21))
	t.note(notes...)
	return err
}
