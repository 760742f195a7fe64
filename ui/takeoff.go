package ui

import (
	"context"
	"fmt"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/step"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/ui/kit"
)

// takeoffPanel is the table of quantities, under the controls that lay it out.
type takeoffPanel struct {
	basis     string     // what the table was made from
	selection []view.Ref // the same, if it is the scope
	making    future[*takeoff.Table]
	grid      takeoffGrid

	templates []string // their names, as they were when their menu opened
}

// basisOf returns a text that changes with whatever the table rests on, but for the selection.
func basisOf(u *UI) string {
	scope := schedule.Scope(u.view)
	basis := fmt.Sprintf("%#v %s %d", schedule.Layout(u.view), scope, u.view.Units)

	switch scope {
	case takeoff.Search:
		basis += search.Text(u.view)
	case takeoff.Visible:
		for _, d := range u.documents {
			basis += fmt.Sprint(" ", d.Looks().Visibility)
		}
	case takeoff.Storey:
		basis += schedule.StoreyName(u.view)
	}
	return basis + fmt.Sprint(u.view.RoleShown(model.Opening))
}

func (p *takeoffPanel) reset(*UI) {
	p.making.reset()
	*p = takeoffPanel{}
}

// refresh has the table made anew if it is out of date, and returns it once it is ready.
func (p *takeoffPanel) refresh(u *UI) *takeoff.Table {
	var selection []view.Ref
	if schedule.Scope(u.view) == takeoff.Selection {
		selection = u.view.Selection()
	}

	if basis := basisOf(u); basis != p.basis || !same(selection, p.selection) {
		p.making.reset()
		p.basis, p.selection = basis, selection
	}
	if !p.making.started() && !u.view.Busy() {
		p.making.startOnSnapshot(u, func(ctx context.Context, v *view.View) (*takeoff.Table, error) { return schedule.Table(ctx, v, true) })
	}

	table, _ := p.making.peek()
	return table
}

// emptyAdvice says for each scope how to get rows.
var emptyAdvice = map[takeoff.Scope]string{
	takeoff.Selection: "Select some elements, or pick another scope.",
	takeoff.Search:    "Search for some elements, or pick another scope.",
	takeoff.Storey:    "Nothing belongs to this storey. Pick another, or another scope.",
	takeoff.Visible:   "Nothing is visible. Show some elements, or pick another scope.",
	takeoff.All:       "The models have no element with a shape.",
}

func (p *takeoffPanel) draw(u *UI) {
	schedule.NoteOnScreen(u.view)
	table := p.refresh(u)
	p.drawControls(u, u.Row(44).Inset(0, u.Px(8)), table)

	switch {
	case table == nil:
		if j := p.making.running(); j != nil {
			u.drawProgressBar(u.Remaining().Centred(u.Px(200), u.Px(24)), j.Progress())
		}
	case len(table.Rows) == 0 && table.Layout.Filter != "":
		u.EmptyState(icon.Table, "No elements", "Nothing in this scope passes the filter. The scope's menu can remove it.")
	case len(table.Rows) == 0:
		u.EmptyState(icon.Table, "No elements", emptyAdvice[schedule.Scope(u.view)])
	default:
		u.drawCaveats(table.Caveats)
		p.grid.draw(u, table)
	}
}

// drawCaveats adds a line with the first caveat. Its tip has them all.
func (u *UI) drawCaveats(caveats []string) {
	if len(caveats) == 0 {
		return
	}

	r := u.Row(22)
	if u.Hovering(r) {
		u.OfferTip(r, kit.Tip{Title: "About these totals", Detail: strings.Join(caveats, "\n")})
	}

	sign, colour := u.SeverityLook(step.Warning)
	u.IconSized(r.CutLeft(u.Px(24)), sign, colour, 14)
	if len(caveats) > 1 {
		u.TextRight(&r, fmt.Sprintf("and %d more", len(caveats)-1), kit.Caption, u.Muted)
	}
	u.Text(r, caveats[0], kit.Caption, u.Ink)
}
