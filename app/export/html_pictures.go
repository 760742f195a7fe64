package export

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"

	"lintel/geom"
	"lintel/model/findings"
	"lintel/model/job"
	"lintel/model/report"
	"lintel/model/view"
)

// maxGroupPictures bounds the time and the size of a page.
const maxGroupPictures = 24

// reportPictures are JPEG files. Any may be nil.
type reportPictures struct {
	overview []byte
	groups   [][]byte
	note     string // says why some are missing
}

var errNoPainter = errors.New("this build cannot draw pictures")

func (o Options) newPainter() (Painter, error) {
	if o.NewPainter == nil {
		return nil, errNoPainter
	}
	return o.NewPainter()
}

// picturesOf draws the models with all findings, and then each group that has something to see. A
// computer with no OpenGL still gets its report, with a note.
func (t *task) picturesOf(r *report.Report) (reportPictures, error) {
	pictures := reportPictures{groups: make([][]byte, len(r.Groups))}
	if t.view == nil {
		return pictures, nil
	}

	painter, err := t.newPainter()
	if err != nil {
		pictures.note = fmt.Sprintf("There are no pictures: %v.", err)
		return pictures, t.ctx.Err()
	}
	defer painter.Close()

	v, list := reportView(t.view), findings.NewList(r)
	if err := v.Complete(t.ctx); err != nil {
		return pictures, err
	}
	if r.Tallied() || len(v.Expand(list.Refs(v, findings.AllGroups))) > 0 {
		findings.Colour(v, list)
	}
	v.FitAll()
	pictures.overview, err = t.jpegOf(painter, v)
	if err != nil {
		return pictures, err
	}

	drawn := 0
	for i := range r.Groups {
		job.SetProgress(t.ctx, drawn+1, min(len(r.Groups), maxGroupPictures)+1)
		if !frameGroup(v, list, int32(i)) {
			continue
		}
		if drawn == maxGroupPictures {
			pictures.note = fmt.Sprintf("Only the first %d groups with something to see have a picture.", maxGroupPictures)
			break
		}

		drawn++
		pictures.groups[i], err = t.jpegOf(painter, v)
		if err != nil {
			return pictures, err
		}
	}

	return pictures, nil
}

// reportView returns a copy of a view that shows the models whole, from the side that the user has chosen.
func reportView(of *view.View) *view.View {
	v := of.Snapshot()
	v.ClearSections()
	v.ClearAllTints()
	v.ShowAll()
	v.Select()
	v.SetXRay(false)
	v.Camera.Walking = false
	v.Camera.Viewport = geom.V2(960, 540)
	return v
}

// frameGroup shows a group's elements in its colour among ghosts, and reports whether any has a shape.
func frameGroup(v *view.View, list *findings.List, group int32) bool {
	refs := list.Refs(v, group)
	v.SetVisible(refs, true)
	v.Select(refs...)
	framed := findings.Frame(v, &report.Finding{})
	v.Select()

	if framed {
		findings.ColourGroup(v, list, group)
	}
	return framed
}

func (t *task) jpegOf(painter Painter, v *view.View) ([]byte, error) {
	if err := v.Complete(t.ctx); err != nil {
		return nil, err
	}
	picture, err := painter.Paint(t.ctx, v)
	if err != nil {
		return nil, err
	}

	return encodeJPEG(picture)
}

func encodeJPEG(picture image.Image) ([]byte, error) {
	var file bytes.Buffer
	err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 88})
	return file.Bytes(), err
}
