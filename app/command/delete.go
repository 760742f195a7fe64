package command

import (
	"errors"
	"slices"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/pointer"
)

// remove does what the Delete key is most likely meant to. It never changes a model.
func (c commands) remove(words []string) (string, error) {
	pointed := -1
	if len(words) > 0 {
		pixel, err := parsePixel(words[0])
		if err != nil {
			return "", err
		}
		pointed = c.measurementAt(pixel)
	}

	latest, tool := len(measure.All(c.View))-1, pointer.Current(c.View)
	measuring := tool != nil && tool.Measures != nil

	switch {
	case pointed >= 0:
		measure.Remove(c.View, pointed)
	case latest >= 0 && (measuring || !c.hasSelection()):
		measure.Remove(c.View, latest)
	case c.hasSelection():
		hidden := c.Selection()
		c.hide(hidden)
		c.Select()
		return "Hid " + counted(len(hidden), "element"), nil
	default:
		return "", errors.New("nothing is selected, and there is no measurement")
	}

	return "Removed a measurement", nil
}

// measurementAt returns the latest measurement whose label or line is at a pixel, or −1.
func (c commands) measurementAt(pixel geom.Vec2) int {
	const labelReach, lineReach = 30, 8 // pixels

	for i, m := range slices.Backward(measure.All(c.View)) {
		if anchor, seen := c.Camera.Project(m.Anchor); seen && anchor.Dist(pixel) <= labelReach {
			return i
		}

		for _, line := range m.Lines {
			from, to, seen := c.Camera.ProjectSegment(line[0], line[1])
			along := to.Sub(from).Unit()
			nearest := from.Add(along.Scale(min(max(pixel.Sub(from).Dot(along), 0), to.Dist(from))))
			if seen && nearest.Dist(pixel) <= lineReach {
				return i
			}
		}
	}
	return -1
}
