package ui

import (
	"slices"

	"lintel/model"
	"lintel/ui/icon"
)

// layersPanel switches the presentation layers.
type layersPanel struct {
	rows   []layerRow
	listed bool
}

// layerRow is a layer or, with NoLayer, the heading of a model.
type layerRow struct {
	document *document
	layer    model.LayerID
}

func (p *layersPanel) list(u *UI) {
	p.listed = true
	for _, d := range u.documents {
		layers := d.Model.Layers
		if len(u.documents) > 1 && len(layers) > 0 {
			p.rows = append(p.rows, layerRow{d, model.NoLayer})
		}
		for id := range model.LayerID(len(layers)) {
			p.rows = append(p.rows, layerRow{d, id})
		}
		slices.SortStableFunc(p.rows[len(p.rows)-len(layers):], func(a, b layerRow) int {
			return model.CompareNames(layers[a.layer].Name, layers[b.layer].Name)
		})
	}
}

func (p *layersPanel) draw(u *UI) {
	if !p.listed {
		p.list(u)
	}
	if len(p.rows) == 0 {
		u.emptyState(icon.Layers, "No layers", "This model puts nothing on a presentation layer.")
		return
	}
	u.scrolling("rows", 0, func() {
		u.space(gap)
		p.drawAll(u, u.strip(u.px(rowHeight)))
		u.list(len(p.rows), rowHeight, func(i int, r rect) {
			if row := p.rows[i]; row.layer == model.NoLayer {
				u.modelHeading(r, row.document)
			} else {
				p.drawLayer(u, row, r)
			}
		})
	})
}

// drawAll draws the row that switches every layer.
func (p *layersPanel) drawAll(u *UI, r rect) {
	var on, off bool
	for _, row := range p.rows {
		if row.layer != model.NoLayer {
			on, off = on || row.document.LayerOn(row.layer), off || !row.document.LayerOn(row.layer)
		}
	}
	if u.switchRow(&r, tickFor(on, off), "All layers") {
		p.switchAll(u, func(layerRow) bool { return off })
	}
	u.text(r.inset(u.px(3), 0), "All layers", body, u.muted)
}

func (p *layersPanel) switchAll(u *UI, on func(layerRow) bool) {
	rows := p.rows
	u.edit("Switch layers", func() {
		for _, row := range rows {
			if row.layer != model.NoLayer && row.document.LayerOn(row.layer) != on(row) {
				row.document.SetLayer(row.layer, on(row))
			}
		}
	})
}

func (p *layersPanel) drawLayer(u *UI, row layerRow, whole rect) {
	d, r := row.document, u.rowBackground(whole, false)
	layer, on, ink := d.Model.Layers[row.layer], d.LayerOn(row.layer), u.ink
	if !on {
		ink = u.faint
	}
	if count := r.cutRight(u.px(40)); u.hovering(whole) {
		if u.smallButton(&count, icon.Isolate, "Show only this layer") {
			p.switchAll(u, func(other layerRow) bool { return other == row })
		}
	} else if counts, ready := d.layerCounts.get(&u.workers, d.Model.LayerCounts); ready {
		u.textAligned(count.inset(u.px(2), 0), grouped(counts[row.layer]), caption, u.faint, right)
	}
	if layer.Blocked {
		u.sign(r.cutRight(u.px(20)), icon.Lock, tip{title: "Blocked", detail: "What is on this layer is shown, but cannot be picked."})
	}
	if layer.Frozen {
		u.sign(r.cutRight(u.px(20)), icon.Frozen, tip{title: "Frozen", detail: "The file has this layer frozen, so it is off at first."})
	} else if !layer.On {
		u.sign(r.cutRight(u.px(20)), icon.Hide, tip{title: "Off in the file"})
	}
	u.styleSample(&r, layer.Style)
	if u.checkBox(&r, tickIf(on), layer.Name) || u.sense("row", whole).clicked {
		u.edit("Switch layer", func() { d.SetLayer(row.layer, !on) })
	}
	u.text(r.inset(u.px(3), 0), layer.Name, body, ink)
}

// styleSample cuts a picture of a layer's style off the right of a row, if it has one.
func (k *kit) styleSample(r *rect, style model.Style) {
	of := func(c model.Colour) colour {
		return colourOf([3]uint8{uint8(255 * c.R), uint8(255 * c.G), uint8(255 * c.B)})
	}
	if style.Surface != nil {
		place := r.cutRight(k.px(22))
		k.swatch(&place, of(style.Surface.Colour))
	}
	if pen := style.Curve; pen != nil {
		const perMetre = 96 / 0.0254 // points on paper
		line, ink := r.cutRight(k.px(32)).centred(k.px(25), k.px(float32(min(max(pen.Width*perMetre, 1), 4)))), k.ink
		if pen.HasColour {
			ink = of(pen.Colour)
		}
		if len(pen.Dashes) == 0 {
			k.fill(line, ink, 0)
		}
		for len(pen.Dashes) > 0 && line.w >= k.px(5) {
			k.fill(line.cutLeft(k.px(6)), ink, 0)
			line.cutLeft(k.px(3))
		}
	}
}

// switchRow starts a row that is one switch: a click anywhere counts. It leaves r the part after the box.
func (k *kit) switchRow(r *rect, value tick, name string) bool {
	row := *r
	*r = k.rowBackground(row, false)
	return k.checkBox(r, value, name) || k.sense("row", row).clicked
}

func tickFor(anyOn, anyOff bool) tick {
	if anyOn && anyOff {
		return partlyTicked
	}
	return tickIf(anyOn)
}
