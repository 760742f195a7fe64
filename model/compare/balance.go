package compare

import (
	"cmp"
	"context"
	"slices"

	"lintel/model"
	"lintel/model/quantity"
	"lintel/model/report"
	"lintel/model/takeoff"
)

// Balance is the change in the quantities of one class on one storey. An element that has changed its
// storey or class leaves one balance and enters another.
type Balance struct {
	Kind          takeoff.Kind
	Storey, Class string
	Count         int     // how many more elements there are
	Volume        float64 // how many more cubic metres
	Unmeasured    int     // elements that the volume leaves out, since one of their shapes has none that is sure
}

// balance measures what was added, removed, reshaped or put under another heading.
func balance(ctx context.Context, r *Result, pairs []Pair) ([]Balance, error) {
	var entries []Pair
	listed := map[Pair]bool{}
	for i := range r.Changes {
		if c := &r.Changes[i]; c.Old == model.NoElement || c.New == model.NoElement || c.Has(Shape) {
			entries, listed[c.Pair] = append(entries, c.Pair), true
		}
	}

	var before, after headings
	for _, p := range pairs {
		if !listed[p] && before.of(r.Old, p.Old) != after.of(r.New, p.New) {
			entries = append(entries, p)
		}
	}

	older, err := measure(ctx, r.Old, entries, func(p Pair) model.ElementID { return p.Old })
	if err != nil {
		return nil, err
	}
	newer, err := measure(ctx, r.New, entries, func(p Pair) model.ElementID { return p.New })
	if err != nil {
		return nil, err
	}

	sums := ledger{}
	for _, p := range entries {
		lost, knownBefore := volumeOf(older[p.Old])
		gained, knownAfter := volumeOf(newer[p.New])
		known := knownBefore && knownAfter

		var left Balance
		if p.Old != model.NoElement {
			left = before.of(r.Old, p.Old)
			sums.enter(left, -1, lost, known)
		}
		if p.New != model.NoElement {
			entered := after.of(r.New, p.New)
			sums.enter(entered, 1, gained, known)
			if !known && entered == left {
				sums[entered].Unmeasured-- // it is one element
			}
		}
	}
	return sums.balances(), nil
}

// headings gives the elements of one model their empty balances. It words each class and storey once.
type headings map[[2]int32]Balance

func (h *headings) of(m *model.Model, id model.ElementID) Balance {
	e, storey := m.Elements[id].Entity, m.StoreyOf(id)
	key := [2]int32{int32(e.Class()), int32(storey)}
	if heading, known := (*h)[key]; known {
		return heading
	}

	heading := Balance{Kind: takeoff.KindOf(m.Elements[id]), Class: model.PlainClassName(e.ClassName())}
	if storey != model.NoElement {
		heading.Storey = model.NameOf(m.Elements[storey].Entity)
	}

	if *h == nil {
		*h = headings{}
	}
	(*h)[key] = heading
	return heading
}

func measure(ctx context.Context, m *model.Model, entries []Pair, idOf func(Pair) model.ElementID) (map[model.ElementID]*quantity.Quantities, error) {
	var ids []model.ElementID
	for _, p := range entries {
		if idOf(p) != model.NoElement {
			ids = append(ids, idOf(p))
		}
	}

	all, err := quantity.NewMeter(m).Measure(ctx, ids, quantity.NeedVolume, nil)
	byID := make(map[model.ElementID]*quantity.Quantities, len(all))
	for i, q := range all {
		byID[ids[i]] = q
	}
	return byID, err
}

// volumeOf is 0 for no element, and for an assembly, whose parts count.
func volumeOf(q *quantity.Quantities) (volume float64, known bool) {
	if q == nil || !q.Shaped && q.Doubt(quantity.Volume) == quantity.NoDoubt {
		return 0, true
	}
	return q.Get(quantity.Volume)
}

// ledger holds the balances by their headings.
type ledger map[Balance]*Balance

func (l ledger) enter(heading Balance, sign int, volume float64, known bool) {
	if l[heading] == nil {
		l[heading] = new(heading)
	}

	b := l[heading]
	b.Count += sign
	if known {
		b.Volume += float64(sign) * volume
	} else {
		b.Unmeasured++
	}
}

// balances returns those that are not empty, by kind, storey and class.
func (l ledger) balances() (all []Balance) {
	for _, b := range l {
		b.Volume = rounded(b.Volume, volumeDecimals)
		if b.Count != 0 || b.Volume != 0 || b.Unmeasured != 0 {
			all = append(all, *b)
		}
	}

	slices.SortFunc(all, func(a, b Balance) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), model.CompareNames(a.Storey, b.Storey), cmp.Compare(a.Storey, b.Storey), cmp.Compare(a.Class, b.Class))
	})
	return all
}

const volumeDecimals = 4

// balanceTable has a total for each kind, and none across them: a room is the air between the walls.
func (r *Result) balanceTable() report.Table {
	t := report.Table{
		Name:     "Change in quantities",
		Headings: []string{"Kind", "Storey", "Class", "Elements", "Volume (m³)", "Unmeasured"},
		Decimals: []int{-1, -1, -1, 0, volumeDecimals, 0},
	}
	add := func(b Balance, total bool) {
		t.Rows = append(t.Rows, report.Row{Total: total, Cells: []model.Value{
			model.Text(b.Kind.String()), model.Text(b.Storey), model.Text(b.Class), model.Number(float64(b.Count), nil),
			model.Number(rounded(b.Volume, volumeDecimals), nil), model.Number(float64(b.Unmeasured), nil),
		}})
	}

	var total Balance
	for i, b := range r.Balances {
		add(b, false)
		total = Balance{b.Kind, "Total", "", total.Count + b.Count, total.Volume + b.Volume, total.Unmeasured + b.Unmeasured}

		if i+1 == len(r.Balances) || r.Balances[i+1].Kind != b.Kind {
			add(total, true)
			total = Balance{}
		}
	}
	return t
}
