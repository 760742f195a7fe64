package view

import (
	"errors"
	"slices"

	"lintel/geom"
)

// Tool is what a click in the picture does.
type Tool uint8

// The tools. All from DistanceTool on measure.
const (
	SelectTool  Tool = iota
	SectionTool      // cuts along the face that is clicked
	DistanceTool
	GapTool // the perpendicular distance between two faces
	LengthTool
	AngleTool
	AreaTool
	PointTool
)

var tools = [...]struct {
	name    string
	clicks  int // that complete it; 0 for any number
	prompts []string
}{
	SelectTool:   {"Select", 0, []string{""}},
	SectionTool:  {"Section", 1, []string{"Click a face to cut along it"}},
	DistanceTool: {"Distance", 2, []string{"Click the first point", "Click the second point"}},
	GapTool:      {"Between faces", 2, []string{"Click the first face", "Click the second face"}},
	LengthTool:   {"Length", 0, []string{"Click the first point", "Click the next point, or the last one again to finish"}},
	AngleTool:    {"Angle", 3, []string{"Click a point on the first arm", "Click the corner", "Click a point on the second arm"}},
	AreaTool:     {"Area", 1, []string{"Click a face"}},
	PointTool:    {"Point", 1, []string{"Click a point"}},
}

func (t Tool) String() string { return tools[t].name }

// NeedsFaces reports whether the tool works on faces and not on points.
func (t Tool) NeedsFaces() bool { return t == SectionTool || t == GapTool || t == AreaTool }

// Tool returns what a click does now.
func (v *View) Tool() Tool { return v.tool }

// SetTool takes up a tool, and drops any measurement in the making.
func (v *View) SetTool(tool Tool) {
	v.tool, v.clicks = tool, nil
	v.touch()
}

// Prompt says what the tool wants next. It is "" for SelectTool.
func (v *View) Prompt() string {
	prompts := tools[v.tool].prompts
	return prompts[min(len(v.clicks), len(prompts)-1)]
}

// Click uses the tool at a pixel. SelectTool selects what shows there; with extend, it adds that to
// the selection or takes it out. What a click completes can be undone.
func (v *View) Click(pixel geom.Vec2, extend bool) (err error) {
	v.Edit(v.tool.String(), func() {
		switch {
		case v.tool != SelectTool:
			err = v.apply(v.Snap(pixel))
		case extend:
			v.ToggleSelected(v.SubjectAt(pixel))
		default:
			v.Select(v.SubjectAt(pixel))
		}
	})
	return err
}

func (v *View) apply(snap Snap) error {
	switch {
	case snap.Kind == NoSnap:
		return errors.New("there is nothing at that place")
	case v.tool == SectionTool:
		v.SetTool(SelectTool)
		return v.AddSection(FaceSection(snap.Hit))
	case v.tool == LengthTool && len(v.clicks) > 0 && v.clicks[len(v.clicks)-1].Point == snap.Point:
		return v.finish()
	}
	v.clicks = append(v.clicks, snap)
	v.touch()
	if len(v.clicks) == tools[v.tool].clicks {
		return v.finish()
	}
	return nil
}

func (v *View) finish() error {
	defer v.SetTool(v.tool)
	_, err := v.Measure(v.tool, v.clicks)
	return err
}

// Escape steps back: it ends a length or drops another measurement in the making, or else puts the
// tool down, or else leaves walk mode, or else clears the selection.
func (v *View) Escape() {
	switch {
	case v.tool == LengthTool && len(v.clicks) > 1:
		_ = v.finish() // any two points have a length
	case len(v.clicks) > 0:
		v.SetTool(v.tool)
	case v.tool != SelectTool:
		v.SetTool(SelectTool)
	case v.Camera.Walking:
		v.StopWalking()
	default:
		v.Select()
	}
}

// Draft returns the measurement in the making as it would be with the pointer at a snap, which may
// be NoSnap. Until there are points enough it has lines but no value, and its Tool is SelectTool.
func (v *View) Draft(pointer Snap) Measurement {
	snaps := v.clicks
	if v.tool < DistanceTool {
		return Measurement{}
	} else if pointer.Kind != NoSnap {
		snaps = append(slices.Clip(snaps), pointer)
	}
	if m, err := v.measurement(v.tool, snaps); err == nil {
		return m
	}
	return through(SelectTool, snaps)
}
