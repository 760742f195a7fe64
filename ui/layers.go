package ui

import (
	"slices"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/report"
	"lintel/ui/kit"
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

func (p *layersPanel) reset(*UI) { *p = layersPanel{} }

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
		u.EmptyState(icon.Layers, "No layers", "This model puts nothing on a presentation layer.")
		return
	}

	u.Scrolling("rows", 0, func() {
		u.Space(kit.Gap)
		p.drawAll(u, u.Strip(u.Px(kit.RowHeight)))
		u.List(len(p.rows), kit.RowHeight, func(i int, r kit.Rect) {
			if row := p.rows[i]; row.layer == model.NoLayer {
				u.modelHeading(r, row.document)
			} else {
				p.drawLayer(u, row, r)
			}
		})
	})
}

// drawAll draws the row that switches every layer.
func (p *layersPanel) drawAll(u *UI, r kit.Rect) {
	var on, off bool
	for _, row := range p.rows {
		if row.layer != model.NoLayer {
			on, off = on || row.document.LayerOn(row.layer), off || !row.document.LayerOn(row.layer)
		}
	}
	if u.SwitchRow(&r, kit.TickFor(on, off), "All layers") {
		p.switchAll(u, func(layerRow) bool { return off })
	}
	u.Text(r.Inset(u.Px(3), 0), "All layers", kit.Body, u.Muted)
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

func (p *layersPanel) drawLayer(u *UI, row layerRow, whole kit.Rect) {
	d, r := row.document, u.RowBackground(whole, false)
	layer, on, ink := d.Model.Layers[row.layer], d.LayerOn(row.layer), u.Ink
	if !on {
		ink = u.Faint
	}
	if count := r.CutRight(u.Px(40)); u.Hovering(whole) {
		if u.SmallButton(&count, icon.Isolate, "Show only this layer") {
			p.switchAll(u, func(other layerRow) bool { return other == row })
		}
	} else if counts, ready := d.layerCounts.getAfterShapes(u, d.Model.LayerCounts); ready {
		u.TextAligned(count.Inset(u.Px(2), 0), report.Grouped(counts[row.layer]), kit.Caption, u.Faint, kit.Right)
	}

	if layer.Blocked {
		u.Sign(r.CutRight(u.Px(20)), icon.Lock, kit.Tip{Title: "Blocked", Detail: "What is on this layer is shown, but cannot be picked."})
	}
	if layer.Frozen {
		u.Sign(r.CutRight(u.Px(20)), icon.Frozen, kit.Tip{Title: "Frozen", Detail: "The file has this layer frozen, so it is off at first."})
	} else if !layer.On {
		u.Sign(r.CutRight(u.Px(20)), icon.Hide, kit.Tip{Title: "Off in the file"})
	}

	u.styleSample(&r, layer.Style)
	if u.CheckBox(&r, kit.TickIf(on), layer.Name) || u.Sense("row", whole).Clicked {
		u.edit("Switch layer", func() { d.SetLayer(row.layer, !on) })
	}
	u.Text(r.Inset(u.Px(3), 0), layer.Name, kit.Body, ink)
}

// styleSample cuts a picture of a layer's style off the right of a row, if it has one.
func (u *UI) styleSample(r *kit.Rect, style model.Style) {
	of := func(c model.Colour) kit.Colour {
		return kit.ColourOf([3]uint8{uint8(255 * c.R), uint8(255 * c.G), uint8(255 * c.B)})
	}
	if style.Surface != nil {
		place := r.CutRight(u.Px(22))
		u.Swatch(&place, of(style.Surface.Colour))
	}

	if pen := style.Curve; pen != nil {
		const perMetre = 96 / 0.0254 // points on paper

		line, ink := r.CutRight(u.Px(32)).Centred(u.Px(25), u.Px(float32(min(max(pen.Width*perMetre, 1), 4)))), u.Ink
		if pen.HasColour {
			ink = of(pen.Colour)
		}
		if len(pen.Dashes) == 0 {
			u.Fill(line, ink, 0)
		}

		for len(pen.Dashes) > 0 && line.W >= u.Px(5) {
			u.Fill(line.CutLeft(u.Px(6)), ink, 0)
			line.CutLeft(u.Px(3))
		}
	}
}
