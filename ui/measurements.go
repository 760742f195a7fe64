package ui

import (
	"lintel/geom/icon"
	"lintel/model/measure"
	"lintel/model/unit"
	"lintel/ui/kit"
)

// cardLines returns what the card says of a measurement: a value, and at least one line beneath it.
func cardLines(m measure.Measurement, units unit.System) (value string, details []string) {
	value, details = m.Label(units), m.Details(units)
	switch {
	case m.Kind == measure.Point:
		return m.Kind.Name, append([]string{value}, details...)
	case len(details) == 0:
		return value, []string{m.Kind.Name}
	}
	return value, details
}

func (u *UI) drawMeasurementsCard(column *kit.Rect) {
	const valueHeight, detailHeight, padding = 20, 16, 3

	all, units, lines := measure.All(u.view), u.view.Units, 1
	for _, m := range all {
		_, details := cardLines(m, units)
		lines = max(lines, len(details))
	}

	height := valueHeight + detailHeight*float32(lines) + 2*padding
	u.drawListCard(column, listCard{"measurements", "Measurements", "clear-measurements", len(all), height, func(i int, r kit.Rect) {
		m, hovered := all[i], u.Hovering(r)
		r = u.RowBackground(r, false).Inset(0, u.Px(padding))

		first := r.CutTop(u.Px(valueHeight))
		if hovered && u.SmallButton(&first, icon.Bin, "Remove") {
			u.edit("Remove measurement", func() { measure.Remove(u.view, i) })
		}
		if hovered && u.SmallButton(&first, icon.Copy, "Copy") {
			u.copyText(m.Describe(units))
		}

		value, details := cardLines(m, units)
		u.Icon(first.CutLeft(u.Px(20)), u.command("measure-"+m.Kind.ID).Icon, u.Muted)
		u.Text(first.Inset(u.Px(4), 0), value, kit.Strong, u.Ink)
		for _, detail := range details {
			u.Text(r.CutTop(u.Px(detailHeight)).Inset(u.Px(2), 0), detail, kit.Caption, u.Muted)
		}
	}})
}

// lockWidth is that of the choice of an axis, in points.
const lockWidth = 132

// drawLock lets the user choose the axis that a measurement is held to.
func (u *UI) drawLock(r kit.Rect) {
	chosen := int(measure.LockOf(u.view))
	if u.Segments(r, &chosen, "Free", "X", "Y", "Z") {
		u.run("measure-lock", measure.LockNames[chosen])
	}
}
